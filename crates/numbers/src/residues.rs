//! The rings Z and Z/n.
//!
//! Invariant: a residue is stored as the integer in `0..n`.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use rug::Integer;
use rug::ops::{Pow, RemRounding};

use crate::domain::Arithmetic;
use crate::limits::huge;
use crate::number::Repr;
use crate::{Domain, Number, NumberError, rationals};

const MAX_MODULUS_BITS: u64 = 1 << 24;
/// A longer modulus is not tested, and counts as composite.
const MAX_PRIME_BITS: u32 = 1 << 12;

pub(crate) struct Integers;

impl Arithmetic for Integers {
    fn add(&self, a: &Number, b: &Number) -> Number {
        rationals::add(a, b)
    }

    fn neg(&self, a: &Number) -> Number {
        rationals::sub(&Number::ZERO, a)
    }

    fn mul(&self, a: &Number, b: &Number) -> Number {
        rationals::mul(a, b)
    }

    fn div(&self, a: &Number, b: &Number) -> Result<Number, NumberError> {
        let quotient = Some(rationals::div(a, b)).filter(|q| !rationals::is_fraction(q));
        quotient.ok_or_else(|| NumberError::NotDivisible(self.format(a, true), self.format(b, true)))
    }

    fn size(&self, a: &Number) -> u64 {
        rationals::bits(a)
    }

    fn format(&self, a: &Number, _short: bool) -> String {
        rationals::format(a)
    }
}

/// Z/n, where n was given as a power.
#[derive(Debug, PartialEq, Eq)]
pub struct Residues {
    base: Integer,
    exponent: u32,
    modulus: Integer,
    is_prime: bool,
}

impl Domain {
    /// The integers modulo a power above one.
    pub fn residues(base: Integer, exponent: u32) -> Result<Domain, NumberError> {
        if base < 2 || exponent == 0 {
            return Err(NumberError::InvalidDomain("the modulus must be at least 2".into()));
        }
        if u64::from(base.significant_bits()) * u64::from(exponent) > MAX_MODULUS_BITS {
            return Err(NumberError::PowerTooLarge);
        }
        let is_prime =
            exponent == 1 && base.significant_bits() <= MAX_PRIME_BITS && huge::is_probably_prime(&base);
        let modulus = base.clone().pow(exponent);
        Ok(Domain::Residues(Arc::new(Residues { modulus, base, exponent, is_prime })))
    }
}

fn integer(a: &Number) -> Cow<'_, Integer> {
    rationals::as_integer(a).unwrap_or_default()
}

/// The quotient and the remainder, which lies in `0..|b|` or, if centred, above -|b|/2 and up to |b|/2.
pub(crate) fn div_rem(a: &Number, b: &Number, centred: bool) -> (Number, Number) {
    let remainder = match (&a.0, &b.0) {
        _ if b.is_zero() => return (Number::ZERO, a.clone()),
        (&Repr::Small(a), &Repr::Small(b @ 1..)) => {
            let remainder = a.rem_euclid(b);
            Number(Repr::Small(if centred && remainder > b / 2 { remainder - b } else { remainder }))
        }
        _ => {
            let size = integer(b).into_owned().abs();
            let remainder = huge::remainder(&integer(a), &size);
            Number::from(if centred && Integer::from(&remainder * 2) > size {
                remainder - size
            } else {
                remainder
            })
        }
    };
    let quotient = match rationals::sub(a, &remainder) {
        multiple if multiple.as_large().is_none() => rationals::div(&multiple, b),
        multiple => huge::quotient(&integer(&multiple), &integer(b)).into(),
    };
    (quotient, remainder)
}

impl Residues {
    /// The modulus as it was given.
    pub fn base_and_exponent(&self) -> (&Integer, u32) {
        (&self.base, self.exponent)
    }

    pub(crate) fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// Whether the modulus passes the test of Baillie, Pomerance, Selfridge and Wagstaff.
    pub(crate) fn is_prime(&self) -> bool {
        self.is_prime
    }

    pub(crate) fn reduce(&self, n: Integer) -> Number {
        n.rem_euc(&self.modulus).into()
    }

    pub(crate) fn reduce_number(&self, a: Number) -> Number {
        match (&a.0, self.modulus.to_i64()) {
            (Repr::Small(a), Some(modulus)) => Number(Repr::Small(a.rem_euclid(modulus))),
            _ => self.reduce(integer(&a).into_owned()),
        }
    }

    /// Residues modulo a power of two that fits a machine word print with a sign.
    fn is_signed(&self) -> bool {
        self.base == 2 && (2..=64).contains(&self.exponent)
    }

    pub(crate) fn representative(&self, a: &Number) -> Integer {
        let a = integer(a).into_owned();
        if self.is_signed() && Integer::from(&a * 2) > self.modulus { a - &self.modulus } else { a }
    }

    /// A unit u with a = u·gcd(a, n).
    pub(crate) fn unit_part(&self, a: &Number) -> Number {
        let gcd = huge::gcd(&integer(a), &self.modulus);
        let (mut unit, step) = (Integer::from(&*integer(a) / &gcd), Integer::from(&self.modulus / &gcd));
        while huge::gcd(&unit, &self.modulus) != 1 {
            unit += &step;
        }
        unit.into()
    }
}

impl Arithmetic for Residues {
    fn add(&self, a: &Number, b: &Number) -> Number {
        self.reduce_number(rationals::add(a, b))
    }

    fn neg(&self, a: &Number) -> Number {
        self.reduce_number(Integers.neg(a))
    }

    fn mul(&self, a: &Number, b: &Number) -> Number {
        match (a.to_i64(), b.to_i64(), self.modulus.to_i64()) {
            (Some(a), Some(b), Some(n)) => {
                Number(Repr::Small((i128::from(a) * i128::from(b)).rem_euclid(n.into()) as i64))
            }
            _ => self.reduce_number(rationals::mul(a, b)),
        }
    }

    /// The least quotient, if `b` is a zero divisor.
    fn div(&self, a: &Number, b: &Number) -> Result<Number, NumberError> {
        let [gcd, inverse, _] = huge::extended_gcd(&integer(b), &self.modulus);
        if !integer(a).is_divisible(&gcd) {
            return Err(NumberError::ZeroDivisor(self.format(b, true), self.modulus.to_string()));
        }
        Ok((Integer::from(&*integer(a) / &gcd) * inverse).rem_euc(&self.modulus / gcd).into())
    }

    fn format(&self, a: &Number, _short: bool) -> String {
        self.representative(a).to_string()
    }
}

impl fmt::Display for Residues {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.exponent {
            1 => write!(f, "ZZ/({})", self.base),
            exponent if self.is_signed() => write!(f, "ZZ/(2^{exponent})"),
            exponent => write!(f, "ZZ/(bigint({})^{exponent})", self.base),
        }
    }
}
