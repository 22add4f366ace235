//! Arithmetic on rows and grids, written once for ints and bigints.

use std::cmp::Ordering;

use ecart_core::limits::huge;
use ecart_core::{Context, Integer};
use itertools::Itertools;

use crate::error::{Cause, Result, bail};
use crate::value::{Grid, checked_size};

/// What the two kinds of entries share.
pub(super) trait Entry: Clone + Default + Ord {
    fn plus(&self, other: &Self) -> Result<Self>;
    fn minus(&self, other: &Self) -> Result<Self>;
    fn times(&self, other: &Self) -> Result<Self>;
}

impl Entry for i64 {
    fn plus(&self, other: &i64) -> Result<i64> {
        Ok(self.checked_add(*other).ok_or(Cause::Overflow)?)
    }

    fn minus(&self, other: &i64) -> Result<i64> {
        Ok(self.checked_sub(*other).ok_or(Cause::Overflow)?)
    }

    fn times(&self, other: &i64) -> Result<i64> {
        Ok(self.checked_mul(*other).ok_or(Cause::Overflow)?)
    }
}

impl Entry for Integer {
    fn plus(&self, other: &Integer) -> Result<Integer> {
        Ok(huge::sum(self, other))
    }

    fn minus(&self, other: &Integer) -> Result<Integer> {
        Ok(huge::difference(self, other))
    }

    fn times(&self, other: &Integer) -> Result<Integer> {
        Ok(huge::product(self, other))
    }
}

type Operation<T> = fn(&T, &T) -> Result<T>;

/// Entry by entry, with zeros after the end of the shorter.
pub(super) fn zipped<T: Entry>(a: &[T], b: &[T], operation: Operation<T>) -> Result<Vec<T>> {
    let zero = T::default();
    a.iter().zip_longest(b).map(|pair| pair.or(&zero, &zero)).map(|(a, b)| operation(a, b)).collect()
}

pub(super) fn each<T: Entry>(entries: &[T], n: &T, operation: Operation<T>) -> Result<Vec<T>> {
    entries.iter().map(|entry| operation(entry, n)).collect()
}

fn shape<T: Entry>(matrix: &Grid<T>) -> String {
    format!("{} x {}", matrix.rows(), matrix.columns())
}

pub(super) fn zipped_grids<T: Entry>(a: &Grid<T>, b: &Grid<T>, operation: Operation<T>) -> Result<Grid<T>> {
    if a.columns() != b.columns() || a.rows() != b.rows() && a.columns() > 1 {
        bail!("cannot add matrices of sizes {} and {}", shape(a), shape(b));
    }
    Grid::new(a.rows().max(b.rows()), a.columns(), zipped(a.entries(), b.entries(), operation)?)
}

pub(super) fn on_diagonal<T: Entry>(matrix: &Grid<T>, n: &T, operation: Operation<T>) -> Result<Grid<T>> {
    let mut result = matrix.clone();
    for i in 0..matrix.rows().min(matrix.columns()) {
        result[(i, i)] = operation(&matrix[(i, i)], n)?;
    }
    Ok(result)
}

pub(super) fn product<T: Entry>(cx: &Context, a: &Grid<T>, b: &Grid<T>) -> Result<Grid<T>> {
    if a.columns() != b.rows() {
        bail!("cannot multiply matrices of sizes {} and {}", shape(a), shape(b));
    }
    let entries = (0..checked_size(a.rows(), b.columns())?).map(|place| {
        cx.poll()?;
        let (i, j) = (place / b.columns(), place % b.columns());
        (0..b.rows()).try_fold(T::default(), |sum, k| sum.plus(&a[(i, k)].times(&b[(k, j)])?))
    });
    Grid::new(a.rows(), b.columns(), entries.try_collect()?)
}

pub(super) fn transposed<T: Entry>(matrix: &Grid<T>) -> Result<Grid<T>> {
    let places = (0..matrix.columns()).cartesian_product(0..matrix.rows());
    Grid::new(matrix.columns(), matrix.rows(), places.map(|(j, i)| matrix[(i, j)].clone()).collect())
}

/// Lexicographically, with `filler` after the end of the shorter.
pub(super) fn compared<T: Entry>(a: &[T], b: &[T], filler: &T) -> Ordering {
    let pairs = a.iter().zip_longest(b).map(|pair| pair.or(filler, filler));
    pairs.map(|(a, b)| a.cmp(b)).find(|ordering| ordering.is_ne()).unwrap_or(Ordering::Equal)
}
