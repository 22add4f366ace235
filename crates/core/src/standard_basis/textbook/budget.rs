//! A limit on the work, since random input is now and then too hard for the textbook.

pub(super) use crate::standard_basis::work::Attempt;
use crate::standard_basis::work::Stop;

/// The terms that may still be handled.
pub(super) struct Budget(pub(super) u64);

impl Budget {
    pub(super) fn spend(&mut self, terms: usize) -> Attempt<()> {
        self.0 = self.0.checked_sub(terms as u64).ok_or(Stop::Declined)?;
        Ok(())
    }
}
