//! Division of one vector after another by a growing list of reducers.
//!
//! A step by g at a monomial m brings in terms of degree up to deg(m) + ecart(g), which is its sugar. Each monomial
//! remembers its best reducer, and the numbers of the monomials of that multiple. So a monomial that comes again
//! needs no search and no hashing.
//!
//! Over Q and function fields a step multiplies the dividend rather than make fractions, and the content is removed
//! whenever those factors have grown as large as the coefficients were. Over Z and Z/n a step leaves the remainder
//! of Euclid's division.
//!
//! Invariant: `scale` times the dividend, less the remainder and the accumulator, lies in the module of the reducers.

use std::ops::Range;

use ecart_numbers::{Domain, Number};

use super::accumulator::Accumulator;
use super::cost;
use super::leads::{Exponents, Leads};
use super::packing::{Packed, Packing, factor, product};
use super::pairs::divides;
use super::vector::Vector;
use crate::Result;
use crate::poly::Poly;
use crate::standard_basis::work::{Attempt, Meter};

/// Beyond so many words of monomials and rows, what is remembered would only crowd the caches.
const MOST_REMEMBERED: usize = 1 << 18;
/// Contents of fewer words are not worth their gcds.
const LEAST_CONTENT: usize = 4;
/// The work of a step beside its arithmetic, and of taking a term from the heap.
const STEP_COST: usize = 120;
const SEARCH_COST: usize = 60;
const POP_COST: usize = 40;

/// Its vector is primitive, so over Z/n the leading coefficient divides n.
pub(super) struct Reducer<'a> {
    pub(super) vector: Vector,
    /// By how much its sugar exceeds the degree of its leading monomial.
    pub(super) ecart: i64,
    weight: usize,
    /// What the vector is to be once it is first used. Until then it holds just the leading term.
    unpacked: Option<&'a Poly>,
}

/// What is known about the reducers of one monomial.
#[derive(Clone, Default)]
struct Choice {
    /// So many of the leading monomials in its component have been tried.
    searched: u32,
    best: Option<u32>,
    /// Where `rows` holds the tail of that multiple.
    row: Option<Range<u32>>,
}

/// The leading term of the accumulator, taken out of it.
pub(super) struct Term {
    coefficient: Number,
    id: u32,
}

/// A step that would raise the sugar.
pub(super) struct Step {
    pub(super) reducer: usize,
    pub(super) sugar: i64,
}

pub(super) struct Divider<'a> {
    pub(super) domain: &'a Domain,
    pub(super) packing: &'a Packing,
    pub(super) reducers: Vec<Reducer<'a>>,
    /// Over Z and Z/n, whether steps may leave a remainder. Mora's division needs each to cancel its term.
    is_euclidean: bool,
    is_field: bool,
    /// For each component, by age and from the best reducer to the worst.
    leads: Vec<Leads>,
    ranked: Vec<Leads>,
    /// Smaller monomials count as zero.
    corner: Option<Packed>,
    sum: Accumulator<'a>,
    choices: Vec<Choice>,
    rows: Vec<u32>,
    remainder: Vector,
    /// Factors that the first so many terms of the remainder still lack.
    factors: Vec<(usize, Number)>,
    /// The bits by which factors may still grow the coefficients before the content is removed.
    slack: i64,
    /// None unless it is asked for.
    pub(super) scale: Option<Number>,
    /// Done and not yet announced.
    work: usize,
}

