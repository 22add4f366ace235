//! Changes the ordering of a Gröbner basis of finite colength by linear algebra in the quotient.
//!
//! Monomials are visited in ascending new order. One whose normal form depends on those of earlier ones is a new
//! leading monomial, and any other is standard. To eliminate in blocks, a batch is visited as if all of it were
//! standard; multiples of a leading monomial then just turn out dependent.
//!
//! Reference: Faugère, Gianni, Lazard and Mora, Efficient computation of zero-dimensional Gröbner bases by
//! change of ordering, J. Symbolic Computation 16 (1993).
//!
//! Invariant: the echelon form spans the normal forms of all monomials below the least candidate.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use ecart_linalg::{DenseRow, Echelon, Solver};
use ecart_numbers::{Number, PrimeField};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::Error;
use crate::monomial::{Monomial, MonomialBuf, MonomialOrder, standard_monomials};
use crate::poly::Poly;
use crate::standard_basis::engines::Engine;
use crate::standard_basis::work::Attempt;

/// Several dense square matrices of this size fit a few gigabytes.
pub(super) const MOST_STANDARD_MONOMIALS: u32 = 12_000;
const BATCH: usize = 32;

/// The reduced basis for `target`, from the monic reduced basis for `source`.
pub(super) async fn change_order(
    engine: &mut Engine<'_>,
    field: PrimeField,
    source: &MonomialOrder,
    target: &MonomialOrder,
    rank: usize,
    basis: &[Poly],
) -> Attempt<Vec<Poly>> {
    let solver = engine.meter.cx.solver(field);
    let mut quotient = Quotient::new(engine, field, source, rank, basis)?;
    let size = quotient.staircase.len();
    let (mut walk, mut echelon) = (Walk::new(target, rank), Echelon::default());
    while let Some(batch) =
        walk.next_batch(engine, &mut quotient, (size - echelon.rank()).clamp(1, BATCH)).await?
    {
        engine.meter.spend(batch.len() * (1_000 + size * (8 + size / 64))).await?;
        let independent = match echelon.rank() < size {
            true => echelon.extend(&solver, walk.forms[batch.clone()].to_vec()).map_err(Error::from)?,
            false => vec![false],
        };
        batch.zip(independent).for_each(|(visited, independent)| walk.classify(visited, independent));
    }
    drop((echelon, quotient));
    walk.relations(&solver, size)
}

/// A normal form, by where it is stored.
#[derive(Clone, Copy)]
enum Form {
    Standard(u32),
    Border(u32),
}

/// The quotient as a vector space, with multiplication by the variables.
struct Quotient<'a> {
    field: PrimeField,
    order: &'a MonomialOrder,
    rank: usize,
    basis: &'a [Poly],
    staircase: Vec<MonomialBuf>,
    forms: FxHashMap<MonomialBuf, Form>,
    borders: Vec<DenseRow>,
    /// For each variable, its product with each standard monomial. Empty until needed, which most never are.
    products: Vec<Vec<Form>>,
}

impl<'a> Quotient<'a> {
    fn new(
        engine: &Engine,
        field: PrimeField,
        order: &'a MonomialOrder,
        rank: usize,
        basis: &'a [Poly],
    ) -> Attempt<Quotient<'a>> {
        let leads: Vec<&Monomial> = basis.iter().map(|g| g.monomial_at(0)).collect();
        let in_component = |i| standard_monomials(engine.meter.cx, &leads, order.degree_weights(), i, None);
        let staircase: Vec<MonomialBuf> = (0..rank).map(in_component).flatten_ok().try_collect()?;
        let forms = staircase.iter().cloned().zip((0..).map(Form::Standard)).collect();
        let products = vec![Vec::new(); order.variables()];
        let mut quotient =
            Quotient { field, order, rank, basis, staircase, forms, borders: Vec::new(), products };
        for g in basis {
            quotient
                .add_border(g.monomial_at(0), g.terms().skip(1).map(|(c, m)| (field.neg(c.residue()), m)));
        }
        Ok(quotient)
    }

    fn add_border<'m>(&mut self, monomial: &Monomial, form: impl Iterator<Item = (u32, &'m Monomial)>) {
        let mut row = DenseRow::zero(self.staircase.len());
        for (c, m) in form {
            if let Some(Form::Standard(i)) = self.forms.get(m) {
                row.set(*i as usize, c);
            }
        }
        self.forms.insert(monomial.to_owned(), Form::Border(self.borders.len() as u32));
        self.borders.push(row);
    }

    fn known_form(&self, monomial: &Monomial) -> Option<DenseRow> {
        Some(match *self.forms.get(monomial)? {
            Form::Border(i) => self.borders[i as usize].clone(),
            Form::Standard(i) => {
                let mut row = DenseRow::zero(self.staircase.len());
                row.set(i as usize, 1);
                row
            }
        })
    }

    async fn multiply(
        &mut self,
        engine: &mut Engine<'_>,
        variable: usize,
        form: &DenseRow,
    ) -> Attempt<DenseRow> {
        if self.products[variable].is_empty() {
            self.find_products(engine, variable).await?;
        }
        let (mut product, mut combination) = ([DenseRow::zero(self.staircase.len())], Vec::new());
        form.entries().for_each(|(i, c)| match self.products[variable][i] {
            Form::Standard(j) => product[0].set(j as usize, c),
            Form::Border(j) => combination.push((c, j)),
        });
        engine.meter.cx.solver(self.field).add_combinations(&mut product, &[combination], &self.borders);
        let [product] = product;
        Ok(product)
    }

    async fn find_products(&mut self, engine: &mut Engine<'_>, variable: usize) -> Attempt<()> {
        let x = MonomialBuf::power(self.order.variables(), variable, 1);
        let products: Vec<MonomialBuf> = self.staircase.iter().map(|m| m.times(&x)).try_collect()?;
        let unknown =
            products.iter().filter(|&m| !self.forms.contains_key(m)).map(|m| Poly::monomial(m)).collect_vec();
        if !unknown.is_empty() {
            for (m, form) in
                unknown.iter().zip(engine.normal_forms(self.order, self.rank, self.basis, &unknown).await?)
            {
                self.add_border(m.monomial_at(0), form.terms().map(|(c, m)| (c.residue(), m)));
            }
        }
        self.products[variable] = products.iter().map(|m| self.forms[m]).collect();
        Ok(())
    }
}

