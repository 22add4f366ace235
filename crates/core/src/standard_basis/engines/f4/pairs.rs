//! The critical pairs of F4, pruned by the criteria of Gebauer and Möller on packed monomials.
//!
//! The lcms of a new leading monomial m with the others are m times generators of a colon ideal, of which only
//! the minimal ones give pairs. Most of those are single variables, and one mask of them dismisses most candidates.
//!
//! Reference: Gebauer and Möller, On an installation of Buchberger's algorithm, J. Symbolic Computation 6 (1988).
//!
//! Invariant: the syzygies of the pairs treated and of those waiting generate all syzygies of the leading terms.

use super::packing::{Packed, Packing};
use super::store::Store;
use crate::monomial::Monomial;
use crate::standard_basis::grading::Grading;

/// From this many words in a monomial on, most partners are coprime, and comparing them all would be the main cost.
const WIDE: usize = 12;

pub(super) struct Pair {
    pub(super) elements: [usize; 2],
    pub(super) lcm: Packed,
    pub(super) degree: i64,
    component: usize,
}

/// The elements of one component whose leading monomials are minimal.
#[derive(Clone, Default)]
struct Partners {
    elements: Vec<usize>,
    leads: Vec<u64>,
}

/// A generator lcm / m of the colon ideal.
struct Cofactor {
    partner: usize,
    monomial: Packed,
    /// Whether it also comes from a partner that is coprime to m, so that no pair is needed.
    coprime: bool,
}

pub(super) struct Pairs<'a> {
    packing: Packing,
    grading: &'a Grading,
    partners: Vec<Partners>,
    waiting: Vec<Pair>,
    /// The divisor mask of each waiting lcm, kept apart for a quick scan.
    masks: Vec<u64>,
}

