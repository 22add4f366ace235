//! Parameters that take an ideal or a module, and give results of the same type.

use std::ops::Deref;

use ecart_core::{Module, StandardBasis};

use crate::Interpreter;
use crate::dispatch::Argument;
use crate::error::Result;
use crate::value::{FromValue, Ideal, Type, Value};

/// An ideal or a module.
#[derive(Clone, Copy)]
pub(crate) struct Generators<'a> {
    pub module: &'a Module,
    /// With its attributes.
    pub value: &'a Value,
}

/// An ideal or a module that ought to be a standard basis. There is a warning unless it is known to be one.
#[derive(Clone, Copy)]
pub(crate) struct Basis<'a>(pub Generators<'a>);

impl<'a> Generators<'a> {
    pub fn is_ideal(&self) -> bool {
        self.value.kind() == Type::Ideal
    }

    /// The generators as a standard basis, if they are known to be one.
    pub fn as_basis(&self) -> Option<&'a StandardBasis> {
        self.value.has_flag("isSB").then(|| StandardBasis::assume_ref(self.module))
    }

    /// The degrees of the unit vectors that the attribute `isHomog` gives, if there is one for each.
    pub fn shifts(&self) -> Option<&'a [i64]> {
        self.value.attribute("isHomog")?.get::<&[i64]>().ok()?.get(..self.module.rank())
    }

    /// An ideal if this is one and the result has rank one, and else a module.
    pub fn like(&self, result: Module) -> Value {
        if self.is_ideal() && result.rank() == 1 { Ideal(result).into() } else { result.into() }
    }

    /// [`Generators::like`], marked as a standard basis.
    pub fn like_basis(&self, result: StandardBasis) -> Value {
        self.like(result.into_module()).with_attribute("isSB", true)
    }
}

impl Deref for Generators<'_> {
    type Target = Module;

    fn deref(&self) -> &Module {
        self.module
    }
}

impl Deref for Basis<'_> {
    type Target = StandardBasis;

    fn deref(&self) -> &StandardBasis {
        StandardBasis::assume_ref(self.0.module)
    }
}

impl<'a> FromValue<'a> for Generators<'a> {
    const TYPES: &'static [Type] = &[Type::Ideal, Type::Module];

    fn from_value(value: &'a Value) -> Result<Self> {
        match value.plain() {
            Value::Ideal(module) | Value::Module(module) => Ok(Generators { module, value }),
            other => Err(other.mismatch("ideal or module")),
        }
    }
}

impl<'a> FromValue<'a> for Basis<'a> {
    const TYPES: &'static [Type] = Generators::TYPES;

    fn from_value(value: &'a Value) -> Result<Self> {
        Generators::from_value(value).map(Basis)
    }

    fn from_argument(argument: Argument<'a>, interpreter: &mut Interpreter) -> Result<Self> {
        let generators = Generators::from_value(argument.value)?;
        let is_trivial = generators.generators().len() == 1 && interpreter.ring()?.relations().is_empty();
        if generators.as_basis().is_none() && !is_trivial && !interpreter.option("notWarnSB") {
            let name = argument.name(interpreter).map_or("_", |name| name.as_str());
            interpreter.warn(&format!("{name} is no standard basis"))?;
        }
        Ok(Basis(generators))
    }
}
