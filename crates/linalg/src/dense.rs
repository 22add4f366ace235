//! Dense rows and their reduced echelon form.
//!
//! All the work is one operation: add combinations of some rows to others. Elimination halves the rows
//! recursively, so that the combinations are long and each sum is reduced modulo p only once.
//!
//! Invariant: each row of an [`Echelon`] starts with a one, in a column where all its other rows are zero.

use std::ops::Range;

use crate::lanes::{Modulus, headroom};
use crate::simd::{Job, Lanes, Line};
use crate::{Interrupted, Solver};

/// Lines of a row whose sums stay in registers together.
const TILE: usize = 2;
/// Tiles that all targets take from the sources before moving on, so that the sources stay in the cache.
const PANEL: usize = 16;
const TILE_ENTRIES: usize = 16 * TILE;

/// A vector of residues, padded with zeros.
#[derive(Clone)]
pub struct DenseRow(Vec<[Line; TILE]>);

/// Multiples of rows, as a factor and the row's index.
type Combination = Vec<(u32, u32)>;

impl DenseRow {
    pub fn zero(width: usize) -> DenseRow {
        DenseRow(vec![[Line::default(); TILE]; width.div_ceil(TILE_ENTRIES)])
    }

    /// A line keeps its first eight entries in the low halves of its lanes, and the next eight in the high ones.
    #[inline]
    pub fn get(&self, column: usize) -> u32 {
        (self.0.as_flattened()[column / 16].0[column % 8] >> (column / 8 % 2 * 32)) as u32
    }

    #[inline]
    pub fn set(&mut self, column: usize, value: u32) {
        let (lane, shift) = (&mut self.0.as_flattened_mut()[column / 16].0[column % 8], column / 8 % 2 * 32);
        *lane = *lane & !(u64::from(u32::MAX) << shift) | u64::from(value) << shift;
    }

    /// Sets the entries from a multiple of sixteen on.
    #[inline]
    pub(crate) fn set_sixteen(&mut self, start: usize, values: &[u32; 16]) {
        let lane = |i: usize| u64::from(values[i]) | u64::from(values[i + 8]) << 32;
        self.0.as_flattened_mut()[start / 16] = Line(std::array::from_fn(lane));
    }

    pub(crate) fn values(&self, columns: Range<usize>) -> Vec<u32> {
        let lines = &self.0.as_flattened()[columns.start / 16..columns.end.div_ceil(16)];
        let unpack = |line: &Line| std::array::from_fn(|i| (line.0[i % 8] >> (i / 8 * 32)) as u32);
        let mut values = lines.iter().map(unpack).collect::<Vec<[u32; 16]>>().into_flattened();
        values.drain(..columns.start % 16);
        values.truncate(columns.len());
        values
    }

    /// The columns and values of the entries that are not zero.
    pub fn entries(&self) -> impl Iterator<Item = (usize, u32)> + '_ {
        let lines = self.0.as_flattened().iter().enumerate().filter(|(_, line)| !line.is_zero());
        let halves = lines.flat_map(|(i, line)| [0, 1].map(|half| (16 * i + 8 * half, line, 32 * half)));
        let all =
            halves.flat_map(|(start, line, shift)| (start..).zip(line.0.map(|lane| (lane >> shift) as u32)));
        all.filter(|entry| entry.1 != 0)
    }
}

impl Solver<'_> {
    /// Adds to each target the combination of the sources whose `(factor, index)` pairs are given for it.
    pub fn add_combinations(
        &self,
        targets: &mut [DenseRow],
        combinations: &[Combination],
        sources: &[DenseRow],
    ) {
        let Some(tiles) = targets.first().map(|row| row.0.len()) else { return };
        let work = combinations.iter().map(Vec::len).sum::<usize>() * tiles * TILE_ENTRIES;
        let share = targets.len().div_ceil(self.threads_for(work));
        let run = |(targets, combinations)| {
            self.workers.kernel.run(Combine { solver: self, targets, combinations, sources })
        };
        self.workers.map(targets.chunks_mut(share).zip(combinations.chunks(share)).collect(), run);
    }

    fn scaled(&self, row: DenseRow, factor: u32) -> DenseRow {
        let mut multiple = [DenseRow::zero(row.0.len() * TILE_ENTRIES)];
        self.add_combinations(&mut multiple, &[vec![(factor, 0)]], &[row]);
        let [multiple] = multiple;
        multiple
    }
}

