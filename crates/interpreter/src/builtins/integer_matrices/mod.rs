//! Vectors and matrices of integers
//!
//! An intvec is a column and a bigintvec a row. The entries of an intvec or intmat have 64 bits, and a result that
//! needs more is an error.

mod entries;

use ecart_core::{Context, Domain, Integer, Matrix, MonomialOrder, NumberError, Ring};
use ecart_macros::builtin;

use self::entries::{Entry, compared, each, on_diagonal, product, transposed, zipped, zipped_grids};
use super::ring_facts::int_or_bigint;
use crate::error::{Cause, Result};
use crate::value::{BigIntMat, Grid, IntMat, Value};

/// The shorter of two intvecs is filled up with zeros. An int is added to every entry of an intvec, but only to the
/// diagonal of an intmat.
///
/// ~~~example
/// > intvec(1,2,3) + intvec(10,20), intvec(1,2,3) + 10;
/// 11,22,3 11,12,13
/// ~~~
#[builtin(name = "+")]
fn add_intvecs(a: &[i64], b: &[i64]) -> Result<Vec<i64>> {
    zipped(a, b, Entry::plus)
}

#[builtin(name = "+")]
fn add_bigintvecs(a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
    zipped(a, b, Entry::plus)
}

#[builtin(name = "+")]
fn add_intmats(a: &IntMat, b: &IntMat) -> Result<IntMat> {
    zipped_grids(a, b, Entry::plus)
}

#[builtin(name = "+")]
fn add_bigintmats(a: &BigIntMat, b: &BigIntMat) -> Result<BigIntMat> {
    zipped_grids(a, b, Entry::plus)
}

#[builtin(name = "+")]
fn intvec_plus_int(entries: &[i64], n: i64) -> Result<Vec<i64>> {
    each(entries, &n, Entry::plus)
}

#[builtin(name = "+")]
fn bigintvec_plus_bigint(entries: &[Integer], n: &Integer) -> Result<Vec<Integer>> {
    each(entries, n, Entry::plus)
}

#[builtin(name = "+")]
fn intmat_plus_int(matrix: &IntMat, n: i64) -> Result<IntMat> {
    on_diagonal(matrix, &n, Entry::plus)
}

#[builtin(name = "+")]
fn bigintmat_plus_bigint(matrix: &BigIntMat, n: &Integer) -> Result<BigIntMat> {
    on_diagonal(matrix, n, Entry::plus)
}

#[builtin(name = "+")]
fn int_plus_intvec(n: i64, entries: &[i64]) -> Result<Vec<i64>> {
    intvec_plus_int(entries, n)
}

#[builtin(name = "+")]
fn int_plus_intmat(n: i64, matrix: &IntMat) -> Result<IntMat> {
    intmat_plus_int(matrix, n)
}

#[builtin(name = "+")]
fn bigint_plus_bigintmat(n: &Integer, matrix: &BigIntMat) -> Result<BigIntMat> {
    bigintmat_plus_bigint(matrix, n)
}

#[builtin(name = "-")]
fn subtract_intvecs(a: &[i64], b: &[i64]) -> Result<Vec<i64>> {
    zipped(a, b, Entry::minus)
}

#[builtin(name = "-")]
fn subtract_bigintvecs(a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
    zipped(a, b, Entry::minus)
}

#[builtin(name = "-")]
fn subtract_intmats(a: &IntMat, b: &IntMat) -> Result<IntMat> {
    zipped_grids(a, b, Entry::minus)
}

#[builtin(name = "-")]
fn subtract_bigintmats(a: &BigIntMat, b: &BigIntMat) -> Result<BigIntMat> {
    zipped_grids(a, b, Entry::minus)
}

#[builtin(name = "-")]
fn intvec_minus_int(entries: &[i64], n: i64) -> Result<Vec<i64>> {
    each(entries, &n, Entry::minus)
}

#[builtin(name = "-")]
fn bigintvec_minus_bigint(entries: &[Integer], n: &Integer) -> Result<Vec<Integer>> {
    each(entries, n, Entry::minus)
}