impl<'a> Divider<'a> {
    pub(super) fn new(domain: &'a Domain, packing: &'a Packing, rank: usize, is_global: bool) -> Divider<'a> {
        Divider {
            domain,
            packing,
            reducers: Vec::new(),
            is_euclidean: is_global,
            is_field: domain.has_inverses(),
            ranked: vec![Leads::default(); rank],
            leads: vec![Leads::default(); rank],
            corner: None,
            sum: Accumulator::new(domain, packing),
            choices: Vec::new(),
            rows: Vec::new(),
            remainder: Vector::default(),
            factors: Vec::new(),
            slack: 0,
            scale: None,
            work: 0,
        }
    }

    /// For a primitive vector that is not zero. Returns its number.
    pub(super) fn add_reducer(&mut self, vector: Vector, sugar: i64) -> usize {
        let ecart = sugar - self.packing.degree(vector.lead(self.packing));
        let weight = cost::weight(self.domain, &vector.coefficients);
        self.add(Reducer { vector, ecart, weight, unpacked: None })
    }

    /// Over a field, one that is packed only when it is needed. A few dividends use little of a large basis.
    pub(super) fn add_unpacked_reducer(&mut self, f: &'a Poly, ecart: i64) -> Result<()> {
        let monomials = self.packing.pack(f.monomial_at(0))?.to_vec();
        let vector = Vector { coefficients: vec![Number::ONE], monomials };
        let weight = f.len() * cost::words(self.domain, &f.coefficients()[0]);
        self.add(Reducer { vector, ecart, weight, unpacked: Some(f) });
        Ok(())
    }

    fn add(&mut self, reducer: Reducer<'a>) -> usize {
        let (lead, number) = (reducer.vector.lead(self.packing), self.reducers.len());
        let (component, exponents) = (self.packing.component(lead), Exponents::of(self.packing, lead));
        let rank = self.ranked[component]
            .reducers
            .partition_point(|&old| !self.is_better(&reducer, &self.reducers[old]));
        self.ranked[component].insert(rank, number, &exponents);
        self.leads[component].push(number, &exponents);
        self.reducers.push(reducer);
        number
    }

    /// By ecart and then by weight. Euclid's division prefers a small leading coefficient to both.
    fn is_better(&self, new: &Reducer, old: &Reducer) -> bool {
        let (a, b) = (&new.vector.coefficients[0], &old.vector.coefficients[0]);
        match !self.is_field && self.is_euclidean && a != b {
            true => self.domain.compare(a, b).is_lt(),
            false => (new.ecart, new.weight) < (old.ecart, old.weight),
        }
    }

    /// Keeps the first so many.
    pub(super) fn split_off_reducers(&mut self, count: usize) -> Vec<Reducer<'a>> {
        let removed = self.reducers.split_off(count);
        for reducer in &removed {
            let component = self.packing.component(reducer.vector.lead(self.packing));
            for leads in [&mut self.leads[component], &mut self.ranked[component]] {
                leads.remove_one_from(self.packing, count);
            }
        }
        if !removed.is_empty() {
            self.forget();
        }
        removed
    }

    /// Removes the reducers from `first` on whose leading terms are multiples of that of the vector.
    pub(super) fn extract_multiples(&mut self, first: usize, vector: &Vector) -> Vec<Vector> {
        let (packing, lead, is_field) = (self.packing, vector.lead(self.packing), self.is_field);
        let exponents = packing.exponents(lead);
        let is_multiple = |g: &Vector| {
            packing.component(g.lead(packing)) == packing.component(lead)
                && packing.divides(&exponents, &packing.exponents(g.lead(packing)))
                && (is_field || divides(&vector.coefficients[0], &g.coefficients[0]))
        };
        let Some(skipped) = self.reducers[first..].iter().position(|g| is_multiple(&g.vector)) else {
            return vec![];
        };
        let (multiples, others): (Vec<Vector>, Vec<Vector>) =
            self.split_off_reducers(first + skipped).into_iter().map(|g| g.vector).partition(is_multiple);
        for vector in others {
            let degree = vector.degree(packing);
            self.add_reducer(vector, degree);
        }
        multiples
    }

    pub(super) fn corner(&self) -> Option<&[u64]> {
        self.corner.as_deref()
    }

    /// Drops the terms below the corner from the tails of the reducers, and from all that is divided later.
    pub(super) fn cut_at(&mut self, corner: Packed) {
        for Reducer { mut vector, .. } in self.split_off_reducers(0) {
            let kept = vector.monomials(self.packing).take_while(|&m| *m >= *corner).count().max(1);
            vector.truncate(self.packing, kept);
            self.work += 100 + 4 * kept;
            let degree = vector.degree(self.packing);
            self.add_reducer(vector, degree);
        }
        self.corner = Some(corner);
    }

    /// Between two divisions.
    fn forget(&mut self) {
        self.sum.clear();
        self.choices.clear();
        self.rows.clear();
    }

    /// Starts the division of a vector, whose first so many terms are to stay.
    pub(super) fn load(&mut self, vector: &Vector, kept: usize) -> Result<()> {
        self.start(&vector.coefficients);
        let (head, tail) = vector.monomials.split_at(kept * self.packing.stride());
        self.remainder =
            Vector { coefficients: vector.coefficients[..kept].to_vec(), monomials: head.to_vec() };
        let mut ids = Vec::with_capacity(vector.len());
        let one = Packed::from_elem(0, self.packing.stride());
        self.sum.number(above(self.packing, &self.corner, tail, &one), &one, &mut ids)?;
        self.sum.add(&ids, &Number::ONE, &vector.coefficients[kept..]);
        self.work += ids.len() * self.hashing_cost();
        Ok(())
    }

    /// Starts the division of a combination of the multiples of two reducers that lead with this monomial.
    pub(super) fn load_pair(&mut self, lcm: &[u64], multiples: [(usize, Number); 2]) -> Result<()> {
        self.start(&[]);
        for (reducer, c) in multiples {
            let Reducer { vector, weight, .. } = &self.reducers[reducer];
            let (factor, mut ids) =
                (factor(vector.lead(self.packing), lcm), Vec::with_capacity(vector.len()));
            self.sum.number(
                above(self.packing, &self.corner, &vector.monomials, &factor),
                &factor,
                &mut ids,
            )?;
            self.sum.add(&ids, &c, &vector.coefficients);
            self.slack = self.slack.max(64 * (weight / vector.len()) as i64);
            self.work += ids.len() * self.hashing_cost()
                + cost::of_multiple(self.domain, ids.len(), *weight, cost::words(self.domain, &c));
        }
        Ok(())
    }

    fn start(&mut self, coefficients: &[Number]) {
        if self.sum.numbered() * (self.packing.stride() + 6) + self.rows.len() / 2 > MOST_REMEMBERED {
            self.forget();
        }
        self.slack = self.allowed_growth(coefficients.first());
    }

    fn allowed_growth(&self, coefficient: Option<&Number>) -> i64 {
        64 * coefficient.map_or(0, |c| cost::words(self.domain, c)).max(LEAST_CONTENT) as i64
    }

    fn hashing_cost(&self) -> usize {
        10 + 3 * self.packing.stride()
    }

    /// Cancels terms from the top until one is left that no reducer divides, or only at more than this sugar.
    /// Below the corner, or if nothing is left, there is none.
    pub(super) async fn next_term(
        &mut self,
        meter: &Meter<'_>,
        sugar: i64,
    ) -> Attempt<Option<(Term, Option<Step>)>> {
        while let Some(mut term) = self.pop() {
            let Some(reducer) = self.best_reducer(&term) else { return Ok(Some((term, None))) };
            let needed = self.packing.degree(self.sum.monomial(term.id)) + self.reducers[reducer].ecart;
            if needed > sugar {
                return Ok(Some((term, Some(Step { reducer, sugar: needed }))));
            }
            term.coefficient = self.subtract(&term, reducer)?;
            meter.spend(std::mem::take(&mut self.work)).await?;
            if !term.coefficient.is_zero() {
                return Ok(Some((term, None)));
            }
        }
        Ok(None)
    }

    #[inline]
    fn pop(&mut self) -> Option<Term> {
        loop {
            let (coefficient, id) = self.sum.pop()?;
            self.work += POP_COST + 2 * self.packing.stride();
            if !coefficient.is_zero() {
                return Some(Term { coefficient, id });
            }
        }
    }

    /// Returns a term to the accumulator.
    pub(super) fn put_back(&mut self, term: Term) {
        self.sum.add(&[term.id], &Number::ONE, &[term.coefficient]);
    }

    /// Makes a term part of the remainder.
    pub(super) fn keep(&mut self, term: Term) {
        self.remainder.push(term.coefficient, self.sum.monomial(term.id));
    }

    pub(super) fn monomial(&self, term: &Term) -> &[u64] {
        self.sum.monomial(term.id)
    }

    /// Reduces all that is left, by the steps of at most this sugar.
    pub(super) async fn reduce_rest(&mut self, meter: &Meter<'_>, sugar: i64) -> Attempt<()> {
        while let Some((term, _)) = self.next_term(meter, sugar).await? {
            self.keep(term);
        }
        Ok(())
    }

    /// Ends the division, with the remainder and all that is left, made primitive.
    pub(super) async fn finish(&mut self, meter: &Meter<'_>) -> Attempt<Vector> {
        self.apply_factors();
        while let Some(term) = self.pop() {
            self.keep(term);
        }
        let mut vector = std::mem::take(&mut self.remainder);
        let weight = cost::weight(self.domain, &vector.coefficients);
        meter
            .spend(std::mem::take(&mut self.work) + cost::of_gcds(self.domain, vector.len(), weight))
            .await?;
        let content = vector.make_primitive(self.domain)?;
        self.divide_scale(&content)?;
        Ok(vector)
    }

    /// Mora's step: the vector itself becomes a reducer, and then its leading term is cancelled.
    pub(super) async fn step_up(&mut self, meter: &Meter<'_>, term: Term, step: &Step) -> Attempt<()> {
        self.keep(term);
        let vector = self.finish(meter).await?;
        self.load(&vector, 0)?;
        if let Some(term) = self.pop() {
            self.subtract(&term, step.reducer)?;
        }
        let degree = vector.degree(self.packing);
        self.add_reducer(vector, degree);
        Ok(())
    }

    #[inline]
    fn best_reducer(&mut self, term: &Term) -> Option<usize> {
        self.choices.resize(self.sum.numbered(), Choice::default());
        let component = self.packing.component(self.sum.monomial(term.id));
        let Choice { searched, best, .. } = self.choices[term.id as usize];
        let (searched, best, all) =
            (searched as usize, best.map(|best| best as usize), self.leads[component].len());
        let is_exact = !self.is_field && !self.is_euclidean;
        if searched == all && !is_exact {
            return best;
        }
        let (exponents, leads) =
            (Exponents::of(self.packing, self.sum.monomial(term.id)), &self.leads[component]);
        let found = if is_exact || 2 * searched < all {
            let ranked = &self.ranked[component];
            let fits = |g: &Reducer| !is_exact || divides(&g.vector.coefficients[0], &term.coefficient);
            let rank = ranked
                .dividing(self.packing, &exponents, 0)
                .find(|&i| fits(&self.reducers[ranked.reducers[i]]));
            self.work += SEARCH_COST + rank.unwrap_or(all) / 2;
            rank.map(|i| ranked.reducers[i])
        } else {
            self.work += SEARCH_COST + (all - searched) / 2;
            let later = leads.dividing(self.packing, &exponents, searched).map(|i| leads.reducers[i]);
            let better = |old: usize, new: usize| {
                if self.is_better(&self.reducers[new], &self.reducers[old]) { new } else { old }
            };
            best.into_iter().chain(later).reduce(better)
        };
        let choice = &mut self.choices[term.id as usize];
        *choice = Choice {
            searched: all as u32,
            best: found.map(|i| i as u32),
            row: choice.row.take().filter(|_| found == best),
        };
        found
    }

    /// Subtracts the multiple of the reducer that takes most from the term, and returns what is left of that.
    fn subtract(&mut self, term: &Term, reducer: usize) -> Result<Number> {
        if let Some(f) = self.reducers[reducer].unpacked.take() {
            self.reducers[reducer].vector = Vector::primitive(self.domain, self.packing, f)?;
            self.work += f.len() * 4 * self.hashing_cost();
        }
        let (domain, leading) = (self.domain, &self.reducers[reducer].vector.coefficients[0]);
        let (unit, quotient, rest) = if leading.is_one() && !matches!(domain, Domain::Algebraic(_)) {
            (Number::ONE, term.coefficient.clone(), Number::ZERO)
        } else if self.is_field {
            let words = cost::words(domain, leading).min(cost::words(domain, &term.coefficient));
            self.work += cost::of_gcds(domain, 1, words);
            let (unit, quotient) = domain.cofactors(&term.coefficient, leading)?;
            (unit, quotient, Number::ZERO)
        } else {
            let (quotient, rest) = domain.div_rem(&term.coefficient, leading);
            (Number::ONE, quotient, rest)
        };
        if quotient.is_zero() {
            return Ok(rest);
        }
        let words = cost::words(domain, &quotient);
        if !unit.is_one() {
            self.multiply(unit, words);
        }
        let row = self.row(term.id, reducer)?;
        let Reducer { vector, weight, .. } = &self.reducers[reducer];
        self.work += STEP_COST + cost::of_multiple(domain, vector.len(), *weight, words);
        self.sum.add(&self.rows[row], &domain.neg(&quotient), &vector.coefficients[1..]);
        if self.slack < 0 {
            self.remove_content(words)?;
        }
        Ok(rest)
    }

    /// The numbers of the monomials in the tail of the multiple that leads with this one.
    fn row(&mut self, id: u32, reducer: usize) -> Result<Range<usize>> {
        let is_best = |choice: &&mut Choice| choice.best == Some(reducer as u32);
        let hashing_cost = self.hashing_cost();
        let known = self.choices.get_mut(id as usize).filter(is_best).map(|choice| &mut choice.row);
        if let Some(Some(row)) = known {
            return Ok(row.start as usize..row.end as usize);
        }
        let (lead, tail) = self.reducers[reducer].vector.monomials.split_at(self.packing.stride());
        let (factor, start) = (factor(lead, self.sum.monomial(id)), self.rows.len());
        self.sum.number(above(self.packing, &self.corner, tail, &factor), &factor, &mut self.rows)?;
        known.into_iter().for_each(|row| *row = Some(start as u32..self.rows.len() as u32));
        self.work += (self.rows.len() - start) * hashing_cost;
        Ok(start..self.rows.len())
    }

    /// For coefficients of about so many words.
    fn multiply(&mut self, unit: Number, words: usize) {
        let (domain, terms) = (self.domain, self.sum.len() + 1);
        self.work += cost::of_multiple(domain, terms, terms * words, cost::words(domain, &unit));
        self.sum.scale(&unit);
        self.slack -= domain.size(&unit) as i64;
        self.scale.iter_mut().for_each(|scale| *scale = domain.mul(scale, &unit));
        if !self.remainder.is_zero() {
            self.factors.push((self.remainder.len(), unit));
        }
    }

    fn apply_factors(&mut self) {
        let (domain, mut product) = (self.domain, Number::ONE);
        while let Some((end, factor)) = self.factors.pop() {
            product = domain.mul(&product, &factor);
            let part = &mut self.remainder.coefficients[self.factors.last().map_or(0, |last| last.0)..end];
            let (weight, words) = (cost::weight(domain, part), cost::words(domain, &product));
            self.work += cost::of_multiple(domain, part.len() + 1, weight + 1, words);
            part.iter_mut().for_each(|c| *c = domain.mul(c, &product));
        }
    }

    /// For coefficients of about so many words.
    fn remove_content(&mut self, words: usize) -> Result<()> {
        let Some(term) = self.pop() else { return Ok(()) };
        let terms = self.remainder.len() + self.sum.len() + 1;
        self.work += cost::of_gcds(self.domain, terms, terms * words);
        self.apply_factors();
        self.remainder.coefficients.push(term.coefficient);
        let content = self.sum.remove_content(&mut self.remainder.coefficients)?;
        let coefficient = self.remainder.coefficients.pop().unwrap_or_default();
        self.slack = self.allowed_growth(Some(&coefficient));
        self.put_back(Term { coefficient, id: term.id });
        self.divide_scale(&content)
    }

    fn divide_scale(&mut self, content: &Number) -> Result<()> {
        self.scale = self.scale.as_ref().map(|scale| self.domain.div(scale, content)).transpose()?;
        Ok(())
    }
}

/// The first of these descending monomials, as far as their products with the factor reach the corner.
#[inline]
fn above<'m>(packing: &Packing, corner: &Option<Packed>, monomials: &'m [u64], factor: &[u64]) -> &'m [u64] {
    let Some(corner) = corner else { return monomials };
    // A product that has overflowed compares wrongly. It stays, and is noticed when it gets its number.
    let stays = |m: &&[u64]| {
        product(m, factor).ge(corner.iter().copied()) || packing.has_overflowed(product(m, factor))
    };
    &monomials[..monomials.chunks_exact(factor.len()).take_while(stays).count() * factor.len()]
}
