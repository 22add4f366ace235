//! A monomial of a free module: one exponent for each variable, then the component.
//!
//! Components count from zero, so a polynomial is a vector in the first component and multiplying adds
//! components just as it adds exponents.
//!
//! Testing divisibility is a checkpoint, and so is making a mask for it, so that searches for divisors can be stopped.

use std::borrow::Borrow;
use std::ops::Deref;

use ecart_numbers::limits::checkpoint;
use ref_cast::{RefCastCustom, ref_cast_custom};
use smallvec::SmallVec;

use crate::{Error, Result};

/// The largest exponent. The sum of two still fits 32 bits, so overflow shows in the top bit.
pub const MAX_EXPONENT: u32 = i32::MAX as u32;

/// A borrowed monomial, to [`MonomialBuf`] as `str` is to `String`.
#[derive(Debug, PartialEq, Eq, Hash, RefCastCustom)]
#[repr(transparent)]
pub struct Monomial([u32]);

/// An owned [`Monomial`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MonomialBuf(SmallVec<[u32; 10]>);

impl Monomial {
    #[ref_cast_custom]
    pub(crate) fn of_words(words: &[u32]) -> &Monomial;

    /// The exponents followed by the component.
    #[inline]
    pub(crate) fn words(&self) -> &[u32] {
        &self.0
    }

    #[inline]
    pub fn exponents(&self) -> &[u32] {
        &self.0[..self.0.len() - 1]
    }

    #[inline]
    pub fn component(&self) -> usize {
        self.0[self.0.len() - 1] as usize
    }

    #[inline]
    pub fn degree(&self) -> i64 {
        self.exponents().iter().map(|&e| i64::from(e)).sum()
    }

    /// Saturates at the ends of `i64`. Variables without a weight count zero.
    #[inline]
    pub fn weighted_degree(&self, weights: &[i64]) -> i64 {
        weighted_sum(weights, self.exponents()).clamp(i64::MIN.into(), i64::MAX.into()) as i64
    }

    /// Whether no variable occurs, in whatever component.
    pub fn is_constant(&self) -> bool {
        self.exponents().iter().all(|&e| e == 0)
    }

    /// The variables that occur.
    pub fn support(&self) -> impl Iterator<Item = usize> + '_ {
        self.exponents().iter().enumerate().filter(|&(_, &e)| e > 0).map(|(variable, _)| variable)
    }

    /// The variable of which this is a positive power, if there is one.
    pub fn pure_power_of(&self) -> Option<usize> {
        let mut support = self.support();
        support.next().filter(|_| support.next().is_none())
    }

    /// Monomials of different components never divide each other.
    #[inline]
    pub fn divides(&self, other: &Monomial) -> bool {
        checkpoint();
        self.component() == other.component() && self.exponents().iter().zip(&other.0).all(|(a, b)| a <= b)
    }

    pub fn is_coprime_to(&self, other: &Monomial) -> bool {
        self.exponents().iter().zip(&other.0).all(|(&a, &b)| a == 0 || b == 0)
    }

    /// At most one factor may lie outside the first component.
    pub fn times(&self, other: &Monomial) -> Result<MonomialBuf> {
        let product = self.zip_with(other, |a, b| a + b);
        if product.0.iter().any(|&e| e > MAX_EXPONENT) { Err(Error::ExponentOverflow) } else { Ok(product) }
    }

    /// The quotient by a divisor. One of the first component leaves the component as it is.
    pub fn over(&self, divisor: &Monomial) -> MonomialBuf {
        self.zip_with(divisor, |a, b| a - b)
    }

    pub fn lcm(&self, other: &Monomial) -> MonomialBuf {
        self.zip_with(other, u32::max)
    }

    pub fn gcd(&self, other: &Monomial) -> MonomialBuf {
        self.zip_with(other, u32::min)
    }

    pub fn in_component(&self, component: usize) -> MonomialBuf {
        MonomialBuf::new(self.exponents(), component)
    }

    /// A summary in 64 bits: if `a` divides `b`, every bit of `a` is set in `b`.
    pub(crate) fn divisor_mask(&self) -> u64 {
        checkpoint();
        let exponents = self.exponents();
        let width = (64 / exponents.len().max(1)).clamp(1, 32);
        let bits =
            |(variable, &e): (usize, &u32)| ((1u64 << e.min(width as u32)) - 1) << (variable * width % 64);
        exponents.iter().enumerate().map(bits).fold(0, |mask, bits| mask | bits)
    }

    #[inline]
    fn zip_with(&self, other: &Monomial, f: impl Fn(u32, u32) -> u32) -> MonomialBuf {
        let mut result = self.to_owned();
        result.0.iter_mut().zip(&other.0).for_each(|(a, &b)| *a = f(*a, b));
        result
    }
}

#[inline]
pub(super) fn weighted_sum(weights: &[i64], exponents: &[u32]) -> i128 {
    weights.iter().zip(exponents).map(|(&w, &e)| i128::from(w) * i128::from(e)).sum()
}

impl MonomialBuf {
    /// No exponent may exceed [`MAX_EXPONENT`].
    pub fn new(exponents: &[u32], component: usize) -> MonomialBuf {
        let mut words = SmallVec::with_capacity(exponents.len() + 1);
        words.extend_from_slice(exponents);
        words.push(component as u32);
        MonomialBuf(words)
    }

    pub fn one(variables: usize) -> MonomialBuf {
        MonomialBuf(SmallVec::from_elem(0, variables + 1))
    }

    pub fn power(variables: usize, variable: usize, exponent: u32) -> MonomialBuf {
        let mut power = MonomialBuf::one(variables);
        power.0[variable] = exponent;
        power
    }

    pub fn exponents_mut(&mut self) -> &mut [u32] {
        let variables = self.0.len() - 1;
        &mut self.0[..variables]
    }

    pub fn set_component(&mut self, component: usize) {
        let variables = self.0.len() - 1;
        self.0[variables] = component as u32;
    }
}

impl Deref for MonomialBuf {
    type Target = Monomial;

    #[inline]
    fn deref(&self) -> &Monomial {
        Monomial::of_words(&self.0)
    }
}

impl Borrow<Monomial> for MonomialBuf {
    fn borrow(&self) -> &Monomial {
        self
    }
}

impl ToOwned for Monomial {
    type Owned = MonomialBuf;

    #[inline]
    fn to_owned(&self) -> MonomialBuf {
        MonomialBuf(SmallVec::from_slice(&self.0))
    }
}
