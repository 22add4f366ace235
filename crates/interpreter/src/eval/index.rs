//! Reading entries: `v[i]`, `m[i,j]`, `s[start,length]`, and the same with ranges.

use std::ops::Range;

use ecart_core::limits::checkpoint;
use ecart_core::limits::memory::check_room;
use ecart_core::{Domain, Poly};
use ecart_syntax::{Expr, Name};
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Values;
use crate::Interpreter;
use crate::error::{Cause, Error, Result};
use crate::value::{Grid, Type, Value, Vector, checked_size};

/// The position from zero that an index from one means.
#[inline]
pub(crate) fn position(index: i64, length: usize) -> Result<usize> {
    match (1..=length as i64).contains(&index) {
        true => Ok(index as usize - 1),
        false => Err(Cause::OutOfRange { index, length }.into()),
    }
}

/// The numbers in an int or an intvec.
pub(super) fn indices(value: &Value) -> Result<&[i64]> {
    match value.plain() {
        Value::Int(index) => Ok(std::slice::from_ref(index)),
        Value::IntVec(indices) => Ok(indices),
        other => Err(other.mismatch("an int or an intvec as index")),
    }
}

pub(super) fn cell((row, column): (i64, i64), rows: usize, columns: usize) -> Result<(usize, usize)> {
    Ok((position(row, rows)?, position(column, columns)?))
}

pub(super) fn not_indexable(container: &Value, count: &str) -> Error {
    Error::invalid(format!("a value of type {} cannot take {count}", container.type_name()))
}

impl Interpreter {
    pub(super) fn evaluate_index(&mut self, container: &Expr, indices: &[Expr]) -> Result<Value> {
        let container = self.evaluate(container)?;
        self.index_by(container, indices)
    }

    #[inline]
    pub(crate) fn index_by(&mut self, container: Value, indices: &[Expr]) -> Result<Value> {
        if let Value::Domain(domain) = &container {
            let names = self.symbol_names(indices)?;
            return self.polynomial_ring(Domain::clone(domain), names).map(Value::Ring);
        }
        match indices {
            [index] => match (self.evaluate(index)?, &container) {
                (index, Value::Tuple(_) | Value::Struct(_) | Value::Handle(_)) => {
                    self.index(&container, index.spread())
                }
                (Value::Int(index), _) => self.entry(&container, index),
                (other, _) => self.index(&container, other.spread()),
            },
            _ => self.evaluate_all(indices).and_then(|indices| self.index(&container, &indices)),
        }
    }

    /// As [`Self::index_by`], but past its end a list has holes. `typeof` and a `def` parameter may ask for them.
    pub(crate) fn entry_or_hole(&mut self, container: Value, indices: &[Expr]) -> Result<Value> {
        if container.kind() != Type::List {
            return self.index_by(container, indices);
        }
        let indices = self.evaluate_all(indices)?;
        match self.index(&container, &indices) {
            Err(error) if matches!(error.cause(), Cause::OutOfRange { .. }) => Ok(Value::None),
            entry => entry,
        }
    }

    pub(crate) fn index(&mut self, container: &Value, arguments: &[Value]) -> Result<Value> {
        let values: Result<Values> = match (container.plain(), arguments) {
            (Value::Tuple(members), _) => {
                members.iter().map(|member| self.index(member, arguments)).collect()
            }
            (Value::Handle(handle), [Value::Int(index)]) => {
                let part = handle.part(super::Step::Entry(*index))?;
                return self.dereference(&part).map(|_| part);
            }
            (Value::Handle(_), _) => {
                return self.dereference(container).and_then(|content| self.index(&content, arguments));
            }
            (Value::Struct(_), _) => {
                return self.call_builtin(
                    Name::new("["),
                    &mut [std::slice::from_ref(container), arguments].concat(),
                );
            }
            (Value::String(text), [start, length]) => return substring(text, start.get()?, length.get()?),
            (Value::Poly(f), [terms]) => {
                let terms = indices(terms)?.iter().unique().map(|&index| term(f, index));
                return Ok(self.ring()?.sum(terms).into());
            }
            (Value::Vector(v), [components]) if components.kind() == Type::IntVec => {
                let kept: FxHashSet<i64> = indices(components)?.iter().copied().collect();
                return Ok(
                    Vector(v.filter(|monomial| kept.contains(&(monomial.component() as i64 + 1)))).into()
                );
            }
            (_, [entries]) => {
                let entries = indices(entries)?;
                check_room(entries.len(), 2 * size_of::<Value>())?;
                entries.iter().map(|&index| self.entry(container, index)).inspect(|_| checkpoint()).collect()
            }
            (_, [rows, columns]) => {
                let (rows, columns) = (indices(rows)?, indices(columns)?);
                check_room(checked_size(rows.len(), columns.len())?, 2 * size_of::<Value>())?;
                let cells = itertools::iproduct!(rows, columns).inspect(|_| checkpoint());
                cells.map(|(&row, &column)| read_cell(container, (row, column))).collect()
            }
            _ => Err(not_indexable(container, "so many indices")),
        };
        Ok(Value::tuple(values?.iter().flat_map(Value::spread).cloned()))
    }

