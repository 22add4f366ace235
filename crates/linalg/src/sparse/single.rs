//! Reduces one row at a time, visiting only the columns that it reaches.
//!
//! That wins while rows stay short, as they do for binomial ideals, and for tiny matrices. It keeps count of its
//! work, and gives up as soon as blocks promise to be quicker.

use std::sync::atomic::{AtomicUsize, Ordering};

use ecart_numbers::PrimeField;

use super::accumulator::Accumulator;
use super::{Matrix, Reduction, Row, SparseRow};
use crate::{Interrupted, Solver};

const NO_ROW: u32 = u32::MAX;
/// Rows that are longer than this on average fill in at once.
const LONG_ROW: usize = 48;
/// Threads share a batch, whose rows do not reduce each other until it ends. So it is a small part of those done.
const BATCHES: usize = 8;
const LARGEST_BATCH: usize = 256;
/// A step of the scalar loop takes as long as this many multiplications in a block.
const STEP_COST: usize = 24;

/// None if blocks would be quicker.
pub(super) fn reduce(
    solver: &Solver,
    matrix: Matrix,
    reduction: Reduction,
) -> Result<Option<Vec<SparseRow>>, Interrupted> {
    let (shape, size) = (matrix.shape, matrix.shape.size());
    let count = shape.lower.len();
    if count > 2 && has_long_rows(if shape.reducers.is_empty() { &shape.lower } else { &shape.reducers }) {
        return Ok(None);
    }
    let mut state = Elimination::new(solver, matrix);
    let (mut origins, mut done) = (scattered(count), 0);
    while done < count {
        // The batches must not depend on the threads, or the choice of method would, and with it the origins.
        let batch: Vec<usize> = origins.by_ref().take((done / BATCHES).clamp(1, LARGEST_BATCH)).collect();
        state.add_batch(&batch, done, reduction)?;
        done += batch.len();
        let (work, in_blocks) =
            (state.work(), cost_in_blocks(matrix, size, reduction, state.pivots.found.len()));
        if done < count
            && work > size / 16
            && (work / done * (count - done) > in_blocks || work > 2 * in_blocks)
        {
            return Ok(None);
        }
    }
    match reduction {
        Reduction::Remainders => state.pivots.found.sort_unstable_by_key(|row| row.origin),
        _ => state.substitute_back()?,
    }
    Ok(Some(state.pivots.found))
}

fn has_long_rows(rows: &[Row]) -> bool {
    rows.iter().map(|row| row.len as usize).sum::<usize>() > LONG_ROW * rows.len()
}

/// The numbers below `count`, so that each beginning is a fair sample: neighbouring rows tend to be alike.
fn scattered(count: usize) -> impl Iterator<Item = usize> {
    let bits = count.next_power_of_two().ilog2().max(1);
    (0..1usize << bits).map(move |i| i.reverse_bits() >> (usize::BITS - bits)).filter(move |&i| i < count)
}

/// An estimate in steps of the scalar loop.
fn cost_in_blocks(matrix: Matrix, size: usize, reduction: Reduction, found: usize) -> usize {
    let (shape, lower) = (matrix.shape, matrix.shape.lower.len());
    let (rows, rank) = match reduction {
        Reduction::Remainders => (lower, 0),
        Reduction::Echelon => (lower, found.max(lower / 6)),
        Reduction::Span { .. } => (found.max(lower / 6), found.max(lower / 6)),
    };
    let free = shape.width - shape.reducers.len();
    (rows + 16) * (size / STEP_COST + shape.width / 6 + free / 4 + rank * free / 48)
}

struct Elimination<'a> {
    solver: &'a Solver<'a>,
    pivots: Pivots<'a>,
    /// One for each thread that has worked so far.
    accumulators: Vec<Accumulator>,
}

