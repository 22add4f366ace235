//! Polynomials, vectors and lists of them, as plain data. A [`Ring`](crate::Ring) computes with them.

mod module;
mod terms;

pub use module::Module;
pub use terms::Poly;
