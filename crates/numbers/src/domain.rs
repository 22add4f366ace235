//! The coefficient domains, behind one set of operations.

use rug::{Integer, Rational};

use crate::number::{Number, Repr};
use crate::{NumberError, PrimeField, rationals};

/// GMP aborts the process when a number outgrows its limits, so powers stop well before them.
const MAX_POWER_BITS: u64 = 1 << 31;

/// A commutative ring of coefficients. Cloning takes constant time.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Domain {
    Rationals,
    Prime(PrimeField),
}

impl Domain {
    /// Q for 0, and Z/p for a prime.
    pub fn prime_field(characteristic: u32) -> Result<Domain, NumberError> {
        match characteristic {
            0 => Ok(Domain::Rationals),
            p => PrimeField::new(p).map(Domain::Prime),
        }
    }

    pub fn characteristic(&self) -> u32 {
        match self {
            Domain::Rationals => 0,
            Domain::Prime(field) => field.p(),
        }
    }

    pub fn of_i64(&self, n: i64) -> Number {
        match self {
            Domain::Rationals => Number(Repr::Small(n)),
            Domain::Prime(field) => Number::from_residue(field.of_i64(n)),
        }
    }

    pub fn of_integer(&self, n: &Integer) -> Number {
        match self {
            Domain::Rationals => n.clone().into(),
            Domain::Prime(field) => Number::from_residue(field.of_integer(n)),
        }
    }

    pub fn of_rational(&self, q: &Rational) -> Result<Number, NumberError> {
        match self {
            Domain::Rationals => Ok(q.clone().into()),
            Domain::Prime(field) => field.of_rational(q).map(Number::from_residue),
        }
    }

    /// The value as a fraction if it lies in the prime field. Residues give their symmetric representative.
    pub fn to_rational(&self, a: &Number) -> Option<Rational> {
        match self {
            Domain::Rationals => Some(rationals::as_rational(a).into_owned()),
            Domain::Prime(field) => Some(field.symmetric(a.residue()).into()),
        }
    }

    /// The natural image here of an element of another domain.
    pub fn map_from(&self, source: &Domain, a: &Number) -> Result<Number, NumberError> {
        match (source, self) {
            _ if source == self => Ok(a.clone()),
            (Domain::Prime(field), _) => Ok(self.of_i64(field.symmetric(a.residue()))),
            (Domain::Rationals, _) => self.of_rational(&rationals::as_rational(a)),
        }
    }

    #[inline]
    pub fn add(&self, a: &Number, b: &Number) -> Number {
        match self {
            Domain::Rationals => rationals::add(a, b),
            Domain::Prime(field) => Number::from_residue(field.add(a.residue(), b.residue())),
        }
    }

    #[inline]
    pub fn sub(&self, a: &Number, b: &Number) -> Number {
        match self {
            Domain::Rationals => rationals::sub(a, b),
            Domain::Prime(field) => Number::from_residue(field.sub(a.residue(), b.residue())),
        }
    }

    #[inline]
    pub fn mul(&self, a: &Number, b: &Number) -> Number {
        match self {
            Domain::Rationals => rationals::mul(a, b),
            Domain::Prime(field) => Number::from_residue(field.mul(a.residue(), b.residue())),
        }
    }

    #[inline]
    pub fn neg(&self, a: &Number) -> Number {
        self.sub(&Number::ZERO, a)
    }

    pub fn div(&self, a: &Number, b: &Number) -> Result<Number, NumberError> {
        match self {
            _ if b.is_zero() => Err(NumberError::DivisionByZero),
            _ if b.is_one() => Ok(a.clone()),
            Domain::Rationals => Ok(rationals::div(a, b)),
            Domain::Prime(field) => Ok(Number::from_residue(field.mul(a.residue(), field.inv(b.residue())))),
        }
    }

    pub fn inv(&self, a: &Number) -> Result<Number, NumberError> {
        self.div(&Number::ONE, a)
    }

    pub fn pow(&self, a: &Number, exponent: i64) -> Result<Number, NumberError> {
        let base = if exponent < 0 { self.inv(a)? } else { a.clone() };
        let exponent = exponent.unsigned_abs();
        if self.size(&base).saturating_sub(1).saturating_mul(exponent) > MAX_POWER_BITS {
            return Err(NumberError::PowerTooLarge);
        }
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        Ok(bits.fold(Number::ONE, |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, &base) } else { square }
        }))
    }

    /// The unit to divide these coefficients by, the leading one first, to get their plainest multiple:
    /// coprime integers that start with a positive one over Q, and a leading one over a finite field.
    pub fn content(&self, coefficients: &[Number]) -> Number {
        let Some(leading) = coefficients.first() else { return Number::ONE };
        match self {
            Domain::Rationals if rationals::is_negative(leading) => {
                self.neg(&rationals::content(coefficients))
            }
            Domain::Rationals => rationals::content(coefficients),
            Domain::Prime(_) => leading.clone(),
        }
    }

    /// Small `u` and `v` with u·a = v·b and u a unit, for a non-zero `b`: what cancels a term without fractions.
    pub fn cofactors(&self, a: &Number, b: &Number) -> Result<(Number, Number), NumberError> {
        let quotient = self.div(a, b)?;
        Ok(match self {
            Domain::Rationals if rationals::as_integer(&quotient).is_none() => {
                let (numerator, denominator) =
                    rationals::as_rational(&quotient).into_owned().into_numer_denom();
                (denominator.into(), numerator.into())
            }
            _ => (Number::ONE, quotient),
        })
    }

    /// Roughly the bits that the number takes, or 1 where all numbers cost the same.
    pub fn size(&self, a: &Number) -> u64 {
        match self {
            Domain::Rationals => rationals::bits(a),
            Domain::Prime(_) => 1,
        }
    }

    /// The number as users see it.
    pub fn format(&self, a: &Number) -> String {
        match self {
            Domain::Rationals => rationals::as_rational(a).to_string(),
            Domain::Prime(field) => field.symmetric(a.residue()).to_string(),
        }
    }
}
