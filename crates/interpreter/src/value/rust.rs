//! The Rust type that stands for each type of the language, in both directions.

use std::rc::Rc;

use ecart_core::{Domain, Integer, Matrix, Module, Number, Poly};
use itertools::Itertools;
use ref_cast::RefCast;

use super::{BigIntMat, Complex, Ideal, IntMat, List, Map, Procedure, Type, Value, Vector};
use crate::Interpreter;
use crate::dispatch::Argument;
use crate::error::{Error, Result};
use crate::link::Link;
use crate::rings::RingRef;
use crate::scope::PackageRef;

/// A Rust type that can be read from a value, and so be a parameter of a built-in.
pub(crate) trait FromValue<'a>: Sized {
    /// The types that it takes. None means all.
    const TYPES: &'static [Type];

    /// The value may carry attributes.
    fn from_value(value: &'a Value) -> Result<Self>;

    /// For parameters that need more than the value, for instance to warn.
    fn from_argument(argument: Argument<'a>, _: &mut Interpreter) -> Result<Self> {
        Self::from_value(argument.value)
    }
}

/// A Rust type that a built-in can return.
pub(crate) trait IntoValue: Into<Value> {
    /// What help shows as the result, if that is always the same type.
    const TYPE: Option<Type>;
}

#[cold]
fn mismatch(value: &Value, types: &[Type]) -> Error {
    value.mismatch(types.iter().map(|kind| kind.name()).join(" or "))
}

/// Each line gives a Rust type, the variant that holds it, and the way from the variant's content to it.
macro_rules! from_value {
    ($($rust:ty: $variant:ident($content:ident) => $read:expr;)*) => {$(
        impl<'a> FromValue<'a> for $rust {
            const TYPES: &'static [Type] = &[Type::$variant];

            #[inline]
            fn from_value(value: &'a Value) -> Result<Self> {
                match value.plain() {
                    Value::$variant($content) => Ok($read),
                    _ => Err(mismatch(value, Self::TYPES)),
                }
            }
        }
    )*};
}

from_value! {
    i64: Int(n) => *n;
    usize: Int(n) => usize::try_from(*n).map_err(|_| Error::invalid(format!("expected an int of at least 0, found {n}")))?;
    bool: Int(n) => *n != 0;
    &'a Integer: BigInt(n) => n;
    &'a str: String(text) => text;
    &'a [i64]: IntVec(entries) => entries;
    &'a IntMat: IntMat(matrix) => matrix;
    &'a [Integer]: BigIntVec(entries) => entries;
    &'a BigIntMat: BigIntMat(matrix) => matrix;
    &'a Number: Number(number) => number;
    &'a Poly: Poly(f) => f;
    &'a Vector: Vector(v) => Vector::ref_cast(v);
    &'a Ideal: Ideal(ideal) => Ideal::ref_cast(ideal);
    &'a Module: Module(module) => module;
    &'a Matrix: Matrix(matrix) => matrix;
    &'a Map: Map(map) => map;
    &'a Complex: Resolution(complex) => complex;
    &'a List: List(list) => list;
    &'a RingRef: Ring(ring) => ring;
    &'a Domain: Domain(domain) => domain;
    &'a Rc<Procedure>: Proc(procedure) => procedure;
    &'a PackageRef: Package(package) => package;
    &'a Link: Link(link) => link;
}

/// Any value, with its attributes.
impl<'a> FromValue<'a> for &'a Value {
    const TYPES: &'static [Type] = &[];

    fn from_value(value: &'a Value) -> Result<Self> {
        Ok(value)
    }
}

/// Each line gives a Rust type, the variant that holds it, and the way to the variant's content.
macro_rules! into_value {
    ($($name:ident: $rust:ty => $variant:ident($content:expr);)*) => {$(
        impl From<$rust> for Value {
            #[inline]
            fn from($name: $rust) -> Value {
                Value::$variant($content)
            }
        }

        impl IntoValue for $rust {
            const TYPE: Option<Type> = Some(Type::$variant);
        }
    )*};
}

into_value! {
    n: i64 => Int(n);
    n: usize => Int(n as i64);
    truth: bool => Int(truth.into());
    n: Integer => BigInt(Rc::new(n));
    text: String => String(Rc::new(text));
    text: &str => String(Rc::new(text.to_string()));
    entries: Vec<i64> => IntVec(Rc::new(entries));
    matrix: IntMat => IntMat(Rc::new(matrix));
    entries: Vec<Integer> => BigIntVec(Rc::new(entries));
    matrix: BigIntMat => BigIntMat(Rc::new(matrix));
    number: Number => Number(number);
    f: Poly => Poly(Rc::new(f));
    v: Vector => Vector(Rc::new(v.0));
    ideal: Ideal => Ideal(with_a_generator(ideal.0));
    module: Module => Module(with_a_generator(module));
    matrix: Matrix => Matrix(Rc::new(matrix));
    map: Map => Map(Rc::new(map));
    list: List => List(Rc::new(list));
    ring: RingRef => Ring(ring);
    domain: Domain => Domain(Rc::new(domain));
    procedure: Procedure => Proc(Rc::new(procedure));
    package: PackageRef => Package(package);
    link: Link => Link(Rc::new(link));
}

fn with_a_generator(mut module: Module) -> Rc<Module> {
    if module.generators().is_empty() {
        module.push(Poly::zero());
    }
    Rc::new(module)
}

/// A graded resolution tells the degrees of the generators of its first free module in the attribute `isHomog`.
impl From<Complex> for Value {
    fn from(complex: Complex) -> Value {
        let shifts = complex.resolution.shifts().map(<[i64]>::to_vec);
        let value = Value::Resolution(Rc::new(complex));
        match shifts {
            Some(shifts) => value.with_attribute("isHomog", shifts),
            None => value,
        }
    }
}

impl IntoValue for Complex {
    const TYPE: Option<Type> = Some(Type::Resolution);
}

impl IntoValue for Value {
    const TYPE: Option<Type> = None;
}

impl From<()> for Value {
    fn from((): ()) -> Value {
        Value::None
    }
}

impl IntoValue for () {
    const TYPE: Option<Type> = Some(Type::None);
}
