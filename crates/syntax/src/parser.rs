//! Cuts text into statements, and settles the tokens that depend on their place.

use std::rc::Rc;

use lalrpop_util::ParseError;
use logos::{Lexer, Logos};

use crate::grammar::StatementParser;
use crate::lexer::Token;
use crate::{Balance, Source, Span, Statement, StatementKind, SyntaxError, SyntaxErrorKind};

/// The statements of a text, parsed one at a time. After a faulty one it goes on with the next.
pub struct Parser<'s> {
    source: &'s Rc<Source>,
    lexer: Lexer<'s, Token<'s>>,
    /// Whether the last statement may lack its semicolon.
    is_lenient: bool,
}

pub(crate) type Spanned<'s> = (usize, Token<'s>, usize);

impl<'s> Parser<'s> {
    /// Reads a script.
    pub fn new(source: &'s Rc<Source>) -> Parser<'s> {
        Parser { source, lexer: Token::lexer(source.text()), is_lenient: false }
    }

    /// Reads a block, or a string given to `execute`: there the last semicolon may be left out.
    pub fn within(source: &'s Rc<Source>, span: Span) -> Parser<'s> {
        let mut lexer = Token::lexer(&source.text()[..span.end()]);
        lexer.bump(span.start());
        Parser { source, lexer, is_lenient: true }
    }

    pub(crate) fn token(&mut self) -> Option<Result<Spanned<'s>, SyntaxError>> {
        let token = self.lexer.next()?;
        let span = self.lexer.span();
        Some(match token {
            Ok(token) => Ok((span.start, token, span.end)),
            Err(SyntaxErrorKind::StrayCharacter) => {
                Err(SyntaxErrorKind::stray(self.lexer.slice()).at(Span::new(span.start, span.end)))
            }
            Err(kind) => Err(kind.at(Span::new(span.start, span.start + 1))),
        })
    }

    pub(crate) fn required_token(&mut self) -> Result<Spanned<'s>, SyntaxError> {
        let last = self.lexer.span();
        self.token().unwrap_or_else(|| Err(SyntaxErrorKind::Unfinished.at(Span::new(last.start, last.end))))
    }

    pub(crate) fn rest(&self) -> &'s str {
        self.lexer.remainder()
    }

    /// The next block, whatever text comes before it. Where a quote has lost its partner, the layout decides.
    pub(crate) fn skip_to_block(&mut self) -> Result<Spanned<'s>, SyntaxError> {
        let last = self.lexer.span();
        let (rest, by_quotes) = (self.rest(), Balance::distance_to_block(self.rest()));
        let skipped = &rest[..by_quotes.unwrap_or(rest.len())];
        let by_layout = skipped.find("\n{").filter(|&at| skipped[at..].contains("\n}")).map(|at| at + 1);
        let distance = by_layout.or(by_quotes);
        self.lexer.bump(distance.ok_or(SyntaxErrorKind::Unfinished.at(Span::new(last.start, last.end)))?);
        self.required_token()
    }

    pub(crate) fn expected(&self, expected: &'static str, found: Span) -> SyntaxError {
        let text = self.source.slice(found).lines().next().unwrap_or_default();
        SyntaxErrorKind::Expected { expected, found: text.to_string() }.at(found)
    }

    pub(crate) fn parse(&self, mut tokens: Vec<Spanned<'s>>) -> Result<Statement, SyntaxError> {
        mark_definition(&mut tokens);
        let span = Span::new(tokens[0].0, tokens[tokens.len() - 1].2);
        StatementParser::new().parse(self.source, tokens).map_err(|error| self.explain(error, span))
    }

    fn explain(&self, error: ParseError<usize, Token, SyntaxError>, statement: Span) -> SyntaxError {
        let ((start, _, end), expected) = match error {
            ParseError::User { error } => return error,
            ParseError::UnrecognizedToken { token, expected } if token.0 < token.2 => (token, expected),
            ParseError::ExtraToken { token } => (token, Vec::new()),
            _ => return SyntaxErrorKind::Unfinished.at(statement),
        };
        let text = &self.source.text()[start..end];
        let found = if text.starts_with('{') { "{" } else { text.lines().next().unwrap_or(text) };
        let span = Span::new(start, start + found.len());
        match summarize(&expected) {
            Some(expected) => self.expected(expected, span),
            None => SyntaxErrorKind::Unexpected(found.to_string()).at(span),
        }
    }
}

