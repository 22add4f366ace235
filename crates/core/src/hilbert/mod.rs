//! Hilbert series, dimension and multiplicity, which a module shares with its leading module.

mod fibres;
mod invariants;
#[cfg(test)]
mod tests;
