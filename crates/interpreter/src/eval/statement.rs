//! Statements and control flow.

use std::rc::Rc;

use ecart_syntax::{Block, Expr, ExprKind, Loop, Parser, Source, Statement, StatementKind};

use super::{Echo, Label, Reference};
use crate::error::{Result, bail};
use crate::unwinding::caught;
use crate::value::{Type, Value};
use crate::{Figure, Interpreter, printing};

/// Where to go on after a statement.
pub(crate) enum Flow {
    Next,
    Break,
    Continue,
    Return(Value),
}

impl Flow {
    /// For places that no jump can leave.
    pub fn stay_inside(self) -> Result<()> {
        match self {
            Flow::Next => Ok(()),
            Flow::Break => bail!("`break` stands outside a loop"),
            Flow::Continue => bail!("`continue` stands outside a loop"),
            Flow::Return(_) => bail!("`return` stands outside a procedure"),
        }
    }
}

/// What one statement of a sequence leaves for the next.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sequence {
    /// Whether an `else` would run. None unless the last statement was an `if`.
    runs_else: Option<bool>,
}

impl Interpreter {
    /// Runs a block of the current source.
    fn run_block(&mut self, block: &Block) -> Result<Flow> {
        self.check_stack()?;
        let mut sequence = Sequence::default();
        for statement in block.statements() {
            match self.run_next(statement, &mut sequence)? {
                Flow::Next => {}
                jump => return Ok(jump),
            }
        }
        Ok(Flow::Next)
    }

    /// Runs the body of a procedure or an example.
    pub(crate) fn run_body(&mut self, body: &Block, label: Label) -> Result<Flow> {
        self.run_lines(body.source(), Echo::new(body.span(), label), body.statements().iter())
    }

    /// Runs an included file or an executed string.
    pub(crate) fn run_text(&mut self, source: &Rc<Source>, label: Label) -> Result<Flow> {
        let statements = Parser::within(source, source.span());
        self.run_lines(source, Echo::new(source.span(), label), statements)
            .map_err(|error| error.leaving(None))
    }

    /// Runs statements from another source.
    #[inline]
    fn run_lines<S: std::borrow::Borrow<Statement>>(
        &mut self,
        source: &Rc<Source>,
        mut echo: Echo,
        mut statements: impl Iterator<Item = S>,
    ) -> Result<Flow> {
        self.check_stack()?;
        let outer = std::mem::replace(&mut self.source, source.clone());
        let mut sequence = Sequence::default();
        let outcome = loop {
            let Some(statement) = statements.next() else {
                break self.echo_rest(&mut echo).map(|()| Flow::Next);
            };
            let statement = statement.borrow();
            match self
                .echo(&mut echo, statement.span)
                .and_then(|()| caught(|| self.run_next(statement, &mut sequence)))
            {
                Ok(Flow::Next) => {}
                other => break other,
            }
        };
        self.source = outer;
        outcome
    }

    #[inline]
    pub(crate) fn run_next(&mut self, statement: &Statement, sequence: &mut Sequence) -> Result<Flow> {
        self.perform(&statement.kind, sequence).map_err(|error| self.locate(error, statement.span))
    }

