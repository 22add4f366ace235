//! Gradings that the ring does not declare.
//!
//! Two terms of one generator give a linear equation for the weights, so the gradings are the kernel of the differences
//! of exponents. The simplex method, with Bland's rule against cycling, finds a positive one.

use ecart_numbers::{Domain, Number};
use itertools::Itertools;

use super::{Grading, graph_variables};
use crate::monomial::Monomial;
use crate::poly::Poly;
use crate::standard_basis::work::{Attempt, Meter};
use crate::{Context, Error, Result};

const Q: &Domain = &Domain::Rationals;

/// A grading in which the vectors are homogeneous: with these weights if they will do, and else with others. Failing
/// that, each variable of a graph gets the degree of its image.
pub(crate) async fn best_grading(
    meter: &Meter<'_>,
    weights: &[i64],
    rank: usize,
    vectors: &[Poly],
) -> Attempt<Grading> {
    let n = weights.len();
    let homogeneous = |weights: &[i64]| {
        Some(Grading::fitted(weights, rank, vectors)).filter(|grading| grading.suits(vectors))
    };
    if let Some(grading) = homogeneous(weights) {
        return Ok(grading);
    }
    let terms: usize = vectors.iter().map(Poly::len).sum();
    meter.spend(terms.min(4 * n).saturating_mul(n * n)).await?;
    let hidden =
        Equations::of(meter.cx, vectors, n)?.solve(&vec![1; n]).and_then(|weights| coprime(&weights));
    if let Some(grading) = hidden.and_then(|weights| homogeneous(&weights)) {
        return Ok(grading);
    }
    let mut weights = weights.to_vec();
    for (y, i) in graph_variables(vectors) {
        weights[y] = vectors[i].weighted_degree(&weights).unwrap_or(1);
    }
    Ok(Grading::fitted(&weights, rank, vectors))
}

/// Coprime weights, none negative and as many as possible positive, for which the terms of each vector in one
/// component have the same degree. They are all zero if there are no others.
pub(crate) fn homogeneous_weights(cx: &Context, n: usize, vectors: &[Poly]) -> Result<Vec<i64>> {
    let equations = Equations::of(cx, vectors, n)?;
    let weights = equations.solve(&vec![1; n]).unwrap_or_else(|| {
        let solutions =
            (0..n).filter_map(|x| equations.solve(&(0..n).map(|y| (x == y).into()).collect_vec()));
        solutions.fold(vec![Number::ZERO; n], |sum, w| sum.iter().zip(&w).map(|(a, b)| Q.add(a, b)).collect())
    });
    coprime(&weights).ok_or_else(|| Error::TooLarge("a weight".into()))
}

/// Weights that tell the multidegrees apart, but for rare accidents. None unless there are more independent gradings
/// than are known.
pub(in crate::standard_basis) fn generic_weights(
    cx: &Context,
    n: usize,
    polys: &[Poly],
    known: usize,
) -> Result<Option<Vec<i64>>> {
    let Equations { rows, solved } = Equations::of(cx, polys, n - known)?;
    let mut rng = fastrand::Rng::with_seed(0);
    let mut weights = (0..n).map(|_| Q.of_i64(rng.i64(1..1 << 20))).collect_vec();
    solved.iter().for_each(|&x| weights[x] = Number::ZERO);
    for (row, &x) in rows.iter().zip(&solved) {
        weights[x] = row.iter().zip(&weights).fold(Number::ZERO, |sum, (c, w)| Q.sub(&sum, &Q.mul(c, w)));
    }
    Ok(coprime(&weights).filter(|_| rows.len() + known < n))
}

/// The multiple with coprime integer entries, if they fit 32 bits.
fn coprime(weights: &[Number]) -> Option<Vec<i64>> {
    let content = Some(Q.content(weights)).filter(|content| !content.is_zero()).unwrap_or(Number::ONE);
    weights.iter().map(|w| Q.div(w, &content).ok()?.to_i64().filter(|&w| i32::try_from(w).is_ok())).collect()
}

/// Homogeneous linear equations, each solved for its own variable.
#[derive(Clone, Default)]
struct Equations {
    rows: Vec<Vec<Number>>,
    /// For each row, the variable that has coefficient one there and zero elsewhere.
    solved: Vec<usize>,
}

impl Equations {
    /// The search ends at so many independent ones.
    fn of(cx: &Context, vectors: &[Poly], most: usize) -> Result<Equations> {
        let mut equations = Equations::default();
        for f in vectors {
            for (a, b) in f.monomials().sorted_by_key(|m| m.component()).tuple_windows() {
                cx.poll()?;
                if a.component() == b.component() && equations.rows.len() < most {
                    equations.add(a, b);
                }
            }
        }
        Ok(equations)
    }

    /// Demands that two monomials have the same degree.
    fn add(&mut self, a: &Monomial, b: &Monomial) {
        let difference = |(&a, &b): (&u32, &u32)| Q.of_i64(i64::from(a) - i64::from(b));
        let mut row = a.exponents().iter().zip(b.exponents()).map(difference).collect_vec();
        self.rows.iter().zip(&self.solved).for_each(|(known, &x)| eliminate(&mut row, known, x));
        if let Some(x) = row.iter().position(|c| !c.is_zero()) {
            self.rows.push(row);
            self.solved.push(x);
            self.pivot(self.rows.len() - 1, x);
        }
    }

    /// On an entry that is not zero.
    fn pivot(&mut self, i: usize, x: usize) {
        let row = self.rows[i].iter().map(|c| Q.div(c, &self.rows[i][x]).unwrap_or_default()).collect_vec();
        self.rows.iter_mut().for_each(|other| eliminate(other, &row, x));
        (self.rows[i], self.solved[i]) = (row, x);
    }

    /// A solution with no entry below its bound.
    fn solve(&self, bounds: &[i64]) -> Option<Vec<Number>> {
        let (mut system, mut solution) =
            (self.clone(), bounds.iter().map(|&bound| Q.of_i64(bound)).collect_vec());
        let sign = |c: &Number| Q.compare(c, &Number::ZERO);
        loop {
            ecart_numbers::limits::checkpoint();
            // The other variables sit at their bounds, and each solved one is this far below its own.
            let deficit = |row: &Vec<Number>| {
                row.iter().zip(&solution).fold(Number::ZERO, |sum, (c, b)| Q.add(&sum, &Q.mul(c, b)))
            };
            let deficits = system.rows.iter().map(deficit).collect_vec();
            let Some(i) = deficits.iter().positions(|d| sign(d).is_gt()).min_by_key(|&i| system.solved[i])
            else {
                system
                    .solved
                    .iter()
                    .zip(deficits)
                    .for_each(|(&x, deficit)| solution[x] = Q.sub(&solution[x], &deficit));
                return Some(solution);
            };
            system.pivot(i, system.rows[i].iter().position(|c| sign(c).is_lt())?);
        }
    }
}

fn eliminate(row: &mut [Number], pivot_row: &[Number], x: usize) {
    let factor = row[x].clone();
    if !factor.is_zero() {
        let entries = row.iter_mut().zip(pivot_row).filter(|entry| !entry.1.is_zero());
        entries.for_each(|(c, p)| *c = Q.sub(c, &Q.mul(&factor, p)));
    }
}