    pub(crate) fn entry(&self, container: &Value, index: i64) -> Result<Value> {
        fn pick<T: Clone>(entries: &[T], index: i64) -> Result<T> {
            Ok(entries[position(index, entries.len())?].clone())
        }
        Ok(match container.plain() {
            Value::List(list) => pick(list, index)?,
            Value::Resolution(complex) => complex.entry(self.context(), index)?,
            Value::IntVec(entries) => pick(entries, index)?.into(),
            Value::IntMat(matrix) => pick(matrix.entries(), index)?.into(),
            Value::BigIntVec(entries) => pick(entries, index)?.into(),
            Value::BigIntMat(matrix) => pick(matrix.entries(), index)?.into(),
            Value::Int(n) => pick(&[*n], index)?.into(),
            Value::String(text) => character(text, index).into(),
            Value::Poly(f) => term(f, index).into(),
            Value::Number(_) => term(&self.to_poly(container)?, index).into(),
            Value::Vector(v) => {
                usize::try_from(index.saturating_sub(1)).map_or_else(|_| Poly::zero(), |i| v.entry(i)).into()
            }
            Value::Ideal(ideal) => pick(ideal.generators(), index)?.into(),
            Value::Map(map) => pick(map.images.generators(), index)?.into(),
            Value::Module(module) => Vector(pick(module.generators(), index)?).into(),
            Value::Matrix(matrix) => {
                Vector(self.ring()?.vector(matrix.column(position(index, matrix.columns())?).cloned())).into()
            }
            _ => return Err(not_indexable(container, "an index")),
        })
    }
}

fn read_cell(container: &Value, at: (i64, i64)) -> Result<Value> {
    fn pick<T: Clone + Default>(grid: &Grid<T>, at: (i64, i64)) -> Result<T> {
        Ok(grid[cell(at, grid.rows(), grid.columns())?].clone())
    }
    Ok(match container.plain() {
        Value::IntMat(matrix) => pick(matrix, at)?.into(),
        Value::BigIntMat(matrix) => pick(matrix, at)?.into(),
        Value::IntVec(entries) => entries[cell(at, entries.len(), 1)?.0].into(),
        Value::BigIntVec(entries) => entries[cell(at, 1, entries.len())?.1].clone().into(),
        Value::Matrix(matrix) => matrix[cell(at, matrix.rows(), matrix.columns())?].clone().into(),
        Value::Ideal(module) | Value::Module(module) => {
            let (row, column) = cell(at, module.rank(), module.generators().len())?;
            module.generators()[column].entry(row).into()
        }
        Value::Vector(v) => v.entry(cell(at, v.rank().max(1), 1)?.0).into(),
        _ => return Err(not_indexable(container, "two indices")),
    })
}

/// Zero outside the range.
fn term(f: &Poly, index: i64) -> Poly {
    position(index, f.len()).map_or_else(|_| Poly::zero(), |at| f.slice(at..at + 1))
}

/// The bytes of the characters that start at these positions. So the parts of a string add up to it, although
/// positions count bytes.
pub(super) fn whole_characters(text: &str, start: usize, length: usize) -> Range<usize> {
    let boundary = |from: usize| (from..text.len()).find(|&k| text.is_char_boundary(k)).unwrap_or(text.len());
    boundary(start)..boundary(start.saturating_add(length))
}

/// Empty outside the range.
fn character(text: &str, index: i64) -> &str {
    usize::try_from(index.saturating_sub(1)).map_or("", |at| &text[whole_characters(text, at, 1)])
}

/// Padded with blanks.
fn substring(text: &str, start: i64, length: usize) -> Result<Value> {
    let at = position(start, text.len())?;
    let padding = " ".repeat(checked_size(1, length)?.saturating_sub(text.len() - at));
    Ok([&text[whole_characters(text, at, length)], &padding].concat().into())
}
