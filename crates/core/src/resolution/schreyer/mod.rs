//! Schreyer's resolution.
//!
//! Order the terms of each free module by the leading monomials of their images, and then by index. The syzygies
//! that come from S-polynomials are a standard basis under that ordering, so the leading terms of the whole
//! resolution follow from those of the first module alone. That is the frame. The other terms are filled in with
//! matrices, and only where they are needed: minimal Betti numbers take just the ranks of the constant blocks.
//!
//! Reference: La Scala and Stillman, Strategies for computing minimal free resolutions, J. Symbolic Computation
//! 26 (1998); Eröcal, Motsak, Schreyer and Steenpaß, Refined algorithms to compute syzygies, ibid. 74 (2016).

mod constants;
mod field;
mod filling;
mod frame;
mod local;
mod maps;
mod minimal;
mod monomials;

pub(super) use frame::Frame;
