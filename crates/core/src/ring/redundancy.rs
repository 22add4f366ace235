//! Generators that can be seen to be superfluous without a standard basis.

use std::hash::Hash;

use ecart_numbers::limits::checkpoint;
use rustc_hash::FxHashMap;

use super::Ring;
use crate::monomial::Monomial;
use crate::poly::Poly;

/// What makes a generator superfluous.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Redundancy {
    /// It equals an earlier one.
    Copy,
    /// It is an earlier one times an invertible number.
    Multiple,
    /// It has the leading monomial of an earlier one, and both leading coefficients are units.
    SameLead,
    /// Its leading term is divisible by that of another.
    DivisibleLead,
}

impl Ring {
    /// Replaces each superfluous generator by zero.
    pub fn erase_redundant(&self, generators: &mut [Poly], redundancy: Redundancy) {
        let domain = self.domain();
        let has_unit_lead = |f: &Poly| domain.is_unit(&f.coefficients()[0]);
        let superfluous = match redundancy {
            Redundancy::Copy => repeated(generators, |f| f, |_, _| true),
            Redundancy::Multiple => repeated(generators, Poly::words, |f, g| self.are_proportional(f, g)),
            Redundancy::SameLead => {
                repeated(generators, Poly::leading_monomial, |f, g| has_unit_lead(f) && has_unit_lead(g))
            }
            Redundancy::DivisibleLead => self.with_divisible_leads(generators),
        };
        superfluous.into_iter().for_each(|k| generators[k] = Poly::zero());
    }

    /// Whether a polynomial is invertible in the ambient ring, as far as its leading term tells.
    pub fn is_unit(&self, f: &Poly) -> bool {
        f.leading_term().is_some_and(|(c, m)| m.is_constant() && self.domain().is_unit(c))
    }

    /// For polynomials with the same monomials.
    fn are_proportional(&self, f: &Poly, g: &Poly) -> bool {
        let (domain, a, b) = (self.domain(), f.coefficients(), g.coefficients());
        domain.div(&a[0], &b[0]).is_ok_and(|ratio| {
            domain.is_unit(&ratio) && a.iter().zip(b).skip(1).all(|(a, b)| *a == domain.mul(&ratio, b))
        })
    }

    fn with_divisible_leads(&self, generators: &[Poly]) -> Vec<usize> {
        let domain = self.domain();
        let lead = |k: usize| Some((k, generators[k].leading_monomial().map(Monomial::divisor_mask)?));
        let leads: Vec<(usize, u64)> = (0..generators.len()).filter_map(lead).collect();
        let divides = |&(i, mask): &(usize, u64), &(j, other): &(usize, u64)| {
            let (f, g) = (&generators[i], &generators[j]);
            mask & !other == 0
                && f.monomial_at(0).divides(g.monomial_at(0))
                && (domain.is_field() || domain.div(&g.coefficients()[0], &f.coefficients()[0]).is_ok())
        };
        let is_covered =
            |b: &&(usize, u64)| leads.iter().any(|a| divides(a, b) && (a.0 < b.0 || !divides(b, a)));
        leads.iter().inspect(|_| checkpoint()).filter(is_covered).map(|lead| lead.0).collect()
    }
}

/// The positions of the non-zero generators that match an earlier one with the same key.
fn repeated<'a, K: Hash + Eq>(
    generators: &'a [Poly],
    key: impl Fn(&'a Poly) -> K,
    matches: impl Fn(&Poly, &Poly) -> bool,
) -> Vec<usize> {
    let mut kept: FxHashMap<K, Vec<&Poly>> = FxHashMap::default();
    let mut positions = Vec::new();
    for (k, f) in generators.iter().enumerate().filter(|(_, f)| !f.is_zero()) {
        checkpoint();
        let earlier = kept.entry(key(f)).or_default();
        if earlier.iter().any(|g| matches(f, g)) { positions.push(k) } else { earlier.push(f) }
    }
    positions
}
