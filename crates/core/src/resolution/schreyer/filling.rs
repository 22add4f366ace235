//! Fills in the terms of the frame that do not lead, for the elements of one level and degree at once.
//!
//! An element with leading term u·e needs a tail whose image cancels that of u·e. Division finds it, one level
//! further down, where each term is cleared by the first leading term that divides it. The remainder is known to
//! be zero, so a term that no leading term divides is dropped at once. The rest is a triangular system.
//!
//! Invariant: on levels from two on, no leading term divides a term of a tail.

use ecart_numbers::Number;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::field::{Field, Row};
use super::frame::Frame;
use super::monomials::{Id, Monomials, ONE};
use crate::monomial::Monomial;
use crate::standard_basis::{Attempt, Meter};
use crate::{Progress, Result};

/// The work of finding the column of a term.
pub(super) const TERM_WORK: usize = 15;

#[derive(Clone, Debug)]
pub(super) struct Term<V> {
    pub(super) monomial: Id,
    pub(super) component: u32,
    pub(super) value: V,
}

/// The tails of one level, from which those of the next follow.
pub(super) struct Filling<'a, F: Field> {
    pub(super) field: &'a F,
    frame: &'a Frame,
    pub(super) monomials: Monomials,
    level: usize,
    /// Of images with leading coefficient one.
    pub(super) tails: Vec<Vec<Term<F::Value>>>,
}

impl<'a, F: Field> Filling<'a, F> {
    /// Level one, with the terms whose monomials pass the test.
    pub(super) fn new(field: &'a F, frame: &'a Frame, keep: impl Fn(&Monomial) -> bool) -> Result<Self> {
        let mut monomials = frame.monomials.clone();
        let mut tails = Vec::new();
        for &origin in &frame.origins {
            let monic = frame.ring().monic(&frame.basis.generators()[origin])?;
            let term = |(c, m): (&Number, &Monomial)| -> Result<Term<F::Value>> {
                let monomial = monomials.id(&m.in_component(0));
                Ok(Term { monomial, component: m.component() as u32, value: field.value(c)? })
            };
            tails.push(monic.terms().skip(1).filter(|term| keep(term.1)).map(term).try_collect()?);
        }
        Ok(Filling { field, frame, monomials, level: 1, tails })
    }

    /// Moves up a level, leaving empty the tails above some degree. That bound must be below the one before.
    /// Returns the tails of the level that is left.
    pub(super) async fn advance(
        &mut self,
        meter: &Meter<'_>,
        highest: i64,
    ) -> Attempt<Vec<Vec<Term<F::Value>>>> {
        let elements = &self.frame.levels[self.level + 1];
        let by_degree = (0..elements.len()).into_group_map_by(|&i| elements[i].degree);
        let reach = self.reach();
        let mut tails = vec![Vec::new(); elements.len()];
        for (degree, batch) in by_degree.into_iter().filter(|group| group.0 <= highest).sorted() {
            meter.cx.report(Progress::Syzygies { map: self.level + 1, degree, count: batch.len() });
            let system =
                System { filling: self, reach: &reach, columns: FxHashMap::default(), reducers: Vec::new() };
            batch.iter().zip(system.solve(meter, &batch).await?).for_each(|(&i, tail)| tails[i] = tail);
        }
        self.level += 1;
        Ok(std::mem::replace(&mut self.tails, tails))
    }

    /// For each component below this level, the variables of which a divisible term must have one. None if any
    /// term may be divisible.
    fn reach(&self) -> Vec<Option<u64>> {
        let mut reach = vec![Some(0); self.frame.levels[self.level - 1].len()];
        for element in &self.frame.levels[self.level] {
            let (bits, support) =
                (&mut reach[element.parent as usize], self.monomials.support(element.monomial));
            *bits = bits.filter(|_| support != 0).map(|bits| bits | support);
        }
        reach
    }
}

/// The matrix for one batch. Its columns are the divisible terms, numbered as they turn up.
struct System<'a, 'b, F: Field> {
    filling: &'b mut Filling<'a, F>,
    reach: &'b [Option<u64>],
    columns: FxHashMap<(Id, u32), Option<u32>>,
    /// For each column, the multiplier and the element that clear it.
    reducers: Vec<(Id, u32)>,
}