#[builtin(name = "-")]
fn intmat_minus_int(matrix: &IntMat, n: i64) -> Result<IntMat> {
    on_diagonal(matrix, &n, Entry::minus)
}

#[builtin(name = "-")]
fn bigintmat_minus_bigint(matrix: &BigIntMat, n: &Integer) -> Result<BigIntMat> {
    on_diagonal(matrix, n, Entry::minus)
}

#[builtin(name = "-")]
fn int_minus_intvec(n: i64, entries: &[i64]) -> Result<Vec<i64>> {
    each(entries, &n, |entry, n| n.minus(entry))
}

#[builtin(name = "-")]
fn int_minus_intmat(n: i64, matrix: &IntMat) -> Result<IntMat> {
    intmat_plus_int(&negate_intmat(matrix)?, n)
}

#[builtin(name = "-")]
fn negate_intvec(entries: &[i64]) -> Result<Vec<i64>> {
    zipped(&[], entries, Entry::minus)
}

#[builtin(name = "-")]
fn negate_bigintvec(entries: &[Integer]) -> Result<Vec<Integer>> {
    zipped(&[], entries, Entry::minus)
}

#[builtin(name = "-")]
fn negate_intmat(matrix: &IntMat) -> Result<IntMat> {
    intmat_times_int(matrix, -1)
}

#[builtin(name = "-")]
fn negate_bigintmat(matrix: &BigIntMat) -> BigIntMat {
    matrix.map(|n| Integer::from(-n))
}

#[builtin(name = "*")]
fn intvec_times_int(entries: &[i64], n: i64) -> Result<Vec<i64>> {
    each(entries, &n, Entry::times)
}

#[builtin(name = "*")]
fn int_times_intvec(n: i64, entries: &[i64]) -> Result<Vec<i64>> {
    intvec_times_int(entries, n)
}

#[builtin(name = "*")]
fn bigintvec_times_bigint(entries: &[Integer], n: &Integer) -> Result<Vec<Integer>> {
    each(entries, n, Entry::times)
}

#[builtin(name = "*")]
fn bigint_times_bigintvec(n: &Integer, entries: &[Integer]) -> Result<Vec<Integer>> {
    bigintvec_times_bigint(entries, n)
}

#[builtin(name = "*")]
fn intmat_times_int(matrix: &IntMat, n: i64) -> Result<IntMat> {
    matrix.try_map(|entry| entry.times(&n))
}

#[builtin(name = "*")]
fn int_times_intmat(n: i64, matrix: &IntMat) -> Result<IntMat> {
    intmat_times_int(matrix, n)
}

#[builtin(name = "*")]
fn multiply_intmats(cx: &Context, a: &IntMat, b: &IntMat) -> Result<IntMat> {
    product(cx, a, b)
}

#[builtin(name = "*")]
fn bigintmat_times_bigint(matrix: &BigIntMat, n: &Integer) -> Result<BigIntMat> {
    matrix.try_map(|entry| entry.times(n))
}

#[builtin(name = "*")]
fn bigint_times_bigintmat(n: &Integer, matrix: &BigIntMat) -> Result<BigIntMat> {
    bigintmat_times_bigint(matrix, n)
}

#[builtin(name = "*")]
fn multiply_bigintmats(cx: &Context, a: &BigIntMat, b: &BigIntMat) -> Result<BigIntMat> {
    product(cx, a, b)
}

#[builtin(name = "*")]
fn intmat_times_intvec(cx: &Context, matrix: &IntMat, column: &[i64]) -> Result<Vec<i64>> {
    Ok(product(cx, matrix, &Grid::column(column.to_vec()))?.entries().to_vec())
}

/// Rounds so that the remainder is not negative.
fn quotient(a: &i64, b: &i64) -> Result<i64> {
    Ok(a.minus(&remainder(a, b)?)?.checked_div(*b).ok_or(Cause::Overflow)?)
}

fn remainder(a: &i64, b: &i64) -> Result<i64> {
    if *b == 0 { Err(NumberError::DivisionByZero.into()) } else { Ok(a.wrapping_rem_euclid(*b)) }
}

