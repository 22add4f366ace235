//! The algorithms that complete a basis, each over the ring that it is handed.

pub(crate) mod binomial;
