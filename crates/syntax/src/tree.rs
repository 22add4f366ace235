//! The syntax tree.

use std::cell::OnceCell;
use std::fmt;
use std::rc::Rc;

use crate::{Name, Parser, Source, Span, SyntaxError};

/// No expression is deeper than this, so walking or dropping one needs a bounded stack.
pub(crate) const MAX_DEPTH: u16 = 2000;

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    depth: u16,
}

#[derive(Debug)]
pub enum ExprKind {
    /// A literal below 2^31.
    Int(i64),
    /// The digits of a larger one.
    BigInt(Box<str>),
    /// A literal that only a ring can read: `1/2`, `1.5` or `3x2y`.
    Monomial(Box<str>),
    String(Rc<String>),
    Name(Name),
    /// `` `e` ``: the name that a string spells.
    Backticks(Box<Expr>),
    /// `Package::name`
    Qualified(Box<Expr>, Box<Expr>),
    /// `(a, b)` or `()`
    Tuple(Vec<Expr>),
    /// `[a, b]`
    Vector(Vec<Expr>),
    /// `f(a, b)`: a call, the application of a map, or an indexed name.
    Apply(Box<Expr>, Vec<Expr>),
    /// `m[i, j]`
    Index(Box<Expr>, Vec<Expr>),
    /// `s.member`
    Member(Box<Expr>, Box<Expr>),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// Many binary operations applied from the left. It keeps a long sum shallow.
    Chain(Box<Expr>, Vec<(BinaryOp, Expr)>),
    /// `i++` with the step 1, `i--` with -1.
    Step(Box<Expr>, i64),
    /// `x -> {...}`
    Lambda(Rc<ProcDefinition>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Div,
    Mod,
    Power,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    And,
    Or,
    Range,
    Colon,
}

#[derive(Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum StatementKind {
    /// Prints the values. With none it is the empty statement.
    Expressions(Vec<Expr>),
    Assign {
        targets: Vec<Expr>,
        values: Vec<Expr>,
    },
    Declare(Declaration),
    Parameter(Parameter),
    Proc(Rc<ProcDefinition>),
    Block(Block),
    If(Expr, Box<Statement>),
    /// A statement of its own, because at the prompt its `if` has already run.
    Else(Box<Statement>),
    Loop(Box<Loop>),
    Break,
    Continue,
    Return(Vec<Expr>),
    Command(Command, Vec<Expr>),
    Help(String),
    Example(Expr),
    /// Text that is no statement. It is an error only when it is reached.
    Invalid(SyntaxError),
}

/// The statements that take their arguments without parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Kill,
    Export,
    SetRing,
    KeepRing,
    Type,
    Lib,
    Include,
    Quit,
    Breakpoint,
}

/// `int a, b = 1, 2`. Types are not keywords, since `newstruct` adds some while a script runs.
#[derive(Debug)]
pub struct Declaration {
    pub type_name: Name,
    pub declarators: Vec<Declarator>,
    /// Empty without an initialiser.
    pub values: Vec<Expr>,
}

/// `m[2][3]` or `x(1..3)` in a declaration.
#[derive(Debug)]
pub struct Declarator {
    pub name: Expr,
    pub shape: Vec<Expr>,
}

/// A `for` or `while` loop.
#[derive(Debug)]
pub struct Loop {
    pub start: Option<Statement>,
    pub condition: Expr,
    pub step: Option<Statement>,
    pub body: Block,
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub type_name: Option<Name>,
    pub name: Name,
    pub is_alias: bool,
}

#[derive(Debug)]
pub struct ProcDefinition {
    pub name: Name,
    pub parameters: Vec<Parameter>,
    /// Where the help string stands in the source of the body.
    pub help: Option<Span>,
    pub body: Block,
}

/// Statements that are parsed when they are first needed.
#[derive(Debug)]
pub struct Block {
    source: Rc<Source>,
    span: Span,
    /// Whether a last expression is returned, not printed.
    returns_last: bool,
    statements: OnceCell<Vec<Statement>>,
}

impl Block {
    /// The statements that stand in `span`.
    pub fn new(source: &Rc<Source>, span: Span) -> Block {
        Block { source: source.clone(), span, returns_last: false, statements: OnceCell::new() }
    }

    /// The statements between the braces at the two ends of `span`.
    pub(crate) fn in_braces(source: &Rc<Source>, span: Span) -> Block {
        Block::new(source, Span::new(span.start() + 1, span.end() - 1))
    }

    pub fn source(&self) -> &Rc<Source> {
        &self.source
    }

    pub fn span(&self) -> Span {
        self.span
    }

    pub fn text(&self) -> &str {
        self.source.slice(self.span)
    }

    pub fn statements(&self) -> &[Statement] {
        self.statements.get_or_init(|| self.parse())
    }