#[builtin(name = "div", alias = "/")]
fn intvec_quotient(entries: &[i64], n: i64) -> Result<Vec<i64>> {
    each(entries, &n, quotient)
}

#[builtin(name = "div", alias = "/")]
fn intmat_quotient(matrix: &IntMat, n: i64) -> Result<IntMat> {
    matrix.try_map(|entry| quotient(entry, &n))
}

#[builtin(name = "mod")]
fn intvec_remainder(entries: &[i64], n: i64) -> Result<Vec<i64>> {
    each(entries, &n, remainder)
}

#[builtin(name = "mod")]
fn intmat_remainder(matrix: &IntMat, n: i64) -> Result<IntMat> {
    matrix.try_map(|entry| remainder(entry, &n))
}

#[builtin(name = "==")]
fn equal_intvecs(a: &[i64], b: &[i64]) -> bool {
    compared(a, b, &0).is_eq()
}

#[builtin(name = "==")]
fn equal_bigintvecs(a: &[Integer], b: &[Integer]) -> bool {
    compared(a, b, &Integer::ZERO).is_eq()
}

#[builtin(name = "==")]
fn equal_intmats(a: &IntMat, b: &IntMat) -> bool {
    a == b
}

#[builtin(name = "==")]
fn equal_bigintmats(a: &BigIntMat, b: &BigIntMat) -> bool {
    a == b
}

#[builtin(name = "==")]
fn intvec_equals_int(entries: &[i64], n: i64) -> bool {
    compared(entries, &[], &n).is_eq()
}

#[builtin(name = "==")]
fn intmat_equals_int(matrix: &IntMat, n: i64) -> bool {
    intvec_equals_int(matrix.entries(), n)
}

/// Intvecs compare lexicographically. An int stands for the intvec with it in every entry.
///
/// ~~~example
/// > intvec(1,5) < intvec(2,0), intvec(0,0) == 0;
/// 1 1
/// ~~~
#[builtin(name = "<")]
fn less_intvec(a: &[i64], b: &[i64]) -> bool {
    compared(a, b, &0).is_lt()
}

#[builtin(name = "<")]
fn less_bigintvec(a: &[Integer], b: &[Integer]) -> bool {
    compared(a, b, &Integer::ZERO).is_lt()
}

#[builtin(name = "<")]
fn intvec_below_int(entries: &[i64], n: i64) -> bool {
    compared(entries, &[], &n).is_lt()
}

#[builtin(name = "<")]
fn int_below_intvec(n: i64, entries: &[i64]) -> bool {
    compared(&[], entries, &n).is_lt()
}

#[builtin(name = "transpose")]
fn transpose_intmat(matrix: &IntMat) -> Result<IntMat> {
    transposed(matrix)
}

#[builtin(name = "transpose")]
fn transpose_bigintmat(matrix: &BigIntMat) -> Result<BigIntMat> {
    transposed(matrix)
}

#[builtin(name = "trace")]
fn intmat_trace(matrix: &IntMat) -> Result<i64> {
    (0..matrix.rows().min(matrix.columns())).try_fold(0, |sum, i| sum.plus(&matrix[(i, i)]))
}

#[builtin(name = "det")]
fn intmat_determinant(cx: &Context, matrix: &IntMat) -> Result<Value> {
    bigintmat_determinant(cx, &matrix.map(|&n| n.into())).map(int_or_bigint)
}

#[builtin(name = "det")]
fn bigintmat_determinant(cx: &Context, matrix: &BigIntMat) -> Result<Integer> {
    let ring = Ring::new(Domain::Rationals, Vec::new(), MonomialOrder::new(Vec::new())?)?;
    let entries = matrix.entries().iter().map(|n| ring.constant(n.clone().into())).collect();
    let determinant = ring.determinant(cx, &Matrix::new(matrix.rows(), matrix.columns(), entries)?)?;
    let value = determinant.leading_coefficient().and_then(|c| ring.domain().to_rational(c));
    Ok(value.unwrap_or_default().into_numer_denom().0)
}
