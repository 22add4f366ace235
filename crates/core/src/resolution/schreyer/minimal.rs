//! The minimal resolution inside a graded Schreyer resolution.
//!
//! In each block of constants, an invertible minor pairs some columns with some rows. Both go, once those columns have
//! cleared those rows in all others. The Betti numbers tell beforehand in which degrees anything is left, so the tails
//! in higher degrees are never filled in.
//!
//! Reference: La Scala and Stillman, Strategies for computing minimal free resolutions, J. Symbolic Computation
//! 26 (1998), section 6.

use ecart_numbers::{Domain, Number};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::field::{Field, Residues, Row};
use super::filling::{Filling, TERM_WORK, Term, triangular_order};
use super::frame::{Element, Frame};
use super::monomials::{Id, Monomials, ONE};
use crate::poly::{Module, Poly};
use crate::resolution::betti::BettiTable;
use crate::standard_basis::{Attempt, Meter};

impl Frame {
    /// At most this many. The first has minimal generators among the elements of the basis as its columns, monic.
    pub(in crate::resolution) async fn minimal_maps(
        &self,
        meter: &Meter<'_>,
        length: usize,
    ) -> Attempt<Vec<Module>> {
        let table = self.cancelled_table(meter, 2).await?.truncated(length);
        match self.ring().domain() {
            Domain::Prime(field) => minimal_maps(meter, self, &Residues(*field), &table).await,
            domain => minimal_maps(meter, self, domain, &table).await,
        }
    }
}

async fn minimal_maps<F: Field>(
    meter: &Meter<'_>,
    frame: &Frame,
    field: &F,
    table: &BettiTable,
) -> Attempt<Vec<Module>> {
    let last = (table.ranks().len() - 1).max(1);
    let top = |level: usize| {
        table.entries().filter(|entry| entry.0 == level).map(|entry| entry.1).max().unwrap_or(i64::MIN)
    };
    // A level must show what cancels in the one before, and a tail needs those of lower degree in the level before.
    let bound = |level: usize| {
        (level - 1..=last).map(|k| top(k).saturating_sub(k.saturating_sub(level) as i64)).max()
    };
    let mut filling = Filling::new(field, frame, |_| true)?;
    let (mut maps, mut places) = (Vec::new(), (0..frame.basis.rank()).map(Some).collect_vec());
    let mut map = Map::new(field, &frame.levels[1], vec![false; frame.basis.rank()]);
    for level in 1..=last {
        let elements = frame.levels.get(level + 1).map_or(&[][..], Vec::as_slice);
        let (mut next, highest) =
            (Map::new(field, elements, map.is_pivot.clone()), bound(level + 1).unwrap_or(i64::MIN));
        let tails = if elements.is_empty() {
            std::mem::take(&mut filling.tails)
        } else {
            filling.advance(meter, highest).await?
        };
        next.find_pivots(meter, &filling.tails, highest).await?;
        let stays =
            |&i: &usize| map.elements[i].degree <= top(level) && !map.is_pivot[i] && next.rules[i].is_none();
        let kept =
            (0..map.elements.len()).filter(stays).sorted_by_key(|&i| map.elements[i].degree).collect_vec();
        let mut columns = Module::new(places.iter().flatten().count(), Vec::new());
        for batch in kept.chunk_by(|&i, &j| map.elements[i].degree == map.elements[j].degree) {
            for column in map.cleared(meter, &mut filling.monomials, &tails, batch).await? {
                meter.spend(4 * TERM_WORK * column.len()).await?;
                columns.push(vector(frame, &filling, &column, &places));
            }
        }
        maps.push(columns);
        places = vec![None; map.elements.len()];
        kept.iter().enumerate().for_each(|(place, &i)| places[i] = Some(place));
        map = next;
    }
    Ok(maps)
}

fn vector<F: Field>(
    frame: &Frame,
    filling: &Filling<F>,
    terms: &[Term<F::Value>],
    places: &[Option<usize>],
) -> Poly {
    let mut unsorted = Poly::with_capacity(terms.len(), frame.ring().variables());
    for term in terms {
        if let Some(place) = places[term.component as usize] {
            unsorted.push(
                filling.field.number(&term.value),
                &filling.monomials.get(term.monomial).in_component(place),
            );
        }
    }
    frame.ring().reorder(&unsorted)
}

type Terms<F> = Vec<Term<<F as Field>::Value>>;

/// What cancels in the map from one level.
struct Map<'a, F: Field> {
    field: &'a F,
    elements: &'a [Element],
    /// The rows that were pivot columns of the map before.
    is_deleted: Vec<bool>,
    is_pivot: Vec<bool>,
    /// For a pivot row, the terms that add up with its unit vector to a combination of pivot columns. Further rows
    /// stand for the parts of the pivot columns that are not constant, so that elimination need not touch those.
    rules: Vec<Option<Terms<F>>>,
}

impl<'a, F: Field> Map<'a, F> {
    fn new(field: &'a F, elements: &'a [Element], is_deleted: Vec<bool>) -> Self {
        Map {
            field,
            elements,
            rules: vec![None; is_deleted.len()],
            is_deleted,
            is_pivot: vec![false; elements.len()],
        }
    }

