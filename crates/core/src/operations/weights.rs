//! Weights of the variables that make polynomials homogeneous, or nearly so.

use itertools::Itertools;

use crate::monomial::Monomial;
use crate::poly::Module;
use crate::standard_basis::homogeneous_weights;
use crate::{Context, Result, Ring};

/// The search for nearly homogeneous weights stays below this, which keeps weighted degrees small.
const HEAVIEST: i64 = 32;

impl Ring {
    /// Coprime weights, none negative and as many as possible positive, for which the terms of each generator
    /// in one component have the same degree. They are all zero if there are no others.
    pub fn homogeneous_weights(&self, cx: &Context, module: &Module) -> Result<Vec<i64>> {
        homogeneous_weights(cx, self.variables(), module.generators())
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
