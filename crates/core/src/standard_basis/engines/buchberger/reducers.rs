//! The vectors to divide by, and the search for the best of them.
//!
//! The best has the least ecart, and then the least weight. Over Z and Z/n, Euclid's division prefers a small leading
//! coefficient to both, and Mora's needs one that divides.

use std::ops::{Index, IndexMut};

use ecart_numbers::{Domain, Number};

use super::colon::divides;
use super::cost;
use super::leads::{Exponents, Leads};
use super::packing::Packing;
use super::vector::Vector;
use crate::Result;
use crate::poly::Poly;

/// The work of a search, beside that for each leading monomial.
const SEARCH_COST: usize = 60;

/// Its vector is primitive, so over Z/n the leading coefficient divides n.
pub(super) struct Reducer<'a> {
    pub(super) vector: Vector,
    /// By how much its sugar exceeds the degree of its leading monomial.
    pub(super) ecart: i64,
    /// The machine words of its coefficients.
    pub(super) weight: usize,
    /// What the vector is to be once it is first used. Until then it holds just the leading term.
    pub(super) unpacked: Option<&'a Poly>,
}

/// The outcome of a search for one monomial, from which the next can go on.
#[derive(Clone, Copy, Default)]
pub(super) struct Search {
    /// So many of the leading monomials in its component have been tried.
    tried: u32,
    pub(super) best: Option<u32>,
}

pub(super) struct Reducers<'a> {
    domain: &'a Domain,
    packing: &'a Packing,
    /// Over Z and Z/n, whether a step may leave a remainder or must cancel its term. Over a field neither is set.
    is_euclidean: bool,
    must_divide: bool,
    list: Vec<Reducer<'a>>,
    /// For each component, from the oldest to the newest, and from the best to the worst.
    by_age: Vec<Leads>,
    by_rank: Vec<Leads>,
}