    fn parse(&self) -> Vec<Statement> {
        let mut statements: Vec<_> = Parser::within(&self.source, self.span).collect();
        if self.returns_last
            && let Some(Statement { kind, .. }) = statements.last_mut()
            && let StatementKind::Expressions(values) = kind
        {
            *kind = StatementKind::Return(std::mem::take(values));
        }
        statements
    }
}

impl ProcDefinition {
    /// The help string, or nothing.
    pub fn help_text(&self) -> String {
        self.help.map_or_else(String::new, |span| crate::lexer::unescape(self.body.source.slice(span)))
    }

    /// `parameter -> body`: a procedure that returns the last expression of its body.
    pub(crate) fn lambda(parameter: Name, body: Block) -> ProcDefinition {
        ProcDefinition {
            name: Name::new("_"),
            parameters: vec![Parameter { type_name: None, name: parameter, is_alias: false }],
            help: None,
            body: Block { returns_last: true, ..body },
        }
    }
}

/// The header: `f(int n, list #)`.
impl fmt::Display for ProcDefinition {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let describe = |parameter: &Parameter| match parameter.type_name {
            Some(type_name) => format!("{type_name} {}", parameter.name),
            None => parameter.name.to_string(),
        };
        write!(f, "{}({})", self.name, self.parameters.iter().map(describe).collect::<Vec<_>>().join(", "))
    }
}

impl Expr {
    pub(crate) fn new(start: usize, kind: ExprKind, end: usize) -> Expr {
        let depth = kind.deepest_child() + 1;
        Expr { kind, span: Span::new(start, end), depth }
    }

    pub(crate) fn number(text: &str) -> ExprKind {
        match text.parse::<i32>() {
            Ok(value) => ExprKind::Int(value.into()),
            Err(_) if text.bytes().all(|byte| byte.is_ascii_digit()) => ExprKind::BigInt(text.into()),
            Err(_) => ExprKind::Monomial(text.replace('\u{2212}', "-").into()),
        }
    }

    pub(crate) fn binary(left: Expr, op: BinaryOp, right: Expr) -> Expr {
        const LONGEST_UNCHAINED: u16 = 8;
        let span = left.span.to(right.span);
        let (kind, depth) = match left.kind {
            ExprKind::Chain(first, mut rest) => {
                let depth = left.depth.max(right.depth + 1);
                rest.push((op, right));
                (ExprKind::Chain(first, rest), depth)
            }
            _ => {
                let depth = left.depth.max(right.depth) + 1;
                match left.depth > LONGEST_UNCHAINED {
                    true => (ExprKind::Chain(Box::new(left), vec![(op, right)]), depth),
                    false => (ExprKind::Binary(op, Box::new(left), Box::new(right)), depth),
                }
            }
        };
        Expr { kind, span, depth }
    }

    pub(crate) fn in_parentheses(self, span: Span) -> Expr {
        Expr { span, ..self }
    }

    pub(crate) fn within_limit(self) -> Result<Expr, SyntaxError> {
        if self.depth > MAX_DEPTH { Err(crate::SyntaxErrorKind::TooDeep.at(self.span)) } else { Ok(self) }
    }
}

impl ExprKind {
    fn deepest_child(&self) -> u16 {
        use ExprKind::*;
        let deepest = |list: &[Expr]| list.iter().map(|expr| expr.depth).max().unwrap_or(0);
        match self {
            Int(_) | BigInt(_) | Monomial(_) | String(_) | Name(_) | Lambda(_) => 0,
            Backticks(inner) | Unary(_, inner) | Step(inner, _) => inner.depth,
            Qualified(left, right) | Member(left, right) | Binary(_, left, right) => {
                left.depth.max(right.depth)
            }
            Tuple(items) | Vector(items) => deepest(items),
            Apply(head, items) | Index(head, items) => head.depth.max(deepest(items)),
            Chain(first, rest) => rest.iter().fold(first.depth, |depth, (_, expr)| depth.max(expr.depth)),
        }
    }
}

impl UnaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            UnaryOp::Negate => "-",
            UnaryOp::Not => "not",
        }
    }
}

impl BinaryOp {
    /// Every operator, in the order of declaration.
    pub const ALL: [BinaryOp; 17] = {
        use BinaryOp::*;
        [
            Add,
            Subtract,
            Multiply,
            Divide,
            Div,
            Mod,
            Power,
            Equal,
            NotEqual,
            Less,
            LessEqual,
            Greater,
            GreaterEqual,
            And,
            Or,
            Range,
            Colon,
        ]
    };

    pub fn symbol(self) -> &'static str {
        ["+", "-", "*", "/", "div", "mod", "^", "==", "!=", "<", "<=", ">", ">=", "and", "or", "..", ":"]
            [self as usize]
    }
}
