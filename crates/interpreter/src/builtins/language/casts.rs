//! Casts. Besides these, the name of a type applies any conversion that would happen by itself.

use ecart_core::{Integer, Matrix, Module, Number, Poly, Ring};
use ecart_macros::builtin;

use crate::Interpreter;
use crate::error::{Cause, Error, Result, bail};
use crate::eval::int_entries;
use crate::rings::RingRef;
use crate::value::{BigIntMat, Ideal, IntMat, List, Type, Value, Vector};

fn small(n: &Integer) -> Result<i64> {
    n.to_i64().ok_or_else(|| Cause::Overflow.into())
}

fn constant(f: &Poly) -> Result<Number> {
    if !f.is_constant() {
        bail!("the polynomial is not constant");
    }
    Ok(f.leading_coefficient().cloned().unwrap_or(Number::ZERO))
}

/// A fraction is rounded towards zero, and a residue gives the representative that it prints as.
#[builtin(name = "int")]
fn int_of_number(ring: &Ring, n: &Number) -> Result<i64> {
    small(&bigint_of_number(ring, n))
}

#[builtin(name = "int")]
fn int_of_int(n: i64) -> i64 {
    n
}

#[builtin(name = "int")]
fn int_of_bigint(n: &Integer) -> Result<i64> {
    small(n)
}

#[builtin(name = "int")]
fn int_of_poly(ring: &Ring, constant_poly: &Poly) -> Result<i64> {
    int_of_number(ring, &constant(constant_poly)?)
}

/// The number with which the text starts, or 0.
#[builtin(name = "int")]
fn int_of_string(text: &str) -> Result<i64> {
    let text = text.trim_start();
    let sign = usize::from(text.starts_with(['+', '-']));
    let digits = text[sign..].bytes().take_while(u8::is_ascii_digit).count();
    if digits == 0 { Ok(0) } else { text[..sign + digits].parse().map_err(|_| Cause::Overflow.into()) }
}

#[builtin(name = "bigint")]
fn bigint_of_bigint(n: &Integer) -> Integer {
    n.clone()
}

/// As for `int`. A number with parameters gives 0.
#[builtin(name = "bigint")]
fn bigint_of_number(ring: &Ring, n: &Number) -> Integer {
    ring.domain().to_rational(n).map_or(Integer::ZERO, |fraction| fraction.trunc().into_numer_denom().0)
}

#[builtin(name = "bigint")]
fn bigint_of_poly(ring: &Ring, constant_poly: &Poly) -> Result<Integer> {
    Ok(bigint_of_number(ring, &constant(constant_poly)?))
}

#[builtin(name = "number")]
fn number_of_number(n: &Number) -> Number {
    n.clone()
}

/// Zero unless the polynomial is constant.
#[builtin(name = "number")]
fn number_of_poly(f: &Poly) -> Number {
    constant(f).unwrap_or(Number::ZERO)
}

/// The entries of ints, intvecs, intmats and their big kin, one after the other.
#[builtin]
fn intvec(interpreter: &Interpreter, parts: Vec<&Value>) -> Result<Vec<i64>> {
    let parts: Vec<Value> = parts.into_iter().cloned().collect();
    match &parts[..] {
        [] => Ok(vec![0]),
        _ => int_entries(&parts).or_else(|_| interpreter.bigint_entries(&parts)?.iter().map(small).collect()),
    }
}

#[builtin]
fn bigintvec(interpreter: &Interpreter, parts: Vec<&Value>) -> Result<Vec<Integer>> {
    let entries = interpreter.bigint_entries(&parts.into_iter().cloned().collect::<Vec<_>>())?;
    Ok(if entries.is_empty() { vec![Integer::ZERO] } else { entries })
}

#[builtin(name = "intmat")]
fn intmat_of_intmat(matrix: &IntMat) -> IntMat {
    matrix.clone()
}

#[builtin(name = "intmat")]
fn intmat_of_bigintmat(matrix: &BigIntMat) -> Result<IntMat> {
    matrix.try_map(small)
}

/// Fills the rows one after the other, dropping surplus entries and adding zeros.
#[builtin(name = "intmat")]
fn intmat_of_shape(entries: &IntMat, rows: usize, columns: usize) -> Result<IntMat> {
    IntMat::new(rows, columns, entries.entries().to_vec())
}

#[builtin(name = "bigintmat")]
fn bigintmat_of_shape(entries: &BigIntMat, rows: usize, columns: usize) -> Result<BigIntMat> {
    BigIntMat::new(rows, columns, entries.entries().to_vec())
}

/// All generators and entries of the arguments. Of a ring it gives the relations that are factored out.
#[builtin]
fn ideal(interpreter: &Interpreter, parts: Vec<&Value>) -> Result<Value> {
    match parts[..] {
        [ideal] if ideal.kind() == Type::Ideal => Ok(ideal.clone()),
        [ring] if ring.kind() == Type::Ring => relations(interpreter, ring.get()?),
        [module] if module.kind() == Type::Module => {
            Ok(Ideal::from_iter(Matrix::of_module(module.get()?)?.into_entries()).into())
        }
        [vector] if vector.kind() == Type::Vector => {
            let vector: &Vector = vector.get()?;
            Ok(Ideal::from_iter(vector.entries(vector.rank())).into())
        }
        _ => Ok(interpreter.ideal_of(&parts.into_iter().cloned().collect::<Vec<_>>())?.into()),
    }
}

fn relations(interpreter: &Interpreter, ring: &RingRef) -> Result<Value> {
    let ring = ring.ring();
    if !ring.relations().is_empty() && ring.ambient() != interpreter.ring()?.ambient() {
        return Err(
            Error::invalid("the relations do not belong to the basering").with_hint("use `setring` first")
        );
    }
    Ok(Ideal::from_iter(ring.relations().iter().cloned()).into())
}

/// All vectors, generators and columns of the arguments.
#[builtin]
fn module(interpreter: &Interpreter, parts: Vec<&Value>) -> Result<Value> {
    match parts[..] {
        [single] => interpreter.convert(single, Type::Module).or_else(|error| {
            interpreter.convert(&interpreter.convert(single, Type::Matrix).or(Err(error))?, Type::Module)
        }),
        _ => Ok(interpreter.module_of(&parts.into_iter().cloned().collect::<Vec<_>>())?.into()),
    }
}

/// Fills the rows one after the other, dropping surplus generators and adding zeros.
#[builtin(name = "matrix")]
fn matrix_of_ideal(entries: &Ideal, rows: usize, columns: usize) -> Result<Matrix> {
    Ok(Matrix::new(rows, columns, entries.generators().to_vec())?)
}

/// Keeps each entry in its place, cutting off or adding zeros.
#[builtin(name = "matrix")]
fn matrix_of_matrix(matrix: &Matrix, rows: usize, columns: usize) -> Result<Matrix> {
    Ok(matrix.resized(rows, columns)?)
}

#[builtin(name = "matrix")]
fn matrix_of_module(module: &Module, rows: usize, columns: usize) -> Result<Matrix> {
    matrix_of_matrix(&Matrix::of_module(module)?, rows, columns)
}

/// The list of the arguments.
#[builtin]
fn list(interpreter: &Interpreter, entries: Vec<&Value>) -> Result<Value> {
    match entries[..] {
        [single] if crate::value::converts(single.kind(), Type::List) => {
            interpreter.convert(single, Type::List)
        }
        _ => Ok(entries.into_iter().cloned().collect::<List>().into()),
    }
}
