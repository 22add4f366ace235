//! Smaller presentations: a relation with a unit entry solves for one generator of the cokernel, so Gaussian
//! elimination removes both.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, section 2.1.
//!
//! Invariant: the column of a pivot has no entry in the rows of earlier pivots.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use crate::poly::{Module, Poly};
use crate::standard_basis::{Attempt, Meter, cost, unbounded};
use crate::{Context, Result, Ring, StandardBasis};

/// How many times as dear a product is with the fractions and the sum that go with it.
const FRACTIONS: usize = 4;

/// A presentation of the same cokernel in which no entry is a unit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pruned {
    /// Some generators may have become zero.
    pub module: Module,
    /// The old components that remain, ascending.
    pub rows: Vec<usize>,
    /// The old generators from which the new ones stem, ascending.
    pub columns: Vec<usize>,
}

/// The non-zero entries, by row.
type Column = BTreeMap<usize, Poly>;

impl Ring {
    /// The presentation has the least rank if the module is graded or the ordering is local.
    pub fn prune(&self, cx: &Context, module: &Module) -> Result<Pruned> {
        unbounded(cx, async |meter| prune(meter, self, module).await)
    }
}

pub(crate) async fn prune(meter: &Meter<'_>, ring: &Ring, module: &Module) -> Attempt<Pruned> {
    let zero = StandardBasis::assume(Module::new(module.rank(), Vec::new()));
    let is_reducible = !ring.relations().is_empty() && ring.order().is_global();
    let reduce =
        |module: Module| if is_reducible { ring.normal_forms(meter.cx, &module, &zero) } else { Ok(module) };
    let reduced = is_reducible.then(|| reduce(module.clone())).transpose()?;
    let relations = reduced.as_ref().unwrap_or(module);
    let degrees = ring.grading(relations, None).map(|shifts| ring.generator_degrees(relations, &shifts));
    let mut columns = relations.generators().iter().map(split).enumerate().collect_vec();
    let mut pivots = Pivots { ring, degrees, of_row: vec![None; module.rank()], list: Vec::new() };
    while pivots.extend(meter, &mut columns).await? {}
    columns.sort_by_key(|column| column.0);
    let rows = pivots.of_row.iter().positions(Option::is_none).collect_vec();
    let place = |(row, entry): (usize, Poly)| entry.into_component(rows.partition_point(|&r| r < row));
    let (columns, generators): (Vec<usize>, Vec<Poly>) =
        columns.into_iter().map(|(j, column)| (j, ring.sum(column.into_iter().map(place)))).unzip();
    let generators = reduce(Module::new(module.rank(), generators))?.into_generators();
    Ok(Pruned { module: Module::new(rows.len(), generators), rows, columns })
}

pub(crate) fn has_unit_entry(ring: &Ring, module: &Module) -> bool {
    let has_unit = |f: &Poly| f.monomials().any(|m| m.is_constant() && ring.is_unit(&f.entry(m.component())));
    module.generators().iter().any(has_unit)
}

fn split(f: &Poly) -> Column {
    let mut column = Column::new();
    f.terms().for_each(|(c, m)| column.entry(m.component()).or_default().push(c.clone(), &m.in_component(0)));
    column
}

struct Pivots<'a> {
    ring: &'a Ring,
    /// Of the columns, if the module is graded.
    degrees: Option<Vec<i64>>,
    /// Positions in the list.
    of_row: Vec<Option<usize>>,
    list: Vec<Pivot>,
}

struct Pivot {
    row: usize,
    /// With leading coefficient one.
    unit: Poly,
    /// The other entries of its column, negated.
    rest: Column,
}

impl Pivots<'_> {
    /// Reduces each column, and takes it as a pivot if it has a unit. Returns whether there was one.
    async fn extend(&mut self, meter: &Meter<'_>, columns: &mut Vec<(usize, Column)>) -> Attempt<bool> {
        let known = self.list.len();
        // A pivot cannot reduce those of lower degree, and short ones cause the least growth.
        columns.sort_by_cached_key(|(index, column)| {
            let degree = self.degrees.as_ref().map(|degrees| degrees[*index]);
            (Reverse(degree), column.values().map(Poly::len).sum::<usize>())
        });
        for (index, mut column) in std::mem::take(columns) {
            self.reduce(meter, &mut column).await?;
            let units = column.iter().rev().filter(|entry| self.ring.is_unit(entry.1));
            match units.min_by_key(|entry| entry.1.len()).map(|entry| *entry.0) {
                Some(row) => self.add(row, column)?,
                None => columns.push((index, column)),
            }
        }
        Ok(self.list.len() > known)
    }

    fn add(&mut self, row: usize, mut rest: Column) -> Result<()> {
        let (ring, unit) = (self.ring, rest.remove(&row).unwrap_or_default());
        let factor = ring.domain().neg(&ring.domain().inv(&unit.coefficients()[0])?);
        rest.values_mut().for_each(|entry| *entry = ring.scale(entry, &factor));
        self.of_row[row] = Some(self.list.len());
        self.list.push(Pivot { row, unit: ring.monic(&unit)?, rest });
        Ok(())
    }

    async fn reduce(&self, meter: &Meter<'_>, column: &mut Column) -> Attempt<()> {
        let (ring, cx) = (self.ring, meter.cx);
        let mut waiting: BTreeSet<usize> = column.keys().filter_map(|&row| self.of_row[row]).collect();
        while let Some(pivot) = waiting.pop_first().map(|position| &self.list[position]) {
            let Some(factor) = column.remove(&pivot.row) else { continue };
            if !pivot.unit.is_constant() {
                for entry in column.values_mut() {
                    *entry = ring.mul(cx, entry, &pivot.unit)?;
                }
            }
            for (&row, entry) in &pivot.rest {
                meter.spend(FRACTIONS * cost::of_product(ring.domain(), &factor, entry)).await?;
                let product = ring.mul(cx, &factor, entry)?;
                let sum = column.remove(&row).map_or_else(|| product.clone(), |old| ring.add(&old, &product));
                if !sum.is_zero() {
                    column.insert(row, sum);
                    waiting.extend(self.of_row[row]);
                }
            }
        }
        Ok(())
    }
}
