//! The arguments of a call, on their way to Rust parameters.

use std::ops::Deref;

use ecart_syntax::{Expr, Name};

use crate::Interpreter;
use crate::error::{Result, bail};
use crate::value::{FromValue, Type, Value};

/// Values that an overload has accepted, already converted.
#[derive(Clone, Copy)]
pub(crate) struct Arguments<'a> {
    pub(super) values: &'a [Value],
    /// One for each value, or none if they do not correspond.
    pub(super) expressions: &'a [Expr],
}

#[derive(Clone, Copy)]
pub(crate) struct Argument<'a> {
    /// With its attributes.
    pub value: &'a Value,
    expression: Option<&'a Expr>,
}

impl<'a> Arguments<'a> {
    pub fn required<T: FromValue<'a>>(self, position: usize, interpreter: &mut Interpreter) -> Result<T> {
        let argument = Argument { value: &self.values[position], expression: self.expressions.get(position) };
        T::from_argument(argument, interpreter)
    }

    pub fn optional<T: FromValue<'a>>(
        self,
        position: usize,
        interpreter: &mut Interpreter,
    ) -> Result<Option<T>> {
        (position < self.values.len()).then(|| self.required(position, interpreter)).transpose()
    }

    pub fn rest<T: FromValue<'a>>(self, first: usize, interpreter: &mut Interpreter) -> Result<Vec<T>> {
        (first..self.values.len()).map(|position| self.required(position, interpreter)).collect()
    }

    pub fn expressions(self) -> &'a [Expr] {
        self.expressions
    }
}

impl Argument<'_> {
    /// The name of the variable that was passed, if one was.
    pub fn name(&self, interpreter: &mut Interpreter) -> Option<Name> {
        interpreter.name_of(self.expression?)
    }

    /// Assigns to the variable or entry that was passed, as `liftstd(I, T)` does to `T`.
    pub fn assign(&self, interpreter: &mut Interpreter, value: impl Into<Value>) -> Result<()> {
        let Some(target) = self.expression else { bail!("expected a variable to receive a result") };
        interpreter.assign_to(target, value.into())
    }
}

/// A parameter that also tells where its value came from, and its attributes.
#[derive(Clone, Copy)]
pub(crate) struct Given<'a, T> {
    pub content: T,
    argument: Argument<'a>,
}

impl<'a, T> Deref for Given<'a, T> {
    type Target = Argument<'a>;

    fn deref(&self) -> &Argument<'a> {
        &self.argument
    }
}

impl<'a, T: FromValue<'a>> FromValue<'a> for Given<'a, T> {
    const TYPES: &'static [Type] = T::TYPES;

    fn from_value(value: &'a Value) -> Result<Self> {
        Ok(Given { content: T::from_value(value)?, argument: Argument { value, expression: None } })
    }

    fn from_argument(argument: Argument<'a>, interpreter: &mut Interpreter) -> Result<Self> {
        Ok(Given { content: T::from_argument(argument, interpreter)?, argument })
    }
}
