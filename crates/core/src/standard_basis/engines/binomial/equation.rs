//! A binomial while it is being reduced: an equation between two terms.

use std::cmp::Ordering;

use super::coefficients::{Coefficient, Coefficients};
use crate::monomial::{MAX_EXPONENT, Monomial, MonomialBuf, MonomialOrder};
use crate::poly::Poly;
use crate::{Error, Result, Ring};

/// The monomial means nothing if the coefficient is zero.
#[derive(Clone)]
pub(super) struct Term {
    pub(super) coefficient: Coefficient,
    words: Vec<u32>,
}

impl Term {
    pub(super) fn new(coefficient: Coefficient, monomial: &Monomial) -> Term {
        Term { coefficient, words: monomial.words().to_vec() }
    }

    pub(super) fn monomial(&self) -> &Monomial {
        Monomial::of_words(&self.words)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.coefficient.is_zero()
    }

    /// Becomes the least common multiple of two monomials of one component.
    pub(super) fn set_to_lcm(&mut self, a: &Monomial, b: &Monomial) {
        self.coefficient.set_to_one();
        self.words.iter_mut().zip(a.words().iter().zip(b.words())).for_each(|(e, (&a, &b))| *e = a.max(b));
    }

    /// Replaces the divisor `lead` by the smaller `tail` as often as it fits and no exponent overflows, and says how
    /// often that is.
    #[inline]
    pub(super) fn substitute(&mut self, lead: &Monomial, tail: &Monomial) -> u32 {
        let (mut bits, mut slack) = (0, 0);
        for (e, (&l, &t)) in self.words.iter_mut().zip(lead.words().iter().zip(tail.words())) {
            *e = *e - l + t;
            bits |= *e;
            slack |= e.wrapping_sub(l);
        }
        if bits > MAX_EXPONENT {
            self.words
                .iter_mut()
                .zip(lead.words().iter().zip(tail.words()))
                .for_each(|(e, (l, t))| *e = *e - t + l);
            return 0;
        }
        let fits_again = slack <= MAX_EXPONENT && lead.component() == tail.component();
        if fits_again { 1 + self.substitute_repeatedly(lead, tail) } else { 1 }
    }

    fn substitute_repeatedly(&mut self, lead: &Monomial, tail: &Monomial) -> u32 {
        let changes = || lead.exponents().iter().zip(tail.exponents());
        let room = |(e, (l, t)): (&u32, (&u32, &u32))| match l.cmp(t) {
            Ordering::Greater => Some((e - l) / (l - t) + 1),
            Ordering::Less => Some((MAX_EXPONENT - e) / (t - l)),
            Ordering::Equal => None,
        };
        let times = self.words.iter().zip(changes()).filter_map(room).min().unwrap_or(0);
        for (e, (&l, &t)) in self.words.iter_mut().zip(changes()) {
            *e = e.wrapping_add(t.wrapping_sub(l).wrapping_mul(times));
        }
        times
    }
}

/// Stands for `left - right`.
#[derive(Clone)]
pub(super) struct Equation {
    pub(super) left: Term,
    pub(super) right: Term,
}

impl Equation {
    /// The polynomial must have one or two terms.
    pub(super) fn of_poly(ring: &Ring, coefficients: &Coefficients, f: &Poly) -> Equation {
        let term = |i: usize, c| Term::new(coefficients.encode(c), f.monomial_at(i));
        let last = f.len() - 1;
        let mut right = term(last, ring.domain().neg(&f.coefficients()[last]));
        if last == 0 {
            right.coefficient.set_to_zero();
        }
        Equation { left: term(0, f.coefficients()[0].clone()), right }
    }

    /// The positive entries go to the left, and the negative ones to the right.
    pub(super) fn of_vector(coefficients: &Coefficients, vector: &[i64]) -> Result<Equation> {
        let side = |sign: i64| -> Result<Term> {
            let words = vector.iter().chain(&[0]).map(|e| exponent(e.saturating_mul(sign).max(0)));
            Ok(Term { coefficient: coefficients.one(), words: words.collect::<Result<_>>()? })
        };
        Ok(Equation { left: side(1)?, right: side(-1)? })
    }

    pub(super) fn trivial(coefficients: &Coefficients, variables: usize) -> Equation {
        let one = Term::new(coefficients.one(), &MonomialBuf::one(variables));
        Equation { left: one.clone(), right: one }
    }

    /// The greater term must be on the left.
    pub(super) fn to_poly(&self, ring: &Ring, coefficients: &Coefficients) -> Result<Poly> {
        let mut f = Poly::term(coefficients.decode(&self.left.coefficient)?, self.left.monomial());
        f.push(ring.domain().neg(&coefficients.decode(&self.right.coefficient)?), self.right.monomial());
        Ok(f)
    }

    pub(super) fn to_vector(&self) -> Vec<i64> {
        difference(self.left.monomial(), self.right.monomial())
    }

    /// Brings the greater term to the left, which then is zero only if both are. Distinct multiples of one monomial
    /// say that it is zero.
    #[inline]
    pub(super) fn orient(&mut self, order: &MonomialOrder) {
        let ordering = match (self.left.is_zero(), self.right.is_zero()) {
            (_, true) => Ordering::Greater,
            (true, _) => Ordering::Less,
            _ => order.compare(self.left.monomial(), self.right.monomial()),
        };
        match ordering {
            Ordering::Greater => {}
            Ordering::Less => std::mem::swap(&mut self.left, &mut self.right),
            Ordering::Equal => {
                if self.left.coefficient == self.right.coefficient {
                    self.left.coefficient.set_to_zero();
                }
                self.right.coefficient.set_to_zero();
            }
        }
    }

    /// Divides both sides by their greatest common divisor in the masked variables, and says whether that changed
    /// them.
    #[inline]
    pub(super) fn cancel(&mut self, masks: &[u32]) -> bool {
        let mut bits = 0;
        for ((a, b), mask) in self.left.words.iter_mut().zip(&mut self.right.words).zip(masks) {
            let common = (*a).min(*b) & mask;
            (*a, *b, bits) = (*a - common, *b - common, bits | common);
        }
        bits != 0
    }
}

pub(super) fn difference(a: &Monomial, b: &Monomial) -> Vec<i64> {
    a.exponents().iter().zip(b.exponents()).map(|(&a, &b)| i64::from(a) - i64::from(b)).collect()
}

fn exponent(e: i64) -> Result<u32> {
    u32::try_from(e).ok().filter(|&e| e <= MAX_EXPONENT).ok_or(Error::ExponentOverflow)
}
