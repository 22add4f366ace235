//! Polynomials in one variable over a field, as their coefficients from the lowest on.
//!
//! Invariant: the last coefficient is not zero.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::flint::{Polynomial, Polynomials, Splitting};
use crate::limits::NEVER;
use crate::{Domain, Number, NumberError, ParameterTerm, rationals};

/// From this length on Euclid's algorithm over Q suffers from the growth of its fractions.
const MODULAR_LENGTH: usize = 4;

pub(super) fn trim(mut f: Vec<Number>) -> Vec<Number> {
    while f.pop_if(|c| c.is_zero()).is_some() {}
    f
}

pub(super) fn terms(f: &[Number]) -> Vec<ParameterTerm> {
    f.iter()
        .enumerate()
        .rev()
        .filter(|term| !term.1.is_zero())
        .map(|(e, c)| (c.clone(), vec![e as u32]))
        .collect()
}

pub(super) fn add(base: &Domain, f: &[Number], g: &[Number]) -> Vec<Number> {
    let (long, short) = if f.len() >= g.len() { (f, g) } else { (g, f) };
    let sums = short.iter().zip(long).map(|(a, b)| base.add(a, b));
    trim(sums.chain(long[short.len()..].iter().cloned()).collect())
}

pub(super) fn scale(base: &Domain, f: &[Number], factor: &Number) -> Vec<Number> {
    trim(f.iter().map(|c| base.mul(c, factor)).collect())
}

pub(super) fn mul(base: &Domain, f: &[Number], g: &[Number]) -> Vec<Number> {
    let mut product = vec![Number::ZERO; f.len() + g.len()];
    for (i, a) in f.iter().enumerate().filter(|term| !term.1.is_zero()) {
        product[i..].iter_mut().zip(g).for_each(|(sum, b)| *sum = base.add(sum, &base.mul(a, b)));
    }
    trim(product)
}

/// The quotient and the remainder by a monic divisor.
pub(super) fn divide(base: &Domain, mut f: Vec<Number>, divisor: &[Number]) -> (Vec<Number>, Vec<Number>) {
    let degree = divisor.len() - 1;
    for top in (degree..f.len()).rev() {
        let (lower, upper) = f.split_at_mut(top);
        for (c, d) in lower[top - degree..].iter_mut().zip(divisor).filter(|pair| !pair.1.is_zero()) {
            *c = base.sub(c, &base.mul(&upper[0], d));
        }
    }
    let quotient = f.split_off(degree.min(f.len()));
    (quotient, trim(f))
}

pub(super) fn monic(base: &Domain, f: &[Number]) -> Result<Vec<Number>, NumberError> {
    Ok(scale(base, f, &base.inv(f.last().unwrap_or(&Number::ZERO))?))
}

impl Domain {
    /// For coprime polynomials in one variable, by their coefficients from the lowest on: the inverse of least
    /// degree of the first modulo the second.
    pub fn inverse_modulo(
        &self,
        f: Vec<Number>,
        modulus: &[Number],
        stop: &AtomicBool,
    ) -> Result<Vec<Number>, NumberError> {
        let modulus = monic(self, modulus)?;
        let f = divide(self, f, &modulus).1;
        if *self == Domain::Rationals && f.len() >= MODULAR_LENGTH {
            let ring = Polynomials::new(0, 1, false);
            let [s, constant] = to_flint(&ring, self, &f).bezout(&to_flint(&ring, self, &modulus), stop)?;
            let factor = self.inv(&self.mul(&constant.coefficient(0), &rationals::content(&f)))?;
            return Ok(scale(self, &of_flint(&s)?, &factor));
        }
        let ((mut r, mut s), (mut next_r, mut next_s)) = ((modulus, Vec::new()), (f, vec![Number::ONE]));
        while let Some(leading) = next_r.last() {
            if stop.load(Ordering::Relaxed) {
                return Err(NumberError::Interrupted);
            }
            let unit = self.inv(leading)?;
            let (divisor, cofactor) = (scale(self, &next_r, &unit), scale(self, &next_s, &unit));
            let (quotient, remainder) = divide(self, r, &divisor);
            next_s = add(self, &s, &scale(self, &mul(self, &quotient, &cofactor), &self.of_i64(-1)));
            (r, s, next_r) = (divisor, cofactor, remainder);
        }
        Ok(s)
    }
}

/// The monic irreducible factors, with their multiplicities.
pub(super) fn factors(base: &Domain, f: &[Number]) -> Result<Vec<(Vec<Number>, u32)>, NumberError> {
    let ring = Polynomials::new(base.characteristic(), 1, false);
    let factors = to_flint(&ring, base, f).factors(Splitting::Irreducible, None, &NEVER)?;
    factors.iter().map(|(factor, e)| Ok((monic(base, &of_flint(factor)?)?, *e))).collect()
}

/// Over Q, the primitive part.
fn to_flint(ring: &Polynomials, base: &Domain, f: &[Number]) -> Polynomial {
    match base {
        Domain::Rationals => {
            ring.sum(terms(&scale(base, f, &rationals::div(&Number::ONE, &rationals::content(f)))))
        }
        _ => ring.sum(terms(f)),
    }
}

fn of_flint(f: &Polynomial) -> Result<Vec<Number>, NumberError> {
    let mut coefficients = Vec::new();
    f.for_each_term(|c, exponents| {
        coefficients.resize(coefficients.len().max(exponents[0] as usize + 1), Number::ZERO);
        coefficients[exponents[0] as usize] = c;
    })?;
    Ok(coefficients)
}