    fn perform(&mut self, statement: &StatementKind, sequence: &mut Sequence) -> Result<Flow> {
        let runs_else = sequence.runs_else.take();
        match statement {
            StatementKind::Expressions(expressions) => {
                self.print_expressions(expressions)?;
                return Ok(self.pending_jump.take().unwrap_or(Flow::Next));
            }
            StatementKind::Assign { targets, values } => self.assign(targets, values)?,
            StatementKind::Declare(declaration) => self.declare(declaration)?,
            StatementKind::Parameter(parameter) => self.bind_parameter(parameter)?,
            StatementKind::Proc(definition) => self.define_procedure(definition)?,
            StatementKind::Block(block) => return self.run_block(block),
            StatementKind::If(condition, branch) => {
                // If the condition fails with an error, neither branch runs.
                sequence.runs_else = Some(false);
                if self.holds(condition)? {
                    return self.perform(&branch.kind, &mut Sequence::default());
                }
                sequence.runs_else = Some(true);
            }
            StatementKind::Else(branch) => match runs_else {
                Some(true) => return self.perform(&branch.kind, sequence),
                Some(false) => {
                    sequence.runs_else = matches!(branch.kind, StatementKind::If(..)).then_some(false)
                }
                None => bail!("this `else` does not directly follow the block of an `if`"),
            },
            StatementKind::Loop(repetition) => return self.run_loop(repetition),
            StatementKind::Break => return Ok(Flow::Break),
            StatementKind::Continue => return Ok(Flow::Continue),
            StatementKind::Return(values) => return Ok(Flow::Return(self.evaluate_tuple(values)?)),
            StatementKind::Command(command, arguments) => return self.run_command(*command, arguments),
            StatementKind::Help(topic) => self.help(topic)?,
            StatementKind::Example(topic) => self.example(topic)?,
            StatementKind::Invalid(error) => return Err(self.syntax_error(error)),
        }
        Ok(Flow::Next)
    }

    /// As in Singular, `continue` skips the step of a `for` loop.
    fn run_loop(&mut self, repetition: &Loop) -> Result<Flow> {
        let mut sequence = Sequence::default();
        if let Some(start) = &repetition.start {
            self.run_next(start, &mut sequence)?;
        }
        while self.holds(&repetition.condition)? {
            match (self.run_block(&repetition.body)?, &repetition.step) {
                (Flow::Next, Some(step)) => _ = self.run_next(step, &mut sequence)?,
                (Flow::Next | Flow::Continue, _) => {}
                (Flow::Break, _) => break,
                (jump @ Flow::Return(_), _) => return Ok(jump),
            }
        }
        Ok(Flow::Next)
    }

    #[inline]
    pub(crate) fn holds(&mut self, condition: &Expr) -> Result<bool> {
        if let Some(truth) = self.quick_int(condition) {
            return Ok(truth != 0);
        }
        match self.evaluate(condition)? {
            Value::Int(truth) => Ok(truth != 0),
            other => other
                .spread()
                .first()
                .unwrap_or(&other)
                .get()
                .map_err(|error| self.locate(error, condition.span)),
        }
    }

    /// Prints the values on one line. An ideal or a matrix shows the name of its variable.
    fn print_expressions(&mut self, expressions: &[Expr]) -> Result<()> {
        if let [Expr { kind: ExprKind::Step(target, step), .. }] = expressions {
            return self.step(target, *step);
        }
        let mut named = Vec::new();
        for expression in expressions {
            self.evaluate_named(expression, &mut named)?;
        }
        named.retain(|(_, value)| !matches!(value, Value::None));
        for (position, (name, value)) in named.iter().enumerate() {
            let text = printing::display(self, value, name)?;
            if let (1, Some(formula)) = (named.len(), printing::formula_to_show(self, value, &text)) {
                self.show(Figure::Formula(&formula), &text)?;
                continue;
            }
            self.print(&text)?;
            self.print(if position + 1 < named.len() && value.kind() != Type::List { " " } else { "\n" })?;
        }
        if let Some((_, value)) = named.pop() {
            self.remember_printed(value);
        }
        Ok(())
    }

    /// Makes a value that of `_`.
    pub(crate) fn remember_printed(&mut self, value: Value) {
        let ring = self.basering().ok().filter(|_| value.needs_ring()).cloned();
        self.last_printed = (value, ring);
    }

    /// Appends the values with the names of their variables, or `_` where there is none.
    pub(crate) fn evaluate_named(
        &mut self,
        expression: &Expr,
        named: &mut Vec<(&'static str, Value)>,
    ) -> Result<()> {
        match self.reference(expression)? {
            Reference::Value(value) => named.extend(value.spread().iter().map(|value| ("_", value.clone()))),
            Reference::Names(package, names) => {
                for name in names {
                    let value = self.read(package.as_ref(), name);
                    named.push((name.as_str(), value.map_err(|error| self.locate(error, expression.span))?));
                }
            }
        }
        Ok(())
    }
}
