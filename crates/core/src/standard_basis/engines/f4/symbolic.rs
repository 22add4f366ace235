//! Symbolic preprocessing: from the rows to be reduced to a matrix that also holds all their reducers.
//!
//! Invariant: when it is done, each column that a leading monomial divides has one reducer, and the columns
//! descend in the monomial ordering.

use std::cmp::Reverse;

use ecart_linalg::{Row, Shape, Workers};
use ecart_numbers::limits::checkpoint;

use super::divisors::DivisorIndex;
use super::packing::{Packed, quotient};
use super::store::{Element, Store, map_terms};
use crate::Error;
use crate::monomial::{MonomialBuf, SortKey};
use crate::standard_basis::engines::Problem;
use crate::standard_basis::engines::table::Table;
use crate::standard_basis::work::{Attempt, Meter};

/// Finding a reducer and sorting its column take about as long as handling this many terms.
const COLUMN_COST: usize = 8;
/// The work of a column and of a product, beside that for each word of their monomials.
const COLUMN_WORK: usize = 250;
const PRODUCT_WORK: usize = 3;
/// Columns whose reducers are looked for together.
const WAVE: usize = 8192;

/// The columns of one multiple of one support, from its last monomial backwards as far as some row needs them.
struct Multiple {
    /// The monomials of the support from here on have been requested.
    start: usize,
    /// The monomials of the support from here on fall to the degree bound.
    end: usize,
    columns: Vec<u32>,
}

/// Products that are still to be appended to the columns of a multiple.
struct Request<'a> {
    list: usize,
    monomials: &'a [u64],
    factor: Packed,
}

