//! The inner loop of F4: one pass over the reducers clears their columns in a block of sixteen rows.
//!
//! The block is stored by columns, so an entry of a reducer costs one broadcast and a few vector operations,
//! with no gather. Reducers that share a list of columns form a chain, in which each covers the next. A column is
//! visited only by the last that covers it, which adds the entries of all before it too, with the sums in registers.
//!
//! Invariant: every sum is at rest, and a reducer's column is complete when its turn comes. From then on the
//! column holds that reducer's factors.

use std::ops::Range;

use ecart_numbers::PrimeField;

use super::{Matrix, Row};
use crate::lanes::{Modulus, headroom};
use crate::simd::{Job, Lanes, Line};

/// Lines in a column of the block.
const DEPTH: usize = 2;
pub(super) const BLOCK_ROWS: usize = 8 * DEPTH;
/// The processor can read ahead in about this many rows at once.
const LONGEST_CHAIN: usize = 32;
/// Working on this many columns takes about as long as fetching one from the last cache.
const PREFETCH_DISTANCE: usize = 12;

pub(super) type Column = [Line; DEPTH];

/// Rows in the order in which to add them.
pub(super) struct Schedule<'a> {
    steps: Vec<Step<'a>>,
}

struct Step<'a> {
    /// The column of the block that holds the row's factors.
    slot: u32,
    /// The step before this one in its chain.
    previous: Option<u32>,
    /// Those that the next row of the chain does not cover.
    columns: &'a [u32],
    values: &'a [u32],
}

impl<'a> Schedule<'a> {
    /// For rows with their slots. Rows that depend on each other must come by ascending lead.
    pub(super) fn new(matrix: Matrix<'a>, rows: &[Row], slot: impl Fn(usize) -> usize) -> Schedule<'a> {
        let step = |(i, row): (usize, &Row)| {
            let (columns, values) = (matrix.shape.columns(row), matrix.values(row));
            Step { slot: slot(i) as u32, previous: None, columns, values }
        };
        let mut steps: Vec<Step> = rows.iter().enumerate().map(step).collect();
        // For each list, the first row so far of its latest chain, and the length of that chain.
        let mut chains = vec![(0, LONGEST_CHAIN); matrix.shape.lists.len()];
        for (i, row) in rows.iter().enumerate().rev() {
            let (next, length) = &mut chains[row.list as usize];
            if *length == LONGEST_CHAIN {
                (*next, *length) = (i, 1);
            } else if let Some(own) = row.len.checked_sub(rows[*next].len) {
                steps[i].columns = &steps[i].columns[..own as usize];
                steps[*next].previous = Some(i as u32);
                (*next, *length) = (i, *length + 1);
            }
        }
        Schedule { steps }
    }

    pub(super) fn of_reducers(matrix: Matrix<'a>) -> Schedule<'a> {
        Schedule::new(matrix, &matrix.shape.reducers, |i| matrix.shape.reducers[i].pivot())
    }
}

/// Adds to the block, for each row of the schedule, the multiple that cancels what its slot holds.
pub(super) struct Sweep<'a> {
    pub(super) field: PrimeField,
    pub(super) schedule: &'a Schedule<'a>,
    pub(super) block: &'a mut [Column],
    /// The rows of the block from here on are zero.
    pub(super) rows: usize,
}

impl Job for Sweep<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        if headroom(self.field) >= 8 { self.fit::<V, 8>() } else { self.fit::<V, 2>() }
    }
}

impl Sweep<'_> {
    /// Works only on the lines that are in use, and keeps half of the registers full of sums.
    #[inline(always)]
    fn fit<V: Lanes, const HEADROOM: usize>(self) {
        match (self.rows <= BLOCK_ROWS / DEPTH, V::REGISTERS >= 32) {
            (true, _) => self.sweep::<V, HEADROOM, 1, 4>(),
            (false, true) => self.sweep::<V, HEADROOM, DEPTH, 4>(),
            (false, false) => self.sweep::<V, HEADROOM, DEPTH, 2>(),
        }
    }

    /// The sums of `TILE` columns stay in registers together.
    #[inline(always)]
    fn sweep<V: Lanes, const HEADROOM: usize, const LINES: usize, const TILE: usize>(self) {
        let mut pass = Pass::<V, HEADROOM, LINES> { modulus: Modulus::new(self.field), block: self.block };
        let mut multiples = [Multiple { factors: [V::splat(0); LINES], values: &[] }; LONGEST_CHAIN];
        for step in &self.schedule.steps {
            let factors = pass.find_factors(step.slot);
            if step.previous.is_none() {
                pass.add_one(step.columns, Multiple { factors, values: step.values });
            } else if !step.columns.is_empty() {
                let count = pass.gather_chain(&self.schedule.steps, step, &mut multiples);
                pass.add_many::<TILE>(step.columns, &multiples[..count]);
            }
        }
    }
}

#[inline(always)]
fn is_zero<V: Lanes, const LINES: usize>(lines: [V; LINES]) -> bool {
    lines[0].or(lines[LINES - 1]).is_zero()
}

/// A row, with a factor for each row of the block.
#[derive(Clone, Copy)]
struct Multiple<'a, V, const LINES: usize> {
    factors: [V; LINES],
    values: &'a [u32],
}

