//! Determinants, by the method that suits the entries.
//!
//! | Entries | Method |
//! | --- | --- |
//! | Constants in a field | Gauss; over Q modulo primes up to Hadamard's bound |
//! | Small matrices, or many variables | Laplace's expansion, which never forms more than the result needs |
//! | Others, over an integral domain | Bareiss |
//! | Inexact, or with zero divisors | Bird's iteration, which never divides |
//!
//! References: Gentleman and Johnson, Analysis of algorithms, a case study: determinants of matrices with
//! polynomial entries (1976). Bird, A simple division-free algorithm for computing determinants (2011).

use ecart_numbers::{Domain, Integer, Number, PrimeField, primes};
use itertools::Itertools;
use rug::ops::RemRounding;

use super::Matrix;
use super::minors::Expansion;
use crate::monomial::Monomial;
use crate::poly::Poly;
use crate::{Context, Error, Result, Ring};

/// What starting a product of polynomials costs, in products of terms.
const OVERHEAD: f64 = 20.0;

/// Beyond this size the smaller minors no longer fit the memory.
const LARGEST_EXPANSION: usize = 24;

impl Ring {
    pub fn determinant(&self, cx: &Context, matrix: &Matrix) -> Result<Poly> {
        let n = matrix.rows();
        if n != matrix.columns() {
            let columns = matrix.columns();
            return Err(Error::InvalidArgument(format!("a {n} x {columns} matrix has no determinant")));
        }
        let (domain, all) = (self.domain(), Vec::from_iter(0..n));
        if self.prefers_expansion(matrix, n) {
            return Expansion::new(cx, self, matrix).minor(&all, &all);
        }
        let is_constant = matrix.entries().iter().all(Poly::is_constant);
        match domain {
            Domain::Rationals if is_constant => self.rational_determinant(cx, matrix),
            _ if is_constant && domain.is_field() => {
                Ok(self.constant(self.constant_determinant(cx, matrix)?))
            }
            _ if domain.is_domain() && domain.is_exact() => self.determinant_by_bareiss(cx, matrix),
            _ => self.determinant_without_division(cx, matrix),
        }
    }

    /// Whether Laplace's expansion is the best way to all minors of this size, by a count of products of terms.
    pub(super) fn prefers_expansion(&self, matrix: &Matrix, size: usize) -> bool {
        let (rows, columns, entries) = (matrix.rows(), matrix.columns(), matrix.entries());
        if size <= 3 || size > rows.min(columns) {
            return true;
        }
        let degrees = entries.iter().flat_map(Poly::monomials).map(Monomial::degree);
        let (lowest, highest) = degrees.minmax().into_option().unwrap_or_default();
        let dimension =
            self.occurring_variables(entries).len().saturating_sub(usize::from(lowest == highest));
        let length = entries.iter().map(Poly::len).sum::<usize>() as f64 / entries.len() as f64;
        // A minor has at most as many terms as its expansion, and as there are monomials of its degree.
        let terms = |k: usize| {
            let expanded: f64 = (1..=k).map(|i| (i as f64 * length).max(1.0)).product();
            expanded.min(choices((k * highest as usize).saturating_add(dimension), dimension))
        };
        let minors = |k: usize| choices(rows - size + k, k) * choices(columns, k);
        let expansion: f64 =
            (1..=size).map(|k| minors(k) * k as f64 * (OVERHEAD + length * terms(k - 1))).sum();
        let step = |k: usize| if highest == 0 { 1.0 } else { 4.0 * (OVERHEAD + terms(k).powi(2)) };
        let elimination: f64 = (1..size).map(|k| ((size - k) as f64).powi(2) * step(k)).sum();
        let copying = (size as f64).powi(2) * OVERHEAD;
        size <= LARGEST_EXPANSION && expansion < minors(size) * (copying + elimination)
    }

    pub(super) fn determinant_by_bareiss(&self, cx: &Context, matrix: &Matrix) -> Result<Poly> {
        let n = matrix.rows();
        let done = self.triangulate(cx, matrix, n, n)?;
        let last = &done.columns[n - 1][n - 1];
        Ok(if done.is_odd { self.neg(last) } else { last.clone() })
    }

    pub(super) fn determinant_without_division(&self, cx: &Context, matrix: &Matrix) -> Result<Poly> {
        let n = matrix.rows();
        let mut current = matrix.clone();
        for _ in 1..n {
            let upper = Matrix::from_fn(n, n, |i, j| {
                Ok(match i.cmp(&j) {
                    std::cmp::Ordering::Less => self.neg(&current[(i, j)]),
                    std::cmp::Ordering::Equal => self.sum((i + 1..n).map(|k| current[(k, k)].clone())),
                    std::cmp::Ordering::Greater => Poly::zero(),
                })
            })?;
            current = self.mul_matrices(cx, &upper, matrix)?;
        }
        Ok(current[(0, 0)].clone())
    }

    fn rational_determinant(&self, cx: &Context, matrix: &Matrix) -> Result<Poly> {
        let domain = self.domain();
        let (mut rows, mut unit) = (self.constant_rows(matrix)?, Number::ONE);
        let mut bits = 2;
        for row in rows.iter_mut() {
            let content = domain.content(row);
            if content.is_zero() {
                return Ok(Poly::zero());
            }
            *row = row.iter().map(|c| domain.div(c, &content)).collect::<std::result::Result<_, _>>()?;
            unit = domain.mul(&unit, &content);
            let square = row.iter().fold(Number::ZERO, |sum, c| domain.add(&sum, &domain.mul(c, c)));
            bits += domain.size(&square).div_ceil(2);
        }
        let (mut value, mut modulus) = (Integer::new(), Integer::from(1));
        for p in (0..1 << 31).rev().filter(|&p| primes::is_prime(p)) {
            let field = PrimeField::new(p)?;
            let gap = field.sub(modular_determinant(cx, field, &rows)?, field.of_integer(&value));
            value += &modulus * field.mul(gap, field.inv(field.of_integer(&modulus)));
            modulus *= p;
            if u64::from(modulus.significant_bits()) > bits {
                break;
            }
        }
        let half = Integer::from(&modulus >> 1);
        Ok(self.constant(domain.mul(&((value + &half).rem_euc(modulus) - half).into(), &unit)))
    }
}

/// The binomial coefficient, roughly.
fn choices(n: usize, k: usize) -> f64 {
    (0..k).map(|i| (n - i) as f64 / (k - i) as f64).product()
}

fn modular_determinant(cx: &Context, field: PrimeField, rows: &[Vec<Number>]) -> Result<u32> {
    let reduce = |row: &Vec<Number>| row.iter().map(|c| field.of_number(c)).collect();
    let mut rows: Vec<Vec<u32>> = rows.iter().map(reduce).collect::<std::result::Result<_, _>>()?;
    let mut determinant = 1;
    while let Some(k) = rows.len().checked_sub(1) {
        cx.poll()?;
        let Some(i) = rows.iter().rposition(|row| row[k] != 0) else { return Ok(0) };
        let pivot = rows.swap_remove(i);
        determinant = field.mul(determinant, if i == k { pivot[k] } else { field.neg(pivot[k]) });
        let inverse = field.neg(field.inv(pivot[k]));
        for row in rows.iter_mut().filter(|row| row[k] != 0) {
            let factor = u64::from(field.mul(row[k], inverse));
            let pairs = row.iter_mut().zip(&pivot[..k]);
            pairs.for_each(|(a, &b)| *a = field.reduce(u64::from(*a) + factor * u64::from(b)));
        }
    }
    Ok(determinant)
}
