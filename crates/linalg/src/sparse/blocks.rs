//! Reduces the lower rows in blocks, one on each thread, and hands the remainders to dense elimination.
//!
//! In F4 most lower rows are dependent. A random combination of all of them lies in a proper subspace of their
//! span with probability at most 1/p, so a short run of dependent combinations shows that the span is complete.
//! Until the first dependent one turns up, combinations of a sample of the rows serve as well, and cost less.
//!
//! Reference: Monagan and Pearce, A compact parallel implementation of F4 (PASCO 2015).

use std::ops::Range;

use fastrand::Rng;

use super::sweep::{BLOCK_ROWS, Column, Finish, Schedule, Sweep};
use super::{Matrix, Reduction, SparseRow};
use crate::{DenseRow, Echelon, Interrupted, Solver};

/// A run of dependent combinations must be less likely than 2 to the minus this.
const CONFIDENCE_BITS: f64 = 71.0;
/// A sample is one of this many parts of the lower rows.
const SAMPLES: u32 = 5;
/// In large matrices of F4, about one of this many lower rows is independent.
const ROWS_PER_RANK: usize = 8;

pub(crate) fn reduce(
    solver: &Solver,
    matrix: Matrix,
    reduction: Reduction,
) -> Result<Vec<SparseRow>, Interrupted> {
    let shape = matrix.shape;
    let blocks = Blocks {
        solver,
        matrix,
        free: shape.free_columns(),
        reducers: Schedule::new(matrix, &shape.reducers, |i| shape.reducers[i].pivot()),
        threads: solver.threads_for(shape.size() * BLOCK_ROWS),
    };
    let run = (CONFIDENCE_BITS / f64::from(solver.field.p()).log2()).ceil() as usize;
    match reduction {
        Reduction::Remainders => blocks.remainders(),
        Reduction::Span { seed } if shape.lower.len() > BLOCK_ROWS + run => blocks.span(seed, run),
        _ => blocks.echelon(),
    }
}

struct Blocks<'a> {
    solver: &'a Solver<'a>,
    matrix: Matrix<'a>,
    /// The columns of the dense rows.
    free: Vec<u32>,
    reducers: Schedule<'a>,
    threads: usize,
}

