//! The coefficients of binomials, which are only ever multiplied and compared.
//!
//! So over Q they stay products of the given ones, and are kept as exponents over a base of coprime integers. That
//! form is unique, and costs the same however large the number is. Binomials that contradict each other pass through
//! numbers of millions of bits on the way to a small basis.
//!
//! Invariant: with a base, `number` is 0, 1 or -1.

use itertools::Itertools;

use crate::{Domain, Integer, Number, NumberError, Result};

/// A longer base would cost each step more than the numbers are likely to.
const LONGEST_BASE: usize = 64;

/// `number` times the powers of the base.
#[derive(Clone, PartialEq)]
pub(super) struct Coefficient {
    number: Number,
    exponents: Vec<i64>,
}

impl Coefficient {
    #[inline]
    pub(super) fn is_zero(&self) -> bool {
        self.number.is_zero()
    }

    pub(super) fn set_to_zero(&mut self) {
        self.number = Number::ZERO;
    }

    pub(super) fn set_to_one(&mut self) {
        self.number = Number::ONE;
        self.exponents.fill(0);
    }
}

/// Zero and the group that some numbers generate with -1.
pub(super) struct Coefficients<'a> {
    domain: &'a Domain,
    base: Vec<Integer>,
}

impl<'a> Coefficients<'a> {
    pub(super) fn new<'n>(domain: &'a Domain, numbers: impl Iterator<Item = &'n Number>) -> Coefficients<'a> {
        let rationals = numbers.filter(|_| matches!(domain, Domain::Rationals)).unique();
        let parts = rationals
            .filter_map(|c| domain.to_rational(c))
            .flat_map(|q| <[_; 2]>::from(q.abs().into_numer_denom()));
        Coefficients { domain, base: coprime_base(parts.collect()).unwrap_or_default() }
    }

    pub(super) fn one(&self) -> Coefficient {
        Coefficient { number: Number::ONE, exponents: vec![0; self.base.len()] }
    }

    /// The number must be one of the given ones, up to its sign.
    pub(super) fn encode(&self, number: Number) -> Coefficient {
        let rational = (!self.base.is_empty()).then(|| self.domain.to_rational(&number)).flatten();
        let Some(q) = rational else { return Coefficient { number, exponents: Vec::new() } };
        let multiplicity = |n: &Integer, b: &Integer| i64::from(n.clone().remove_factor(b).1);
        let exponents = self.base.iter().map(|b| multiplicity(q.numer(), b) - multiplicity(q.denom(), b));
        Coefficient { number: self.domain.of_i64(q.cmp0() as i64), exponents: exponents.collect() }
    }

    pub(super) fn decode(&self, c: &Coefficient) -> Result<Number> {
        let mut powers = self.base.iter().zip(&c.exponents).filter(|(_, e)| **e != 0 && !c.is_zero());
        powers.try_fold(c.number.clone(), |product, (b, &e)| {
            Ok(self.domain.mul(&product, &self.domain.pow(&self.domain.of_integer(b), e)?))
        })
    }

    /// Multiplies by a power of a factor that is not zero.
    #[inline]
    pub(super) fn multiply(&self, c: &mut Coefficient, factor: &Coefficient, power: i64) -> Result<()> {
        if !factor.number.is_one() {
            let number = if power == 1 { &factor.number } else { &self.domain.pow(&factor.number, power)? };
            c.number = self.domain.mul(&c.number, number);
        }
        for (e, d) in c.exponents.iter_mut().zip(&factor.exponents) {
            *e = d.checked_mul(power).and_then(|d| e.checked_add(d)).ok_or(NumberError::PowerTooLarge)?;
        }
        Ok(())
    }
}

/// Pairwise coprime integers above one, of whose powers all the positive integers given are products. None if there
/// are too many.
fn coprime_base(mut waiting: Vec<Integer>) -> Option<Vec<Integer>> {
    let mut base: Vec<Integer> = Vec::new();
    while let Some(n) = waiting.pop() {
        let n = base.iter().fold(n, |n, b| n.remove_factor(b).0);
        let mut divisors = base.iter().map(|b| Integer::from(b.gcd_ref(&n))).enumerate();
        match divisors.find(|(_, common)| *common > 1) {
            Some((i, common)) => {
                waiting.extend([base.swap_remove(i), n].map(|m| m.remove_factor(&common).0));
                waiting.push(common);
            }
            None if n == 1 => {}
            None if base.len() == LONGEST_BASE => return None,
            None => base.push(n),
        }
    }
    Some(base)
}
