//! The linear algebra under a resolution: vectorised modulo a prime, and plain over every other field.

use std::collections::BTreeMap;

use ecart_linalg::{Matrix, Reduction, Shape};
use ecart_numbers::{Domain, Number, PrimeField};

use crate::standard_basis::{Attempt, Meter, cost};
use crate::{Error, Result};

/// The matrices are sparse, so a reducer seldom meets more rows than this.
const MOST_ROWS_MET: usize = 256;

#[derive(Clone, Debug, Default)]
pub(super) struct Row<V> {
    pub(super) columns: Vec<u32>,
    pub(super) values: Vec<V>,
}

impl<V: Default> Row<V> {
    pub(super) fn push(&mut self, column: u32, value: V) {
        self.columns.push(column);
        self.values.push(value);
    }

    /// Puts the columns in this order. The first so many have tails, which are returned in that order.
    pub(super) fn renumber(
        order: &[u32],
        count: usize,
        mut tails: Vec<Self>,
        rows: &mut [Self],
    ) -> Vec<Self> {
        let mut places = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&column, place)| places[column as usize] = place);
        for row in tails.iter_mut().chain(rows) {
            row.columns.iter_mut().for_each(|column| *column = places[*column as usize]);
        }
        order[..count].iter().map(|&column| std::mem::take(&mut tails[column as usize])).collect()
    }
}

pub(super) trait Field {
    type Value: Clone + Default;

    fn value(&self, number: &Number) -> Result<Self::Value>;

    fn number(&self, value: &Self::Value) -> Number;

    fn negated_one(&self) -> Self::Value;

    /// Clears the first columns of the rows. The i-th reducer is a one in column i plus its tail, which lies
    /// further right. Columns may come in any order.
    async fn remainders(
        &self,
        meter: &Meter<'_>,
        width: usize,
        tails: Vec<Row<Self::Value>>,
        rows: Vec<Row<Self::Value>>,
    ) -> Attempt<Vec<Row<Self::Value>>>;

    /// The rows of an echelon form, each of which starts with a one.
    async fn echelon(
        &self,
        meter: &Meter<'_>,
        width: usize,
        rows: Vec<Row<Self::Value>>,
    ) -> Attempt<Vec<Row<Self::Value>>>;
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

    fn negated_one(&self) -> u32 {
        self.0.p() - 1
    }

    async fn remainders(
        &self,
        meter: &Meter<'_>,
        width: usize,
        tails: Vec<Row<u32>>,
        rows: Vec<Row<u32>>,
    ) -> Attempt<Vec<Row<u32>>> {
        self.reduce(meter, width, tails, rows, Reduction::Remainders).await
    }

    async fn echelon(&self, meter: &Meter<'_>, width: usize, rows: Vec<Row<u32>>) -> Attempt<Vec<Row<u32>>> {
        self.reduce(meter, width, Vec::new(), rows, Reduction::Echelon).await
    }
}

impl Residues {
    async fn reduce(
        &self,
        meter: &Meter<'_>,
        width: usize,
        tails: Vec<Row<u32>>,
        rows: Vec<Row<u32>>,
        reduction: Reduction,
    ) -> Attempt<Vec<Row<u32>>> {
        let terms: usize = tails.iter().chain(&rows).map(|row| row.columns.len()).sum();
        meter.spend(terms * (4 + rows.len().min(MOST_ROWS_MET) / 8)).await?;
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
        let reduced = meter.cx.solver(self.0).reduce(Matrix { shape: &shape, tails: &values }, reduction);
        Ok(reduced
            .map_err(Error::from)?
            .into_iter()
            .map(|row| Row { columns: row.columns, values: row.values })
            .collect())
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

    fn negated_one(&self) -> Number {
        self.of_i64(-1)
    }

    async fn remainders(
        &self,
        meter: &Meter<'_>,
        _: usize,
        tails: Vec<Row<Number>>,
        rows: Vec<Row<Number>>,
    ) -> Attempt<Vec<Row<Number>>> {
        let mut remainders = Vec::new();
        for row in rows {
            remainders.push(remainder(meter, self, row, |column| tails.get(column as usize)).await?);
        }
        Ok(remainders)
    }

    async fn echelon(
        &self,
        meter: &Meter<'_>,
        _: usize,
        rows: Vec<Row<Number>>,
    ) -> Attempt<Vec<Row<Number>>> {
        let mut tails = BTreeMap::new();
        for row in rows {
            let rest = remainder(meter, self, row, |column| tails.get(&column)).await?;
            let Some((pivot, others)) = rest.values.split_first() else { continue };
            let values =
                others.iter().map(|value| self.div(value, pivot)).collect::<std::result::Result<_, _>>()?;
            tails.insert(rest.columns[0], Row { columns: rest.columns[1..].to_vec(), values });
        }
        let whole = |(first, mut row): (u32, Row<Number>)| {
            row.columns.insert(0, first);
            row.values.insert(0, Number::ONE);
            row
        };
        Ok(tails.into_iter().map(whole).collect())
    }
}

async fn remainder<'a>(
    meter: &Meter<'_>,
    domain: &Domain,
    row: Row<Number>,
    tail_of: impl Fn(u32) -> Option<&'a Row<Number>>,
) -> Attempt<Row<Number>> {
    let mut rest: BTreeMap<u32, Number> = row.columns.into_iter().zip(row.values).collect();
    let mut remainder = Row::default();
    while let Some((column, value)) = rest.pop_first() {
        match tail_of(column) {
            _ if value.is_zero() => {}
            None => remainder.push(column, value),
            Some(tail) => {
                let terms = tail.values.len();
                let weight = cost::weight(domain, &tail.values).max(terms * cost::words(domain, &value));
                meter.spend(40 * terms + 3 * cost::of_gcds(domain, terms, weight)).await?;
                for (&column, entry) in tail.columns.iter().zip(&tail.values) {
                    let sum = rest.entry(column).or_default();
                    *sum = domain.sub(sum, &domain.mul(&value, entry));
                }
            }
        }
    }
    Ok(remainder)
}
