//! Sizes, lists and strings

use ecart_core::{Integer, Matrix, Module, Number, Ring};
use ecart_macros::builtin;
use ecart_syntax::BinaryOp;

use super::ring_facts::int_or_bigint;
use super::submodule::Generators;
use crate::Interpreter;
use crate::error::{Result, bail};
use crate::eval::position;
use crate::value::{BigIntMat, IntMat, List, Value, Vector, checked_size};

/// How many there are: bytes of a string, terms of a polynomial or vector, non-zero generators of an ideal or
/// module, entries of a list or matrix, machine words of a number, or coefficients of a ring (-1 for infinitely
/// many).
///
/// ~~~example
/// > ring r = 7, (x,y), dp;
/// > size("abc"), size(x+y), size(ideal(x,0,y)), size(list(1,2)), size(r);
/// 3 2 2 2 7
/// ~~~
#[builtin]
fn size(interpreter: &Interpreter, value: &Value) -> Result<Value> {
    Ok(Value::from(match value.plain() {
        Value::String(text) => text.len(),
        Value::Int(n) => usize::from(*n != 0),
        Value::BigInt(n) => n.significant_digits::<u64>(),
        Value::IntVec(entries) => entries.len(),
        Value::IntMat(matrix) => matrix.entries().len(),
        Value::BigIntVec(entries) => entries.len(),
        Value::BigIntMat(matrix) => matrix.entries().len(),
        Value::Number(number) => words(&interpreter.ring()?, number),
        Value::Poly(f) | Value::Vector(f) => f.len(),
        Value::Ideal(module) | Value::Module(module) => module.nonzero_generators().count(),
        Value::Map(map) => map.images.nonzero_generators().count(),
        Value::Matrix(matrix) => matrix.entries().len(),
        Value::List(list) => list.size(),
        Value::Ring(ring) => {
            return Ok(int_or_bigint(ring.ring().domain().order().unwrap_or(Integer::from(-1))));
        }
        _ => return Err(value.mismatch("a value that has a size")),
    }))
}

fn words(ring: &Ring, number: &Number) -> usize {
    if number.is_zero() { 0 } else { ring.domain().size(number).div_ceil(64).max(1) as usize }
}

/// The number of rows. For a module that is the rank of its free module, and for a vector the position of its last
/// non-zero entry.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > matrix m[2][3];
/// > nrows(m), nrows([0,x,0]), nrows(1..4);
/// 2 2 4
/// ~~~
#[builtin]
fn nrows(matrix: &Matrix) -> usize {
    matrix.rows()
}

#[builtin(name = "nrows")]
fn rows_of_module(generators: Generators) -> usize {
    generators.rank()
}

#[builtin(name = "nrows")]
fn rows_of_vector(v: &Vector) -> usize {
    v.rank()
}

#[builtin(name = "nrows")]
fn rows_of_intvec(entries: &[i64]) -> usize {
    entries.len()
}

#[builtin(name = "nrows")]
fn rows_of_intmat(matrix: &IntMat) -> usize {
    matrix.rows()
}

#[builtin(name = "nrows")]
fn rows_of_bigintmat(matrix: &BigIntMat) -> usize {
    matrix.rows()
}

/// The number of columns, or of generators with the zeros among them.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > matrix m[2][3];
/// > ncols(m), ncols(ideal(x,0));
/// 3 2
/// ~~~
#[builtin]
fn ncols(matrix: &Matrix) -> usize {
    matrix.columns()
}

#[builtin(name = "ncols")]
fn columns_of_module(generators: Generators) -> usize {
    generators.generators().len()
}

#[builtin(name = "ncols")]
fn columns_of_intmat(matrix: &IntMat) -> usize {
    matrix.columns()
}

#[builtin(name = "ncols")]
fn columns_of_bigintmat(matrix: &BigIntMat) -> usize {
    matrix.columns()
}

/// The list with one more entry, at its start or after a position.
///
/// ~~~example
/// > string(insert(list(1,2), 7)), string(insert(list(1,2), 7, 1));
/// 7,1,2 1,7,2
/// ~~~
#[builtin]
fn insert(list: &List, entry: &Value, after: Option<usize>) -> Result<List> {
    let mut longer = list.clone();
    longer.insert(checked_size(after.unwrap_or(0), 1)?, entry.clone());
    Ok(longer)
}

/// The list, intvec, ideal or module without the entries at these positions.
///
/// ~~~example
/// > string(delete(list("a","b","c"), 2)), delete(1..5, intvec(1,4));
/// a,c 2,3,5
/// ~~~
#[builtin]
fn delete(list: &List, positions: &[i64]) -> Result<List> {
    Ok(without(list, positions)?.into())
}

#[builtin(name = "delete")]
fn delete_entries(entries: &[i64], positions: &[i64]) -> Result<Vec<i64>> {
    without(entries, positions)
}

#[builtin(name = "delete")]
fn delete_generators(generators: Generators, positions: &[i64]) -> Result<Value> {
    Ok(generators.like(Module::new(generators.rank(), without(generators.generators(), positions)?)))
}

fn without<T: Clone>(entries: &[T], positions: &[i64]) -> Result<Vec<T>> {
    let mut is_kept = vec![true; entries.len()];
    for &index in positions {
        is_kept[position(index, entries.len())?] = false;
    }
    Ok(entries.iter().zip(is_kept).filter(|pair| pair.1).map(|pair| pair.0.clone()).collect())
}

/// Where a part first occurs in a text, at `start` or later; 0 if nowhere.
///
/// ~~~example
/// > find("banana", "an"), find("banana", "an", 3), find("banana", "x");
/// 2 4 0
/// ~~~
#[builtin]
fn find(text: &str, part: &str, start: Option<i64>) -> Result<usize> {
    let start = start.map_or(Ok(0), |index| position(index, text.len()))?;
    let start = (start..text.len()).find(|&k| text.is_char_boundary(k)).unwrap_or(text.len());
    Ok(text[start..].find(part).map_or(0, |offset| start + offset + 1))
}

/// The largest of the arguments, which may be of any type that `<` compares.
///
/// ~~~example
/// > max(2, 7, 3), max("a", "b");
/// 7 b
/// ~~~
#[builtin]
fn max(interpreter: &mut Interpreter, values: Vec<&Value>) -> Result<Value> {
    extreme(interpreter, BinaryOp::Greater, &values)
}

/// The smallest of the arguments, which may be of any type that `<` compares.
///
/// ~~~example
/// > min(2, 7, 3);
/// 2
/// ~~~
#[builtin]
fn min(interpreter: &mut Interpreter, values: Vec<&Value>) -> Result<Value> {
    extreme(interpreter, BinaryOp::Less, &values)
}

fn extreme(interpreter: &mut Interpreter, beats: BinaryOp, values: &[&Value]) -> Result<Value> {
    let Some((&first, others)) = values.split_first() else { bail!("expected at least one argument") };
    others.iter().try_fold(first.clone(), |best, &next| {
        Ok(if interpreter.binary(beats, next.clone(), best.clone())?.get()? { next.clone() } else { best })
    })
}
