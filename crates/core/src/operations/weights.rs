//! Weights of the variables that make polynomials homogeneous, or nearly so.
//!
//! Two terms of one generator give a linear equation for the weights. The simplex method, with Bland's rule
//! against cycling, finds a solution above given bounds.

use ecart_numbers::{Integer, Rational};
use itertools::Itertools;

use crate::monomial::Monomial;
use crate::poly::Module;
use crate::{Context, Error, Result, Ring};

/// The search for nearly homogeneous weights stays below this, which keeps weighted degrees small.
const HEAVIEST: i64 = 32;

impl Ring {
    /// Coprime weights, none negative and as many as possible positive, for which the terms of each generator
    /// in one component have the same degree. They are all zero if there are no others.
    pub fn homogeneous_weights(&self, cx: &Context, module: &Module) -> Result<Vec<i64>> {
        let mut equations = Equations::default();
        for entry in module.generators().iter().flat_map(|f| f.entries(module.rank())) {
            cx.poll()?;
            entry.monomials().tuple_windows().for_each(|(a, b)| equations.add(a, b));
        }
        let n = self.variables();
        let weights = equations.solve(&vec![1; n]).unwrap_or_else(|| {
            let solutions =
                (0..n).filter_map(|x| equations.solve(&(0..n).map(|y| (x == y).into()).collect_vec()));
            solutions
                .fold(vec![Rational::new(); n], |sum, w| sum.into_iter().zip(w).map(|(a, b)| a + b).collect())
        });
        let denominator = weights.iter().fold(Integer::from(1), |lcm, w| lcm.lcm(w.denom()));
        let weights = weights.into_iter().map(|w| (w * &denominator).into_numer_denom().0).collect_vec();
        let content = weights.iter().fold(Integer::new(), |gcd, w| gcd.gcd(w)).max(1.into());
        let small = |w: Integer| (w / &content).to_i32().map(i64::from);
        weights.into_iter().map(|w| small(w).ok_or_else(|| Error::TooLarge("a weight".into()))).collect()
    }

    /// Positive weights that promise a quick standard basis: homogeneous ones if there are any, and otherwise a
    /// local minimum of the degrees of the generators, measured against the geometric mean of the weights.
    pub fn balancing_weights(&self, cx: &Context, module: &Module) -> Result<Vec<i64>> {
        let homogeneous = self.homogeneous_weights(cx, module)?;
        if homogeneous.iter().all(|&w| w > 0) {
            return Ok(homogeneous);
        }
        let monomials = module.generators().iter().flat_map(|f| f.monomials());
        let occurring = monomials.flat_map(Monomial::support).sorted().dedup().collect_vec();
        let cost = |weights: &[i64]| {
            let degrees = module.generators().iter().filter_map(|f| f.weighted_degree(weights));
            let mean =
                occurring.iter().map(|&x| (weights[x] as f64).ln()).sum::<f64>() / occurring.len() as f64;
            degrees.map(|degree| (degree as f64).powi(2)).sum::<f64>().ln() - 2.0 * mean
        };
        let descend = |start: i64| {
            let mut weights = vec![1; self.variables()];
            occurring.iter().for_each(|&x| weights[x] = start);
            while let Some(better) =
                neighbours(&weights, &occurring).find(|w| cost(w) < cost(&weights) - 1e-9)
            {
                cx.poll()?;
                weights = better;
            }
            Ok(weights)
        };
        let minima: Vec<Vec<i64>> = (1..=HEAVIEST / 2).map(descend).collect::<Result<_>>()?;
        Ok(minima
            .into_iter()
            .reduce(|a, b| if cost(&b) < cost(&a) - 1e-9 { b } else { a })
            .unwrap_or_default())
    }
}

fn neighbours(weights: &[i64], variables: &[usize]) -> impl Iterator<Item = Vec<i64>> + use<> {
    let changed = |(&x, step): (&usize, i64)| {
        let mut changed = weights.to_vec();
        changed[x] += step;
        (1..=HEAVIEST).contains(&changed[x]).then_some(changed)
    };
    variables.iter().cartesian_product([1, -1]).filter_map(changed).collect_vec().into_iter()
}

/// Homogeneous linear equations, each solved for its own variable.
#[derive(Clone, Default)]
struct Equations {
    rows: Vec<Vec<Rational>>,
    /// For each row, the variable that has coefficient one there and zero elsewhere.
    solved: Vec<usize>,
}

impl Equations {
    /// Demands that two monomials have the same degree.
    fn add(&mut self, a: &Monomial, b: &Monomial) {
        let difference = |(&a, &b): (&u32, &u32)| Rational::from(i64::from(a) - i64::from(b));
        let mut row = a.exponents().iter().zip(b.exponents()).map(difference).collect_vec();
        self.rows.iter().zip(&self.solved).for_each(|(known, &x)| eliminate(&mut row, known, x));
        if let Some(x) = row.iter().position(|c| *c != 0) {
            self.rows.push(row);
            self.solved.push(x);
            self.pivot(self.rows.len() - 1, x);
        }
    }

    fn pivot(&mut self, i: usize, x: usize) {
        let row = self.rows[i].iter().map(|c| Rational::from(c / &self.rows[i][x])).collect_vec();
        self.rows.iter_mut().for_each(|other| eliminate(other, &row, x));
        (self.rows[i], self.solved[i]) = (row, x);
    }

    /// A solution with no entry below its bound.
    fn solve(&self, bounds: &[i64]) -> Option<Vec<Rational>> {
        let mut system = self.clone();
        loop {
            // The other variables sit at their bounds, and each solved one is this far below its own.
            let deficit =
                |row: &Vec<Rational>| row.iter().zip(bounds).map(|(c, &b)| c.clone() * b).sum::<Rational>();
            let deficits = system.rows.iter().map(deficit).collect_vec();
            let Some(i) = deficits.iter().positions(|d| *d > 0).min_by_key(|&i| system.solved[i]) else {
                let mut solution = bounds.iter().map(|&bound| Rational::from(bound)).collect_vec();
                system.solved.iter().zip(deficits).for_each(|(&x, deficit)| solution[x] -= deficit);
                return Some(solution);
            };
            system.pivot(i, system.rows[i].iter().position(|c| *c < 0)?);
        }
    }
}

fn eliminate(row: &mut [Rational], pivot_row: &[Rational], x: usize) {
    let factor = row[x].clone();
    if factor != 0 {
        row.iter_mut().zip(pivot_row).for_each(|(c, p)| *c -= Rational::from(&factor * p));
    }
}
