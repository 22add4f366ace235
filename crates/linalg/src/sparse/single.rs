//! Reduces one row at a time, visiting only the columns that it reaches.
//!
//! That wins while rows stay short, as they do for binomial ideals, and for tiny matrices. It keeps count of its
//! work, and gives up as soon as blocks promise to be quicker.

use ecart_numbers::PrimeField;

use super::{Matrix, Reduction, SparseRow};
use crate::{Interrupted, Solver};

const NO_ROW: u32 = u32::MAX;
/// Rows that are longer than this on average fill in at once.
const LONG_ROW: usize = 48;

/// None if blocks would be quicker.
pub(super) fn reduce(
    solver: &Solver,
    matrix: Matrix,
    reduction: Reduction,
) -> Result<Option<Vec<SparseRow>>, Interrupted> {
    let (shape, size) = (matrix.shape, matrix.shape.size());
    let count = shape.lower.len();
    if count > 2 && size > LONG_ROW * (count + shape.reducers.len()) {
        return Ok(None);
    }
    let mut state = Elimination::new(solver.field, matrix);
    for (done, origin) in (1..).zip(scattered(count)) {
        solver.workers.poll()?;
        let remainder = SparseRow { origin, ..state.remainder(matrix.entries(&shape.lower[origin])) };
        match reduction {
            Reduction::Remainders => state.found.push(remainder),
            _ => state.add_pivot(remainder),
        }
        let (work, in_blocks) =
            (state.accumulator.work, cost_in_blocks(matrix, size, reduction, state.found.len()));
        if done < count
            && work > size / 16
            && (work / done * (count - done) > in_blocks || work > 2 * in_blocks)
        {
            return Ok(None);
        }
    }
    match reduction {
        Reduction::Remainders => state.found.sort_unstable_by_key(|row| row.origin),
        _ => state.substitute_back(solver)?,
    }
    Ok(Some(state.found))
}

/// The numbers below `count`, so that each beginning is a fair sample: neighbouring rows tend to be alike.
fn scattered(count: usize) -> impl Iterator<Item = usize> {
    let bits = count.next_power_of_two().ilog2().max(1);
    (0..1usize << bits).map(move |i| i.reverse_bits() >> (usize::BITS - bits)).filter(move |&i| i < count)
}

/// An estimate in steps of the scalar loop, of which one pays for a few dozen multiplications in a block.
fn cost_in_blocks(matrix: Matrix, size: usize, reduction: Reduction, found: usize) -> usize {
    let (shape, lower) = (matrix.shape, matrix.shape.lower.len());
    let (rows, rank) = match reduction {
        Reduction::Remainders => (lower, 0),
        Reduction::Echelon => (lower, found.max(lower / 6)),
        Reduction::Span { .. } => (found.max(lower / 6), found.max(lower / 6)),
    };
    let free = shape.width - shape.reducers.len();
    (rows + 16) * (size / 24 + shape.width / 6 + free / 4 + rank * free / 48)
}

struct Elimination<'a> {
    field: PrimeField,
    matrix: Matrix<'a>,
    /// For each column, the index of the row that clears it, among the reducers and then the rows found.
    clearing: Vec<u32>,
    found: Vec<SparseRow>,
    accumulator: Accumulator,
}

