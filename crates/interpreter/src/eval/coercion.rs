//! What a variable becomes when values are assigned to it. Its old value gives the type and the shape.

use std::rc::Rc;

use ecart_core::{Integer, Matrix, Module, Poly};

use crate::Interpreter;
use crate::error::{Error, Result};
use crate::value::{Grid, Ideal, List, Map, Type, Value, checked_size, converts};

/// The entries of ints, intvecs and intmats, one after the other.
pub(crate) fn int_entries(values: &[Value]) -> Result<Vec<i64>> {
    let mut entries = Vec::with_capacity(values.len());
    for value in values {
        match value.plain() {
            Value::Int(n) => entries.push(*n),
            Value::IntVec(more) => entries.extend_from_slice(more),
            Value::IntMat(matrix) => entries.extend_from_slice(matrix.entries()),
            other => return Err(other.mismatch("int or intvec")),
        }
    }
    Ok(entries)
}

impl Interpreter {
    pub(crate) fn coerce(&mut self, old: &Value, values: &[Value]) -> Result<Value> {
        if let [value] = values
            && let Some(whole) = self.coerce_whole(old, value)?
        {
            return Ok(whole);
        }
        Ok(match old.plain() {
            Value::List(_) => List::from(values.to_vec()).into(),
            Value::String(_) => values.iter().map(Value::get::<&str>).collect::<Result<String>>()?.into(),
            Value::IntVec(_) => int_entries(values)?.into(),
            Value::IntMat(shape) => Grid::new(shape.rows(), shape.columns(), int_entries(values)?)?.into(),
            Value::BigIntVec(_) => self.bigint_entries(values)?.into(),
            Value::BigIntMat(shape) => {
                Grid::new(shape.rows(), shape.columns(), self.bigint_entries(values)?)?.into()
            }
            Value::Ideal(_) => self.ideal_of(values)?.into(),
            Value::Module(_) => self.module_of(values)?.into(),
            Value::Matrix(shape) => {
                Matrix::new(shape.rows(), shape.columns(), self.matrix_entries(values)?)?.into()
            }
            Value::Map(map) => self.map_of(map, values)?.into(),
            Value::Struct(_) => self.coerce_to_struct(old, values)?,
            _ => return Err(not_assignable(old, values)),
        })
    }

    /// None if the value only supplies entries, or does not fit at all.
    fn coerce_whole(&mut self, old: &Value, value: &Value) -> Result<Option<Value>> {
        use Type::*;
        Ok(Some(match (old.kind(), value.kind()) {
            (Struct, _) => return Ok(Option::None),
            (None, _) => value.clone(),
            (Reference | Shared, _) => {
                let mut handle = old.clone();
                self.store_through(&mut handle, &[], std::slice::from_ref(value)).map(|()| handle)?
            }
            (to, Reference | Shared) if to != List => {
                let content = self.dereference(value)?;
                self.coerce(old, &[content])?
            }
            (IntMat, Int) => {
                let mut matrix = old.plain().clone();
                self.store_within(&mut matrix, &[super::Step::Entry(1)], std::slice::from_ref(value))
                    .map(|()| matrix)?
            }
            (List, None) => crate::value::List::default().into(),
            (_, None) => {
                self.warn("the right side has no value, so nothing is assigned")?;
                old.clone()
            }
            (to, from) if to == from => value.clone(),
            (Ring, Ideal) => self.quotient_of_basering(std::slice::from_ref(value))?.into(),
            (Proc, String) => self.procedure_from_text(value.get()?).into(),
            (IntMat, BigIntMat) | (IntVec, BigIntVec) => {
                self.call(old.type_name(), std::slice::from_ref(value))?
            }
            (Matrix, Int | BigInt | Number | Poly | Vector | Ideal) => return Ok(Option::None),
            (to, from) if converts(from, to) => self.convert(value, to)?,
            _ => return Ok(Option::None),
        }))
    }

