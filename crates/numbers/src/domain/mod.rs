//! The coefficient domains, behind one set of operations.

mod arithmetic;
mod content;
mod definition;
mod maps;
mod parameters;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use arithmetic::Arithmetic;
pub use definition::Domain;
pub use parameters::ParameterTerm;
