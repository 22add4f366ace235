//! Calls of built-ins.

use ecart_syntax::{Expr, Name};
use itertools::Itertools;

use super::Builtin;
use super::arguments::Arguments;
use super::reserved::is_non_commutative;
use crate::Interpreter;
use crate::error::{Cause, Error, Result};
use crate::eval::Values;
use crate::rings::RingRef;
use crate::unwinding::caught;
use crate::value::{Type, Value};

/// An operator has more signatures than anyone wants to read.
const MOST_SIGNATURES_SHOWN: usize = 12;

impl Interpreter {
    /// Calls a built-in or an operator by name, whatever the user has defined.
    pub(crate) fn call(&mut self, name: &str, values: &[Value]) -> Result<Value> {
        self.call_builtin(Name::new(name), &mut values.to_vec())
    }

    pub(crate) fn call_builtin(&mut self, name: Name, values: &mut [Value]) -> Result<Value> {
        match self.registry.builtin(name).cloned() {
            Some(builtin) => self.dispatch(&builtin, values, &[]),
            None => self.without_overload(name, values),
        }
    }

    /// Evaluates the arguments as the built-in wants them, and calls it.
    pub(crate) fn apply_builtin(&mut self, name: Name, expressions: &[Expr]) -> Result<Value> {
        let mut values = Values::new();
        let Some(builtin) = self.registry.builtin(name).cloned() else {
            self.evaluate_into(expressions, &mut values)?;
            return match (expressions, &values[..]) {
                ([_], [_, _, ..]) => self.call_on_each(name, &values),
                _ => self.without_overload(name, &values),
            };
        };
        let first = builtin.overloads[0];
        if first.is_quoting {
            return (first.run)(self, Arguments { values: &[], expressions });
        }
        for (position, expression) in expressions.iter().enumerate() {
            let is_foreign =
                position > 0 && builtin.overloads.iter().any(|it| it.foreign.contains(&position));
            match values
                .first()
                .filter(|_| is_foreign)
                .and_then(|first| first.get::<&RingRef>().ok())
                .cloned()
            {
                Some(ring) => values.extend(self.evaluate_in(&ring, expression)?.spread().iter().cloned()),
                None => self.evaluate_into(std::slice::from_ref(expression), &mut values)?,
            }
        }
        if expressions.len() == 1 && values.len() > 1 && builtin.choose(&values, true).is_none() {
            return self.call_on_each(name, &values);
        }
        let expressions = if values.len() == expressions.len() { expressions } else { &[] };
        self.dispatch(&builtin, &mut values, expressions)
    }

    /// `deg(I[1..3])` gives three degrees.
    fn call_on_each(&mut self, name: Name, values: &[Value]) -> Result<Value> {
        let mut results = Vec::new();
        for value in values {
            results.extend_from_slice(self.call_builtin(name, &mut [value.clone()])?.spread());
        }
        Ok(Value::tuple(results))
    }

    fn dispatch(&mut self, builtin: &Builtin, values: &mut [Value], expressions: &[Expr]) -> Result<Value> {
        if let Some(procedure) = crate::structs::installed(builtin.name, values) {
            return self.call_value(&procedure, values.iter().cloned().collect());
        }
        if values.iter().any(|value| matches!(value, Value::Handle(_))) && builtin.name.as_str() != "list" {
            for value in values.iter_mut() {
                *value = self.dereference(value)?;
            }
        }
        let Some(choice) = builtin.choose(values, self.basering.is_some()) else {
            return self.without_overload(builtin.name, values);
        };
        for &(position, to) in &choice.conversions {
            let is_foreign = choice.overload.foreign.contains(&position);
            let home = is_foreign.then(|| values[0].get::<&RingRef>().ok().cloned()).flatten();
            values[position] = match home {
                Some(ring) => self.in_ring(&ring, |this| this.convert(&values[position], to))?,
                None => self.convert(&values[position], to)?,
            };
        }
        let result = caught(|| (choice.overload.run)(self, Arguments { values, expressions }))?;
        // A result that has overrun the limit on memory must not reach a variable.
        self.context().poll()?;
        Ok(result)
    }

    /// A type converts its argument even without an overload for it. All else is an error.
    fn without_overload(&mut self, name: Name, values: &[Value]) -> Result<Value> {
        if let Some(procedure) = crate::structs::installed(name, values) {
            return self.call_value(&procedure, values.iter().cloned().collect());
        }
        match (self.registry.declared_type(name), values) {
            (None, [_, ..]) if self.struct_types.contains_key(&name) => {
                let initial = self.new_instance(name)?;
                self.coerce_to_struct(&initial, values)
            }
            (Some(Type::None), [value]) => Ok(value.clone()),
            (Some(Type::Link), [handle @ Value::Handle(_)]) => self.dereference(handle),
            (Some(to), [handle @ Value::Handle(_)]) if to != handle.kind() => {
                self.dereference(handle).and_then(|content| self.without_overload(name, &[content]))
            }
            (Some(to), [value]) if value.kind() == to || crate::value::converts(value.kind(), to) => {
                self.convert(value, to)
            }
            _ => Err(self.wrong_call(name, values)),
        }
    }

    #[cold]
    fn wrong_call(&self, name: Name, values: &[Value]) -> Error {
        let types = values.iter().map(Value::type_name).join(", ");
        let error = Error::invalid(format!("`{name}` cannot be applied to ({types})"));
        let Some(builtin) = self.registry.builtin(name) else {
            return if self.registry.declared_type(name).is_some() { error } else { missing_command(name) };
        };
        if builtin.choose(values, true).is_some() {
            return Cause::NoRing.into();
        }
        if builtin.overloads.len() > MOST_SIGNATURES_SHOWN {
            return error.with_hint(format!("`help {name};` lists what it takes"));
        }
        let signatures = builtin.overloads.iter().map(|overload| overload.signature(name.as_str()));
        error.with_hint(format!("it takes\n  {}", signatures.format("\n  ")))
    }
}

fn missing_command(name: Name) -> Error {
    match is_non_commutative(name.as_str()) {
        true => {
            Error::invalid(format!("`{name}` works with non-commutative rings, which Ecart does not have"))
        }
        false => Error::unsupported(format!("the command `{name}`")),
    }
}
