//! Commutative algebra, algebraic geometry and singularities.
