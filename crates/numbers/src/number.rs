//! The one type that holds an element of any domain.
//!
//! Invariant: each element has one representation, so `==` is equality in the domain, and zero and one look
//! the same in every domain.

use std::sync::Arc;

use rug::complex::OrdComplex;
use rug::{Integer, Rational};

use crate::extension::Fraction;

/// An element of some [`Domain`](crate::Domain). Cloning takes constant time.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Number(pub(crate) Repr);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Repr {
    /// An integer that fits, or a residue in `0..p`.
    Small(i64),
    Large(Arc<Large>),
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) enum Large {
    /// Outside the range of `i64`.
    Integer(Integer),
    /// With a denominator above one.
    Fraction(Rational),
    /// The coefficients of at least two powers of a generator, from the lowest on.
    Algebraic(Vec<Number>),
    /// Not a constant.
    Function(Box<Fraction>),
    Float(Box<OrdComplex>),
}

impl Number {
    pub const ZERO: Number = Number(Repr::Small(0));
    pub const ONE: Number = Number(Repr::Small(1));

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Repr::Small(1))
    }

    /// The element of a prime field with this residue, which must lie in `0..p`.
    #[inline]
    pub fn from_residue(residue: u32) -> Number {
        Number(Repr::Small(residue.into()))
    }

    /// The residue in `0..p` of an element of a prime field.
    #[inline]
    pub fn residue(&self) -> u32 {
        match self.0 {
            Repr::Small(residue) => residue as u32,
            Repr::Large(_) => unreachable!("elements of prime fields are small"),
        }
    }

    /// Whether this is stored as a fraction, an integer or a residue.
    pub(crate) fn is_rational(&self) -> bool {
        matches!(self.as_large(), None | Some(Large::Integer(_) | Large::Fraction(_)))
    }

    #[inline]
    pub(crate) fn as_large(&self) -> Option<&Large> {
        if let Repr::Large(large) = &self.0 { Some(large) } else { None }
    }

    /// The value of an element of Q or Z, if it is an integer that fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        if let Repr::Small(n) = self.0 { Some(n) } else { None }
    }

    pub(crate) fn large(value: Large) -> Number {
        crate::limits::checkpoint();
        Number(Repr::Large(Arc::new(value)))
    }
}

impl Default for Number {
    fn default() -> Number {
        Number::ZERO
    }
}

/// An integer as an element of Q.
impl From<Integer> for Number {
    fn from(n: Integer) -> Number {
        n.to_i64().map_or_else(|| Number::large(Large::Integer(n)), |small| Number(Repr::Small(small)))
    }
}

/// A fraction as an element of Q.
impl From<Rational> for Number {
    fn from(q: Rational) -> Number {
        if *q.denom() == 1 { q.into_numer_denom().0.into() } else { Number::large(Large::Fraction(q)) }
    }
}
