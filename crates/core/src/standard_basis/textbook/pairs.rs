//! The critical pairs that are still to be treated, in the order of their sugar.
//!
//! Reference: Gebauer and Möller, On an installation of Buchberger's algorithm, J. Symbolic Computation 6
//! (1988); Giovini, Mora, Niesi, Robbiano and Traverso, One sugar cube, please (ISSAC 1991).
//!
//! Invariant: the syzygies of the pairs treated and of those waiting generate all syzygies of the leading terms.

use crate::Ring;
use crate::monomial::{Monomial, MonomialBuf};

pub(super) struct Pair {
    pub(super) elements: [usize; 2],
    pub(super) lcm: MonomialBuf,
    pub(super) sugar: i64,
}

/// What pairs need to know of a basis element.
struct Head {
    leading: MonomialBuf,
    /// Sugar less the degree of the leading monomial.
    excess: i64,
    /// Whether no later leading monomial divides this one.
    minimal: bool,
}

pub(super) struct Pairs<'a> {
    ring: &'a Ring,
    /// The product criterion holds only for ideals.
    is_ideal: bool,
    heads: Vec<Head>,
    /// The next pair is the last.
    waiting: Vec<Pair>,
}

impl<'a> Pairs<'a> {
    pub(super) fn new(ring: &'a Ring, rank: usize) -> Pairs<'a> {
        Pairs { ring, is_ideal: rank == 1, heads: Vec::new(), waiting: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.waiting.len()
    }

    pub(super) fn next_sugar(&self) -> Option<i64> {
        self.waiting.last().map(|pair| pair.sugar)
    }

    pub(super) fn pop(&mut self) -> Option<Pair> {
        self.waiting.pop()
    }

    /// Registers the next basis element, whose leading monomial no earlier one divides.
    pub(super) fn add_element(&mut self, leading: &Monomial, sugar: i64) {
        let heads = &self.heads;
        let is_chain = |pair: &Pair| pair.elements.iter().all(|&i| heads[i].leading.lcm(leading) != pair.lcm);
        self.waiting.retain(|pair| !(leading.divides(&pair.lcm) && is_chain(pair)));
        let excess = sugar.saturating_sub(leading.weighted_degree(self.ring.order().degree_weights()));
        let new = self.new_pairs(leading, excess);
        self.waiting.extend(new);
        let ring = self.ring;
        let by_lcm = |a: &Pair, b: &Pair| match ring.order().is_global() {
            true => ring.compare(&b.lcm, &a.lcm),
            false => ring.compare(&a.lcm, &b.lcm),
        };
        self.waiting.sort_by(|a, b| b.sugar.cmp(&a.sugar).then_with(|| by_lcm(a, b)));
        self.heads.iter_mut().for_each(|head| head.minimal &= !leading.divides(&head.leading));
        self.heads.push(Head { leading: leading.to_owned(), excess, minimal: true });
    }

    /// One pair for each minimal lcm, unless a coprime pair has that lcm too.
    fn new_pairs(&self, leading: &Monomial, excess: i64) -> Vec<Pair> {
        let weights = self.ring.order().degree_weights();
        let is_partner = |head: &Head| head.minimal && head.leading.component() == leading.component();
        let pair = |(i, head): (usize, &Head)| {
            let lcm = head.leading.lcm(leading);
            let sugar = lcm.weighted_degree(weights).saturating_add(excess.max(head.excess));
            Pair { elements: [i, self.heads.len()], lcm, sugar }
        };
        let is_coprime =
            |pair: &Pair| self.is_ideal && self.heads[pair.elements[0]].leading.is_coprime_to(leading);
        let mut candidates: Vec<Pair> =
            self.heads.iter().enumerate().filter(|(_, h)| is_partner(h)).map(pair).collect();
        candidates.sort_by_cached_key(|pair| (pair.lcm.degree(), !is_coprime(pair), pair.sugar));
        let mut minimal: Vec<Pair> = Vec::new();
        for pair in candidates {
            if !minimal.iter().any(|kept| kept.lcm.divides(&pair.lcm)) {
                minimal.push(pair);
            }
        }
        minimal.retain(|pair| !is_coprime(pair));
        minimal
    }
}
