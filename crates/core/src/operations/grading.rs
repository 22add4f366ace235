//! Gradings under which a module is homogeneous.

use itertools::Itertools;

use crate::Ring;
use crate::monomial::Monomial;
use crate::poly::{Module, Poly};

impl Ring {
    /// Degrees of the unit vectors that make every generator homogeneous for these weights of the variables, if
    /// there are such and the relations are homogeneous.
    pub(crate) fn component_degrees(&self, module: &Module, weights: &[i64]) -> Option<Vec<i64>> {
        module
            .homogenizing_shifts(weights)
            .filter(|_| self.relations().iter().all(|f| f.is_homogeneous(weights)))
    }

    /// These degrees of the unit vectors if they make the module homogeneous, or else any that do.
    pub fn grading(&self, module: &Module, shifts: Option<&[i64]>) -> Option<Vec<i64>> {
        let weights = self.order().degree_weights();
        let given = shifts.filter(|shifts| self.is_graded(module, weights, shifts));
        given
            .map(|shifts| shifts[..module.rank()].to_vec())
            .or_else(|| self.component_degrees(module, weights))
    }

    /// The degrees of the leading terms, for the weights of the ordering. Zero counts as of degree zero.
    pub fn generator_degrees(&self, module: &Module, shifts: &[i64]) -> Vec<i64> {
        let degree = |m| shifted_degree(m, self.order().degree_weights(), shifts);
        module.generators().iter().map(|f| f.leading_monomial().map_or(0, degree)).collect()
    }

    /// Whether the generators and the relations are homogeneous for these weights of the variables and degrees
    /// of the unit vectors.
    pub fn is_graded(&self, module: &Module, weights: &[i64], shifts: &[i64]) -> bool {
        let is_form =
            |f: &Poly, shifts| f.monomials().map(|m| shifted_degree(m, weights, shifts)).all_equal();
        shifts.len() >= module.rank()
            && module.generators().iter().all(|f| is_form(f, shifts))
            && self.relations().iter().all(|f| is_form(f, &[0]))
    }
}

pub(super) fn shifted_degree(monomial: &Monomial, weights: &[i64], shifts: &[i64]) -> i64 {
    monomial.weighted_degree(weights).saturating_add(shifts[monomial.component()])
}
