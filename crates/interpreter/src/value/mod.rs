//! The values of the language. Each is two words wide, and cloning one takes constant time: what is large is
//! shared, and copied only when one of its holders changes it.

mod attributes;
mod complex;
mod convert;
mod data;
mod families;
mod list;
mod nesting;
mod rust;
mod types;

use std::rc::Rc;

use ecart_core::{Domain, Integer, Matrix, Module, Number, Poly};
use ecart_syntax::Name;

pub(crate) use attributes::Attributes;
pub(crate) use complex::Complex;
pub(crate) use convert::converts;
pub(crate) use data::{BigIntMat, Grid, Ideal, IntMat, Map, Procedure, Vector, checked_size};
pub(crate) use families::{Entrywise, RingVariable, VariableProduct};
pub(crate) use list::{List, list};
pub(crate) use nesting::drop_nested;
pub(crate) use rust::{FromValue, IntoValue};
pub(crate) use types::Type;

use crate::error::{Cause, Error, Result};
use crate::handles::Handle;
use crate::link::Link;
use crate::rings::RingRef;
use crate::scope::PackageRef;
use crate::structs::Instance;

#[derive(Clone, Default)]
pub(crate) enum Value {
    /// A hole in a list, a `def` without a value, or the result of a procedure that returns nothing.
    #[default]
    None,
    Int(i64),
    BigInt(Rc<Integer>),
    String(Rc<String>),
    IntVec(Rc<Vec<i64>>),
    IntMat(Rc<IntMat>),
    BigIntVec(Rc<Vec<Integer>>),
    BigIntMat(Rc<BigIntMat>),
    Number(Number),
    Poly(Rc<Poly>),
    Vector(Rc<Poly>),
    /// Has rank one and at least one generator, which may be zero.
    Ideal(Rc<Module>),
    /// Has at least one generator, which may be zero, unless it stands for a matrix without columns.
    Module(Rc<Module>),
    Matrix(Rc<Matrix>),
    Map(Rc<Map>),
    Resolution(Rc<Complex>),
    List(Rc<List>),
    Ring(RingRef),
    /// A `cring`, such as `QQ`.
    Domain(Rc<Domain>),
    Proc(Rc<Procedure>),
    /// A built-in or a type used as a value, as in `apply(l, size)`.
    Builtin(Name),
    Package(PackageRef),
    Link(Rc<Link>),
    Struct(Rc<Instance>),
    /// A `reference` or a `shared`.
    Handle(Rc<Handle>),
    /// Another value with its attributes. [`Value::plain`] and [`Value::get`] look through it.
    Attributed(Rc<(Value, Attributes)>),
    /// An expression list. It is spread wherever it is used, so no variable, list or argument holds one.
    Tuple(Rc<Vec<Value>>),
}

impl Value {
    #[inline]
    pub fn kind(&self) -> Type {
        match self.plain() {
            Value::None | Value::Attributed(_) | Value::Tuple(_) => Type::None,
            Value::Int(_) => Type::Int,
            Value::BigInt(_) => Type::BigInt,
            Value::String(_) => Type::String,
            Value::IntVec(_) => Type::IntVec,
            Value::IntMat(_) => Type::IntMat,
            Value::BigIntVec(_) => Type::BigIntVec,
            Value::BigIntMat(_) => Type::BigIntMat,
            Value::Number(_) => Type::Number,
            Value::Poly(_) => Type::Poly,
            Value::Vector(_) => Type::Vector,
            Value::Ideal(_) => Type::Ideal,
            Value::Module(_) => Type::Module,
            Value::Matrix(_) => Type::Matrix,
            Value::Map(_) => Type::Map,
            Value::Resolution(_) => Type::Resolution,
            Value::List(_) => Type::List,
            Value::Ring(_) => Type::Ring,
            Value::Domain(_) => Type::Domain,
            Value::Proc(_) | Value::Builtin(_) => Type::Proc,
            Value::Package(_) => Type::Package,
            Value::Link(_) => Type::Link,
            Value::Struct(_) => Type::Struct,
            Value::Handle(handle) => handle.kind,
        }
    }

    /// What `typeof` says.
    pub fn type_name(&self) -> &'static str {
        match self.plain() {
            Value::Struct(instance) => instance.type_name().as_str(),
            _ => self.kind().name(),
        }
    }

    /// Whether the value means something only in the ring where it was made.
    #[inline]
    pub fn needs_ring(&self) -> bool {
        !matches!(self, Value::Int(_)) && self.content_needs_ring()
    }

    fn content_needs_ring(&self) -> bool {
        match self {
            Value::Attributed(parts) => {
                parts.0.needs_ring() || parts.1.entries().iter().any(|entry| entry.1.needs_ring())
            }
            Value::List(list) => list.needs_ring(),
            Value::Tuple(values) => values.iter().any(Value::needs_ring),
            other => other.kind().needs_ring(),
        }
    }

    /// Whether it is this very ring, and not just an equal one.
    pub fn is_ring(&self, ring: &RingRef) -> bool {
        matches!(self.plain(), Value::Ring(held) if Rc::ptr_eq(held, ring))
    }

    /// The content as a Rust type, such as `&Poly` or `i64`, without any conversion.
    pub fn get<'a, T: FromValue<'a>>(&'a self) -> Result<T> {
        T::from_value(self)
    }

    /// The error for a value that is not what `expected` describes.
    pub fn mismatch(&self, expected: impl Into<String>) -> Error {
        let found = if let Value::Tuple(_) = self { "several values" } else { self.type_name() };
        Cause::WrongType { expected: expected.into(), found }.into()
    }

    /// An expression list, or its only member.
    pub fn tuple(values: impl IntoIterator<Item = Value>) -> Value {
        let mut values: Vec<Value> = values.into_iter().collect();
        if values.len() == 1 { values.remove(0) } else { Value::Tuple(Rc::new(values)) }
    }

    /// The members of an expression list, or else the value itself.
    pub fn spread(&self) -> &[Value] {
        match self {
            Value::Tuple(values) => values,
            single => std::slice::from_ref(single),
        }
    }
}

const _: () = assert!(size_of::<Result<Value>>() == 16);