impl<V: Lanes, const LINES: usize> Multiple<'_, V, LINES> {
    /// Adds the entries from `first` on.
    #[inline(always)]
    fn add_to<const TILE: usize>(&self, sums: &mut [[V; LINES]; TILE], first: usize) {
        let values = &self.values[first..first + TILE];
        for (sums, &value) in sums.iter_mut().zip(values) {
            for (sum, factor) in sums.iter_mut().zip(&self.factors) {
                *sum = sum.add(factor.mul_low(V::splat(value)));
            }
        }
    }
}

struct Pass<'a, V, const HEADROOM: usize, const LINES: usize> {
    modulus: Modulus<V>,
    block: &'a mut [Column],
}

impl<V: Lanes, const HEADROOM: usize, const LINES: usize> Pass<'_, V, HEADROOM, LINES> {
    #[inline(always)]
    fn load(&self, column: u32) -> [V; LINES] {
        let mut sums = [V::splat(0); LINES];
        for (sum, line) in sums.iter_mut().zip(&self.block[column as usize]) {
            *sum = V::load(line);
        }
        sums
    }

    #[inline(always)]
    fn store(&mut self, column: u32, sums: [V; LINES]) {
        for (line, sum) in self.block[column as usize].iter_mut().zip(&sums) {
            *line = sum.store();
        }
    }

    /// Replaces the sums of a column by their negatives modulo p.
    #[inline(always)]
    fn find_factors(&mut self, slot: u32) -> [V; LINES] {
        let mut factors = self.load(slot);
        if !is_zero(factors) {
            for factor in &mut factors {
                *factor = self.modulus.negate(*factor);
            }
            self.store(slot, factors);
        }
        factors
    }

    /// Writes the multiples that are not zero, of the chain up to this step and on its columns, and counts them.
    #[inline(always)]
    fn gather_chain<'a>(
        &self,
        steps: &[Step<'a>],
        last: &Step<'a>,
        multiples: &mut [Multiple<'a, V, LINES>],
    ) -> usize {
        let (mut step, mut count) = (last, 0);
        loop {
            let values = &step.values[step.values.len() - last.values.len()..];
            multiples[count] = Multiple { factors: self.load(step.slot), values };
            count += usize::from(!is_zero(multiples[count].factors));
            let Some(previous) = step.previous else { return count };
            step = &steps[previous as usize];
        }
    }

    #[inline(always)]
    fn add_one(&mut self, columns: &[u32], multiple: Multiple<V, LINES>) {
        if is_zero(multiple.factors) {
            return;
        }
        for (i, &column) in columns.iter().enumerate() {
            self.prefetch(columns, i..i + 1);
            let mut sums = [self.load(column)];
            multiple.add_to(&mut sums, i);
            self.fold(&mut sums);
            self.store(column, sums[0]);
        }
    }

    #[inline(always)]
    fn add_many<const TILE: usize>(&mut self, columns: &[u32], multiples: &[Multiple<V, LINES>]) {
        if multiples.is_empty() {
            return;
        }
        let (tiles, rest) = columns.as_chunks::<TILE>();
        for (i, &tile) in tiles.iter().enumerate() {
            self.prefetch(columns, i * TILE..(i + 1) * TILE);
            self.add_to_tile(tile, i * TILE, multiples);
        }
        for (i, &column) in rest.iter().enumerate() {
            self.add_to_tile([column], tiles.len() * TILE + i, multiples);
        }
    }

    #[inline(always)]
    fn add_to_tile<const TILE: usize>(
        &mut self,
        columns: [u32; TILE],
        first: usize,
        multiples: &[Multiple<V, LINES>],
    ) {
        let mut sums = [[V::splat(0); LINES]; TILE];
        let (groups, rest) = multiples.as_chunks::<HEADROOM>();
        for i in 0..TILE {
            sums[i] = self.load(columns[i]);
        }
        for group in groups {
            for multiple in group {
                multiple.add_to(&mut sums, first);
            }
            self.fold(&mut sums);
        }
        if !rest.is_empty() {
            for multiple in rest {
                multiple.add_to(&mut sums, first);
            }
            self.fold(&mut sums);
        }
        for i in 0..TILE {
            self.store(columns[i], sums[i]);
        }
    }

    /// Asks for the columns that come some way after these.
    #[inline(always)]
    fn prefetch(&self, columns: &[u32], current: Range<usize>) {
        for i in current {
            if let Some(column) = columns.get(i + PREFETCH_DISTANCE).and_then(|&c| self.block.get(c as usize))
            {
                for line in &column[..LINES] {
                    V::prefetch(line);
                }
            }
        }
    }

    #[inline(always)]
    fn fold<const TILE: usize>(&self, sums: &mut [[V; LINES]; TILE]) {
        for sum in sums.as_flattened_mut() {
            *sum = self.modulus.fold(*sum);
        }
    }
}

/// Reduces all sums modulo p.
pub(super) struct Finish<'a> {
    pub(super) field: PrimeField,
    pub(super) block: &'a mut [Column],
}

impl Job for Finish<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        let modulus = Modulus::<V>::new(self.field);
        for line in self.block.as_flattened_mut() {
            *line = modulus.reduce(V::load(line)).store();
        }
    }
}
