//! Arithmetic on integers and fractions that may be so long that one call into GMP takes seconds.
//!
//! Such a call runs under a guard, and unwinds when it is stopped. A shorter one is a checkpoint, since many of
//! them take as long.

use std::mem::ManuallyDrop;

use gmp_mpfr_sys::gmp;
use rug::integer::IsPrime;
use rug::ops::{DivRounding, Pow, RemRounding};
use rug::{Assign, Integer, Rational};

use super::guard;
use super::stop::{NEVER, abandon, checkpoint, is_watching};
use crate::NumberError;

/// GMP aborts the process when a number outgrows its limits, so results stop well before them.
pub const MAX_BITS: u64 = 1 << 31;

/// From these numbers of limbs on, an operation takes a hundredth of a second or so.
const LONG_PRODUCT: usize = 1 << 16;
const LONG_GCD: usize = 1 << 13;
const LONG_MODULAR_POWER: usize = 1 << 5;

#[inline]
fn limbs(n: &Integer) -> usize {
    n.as_limbs().len()
}

#[inline]
fn limbs_of_fraction(q: &Rational) -> usize {
    limbs(q.numer()) + limbs(q.denom())
}

/// What `fill` writes into a blank value. It must only call GMP, and hold nothing that needs dropping.
#[inline]
fn compute<T: Default>(is_long: bool, mut fill: impl FnMut(&mut T)) -> T {
    checkpoint();
    let mut result = ManuallyDrop::new(T::default());
    if !is_long || !is_watching() {
        fill(&mut result);
    // SAFETY: each `fill` in this file is one call into GMP, and after a failure the result is not dropped.
    } else if let Err(reason) = unsafe { guard::run(true, &NEVER, || fill(&mut result)) } {
        abandon(reason);
    }
    ManuallyDrop::into_inner(result)
}

/// Whether operands of so many limbs make a long call. Unwinds if their product could not be stored.
#[inline]
fn is_long(limbs: usize, threshold: usize) -> bool {
    if limbs >= threshold && limbs as u64 > MAX_BITS / 64 + 4 && is_watching() {
        abandon(NumberError::NumberTooLarge);
    }
    limbs >= threshold
}

pub fn sum(a: &Integer, b: &Integer) -> Integer {
    compute(false, |c: &mut Integer| c.assign(a + b))
}

pub fn difference(a: &Integer, b: &Integer) -> Integer {
    compute(false, |c: &mut Integer| c.assign(a - b))
}

#[inline]
pub fn product(a: &Integer, b: &Integer) -> Integer {
    compute(is_long(limbs(a) + limbs(b), LONG_PRODUCT), |c: &mut Integer| c.assign(a * b))
}

pub fn power(base: &Integer, exponent: u32) -> Result<Integer, NumberError> {
    let bits = u64::from(base.significant_bits().saturating_sub(1)) * u64::from(exponent);
    if bits > MAX_BITS || base.to_f64().abs().log2().min(64.0) * f64::from(exponent) > MAX_BITS as f64 {
        return Err(NumberError::PowerTooLarge);
    }
    Ok(compute(bits / 64 >= LONG_PRODUCT as u64, |c: &mut Integer| c.assign(base.pow(exponent))))
}

/// The quotient that leaves a remainder which is not negative.
pub fn quotient(a: &Integer, b: &Integer) -> Integer {
    compute(limbs(a) >= LONG_PRODUCT, |c: &mut Integer| c.assign(a.div_euc(b)))
}

/// None if a remainder is left.
pub(crate) fn exact_quotient(a: &Integer, b: &Integer) -> Option<Integer> {
    let divide = |[q, r]: &mut [Integer; 2]| (q, r).assign(a.div_rem_ref(b));
    let [quotient, remainder] = compute(limbs(a) >= LONG_PRODUCT, divide);
    (remainder == 0).then_some(quotient)
}

/// The remainder that is not negative.
pub fn remainder(a: &Integer, b: &Integer) -> Integer {
    compute(limbs(a) >= LONG_PRODUCT, |c: &mut Integer| c.assign(a.rem_euc(b)))
}

/// Rounded down, for a number that is not negative.
pub(crate) fn square_root(n: &Integer) -> Integer {
    compute(limbs(n) >= LONG_PRODUCT, |c: &mut Integer| c.assign(n.sqrt_ref()))
}

