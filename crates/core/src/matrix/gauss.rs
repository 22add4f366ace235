//! Gaussian elimination on matrices of constants over a field: LU decomposition and what follows from it.

use ecart_numbers::{Domain, Number};

use super::Matrix;
use crate::poly::Poly;
use crate::{Context, Error, Result, Ring};

/// Matrices with `permutation * A = lower * upper`.
#[derive(Clone, Debug)]
pub struct LuDecomposition {
    pub permutation: Matrix,
    /// With ones on the diagonal.
    pub lower: Matrix,
    /// In row echelon form.
    pub upper: Matrix,
}

/// A row echelon form, with the record of how it came about.
struct Echelon {
    rows: Vec<Vec<Number>>,
    /// For each row its original number, and the multiples of the pivot rows that were taken from it.
    history: Vec<(usize, Vec<Number>)>,
    /// The column of each pivot.
    pivots: Vec<usize>,
    is_odd: bool,
}

impl Ring {
    pub fn lu_decomposition(&self, cx: &Context, matrix: &Matrix) -> Result<LuDecomposition> {
        let (echelon, n) = (self.echelon(cx, matrix)?, matrix.rows());
        let one_if = |condition: bool| if condition { self.one() } else { Poly::zero() };
        let multiplier = |i: usize, j: usize| echelon.history[i].1.get(j).map(|c| self.constant(c.clone()));
        Ok(LuDecomposition {
            permutation: Matrix::from_fn(n, n, |i, j| Ok(one_if(echelon.history[i].0 == j)))?,
            lower: Matrix::from_fn(n, n, |i, j| Ok(multiplier(i, j).unwrap_or_else(|| one_if(i == j))))?,
            upper: self.matrix_of_rows(&echelon.rows, matrix.columns())?,
        })
    }

    pub fn reduced_row_echelon_form(&self, cx: &Context, matrix: &Matrix) -> Result<Matrix> {
        self.matrix_of_rows(&self.reduced_echelon(cx, matrix)?.rows, matrix.columns())
    }

    /// One X with `matrix * X = right`, if there is any, and a matrix whose columns are a basis of the kernel.
    pub fn solve_linear(
        &self,
        cx: &Context,
        matrix: &Matrix,
        right: &Matrix,
    ) -> Result<Option<(Matrix, Matrix)>> {
        let (m, n) = (matrix.rows(), matrix.columns());
        if right.rows() != m {
            return Err(Error::InvalidArgument(format!("the right-hand side must have {m} rows")));
        }
        let entry = |i, j| Ok(if j < n { matrix[(i, j)].clone() } else { right[(i, j - n)].clone() });
        let Echelon { rows, pivots, .. } =
            self.reduced_echelon(cx, &Matrix::from_fn(m, n + right.columns(), entry)?)?;
        if pivots.last().is_some_and(|&last| last >= n) {
            return Ok(None);
        }
        let solved = |unknown: usize, j: usize| match pivots.binary_search(&unknown) {
            Ok(i) => self.constant(rows[i][j].clone()),
            Err(_) if unknown == j => self.integer(-1),
            Err(_) => Poly::zero(),
        };
        let free: Vec<usize> = (0..n).rev().filter(|j| pivots.binary_search(j).is_err()).collect();
        let solution = Matrix::from_fn(n, right.columns(), |i, j| Ok(solved(i, n + j)))?;
        Ok(Some((solution, Matrix::from_fn(n, free.len(), |i, j| Ok(solved(i, free[j])))?)))
    }

    pub(super) fn constant_rank(&self, cx: &Context, matrix: &Matrix) -> Result<usize> {
        // The rank can only drop modulo a prime, so a full one there is the answer.
        if *self.domain() == Domain::Rationals {
            let modular = self.with_domain(Domain::prime_field(i32::MAX as u32)?);
            let reduce = |f: &Poly| f.map_coefficients(|c| modular.domain().map_from(self.domain(), c));
            let full = matrix.rows().min(matrix.columns());
            if matrix.try_map(reduce).is_ok_and(|image| modular.constant_rank(cx, &image) == Ok(full)) {
                return Ok(full);
            }
        }
        Ok(self.echelon(cx, matrix)?.pivots.len())
    }

