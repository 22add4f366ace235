//! From an expression to its value.

use ecart_syntax::{Expr, ExprKind, Span};

use super::Values;
use crate::Interpreter;
use crate::error::{Cause, Error, Result};
use crate::rings::read_integer;
use crate::value::{Value, Vector};

impl Interpreter {
    /// The value may be a [`Value::Tuple`].
    #[inline]
    pub(crate) fn evaluate(&mut self, expression: &Expr) -> Result<Value> {
        match &expression.kind {
            ExprKind::Int(n) => Ok(Value::Int(*n)),
            ExprKind::Binary(..) => match self.quick_int(expression) {
                Some(n) => Ok(Value::Int(n)),
                None => self.evaluate_compound(expression),
            },
            _ => self.evaluate_compound(expression),
        }
    }

    fn evaluate_compound(&mut self, expression: &Expr) -> Result<Value> {
        let value = match &expression.kind {
            ExprKind::Name(name) => self.read(None, *name),
            ExprKind::Binary(op, left, right) => self.evaluate_binary(*op, left, right),
            ExprKind::Index(container, indices) => self.evaluate_index(container, indices),
            ExprKind::Apply(head, arguments) => match self.named_callee(head) {
                Some(callee) => self.apply_callee(&callee, arguments),
                None => self.evaluate_rarer(expression),
            },
            _ => self.evaluate_rarer(expression),
        };
        value.map_err(|error| self.locate(error, expression.span))
    }

    /// Apart from the common forms, so that those keep a small stack frame.
    #[inline(never)]
    fn evaluate_rarer(&mut self, expression: &Expr) -> Result<Value> {
        match &expression.kind {
            ExprKind::BigInt(digits) => Ok(read_integer(digits)?.into()),
            ExprKind::Monomial(text) => {
                self.basering()?.read_monomial(text)?.ok_or_else(|| Cause::Undefined(text.to_string()).into())
            }
            ExprKind::String(text) => Ok(Value::String(text.clone())),
            ExprKind::Tuple(members) => self.evaluate_tuple(members),
            ExprKind::Vector(entries) => {
                let values = self.evaluate_all(entries)?;
                let entries: Vec<_> =
                    values.iter().map(|value| self.to_poly(value)).collect::<Result<_>>()?;
                Ok(Vector(self.ring()?.vector(entries)).into())
            }
            ExprKind::Member(owner, member) => {
                let (owner, member) = (self.evaluate(owner)?, self.declared_name(member)?);
                self.dereference(&owner).and_then(|owner| self.member(&owner, member))
            }
            ExprKind::Unary(op, operand) => {
                self.evaluate(operand).and_then(|operand| self.unary(*op, operand))
            }
            ExprKind::Chain(first, rest) => self.evaluate_chain(first, rest),
            ExprKind::Step(target, step) => self.step(target, *step).map(Value::from),
            ExprKind::Lambda(definition) => Ok(self.procedure(definition.clone()).into()),
            ExprKind::Apply(..) | ExprKind::Backticks(_) | ExprKind::Qualified(..) => {
                self.reference(expression).and_then(|reference| self.resolve(reference))
            }
            ExprKind::Int(_) | ExprKind::Name(_) | ExprKind::Binary(..) | ExprKind::Index(..) => {
                self.evaluate(expression)
            }
        }
    }

    /// Appends the values of an expression list.
    #[inline]
    pub(crate) fn evaluate_into(&mut self, expressions: &[Expr], values: &mut Values) -> Result<()> {
        for expression in expressions {
            match self.evaluate(expression)? {
                Value::Tuple(members) => values.extend(members.iter().cloned()),
                value => values.push(value),
            }
        }
        Ok(())
    }

    pub(crate) fn evaluate_all(&mut self, expressions: &[Expr]) -> Result<Values> {
        let mut values = Values::new();
        self.evaluate_into(expressions, &mut values)?;
        Ok(values)
    }

    /// An expression list as one value.
    #[inline]
    pub(super) fn evaluate_tuple(&mut self, expressions: &[Expr]) -> Result<Value> {
        match expressions {
            [] => Ok(Value::None),
            [single] => self.evaluate(single),
            _ => Ok(Value::tuple(self.evaluate_all(expressions)?)),
        }
    }

    /// Gives an error its place in the running text, unless it has one.
    #[cold]
    pub(crate) fn locate(&self, error: Error, span: Span) -> Error {
        error.at(&self.source, span)
    }
}