pub(super) struct Symbolic<'a> {
    problem: &'a Problem<'a>,
    store: &'a Store,
    workers: &'a Workers,
    /// Terms of this degree or more count as zero.
    bound: Option<i64>,
    leading_weights: Vec<i64>,
    columns: Table,
    multiples: Vec<Multiple>,
    /// The multiples of shared supports, numbered by their factor and support.
    shared_keys: Table,
    shared_multiples: Vec<usize>,
    requests: Vec<Request<'a>>,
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
    pub(super) fn new(
        problem: &'a Problem<'a>,
        store: &'a Store,
        workers: &'a Workers,
        bound: Option<i64>,
    ) -> Symbolic<'a> {
        let stride = store.packing.stride;
        let (columns, shared_keys) = (Table::new(stride), Table::new(stride + 1));
        Symbolic {
            problem,
            store,
            workers,
            bound,
            leading_weights: problem.order.leading_weights(),
            columns,
            shared_keys,
            shared_multiples: vec![],
            requests: vec![],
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

    /// The row's columns are only requested here, and numbered later with many others.
    fn tail(&mut self, element: usize, lead: &[u64]) -> Row {
        let Element { support, offset } = self.store.elements[element];
        let (monomials, stride) = (&self.store.supports[support], lead.len());
        let factor = quotient(lead, self.store.lead(element));
        let list = self.multiple(support, &factor);
        let Multiple { start, end, .. } = &mut self.multiples[list];
        if offset < *start {
            self.requests.push(Request {
                list,
                monomials: &monomials[offset * stride..*start * stride],
                factor,
            });
            *start = offset;
        }
        Row { lead: None, list: list as u32, len: end.saturating_sub(offset) as u32, tail: element as u32 }
    }

    fn multiple(&mut self, support: usize, factor: &[u64]) -> usize {
        if self.store.is_shared(support) {
            let mut key = Packed::from_slice(factor);
            key.push(support as u64);
            match self.shared_multiples.get(self.shared_keys.intern(&key) as usize) {
                Some(&known) => return known,
                None => self.shared_multiples.push(self.multiples.len()),
            }
        }
        let end = self.end_of(&self.store.supports[support], factor);
        self.multiples.push(Multiple { start: end, end, columns: Vec::new() });
        self.multiples.len() - 1
    }

    fn requested_work(&self) -> usize {
        let words: usize = self.requests.iter().map(|request| request.monomials.len()).sum();
        // The larger the table, the more lookups miss the cache.
        let lookup = PRODUCT_WORK + 2 * (self.columns.len() >> 14).max(1).ilog2() as usize;
        COLUMN_WORK * self.requests.len() + words + lookup * words / self.store.packing.stride
    }

    /// Most products are known columns already. All threads look those up, and then one numbers the rest.
    fn serve_requests(&mut self) {
        let stride = self.store.packing.stride;
        let requests = std::mem::take(&mut self.requests);
        let mut rest = &requests[..];
        while !rest.is_empty() {
            // A small table would miss too many.
            let (mut words, most) = (0, 16 * stride * self.columns.len());
            let is_last = |request: &Request| {
                words += request.monomials.len();
                words > most
            };
            let batch;
            (batch, rest) = rest.split_at(rest.iter().position(is_last).map_or(rest.len(), |last| last + 1));
            let found = map_terms(self.workers, batch.iter().collect(), words / stride, |request| {
                self.columns.find_products(request.monomials, &request.factor)
            });
            for (request, products) in batch.iter().zip(found) {
                checkpoint();
                let mut ids = self.columns.intern_products(request.monomials, &request.factor, products);
                match &mut self.multiples[request.list].columns {
                    columns if columns.is_empty() => *columns = ids,
                    columns => columns.append(&mut ids),
                }
            }
        }
    }

    /// The degree that a local degree ordering compares first.
    fn local_degree(&self, packed: &[u64]) -> i64 {
        let weighted = |(variable, weight): (usize, &i64)| {
            weight.saturating_mul(self.store.packing.lane(packed, variable).into())
        };
        self.leading_weights.iter().enumerate().map(weighted).fold(0, i64::saturating_sub)
    }

    pub(super) fn is_cut(&self, monomial: &[u64]) -> bool {
        self.bound.is_some_and(|bound| self.local_degree(monomial) >= bound)
    }

    /// How many monomials stay below the bound when multiplied. Under a local degree ordering those come first.
    fn end_of(&self, monomials: &[u64], factor: &[u64]) -> usize {
        let (mut low, mut high) = (0, monomials.len() / factor.len());
        let Some(bound) = self.bound else { return high };
        let room = bound - self.local_degree(factor);
        while low < high {
            let middle = low.midpoint(high);
            let stays = self.local_degree(&monomials[middle * factor.len()..]) < room;
            (low, high) = if stays { (middle + 1, high) } else { (low, middle) };
        }
        low
    }

    /// Adds the reducers that are still missing, and sorts the columns.
    pub(super) async fn finish(
        mut self,
        meter: &Meter<'_>,
        divisors: &DivisorIndex,
    ) -> Attempt<(Shape, Columns)> {
        let packing = self.store.packing;
        let mut has_reducer = vec![false; self.columns.len()];
        self.reducers.iter().filter_map(|row| row.lead).for_each(|lead| has_reducer[lead as usize] = true);
        meter.spend(self.requested_work()).await?;
        self.serve_requests();
        let mut next = 0;
        while next < self.columns.len() {
            let wave = next..self.columns.len().min(next + WAVE);
            let columns = wave.len();
            next = wave.end;
            if wave.clone().any(|id| packing.has_overflowed(self.columns.get(id))) {
                return Err(Error::ExponentOverflow.into());
            }
            let open: Vec<usize> = wave.filter(|&id| has_reducer.get(id) != Some(&true)).collect();
            let divisor = |id: usize| {
                Some((id, divisors.find(&packing.unpack(self.columns.get(id)), self.columns.get(id))?))
            };
            let terms = COLUMN_COST * open.len();
            for (id, element) in map_terms(self.workers, open, terms, divisor).into_iter().flatten() {
                let lead = Packed::from_slice(self.columns.get(id));
                let row = Row { lead: Some(id as u32), ..self.tail(element, &lead) };
                self.reducers.push(row);
            }
            meter.spend(columns * (COLUMN_WORK + 60 * packing.stride) + self.requested_work()).await?;
            self.serve_requests();
        }
        let ids = self.sorted_ids();
        Ok(self.renumber(ids))
    }

    /// From the greatest monomial to the least.
    fn sorted_ids(&self) -> Vec<u32> {
        let (packing, order, columns) = (self.store.packing, self.problem.order, &self.columns);
        let mut all_bits = Packed::from_elem(0, packing.stride);
        columns.keys().for_each(|key| all_bits.iter_mut().zip(key).for_each(|(bits, word)| *bits |= word));
        let key = SortKey::new(order, &packing.unpack(&all_bits), self.problem.grading.rank());
        let (count, share) = (columns.len(), columns.len().div_ceil(self.workers.threads()).max(1));
        let sorted_run = |start: usize| {
            let mut monomial = MonomialBuf::one(packing.variables);
            let keyed = |id: usize| {
                packing.unpack_into(columns.get(id), &mut monomial);
                (Reverse(key.of(&monomial)), id as u32)
            };
            let mut run: Vec<_> = (start..count.min(start + share)).map(keyed).collect();
            run.sort_unstable_by_key(|entry| entry.0);
            run
        };
        let mut sorted =
            map_terms(self.workers, (0..count).step_by(share).collect(), count, sorted_run).concat();
        // The stable sort finds the runs, and only merges them.
        sorted.sort_by_key(|entry| entry.0);
        for tie in sorted.chunk_by_mut(|a, b| a.0 == b.0).filter(|tie| tie.len() > 1) {
            let unpack = |&(_, id): &(_, u32)| (packing.unpack(columns.get(id as usize)), id);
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
        let terms = self.multiples.iter().map(|multiple| multiple.columns.len()).sum::<usize>();
        let lists = map_terms(self.workers, self.multiples, terms / 8, list);
        let mut by_column: Vec<Option<Row>> = vec![None; ids.len()];
        for row in self.reducers.into_iter().map(renumbered) {
            by_column[row.lead.unwrap_or_default() as usize] = Some(row);
        }
        let shape = Shape {
            width: ids.len(),
            lists,
            free: Some(
                (0..).zip(&by_column).filter(|entry| entry.1.is_none()).map(|entry| entry.0).collect(),
            ),
            reducers: by_column.into_iter().flatten().collect(),
            lower: self.lower.into_iter().map(renumbered).collect(),
        };
        (shape, Columns { table: self.columns, ids })
    }
}