    pub(super) fn constant_determinant(&self, cx: &Context, matrix: &Matrix) -> Result<Number> {
        let (domain, echelon) = (self.domain(), self.echelon(cx, matrix)?);
        let sign = domain.of_i64(if echelon.is_odd { -1 } else { 1 });
        Ok(echelon.rows.iter().enumerate().fold(sign, |product, (i, row)| domain.mul(&product, &row[i])))
    }

    pub(super) fn constant_rows(&self, matrix: &Matrix) -> Result<Vec<Vec<Number>>> {
        if !matrix.entries().iter().all(Poly::is_constant) {
            return Err(Error::InvalidArgument("the entries of the matrix must be constants".into()));
        }
        let value = |f: &Poly| f.leading_coefficient().cloned().unwrap_or_default();
        Ok((0..matrix.rows()).map(|i| matrix.row(i).iter().map(value).collect()).collect())
    }

    pub(super) fn matrix_of_rows(&self, rows: &[Vec<Number>], columns: usize) -> Result<Matrix> {
        Matrix::from_fn(rows.len(), columns, |i, j| Ok(self.constant(rows[i][j].clone())))
    }

    fn echelon(&self, cx: &Context, matrix: &Matrix) -> Result<Echelon> {
        let domain = self.domain();
        if !domain.is_field() {
            return Err(Error::InvalidArgument("the coefficients must form a field".into()));
        }
        let mut rows = self.constant_rows(matrix)?;
        let mut history: Vec<_> = (0..rows.len()).map(|i| (i, Vec::new())).collect();
        let (mut pivots, mut is_odd) = (Vec::new(), false);
        for j in 0..matrix.columns() {
            let k = pivots.len();
            let Some(i) = best_pivot(domain, rows[k..].iter().map(|row| &row[j])) else { continue };
            rows.swap(k + i, k);
            history.swap(k + i, k);
            is_odd ^= i != 0;
            let (done, open) = rows.split_at_mut(k + 1);
            let inverse = domain.inv(&done[k][j])?;
            for (row, record) in open.iter_mut().zip(&mut history[k + 1..]) {
                cx.poll()?;
                let factor = domain.mul(&row[j], &inverse);
                clear_entry(domain, &mut row[j..], &done[k][j..], &factor);
                record.1.push(factor);
            }
            pivots.push(j);
        }
        Ok(Echelon { rows, history, pivots, is_odd })
    }

    fn reduced_echelon(&self, cx: &Context, matrix: &Matrix) -> Result<Echelon> {
        let (domain, mut echelon) = (self.domain(), self.echelon(cx, matrix)?);
        for (k, &j) in echelon.pivots.iter().enumerate().rev() {
            let (above, below) = echelon.rows.split_at_mut(k);
            let inverse = domain.inv(&below[0][j])?;
            below[0].iter_mut().for_each(|c| *c = domain.mul(c, &inverse));
            for row in above {
                cx.poll()?;
                let factor = row[j].clone();
                clear_entry(domain, &mut row[j..], &below[0][j..], &factor);
            }
        }
        Ok(echelon)
    }
}

/// The position of the simplest non-zero number, or among floats that of the largest, which keeps errors small.
fn best_pivot<'a>(domain: &Domain, column: impl Iterator<Item = &'a Number>) -> Option<usize> {
    let candidates = column.enumerate().filter(|(_, c)| !c.is_zero());
    let best = match domain.is_exact() {
        true => candidates.min_by_key(|(_, c)| domain.size(c) / 32),
        false => candidates.max_by(|(_, a), (_, b)| domain.compare(&domain.mul(a, a), &domain.mul(b, b))),
    };
    best.map(|(position, _)| position)
}

/// Subtracts the multiple of the pivot row that makes the first entry zero.
fn clear_entry(domain: &Domain, row: &mut [Number], pivots: &[Number], factor: &Number) {
    if !factor.is_zero() {
        row[0] = Number::ZERO;
        for (a, b) in row.iter_mut().zip(pivots).skip(1).filter(|(_, b)| !b.is_zero()) {
            *a = domain.sub(a, &domain.mul(factor, b));
        }
    }
}