impl Iterator for Parser<'_> {
    type Item = Statement;

    fn next(&mut self) -> Option<Statement> {
        let source = self.source;
        let mut tokens = Tokens::new(self);
        let mut head = Vec::from_iter(tokens.next());
        if let [(_, Token::Name("proc" | "static"), _)] = head[..] {
            head.extend(&mut tokens);
            mark_definition(&mut head);
        }
        let Some(&(start, ..)) = head.first() else { return tokens.fault.map(invalid) };
        let parsed = StatementParser::new().parse(source, head.into_iter().chain(&mut tokens));
        tokens.by_ref().for_each(drop);
        let span = Span::new(start, tokens.last.map_or(start, |last| last.2));
        Some(match tokens.fault {
            Some(fault) => invalid(fault),
            None => parsed.unwrap_or_else(|error| invalid(self.explain(error, span))),
        })
    }
}

fn invalid(error: SyntaxError) -> Statement {
    Statement { span: error.span, kind: StatementKind::Invalid(error) }
}

/// The tokens up to the semicolon or block that ends a statement. A list of them would outweigh the tree.
struct Tokens<'p, 's> {
    parser: &'p mut Parser<'s>,
    last: Option<Spanned<'s>>,
    /// The first fault on the way.
    fault: Option<SyntaxError>,
    parentheses: isize,
    backticks: usize,
    is_loop: bool,
    has_ended: bool,
}

impl<'p, 's> Tokens<'p, 's> {
    fn new(parser: &'p mut Parser<'s>) -> Self {
        Tokens {
            parser,
            last: None,
            fault: None,
            parentheses: 0,
            backticks: 0,
            is_loop: false,
            has_ended: false,
        }
    }

    fn settle(&mut self, token: Token<'s>) -> Token<'s> {
        let previous = self.last.map(|spanned| spanned.1);
        match token {
            Token::For if previous.is_none() => self.is_loop = true,
            Token::OpenParenthesis => self.parentheses += 1,
            Token::CloseParenthesis => self.parentheses -= 1,
            Token::OpenBacktick if self.backticks > 0 && previous.is_some_and(ends_operand) => {
                self.backticks -= 1;
                return Token::CloseBacktick;
            }
            Token::OpenBacktick => self.backticks += 1,
            Token::Semicolon => self.has_ended = !self.is_loop || self.parentheses <= 0,
            Token::Block => self.has_ended = previous != Some(Token::Arrow),
            _ => {}
        }
        token
    }

    /// Where the text ends, the semicolon that may be left out.
    fn implied_semicolon(&self) -> Option<Spanned<'s>> {
        let (_, last, end) = self.last?;
        (self.parser.is_lenient || matches!(last, Token::Help(_))).then_some((end, Token::Semicolon, end))
    }
}

impl<'s> Iterator for Tokens<'_, 's> {
    type Item = Spanned<'s>;

    fn next(&mut self) -> Option<Spanned<'s>> {
        while !self.has_ended {
            match self.parser.token() {
                Some(Ok((start, token, end))) => {
                    self.last = Some((start, self.settle(token), end));
                    return self.last;
                }
                Some(Err(error)) => _ = self.fault.get_or_insert(error),
                None => {
                    self.has_ended = true;
                    return self.implied_semicolon();
                }
            }
        }
        None
    }
}

fn ends_operand(token: Token) -> bool {
    use Token::*;
    matches!(token, Name(_) | Number(_) | String(_) | CloseParenthesis | CloseBracket | CloseBacktick)
}