impl<'a> Reducers<'a> {
    pub(super) fn new(
        domain: &'a Domain,
        packing: &'a Packing,
        rank: usize,
        is_global: bool,
    ) -> Reducers<'a> {
        let (is_ring, leads) = (!domain.has_inverses(), vec![Leads::default(); rank]);
        let (is_euclidean, must_divide) = (is_ring && is_global, is_ring && !is_global);
        Reducers {
            domain,
            packing,
            is_euclidean,
            must_divide,
            list: vec![],
            by_age: leads.clone(),
            by_rank: leads,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    /// For a primitive vector that is not zero. Returns its number.
    pub(super) fn add(&mut self, vector: Vector, sugar: i64) -> usize {
        let ecart = sugar.saturating_sub(self.packing.degree(vector.lead(self.packing)));
        let weight = cost::weight(self.domain, &vector.coefficients);
        self.insert(Reducer { vector, ecart, weight, unpacked: None })
    }

    /// With its degree for its sugar.
    pub(super) fn add_plain(&mut self, vector: Vector) -> usize {
        let degree = vector.degree(self.packing);
        self.add(vector, degree)
    }

    /// Over a field, one that is packed only when it is needed. A few dividends use little of a large basis.
    pub(super) fn add_unpacked(&mut self, f: &'a Poly, ecart: i64) -> Result<usize> {
        let monomials = self.packing.pack(f.monomial_at(0))?.to_vec();
        let vector = Vector { coefficients: vec![Number::ONE], monomials, origin: 0 };
        let weight = f.len() * cost::words(self.domain, &f.coefficients()[0]);
        Ok(self.insert(Reducer { vector, ecart, weight, unpacked: Some(f) }))
    }

    fn insert(&mut self, reducer: Reducer<'a>) -> usize {
        let (lead, number) = (reducer.vector.lead(self.packing), self.len());
        let (component, exponents) = (self.packing.component(lead), Exponents::of(self.packing, lead));
        let rank =
            self.by_rank[component].reducers.partition_point(|&old| !self.is_better(&reducer, &self[old]));
        self.by_rank[component].insert(rank, number, &exponents);
        self.by_age[component].push(number, &exponents);
        self.list.push(reducer);
        number
    }

    /// Keeps the first so many, and returns the others. Earlier searches no longer hold.
    pub(super) fn split_off(&mut self, count: usize) -> Vec<Vector> {
        let removed: Vec<Vector> = self.list.drain(count..).map(|reducer| reducer.vector).collect();
        for component in removed.iter().map(|vector| self.packing.component(vector.lead(self.packing))) {
            self.by_age[component].remove_one_from(self.packing, count);
            self.by_rank[component].remove_one_from(self.packing, count);
        }
        removed
    }

    /// Those whose leading terms are multiples of that of the vector, ascending.
    pub(super) fn multiples(&self, vector: &Vector) -> Vec<usize> {
        let lead = vector.lead(self.packing);
        let (leads, exponents) =
            (&self.by_age[self.packing.component(lead)], Exponents::of(self.packing, lead));
        let is_multiple = |&i: &usize| {
            self.domain.has_inverses() || divides(&vector.coefficients[0], &self[i].vector.coefficients[0])
        };
        leads
            .multiples(self.packing, &exponents)
            .map(|position| leads.reducers[position])
            .filter(is_multiple)
            .collect()
    }

    fn is_better(&self, new: &Reducer, old: &Reducer) -> bool {
        let (a, b) = (&new.vector.coefficients[0], &old.vector.coefficients[0]);
        match self.is_euclidean && a != b {
            true => self.domain.compare(a, b).is_lt(),
            false => (new.ecart, new.weight) < (old.ecart, old.weight),
        }
    }

    /// The best for a term, given the last search for its monomial. Adds to the work.
    #[inline]
    pub(super) fn search(
        &self,
        coefficient: &Number,
        monomial: &[u64],
        last: Search,
        work: &mut usize,
    ) -> Search {
        let component = self.packing.component(monomial);
        let (tried, all) = (last.tried as usize, self.by_age[component].len());
        if tried == all && !self.must_divide {
            return last;
        }
        let exponents = Exponents::of(self.packing, monomial);
        let best = if self.must_divide || 2 * tried < all {
            self.first_by_rank(&self.by_rank[component], coefficient, &exponents, work)
        } else {
            *work += SEARCH_COST + (all - tried) / 2;
            let leads = &self.by_age[component];
            let later =
                leads.dividing(self.packing, &exponents, tried).map(|position| leads.reducers[position]);
            let better =
                |old: usize, new: usize| if self.is_better(&self[new], &self[old]) { new } else { old };
            last.best.map(|best| best as usize).into_iter().chain(later).reduce(better)
        };
        Search { tried: all as u32, best: best.map(|best| best as u32) }
    }

    #[inline]
    fn first_by_rank(
        &self,
        leads: &Leads,
        coefficient: &Number,
        exponents: &Exponents,
        work: &mut usize,
    ) -> Option<usize> {
        let mut divides_coefficient = |position: usize| {
            let leading = &self[leads.reducers[position]].vector.coefficients[0];
            *work += cost::of_division(self.domain, coefficient, leading);
            divides(leading, coefficient)
        };
        let position =
            leads.dividing(self.packing, exponents, 0).find(|&i| !self.must_divide || divides_coefficient(i));
        *work += SEARCH_COST + position.unwrap_or(leads.len()) / 2;
        position.map(|position| leads.reducers[position])
    }
}

impl<'a> Index<usize> for Reducers<'a> {
    type Output = Reducer<'a>;

    #[inline]
    fn index(&self, number: usize) -> &Reducer<'a> {
        &self.list[number]
    }
}

impl IndexMut<usize> for Reducers<'_> {
    fn index_mut(&mut self, number: usize) -> &mut Self::Output {
        &mut self.list[number]
    }
}
