//! The inner loop of F4: one pass over the reducers clears their columns in a block of sixteen rows.
//!
//! The block is stored by columns, so an entry of a reducer costs one broadcast and a few vector operations,
//! with no gather. Reducers that share a list of columns are fused: each adds at once only the entries that a
//! later one depends on, and the rest of all of them is added in one pass, with the sums in registers.
//!
//! Invariant: every sum is at rest, and a reducer's column is complete when its turn comes. From then on the
//! column holds that reducer's factors.

use ecart_numbers::PrimeField;

use super::{Matrix, Row};
use crate::lanes::{Modulus, headroom};
use crate::simd::{Job, Lanes, Line};

/// Lines in a column of the block.
const DEPTH: usize = 2;
pub(super) const BLOCK_ROWS: usize = 8 * DEPTH;
/// The factors of this many rows fill half of the registers of AVX-512.
const MOST_FUSED: usize = 8;

pub(super) type Column = [Line; DEPTH];

/// Rows in the order in which to add them, each with the fused pass that follows it, if any.
pub(super) struct Schedule<'a> {
    steps: Vec<Step<'a>>,
    /// The rows of all fused passes, in order: the slot of the factors, and the values.
    fused: Vec<(u32, &'a [u32])>,
}

struct Step<'a> {
    /// The column of the block that holds the row's factors.
    slot: u32,
    /// How many rows the pass after this one fuses, on the columns `shared`.
    count: u32,
    shared: &'a [u32],
    /// What this row adds by itself.
    columns: &'a [u32],
    values: &'a [u32],
}

impl<'a> Schedule<'a> {
    /// For rows with their slots. Rows that depend on each other must come by ascending lead.
    pub(super) fn new(matrix: Matrix<'a>, rows: &[Row], slot: impl Fn(usize) -> usize) -> Schedule<'a> {
        let step = |(i, row): (usize, &Row)| {
            let (columns, values) = (matrix.shape.columns(row), matrix.values(row));
            Step { slot: slot(i) as u32, count: 0, shared: &[], columns, values }
        };
        let mut steps: Vec<Step> = rows.iter().enumerate().map(step).collect();
        let mut fused = Vec::new();
        for group in groups(rows, matrix.shape.lists.len()) {
            let members = || group.iter().take_while(|&&i| i != u32::MAX).map(|&i| i as usize);
            let len = members().map(|i| steps[i].columns.len()).min().unwrap_or(0);
            let mut shared: &[u32] = &[];
            for i in members() {
                let step = &mut steps[i];
                let own = step.columns.len() - len;
                fused.push((step.slot, &step.values[own..]));
                (step.columns, shared) = step.columns.split_at(own);
            }
            let last = &mut steps[members().last().unwrap_or(0)];
            (last.count, last.shared) = (members().count() as u32, shared);
        }
        Schedule { steps, fused }
    }
}

/// Sets of two or more rows with one list, in the order of their last rows, padded with `u32::MAX`.
fn groups(rows: &[Row], lists: usize) -> Vec<[u32; MOST_FUSED]> {
    let mut open = vec![usize::MAX; lists];
    let mut groups: Vec<([u32; MOST_FUSED], usize)> = Vec::new();
    for (i, row) in rows.iter().enumerate().rev() {
        let open = &mut open[row.list as usize];
        if groups.get(*open).is_none_or(|group| group.1 == MOST_FUSED) {
            *open = groups.len();
            groups.push(([u32::MAX; MOST_FUSED], 0));
        }
        let (members, count) = &mut groups[*open];
        members.rotate_right(1);
        (members[0], *count) = (i as u32, *count + 1);
    }
    groups.into_iter().rev().filter(|group| group.1 > 1).map(|group| group.0).collect()
}

/// Adds to the block, for each row of the schedule, the multiple that cancels what its slot holds.
pub(super) struct Sweep<'a> {
    pub(super) field: PrimeField,
    pub(super) schedule: &'a Schedule<'a>,
    pub(super) block: &'a mut [Column],
}

impl Job for Sweep<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        if headroom(self.field) >= MOST_FUSED { self.sweep::<V, MOST_FUSED>() } else { self.sweep::<V, 2>() }
    }
}

impl Sweep<'_> {
    #[inline(always)]
    fn sweep<V: Lanes, const HEADROOM: usize>(self) {
        let mut pass = Pass::<V, HEADROOM> { modulus: Modulus::new(self.field), block: self.block };
        let mut fused = &self.schedule.fused[..];
        for step in &self.schedule.steps {
            if pass.find_factors(step.slot) {
                pass.add::<1>(step.columns, &[(step.slot, step.values)]);
            }
            let rows;
            (rows, fused) = fused.split_at(step.count as usize);
            match rows.len() {
                0 => {}
                2 => pass.add::<2>(step.shared, rows),
                3 => pass.add::<3>(step.shared, rows),
                4 => pass.add::<4>(step.shared, rows),
                5 => pass.add::<5>(step.shared, rows),
                6 => pass.add::<6>(step.shared, rows),
                7 => pass.add::<7>(step.shared, rows),
                _ => pass.add::<MOST_FUSED>(step.shared, rows),
            }
        }
    }
}

struct Pass<'a, V, const HEADROOM: usize> {
    modulus: Modulus<V>,
    block: &'a mut [Column],
}

impl<V: Lanes, const HEADROOM: usize> Pass<'_, V, HEADROOM> {
    /// Replaces the sums of a column by their negatives modulo p. False if all are zero.
    #[inline(always)]
    fn find_factors(&mut self, slot: u32) -> bool {
        let mut any = false;
        for line in &mut self.block[slot as usize] {
            let residues = self.modulus.reduce(V::load(line));
            any |= !residues.is_zero();
            *line = if residues.is_zero() { residues } else { self.modulus.negate(residues) }.store();
        }
        any
    }

    #[inline(always)]
    fn add<const ROWS: usize>(&mut self, columns: &[u32], rows: &[(u32, &[u32])]) {
        let mut factors = [[V::splat(0); DEPTH]; ROWS];
        let mut values: [&[u32]; ROWS] = [&[]; ROWS];
        let mut total = V::splat(0);
        for row in 0..ROWS {
            values[row] = &rows[row].1[..columns.len()];
            for (factor, line) in factors[row].iter_mut().zip(&self.block[rows[row].0 as usize]) {
                *factor = V::load(line);
                total = total.add(*factor);
            }
        }
        if total.is_zero() {
            return;
        }
        for (i, &column) in columns.iter().enumerate() {
            let column = &mut self.block[column as usize];
            for (depth, line) in column.iter_mut().enumerate() {
                let mut sum = V::load(line);
                for row in 0..ROWS {
                    sum = sum.add(factors[row][depth].mul_low(V::splat(values[row][i])));
                    if (row + 1) % HEADROOM == 0 || row + 1 == ROWS {
                        sum = self.modulus.fold(sum);
                    }
                }
                *line = sum.store();
            }
        }
    }
}

/// Reduces the sums of some columns modulo p.
pub(super) struct Finish<'a> {
    pub(super) field: PrimeField,
    pub(super) columns: &'a [u32],
    pub(super) block: &'a mut [Column],
}

impl Job for Finish<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        let modulus = Modulus::<V>::new(self.field);
        for &column in self.columns {
            for line in &mut self.block[column as usize] {
                *line = modulus.reduce(V::load(line)).store();
            }
        }
    }
}
