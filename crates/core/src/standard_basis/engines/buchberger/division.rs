//! Division of one vector after another by a growing list of reducers.
//!
//! A step by g at a monomial m brings in terms of degree up to deg(m) + ecart(g), which is its sugar. Each monomial
//! remembers its best reducer, and the numbers of the monomials of that multiple. So a monomial that comes again
//! needs no search and no hashing. Over Z and Z/n a step leaves the remainder of Euclid's division.
//!
//! Invariant: a multiple of the vector that was loaded, less the dividend, lies in the module of the reducers.

use std::ops::Range;

use ecart_numbers::{Domain, Number};

use super::cost;
use super::dividend::{Dividend, Term};
use super::log::Log;
use super::packing::{Packed, Packing, factor, product};
use super::reducers::{Reducer, Reducers, Search};
use super::vector::Vector;
use crate::Result;
use crate::standard_basis::work::{Attempt, Meter};

/// Beyond so many words of monomials and rows, what is remembered would only crowd the caches.
const MOST_REMEMBERED: usize = 1 << 18;
/// About the words that a monomial takes beside its own.
const OVERHEAD: usize = 6;
/// The work of a step beside its arithmetic.
const STEP_COST: usize = 120;

/// What is remembered about one monomial.
#[derive(Clone, Default)]
struct Memo {
    search: Search,
    /// Where `rows` holds the tail of the multiple of its best reducer.
    row: Option<Range<u32>>,
}

/// A step that would raise the sugar.
pub(super) struct Step {
    pub(super) reducer: usize,
    pub(super) sugar: i64,
}

pub(super) struct Divider<'a> {
    pub(super) domain: &'a Domain,
    pub(super) packing: &'a Packing,
    pub(super) reducers: Reducers<'a>,
    pub(super) dividend: Dividend<'a>,
    pub(super) log: Option<Log>,
    /// Smaller monomials count as zero.
    corner: Option<Packed>,
    memos: Vec<Memo>,
    rows: Vec<u32>,
}

