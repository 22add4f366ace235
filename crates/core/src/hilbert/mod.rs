//! Hilbert series, dimension and multiplicity, which a module shares with its leading module.

mod invariants;
#[cfg(test)]
mod tests;
