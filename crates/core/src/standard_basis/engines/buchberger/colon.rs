//! The partners that a new leading term t needs pairs with: one for each minimal generator lcm / t of a colon ideal.
//!
//! Most of those generators are single variables, and one mask of their lanes dismisses most other partners.
//!
//! Reference: Gebauer and Möller, On an installation of Buchberger's algorithm, J. Symbolic Computation 6 (1988).

use ecart_numbers::{Domain, Number};

use super::leads::Leads;
use super::packing::{Packed, Packing};

const Z: &Domain = &Domain::Integers;

/// What pairs need to know of a basis element, beside its leading monomial.
#[derive(Clone)]
pub(super) struct Head {
    /// Over a field it counts as one.
    pub(super) coefficient: Number,
    pub(super) ecart: i64,
    /// Whether no later leading term divides this one.
    pub(super) is_minimal: bool,
}

/// The basis elements that lead in one component.
#[derive(Clone, Default)]
pub(super) struct Component {
    pub(super) leads: Leads,
    pub(super) heads: Vec<Head>,
}

/// A generator of the colon ideal, with the coefficient of its lcm.
pub(super) struct Cofactor {
    pub(super) partner: usize,
    pub(super) coefficient: Number,
    mask: u64,
    /// Whether it also comes from a partner that is coprime to t, so that in an ideal no pair is needed.
    pub(super) is_coprime: bool,
}

/// Each generator has the partner that gives the least sugar.
pub(super) fn minimal_cofactors(
    packing: &Packing,
    component: &Component,
    lead: &[u64],
    head: &Head,
) -> Vec<Cofactor> {
    let (Component { leads, heads }, stride) = (component, packing.stride());
    let mut words = vec![0; heads.len() * stride];
    let mut variables = Packed::from_elem(0, stride);
    for (partner, cofactor) in words.chunks_exact_mut(stride).enumerate() {
        packing.write_excess(leads.exponents(packing, partner), lead, cofactor);
        if heads[partner].is_minimal
            && let Some((word, lane)) = packing.as_variable(cofactor)
            && divides(&heads[partner].coefficient, &head.coefficient)
        {
            variables[word] |= lane;
        }
    }
    let exponents = |partner: usize| &words[partner * stride..][..stride];
    let is_open = |&partner: &usize| {
        let has_variable = exponents(partner).iter().zip(&variables).any(|(a, b)| a & b != 0);
        heads[partner].is_minimal && (!has_variable || packing.as_variable(exponents(partner)).is_some())
    };
    let is_divisor = |a: &Cofactor, b: &Cofactor| {
        a.mask & !b.mask == 0
            && packing.divides(exponents(a.partner), exponents(b.partner))
            && divides(&a.coefficient, &b.coefficient)
    };
    let mut minimal = Vec::<Cofactor>::new();
    for partner in (0..heads.len()).filter(is_open) {
        let other = &heads[partner];
        let new = Cofactor {
            partner,
            coefficient: least_multiple(&head.coefficient, &other.coefficient),
            mask: packing.divisor_mask(exponents(partner)),
            is_coprime: exponents(partner).iter().eq(leads.exponents(packing, partner))
                && are_coprime(&head.coefficient, &other.coefficient),
        };
        match minimal.iter_mut().find(|kept| is_divisor(kept, &new)) {
            Some(kept) if is_divisor(&new, kept) => {
                kept.is_coprime |= new.is_coprime;
                if other.ecart.max(head.ecart) < heads[kept.partner].ecart {
                    kept.partner = partner;
                }
            }
            Some(_) => {}
            None => {
                minimal.retain(|kept| !is_divisor(&new, kept));
                minimal.push(new);
            }
        }
    }
    minimal
}

#[inline]
pub(super) fn divides(a: &Number, b: &Number) -> bool {
    a.is_one() || Z.div_rem(b, a).1.is_zero()
}

#[inline]
fn are_coprime(a: &Number, b: &Number) -> bool {
    a.is_one() || b.is_one() || Z.gcd(a, b).is_one()
}

#[inline]
pub(super) fn least_multiple(a: &Number, b: &Number) -> Number {
    match (a.is_one(), b.is_one()) {
        (true, _) => b.clone(),
        (_, true) => a.clone(),
        _ => Z.mul(a, &Z.div_rem(b, &Z.gcd(a, b)).0),
    }
}