/// `proc` is the name of a type, except in a statement that ends with a body.
fn mark_definition(tokens: &mut Vec<Spanned>) {
    if matches!(tokens[..], [(_, Token::Name("static"), _), (_, Token::Name("proc"), _), ..]) {
        tokens.remove(0);
    }
    if let [(_, first @ Token::Name("proc"), _), .., (_, Token::Block, _)] = &mut tokens[..] {
        *first = Token::Proc;
    }
}

/// The likeliest omission, given the terminals that the grammar would have accepted.
fn summarize(expected: &[String]) -> Option<&'static str> {
    let likeliest = [
        ("\"if\"", "a statement"),
        ("\"number\"", "an expression"),
        ("\"block\"", "`{`"),
        ("\"name\"", "a name"),
        ("\"]\"", "`]`"),
        ("\")\"", "`)`"),
        ("\"`\"", "a closing backtick"),
        ("\";\"", "`;`"),
        ("\"(\"", "`(`"),
    ];
    likeliest.into_iter().find(|(terminal, _)| expected.iter().any(|it| it == terminal)).map(|(_, text)| text)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Expr, ExprKind};

    fn bracketed(expr: &Expr, source: &Source) -> String {
        match &expr.kind {
            ExprKind::Unary(op, operand) => format!("({} {})", op.symbol(), bracketed(operand, source)),
            ExprKind::Binary(op, left, right) => {
                format!("({} {} {})", bracketed(left, source), op.symbol(), bracketed(right, source))
            }
            _ => source.slice(expr.span).to_string(),
        }
    }

    /// Each statement as its bracketed expression, its error, or its text.
    fn check(text: &str, expected: &[&str]) {
        let source = Source::new("test", text);
        let describe = |statement: Statement| match &statement.kind {
            StatementKind::Expressions(values) if values.len() == 1 => bracketed(&values[0], &source),
            StatementKind::Invalid(error) => error.to_string(),
            _ => source.slice(statement.span).to_string(),
        };
        assert_eq!(Parser::new(&source).map(describe).collect::<Vec<_>>(), expected);
    }

    #[test]
    fn operators_bind_as_in_singular() {
        check("2^3^2; -3^2; 1 or 1 and 0;", &["((2 ^ 3) ^ 2)", "(- (3 ^ 2))", "((1 or 1) and 0)"]);
        check("not 0==5; 1..n-1; x^-1;", &["((not 0) == 5)", "(1 .. (n - 1))", "(x ^ (- 1))"]);
    }

    #[test]
    fn a_monomial_is_one_token() {
        check(
            "1/2x^3; x/2/3; 7 / 2; 1.5e-3*x; 1..2;",
            &["(1/2x ^ 3)", "(x / 2/3)", "(7 / 2)", "(1.5e-3 * x)", "(1 .. 2)"],
        );
    }

    #[test]
    fn statements_end_at_a_semicolon_or_a_block() {
        let statements = [
            "for (int i=1;i<3;i++) { ( }",
            "if (1) {}",
            "else {}",
            "proc f=x->{x};",
            "int `s`=``t``;",
            "proc g {}",
        ];
        check(&statements.join(" "), &statements);
    }

    #[test]
    fn parsing_goes_on_after_a_fault() {
        check(
            "f(1; 2+; 3; \"a",
            &[
                "expected `)`, found `;`",
                "expected an expression, found `;`",
                "3",
                "this string has no closing quote",
            ],
        );
        check(
            "1 \\ 2; 3",
            &[
                "this character has no meaning here",
                "the text ends in the middle of this statement, before its `;`",
            ],
        );
    }

    #[test]
    fn long_sums_are_shallow_and_deep_nests_are_refused() {
        let sum = vec!["x"; 100_000].join("+");
        check(&format!("{sum};"), &[&sum]);
        check(&format!("{}1;", "- ".repeat(100_000)), &["this text is nested more than 2000 levels deep"]);
    }
}