    pub(crate) fn bigint_entries(&self, values: &[Value]) -> Result<Vec<Integer>> {
        let mut entries = Vec::with_capacity(values.len());
        for value in values {
            match value.plain() {
                Value::BigInt(n) => entries.push(Integer::clone(n)),
                Value::BigIntVec(more) => entries.extend_from_slice(more),
                Value::BigIntMat(matrix) => entries.extend_from_slice(matrix.entries()),
                other => {
                    entries.extend(int_entries(std::slice::from_ref(other))?.into_iter().map(Integer::from))
                }
            }
        }
        Ok(entries)
    }

    /// A vector gives its components.
    fn matrix_entries(&self, values: &[Value]) -> Result<Vec<Poly>> {
        let mut entries = Vec::with_capacity(values.len());
        for value in values {
            entries.extend(match value.plain() {
                Value::Vector(vector) => vector.entries(checked_size(1, vector.rank().max(1))?),
                _ => self.ideal_of(std::slice::from_ref(value))?.0.into_generators(),
            });
        }
        Ok(entries)
    }

    /// The ideal of all generators and entries of the values.
    pub(crate) fn ideal_of(&self, values: &[Value]) -> Result<Ideal> {
        self.basering()?;
        let mut generators = Vec::with_capacity(values.len());
        for value in values {
            match value.plain() {
                Value::Ideal(module) | Value::Module(module) if module.rank() <= 1 => {
                    generators.extend_from_slice(module.generators());
                }
                Value::Vector(vector) if vector.rank() <= 1 => generators.push(Poly::clone(vector)),
                Value::Matrix(matrix) => generators.extend_from_slice(matrix.entries()),
                Value::Map(map) => generators.extend_from_slice(map.images.generators()),
                Value::IntVec(_) | Value::IntMat(_) => {
                    generators
                        .extend_from_slice(self.convert(value, Type::Matrix)?.get::<&Matrix>()?.entries());
                }
                other => generators.push(self.to_poly(other)?),
            }
        }
        Ok(Ideal(Module::ideal(generators)))
    }

    /// The module of all generators and columns of the values.
    pub(crate) fn module_of(&self, values: &[Value]) -> Result<Module> {
        self.basering()?;
        let (mut rank, mut generators) = (1, Vec::with_capacity(values.len()));
        for value in values {
            let converted = self.convert(value, Type::Module)?;
            let module: &Module = converted.get()?;
            rank = rank.max(module.rank());
            generators.extend_from_slice(module.generators());
        }
        Ok(Module::new(rank, generators))
    }

    /// A source ring and images, or new images for the same source.
    fn map_of(&self, old: &Map, values: &[Value]) -> Result<Map> {
        let Some(Value::Ring(source)) = values.first().map(Value::plain) else {
            return Ok(Map {
                images: self.ideal_of(values)?,
                source_name: old.source_name,
                source: old.source.clone(),
            });
        };
        let active =
            self.basering.as_ref().filter(|_| self.is_basering(source)).map(|basering| basering.name);
        let source_name = active.or_else(|| self.ring_name(source)).unwrap_or(old.source_name);
        let images =
            if values.len() > 1 { self.ideal_of(&values[1..])? } else { Ideal::from_iter([Poly::zero()]) };
        Ok(Map { source_name, source: Rc::downgrade(source), images })
    }
}

pub(crate) fn not_assignable(old: &Value, values: &[Value]) -> Error {
    let to = old.type_name();
    let [value] = values else {
        return Error::invalid(format!("a variable of type {to} cannot take {} values", values.len()));
    };
    let from = value.type_name();
    let error = Error::invalid(format!("a variable of type {to} cannot take a value of type {from}"));
    match (old.kind(), value.kind()) {
        (Type::Int | Type::BigInt | Type::Number, Type::BigInt | Type::Number | Type::Poly) => {
            error.with_hint(format!("convert it with `{to}(...)`"))
        }
        _ => error,
    }
}