impl<F: Field> System<'_, '_, F> {
    /// The tails of these elements of the next level.
    async fn solve(mut self, meter: &Meter<'_>, batch: &[usize]) -> Attempt<Vec<Vec<Term<F::Value>>>> {
        let (field, one) = (self.filling.field, self.filling.field.value(&Number::ONE)?);
        let mut rows: Vec<Row<F::Value>> =
            batch.iter().map(|&i| self.image_of_leading_term(i, &one)).try_collect()?;
        let mut tails = Vec::new();
        while let Some(&(multiplier, element)) = self.reducers.get(tails.len()) {
            let terms = 4 + self.filling.tails[element as usize].len();
            meter.spend(TERM_WORK * terms + std::mem::take(&mut self.filling.monomials.work)).await?;
            tails.push(self.multiple_of_tail(multiplier, element)?);
        }
        // Each reducer gets a mark in a column of its own, where the remainder then shows its negated factor.
        let (order, count) = (triangular_order(&tails), tails.len() as u32);
        let mut tails = Row::renumber(&order, order.len(), tails, &mut rows);
        tails.iter_mut().zip(&order).for_each(|(tail, column)| tail.push(count + column, one.clone()));
        let term = |(mark, value): (u32, F::Value)| {
            let (monomial, component) = self.reducers[(mark - count) as usize];
            Term { monomial, component, value }
        };
        let remainders = field.remainders(meter, 2 * count as usize, tails, rows).await?;
        Ok(remainders
            .into_iter()
            .map(|row| row.columns.into_iter().zip(row.values).map(term).collect())
            .collect())
    }

    fn image_of_leading_term(&mut self, index: usize, one: &F::Value) -> Result<Row<F::Value>> {
        let (levels, level) = (&self.filling.frame.levels, self.filling.level);
        let element = &levels[level + 1][index];
        let parent = &levels[level][element.parent as usize];
        let mut row = self.multiple_of_tail(element.monomial, element.parent)?;
        let leading = self.filling.monomials.product(element.monomial, parent.monomial)?;
        if let Some(column) = self.column(leading, parent.parent) {
            row.push(column, one.clone());
        }
        Ok(row)
    }

    fn multiple_of_tail(&mut self, multiplier: Id, element: u32) -> Result<Row<F::Value>> {
        let mut row = Row::default();
        if multiplier == ONE && self.filling.level > 1 {
            return Ok(row);
        }
        let tail = std::mem::take(&mut self.filling.tails[element as usize]);
        let support = self.filling.monomials.support(multiplier);
        for term in &tail {
            let support = support | self.filling.monomials.support(term.monomial);
            if self.reach[term.component as usize].is_none_or(|reach| reach & support != 0) {
                let product = self.filling.monomials.product(multiplier, term.monomial)?;
                if let Some(column) = self.column(product, term.component) {
                    row.push(column, term.value.clone());
                }
            }
        }
        self.filling.tails[element as usize] = tail;
        Ok(row)
    }

    /// None if no leading term divides this one.
    #[inline]
    fn column(&mut self, monomial: Id, component: u32) -> Option<u32> {
        let Filling { frame, monomials, level, .. } = &mut *self.filling;
        *self.columns.entry((monomial, component)).or_insert_with(|| {
            let mut divisors = frame.levels[*level - 1][component as usize].children.clone();
            let leading = |i: u32| frame.levels[*level][i as usize].monomial;
            self.reducers.push(divisors.find_map(|i| Some((monomials.quotient(monomial, leading(i))?, i)))?);
            Some(self.reducers.len() as u32 - 1)
        })
    }
}

/// An order of the columns in which each comes before those of its tail. Schreyer's ordering is one, but need
/// never be worked out.
pub(super) fn triangular_order<V>(tails: &[Row<V>]) -> Vec<u32> {
    let mut waiting = vec![0u32; tails.len()];
    tails.iter().flat_map(|tail| &tail.columns).for_each(|&column| waiting[column as usize] += 1);
    let mut ready = (0..tails.len() as u32).filter(|&column| waiting[column as usize] == 0).collect_vec();
    let mut order = Vec::with_capacity(tails.len());
    while let Some(next) = ready.pop() {
        order.push(next);
        for &column in &tails[next as usize].columns {
            waiting[column as usize] -= 1;
            if waiting[column as usize] == 0 {
                ready.push(column);
            }
        }
    }
    order
}
