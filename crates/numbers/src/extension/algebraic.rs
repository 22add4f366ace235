//! Simple algebraic extensions of Q and Z/p.
//!
//! Invariant: an element is a polynomial in the generator of lower degree than the minimal polynomial, and is
//! stored as an element of the base field if it is a constant.

use std::sync::Arc;

use super::{Extension, dense};
use crate::domain::Arithmetic;
use crate::limits::NEVER;
use crate::number::Large;
use crate::{Domain, Number, NumberError, ParameterTerm, rationals};

/// Elements are dense, so a product costs the square of the degree.
pub(super) const MAX_DEGREE: usize = 1 << 14;

/// Q or Z/p with a root of an irreducible polynomial.
#[derive(Debug)]
pub struct AlgebraicField {
    base: Domain,
    name: String,
    /// Monic.
    minpoly: Vec<Number>,
    /// The leading coefficient that the user gave.
    leading: Number,
}

impl Domain {
    /// Adjoins to Q or Z/p a root of the polynomial with these terms, which must be irreducible.
    pub fn algebraic(
        characteristic: u32,
        name: String,
        minpoly: &[ParameterTerm],
    ) -> Result<Domain, NumberError> {
        let degree = minpoly.iter().map(|term| term.1[0] as usize).max().unwrap_or(0);
        if !(1..=MAX_DEGREE).contains(&degree) {
            return Err(NumberError::InvalidDomain(format!(
                "the degree of a minimal polynomial must lie between 1 and {MAX_DEGREE}"
            )));
        }
        let mut coefficients = vec![Number::ZERO; degree + 1];
        minpoly.iter().for_each(|(c, e)| coefficients[e[0] as usize] = c.clone());
        let field = AlgebraicField::new(Domain::prime_field(characteristic)?, name, &coefficients)?;
        match &dense::factors(&field.base, &field.minpoly)?[..] {
            [(factor, _), ..] if factor.len() <= degree => Err(NumberError::ReducibleMinimalPolynomial(
                field.format_terms(&dense::terms(factor), field.name.len() == 1),
            )),
            _ => Ok(Domain::Algebraic(Arc::new(field))),
        }
    }
}

impl AlgebraicField {
    /// Takes the caller's word that the polynomial is irreducible.
    pub(super) fn new(base: Domain, name: String, minpoly: &[Number]) -> Result<AlgebraicField, NumberError> {
        let leading = minpoly.last().cloned().unwrap_or_default();
        Ok(AlgebraicField { minpoly: dense::monic(&base, minpoly)?, base, name, leading })
    }

    pub(crate) fn minimal_polynomial(&self) -> &[Number] {
        &self.minpoly
    }

    pub(crate) fn given_minimal_polynomial(&self) -> Number {
        of_coordinates(dense::scale(&self.base, &self.minpoly, &self.leading))
    }

    pub(crate) fn reduced(&self, a: Number) -> Number {
        if coordinates(&a).len() < self.minpoly.len() {
            a
        } else {
            of_coordinates(self.reduce(coordinates(&a).to_vec()))
        }
    }

    /// Over Q, the positive fraction that leaves all coordinates of all the numbers coprime integers.
    pub(crate) fn rational_content(&self, numbers: &[Number]) -> Number {
        rationals::content(numbers.iter().flat_map(coordinates))
    }

    pub(crate) fn content(&self, coefficients: &[Number]) -> Number {
        let leading = &coefficients[0];
        if leading.is_rational() {
            let content = self.rational_content(coefficients);
            return if rationals::is_negative(leading) { self.base.neg(&content) } else { content };
        }
        let Ok(inverse) = self.div(&Number::ONE, leading) else { return Number::ONE };
        let monic: Vec<Number> = coefficients.iter().map(|c| self.mul(c, &inverse)).collect();
        self.mul(leading, &self.rational_content(&monic))
    }

    /// From the coefficients of any number of powers of the generator.
    pub(crate) fn of_polynomial(&self, f: Vec<Number>) -> Number {
        of_coordinates(self.reduce(dense::trim(f)))
    }

    fn reduce(&self, f: Vec<Number>) -> Vec<Number> {
        dense::divide(&self.base, f, &self.minpoly).1
    }

