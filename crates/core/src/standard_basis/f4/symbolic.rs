//! Symbolic preprocessing: from the rows to be reduced to a matrix that also holds all their reducers.
//!
//! Invariant: when it is done, each column that a leading monomial divides has one reducer, and the columns
//! descend in the monomial ordering.

use std::cmp::Reverse;

use ecart_linalg::{Row, Shape};

use super::divisors::DivisorIndex;
use super::engine::Problem;
use super::packing::{Packed, quotient};
use super::store::{Element, Store};
use super::table::Table;
use crate::Error;
use crate::monomial::{MonomialBuf, SortKey};
use crate::standard_basis::budget::{Attempt, Budget};

/// The columns of one multiple of one support, from its last monomial backwards as far as some row needs them.
struct Multiple {
    /// The monomials of the support from here on fall to the degree bound.
    end: usize,
    columns: Vec<u32>,
}

pub(super) struct Symbolic<'a> {
    problem: &'a Problem<'a>,
    store: &'a Store,
    /// Terms of this degree or more count as zero.
    bound: Option<i64>,
    columns: Table,
    /// Numbers the multiples by their factor and support.
    multiple_ids: Table,
    multiples: Vec<Multiple>,
    reducers: Vec<Row>,
    lower: Vec<Row>,
}

/// The monomial of each column of a matrix.
pub(super) struct Columns {
    table: Table,
    ids: Vec<u32>,
}

impl Columns {
    #[inline]
    pub(super) fn get(&self, column: u32) -> &[u64] {
        self.table.get(self.ids[column as usize] as usize)
    }
}