impl Blocks<'_> {
    fn remainders(&self) -> Result<Vec<SparseRow>, Interrupted> {
        let mut remainders = Vec::new();
        self.for_each_batch(|rows| {
            rows.iter().for_each(|row| remainders.push(self.to_sparse(row, remainders.len())));
            Ok(())
        })?;
        Ok(remainders)
    }

    fn echelon(&self) -> Result<Vec<SparseRow>, Interrupted> {
        let (mut echelon, mut independent) = (Echelon::default(), Vec::new());
        self.for_each_batch(|rows| echelon.extend(self.solver, rows).map(|new| independent.extend(new)))?;
        let origins = (0..independent.len()).filter(|&i| independent[i]);
        Ok(echelon.rows().iter().zip(origins).map(|(row, origin)| self.to_sparse(row, origin)).collect())
    }

    fn span(&self, seed: u64, run_needed: usize) -> Result<Vec<SparseRow>, Interrupted> {
        let (width, lower) = (self.matrix.shape.width, &self.matrix.shape.lower);
        let schedule = Schedule::new(self.matrix, lower, |i| width + i);
        let mut workspaces: Vec<Vec<Column>> = vec![Vec::new(); self.threads];
        let (mut echelon, mut rng, mut run) = (Echelon::default(), Rng::with_seed(seed), 0);
        let mut sampling = self.is_worth_sampling();
        while run < run_needed && echelon.rank() < lower.len().min(self.free.len()) {
            let tasks = workspaces.iter_mut().map(|block| (block, rng.fork())).collect();
            let rows = self.solver.workers.map(tasks, |(block, rng)| {
                self.load_combinations(block, &schedule, rng, sampling);
                self.sweep(block, BLOCK_ROWS)
            });
            let independent = echelon.extend(self.solver, rows.into_iter().flatten().collect())?;
            if sampling {
                sampling = !independent.contains(&false);
            } else {
                run = independent.iter().fold(run, |run, &independent| if independent { 0 } else { run + 1 });
            }
        }
        Ok(echelon.rows().iter().map(|row| self.to_sparse(row, 0)).collect())
    }

    /// Samples save most of the work on the lower rows in every block, at the price of about one more block.
    fn is_worth_sampling(&self) -> bool {
        let shape = self.matrix.shape;
        let lower_size: usize = shape.lower.iter().map(|row| row.len as usize).sum();
        shape.lower.len() / (ROWS_PER_RANK * BLOCK_ROWS * self.threads) * lower_size > 2 * shape.size()
    }

    /// Passes on the remainders of all lower rows, in order.
    fn for_each_batch(
        &self,
        mut consume: impl FnMut(Vec<DenseRow>) -> Result<(), Interrupted>,
    ) -> Result<(), Interrupted> {
        let count = self.matrix.shape.lower.len();
        let mut workspaces: Vec<Vec<Column>> = vec![Vec::new(); self.threads];
        for start in (0..count).step_by(self.threads * BLOCK_ROWS) {
            self.solver.workers.poll()?;
            let ranges = (start..count).step_by(BLOCK_ROWS).map(|first| first..count.min(first + BLOCK_ROWS));
            let rows =
                self.solver.workers.map(workspaces.iter_mut().zip(ranges).collect(), |(block, range)| {
                    self.load_rows(block, range.clone());
                    self.sweep(block, range.len())
                });
            consume(rows.into_iter().flatten().collect())?;
        }
        Ok(())
    }

    fn clear(&self, block: &mut Vec<Column>) {
        block.clear();
        block.reserve_exact(self.matrix.shape.width + self.matrix.shape.lower.len());
        block.resize(self.matrix.shape.width, Column::default());
    }

    fn load_rows(&self, block: &mut Vec<Column>, rows: Range<usize>) {
        self.clear(block);
        for (lane, row) in self.matrix.shape.lower[rows].iter().enumerate() {
            self.matrix
                .entries(row)
                .for_each(|(column, value)| block[column as usize][lane / 8].0[lane % 8] = value.into());
        }
    }

    /// The factors go in slots after the last column, from where a sweep subtracts the tails.
    fn load_combinations(&self, block: &mut Vec<Column>, schedule: &Schedule, mut rng: Rng, sampling: bool) {
        let (field, sample) = (self.solver.field, rng.u32(..SAMPLES));
        self.clear(block);
        for row in &self.matrix.shape.lower {
            let mut factors = Column::default();
            if sampling && row.list % SAMPLES != sample {
                block.push(factors);
                continue;
            }
            factors
                .iter_mut()
                .flat_map(|line| &mut line.0)
                .for_each(|factor| *factor = rng.u32(..field.p()).into());
            if let Some(lead) = row.lead {
                let sums = block[lead as usize].iter_mut().flat_map(|line| &mut line.0);
                let factors = factors.iter().flat_map(|line| line.0);
                sums.zip(factors)
                    .for_each(|(sum, factor)| *sum = field.sub(*sum as u32, factor as u32).into());
            }
            block.push(factors);
        }
        self.solver.workers.kernel.run(Sweep { field, schedule, block });
    }

    fn sweep(&self, block: &mut [Column], rows: usize) -> Vec<DenseRow> {
        let (field, kernel) = (self.solver.field, self.solver.workers.kernel);
        kernel.run(Sweep { field, schedule: &self.reducers, block });
        kernel.run(Finish { field, columns: &self.free, block });
        let mut dense = vec![DenseRow::zero(self.free.len()); rows];
        for (start, columns) in (0..).step_by(16).zip(self.free.chunks(16)) {
            let mut square = [[0; 16]; BLOCK_ROWS];
            for (i, &column) in columns.iter().enumerate() {
                let values = block[column as usize].iter().flat_map(|line| line.0);
                square.iter_mut().zip(values).for_each(|(row, value)| row[i] = value as u32);
            }
            dense.iter_mut().zip(&square).for_each(|(row, values)| row.set_sixteen(start, values));
        }
        dense
    }

    fn to_sparse(&self, row: &DenseRow, origin: usize) -> SparseRow {
        let mut sparse = SparseRow { origin, ..SparseRow::default() };
        row.entries().for_each(|(i, value)| {
            sparse.columns.push(self.free[i]);
            sparse.values.push(value);
        });
        sparse
    }
}
