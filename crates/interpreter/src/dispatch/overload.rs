//! One signature of a built-in, as `#[builtin]` records it.

use itertools::Itertools;

use super::arguments::Arguments;
use crate::Interpreter;
use crate::error::{Error, Result};
use crate::value::{FromValue, IntoValue, Type, Value, converts};

pub(crate) struct Overload {
    /// The name, and then its aliases.
    pub names: &'static [&'static str],
    pub slots: &'static [Slot],
    pub result: Option<Type>,
    /// Replaces the signature in help, unless empty.
    pub usage: &'static str,
    pub documentation: &'static str,
    /// The arguments that are looked up in the ring which the first one gives.
    pub foreign: &'static [usize],
    /// Whether it takes its arguments unevaluated.
    pub is_quoting: bool,
    /// Whether it is read like a variable, without parentheses.
    pub is_variable: bool,
    pub file: &'static str,
    pub line: u32,
    pub run: fn(&mut Interpreter, Arguments) -> Result<Value>,
}

inventory::collect!(Overload);

/// A parameter.
pub(crate) struct Slot {
    name: &'static str,
    /// None means all.
    types: &'static [Type],
    arity: Arity,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Arity {
    Required,
    Optional,
    Rest,
}

impl Slot {
    pub const fn of<T: FromValue<'static>>(name: &'static str, arity: Arity) -> Slot {
        Slot { name, types: T::TYPES, arity }
    }

    /// The type as which an argument is passed here, and what that costs.
    fn accept(&self, given: Type, has_ring: bool) -> Option<(Type, usize)> {
        if self.types.is_empty() || self.types.contains(&given) {
            return Some((given, usize::from(self.types.is_empty())));
        }
        let reachable =
            self.types.iter().filter(|to| converts(given, **to) && (has_ring || !to.needs_ring()));
        reachable.map(|&to| (to, 4 * to as usize)).min_by_key(|choice| choice.1)
    }

    fn describe(&self) -> String {
        let types =
            if self.types.is_empty() { "def".into() } else { self.types.iter().map(|t| t.name()).join("|") };
        let parameter = format!("{types} {}", self.name).trim_end().to_string();
        match self.arity {
            Arity::Required => parameter,
            Arity::Optional => format!("[{parameter}]"),
            Arity::Rest => format!("{parameter}..."),
        }
    }
}

impl Overload {
    /// The types to which the arguments must be converted, and what that costs; none if they do not fit.
    pub(super) fn accept(&self, given: &[Type], has_ring: bool) -> Option<(Vec<Type>, usize)> {
        if self.slots.get(given.len()).is_some_and(|slot| slot.arity == Arity::Required) {
            return None;
        }
        let rest = self.slots.last().filter(|slot| slot.arity == Arity::Rest);
        let (mut types, mut total) = (Vec::new(), usize::from(rest.is_some()));
        for (position, &kind) in given.iter().enumerate() {
            let (to, cost) = self.slots.get(position).or(rest)?.accept(kind, has_ring)?;
            types.push(to);
            total += cost;
        }
        Some((types, total))
    }

    /// As help and errors show it: `jet(poly f, int degree, [intvec weights]) -> poly`.
    pub fn signature(&self, name: &str) -> String {
        if !self.usage.is_empty() {
            return self.usage.to_string();
        }
        let parameters: Vec<String> = self.slots.iter().map(Slot::describe).collect();
        let is_operator =
            !name.starts_with(char::is_alphabetic) || ["div", "mod", "and", "or", "not"].contains(&name);
        let call = match &parameters[..] {
            [] if self.is_variable => name.to_string(),
            [operand] if is_operator => format!("{name} {operand}"),
            [left, right] if is_operator => format!("{left} {name} {right}"),
            _ => format!("{name}({})", parameters.join(", ")),
        };
        match self.result {
            Some(result) if result != Type::None => format!("{call} -> {}", result.name()),
            _ => call,
        }
    }
}

/// What the function of a built-in may return.
pub(crate) trait Outcome {
    const TYPE: Option<Type>;

    fn into_result(self) -> Result<Value>;
}

impl<T: IntoValue> Outcome for T {
    const TYPE: Option<Type> = T::TYPE;

    fn into_result(self) -> Result<Value> {
        Ok(self.into())
    }
}

impl<T: IntoValue, E: Into<Error>> Outcome for Result<T, E> {
    const TYPE: Option<Type> = T::TYPE;

    fn into_result(self) -> Result<Value> {
        self.map(Into::into).map_err(Into::into)
    }
}