impl<'a> Pairs<'a> {
    pub(super) fn new(packing: Packing, grading: &'a Grading) -> Pairs<'a> {
        let partners = vec![Partners::default(); grading.rank()];
        Pairs { packing, grading, partners, waiting: Vec::new(), masks: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.waiting.len()
    }

    pub(super) fn least_degree(&self) -> Option<i64> {
        self.waiting.iter().map(|pair| pair.degree).min()
    }

    /// Whether any lies in the first so many components.
    pub(super) fn wait_in(&self, components: usize) -> bool {
        self.waiting.iter().any(|pair| pair.component < components)
    }

    /// Removes the pairs up to this degree, and returns them with equal lcms together.
    pub(super) fn take(&mut self, degree: i64) -> Vec<Pair> {
        let mut stays = self.waiting.iter().map(|pair| pair.degree > degree);
        self.masks.retain(|_| stays.next() == Some(true));
        let mut taken: Vec<Pair> = self.waiting.extract_if(.., |pair| pair.degree <= degree).collect();
        taken.sort_unstable_by(|a, b| (&a.lcm, a.elements).cmp(&(&b.lcm, b.elements)));
        taken
    }

    /// Drops all pairs but those that reduce a redundant element, without which the basis would not generate.
    pub(super) fn close(&mut self, store: &Store) {
        self.retain(|pair| *pair.lcm == *store.lead(pair.elements[0]));
    }

    pub(super) fn count(&self, degree: i64) -> usize {
        self.waiting.iter().filter(|pair| pair.degree == degree).count()
    }

    pub(super) fn retain(&mut self, is_kept: impl Fn(&Pair) -> bool + Copy) {
        let mut stays = self.waiting.iter().map(is_kept);
        self.masks.retain(|_| stays.next() == Some(true));
        self.waiting.retain(is_kept);
    }

    /// Registers an element whose leading monomial no earlier one divides. Returns those that it makes redundant.
    pub(super) fn add_element(&mut self, store: &Store, element: usize, lead: &Monomial) -> Vec<usize> {
        let packed = store.lead(element);
        self.drop_chains(store, lead, packed);
        let (cofactors, redundant) = self.colon_ideal(lead.component(), packed);
        for Cofactor { partner, monomial: mut lcm, .. } in cofactors.into_iter().filter(|c| !c.coprime) {
            lcm.iter_mut().zip(packed).for_each(|(a, b)| *a += b);
            let unpacked = self.packing.unpack(&lcm);
            let (degree, component) = (self.grading.degree(&unpacked), lead.component());
            self.waiting.push(Pair { elements: [partner, element], lcm, degree, component });
            self.masks.push(unpacked.divisor_mask());
        }
        let partners = &mut self.partners[lead.component()];
        if !redundant.is_empty() {
            partners.elements.retain(|partner| redundant.binary_search(partner).is_err());
            partners.leads =
                partners.elements.iter().flat_map(|&partner| store.lead(partner)).copied().collect();
        }
        partners.elements.push(element);
        partners.leads.extend_from_slice(packed);
        redundant
    }

    /// Drops the pairs that follow from two pairs with the new element whose lcms are smaller.
    fn drop_chains(&mut self, store: &Store, lead: &Monomial, packed: &[u64]) {
        let (packing, mask) = (self.packing, lead.divisor_mask());
        let mut next = 0;
        while let Some(skipped) = self.masks[next..].iter().position(|other| mask & !other == 0) {
            next += skipped;
            let pair = &self.waiting[next];
            let has_smaller_lcm = |&element: &usize| {
                let lcm = store.lead(element).iter().zip(packed).map(|(&a, &b)| b + packing.excess(a, b));
                lcm.ne(pair.lcm.iter().copied())
            };
            if pair.component == lead.component()
                && packing.divides(packed, &pair.lcm)
                && pair.elements.iter().all(has_smaller_lcm)
            {
                self.waiting.swap_remove(next);
                self.masks.swap_remove(next);
            } else {
                next += 1;
            }
        }
    }

    /// The minimal generators of the colon ideal, and the partners that are multiples of `lead`.
    fn colon_ideal(&self, component: usize, lead: &[u64]) -> (Vec<Cofactor>, Vec<usize>) {
        match lead.len() {
            1 => self.colon_ideal_with(component, &lead[..1], &mut [0], &mut [0]),
            2 => self.colon_ideal_with(component, &lead[..2], &mut [0; 2], &mut [0; 2]),
            stride => self.colon_ideal_with(component, lead, &mut vec![0; stride], &mut vec![0; stride]),
        }
    }

    /// `variables` collects the lanes of the generators that are single variables.
    #[inline(always)]
    fn colon_ideal_with(
        &self,
        component: usize,
        lead: &[u64],
        cofactor: &mut [u64],
        variables: &mut [u64],
    ) -> (Vec<Cofactor>, Vec<usize>) {
        let (packing, partners) = (self.packing, &self.partners[component]);
        let (mut minimal, mut redundant) = (Vec::<Cofactor>::new(), Vec::new());
        let mut set_aside = Vec::new();
        for (&partner, other) in partners.elements.iter().zip(partners.leads.chunks_exact(lead.len())) {
            if packing.divides(lead, other) {
                redundant.push(partner);
            }
            cofactor
                .iter_mut()
                .zip(other.iter().zip(lead))
                .for_each(|(c, (&a, &b))| *c = packing.excess(a, b));
            if cofactor.iter().zip(&*variables).any(|(a, b)| a & b != 0) {
                continue;
            }
            let coprime = self.grading.rank() == 1 && cofactor == other;
            if coprime && lead.len() >= WIDE {
                set_aside.push(other);
                continue;
            }
            if let Some(divisor) = minimal.iter_mut().find(|kept| packing.divides(&kept.monomial, cofactor)) {
                divisor.coprime |= coprime && divisor.monomial[..] == *cofactor;
                continue;
            }
            minimal.retain(|kept| !packing.divides(cofactor, &kept.monomial));
            minimal.push(Cofactor { partner, monomial: Packed::from_slice(cofactor), coprime });
            if let Some((word, lane)) = packing.as_variable(cofactor) {
                variables[word] |= lane;
            }
        }
        if lead.len() >= WIDE {
            minimal.retain(|kept| !set_aside.iter().any(|other| packing.divides(other, &kept.monomial)));
        }
        (minimal, redundant)
    }
}
