//! The conversions that happen by themselves, in calls, operators and assignments.

use std::rc::Rc;

use ecart_core::{Integer, Matrix, Module, Poly};

use super::{Complex, Grid, Ideal, Type, Value};
use crate::Interpreter;
use crate::error::Result;
use crate::link::Link;

/// Whether a value of one type may stand where the other is wanted.
pub(crate) fn converts(from: Type, to: Type) -> bool {
    use Type::*;
    let targets: &[Type] = match from {
        Int => &[BigInt, Number, Poly, IntVec, IntMat, Vector, Ideal, Module, Matrix],
        BigInt => &[Number, Poly, Vector, Ideal, Module, Matrix],
        Number => &[Poly, Vector, Ideal, Module, Matrix],
        Poly => &[Vector, Ideal, Module, Matrix],
        IntVec => &[IntMat, BigIntVec, BigIntMat, Matrix],
        IntMat => &[BigIntMat, Matrix],
        BigIntVec => &[BigIntMat],
        Vector | Ideal => &[Module, Matrix],
        Module => &[Matrix],
        Matrix => &[Module],
        Resolution => &[List],
        List => &[Resolution],
        String => &[Link],
        _ => &[],
    };
    targets.contains(&to)
}

impl Interpreter {
    /// The value as one of type `to`, if it is one or [`converts`] to one.
    pub(crate) fn convert(&self, value: &Value, to: Type) -> Result<Value> {
        if value.kind() == to {
            return Ok(value.clone());
        }
        if !converts(value.kind(), to) {
            return Err(value.mismatch(to.name()));
        }
        self.convert(&self.step_towards(value, to)?, to)
    }

    /// One step on the way from int over number, poly and ideal to matrix.
    fn step_towards(&self, value: &Value, to: Type) -> Result<Value> {
        let big = |n: &i64| Integer::from(*n);
        Ok(match (value.plain(), to) {
            (Value::Int(n), Type::BigInt) => big(n).into(),
            (Value::Int(n), Type::IntVec | Type::IntMat) => vec![*n].into(),
            (Value::Int(n), _) => self.ring()?.domain().of_i64(*n).into(),
            (Value::BigInt(n), _) => self.ring()?.domain().of_integer(n).into(),
            (Value::Number(number), _) => self.ring()?.constant(number.clone()).into(),
            (Value::Poly(f), Type::Vector) => Value::Vector(f.clone()),
            (Value::Poly(f), _) => Ideal::from_iter([Poly::clone(f)]).into(),
            (Value::Vector(v), _) => Module::spanned_by(vec![Poly::clone(v)], 1).into(),
            (Value::Ideal(ideal), _) => Value::Module(Rc::clone(ideal)).with_attributes(value.attributes()),
            (Value::Module(module), _) => Matrix::of_module(module)?.into(),
            (Value::Matrix(matrix), _) => Value::Module(Rc::new(self.ring()?.column_module(matrix))),
            (Value::IntVec(entries), Type::BigIntVec) => entries.iter().map(big).collect::<Vec<_>>().into(),
            (Value::IntVec(entries), _) => Grid::column(entries.to_vec()).into(),
            (Value::IntMat(matrix), Type::BigIntMat) => matrix.map(big).into(),
            (Value::IntMat(matrix), _) => {
                let ring = self.ring()?;
                let entries = matrix.entries().iter().map(|&n| ring.integer(n)).collect();
                Matrix::new(matrix.rows(), matrix.columns(), entries)?.into()
            }
            (Value::BigIntVec(entries), _) => Grid::new(1, entries.len(), entries.to_vec())?.into(),
            (Value::Resolution(complex), _) => complex.to_list(self.context())?.into(),
            (Value::List(maps), _) => Complex::of_list(&self.ring()?, maps)?.into(),
            (Value::String(description), _) => Link::new(description)?.into(),
            _ => return Err(value.mismatch(to.name())),
        })
    }

    /// The polynomial that an int, a bigint, a number or a poly stands for.
    pub(crate) fn to_poly(&self, value: &Value) -> Result<Poly> {
        let mut converted = self.convert(value, Type::Poly)?;
        match std::mem::take(converted.make_plain()) {
            Value::Poly(f) => Ok(Rc::unwrap_or_clone(f)),
            other => Err(other.mismatch("poly")),
        }
    }
}