    fn column(&self, tails: &[Terms<F>], i: usize) -> Attempt<Terms<F>> {
        let Element { monomial, parent, .. } = self.elements[i];
        let lead = Term { monomial, component: parent, value: self.field.value(&Number::ONE)? };
        let terms = tails[i].iter().cloned().chain([lead]);
        Ok(terms.filter(|term| !self.is_deleted[term.component as usize]).collect())
    }

    /// Up to a degree. Short columns are preferred.
    async fn find_pivots(&mut self, meter: &Meter<'_>, tails: &[Terms<F>], highest: i64) -> Attempt<()> {
        let low = (0..self.elements.len()).filter(|&i| self.elements[i].degree <= highest);
        let sorted = low.sorted_by_key(|&i| (self.elements[i].degree, tails[i].len())).collect_vec();
        for block in sorted.chunk_by(|&i, &j| self.elements[i].degree == self.elements[j].degree) {
            let mut rows: FxHashMap<u32, Row<F::Value>> = FxHashMap::default();
            for (&i, position) in block.iter().zip(0..) {
                let constants = self.column(tails, i)?.into_iter().filter(|term| term.monomial == ONE);
                constants.for_each(|term| rows.entry(term.component).or_default().push(position, term.value));
            }
            let independent = self.field.echelon(meter, block.len(), rows.into_values().collect()).await?;
            self.add_pivots(meter, tails, independent.iter().map(|row| block[row.columns[0] as usize]))
                .await?;
        }
        Ok(())
    }

    /// For columns of one degree whose constants are independent.
    async fn add_pivots(
        &mut self,
        meter: &Meter<'_>,
        tails: &[Terms<F>],
        pivots: impl Iterator<Item = usize>,
    ) -> Attempt<()> {
        let (field, mut rows) = (self.field, Vec::new());
        for i in pivots {
            let (constants, rest): (Terms<F>, Terms<F>) =
                self.column(tails, i)?.into_iter().partition(|term| term.monomial == ONE);
            let (columns, values) = constants.into_iter().map(|term| (term.component, term.value)).unzip();
            let mut row = Row { columns, values };
            row.push(self.rules.len() as u32, field.negated_one());
            rows.push(row);
            self.rules.push(Some(rest));
            self.is_pivot[i] = true;
        }
        for Row { columns, values } in field.echelon(meter, self.rules.len(), rows).await? {
            let term = |(&component, value)| Term { monomial: ONE, component, value };
            self.rules[columns[0] as usize] = Some(columns.iter().zip(values).skip(1).map(term).collect());
        }
        Ok(())
    }

    /// Some columns without their entries in pivot rows.
    async fn cleared(
        &self,
        meter: &Meter<'_>,
        monomials: &mut Monomials,
        tails: &[Terms<F>],
        batch: &[usize],
    ) -> Attempt<Vec<Terms<F>>> {
        let mut numbering = Numbering::default();
        let mut rows = Vec::new();
        for &i in batch {
            rows.push(numbering.row(monomials, ONE, &self.column(tails, i)?)?);
        }
        let mut reducers = Vec::new();
        while let Some(&(monomial, component)) = numbering.terms.get(reducers.len()) {
            let rule = self.rules[component as usize].as_deref().unwrap_or_default();
            meter.spend(TERM_WORK * rule.len() + std::mem::take(&mut monomials.work)).await?;
            reducers.push(numbering.row(monomials, monomial, rule)?);
        }
        let has_rule = |&column: &u32| self.rules[numbering.terms[column as usize].1 as usize].is_some();
        let (mut order, free): (Vec<u32>, Vec<u32>) =
            triangular_order(&reducers).into_iter().partition(has_rule);
        let count = order.len();
        order.extend(free);
        let reducers = Row::renumber(&order, count, reducers, &mut rows);
        let term = |(column, value): (u32, F::Value)| {
            let (monomial, component) = numbering.terms[order[column as usize] as usize];
            Term { monomial, component, value }
        };
        let remainders = self.field.remainders(meter, order.len(), reducers, rows).await?;
        Ok(remainders
            .into_iter()
            .map(|row| row.columns.into_iter().zip(row.values).map(term).collect())
            .collect())
    }
}

/// Monomials with their components, numbered as they turn up.
#[derive(Default)]
struct Numbering {
    terms: Vec<(Id, u32)>,
    numbers: FxHashMap<(Id, u32), u32>,
}

impl Numbering {
    fn row<V: Clone + Default>(
        &mut self,
        monomials: &mut Monomials,
        multiplier: Id,
        terms: &[Term<V>],
    ) -> Attempt<Row<V>> {
        let mut row = Row::default();
        for term in terms {
            let product = (monomials.product(multiplier, term.monomial)?, term.component);
            let number = self.numbers.entry(product).or_insert_with(|| {
                self.terms.push(product);
                self.terms.len() as u32 - 1
            });
            row.push(*number, term.value.clone());
        }
        Ok(row)
    }
}