impl<'a> Elimination<'a> {
    fn new(field: PrimeField, matrix: Matrix<'a>) -> Elimination<'a> {
        let mut clearing = vec![NO_ROW; matrix.shape.width];
        matrix.shape.reducers.iter().zip(0..).for_each(|(row, i)| clearing[row.pivot()] = i);
        let accumulator = Accumulator::new(field, matrix.shape.width);
        Elimination { field, matrix, clearing, found: Vec::new(), accumulator }
    }

    fn remainder(&mut self, entries: impl Iterator<Item = (u32, u32)>) -> SparseRow {
        let (reducers, mut remainder) = (&self.matrix.shape.reducers, SparseRow::default());
        let mut entries = entries.peekable();
        let Some(&(first, _)) = entries.peek() else { return remainder };
        entries.for_each(|(column, value)| self.accumulator.add(column, value.into()));
        let mut column = first;
        while let Some(sum) = self.accumulator.take_next(&mut column) {
            let (value, index) = (self.field.reduce(sum), self.clearing[column as usize]);
            if value == 0 {
            } else if index == NO_ROW {
                remainder.columns.push(column);
                remainder.values.push(value);
            } else if let Some(row) = reducers.get(index as usize) {
                let (columns, values) = (self.matrix.shape.columns(row), self.matrix.values(row));
                self.accumulator.add_multiple(self.field.neg(value), columns, values);
            } else {
                let row = &self.found[index as usize - reducers.len()];
                self.accumulator.add_multiple(self.field.neg(value), &row.columns[1..], &row.values[1..]);
            }
        }
        remainder
    }

    fn add_pivot(&mut self, mut row: SparseRow) {
        let Some(&pivot) = row.columns.first() else { return };
        let inverse = self.field.inv(row.values[0]);
        row.values.iter_mut().for_each(|value| *value = self.field.mul(*value, inverse));
        self.clearing[pivot as usize] = (self.matrix.shape.reducers.len() + self.found.len()) as u32;
        self.found.push(row);
    }

    /// Clears the pivots of later rows in earlier ones.
    fn substitute_back(&mut self, solver: &Solver) -> Result<(), Interrupted> {
        for i in (0..self.found.len()).rev() {
            solver.workers.poll()?;
            if self.found[i].columns[1..].iter().any(|&column| self.clearing[column as usize] != NO_ROW) {
                let (columns, values) =
                    (self.found[i].columns.split_off(1), self.found[i].values.split_off(1));
                let tail = self.remainder(columns.into_iter().zip(values));
                self.found[i].columns.extend(tail.columns);
                self.found[i].values.extend(tail.values);
            }
        }
        Ok(())
    }
}

/// A dense row of unreduced sums, with a bit for each that may be non-zero.
struct Accumulator {
    sums: Vec<u64>,
    touched: Vec<u64>,
    /// A bit for each word of `touched` that is not zero, since short rows leap far in a wide matrix.
    summary: Vec<u64>,
    /// A multiple of p, above every sum and every product.
    bound: u64,
    work: usize,
}

impl Accumulator {
    fn new(field: PrimeField, width: usize) -> Accumulator {
        let bound = u64::from(field.p()) << 32;
        let (touched, summary) = (vec![0; width.div_ceil(64)], vec![0; width.div_ceil(64 * 64)]);
        Accumulator { sums: vec![0; width], touched, summary, bound, work: 0 }
    }

    #[inline]
    fn add(&mut self, column: u32, product: u64) {
        let sum = self.sums[column as usize] + product;
        self.sums[column as usize] = sum.min(sum.wrapping_sub(self.bound));
        let word = &mut self.touched[column as usize / 64];
        if *word == 0 {
            self.summary[column as usize / (64 * 64)] |= 1 << (column / 64 % 64);
        }
        *word |= 1 << (column % 64);
    }

    fn add_multiple(&mut self, factor: u32, columns: &[u32], values: &[u32]) {
        self.work += 4 + columns.len();
        for (&column, &value) in columns.iter().zip(values) {
            self.add(column, u64::from(factor) * u64::from(value));
        }
    }

    /// Moves on to the first touched column, which is not before this one, and empties it.
    fn take_next(&mut self, column: &mut u32) -> Option<u64> {
        let start = *column as usize / (64 * 64);
        let group = start + self.summary[start..].iter().position(|&bits| bits != 0)?;
        let word = group * 64 + self.summary[group].trailing_zeros() as usize;
        *column = word as u32 * 64 + self.touched[word].trailing_zeros();
        self.touched[word] &= self.touched[word] - 1;
        self.summary[group] ^= u64::from(self.touched[word] == 0) << (word % 64);
        Some(std::mem::take(&mut self.sums[*column as usize]))
    }
}
