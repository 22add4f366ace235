//! The matrix type, as plain data.

use std::ops::{Index, IndexMut};

use ecart_numbers::limits::memory::check_room;

use crate::poly::{Module, Poly};
use crate::{Error, Result};

/// More entries than this would take tens of gigabytes even if all were zero.
const MAX_ENTRIES: usize = 1 << 28;

/// A dense matrix of polynomials, indexed by `(row, column)` from zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix {
    rows: usize,
    columns: usize,
    /// Row by row.
    entries: Vec<Poly>,
}

impl Matrix {
    /// Filled row by row. Missing entries are zero, and surplus ones are dropped.
    pub fn new(rows: usize, columns: usize, mut entries: Vec<Poly>) -> Result<Matrix> {
        entries.resize(Matrix::checked_size(rows, columns)?, Poly::zero());
        Ok(Matrix { rows, columns, entries })
    }

    pub fn zero(rows: usize, columns: usize) -> Result<Matrix> {
        Matrix::new(rows, columns, Vec::new())
    }

    pub fn from_fn(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Result<Poly>,
    ) -> Result<Matrix> {
        let entries = (0..Matrix::checked_size(rows, columns)?).map(|k| entry(k / columns, k % columns));
        Ok(Matrix { rows, columns, entries: entries.collect::<Result<_>>()? })
    }

    /// With `f` on the diagonal and zero elsewhere.
    pub fn scalar(rows: usize, columns: usize, f: &Poly) -> Result<Matrix> {
        Matrix::from_fn(rows, columns, |i, j| Ok(if i == j { f.clone() } else { Poly::zero() }))
    }

    /// The generators as columns. An ideal gives one row.
    pub fn of_module(module: &Module) -> Result<Matrix> {
        let mut matrix = Matrix::zero(module.rank(), module.generators().len())?;
        for (j, generator) in module.generators().iter().enumerate() {
            for (c, m) in generator.terms() {
                matrix[(m.component(), j)].push(c.clone(), &m.in_component(0));
            }
        }
        Ok(matrix)
    }

    pub(crate) fn checked_size(rows: usize, columns: usize) -> Result<usize> {
        let size = rows.checked_mul(columns).filter(|&size| size.max(rows).max(columns) <= MAX_ENTRIES);
        let size = size.ok_or_else(|| Error::TooLarge(format!("a {rows} x {columns} matrix")))?;
        check_room(size, size_of::<Poly>())?;
        Ok(size)
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    /// Row by row.
    pub fn entries(&self) -> &[Poly] {
        &self.entries
    }

    pub fn into_entries(self) -> Vec<Poly> {
        self.entries
    }

    pub fn row(&self, i: usize) -> &[Poly] {
        &self.entries[i * self.columns..][..self.columns]
    }

    pub fn column(&self, j: usize) -> impl Iterator<Item = &Poly> + Clone {
        (0..self.rows).map(move |i| &self[(i, j)])
    }

    /// None outside the matrix.
    pub fn get(&self, i: usize, j: usize) -> Option<&Poly> {
        (i < self.rows && j < self.columns).then(|| &self[(i, j)])
    }

    pub fn is_zero(&self) -> bool {
        self.entries.iter().all(Poly::is_zero)
    }

    /// Keeps each entry in its place, cutting or padding with zeros.
    pub fn resized(&self, rows: usize, columns: usize) -> Result<Matrix> {
        Matrix::from_fn(rows, columns, |i, j| Ok(self.get(i, j).cloned().unwrap_or_default()))
    }

    pub fn transposed(&self) -> Matrix {
        let entries = (0..self.columns).flat_map(|j| self.column(j).cloned()).collect();
        Matrix { rows: self.columns, columns: self.rows, entries }
    }

    pub fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Matrix {
        let entries = rows.iter().flat_map(|&i| columns.iter().map(move |&j| self[(i, j)].clone())).collect();
        Matrix { rows: rows.len(), columns: columns.len(), entries }
    }

    pub fn map(&self, f: impl FnMut(&Poly) -> Poly) -> Matrix {
        Matrix { entries: self.entries.iter().map(f).collect(), ..*self }
    }

    pub fn try_map<E>(
        &self,
        f: impl FnMut(&Poly) -> std::result::Result<Poly, E>,
    ) -> std::result::Result<Matrix, E> {
        Ok(Matrix { entries: self.entries.iter().map(f).collect::<std::result::Result<_, E>>()?, ..*self })
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = Poly;

    fn index(&self, (i, j): (usize, usize)) -> &Poly {
        &self.row(i)[j]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut Poly {
        &mut self.entries[i * self.columns..][..self.columns][j]
    }
}
