//! Arithmetic in Q: machine words while they suffice, and no gcd as long as both sides are integers.

use std::borrow::Cow;

use rug::{Assign, Integer, Rational};

use crate::limits::huge::{self, Operation};
use crate::number::{Large, Number, Repr};

/// The value as an integer, unless it is a proper fraction.
pub(crate) fn as_integer(a: &Number) -> Option<Cow<'_, Integer>> {
    match &a.0 {
        Repr::Small(n) => Some(Cow::Owned(Integer::from(*n))),
        Repr::Large(large) => match &**large {
            Large::Integer(n) => Some(Cow::Borrowed(n)),
            _ => None,
        },
    }
}

pub(crate) fn as_rational(a: &Number) -> Cow<'_, Rational> {
    match &a.0 {
        Repr::Small(n) => Cow::Owned(Rational::from(*n)),
        Repr::Large(large) => match &**large {
            Large::Integer(n) => Cow::Owned(Rational::from(n)),
            Large::Fraction(q) => Cow::Borrowed(q),
            _ => unreachable!("an element of Q is rational"),
        },
    }
}

#[inline]
pub(crate) fn is_fraction(a: &Number) -> bool {
    matches!(a.as_large(), Some(Large::Fraction(_)))
}

pub(crate) fn numerator(a: &Number) -> Number {
    if is_fraction(a) { as_rational(a).numer().clone().into() } else { a.clone() }
}

pub(crate) fn denominator(a: &Number) -> Number {
    if is_fraction(a) { as_rational(a).denom().clone().into() } else { Number::ONE }
}

macro_rules! ring_operation {
    ($name:ident, $checked:ident, $operator:tt, $operation:ident, $on_integers:expr) => {
        #[inline]
        pub(crate) fn $name(a: &Number, b: &Number) -> Number {
            fn large(a: &Number, b: &Number) -> Number {
                match (as_integer(a), as_integer(b)) {
                    (Some(a), Some(b)) => $on_integers(&*a, &*b).into(),
                    (Some(a), None) if !huge::are_long(&a.as_rational(), &as_rational(b)) => {
                        Rational::from(&*a $operator &*as_rational(b)).into()
                    }
                    (None, Some(b)) if !huge::are_long(&as_rational(a), &b.as_rational()) => {
                        Rational::from(&*as_rational(a) $operator &*b).into()
                    }
                    _ => huge::combine(Operation::$operation, &as_rational(a), &as_rational(b)).into(),
                }
            }
            if let (Repr::Small(a), Repr::Small(b)) = (&a.0, &b.0)
                && let Some(c) = a.$checked(*b)
            {
                return Number(Repr::Small(c));
            }
            large(a, b)
        }
    };
}

ring_operation!(add, checked_add, +, Add, |a: &Integer, b| Integer::from(a + b));
ring_operation!(sub, checked_sub, -, Subtract, |a: &Integer, b| Integer::from(a - b));
ring_operation!(mul, checked_mul, *, Multiply, huge::product);

/// The quotient by a non-zero `b`.
pub(crate) fn div(a: &Number, b: &Number) -> Number {
    if let (Repr::Small(a), Repr::Small(b)) = (&a.0, &b.0)
        && a.checked_rem(*b) == Some(0)
    {
        return Number(Repr::Small(a / b));
    }
    // Removing a content divides exactly, and that costs far less than a gcd.
    if let (Some(Large::Integer(a)), Some(b)) = (a.as_large(), as_integer(b))
        && let Some(quotient) = huge::exact_quotient(a, &b)
    {
        return quotient.into();
    }
    huge::combine(Operation::Divide, &as_rational(a), &as_rational(b)).into()
}

/// The denominator and the numerator of the quotient by a non-zero `b`.
pub(crate) fn cofactors(a: &Number, b: &Number) -> (Number, Number) {
    if let (&Repr::Small(a), &Repr::Small(b @ 1..)) = (&a.0, &b.0) {
        let gcd = word_gcd(a.unsigned_abs(), b.unsigned_abs()) as i64;
        return (Number(Repr::Small(b / gcd)), Number(Repr::Small(a / gcd)));
    }
    let (numerator, denominator) =
        huge::combine(Operation::Divide, &as_rational(a), &as_rational(b)).into_numer_denom();
    (denominator.into(), numerator.into())
}

fn word_gcd(mut a: u64, mut b: u64) -> u64 {
    while b > 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The positive fraction that leaves coprime integers when all the numbers are divided by it.
pub(crate) fn content<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> Number {
    let (mut gcd, mut lcm) = (Integer::new(), Integer::from(1));
    for a in numbers {
        match &a.0 {
            Repr::Small(_) if gcd == 1 => {}
            Repr::Small(n) => match gcd.to_u64() {
                Some(word) => gcd.assign(word_gcd(n.unsigned_abs(), word)),
                None => gcd.gcd_mut(&Integer::from(*n)),
            },
            Repr::Large(large) => match &**large {
                Large::Integer(_) if gcd == 1 => {}
                Large::Integer(n) => gcd = huge::gcd(&gcd, n),
                _ => {
                    let q = as_rational(a);
                    gcd = huge::gcd(&gcd, q.numer());
                    lcm = huge::lcm(&lcm, q.denom());
                }
            },
        }
    }
    if lcm == 1 { gcd.into() } else { Rational::from((gcd, lcm)).into() }
}

pub(crate) fn format(a: &Number) -> String {
    match (&a.0, a.as_large()) {
        (Repr::Small(n), _) => n.to_string(),
        (_, Some(Large::Integer(n))) => huge::digits(n),
        _ => format!("{}/{}", huge::digits(as_rational(a).numer()), huge::digits(as_rational(a).denom())),
    }
}

pub(crate) fn is_negative(a: &Number) -> bool {
    match &a.0 {
        Repr::Small(n) => *n < 0,
        Repr::Large(large) => match &**large {
            Large::Integer(n) => *n < 0,
            _ => *as_rational(a) < 0,
        },
    }
}

/// Bits in numerator and denominator together.
pub(crate) fn bits(a: &Number) -> u64 {
    match &a.0 {
        Repr::Small(n) => (i64::BITS - n.unsigned_abs().leading_zeros()).into(),
        Repr::Large(large) => match &**large {
            Large::Integer(n) => n.significant_bits().into(),
            _ => {
                let q = as_rational(a);
                u64::from(q.numer().significant_bits()) + u64::from(q.denom().significant_bits())
            }
        },
    }
}
