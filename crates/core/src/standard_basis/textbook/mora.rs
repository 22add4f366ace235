//! Mora's weak normal form, for local and mixed orderings.
//!
//! Ordinary division can run for ever here: try x by x - x². So each step takes a divisor of least ecart, and
//! if that exceeds the ecart of the remainder h, h itself joins the divisors first. Ecart is measured with the
//! weights of the ordering.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 1.7, after Mora
//! (EUROCAM 1982).
//!
//! Invariant: u·f - h lies in the module of the given divisors, for some u with leading term `scale`. On return
//! h is zero or none of their leading monomials divides its own.

use std::borrow::Cow;

use ecart_numbers::Number;

use super::budget::{Attempt, Budget};
use super::division::{Divisor, Divisors, Remainder, cost, ecart};
use crate::poly::Poly;

/// Steps between two removals of the content, which costs a gcd for each term.
const CONTENT_PERIOD: usize = 4;

impl Divisors<'_> {
    pub(super) fn weak_normal_form(&self, budget: &mut Budget, f: Poly) -> Attempt<Remainder> {
        let (ring, domain) = (self.ring, self.ring.domain());
        let division_ends = self.division_ends();
        let mut earlier: Vec<Divisor> = Vec::new();
        let (mut h, mut scale, mut scaled_steps) = (self.cut(f), Number::ONE, 0);
        while let Some((c, m)) = h.leading_term() {
            let mask = m.divisor_mask();
            let candidates = self.list.iter().chain(&earlier).filter(|g| g.divides(m, mask));
            let Some(divisor) = candidates.min_by_key(|g| (g.ecart, g.poly.len())) else { break };
            let (u, multiple) = divisor.cancel(ring, c, m)?;
            budget.spend(cost(ring, &h) + cost(ring, &multiple) + earlier.len() / 8)?;
            let next = ring.add(&ring.scale(&h, &u), &self.cut(multiple));
            if !division_ends && divisor.ecart > ecart(ring, &h) {
                earlier.push(Divisor::new(ring, Cow::Owned(h)));
            }
            (h, scale) = (next, domain.mul(&scale, &u));
            scaled_steps += usize::from(!u.is_one());
            if scaled_steps == CONTENT_PERIOD {
                let content = domain.content(h.coefficients());
                (h, scale, scaled_steps) = (ring.div_number(&h, &content)?, domain.div(&scale, &content)?, 0);
            }
        }
        Ok(Remainder { poly: h, scale })
    }
}

/// The leading monomial, if it divides every term: `f` is then that monomial times a unit.
pub(super) fn without_unit(f: Poly) -> Poly {
    match f.leading_monomial() {
        Some(leading) if f.monomials().all(|m| leading.divides(m)) => Poly::monomial(leading),
        _ => f,
    }
}
