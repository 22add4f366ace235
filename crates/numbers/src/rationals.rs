//! Arithmetic in Q: machine words while they suffice, and no gcd as long as both sides are integers.

use std::borrow::Cow;

use rug::{Integer, Rational};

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
    ($name:ident, $checked:ident, $operator:tt) => {
        #[inline]
        pub(crate) fn $name(a: &Number, b: &Number) -> Number {
            fn large(a: &Number, b: &Number) -> Number {
                match (as_integer(a), as_integer(b)) {
                    (Some(a), Some(b)) => Integer::from(&*a $operator &*b).into(),
                    (Some(a), None) => Rational::from(&*a $operator &*as_rational(b)).into(),
                    (None, Some(b)) => Rational::from(&*as_rational(a) $operator &*b).into(),
                    (None, None) => Rational::from(&*as_rational(a) $operator &*as_rational(b)).into(),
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

ring_operation!(add, checked_add, +);
ring_operation!(sub, checked_sub, -);
ring_operation!(mul, checked_mul, *);

/// The quotient by a non-zero `b`.
pub(crate) fn div(a: &Number, b: &Number) -> Number {
    if let (Repr::Small(a), Repr::Small(b)) = (&a.0, &b.0)
        && a.checked_rem(*b) == Some(0)
    {
        return Number(Repr::Small(a / b));
    }
    Rational::from(&*as_rational(a) / &*as_rational(b)).into()
}

/// The positive fraction that leaves coprime integers when all the numbers are divided by it.
pub(crate) fn content<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> Number {
    let (mut gcd, mut lcm) = (Integer::new(), Integer::from(1));
    for a in numbers {
        match &a.0 {
            Repr::Small(_) if gcd == 1 => {}
            Repr::Small(n) => gcd.gcd_mut(&Integer::from(*n)),
            Repr::Large(large) => match &**large {
                Large::Integer(n) => gcd.gcd_mut(n),
                _ => {
                    let q = as_rational(a);
                    gcd.gcd_mut(q.numer());
                    lcm.lcm_mut(q.denom());
                }
            },
        }
    }
    Rational::from((gcd, lcm)).into()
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