impl<'a> Symbolic<'a> {
    pub(super) fn new(problem: &'a Problem<'a>, store: &'a Store, bound: Option<i64>) -> Symbolic<'a> {
        let stride = store.packing.stride;
        let (columns, multiple_ids) = (Table::new(stride), Table::new(stride + 1));
        Symbolic {
            problem,
            store,
            bound,
            columns,
            multiple_ids,
            multiples: vec![],
            reducers: vec![],
            lower: vec![],
        }
    }

    /// Makes the multiple of the element with this leading monomial its reducer. It must have none yet.
    pub(super) fn add_reducer(&mut self, element: usize, lead: &[u64]) {
        let row = Row { lead: Some(self.columns.intern(lead)), ..self.tail(element, lead) };
        self.reducers.push(row);
    }

    pub(super) fn add_lower(&mut self, element: usize, lead: &[u64]) {
        let row = Row { lead: Some(self.columns.intern(lead)), ..self.tail(element, lead) };
        self.lower.push(row);
    }

    pub(super) fn add_lower_tail(&mut self, element: usize) {
        let row = self.tail(element, self.store.lead(element));
        self.lower.push(row);
    }

    fn tail(&mut self, element: usize, lead: &[u64]) -> Row {
        let Element { support, offset } = self.store.elements[element];
        let (monomials, stride) = (&self.store.supports[support], lead.len());
        let mut key = quotient(lead, self.store.lead(element));
        key.push(support as u64);
        let (list, factor) = (self.multiple_ids.intern(&key), &key[..stride]);
        if list as usize == self.multiples.len() {
            self.multiples.push(Multiple { end: self.end_of(monomials, factor), columns: Vec::new() });
        }
        let Multiple { end, columns } = &mut self.multiples[list as usize];
        let known = *end - columns.len();
        if offset < known {
            self.columns.intern_products(&monomials[offset * stride..known * stride], factor, columns);
        }
        Row { lead: None, list, len: end.saturating_sub(offset) as u32, tail: element as u32 }
    }

    /// How many monomials stay below the bound when multiplied. Under a local degree ordering those come first.
    fn end_of(&self, monomials: &[u64], factor: &[u64]) -> usize {
        let (packing, stride) = (&self.store.packing, factor.len());
        let (mut low, mut high) = (0, monomials.len() / stride);
        let Some(bound) = self.bound else { return high };
        let degree = |packed: &[u64]| -> i64 {
            let weighted = |(variable, weight): (usize, &i64)| {
                weight.saturating_mul(packing.lane(packed, variable).into())
            };
            self.problem.grading.weights.iter().enumerate().map(weighted).fold(0, i64::saturating_add)
        };
        let room = bound - degree(factor);
        while low < high {
            let middle = low.midpoint(high);
            (low, high) =
                if degree(&monomials[middle * stride..]) < room { (middle + 1, high) } else { (low, middle) };
        }
        low
    }

    /// Adds the reducers that are still missing, and sorts the columns.
    pub(super) fn finish(
        mut self,
        budget: &mut Budget,
        divisors: &DivisorIndex,
    ) -> Attempt<(Shape, Columns)> {
        let packing = self.store.packing;
        let mut has_reducer = vec![false; self.columns.len()];
        self.reducers.iter().filter_map(|row| row.lead).for_each(|lead| has_reducer[lead as usize] = true);
        let (mut monomial, mut packed, mut next) = (MonomialBuf::one(packing.variables), Packed::new(), 0);
        while next < self.columns.len() {
            packed.clear();
            packed.extend_from_slice(self.columns.get(next));
            if packing.has_overflowed(&packed) {
                return Err(Error::ExponentOverflow.into());
            }
            packing.unpack_into(&packed, &mut monomial);
            if has_reducer.get(next) != Some(&true)
                && let Some(element) = divisors.find(&monomial, &packed)
            {
                let row = Row { lead: Some(next as u32), ..self.tail(element, &packed) };
                budget.spend(COLUMN_COST + row.len as usize / 8)?;
                self.reducers.push(row);
            }
            next += 1;
        }
        let ids = self.sorted_ids();
        Ok(self.renumber(ids))
    }

    /// From the greatest monomial to the least.
    fn sorted_ids(&self) -> Vec<u32> {
        let (packing, order) = (self.store.packing, self.problem.order);
        let mut all_bits = Packed::from_elem(0, packing.stride);
        self.columns
            .keys()
            .for_each(|key| all_bits.iter_mut().zip(key).for_each(|(bits, word)| *bits |= word));
        let mut monomial = packing.unpack(&all_bits);
        let key = SortKey::new(order, &monomial, self.problem.grading.rank());
        let keyed = |(packed, id): (&[u64], u32)| {
            packing.unpack_into(packed, &mut monomial);
            (key.of(&monomial), id)
        };
        let mut sorted: Vec<(i64, u32)> = self.columns.keys().zip(0..).map(keyed).collect();
        sorted.sort_unstable_by_key(|entry| Reverse(entry.0));
        for tie in sorted.chunk_by_mut(|a, b| a.0 == b.0).filter(|tie| tie.len() > 1) {
            let unpack = |&(_, id): &(i64, u32)| (packing.unpack(self.columns.get(id as usize)), id);
            let mut unpacked: Vec<(MonomialBuf, u32)> = tie.iter().map(unpack).collect();
            unpacked.sort_unstable_by(|a, b| order.compare(&b.0, &a.0));
            tie.iter_mut().zip(unpacked).for_each(|(entry, (_, id))| entry.1 = id);
        }
        sorted.into_iter().map(|entry| entry.1).collect()
    }

    fn renumber(self, ids: Vec<u32>) -> (Shape, Columns) {
        let mut positions = vec![0; ids.len()];
        ids.iter().zip(0..).for_each(|(&id, position)| positions[id as usize] = position);
        let renumbered = |row: Row| Row { lead: row.lead.map(|id| positions[id as usize]), ..row };
        let list = |Multiple { mut columns, .. }| {
            columns.reverse();
            columns.iter_mut().for_each(|column| *column = positions[*column as usize]);
            columns
        };
        let mut by_column: Vec<Option<Row>> = vec![None; ids.len()];
        for row in self.reducers.into_iter().map(renumbered) {
            by_column[row.lead.unwrap_or_default() as usize] = Some(row);
        }
        let shape = Shape {
            width: ids.len(),
            lists: self.multiples.into_iter().map(list).collect(),
            reducers: by_column.into_iter().flatten().collect(),
            lower: self.lower.into_iter().map(renumbered).collect(),
        };
        (shape, Columns { table: self.columns, ids })
    }
}

/// Finding a reducer and sorting its column take about as long as the plain algorithms need for this many terms.
const COLUMN_COST: usize = 8;
