//! The lattice that binomials span, with its character.
//!
//! The character is kept as formal products of the given coefficients. So linear algebra does no arithmetic in the
//! field, where the long rows of an echelon form would have huge values.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::matrix::reduce_lattice;
use crate::{Context, Domain, Integer, Number, NumberError, Result, Ring};

/// No power of a coefficient with more bits is formed, since those of dependent generators may mostly cancel.
const LARGEST_POWER: u64 = 1 << 18;

/// The exponents of two monomials, of which the first equals `factor` times the second.
pub(super) struct Binomial {
    pub(super) sides: [Vec<u32>; 2],
    pub(super) factor: Number,
}

/// Stands for x^vector = ∏ cᵉ, over the coefficients c with their exponents e.
#[derive(Clone)]
struct Row {
    vector: Vec<Integer>,
    powers: FxHashMap<Number, Integer>,
}

pub(super) struct Lattice<'a> {
    domain: &'a Domain,
    generators: Vec<Vec<Integer>>,
    /// A basis in echelon form, each row with the column of its first entry.
    echelon: Vec<(usize, Row)>,
    /// The rows that are left over, whose vectors are zero.
    constraints: Vec<Row>,
}

impl<'a> Lattice<'a> {
    /// The vectors in which only variables with a place in the ring occur, each moved to its place.
    pub(super) fn new(
        cx: &Context,
        ring: &'a Ring,
        binomials: &[Binomial],
        places: &[Option<usize>],
    ) -> Result<Lattice<'a>> {
        let mut rows = binomials.iter().map(Row::of).collect_vec();
        for column in places.iter().positions(Option::is_none) {
            take_pivot(cx, &mut rows, column)?;
        }
        for row in &mut rows {
            let old = std::mem::replace(&mut row.vector, vec![Integer::new(); ring.variables()]);
            old.into_iter()
                .zip(places)
                .filter_map(|(e, &x)| Some((e, x?)))
                .for_each(|(e, x)| row.vector[x] = e);
        }
        let (generators, mut echelon) = (rows.iter().map(|row| row.vector.clone()).collect(), Vec::new());
        for column in 0..ring.variables() {
            echelon.extend(take_pivot(cx, &mut rows, column)?.map(|row| (column, row)));
        }
        Ok(Lattice { domain: ring.domain(), generators, echelon, constraints: rows })
    }

    /// Whether the coefficients agree with each other. If not, the binomials have no zero in the torus.
    pub(super) fn has_character(&self) -> Result<bool> {
        let values = self.constraints.iter().map(|row| row.value(self.domain));
        values.process_results(|mut values| values.all(|c| c.is_one()))
    }

    /// The constant that x^v equals, for a vector v of the lattice.
    pub(super) fn character(&self, v: &[i64]) -> Result<Number> {
        if self.echelon.iter().all(|(_, row)| row.powers.is_empty()) {
            return Ok(Number::ONE);
        }
        let mut row =
            Row { vector: v.iter().map(|&e| -Integer::from(e)).collect(), powers: FxHashMap::default() };
        self.echelon.iter().for_each(|(column, pivot)| row.reduce(pivot, *column));
        row.value(self.domain)
    }

    /// A basis of short vectors: LLL-reduced, unless it has no entries but 0 and ±1. Independent generators are the
    /// better start, as the echelon form has long rows.
    pub(super) fn short_basis(&self, cx: &Context) -> Result<Vec<Vec<Integer>>> {
        let mut basis = match self.constraints.is_empty() {
            true => self.generators.clone(),
            false => self.echelon.iter().map(|(_, row)| row.vector.clone()).collect(),
        };
        if basis.iter().flatten().all(|e| e.significant_bits() <= 1) {
            return Ok(basis);
        }
        basis.sort_by_cached_key(|v| v.iter().map(|e| Integer::from(e.square_ref())).sum::<Integer>());
        reduce_lattice(cx, &mut basis)?;
        Ok(basis)
    }
}

impl Row {
    fn of(Binomial { sides: [left, right], factor }: &Binomial) -> Row {
        let vector = left.iter().zip(right).map(|(&a, &b)| (i64::from(a) - i64::from(b)).into()).collect();
        Row { vector, powers: (!factor.is_one()).then(|| (factor.clone(), 1.into())).into_iter().collect() }
    }

    /// Leaves in the column the least remainder of the division by the pivot.
    fn reduce(&mut self, pivot: &Row, column: usize) {
        if self.vector[column].cmp0().is_eq() {
            return;
        }
        let quotient = self.vector[column].clone().div_rem_round(pivot.vector[column].clone()).0;
        let entries = self.vector.iter_mut().zip(&pivot.vector).filter(|(_, p)| p.cmp0().is_ne());
        entries.for_each(|(e, p)| *e -= &quotient * p);
        pivot.powers.iter().for_each(|(c, p)| *self.powers.entry(c.clone()).or_default() -= &quotient * p);
    }

    fn value(&self, domain: &Domain) -> Result<Number> {
        self.powers.iter().try_fold(Number::ONE, |product, (c, e)| {
            let growth = if domain.order().is_some() { 0 } else { domain.size(c).saturating_sub(1) };
            let e = e.to_i64().filter(|e| growth.saturating_mul(e.unsigned_abs()) <= LARGEST_POWER);
            Ok(domain.mul(&product, &domain.pow(c, e.ok_or(NumberError::PowerTooLarge)?)?))
        })
    }
}

/// Runs Euclid's algorithm on a column, and removes the one row that then has an entry there.
fn take_pivot(cx: &Context, rows: &mut Vec<Row>, column: usize) -> Result<Option<Row>> {
    loop {
        cx.poll()?;
        let entries =
            rows.iter().map(|row| &row.vector[column]).enumerate().filter(|(_, e)| e.cmp0().is_ne());
        let Some((least, _)) = entries.min_by(|a, b| a.1.cmp_abs(b.1)) else { return Ok(None) };
        let pivot = rows.remove(least);
        rows.iter_mut().for_each(|row| row.reduce(&pivot, column));
        if rows.iter().all(|row| row.vector[column].cmp0().is_eq()) {
            return Ok(Some(pivot));
        }
        rows.push(pivot);
    }
}
