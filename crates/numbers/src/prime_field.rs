//! Z/p for a prime below 2^31, on raw residues in `0..p`.

use rug::{Integer, Rational};

use crate::number::{Large, Number, Repr};
use crate::{NumberError, primes, rationals};

/// The field with p elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PrimeField {
    p: u32,
    /// floor((2^64 - 1) / p), which turns division into multiplication (Barrett).
    reciprocal: u64,
}

impl PrimeField {
    pub fn new(p: u32) -> Result<PrimeField, NumberError> {
        if p >= 1 << 31 || !primes::is_prime(p) {
            return Err(NumberError::NotAPrime(p.into()));
        }
        Ok(PrimeField { p, reciprocal: u64::MAX / u64::from(p) })
    }

    #[inline]
    pub fn p(self) -> u32 {
        self.p
    }

    #[inline]
    pub fn reduce(self, a: u64) -> u32 {
        let quotient = ((u128::from(a) * u128::from(self.reciprocal)) >> 64) as u64;
        self.fold((a - quotient * u64::from(self.p)) as u32)
    }

    /// Brings a value below 2p below p.
    #[inline]
    fn fold(self, a: u32) -> u32 {
        a.min(a.wrapping_sub(self.p))
    }

    #[inline]
    pub fn add(self, a: u32, b: u32) -> u32 {
        self.fold(a + b)
    }

    #[inline]
    pub fn sub(self, a: u32, b: u32) -> u32 {
        self.fold(a + self.p - b)
    }

    #[inline]
    pub fn neg(self, a: u32) -> u32 {
        self.sub(0, a)
    }

    #[inline]
    pub fn mul(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    /// The inverse of a non-zero residue, by Euclid's algorithm. Zero gives zero.
    pub fn inv(self, a: u32) -> u32 {
        let (mut r, mut next_r) = (self.p, a);
        let (mut s, mut next_s) = (0i64, 1i64);
        while next_r != 0 {
            (s, next_s) = (next_s, s - i64::from(r / next_r) * next_s);
            (r, next_r) = (next_r, r % next_r);
        }
        self.of_i64(s)
    }

    pub fn pow(self, mut base: u32, mut exponent: u64) -> u32 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// The representative of least absolute value, which is the one that users see.
    pub fn symmetric(self, a: u32) -> i64 {
        if a > self.p / 2 { i64::from(a) - i64::from(self.p) } else { a.into() }
    }

    #[inline]
    pub fn of_i64(self, n: i64) -> u32 {
        let magnitude = self.reduce(n.unsigned_abs());
        if n < 0 { self.neg(magnitude) } else { magnitude }
    }

    pub fn of_integer(self, n: &Integer) -> u32 {
        n.mod_u(self.p)
    }

    pub fn of_rational(self, q: &Rational) -> Result<u32, NumberError> {
        match self.of_integer(q.denom()) {
            0 => Err(NumberError::DenominatorVanishes(self.p)),
            denominator => Ok(self.mul(self.of_integer(q.numer()), self.inv(denominator))),
        }
    }

    /// The residue of an element of Q.
    pub fn of_number(self, a: &Number) -> Result<u32, NumberError> {
        match &a.0 {
            Repr::Small(n) => Ok(self.of_i64(*n)),
            Repr::Large(large) => match &**large {
                Large::Integer(n) => Ok(self.of_integer(n)),
                _ => self.of_rational(&rationals::as_rational(a)),
            },
        }
    }
}
