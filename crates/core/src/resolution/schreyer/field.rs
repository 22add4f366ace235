//! The linear algebra under a resolution: vectorised modulo a prime, and plain over every other field.

use std::collections::BTreeMap;

use ecart_linalg::{Matrix, Reduction, Shape, SparseRow};
use ecart_numbers::{Domain, Number, PrimeField};

use crate::{Context, Result};

#[derive(Clone, Debug, Default)]
pub(super) struct Row<V> {
    pub(super) columns: Vec<u32>,
    pub(super) values: Vec<V>,
}

impl<V> Row<V> {
    pub(super) fn push(&mut self, column: u32, value: V) {
        self.columns.push(column);
        self.values.push(value);
    }
}

pub(super) trait Field {
    type Value: Clone + Default;

    fn value(&self, number: &Number) -> Result<Self::Value>;

    fn number(&self, value: &Self::Value) -> Number;

    /// Clears the first columns of the rows. The i-th reducer is a one in column i plus its tail, which lies
    /// further right. Columns may come in any order.
    fn remainders(
        &self,
        cx: &Context,
        width: usize,
        tails: Vec<Row<Self::Value>>,
        rows: Vec<Row<Self::Value>>,
    ) -> Result<Vec<Row<Self::Value>>>;

    /// The first columns of the rows of an echelon form.
    fn pivots(&self, cx: &Context, width: usize, rows: Vec<Row<Self::Value>>) -> Result<Vec<u32>>;
}

/// Z/p, for numbers that are residues or fractions.
pub(super) struct Residues(pub(super) PrimeField);

impl Field for Residues {
    type Value = u32;

    fn value(&self, number: &Number) -> Result<u32> {
        Ok(self.0.of_number(number)?)
    }

    fn number(&self, value: &u32) -> Number {
        Number::from_residue(*value)
    }

    fn remainders(
        &self,
        cx: &Context,
        width: usize,
        tails: Vec<Row<u32>>,
        rows: Vec<Row<u32>>,
    ) -> Result<Vec<Row<u32>>> {
        let remainders = self.reduce(cx, width, tails, rows, Reduction::Remainders)?;
        Ok(remainders.into_iter().map(|row| Row { columns: row.columns, values: row.values }).collect())
    }

    fn pivots(&self, cx: &Context, width: usize, rows: Vec<Row<u32>>) -> Result<Vec<u32>> {
        Ok(self
            .reduce(cx, width, Vec::new(), rows, Reduction::Echelon)?
            .iter()
            .map(|row| row.columns[0])
            .collect())
    }
}

impl Residues {
    fn reduce(
        &self,
        cx: &Context,
        width: usize,
        tails: Vec<Row<u32>>,
        rows: Vec<Row<u32>>,
        reduction: Reduction,
    ) -> Result<Vec<SparseRow>> {
        let (mut shape, mut values, reducers) =
            (Shape { width, ..Shape::default() }, Vec::new(), tails.len());
        for (i, row) in (0..).zip(tails.into_iter().chain(rows.into_iter().map(leftmost_first))) {
            let lead = ((i as usize) < reducers).then_some(i);
            let place = ecart_linalg::Row { lead, list: i, len: row.columns.len() as u32, tail: i };
            if lead.is_some() {
                shape.reducers.push(place)
            } else {
                shape.lower.push(place)
            }
            shape.lists.push(row.columns);
            values.push(row.values);
        }
        Ok(cx.solver(self.0).reduce(Matrix { shape: &shape, tails: &values }, reduction)?)
    }
}

/// That is all the order that a row needs if it shares its columns with no other.
fn leftmost_first(mut row: Row<u32>) -> Row<u32> {
    if let Some(leftmost) = itertools::Itertools::position_min(row.columns.iter()) {
        row.columns.swap(0, leftmost);
        row.values.swap(0, leftmost);
    }
    row
}

impl Field for Domain {
    type Value = Number;

    fn value(&self, number: &Number) -> Result<Number> {
        Ok(number.clone())
    }

    fn number(&self, value: &Number) -> Number {
        value.clone()
    }

    fn remainders(
        &self,
        cx: &Context,
        _: usize,
        tails: Vec<Row<Number>>,
        rows: Vec<Row<Number>>,
    ) -> Result<Vec<Row<Number>>> {
        rows.into_iter().map(|row| remainder(cx, self, row, |column| tails.get(column as usize))).collect()
    }

    fn pivots(&self, cx: &Context, _: usize, rows: Vec<Row<Number>>) -> Result<Vec<u32>> {
        let mut tails = BTreeMap::new();
        for row in rows {
            let rest = remainder(cx, self, row, |column| tails.get(&column))?;
            let Some((pivot, others)) = rest.values.split_first() else { continue };
            let values =
                others.iter().map(|value| self.div(value, pivot)).collect::<std::result::Result<_, _>>()?;
            tails.insert(rest.columns[0], Row { columns: rest.columns[1..].to_vec(), values });
        }
        Ok(tails.into_keys().collect())
    }
}

fn remainder<'a>(
    cx: &Context,
    domain: &Domain,
    row: Row<Number>,
    tail_of: impl Fn(u32) -> Option<&'a Row<Number>>,
) -> Result<Row<Number>> {
    let mut rest: BTreeMap<u32, Number> = row.columns.into_iter().zip(row.values).collect();
    let mut remainder = Row::default();
    while let Some((column, value)) = rest.pop_first() {
        cx.poll()?;
        match tail_of(column) {
            _ if value.is_zero() => {}
            None => remainder.push(column, value),
            Some(tail) => {
                for (&column, entry) in tail.columns.iter().zip(&tail.values) {
                    let sum = rest.entry(column).or_default();
                    *sum = domain.sub(sum, &domain.mul(&value, entry));
                }
            }
        }
    }
    Ok(remainder)
}
