//! The factors of the polynomials that a search meets.
//!
//! Most of them are met in many branches, and most are irreducible for a reason that their exponents show. Both cases
//! are settled without the general algorithm.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::cost;
use super::space::Space;
use crate::poly::Poly;
use crate::{Integer, Result};

/// The polynomials that the general algorithm has factored. Clones share them.
#[derive(Clone, Default)]
pub(super) struct FactorTable(Arc<Mutex<FxHashMap<Poly, Vec<Poly>>>>);

impl FactorTable {
    fn entries(&self) -> MutexGuard<'_, FxHashMap<Poly, Vec<Poly>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A polynomial, up to a constant and multiplicities, as a product of variables and a rest that none divides.
pub(super) struct VisibleFactors {
    pub(super) variables: Vec<Poly>,
    pub(super) rest: Poly,
}

impl VisibleFactors {
    /// Whether the rest is constant or irreducible for a simple reason. It is a·x + b with a single term for a or for
    /// b, or a binomial whose exponents have no common divisor.
    pub(super) fn are_all(&self) -> bool {
        let f = &self.rest;
        let is_linear_in = |x: usize| {
            let exponents = || f.monomials().map(|m| m.exponents()[x] as usize);
            exponents().all(|e| e <= 1) && [1, f.len() - 1].contains(&exponents().sum())
        };
        let exponents = f.monomials().flat_map(|m| m.exponents());
        f.len() == 1
            || (0..f.monomial_at(0).exponents().len()).any(is_linear_in)
            || f.len() == 2 && exponents.fold(Integer::new(), |gcd, &e| gcd.gcd_u(e)) == 1
    }
}

impl Space<'_> {
    /// Of a polynomial that is not zero.
    pub(super) fn visible_factors(self, f: &Poly) -> Result<VisibleFactors> {
        let content = f.monomials().rev().fold(f.monomial_at(0).to_owned(), |content, m| content.gcd(m));
        let mut rest = Poly::with_capacity(f.len(), self.ring.variables());
        f.terms().for_each(|(c, m)| rest.push(c.clone(), &m.over(&content)));
        let variables = content.support().map(|x| self.ring.variable(x)).collect();
        Ok(VisibleFactors { variables, rest: self.ring.primitive(rest)? })
    }

    /// The distinct irreducible factors, which are primitive.
    pub(super) fn irreducible_factors(self, f: &Poly) -> Result<Vec<Poly>> {
        self.completed(self.visible_factors(f)?)
    }

    pub(super) fn completed(self, visible: VisibleFactors) -> Result<Vec<Poly>> {
        let others = match visible.are_all() {
            true => [visible.rest].into_iter().filter(|rest| !rest.is_constant()).collect(),
            false => self.general_factors(visible.rest)?,
        };
        Ok(visible.variables.into_iter().chain(others).collect())
    }

    fn general_factors(self, f: Poly) -> Result<Vec<Poly>> {
        if let Some(factors) = self.factored.entries().get(&f) {
            return Ok(factors.clone());
        }
        self.cx.spend(cost::of_factoring(self.ring, &f))?;
        let factors = match self.ring.exponent_bound(&f).exponents().iter().position(|&e| e == 1) {
            Some(x) => self.factors_of_linear(&f, x)?,
            None => self.ring.factorize(self.cx, &f)?.factors.into_iter().map(|factor| factor.0).collect(),
        };
        let factors: Vec<Poly> = factors.into_iter().map(|g| self.ring.primitive(g)).try_collect()?;
        let mut entries = self.factored.entries();
        entries.extend(factors.iter().map(|g| (g.clone(), vec![g.clone()])));
        entries.insert(f, factors.clone());
        Ok(factors)
    }

    /// The polynomial a·x + b is the gcd of a and b times an irreducible one.
    fn factors_of_linear(self, f: &Poly, x: usize) -> Result<Vec<Poly>> {
        let (a, b) = (self.ring.derivative(f, x), f.filter(|m| m.exponents()[x] == 0));
        let common = self.ring.gcd(self.cx, &a, &b)?;
        if common.is_constant() {
            return Ok(vec![f.clone()]);
        }
        let mut factors = self.irreducible_factors(&common)?;
        factors.push(self.ring.cofactor(self.cx, f, &common)?);
        Ok(factors)
    }
}
