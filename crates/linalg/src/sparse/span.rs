//! Finds the span of the lower rows from random combinations of them, since in F4 most are dependent.
//!
//! A random combination of some rows lies in a proper subspace of their span with probability at most 1/p, so a
//! short run of dependent combinations shows that the span is complete. The rows are combined in windows, and
//! those that start last go first: they reach few reducers, and yet yield most of the rank. Each window wastes
//! part of a block, so the windows grow as the yield falls.
//!
//! Invariant: the rows found span those of every closed window. Their reduced echelon form is unique, so the
//! threads need not keep step.
//!
//! Reference: Monagan and Pearce, A compact parallel implementation of F4 (PASCO 2015).

use std::ops::Range;
use std::sync::{PoisonError, RwLock, RwLockWriteGuard};

use ecart_numbers::PrimeField;

use super::block::Block;
use super::sweep::BLOCK_ROWS;
use super::triangle::Triangle;
use super::{Matrix, Row};
use crate::{Interrupted, Solver};

/// To miss a row must be less likely than 2 to the minus this.
const CONFIDENCE_BITS: f64 = 71.0;
/// The first window has this many times the rows that it wastes,
const ROWS_PER_WASTE: usize = 10;
/// and later ones aim to yield this many times as many.
const YIELD_PER_WASTE: usize = 3;
/// One poor window says little about those far behind it.
const FASTEST_GROWTH: usize = 4;

pub(super) struct Search<'a> {
    solver: &'a Solver<'a>,
    /// By ascending lead.
    rows: Vec<Row>,
    state: RwLock<State>,
}

struct State {
    found: Triangle,
    windows: Windows,
}

/// Those opened so far, from the last rows to the first.
struct Windows {
    opened: Vec<Window>,
    /// The number of rows that are in none yet, and of those that the next is to have.
    rest: usize,
    size: usize,
    /// So many dependent combinations in a row close a window.
    run: usize,
}

struct Window {
    rows: Range<usize>,
    yielded: usize,
    /// The number of its latest combinations that were dependent.
    run: usize,
}

/// About as many combinations are needed beyond the rank.
pub(super) fn waste(field: PrimeField) -> usize {
    BLOCK_ROWS + run_length(field, 1)
}

fn run_length(field: PrimeField, windows: usize) -> usize {
    ((CONFIDENCE_BITS + (windows as f64).log2()) / f64::from(field.p()).log2()).ceil() as usize
}

impl<'a> Search<'a> {
    /// For a matrix with this many columns that no reducer clears.
    pub(super) fn new(solver: &'a Solver<'a>, matrix: Matrix, free: usize) -> Search<'a> {
        let mut rows = matrix.shape.lower.clone();
        rows.sort_by_key(|row| row.lead);
        let size = ROWS_PER_WASTE * waste(solver.field);
        let run = run_length(solver.field, rows.len().div_ceil(size));
        let windows = Windows { opened: Vec::new(), rest: rows.len(), size, run };
        Search { solver, rows, state: RwLock::new(State { found: Triangle::new(free), windows }) }
    }

    /// The window that a thread is to work on after this one, with its rows. None once all are closed.
    pub(super) fn next_window(&self, last: Option<usize>) -> Option<(usize, &[Row])> {
        let windows = &mut self.write().windows;
        let window = windows.next(last)?;
        Some((window, &self.rows[windows.opened[window].rows.clone()]))
    }

    /// Takes a block of combinations of the window, in which the columns of the reducers are cleared.
    pub(super) fn add(&self, window: usize, block: &mut Block) -> Result<(), Interrupted> {
        let state = self.state.read().unwrap_or_else(PoisonError::into_inner);
        state.found.clear_pivots(block);
        let rank = state.found.rank();
        drop(state);
        let mut state = self.write();
        if state.found.rank() > rank {
            state.found.clear_pivots(block);
        }
        // A thread that waited for others here could be handed a task that needs the lock.
        let alone = Solver { workers: &self.solver.workers.single(), ..*self.solver };
        let independent = state.found.extend(&alone, block.rows())?;
        state.windows.record(window, &independent);
        Ok(())
    }

    pub(super) fn into_found(self) -> Triangle {
        self.state.into_inner().unwrap_or_else(PoisonError::into_inner).found
    }

    fn write(&self) -> RwLockWriteGuard<'_, State> {
        self.state.write().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Windows {
    /// A thread keeps to its window, then opens another, and helps with those of others only at the end.
    fn next(&mut self, last: Option<usize>) -> Option<usize> {
        let own = last.filter(|&window| self.is_open(window));
        own.or_else(|| self.open()).or_else(|| (0..self.opened.len()).rfind(|&window| self.is_open(window)))
    }

    fn is_open(&self, window: usize) -> bool {
        self.opened[window].run < self.run
    }

    fn open(&mut self) -> Option<usize> {
        let start = if 2 * self.rest > 3 * self.size { self.rest - self.size } else { 0 };
        let rows = Some(start..self.rest).filter(|rows| !rows.is_empty())?;
        self.rest = start;
        self.opened.push(Window { rows, yielded: 0, run: 0 });
        Some(self.opened.len() - 1)
    }

    fn record(&mut self, index: usize, independent: &[bool]) {
        let window = &mut self.opened[index];
        for &is_independent in independent {
            if window.run < self.run {
                window.run = if is_independent { 0 } else { window.run + 1 };
                window.yielded += usize::from(is_independent);
            }
        }
        if window.run == self.run {
            let (size, aim) = (window.rows.len(), YIELD_PER_WASTE * (BLOCK_ROWS + self.run));
            self.size = self.size.max((size * aim / window.yielded.max(1)).min(FASTEST_GROWTH * size));
        }
    }
}
