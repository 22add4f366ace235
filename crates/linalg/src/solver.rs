//! What every elimination needs: a field, and workers.

use ecart_numbers::PrimeField;

use crate::Workers;

/// Waking a thread takes about as long as this many multiplications.
const WORK_WORTH_A_THREAD: usize = 1 << 20;

/// Linear algebra over one prime field.
#[derive(Clone, Copy)]
pub struct Solver<'a> {
    pub field: PrimeField,
    pub workers: &'a Workers,
}

impl Solver<'_> {
    /// The threads to use for about this many multiplications.
    pub(crate) fn threads_for(&self, work: usize) -> usize {
        self.workers.threads().min(work / WORK_WORTH_A_THREAD).max(1)
    }
}