#[inline]
fn is_long_gcd(a: &Integer, b: &Integer) -> bool {
    limbs(a).min(limbs(b)) >= LONG_GCD || limbs(a).max(limbs(b)) >= 16 * LONG_PRODUCT
}

pub fn gcd(a: &Integer, b: &Integer) -> Integer {
    compute(is_long_gcd(a, b), |c: &mut Integer| c.assign(a.gcd_ref(b)))
}

pub fn lcm(a: &Integer, b: &Integer) -> Integer {
    compute(is_long_gcd(a, b), |c: &mut Integer| c.assign(a.lcm_ref(b)))
}

/// The gcd, and the factors `s` and `t` that make it `s a + t b`.
pub fn extended_gcd(a: &Integer, b: &Integer) -> [Integer; 3] {
    compute(is_long_gcd(a, b), |[gcd, s, t]: &mut [Integer; 3]| (gcd, s, t).assign(a.extended_gcd_ref(b)))
}

/// By the test of Baillie, Pomerance, Selfridge and Wagstaff.
pub fn is_probably_prime(n: &Integer) -> bool {
    compute(limbs(n) >= LONG_MODULAR_POWER, |is_prime| *is_prime = n.is_probably_prime(25) != IsPrime::No)
}

/// Whether arithmetic with these fractions should go through [`combine`].
#[inline]
pub(crate) fn are_long(a: &Rational, b: &Rational) -> bool {
    is_long(limbs_of_fraction(a) + limbs_of_fraction(b), LONG_GCD)
}

#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[inline]
pub(crate) fn combine(operation: Operation, a: &Rational, b: &Rational) -> Rational {
    compute(are_long(a, b), |c: &mut Rational| match operation {
        Operation::Add => c.assign(a + b),
        Operation::Subtract => c.assign(a - b),
        Operation::Multiply => c.assign(a * b),
        Operation::Divide => c.assign(a / b),
    })
}

/// The decimal digits, after any sign.
pub fn digits(n: &Integer) -> String {
    checkpoint();
    if limbs(n) < LONG_GCD {
        return n.to_string();
    }
    // A limb has fewer than twenty digits.
    let length = 20 * limbs(n) + 2;
    super::memory::expect_room(length, 1);
    let mut text = vec![0u8; length];
    // SAFETY: there is room for the sign, the digits and a zero byte.
    compute(true, |(): &mut ()| _ = unsafe { gmp::mpz_get_str(text.as_mut_ptr().cast(), 10, n.as_raw()) });
    text.truncate(text.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1));
    String::from_utf8(text).unwrap_or_default()
}

/// The integer that the text spells in decimal.
pub fn of_digits(text: &str) -> Option<Integer> {
    if text.len() < 20 * LONG_GCD || !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return text.parse().ok();
    }
    let (high, low) = text.split_at(text.len() / 2);
    Some(product(&of_digits(high)?, &power(&10.into(), low.len().try_into().ok()?).ok()?) + of_digits(low)?)
}

#[cfg(test)]
mod tests {
    use std::panic::catch_unwind;
    use std::sync::atomic::AtomicBool;

    use super::*;
    use crate::limits::watching;

    #[test]
    fn guarded_calls_agree_with_plain_ones() {
        let (a, b) = (Integer::from(-3).pow(3_000_001u32), Integer::from(15).pow(200_000u32) + 6);
        watching(&AtomicBool::new(false), || {
            assert_eq!(product(&a, &b), Integer::from(&a * &b));
            assert_eq!(product(&quotient(&a, &b), &b) + remainder(&a, &b), a);
            assert_eq!(of_digits(&b.to_string()), Some(b.clone()));
            assert_eq!(gcd(&a, &b), 3);
            assert_eq!(digits(&-b.clone()), format!("-{b}"));
        });
    }

    #[test]
    fn a_long_call_unwinds_when_it_is_stopped() {
        let payload =
            catch_unwind(|| watching(&AtomicBool::new(true), || power(&3.into(), 1 << 30))).unwrap_err();
        assert_eq!(payload.downcast_ref(), Some(&NumberError::Interrupted));
    }
}
