//! A computer algebra system that speaks the Singular language.
fn main() {}
