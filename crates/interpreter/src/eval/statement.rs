//! Statements and control flow.

use std::rc::Rc;

use ecart_syntax::{Block, Expr, ExprKind, Loop, Parser, Source, Span, Statement, StatementKind};

use super::Reference;
use crate::error::{Cause, Result, bail};
use crate::options::{TRACE_LINE_NUMBERS, TRACE_LINES};
use crate::value::Value;
use crate::{Interpreter, printing};

/// The name of a source that `execute` runs. Its lines are not echoed.
pub(crate) const EXECUTED: &str = "<execute>";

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
    /// Where the last statement ended.
    read_up_to: Option<usize>,
}

impl Sequence {
    pub fn begin_text(&mut self) {
        self.read_up_to = None;
    }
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
    pub(crate) fn run_body(&mut self, body: &Block) -> Result<Flow> {
        self.run_lines(body.source(), body.span(), body.statements().iter())
    }

    /// As in Singular, an example that is being echoed ends with its last lines, and a blank for its brace.
    pub(crate) fn run_example(&mut self, example: &Block) -> Result<()> {
        self.run_body(example)?;
        let (source, end) = (example.source(), example.span().end());
        let read = example.statements().last().map_or(end, |last| source.lines_around(last.span).end() + 1);
        if self.settings.echo > self.level() as i64 {
            self.print_line(&source.text()[read.min(end)..end])
        } else {
            Ok(())
        }
    }

    /// Runs an included file or an executed string.
    pub(crate) fn run_text(&mut self, source: &Rc<Source>) -> Result<Flow> {
        self.run_lines(source, source.span(), Parser::within(source, source.span()))
            .map_err(|error| error.leaving(None))
    }

    /// Runs statements from another source, whose lines `echo` may show.
    #[inline]
    fn run_lines<S: std::borrow::Borrow<Statement>>(
        &mut self,
        source: &Rc<Source>,
        span: Span,
        mut statements: impl Iterator<Item = S>,
    ) -> Result<Flow> {
        self.check_stack()?;
        let outer = std::mem::replace(&mut self.source, source.clone());
        let mut sequence = Sequence { runs_else: None, read_up_to: span.start().checked_sub(1) };
        let outcome = loop {
            let Some(statement) = statements.next() else { break Ok(Flow::Next) };
            let statement = statement.borrow();
            match self.echo(statement, &mut sequence).and_then(|()| self.run_next(statement, &mut sequence)) {
                Ok(Flow::Next) => {}
                other => break other,
            }
        };
        self.source = outer;
        outcome
    }

    /// Shows the lines that had to be read for this statement, if `echo` asks for that.
    #[inline]
    pub(crate) fn echo(&mut self, statement: &Statement, sequence: &mut Sequence) -> Result<()> {
        let read = sequence.read_up_to.replace(statement.span.end());
        if self.settings.echo > 0 || self.settings.trace > 0 {
            self.show_lines(read, statement.span)
        } else {
            Ok(())
        }
    }

    #[cold]
    fn show_lines(&mut self, read_up_to: Option<usize>, statement: Span) -> Result<()> {
        let source = self.source.clone();
        let start = read_up_to.map_or(0, |end| source.lines_around(Span::new(end, end)).end() + 1);
        let end = source.lines_around(statement).end();
        let is_echoed = self.settings.echo > self.level() as i64 && source.name() != EXECUTED;
        if start > end {
            Ok(())
        } else if is_echoed || self.settings.trace & TRACE_LINES != 0 {
            self.print_line(&source.text()[start..end])
        } else if self.settings.trace & TRACE_LINE_NUMBERS != 0 {
            self.print(&format!("{{{}}}", source.line_number(statement.start())))
        } else {
            Ok(())
        }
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
            StatementKind::Invalid(error) => return Err(Cause::Syntax(error.clone()).into()),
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
            self.context().poll()?;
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
            self.print(&text)?;
            self.print(if position + 1 < named.len() { " " } else { "\n" })?;
        }
        if let Some((_, value)) = named.pop() {
            let ring = self.basering().ok().filter(|_| value.needs_ring()).cloned();
            self.last_printed = (value, ring);
        }
        Ok(())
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
