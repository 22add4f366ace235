//! Parameters of built-ins that take several types, or only some values of one.

use std::rc::Rc;

use ecart_core::{Module, Poly};

use super::{FromValue, Ideal, Type, Value};
use crate::error::{Error, Result, bail};

/// A polynomial or a vector, or a collection of them.
#[derive(Clone, Copy)]
pub(crate) struct Entrywise<'a>(&'a Value);

impl<'a> Entrywise<'a> {
    pub fn polys(self) -> &'a [Poly] {
        match self.0 {
            Value::Poly(f) | Value::Vector(f) => std::slice::from_ref(f),
            Value::Ideal(module) | Value::Module(module) => module.generators(),
            Value::Matrix(matrix) => matrix.entries(),
            _ => &[],
        }
    }

    /// Without its attributes.
    pub fn value(self) -> &'a Value {
        self.0
    }

    /// A value of the same type and shape.
    pub fn try_map<E>(self, mut f: impl FnMut(&Poly) -> Result<Poly, E>) -> Result<Value>
    where
        Error: From<E>,
    {
        Ok(match self.0 {
            Value::Poly(g) => Value::Poly(Rc::new(f(g)?)),
            Value::Vector(v) => Value::Vector(Rc::new(f(v)?)),
            Value::Ideal(ideal) => Ideal(ideal.try_map(f)?).into(),
            Value::Module(module) => {
                let images = module.generators().iter().map(f).collect::<Result<_, E>>()?;
                Module::spanned_by(images, module.rank()).into()
            }
            Value::Matrix(matrix) => matrix.try_map(f)?.into(),
            other => other.clone(),
        })
    }

    pub fn map(self, mut f: impl FnMut(&Poly) -> Poly) -> Result<Value> {
        self.try_map(|g| Ok::<Poly, Error>(f(g)))
    }
}

impl<'a> FromValue<'a> for Entrywise<'a> {
    const TYPES: &'static [Type] = &[Type::Poly, Type::Vector, Type::Ideal, Type::Module, Type::Matrix];

    fn from_value(value: &'a Value) -> Result<Self> {
        match Self::TYPES.contains(&value.kind()) {
            true => Ok(Entrywise(value.plain())),
            false => Err(value.mismatch("poly, vector, ideal, module or matrix")),
        }
    }
}

/// The position of a variable of the basering, from zero.
#[derive(Clone, Copy)]
pub(crate) struct RingVariable(pub usize);

impl RingVariable {
    /// The coefficient does not matter.
    pub fn of(f: &Poly) -> Option<RingVariable> {
        f.leading_monomial().filter(|m| f.len() == 1 && m.degree() == 1)?.pure_power_of().map(RingVariable)
    }
}

impl<'a> FromValue<'a> for RingVariable {
    const TYPES: &'static [Type] = &[Type::Poly];

    fn from_value(value: &'a Value) -> Result<Self> {
        RingVariable::of(value.get()?).ok_or_else(|| Error::invalid("expected a ring variable"))
    }
}

/// The positions of the variables in a monomial.
pub(crate) struct VariableProduct(pub Vec<usize>);

impl<'a> FromValue<'a> for VariableProduct {
    const TYPES: &'static [Type] = &[Type::Poly];

    fn from_value(value: &'a Value) -> Result<Self> {
        let f: &Poly = value.get()?;
        match f.leading_monomial() {
            Some(product) if f.len() == 1 => Ok(VariableProduct(product.support().collect())),
            _ => bail!("expected a product of ring variables"),
        }
    }
}