struct Combine<'a> {
    solver: &'a Solver<'a>,
    targets: &'a mut [DenseRow],
    combinations: &'a [Combination],
    sources: &'a [DenseRow],
}

impl Job for Combine<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        let (modulus, headroom) = (Modulus::<V>::new(self.solver.field), headroom(self.solver.field));
        let tiles = self.targets[0].0.len();
        for panel in (0..tiles).step_by(PANEL) {
            for (target, combination) in self.targets.iter_mut().zip(self.combinations) {
                if combination.is_empty() {
                    continue;
                }
                for tile in panel..tiles.min(panel + PANEL) {
                    let mut sums = Sums::load(&modulus, &target.0[tile]);
                    for terms in combination.chunks(headroom) {
                        for &(factor, index) in terms {
                            sums.add_multiple(V::splat(factor), &self.sources[index as usize].0[tile]);
                        }
                        sums.fold(&modulus);
                    }
                    sums.store(&modulus, &mut target.0[tile]);
                }
            }
        }
    }
}

/// The sums for the low and the high halves of each line of a tile.
struct Sums<V>([[V; 2]; TILE]);

impl<V: Lanes> Sums<V> {
    #[inline(always)]
    fn load(modulus: &Modulus<V>, tile: &[Line; TILE]) -> Sums<V> {
        let mut sums = [[V::splat(0); 2]; TILE];
        for (sum, line) in sums.iter_mut().zip(tile) {
            *sum = [modulus.low(V::load(line)), V::load(line).shift_down()];
        }
        Sums(sums)
    }

    #[inline(always)]
    fn add_multiple(&mut self, factor: V, tile: &[Line; TILE]) {
        for ([low, high], line) in self.0.iter_mut().zip(tile) {
            *low = low.add(V::load(line).mul_low(factor));
            *high = high.add(V::load(line).shift_down().mul_low(factor));
        }
    }

    #[inline(always)]
    fn fold(&mut self, modulus: &Modulus<V>) {
        for sum in self.0.as_flattened_mut() {
            *sum = modulus.fold(*sum);
        }
    }

    #[inline(always)]
    fn store(self, modulus: &Modulus<V>, tile: &mut [Line; TILE]) {
        for ([low, high], line) in self.0.into_iter().zip(tile) {
            *line = modulus.reduce(low).add(modulus.reduce(high).shift_up()).store();
        }
    }
}

/// A reduced row echelon form that grows. Its rows stay in the order in which they came.
#[derive(Default)]
pub struct Echelon {
    rows: Vec<DenseRow>,
    pivots: Vec<usize>,
}

impl Echelon {
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    pub fn rows(&self) -> &[DenseRow] {
        &self.rows
    }

    /// The first column of each row.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// Adds rows, and tells for each whether it was independent of all before it.
    pub fn extend(&mut self, solver: &Solver, mut rows: Vec<DenseRow>) -> Result<Vec<bool>, Interrupted> {
        solver.workers.poll()?;
        self.reduce(solver, &mut rows);
        let mut new = Echelon::default();
        let independent = if rows.len() > 1 {
            let second_half = rows.split_off(rows.len() / 2);
            [new.extend(solver, rows)?, new.extend(solver, second_half)?].concat()
        } else {
            rows.into_iter().map(|row| new.start_with(solver, row)).collect()
        };
        new.reduce(solver, &mut self.rows);
        self.rows.append(&mut new.rows);
        self.pivots.append(&mut new.pivots);
        Ok(independent)
    }

    /// Clears the pivot columns in other rows.
    pub fn reduce(&self, solver: &Solver, rows: &mut [DenseRow]) {
        if self.rows.is_empty() {
            return;
        }
        let combination = |row: &DenseRow| {
            let factors = self.pivots.iter().map(|&pivot| solver.field.neg(row.get(pivot)));
            factors.zip(0..).filter(|term| term.0 != 0).collect()
        };
        let combinations: Vec<Combination> = rows.iter().map(combination).collect();
        solver.add_combinations(rows, &combinations, &self.rows);
    }

    fn start_with(&mut self, solver: &Solver, row: DenseRow) -> bool {
        let Some((pivot, value)) = row.entries().next() else { return false };
        self.rows.push(if value == 1 { row } else { solver.scaled(row, solver.field.inv(value)) });
        self.pivots.push(pivot);
        true
    }
}
