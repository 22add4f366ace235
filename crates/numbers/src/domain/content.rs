//! Computing without fractions: contents, cofactors, numerators and denominators.

use super::Domain;
use crate::limits::huge;
use crate::number::Number;
use crate::{NumberError, rationals, residues};

impl Domain {
    /// The unit to divide these coefficients by, the leading one first, to get their plainest multiple:
    /// coprime integers that start with a positive one over Q, and a leading one over a finite field.
    ///
    /// Over a number field the first becomes an integer too, over a function field all become coprime
    /// polynomials, and over Z/n the first becomes a divisor of n.
    pub fn content(&self, coefficients: &[Number]) -> Number {
        let Some(leading) = coefficients.first() else { return Number::ONE };
        match self {
            Domain::Rationals if rationals::is_negative(leading) => {
                self.neg(&rationals::content(coefficients))
            }
            Domain::Rationals => rationals::content(coefficients),
            Domain::Integers => self.of_i64(if rationals::is_negative(leading) { -1 } else { 1 }),
            Domain::Residues(ring) => ring.unit_part(leading),
            Domain::Algebraic(field) if self.characteristic() == 0 => field.content(coefficients),
            Domain::Functions(field) => field.content(coefficients),
            _ => leading.clone(),
        }
    }

    /// Small `u` and `v` with u·a = v·b and u a unit, for a non-zero `b`: what cancels a term without fractions.
    pub fn cofactors(&self, a: &Number, b: &Number) -> Result<(Number, Number), NumberError> {
        if matches!(self, Domain::Rationals) && !b.is_zero() {
            return Ok(rationals::cofactors(a, b));
        }
        let quotient = self.div(a, b)?;
        Ok(match self {
            Domain::Functions(_) => (self.denominator(&quotient), self.numerator(&quotient)),
            Domain::Algebraic(field) if self.characteristic() == 0 => {
                let denominator =
                    rationals::denominator(&field.rational_content(std::slice::from_ref(&quotient)));
                let numerator = self.mul(&quotient, &denominator);
                (denominator, numerator)
            }
            _ => (Number::ONE, quotient),
        })
    }

    /// Only Q and function fields have fractions: elsewhere this is the number itself.
    pub fn numerator(&self, a: &Number) -> Number {
        match self {
            Domain::Rationals => rationals::numerator(a),
            Domain::Functions(field) => field.numerator(a),
            _ => a.clone(),
        }
    }

    pub fn denominator(&self, a: &Number) -> Number {
        match self {
            Domain::Rationals => rationals::denominator(a),
            Domain::Functions(field) => field.denominator(a),
            _ => Number::ONE,
        }
    }

    /// The least common multiple of the denominators. In a number field those of all rational coordinates count.
    pub fn common_denominator(&self, numbers: &[Number]) -> Number {
        match self {
            Domain::Algebraic(field) if self.characteristic() == 0 => {
                rationals::denominator(&field.rational_content(numbers))
            }
            _ => numbers.iter().fold(Number::ONE, |common, a| match self.denominator(a) {
                denominator if denominator.is_one() || denominator == common => common,
                _ => self.mul(&common, &self.denominator(&self.mul(&common, a))),
            }),
        }
    }

    /// Euclid's division by a non-zero `b`. The remainder is the least in absolute value over Z, the least
    /// representative over Z/n, and zero over a field.
    pub fn div_rem(&self, a: &Number, b: &Number) -> (Number, Number) {
        if self.is_field() {
            return self
                .div(a, b)
                .map_or_else(|_| (Number::ZERO, a.clone()), |quotient| (quotient, Number::ZERO));
        }
        residues::div_rem(a, b, *self == Domain::Integers)
    }

    /// The quotient, which over Z is rounded towards zero.
    pub fn quotient(&self, a: &Number, b: &Number) -> Result<Number, NumberError> {
        match self {
            Domain::Integers => {
                Ok(rationals::as_rational(&Domain::Rationals.div(a, b)?).into_owned().trunc().into())
            }
            _ => self.div(a, b),
        }
    }

    /// For integers, s and t such that s·a + t·b is their gcd.
    pub fn bezout(&self, a: &Number, b: &Number) -> [Number; 2] {
        let [a, b] = [a, b].map(|n| rationals::as_integer(n).unwrap_or_default());
        let [_, s, t] = huge::extended_gcd(&a, &b);
        [s, t].map(|n| self.of_integer(&n))
    }

    /// The gcd of integers, of residues with their modulus, and of polynomials in the parameters. Other non-zero
    /// elements of a field have the gcd one.
    pub fn gcd(&self, a: &Number, b: &Number) -> Number {
        let integers =
            || rationals::as_integer(a).zip(rationals::as_integer(b)).map(|(a, b)| huge::gcd(&a, &b));
        match self {
            _ if a.is_zero() && b.is_zero() => Number::ZERO,
            Domain::Residues(ring) => integers().unwrap_or_default().gcd(ring.modulus()).into(),
            Domain::Functions(field) => field.gcd(&field.numerator(a), &field.numerator(b)),
            Domain::Rationals | Domain::Integers | Domain::Algebraic(_)
                if self.characteristic() == 0 && a.is_rational() && b.is_rational() =>
            {
                integers().map_or(Number::ONE, Number::from)
            }
            _ => Number::ONE,
        }
    }
}
