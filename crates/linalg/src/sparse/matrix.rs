//! How a sparse matrix is stored: where its entries are, apart from what they are.
//!
//! A multiple of a polynomial has the polynomial's coefficients, so a row only points to them. Rows that are
//! the same multiple of polynomials with like support also share their list of columns. One shape serves for
//! every prime.

use std::borrow::Cow;

/// A row: a one in the column `lead`, if any, and then a tail.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub lead: Option<u32>,
    /// The tail lies in the last `len` columns of this list, which all come after `lead`.
    pub list: u32,
    pub len: u32,
    /// Which of the matrix's `tails` holds the values: the first `len` of them.
    pub tail: u32,
}

/// Where the entries of a matrix are.
#[derive(Clone, Debug, Default)]
pub struct Shape {
    pub width: usize,
    /// Each ascends.
    pub lists: Vec<Vec<u32>>,
    /// By strictly ascending lead.
    pub reducers: Vec<Row>,
    pub lower: Vec<Row>,
    /// The columns that some row reaches and no reducer clears, ascending, if they are known.
    pub free: Option<Vec<u32>>,
}

/// A shape with values.
#[derive(Clone, Copy)]
pub struct Matrix<'a> {
    pub shape: &'a Shape,
    pub tails: &'a [Vec<u32>],
}

/// A row of a result. Its columns ascend, and no value is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SparseRow {
    pub columns: Vec<u32>,
    pub values: Vec<u32>,
    /// The index of the lower row that it stems from.
    pub origin: usize,
}

impl Row {
    /// The lead of a reducer.
    #[inline]
    pub(super) fn pivot(&self) -> usize {
        self.lead.unwrap_or_default() as usize
    }
}

impl Shape {
    #[inline]
    pub fn columns(&self, row: &Row) -> &[u32] {
        let list = &self.lists[row.list as usize];
        &list[list.len() - row.len as usize..]
    }

    /// The number of entries.
    pub fn size(&self) -> usize {
        self.reducers.iter().chain(&self.lower).map(|row| 1 + row.len as usize).sum()
    }

    /// Keeps only these lower rows, and the reducers that they can come to need.
    pub fn restrict(&mut self, lower: &[usize]) {
        self.lower = lower.iter().map(|&i| self.lower[i]).collect();
        let mut reached = vec![false; self.width];
        let mut used = vec![0; self.lists.len()];
        let mut reach = |row: &Row, reached: &mut [bool]| {
            let (columns, used) = (self.columns(row), &mut used[row.list as usize]);
            let new = &columns[..columns.len().saturating_sub(*used)];
            row.lead.iter().chain(new).for_each(|&column| reached[column as usize] = true);
            *used += new.len();
        };
        self.lower.iter().for_each(|row| reach(row, &mut reached));
        for row in &self.reducers {
            if reached[row.pivot()] {
                reach(row, &mut reached);
            }
        }
        self.reducers.retain(|row| reached[row.pivot()]);
        self.free = Some(self.without_pivots(reached));
        self.lists.iter_mut().zip(used).for_each(|(list, used)| *list = list[list.len() - used..].to_vec());
    }

    pub(super) fn free_columns(&self) -> Cow<'_, [u32]> {
        if let Some(free) = &self.free {
            return free.into();
        }
        let mut reached = vec![false; self.width];
        self.lists.iter().flatten().for_each(|&column| reached[column as usize] = true);
        self.lower.iter().filter_map(|row| row.lead).for_each(|lead| reached[lead as usize] = true);
        self.without_pivots(reached).into()
    }

    fn without_pivots(&self, mut columns: Vec<bool>) -> Vec<u32> {
        self.reducers.iter().for_each(|row| columns[row.pivot()] = false);
        (0..self.width as u32).filter(|&column| columns[column as usize]).collect()
    }
}

impl<'a> Matrix<'a> {
    #[inline]
    pub(super) fn values(&self, row: &Row) -> &'a [u32] {
        &self.tails[row.tail as usize][..row.len as usize]
    }

    /// The columns and values of a whole row.
    pub(super) fn entries(&self, row: &Row) -> impl Iterator<Item = (u32, u32)> + use<'a> {
        let tail = self.shape.columns(row).iter().copied().zip(self.values(row).iter().copied());
        row.lead.map(|lead| (lead, 1)).into_iter().chain(tail)
    }
}
