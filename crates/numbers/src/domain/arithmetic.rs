//! The ring operations. Those of Q and Z/p are inlined; the other domains are reached through a table.

use std::cmp::Ordering;

use super::Domain;
use crate::limits::huge::MAX_BITS;
use crate::number::Number;
use crate::residues::Integers;
use crate::{NumberError, rationals};

/// What a domain other than Q and Z/p must provide.
pub(crate) trait Arithmetic {
    fn add(&self, a: &Number, b: &Number) -> Number;

    fn neg(&self, a: &Number) -> Number;

    fn mul(&self, a: &Number, b: &Number) -> Number;

    /// The divisor is not zero.
    fn div(&self, a: &Number, b: &Number) -> Result<Number, NumberError>;

    fn size(&self, _a: &Number) -> u64 {
        1
    }

    fn format(&self, a: &Number, short: bool) -> String;
}

impl Domain {
    pub(super) fn general(&self) -> &dyn Arithmetic {
        match self {
            Domain::Rationals | Domain::Prime(_) => unreachable!("prime fields have their own paths"),
            Domain::Integers => &Integers,
            Domain::Residues(ring) => &**ring,
            Domain::Galois(field) => &**field,
            Domain::Algebraic(field) => &**field,
            Domain::Functions(field) => &**field,
            Domain::Floats(field) => &**field,
        }
    }

    #[inline]
    pub fn add(&self, a: &Number, b: &Number) -> Number {
        match self {
            Domain::Rationals => rationals::add(a, b),
            Domain::Prime(field) => Number::from_residue(field.add(a.residue(), b.residue())),
            _ => self.general_add(a, b),
        }
    }

    #[inline]
    pub fn sub(&self, a: &Number, b: &Number) -> Number {
        match self {
            Domain::Rationals => rationals::sub(a, b),
            Domain::Prime(field) => Number::from_residue(field.sub(a.residue(), b.residue())),
            _ => self.general_sub(a, b),
        }
    }

    #[inline]
    pub fn mul(&self, a: &Number, b: &Number) -> Number {
        match self {
            Domain::Rationals => rationals::mul(a, b),
            Domain::Prime(field) => Number::from_residue(field.mul(a.residue(), b.residue())),
            _ => self.general_mul(a, b),
        }
    }

    #[inline]
    pub fn neg(&self, a: &Number) -> Number {
        self.sub(&Number::ZERO, a)
    }

    #[inline(never)]
    fn general_add(&self, a: &Number, b: &Number) -> Number {
        match (a.is_zero(), b.is_zero()) {
            (true, _) => b.clone(),
            (_, true) => a.clone(),
            _ => self.general().add(a, b),
        }
    }

    #[inline(never)]
    fn general_sub(&self, a: &Number, b: &Number) -> Number {
        self.general_add(a, &self.general().neg(b))
    }

    #[inline(never)]
    fn general_mul(&self, a: &Number, b: &Number) -> Number {
        match (a.is_zero() || b.is_one(), b.is_zero() || a.is_one()) {
            (true, _) => a.clone(),
            (_, true) => b.clone(),
            _ => self.general().mul(a, b),
        }
    }

    /// Over Z and Z/n it is an error if `a` is no multiple of `b`.
    pub fn div(&self, a: &Number, b: &Number) -> Result<Number, NumberError> {
        match self {
            _ if b.is_zero() => Err(NumberError::DivisionByZero),
            _ if b.is_one() || a.is_zero() => Ok(a.clone()),
            Domain::Rationals => Ok(rationals::div(a, b)),
            Domain::Prime(field) => Ok(Number::from_residue(field.mul(a.residue(), field.inv(b.residue())))),
            _ if a == b => Ok(Number::ONE),
            _ => self.general().div(a, b),
        }
    }

    pub fn inv(&self, a: &Number) -> Result<Number, NumberError> {
        self.div(&Number::ONE, a)
    }

    pub fn pow(&self, a: &Number, exponent: i64) -> Result<Number, NumberError> {
        let base = if exponent < 0 { self.inv(a)? } else { a.clone() };
        let exponent = exponent.unsigned_abs();
        let fits = match self {
            Domain::Functions(field) if !field.can_raise(&base, exponent) => false,
            // Only squaring shows whether an algebraic number grows: it may be a root of unity.
            Domain::Algebraic(_) | Domain::Functions(_) => true,
            _ => self.size(&base).saturating_sub(1).saturating_mul(exponent) <= MAX_BITS,
        };
        if !fits {
            return Err(NumberError::PowerTooLarge);
        }
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(Number::ONE, |power, bit| {
            let square = self.mul(&power, &power);
            let size = self.size(&square);
            match self {
                Domain::Floats(field) if !field.is_in_range(&square) => Err(NumberError::PowerTooLarge),
                _ if size > 1 << 16 && size.saturating_mul(1 << bit) > 2 * MAX_BITS => {
                    Err(NumberError::PowerTooLarge)
                }
                _ if exponent >> bit & 1 == 1 => Ok(self.mul(&square, &base)),
                _ => Ok(square),
            }
        })
    }

    /// Roughly the bits that the number takes, or 1 where all numbers cost the same.
    pub fn size(&self, a: &Number) -> u64 {
        match self {
            Domain::Rationals => rationals::bits(a),
            Domain::Prime(_) => 1,
            _ => self.general().size(a),
        }
    }

    /// The order of the real line where there is one. Residues compare as they are stored, from 0 up, complex
    /// numbers by their absolute values, and others by the leading coefficient of their difference.
    pub fn compare(&self, a: &Number, b: &Number) -> Ordering {
        match self {
            Domain::Floats(field) => field.compare(a, b),
            Domain::Algebraic(_) | Domain::Functions(_) if !(a.is_rational() && b.is_rational()) => {
                let terms = self.terms(&self.numerator(&self.sub(a, b))).unwrap_or_default();
                let leading = terms.first().and_then(|term| self.base().to_rational(&term.0));
                leading.map_or(Ordering::Equal, |leading| leading.cmp0())
            }
            _ if let (Some(a), Some(b)) = (a.to_i64(), b.to_i64()) => a.cmp(&b),
            _ => rationals::as_rational(a).cmp(&rationals::as_rational(b)),
        }
    }
}