    fn generator_power(&self, exponent: u32) -> Vec<Number> {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(vec![Number::ONE], |power, bit| {
            let mut square = dense::mul(&self.base, &power, &power);
            if exponent >> bit & 1 == 1 {
                square.insert(0, Number::ZERO);
            }
            self.reduce(square)
        })
    }
}

/// The coefficients of the powers of the generator, from the lowest on.
pub(crate) fn coordinates(a: &Number) -> &[Number] {
    match a.as_large() {
        Some(Large::Algebraic(coordinates)) => coordinates,
        _ if a.is_zero() => &[],
        _ => std::slice::from_ref(a),
    }
}

pub(super) fn of_coordinates(mut coordinates: Vec<Number>) -> Number {
    match coordinates.len() {
        0 | 1 => coordinates.pop().unwrap_or_default(),
        _ => Number::large(Large::Algebraic(coordinates)),
    }
}

impl Arithmetic for AlgebraicField {
    fn add(&self, a: &Number, b: &Number) -> Number {
        of_coordinates(self.reduce(dense::add(&self.base, coordinates(a), coordinates(b))))
    }

    fn neg(&self, a: &Number) -> Number {
        of_coordinates(coordinates(a).iter().map(|c| self.base.neg(c)).collect())
    }

    fn mul(&self, a: &Number, b: &Number) -> Number {
        let (base, f, g) = (&self.base, coordinates(a), coordinates(b));
        of_coordinates(match (f, g) {
            ([c], h) | (h, [c]) => dense::scale(base, h, c),
            _ if !f.iter().chain(g).any(rationals::is_fraction) => self.reduce(dense::mul(base, f, g)),
            // Multiplying integers saves a gcd in each step.
            _ => {
                let [u, v] = [f, g].map(|h| rationals::denominator(&rationals::content(h)));
                let product =
                    self.reduce(dense::mul(base, &dense::scale(base, f, &u), &dense::scale(base, g, &v)));
                let denominator = base.mul(&u, &v);
                product.iter().map(|c| rationals::div(c, &denominator)).collect()
            }
        })
    }

    fn div(&self, a: &Number, b: &Number) -> Result<Number, NumberError> {
        match coordinates(&self.reduced(b.clone())) {
            [] => Err(NumberError::DivisionByZero),
            [c] => Ok(self.mul(a, &self.base.inv(c)?)),
            g => {
                Ok(self.mul(a, &of_coordinates(self.base.inverse_modulo(g.to_vec(), &self.minpoly, &NEVER)?)))
            }
        }
    }

    fn size(&self, a: &Number) -> u64 {
        let per_coordinate = if a.is_rational() { 0 } else { 32 };
        coordinates(a).iter().map(|c| self.base.size(c) + per_coordinate).sum()
    }

    fn format(&self, a: &Number, short: bool) -> String {
        self.format_terms(&dense::terms(coordinates(a)), short)
    }
}

impl Extension for AlgebraicField {
    fn base(&self) -> &Domain {
        &self.base
    }

    fn names(&self) -> &[String] {
        std::slice::from_ref(&self.name)
    }

    fn terms(&self, a: &Number) -> Result<Vec<ParameterTerm>, NumberError> {
        Ok(dense::terms(coordinates(a)))
    }

    fn sum(&self, terms: Vec<ParameterTerm>) -> Number {
        let mut sum = vec![Number::ZERO; 2 * self.minpoly.len()];
        for (c, exponents) in terms {
            match sum.get_mut(exponents[0] as usize) {
                Some(place) => *place = self.base.add(place, &c),
                None => {
                    let power = dense::scale(&self.base, &self.generator_power(exponents[0]), &c);
                    sum.iter_mut().zip(&power).for_each(|(place, c)| *place = self.base.add(place, c));
                }
            }
        }
        of_coordinates(self.reduce(dense::trim(sum)))
    }
}

impl PartialEq for AlgebraicField {
    fn eq(&self, other: &AlgebraicField) -> bool {
        (&self.base, &self.name, &self.minpoly) == (&other.base, &other.name, &other.minpoly)
    }
}

impl Eq for AlgebraicField {}
