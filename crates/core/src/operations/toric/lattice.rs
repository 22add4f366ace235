//! The lattice that binomials span, with its character.
//!
//! A row holds the exponents of the variables and then those of the distinct coefficients, so that linear algebra
//! does no arithmetic in the field: the row (v, e) stands for x^v = ∏ cᵢ^eᵢ.

use itertools::Itertools;

use crate::matrix::reduce_lattice;
use crate::{Context, Domain, Integer, Number, NumberError, Result, Ring};

/// The exponents of two monomials, of which the first equals `factor` times the second.
pub(super) struct Binomial {
    pub(super) sides: [Vec<u32>; 2],
    pub(super) factor: Number,
}

type Row = Vec<Integer>;

pub(super) struct Lattice<'a> {
    domain: &'a Domain,
    variables: usize,
    coefficients: Vec<Number>,
    generators: Vec<Row>,
    /// A basis in echelon form, each row with the column of its first entry.
    echelon: Vec<(usize, Row)>,
    /// The rows that are left over, in which no variable occurs.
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
        let coefficients =
            binomials.iter().map(|f| f.factor.clone()).filter(|c| !c.is_one()).unique().collect_vec();
        let row = |f: &Binomial| -> Row {
            let exponents = f.sides[0].iter().zip(&f.sides[1]).map(|(&a, &b)| i64::from(a) - i64::from(b));
            exponents.chain(coefficients.iter().map(|c| (*c == f.factor).into())).map(Integer::from).collect()
        };
        let mut rows = binomials.iter().map(row).collect_vec();
        for column in places.iter().positions(Option::is_none) {
            take_pivot(cx, &mut rows, column)?;
        }
        let variables = ring.variables();
        let moved = |mut row: Row| {
            let mut moved = vec![Integer::new(); variables];
            moved.extend(row.drain(places.len()..));
            row.into_iter().zip(places).for_each(|(e, place)| place.iter().for_each(|&x| moved[x] += &e));
            moved
        };
        let generators = rows.into_iter().map(moved).collect_vec();
        let (mut constraints, mut echelon) = (generators.clone(), Vec::new());
        for column in 0..variables {
            echelon.extend(take_pivot(cx, &mut constraints, column)?.map(|row| (column, row)));
        }
        Ok(Lattice { domain: ring.domain(), variables, coefficients, generators, echelon, constraints })
    }

    /// Whether the coefficients agree with each other. If not, the binomials have no zero in the torus.
    pub(super) fn has_character(&self) -> Result<bool> {
        self.constraints.iter().map(|row| self.value(row)).process_results(|mut all| all.all(|c| c.is_one()))
    }

    /// The constant that x^v equals, for a vector v of the lattice.
    pub(super) fn character(&self, vector: &[i64]) -> Result<Number> {
        if self.coefficients.is_empty() {
            return Ok(Number::ONE);
        }
        let mut row: Row = vector.iter().map(|&e| -Integer::from(e)).collect();
        row.resize(self.variables + self.coefficients.len(), Integer::new());
        self.echelon.iter().for_each(|(column, pivot)| reduce(&mut row, pivot, *column));
        self.value(&row)
    }

    fn value(&self, row: &Row) -> Result<Number> {
        self.coefficients.iter().zip(&row[self.variables..]).try_fold(Number::ONE, |product, (c, e)| {
            let power = self.domain.pow(c, e.to_i64().ok_or(NumberError::PowerTooLarge)?)?;
            Ok(self.domain.mul(&product, &power))
        })
    }

    /// An LLL-reduced basis. Independent generators are the better start, as the echelon form has long rows.
    pub(super) fn reduced_basis(&self, cx: &Context) -> Result<Vec<Row>> {
        let rows = match self.constraints.is_empty() {
            true => self.generators.iter().collect_vec(),
            false => self.echelon.iter().map(|(_, row)| row).collect(),
        };
        let mut basis = rows.into_iter().map(|row| row[..self.variables].to_vec()).collect_vec();
        basis.sort_by_cached_key(|row| row.iter().map(|e| Integer::from(e.square_ref())).sum::<Integer>());
        reduce_lattice(cx, &mut basis)?;
        Ok(basis)
    }
}

/// Runs Euclid's algorithm on a column, and removes the one row that then has an entry there.
fn take_pivot(cx: &Context, rows: &mut Vec<Row>, column: usize) -> Result<Option<Row>> {
    loop {
        cx.poll()?;
        let occupied = (0..rows.len()).filter(|&i| rows[i][column] != 0);
        let Some(least) = occupied.min_by(|&i, &j| rows[i][column].cmp_abs(&rows[j][column])) else {
            return Ok(None);
        };
        let pivot = rows.remove(least);
        rows.iter_mut().for_each(|row| reduce(row, &pivot, column));
        if rows.iter().all(|row| row[column] == 0) {
            return Ok(Some(pivot));
        }
        rows.push(pivot);
    }
}

/// Leaves in the column the least remainder of the division by the pivot.
fn reduce(row: &mut Row, pivot: &Row, column: usize) {
    if row[column] != 0 {
        let quotient = row[column].clone().div_rem_round(pivot[column].clone()).0;
        row.iter_mut().zip(pivot).for_each(|(e, p)| *e -= &quotient * p);
    }
}
