//! What a long computation tells of its state.

use std::fmt;

/// A step that has begun. Its text is one short line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// F4 reduces a matrix, while so many pairs wait.
    Matrix { degree: i64, pairs: usize, rows: usize, columns: usize },
    /// Buchberger's or Mora's algorithm turns to the pairs of another degree.
    Pairs { degree: i64, pairs: usize, elements: usize },
    /// The syzygies of one degree are being filled in, for one map of a resolution.
    Syzygies { map: usize, degree: i64, count: usize },
    /// A result over Q is being lifted, and so many primes are done.
    Primes(usize),
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Progress::Matrix { degree, pairs, rows, columns } => {
                write!(f, "F4: degree {degree}, {pairs} pairs left, matrix {rows} x {columns}")
            }
            Progress::Pairs { degree, pairs, elements } => {
                write!(f, "std: degree {degree}, {pairs} pairs left, {elements} elements")
            }
            Progress::Syzygies { map, degree, count } => {
                write!(f, "resolution: map {map}, degree {degree}, {count} syzygies")
            }
            Progress::Primes(done) => write!(f, "lifting: {done} primes done"),
        }
    }
}