impl<'a> Divider<'a> {
    pub(super) fn new(domain: &'a Domain, packing: &'a Packing, rank: usize, is_global: bool) -> Divider<'a> {
        let (reducers, dividend) =
            (Reducers::new(domain, packing, rank, is_global), Dividend::new(domain, packing));
        Divider {
            domain,
            packing,
            reducers,
            dividend,
            log: None,
            corner: None,
            memos: Vec::new(),
            rows: Vec::new(),
        }
    }

    /// Between two divisions, keeps the first so many and returns the others.
    pub(super) fn split_off_reducers(&mut self, count: usize) -> Vec<Vector> {
        if count < self.reducers.len() {
            self.forget();
        }
        self.reducers.split_off(count)
    }

    pub(super) fn corner(&self) -> Option<&[u64]> {
        self.corner.as_deref()
    }

    /// Drops the terms below the corner from the tails of the reducers, and from all that is divided later.
    pub(super) fn cut_at(&mut self, corner: Packed) {
        for mut vector in self.split_off_reducers(0) {
            let kept = vector.monomials(self.packing).take_while(|&m| *m >= *corner).count().max(1);
            vector.truncate(self.packing, kept);
            self.dividend.work += STEP_COST + 4 * kept;
            self.reducers.add_plain(vector);
        }
        self.corner = Some(corner);
    }

    /// Starts the division of a vector, whose first so many terms are to stay.
    pub(super) fn load(&mut self, vector: &Vector, kept: usize) -> Result<()> {
        let mut head = Vector { coefficients: vector.coefficients[..kept].to_vec(), ..Vector::default() };
        head.monomials.extend_from_slice(&vector.monomials[..kept * self.packing.stride()]);
        self.start(head, vector.coefficients.first().map_or(0, |c| cost::words(self.domain, c)));
        if let Some(log) = &mut self.log {
            log.add(vector, Number::ONE, vector.lead(self.packing), Number::ONE);
        }
        self.add_terms(vector, kept)
    }

    /// Starts the division of a combination of the multiples of two reducers that lead with this monomial.
    pub(super) fn load_pair(&mut self, lcm: &[u64], multiples: [(usize, Number); 2]) -> Result<()> {
        let words =
            multiples.each_ref().map(|&(i, _)| self.reducers[i].weight / self.reducers[i].vector.len());
        self.start(Vector::default(), words[0].max(words[1]));
        for (reducer, c) in multiples {
            let Reducer { vector, weight, .. } = &self.reducers[reducer];
            let (factor, mut ids) =
                (factor(vector.lead(self.packing), lcm), Vec::with_capacity(vector.len()));
            number(&mut self.dividend, self.packing, &self.corner, &vector.monomials, &factor, &mut ids)?;
            self.dividend.sum.add(&ids, &c, &vector.coefficients);
            self.dividend.work +=
                cost::of_multiple(self.domain, vector.len(), *weight, cost::words(self.domain, &c));
            self.log.iter_mut().for_each(|log| log.add(vector, c.clone(), lcm, Number::ONE));
        }
        Ok(())
    }

    fn start(&mut self, remainder: Vector, words: usize) {
        if self.remembered() > MOST_REMEMBERED {
            self.forget();
        }
        self.dividend.start(remainder, words);
        if let Some(log) = &mut self.log {
            log.start();
            self.dividend.scale = Some(Number::ONE);
        }
    }

    /// Adds the terms from the first on.
    fn add_terms(&mut self, vector: &Vector, first: usize) -> Result<()> {
        let (stride, mut ids) = (self.packing.stride(), Vec::with_capacity(vector.len()));
        let (monomials, one) = (&vector.monomials[first * stride..], Packed::from_elem(0, stride));
        number(&mut self.dividend, self.packing, &self.corner, monomials, &one, &mut ids)?;
        self.dividend.sum.add(&ids, &Number::ONE, &vector.coefficients[first..]);
        Ok(())
    }

    /// In words.
    fn remembered(&self) -> usize {
        self.dividend.sum.numbered() * (self.packing.stride() + OVERHEAD) + self.rows.len() / 2
    }

    /// The sum must be zero.
    fn forget(&mut self) {
        self.dividend.sum.clear();
        self.memos.clear();
        self.rows.clear();
    }

    /// In a long division, forgets the monomials that are done with once they are most. None of them can come again.
    #[inline]
    fn compact(&mut self) -> Result<()> {
        if self.remembered()
            <= 2 * MOST_REMEMBERED + 4 * self.dividend.sum.len() * (self.packing.stride() + OVERHEAD)
        {
            return Ok(());
        }
        let rest = self.dividend.drain_onto(Vector::default());
        self.forget();
        self.add_terms(&rest, 0)
    }

    /// Cancels terms from the top until one is left that no reducer divides, or only at more than this sugar.
    pub(super) async fn next_term(
        &mut self,
        meter: &Meter<'_>,
        sugar: i64,
    ) -> Attempt<Option<(Term, Option<Step>)>> {
        while let Some(mut term) = self.dividend.pop() {
            let Some(reducer) = self.best_reducer(&term) else { return Ok(Some((term, None))) };
            let needed =
                self.packing.degree(self.monomial(&term)).saturating_add(self.reducers[reducer].ecart);
            if needed > sugar {
                return Ok(Some((term, Some(Step { reducer, sugar: needed }))));
            }
            term.coefficient = self.subtract(&term, reducer)?;
            meter.spend(std::mem::take(&mut self.dividend.work)).await?;
            if !term.coefficient.is_zero() {
                return Ok(Some((term, None)));
            }
            self.compact()?;
        }
        Ok(None)
    }

    #[inline]
    pub(super) fn monomial(&self, term: &Term) -> &[u64] {
        self.dividend.sum.monomial(term.id)
    }

    /// Whether some reducer applies to the leading term.
    pub(super) fn reduces(&mut self, vector: &Vector) -> bool {
        let (coefficient, lead) = (&vector.coefficients[0], vector.lead(self.packing));
        self.reducers.search(coefficient, lead, Search::default(), &mut self.dividend.work).best.is_some()
    }

    /// Reduces all that is left, by the steps of at most this sugar.
    pub(super) async fn reduce_rest(&mut self, meter: &Meter<'_>, sugar: i64) -> Attempt<()> {
        while let Some((term, _)) = self.next_term(meter, sugar).await? {
            self.dividend.keep(term);
        }
        Ok(())
    }

    /// Ends the division, with the remainder and all that is left, made primitive.
    pub(super) async fn finish(&mut self, meter: &Meter<'_>) -> Attempt<Vector> {
        let mut vector = self.dividend.take();
        let gcds = cost::of_gcds(self.domain, vector.len(), cost::weight(self.domain, &vector.coefficients));
        meter.spend(std::mem::take(&mut self.dividend.work) + gcds).await?;
        self.dividend.divide_scale(&vector.make_primitive(self.domain)?)?;
        if let Some((log, scale)) = self.log.as_mut().zip(self.dividend.scale.clone()) {
            vector.origin = log.finish(scale);
        }
        Ok(vector)
    }

    /// Mora's step: the vector itself becomes a reducer, and then its leading term is cancelled.
    pub(super) async fn step_up(&mut self, meter: &Meter<'_>, term: Term, step: &Step) -> Attempt<()> {
        self.dividend.keep(term);
        let vector = self.finish(meter).await?;
        self.load(&vector, 0)?;
        if let Some(term) = self.dividend.pop() {
            self.subtract(&term, step.reducer)?;
        }
        self.reducers.add_plain(vector);
        Ok(())
    }

    #[inline]
    fn best_reducer(&mut self, term: &Term) -> Option<usize> {
        let Dividend { sum, work, .. } = &mut self.dividend;
        self.memos.resize(sum.numbered(), Memo::default());
        let memo = &mut self.memos[term.id as usize];
        let search = self.reducers.search(&term.coefficient, sum.monomial(term.id), memo.search, work);
        if std::mem::replace(&mut memo.search, search).best != search.best {
            memo.row = None;
        }
        search.best.map(|best| best as usize)
    }

    /// Subtracts the multiple of the reducer that takes most from the term, and returns what is left of that.
    fn subtract(&mut self, term: &Term, reducer: usize) -> Result<Number> {
        if let Some(f) = self.reducers[reducer].unpacked.take() {
            self.reducers[reducer].vector = Vector::primitive(self.domain, self.packing, f)?;
            self.dividend.work += 4 * cost::of_hashing(self.packing, f.len());
        }
        let (quotient, rest) = self.quotient(&term.coefficient, reducer)?;
        if !quotient.is_zero() {
            let (row, words) = (self.row(term.id, reducer)?, cost::words(self.domain, &quotient));
            let Reducer { vector, weight, .. } = &self.reducers[reducer];
            self.dividend.work += STEP_COST + cost::of_multiple(self.domain, vector.len(), *weight, words);
            let factor = self.domain.neg(&quotient);
            self.dividend.sum.add(&self.rows[row], &factor, &vector.coefficients[1..]);
            if let Some((log, scale)) = self.log.as_mut().zip(self.dividend.scale.as_ref()) {
                log.add(vector, factor, self.dividend.sum.monomial(term.id), scale.clone());
            }
            self.dividend.remove_content(words)?;
        }
        Ok(rest)
    }

    /// The quotient by the reducer's leading coefficient, and the remainder. The dividend is multiplied so that the
    /// quotient is no fraction.
    fn quotient(&mut self, coefficient: &Number, reducer: usize) -> Result<(Number, Number)> {
        let (domain, leading) = (self.domain, &self.reducers[reducer].vector.coefficients[0]);
        if leading.is_one() && !matches!(domain, Domain::Algebraic(_)) {
            return Ok((coefficient.clone(), Number::ZERO));
        } else if !domain.has_inverses() {
            self.dividend.work += cost::of_division(domain, coefficient, leading);
            return Ok(domain.div_rem(coefficient, leading));
        }
        self.dividend.work +=
            cost::of_gcds(domain, 1, cost::words(domain, leading).min(cost::words(domain, coefficient)));
        let (unit, quotient) = domain.cofactors(coefficient, leading)?;
        if !unit.is_one() {
            self.dividend.multiply(unit, cost::words(domain, &quotient));
        }
        Ok((quotient, Number::ZERO))
    }

    /// The numbers of the monomials in the tail of the multiple that leads with this one.
    fn row(&mut self, id: u32, reducer: usize) -> Result<Range<usize>> {
        let memo = self.memos.get_mut(id as usize).filter(|memo| memo.search.best == Some(reducer as u32));
        if let Some(Memo { row: Some(row), .. }) = memo.as_deref() {
            return Ok(row.start as usize..row.end as usize);
        }
        let (lead, tail) = self.reducers[reducer].vector.monomials.split_at(self.packing.stride());
        let (factor, start) = (factor(lead, self.dividend.sum.monomial(id)), self.rows.len());
        number(&mut self.dividend, self.packing, &self.corner, tail, &factor, &mut self.rows)?;
        memo.into_iter().for_each(|memo| memo.row = Some(start as u32..self.rows.len() as u32));
        Ok(start..self.rows.len())
    }
}

/// Appends the numbers of the products of descending monomials with a factor, as far as those reach the corner.
#[inline]
fn number(
    dividend: &mut Dividend,
    packing: &Packing,
    corner: &Option<Packed>,
    mut monomials: &[u64],
    factor: &[u64],
    ids: &mut Vec<u32>,
) -> Result<()> {
    if let Some(corner) = corner {
        // A product that has overflowed compares wrongly. It stays, and is noticed when it gets its number.
        let stays = |m: &&[u64]| {
            product(m, factor).ge(corner.iter().copied()) || packing.has_overflowed(product(m, factor))
        };
        monomials =
            &monomials[..monomials.chunks_exact(factor.len()).take_while(stays).count() * factor.len()];
    }
    dividend.work += cost::of_hashing(packing, monomials.len() / factor.len());
    dividend.sum.number(monomials, factor, ids)
}
