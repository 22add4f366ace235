//! A sum of many multiples of polynomials, whose leading term is at hand.
//!
//! A hash table numbers the monomials, and each coefficient is summed in place under its number. The monomials of a
//! summand that are not yet in the sum form a descending run, and a heap merges the runs. So the cost of ordering is
//! paid once for each monomial, and not for each product.
//!
//! Reference: Roune and Stillman, Practical Gröbner basis computation (ISSAC 2012), section 4.1.
//!
//! Invariant: the runs hold each number whose sum may not be zero, once.

use ecart_numbers::{Domain, Number, Sums};

use super::packing::Packing;
use super::vector::remove_content;
use crate::standard_basis::engines::table::Table;
use crate::{Error, Result};

/// Some descending monomials, by their positions in `queue`.
#[derive(Clone, Copy)]
struct Run {
    /// The first two words of the first, which decide most comparisons.
    key: [u64; 2],
    start: u32,
    end: u32,
}

pub(super) struct Accumulator<'a> {
    domain: &'a Domain,
    packing: &'a Packing,
    table: Table,
    sums: Sums<'a>,
    is_queued: Vec<bool>,
    queue: Vec<u32>,
    /// How many entries of the queue are still in runs.
    queued: usize,
    /// A binary heap with the greatest monomial first.
    heap: Vec<Run>,
}

impl<'a> Accumulator<'a> {
    pub(super) fn new(domain: &'a Domain, packing: &'a Packing) -> Accumulator<'a> {
        let (table, sums) = (Table::new(packing.stride()), Sums::new(domain));
        Accumulator {
            domain,
            packing,
            table,
            sums,
            is_queued: Vec::new(),
            queue: Vec::new(),
            queued: 0,
            heap: Vec::new(),
        }
    }

    /// Forgets the numbers. The sum must be zero.
    pub(super) fn clear(&mut self) {
        self.table.clear();
        self.sums.resize(0);
        self.is_queued.clear();
    }

    /// How many monomials have a number.
    pub(super) fn numbered(&self) -> usize {
        self.table.len()
    }

    /// An upper bound for the number of terms.
    pub(super) fn len(&self) -> usize {
        self.queued
    }

    #[inline]
    pub(super) fn monomial(&self, id: u32) -> &[u64] {
        self.table.get(id as usize)
    }

    /// Appends the numbers of the products of these monomials with a factor.
    pub(super) fn number(&mut self, monomials: &[u64], factor: &[u64], ids: &mut Vec<u32>) -> Result<()> {
        let known = self.table.len();
        self.table.append_products(monomials, factor, ids);
        if self.table.len() > known {
            self.sums.resize(self.table.len());
            self.is_queued.resize(self.table.len(), false);
        }
        match (known..self.table.len())
            .any(|id| self.packing.has_overflowed(self.table.get(id).iter().copied()))
        {
            true => Err(Error::ExponentOverflow),
            false => Ok(()),
        }
    }

    /// Adds a multiple of the polynomial with these monomials and coefficients.
    pub(super) fn add(&mut self, ids: &[u32], factor: &Number, coefficients: &[Number]) {
        self.sums.add_multiples(ids, factor, coefficients);
        if self.heap.is_empty() {
            self.queue.clear();
        }
        let start = self.queue.len();
        self.queue
            .extend(ids.iter().filter(|&&id| !std::mem::replace(&mut self.is_queued[id as usize], true)));
        if self.queue.len() > start {
            self.queued += self.queue.len() - start;
            self.push(self.run(start as u32, self.queue.len() as u32));
        }
    }

    pub(super) fn scale(&mut self, factor: &Number) {
        let runs = self.heap.iter().map(|run| &self.queue[run.start as usize..run.end as usize]);
        runs.flatten().for_each(|&id| self.sums.scale(id, factor));
    }

    /// Divides the sum and these further coefficients, of which there is one at least, by their common content.
    pub(super) fn remove_content(&mut self, others: &mut Vec<Number>) -> Result<Number> {
        let (first, mut ids) = (others.len(), Vec::new());
        for &id in self.heap.iter().flat_map(|run| &self.queue[run.start as usize..run.end as usize]) {
            let c = self.sums.take(id);
            if !c.is_zero() {
                others.push(c);
                ids.push(id);
            }
        }
        let content = remove_content(self.domain, others)?;
        self.sums.add_multiples(&ids, &Number::ONE, &others[first..]);
        others.truncate(first);
        Ok(content)
    }

    /// Removes the greatest monomial. Its coefficient may be zero.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<(Number, u32)> {
        let Run { start, end, .. } = *self.heap.first()?;
        let rest = if start + 1 < end { self.run(start + 1, end) } else { self.heap.pop()? };
        if !self.heap.is_empty() {
            self.replace_top(rest);
        }
        let id = self.queue[start as usize];
        self.is_queued[id as usize] = false;
        self.queued -= 1;
        Some((self.sums.take(id), id))
    }

    #[inline]
    fn run(&self, start: u32, end: u32) -> Run {
        let first = self.monomial(self.queue[start as usize]);
        Run { key: [first[0], first[1]], start, end }
    }

    #[inline]
    fn push(&mut self, run: Run) {
        let mut hole = self.heap.len();
        self.heap.push(run);
        while hole > 0 && self.exceeds(&run, &self.heap[(hole - 1) / 2]) {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = run;
    }

    #[inline]
    fn replace_top(&mut self, run: Run) {
        let (mut hole, mut child) = (0, 1);
        while child < self.heap.len() {
            let sibling = self.heap.get(child + 1);
            child += usize::from(sibling.is_some_and(|sibling| self.exceeds(sibling, &self.heap[child])));
            if self.exceeds(&run, &self.heap[child]) {
                break;
            }
            self.heap[hole] = self.heap[child];
            (hole, child) = (child, 2 * child + 1);
        }
        self.heap[hole] = run;
    }

    #[inline(always)]
    fn exceeds(&self, a: &Run, b: &Run) -> bool {
        let key = |run: &Run| u128::from(run.key[0]) << 64 | u128::from(run.key[1]);
        if key(a) != key(b) { key(a) > key(b) } else { self.exceeds_later(a, b) }
    }

    fn exceeds_later(&self, a: &Run, b: &Run) -> bool {
        let [a, b] = [a, b].map(|run| self.monomial(self.queue[run.start as usize]));
        a.iter().zip(b).skip(2).find(|(a, b)| a != b).is_some_and(|(a, b)| a > b)
    }
}
