//! Minors by Laplace's expansion with a memory, exterior powers, and the Koszul complex.

use ecart_numbers::Integer;
use ecart_numbers::limits::checkpoint;
use ecart_numbers::limits::memory::check_room;
use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Matrix, wedge};
use crate::poly::Poly;
use crate::ring::check_count;
use crate::{Context, Result, Ring};

type Indices = SmallVec<[usize; 8]>;

/// Expands minors along their last row, and remembers the smaller ones on the way.
pub(super) struct Expansion<'a> {
    cx: &'a Context,
    ring: &'a Ring,
    matrix: &'a Matrix,
    /// By the rows followed by the columns.
    known: FxHashMap<Indices, Poly>,
}

impl<'a> Expansion<'a> {
    pub(super) fn new(cx: &'a Context, ring: &'a Ring, matrix: &'a Matrix) -> Expansion<'a> {
        Expansion { cx, ring, matrix, known: FxHashMap::default() }
    }

    pub(super) fn minor(&mut self, rows: &[usize], columns: &[usize]) -> Result<Poly> {
        self.cx.poll()?;
        let Some((&row, others)) = rows.split_last() else { return Ok(self.ring.one()) };
        let mut summands = Vec::new();
        for (position, &column) in columns.iter().enumerate() {
            let entry = &self.matrix[(row, column)];
            if entry.is_zero() {
                continue;
            }
            let key: Indices =
                others.iter().chain(columns.iter().filter(|&&j| j != column)).copied().collect();
            if !self.known.contains_key(&key) {
                let cofactor = self.minor(others, &key[others.len()..])?;
                self.known.insert(key.clone(), cofactor);
            }
            let signed = if (position + others.len()) % 2 == 1 { &self.ring.neg(entry) } else { entry };
            summands.push(self.ring.mul(self.cx, signed, &self.known[&key])?);
        }
        Ok(self.ring.sum(summands))
    }
}

impl Ring {
    /// The minors of a size, one by one. Those within the first rows come first, and among them those within
    /// the first columns.
    pub fn minors<'a>(
        &'a self,
        cx: &'a Context,
        matrix: &'a Matrix,
        size: usize,
    ) -> impl Iterator<Item = Result<Poly>> + 'a {
        let mut minor = self.minor_finder(cx, matrix, size);
        let row_sets = subsets_by_largest(matrix.rows(), size).take_while(move |_| size <= matrix.columns());
        let choices = row_sets.flat_map(move |rows| {
            subsets_by_largest(matrix.columns(), size).map(move |columns| (rows.clone(), columns))
        });
        choices.map(move |(rows, columns)| minor(&rows, &columns))
    }

    /// The non-zero minors of a size, in the same order.
    pub fn nonzero_minors(&self, cx: &Context, matrix: &Matrix, size: usize) -> Result<Vec<Poly>> {
        check_count(&(subset_count(matrix.rows(), size) * subset_count(matrix.columns(), size)))?;
        match self.prefers_expansion(matrix, size) {
            true => wedge::nonzero_minors(cx, self, matrix, size),
            false => self.minors(cx, matrix, size).filter_ok(|minor| !minor.is_zero()).collect(),
        }
    }

    /// The matrix of all minors of a size, with the sets of rows and of columns in lexicographic order.
    pub fn exterior_power(&self, cx: &Context, matrix: &Matrix, size: usize) -> Result<Matrix> {
        let (rows, columns) = (subsets(matrix.rows(), size)?, subsets(matrix.columns(), size)?);
        let mut minor = self.minor_finder(cx, matrix, size);
        Matrix::from_fn(rows.len(), columns.len(), |i, j| minor(&rows[i], &columns[j]))
    }

    /// The map of the Koszul complex of these elements that starts at a positive exterior power.
    pub fn koszul_map(&self, elements: &[Poly], degree: usize) -> Result<Matrix> {
        let (faces, cells) =
            (subsets(elements.len(), degree.saturating_sub(1))?, subsets(elements.len(), degree)?);
        let mut matrix = Matrix::zero(faces.len(), cells.len())?;
        for (j, cell) in cells.iter().enumerate() {
            for (position, &k) in cell.iter().enumerate() {
                let face = [&cell[..position], &cell[position + 1..]].concat();
                let entry = if position % 2 == 1 { self.neg(&elements[k]) } else { elements[k].clone() };
                matrix[(faces.partition_point(|other| *other < face), j)] = entry;
            }
        }
        Ok(matrix)
    }

    fn minor_finder<'a>(
        &'a self,
        cx: &'a Context,
        matrix: &'a Matrix,
        size: usize,
    ) -> impl FnMut(&[usize], &[usize]) -> Result<Poly> + 'a {
        let mut expansion = self.prefers_expansion(matrix, size).then(|| Expansion::new(cx, self, matrix));
        move |rows, columns| match &mut expansion {
            Some(expansion) => expansion.minor(rows, columns),
            None => self.determinant(cx, &matrix.submatrix(rows, columns)),
        }
    }
}

fn subset_count(n: usize, size: usize) -> Integer {
    if size > n { Integer::new() } else { Integer::from(n).binomial(size as u32) }
}

fn subsets(n: usize, size: usize) -> Result<Vec<Vec<usize>>> {
    let count = subset_count(n, size);
    check_count(&count)?;
    check_room(count.to_usize_wrapping(), size.saturating_mul(size_of::<usize>()))?;
    Ok(if size > n { Vec::new() } else { (0..n).combinations(size).inspect(|_| checkpoint()).collect() })
}

/// In colexicographic order.
fn subsets_by_largest(n: usize, size: usize) -> impl Iterator<Item = Indices> {
    std::iter::successors((size <= n).then(|| (0..size).collect()), move |subset: &Indices| {
        let k = (0..size).find(|&k| subset[k] + 1 < subset.get(k + 1).copied().unwrap_or(n))?;
        Some((0..k).chain([subset[k] + 1]).chain(subset[k + 1..].iter().copied()).collect())
    })
}
