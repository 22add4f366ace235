//! Reduces the lower rows in blocks, one on each thread.
//!
//! A block is swept by the reducers, and then by the independent rows found so far. What remains joins those, and
//! a last pass over them alone makes the echelon form reduced.

use std::borrow::Cow;

use fastrand::Rng;

use super::block::Block;
use super::span::{Search, waste};
use super::sweep::{BLOCK_ROWS, Column, Schedule};
use super::triangle::Triangle;
use super::{Matrix, Reduction, SparseRow};
use crate::{DenseRow, Interrupted, Solver};

/// The blocks of further threads may take this many bytes more than the matrix does.
const SPARE_BYTES: usize = 16 << 20;

pub(crate) fn reduce(
    solver: &Solver,
    matrix: Matrix,
    reduction: Reduction,
) -> Result<Vec<SparseRow>, Interrupted> {
    let blocks = Blocks::new(solver, matrix);
    match reduction {
        Reduction::Remainders => blocks.remainders(|_, remainder| remainder),
        Reduction::Span { seed } if matrix.shape.lower.len() > waste(solver.field) => blocks.span(seed),
        _ => blocks.echelon(),
    }
}

struct Blocks<'a> {
    solver: &'a Solver<'a>,
    matrix: Matrix<'a>,
    /// The columns of the dense rows.
    free: Cow<'a, [u32]>,
    reducers: Schedule<'a>,
    threads: usize,
}

impl<'a> Blocks<'a> {
    fn new(solver: &'a Solver<'a>, matrix: Matrix<'a>) -> Blocks<'a> {
        let (free, size) = (matrix.shape.free_columns(), matrix.shape.size());
        let further =
            (size * size_of::<u32>() + SPARE_BYTES) / (matrix.shape.width.max(1) * size_of::<Column>());
        let threads = solver.threads_for(size * BLOCK_ROWS).min(1 + further);
        Blocks { solver, matrix, free, reducers: Schedule::of_reducers(matrix), threads }
    }

    /// The remainders, each passed through a function that also gets its index.
    fn remainders(
        &self,
        finish: impl Fn(usize, SparseRow) -> SparseRow + Sync,
    ) -> Result<Vec<SparseRow>, Interrupted> {
        let (lower, mut blocks, mut remainders) = (&self.matrix.shape.lower, self.blocks(), Vec::new());
        for batch in lower.chunks(self.threads * BLOCK_ROWS) {
            self.solver.workers.poll()?;
            let firsts = (remainders.len()..).step_by(BLOCK_ROWS);
            let tasks = blocks.iter_mut().zip(batch.chunks(BLOCK_ROWS)).zip(firsts).collect();
            let rows = self.solver.workers.map(tasks, |((block, rows), first)| {
                block.load_rows(self.matrix, rows);
                self.clear_pivots(block);
                let sparse = |(row, origin): (DenseRow, usize)| finish(origin, self.to_sparse(&row, origin));
                block.rows().into_iter().zip(first..).map(sparse).collect::<Vec<_>>()
            });
            remainders.extend(rows.into_iter().flatten());
        }
        Ok(remainders)
    }

    fn echelon(&self) -> Result<Vec<SparseRow>, Interrupted> {
        let (mut found, mut blocks, mut independent) =
            (Triangle::new(self.free.len()), self.blocks(), vec![]);
        for batch in self.matrix.shape.lower.chunks(self.threads * BLOCK_ROWS) {
            let tasks = blocks.iter_mut().zip(batch.chunks(BLOCK_ROWS)).collect();
            let rows = self.solver.workers.map(tasks, |(block, rows)| {
                block.load_rows(self.matrix, rows);
                self.clear_pivots(block);
                found.clear_pivots(block);
                block.rows()
            });
            independent.extend(found.extend(self.solver, rows.into_iter().flatten().collect())?);
        }
        drop(blocks);
        let origins: Vec<usize> = (0..independent.len()).filter(|&i| independent[i]).collect();
        self.substitute_back(&found, |row| origins[row])
    }

    fn span(&self, seed: u64) -> Result<Vec<SparseRow>, Interrupted> {
        let (search, mut rng) =
            (Search::new(self.solver, self.matrix, self.free.len()), Rng::with_seed(seed));
        let tasks = (0..self.threads).map(|_| rng.fork()).collect();
        let outcomes = self.solver.workers.map(tasks, |mut rng| {
            let (mut block, mut last) = (Block::new(self.solver), None);
            while let Some((window, rows)) = search.next_window(last) {
                block.load_combinations(self.matrix, rows, &mut rng);
                self.clear_pivots(&mut block);
                search.add(window, &mut block)?;
                last = Some(window);
            }
            Ok(())
        });
        outcomes.into_iter().collect::<Result<(), Interrupted>>()?;
        self.substitute_back(&search.into_found(), |_| 0)
    }

    fn blocks(&self) -> Vec<Block<'a>> {
        (0..self.threads).map(|_| Block::new(self.solver)).collect()
    }

    fn clear_pivots(&self, block: &mut Block) {
        block.sweep(&self.reducers);
        block.keep(&self.free);
    }

    /// The reduced echelon form: each row is its lead and the remainder of its tail.
    fn substitute_back(
        &self,
        found: &Triangle,
        origin: impl Fn(usize) -> usize + Sync,
    ) -> Result<Vec<SparseRow>, Interrupted> {
        Blocks::new(self.solver, found.matrix()).remainders(|i, mut row| {
            row.columns.insert(0, found.pivot(i) as u32);
            row.values.insert(0, 1);
            row.columns.iter_mut().for_each(|column| *column = self.free[*column as usize]);
            SparseRow { origin: origin(i), ..row }
        })
    }

    /// With room for a lead.
    fn to_sparse(&self, row: &DenseRow, origin: usize) -> SparseRow {
        let mut values = row.values(0..self.free.len());
        let (mut columns, mut len) = (vec![0; values.len()], 0);
        for (i, &column) in self.free.iter().enumerate() {
            (columns[len], values[len]) = (column, values[i]);
            len += usize::from(values[i] != 0);
        }
        let fitted = |all: &[u32]| {
            let mut fitted = Vec::with_capacity(len + 1);
            fitted.extend_from_slice(&all[..len]);
            fitted
        };
        SparseRow { columns: fitted(&columns), values: fitted(&values), origin }
    }
}