/// A monomial to visit. Each arises once, by multiplying with its least variable last.
struct Candidate<'a> {
    order: &'a MonomialOrder,
    monomial: MonomialBuf,
    /// The visited monomial that it is a multiple of, and the position of the factor among the variables.
    parent: Option<(usize, usize)>,
}

/// The least monomial is the greatest candidate.
impl Ord for Candidate<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.compare(&other.monomial, &self.monomial)
    }
}

impl PartialOrd for Candidate<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Candidate<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.monomial == other.monomial
    }
}

impl Eq for Candidate<'_> {}

struct Walk<'a> {
    order: &'a MonomialOrder,
    /// Ascending in the order.
    variables: Vec<usize>,
    candidates: BinaryHeap<Candidate<'a>>,
    visited: Vec<MonomialBuf>,
    forms: Vec<DenseRow>,
    /// Positions among the visited.
    standard: Vec<usize>,
    leading: Vec<usize>,
}

impl<'a> Walk<'a> {
    fn new(order: &'a MonomialOrder, rank: usize) -> Walk<'a> {
        let n = order.variables();
        let variable = |x: usize| MonomialBuf::power(n, x, 1);
        let variables = (0..n).sorted_by(|&x, &y| order.compare(&variable(x), &variable(y))).collect();
        let unit_vector =
            |i: usize| Candidate { order, monomial: MonomialBuf::one(n).in_component(i), parent: None };
        let candidates = (0..rank).map(unit_vector).collect();
        Walk {
            order,
            variables,
            candidates,
            visited: vec![],
            forms: vec![],
            standard: vec![],
            leading: vec![],
        }
    }

    fn is_multiple(&self, monomial: &Monomial) -> bool {
        self.leading.iter().any(|&i| self.visited[i].divides(monomial))
    }

    /// Visits up to so many candidates, and returns their positions.
    async fn next_batch(
        &mut self,
        engine: &mut Engine<'_>,
        quotient: &mut Quotient<'_>,
        count: usize,
    ) -> Attempt<Option<std::ops::Range<usize>>> {
        let first = self.visited.len();
        while self.visited.len() < first + count
            && let Some(Candidate { monomial, parent, .. }) = self.candidates.pop()
        {
            if self.is_multiple(&monomial) {
                continue;
            }
            let form = match (quotient.known_form(&monomial), parent) {
                (Some(form), _) => form,
                (None, Some((i, factor))) => {
                    quotient.multiply(engine, self.variables[factor], &self.forms[i]).await?
                }
                (None, None) => unreachable!("a unit vector is standard or leads an element of the basis"),
            };
            self.add_multiples(&monomial, parent.map_or(self.variables.len(), |(_, factor)| factor + 1));
            self.visited.push(monomial);
            self.forms.push(form);
        }
        Ok(Some(first..self.visited.len()).filter(|batch| !batch.is_empty()))
    }

    fn add_multiples(&mut self, monomial: &Monomial, factors: usize) {
        for factor in 0..factors {
            let mut multiple = monomial.to_owned();
            multiple.exponents_mut()[self.variables[factor]] += 1;
            let parent = Some((self.visited.len(), factor));
            self.candidates.push(Candidate { order: self.order, monomial: multiple, parent });
        }
    }

    fn classify(&mut self, visited: usize, independent: bool) {
        if independent {
            self.standard.push(visited);
        } else if !self.is_multiple(&self.visited[visited]) {
            self.leading.push(visited);
        }
    }

    /// With the normal forms as columns, standard ones first, the echelon form expresses the others by them.
    fn relations(self, solver: &Solver, size: usize) -> Attempt<Vec<Poly>> {
        let mut rows = vec![DenseRow::zero(size + self.leading.len()); size];
        for (column, &visited) in self.standard.iter().chain(&self.leading).enumerate() {
            self.forms[visited].entries().for_each(|(row, c)| rows[row].set(column, c));
        }
        let mut echelon = Echelon::default();
        echelon.extend(solver, rows).map_err(Error::from)?;
        let descending =
            echelon.pivots().iter().zip(echelon.rows()).sorted_by_key(|row| size - row.0).collect_vec();
        let relation = |(j, &visited): (usize, &usize)| {
            let mut relation = Poly::monomial(&self.visited[visited]);
            for &(&i, row) in &descending {
                relation.push(
                    Number::from_residue(solver.field.neg(row.get(size + j))),
                    &self.visited[self.standard[i]],
                );
            }
            relation
        };
        Ok(self.leading.iter().enumerate().map(relation).collect())
    }
}