impl<'a> Elimination<'a> {
    fn new(solver: &'a Solver<'a>, matrix: Matrix<'a>) -> Elimination<'a> {
        let accumulators = vec![Accumulator::new(solver.field, matrix.shape.width)];
        Elimination { solver, pivots: Pivots::new(solver.field, matrix), accumulators }
    }

    fn work(&self) -> usize {
        self.accumulators.iter().map(|accumulator| accumulator.work).sum()
    }

    fn add_batch(&mut self, origins: &[usize], done: usize, reduction: Reduction) -> Result<(), Interrupted> {
        let threads = self.solver.threads_for(self.work() / done.max(1) * origins.len() * STEP_COST);
        for row in self.remainders(origins, threads)? {
            match reduction {
                Reduction::Remainders => self.pivots.found.push(row),
                _ => {
                    let row = self.pivots.reduce_from(0, row, &mut self.accumulators[0]);
                    self.pivots.push(row);
                }
            }
        }
        Ok(())
    }

    fn remainders(&mut self, origins: &[usize], threads: usize) -> Result<Vec<SparseRow>, Interrupted> {
        let (solver, pivots, matrix) = (self.solver, &self.pivots, self.pivots.matrix);
        let fresh = || Accumulator::new(solver.field, matrix.shape.width);
        self.accumulators.resize_with(self.accumulators.len().max(threads), fresh);
        let next = AtomicUsize::new(0);
        let parts = solver.workers.map(self.accumulators[..threads].iter_mut().collect(), |accumulator| {
            let mut rows = Vec::new();
            loop {
                solver.workers.poll()?;
                let position = next.fetch_add(1, Ordering::Relaxed);
                let Some(&origin) = origins.get(position) else { return Ok(rows) };
                let row = pivots.remainder(matrix.entries(&matrix.shape.lower[origin]), accumulator);
                rows.push((position, SparseRow { origin, ..row }));
            }
        });
        let mut rows = vec![SparseRow::default(); origins.len()];
        for part in parts {
            part?.into_iter().for_each(|(position, row)| rows[position] = row);
        }
        Ok(rows)
    }

    /// Clears the pivots of later rows in earlier ones.
    fn substitute_back(&mut self) -> Result<(), Interrupted> {
        for i in (0..self.pivots.found.len()).rev() {
            self.solver.workers.poll()?;
            let row = std::mem::take(&mut self.pivots.found[i]);
            self.pivots.found[i] = self.pivots.reduce_from(1, row, &mut self.accumulators[0]);
        }
        Ok(())
    }
}

/// The reducers, and the rows found.
struct Pivots<'a> {
    field: PrimeField,
    matrix: Matrix<'a>,
    /// For each column, the index of the row that clears it, among the reducers and then the rows found.
    clearing: Vec<u32>,
    found: Vec<SparseRow>,
}

impl<'a> Pivots<'a> {
    fn new(field: PrimeField, matrix: Matrix<'a>) -> Pivots<'a> {
        let mut clearing = vec![NO_ROW; matrix.shape.width];
        matrix.shape.reducers.iter().zip(0..).for_each(|(row, i)| clearing[row.pivot()] = i);
        Pivots { field, matrix, clearing, found: Vec::new() }
    }

    fn remainder(
        &self,
        entries: impl Iterator<Item = (u32, u32)>,
        accumulator: &mut Accumulator,
    ) -> SparseRow {
        let (reducers, mut remainder) = (&self.matrix.shape.reducers, SparseRow::default());
        let mut entries = entries.peekable();
        let Some(&(first, _)) = entries.peek() else { return remainder };
        entries.for_each(|(column, value)| accumulator.add(column, value.into()));
        let mut column = first;
        while let Some(sum) = accumulator.take_next(&mut column) {
            let (value, index) = (self.field.reduce(sum), self.clearing[column as usize]);
            if value == 0 {
            } else if index == NO_ROW {
                remainder.columns.push(column);
                remainder.values.push(value);
            } else if let Some(row) = reducers.get(index as usize) {
                let (columns, values) = (self.matrix.shape.columns(row), self.matrix.values(row));
                accumulator.add_multiple(self.field.neg(value), columns, values);
            } else {
                let row = &self.found[index as usize - reducers.len()];
                accumulator.add_multiple(self.field.neg(value), &row.columns[1..], &row.values[1..]);
            }
        }
        remainder
    }

    /// Clears all pivot columns from this entry on.
    fn reduce_from(&self, start: usize, mut row: SparseRow, accumulator: &mut Accumulator) -> SparseRow {
        let is_pivot = |&column: &u32| self.clearing[column as usize] != NO_ROW;
        if let Some(first) = row.columns[start..].iter().position(is_pivot) {
            let entries = row.columns.drain(start + first..).zip(row.values.drain(start + first..));
            let tail = self.remainder(entries, accumulator);
            row.columns.extend(tail.columns);
            row.values.extend(tail.values);
        }
        row
    }

    fn push(&mut self, mut row: SparseRow) {
        let Some(&pivot) = row.columns.first() else { return };
        let inverse = self.field.inv(row.values[0]);
        row.values.iter_mut().for_each(|value| *value = self.field.mul(*value, inverse));
        self.clearing[pivot as usize] = (self.matrix.shape.reducers.len() + self.found.len()) as u32;
        self.found.push(row);
    }
}
