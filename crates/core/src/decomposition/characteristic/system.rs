//! Equations and inequations on their way to triangular form.
//!
//! An irreducible equation is the pivot for one of its variables. Where its initial vanishes, that and the reductum
//! take its place. Elsewhere pseudo-division takes the variable out of the other equations, and the pivot joins the
//! chain. There is no fixed order of the variables: each system takes the simplest pivot that it has.
//!
//! Reference: Wang, An elimination method for polynomial systems, J. Symbolic Computation 16 (1993); for the bound on
//! the length of a chain, Chou and Gao, Ritt-Wu's decomposition algorithm and geometry theorem proving (CADE 1990).
//!
//! Invariant: a system answers for the minimal primes of the input that contain its chain and its equations, and none
//! of the polynomials that it or its ancestors took as nonzero. No main variable of the chain occurs in an equation.

use std::sync::Arc;

use itertools::Itertools;

use super::chain::Chain;
use super::pivot::{Pivot, degree_in};
use crate::Result;
use crate::decomposition::branch::MOST_TERMS_TO_FACTOR;
use crate::decomposition::cost;
use crate::decomposition::space::Space;
use crate::poly::{Module, Poly};

/// A longer polynomial that is known to be nonzero seldom prunes enough to pay for its factors.
const MOST_NONZERO_TERMS: usize = 60;

#[derive(Clone)]
pub(super) struct System {
    chain: Vec<Arc<Pivot>>,
    /// Each is a product of these factors.
    equations: Vec<Vec<Poly>>,
    /// Irreducible polynomials. They only prune, so any may be forgotten.
    nonzero: Vec<Poly>,
    /// Of the primes that it answers for. By Krull's theorem any number of equations bounds it.
    most_codimension: usize,
    /// The variable in which Euclid's algorithm is under way. Keeping to it makes that end.
    eliminating: Option<usize>,
}

impl System {
    pub(super) fn new(ideal: &Module, most_codimension: usize) -> System {
        System {
            chain: Vec::new(),
            equations: ideal.nonzero_generators().map(|f| vec![f.clone()]).collect(),
            nonzero: Vec::new(),
            most_codimension,
            eliminating: None,
        }
    }

    pub(super) fn is_triangular(&self) -> bool {
        self.equations.is_empty()
    }

    pub(super) fn into_chain(self) -> Chain {
        Chain::new(self.chain)
    }

    /// Simpler systems that together answer for the same primes.
    pub(super) fn split(mut self, space: Space) -> Result<Vec<System>> {
        if !self.factor_equations(space)? {
            return Ok(Vec::new());
        }
        let products = self.equations.iter().enumerate().filter(|(_, factors)| factors.len() > 1);
        let product = products.min_by_key(|(_, factors)| terms(factors)).map(|(i, _)| i);
        let is_substitution = |pivot: &Pivot| pivot.degree == 1 && pivot.initial.is_constant();
        match (self.simplest_pivot(space), product) {
            (Some((i, pivot)), _) if product.is_none() || is_substitution(&pivot) => {
                self.equations.remove(i);
                self.split_on_initial(space, pivot)
            }
            (_, Some(i)) => Ok(self.split_product(i)),
            _ => Ok(vec![self]),
        }
    }

    /// Leaves each equation the irreducible factors that may vanish, and drops those that others imply. False if the
    /// system answers for no prime.
    fn factor_equations(&mut self, space: Space) -> Result<bool> {
        self.most_codimension = self.most_codimension.min(self.chain.len() + self.equations.len());
        let room = self.most_codimension.saturating_sub(self.chain.len());
        let given = std::mem::take(&mut self.equations);
        for equation in given.into_iter().sorted_by_key(|factors| terms(factors)) {
            let factors = match room {
                0 => Vec::new(),
                // The equations have to share a hypersurface.
                1 if !self.equations.is_empty() => dividing(space, self.equations.remove(0), &equation)?,
                _ => self.vanishing_factors(space, &equation)?,
            };
            if factors.is_empty() {
                return Ok(false);
            } else if !self.equations.iter().any(|other| implies(other, &factors)) {
                self.equations.retain(|other| !implies(&factors, other));
                self.equations.push(factors);
            }
        }
        self.most_codimension = self.most_codimension.min(self.chain.len() + self.equations.len());
        Ok(true)
    }

    /// The distinct irreducible factors that are not known to be nonzero, the simplest first.
    fn vanishing_factors(&self, space: Space, polys: &[Poly]) -> Result<Vec<Poly>> {
        let mut factors = Vec::new();
        for f in polys {
            space.cx.spend(cost::of_scanning(space.ring, f))?;
            for factor in space.irreducible_factors(f)? {
                if !space.is_unit(&factor) && !self.nonzero.contains(&factor) && !factors.contains(&factor) {
                    factors.push(factor);
                }
            }
        }
        factors.sort_by_key(|f| (f.degree(), f.len()));
        Ok(factors)
    }

    /// An irreducible equation, with its position. If there is no other kind, it has the least positive degree in its
    /// main variable.
    fn simplest_pivot(&self, space: Space) -> Option<(usize, Pivot)> {
        let polys = self.equations.iter().flatten().collect_vec();
        let forced = self.eliminating.filter(|&x| polys.iter().any(|f| degree_in(f, x) > 0));
        let irreducible = self.equations.iter().enumerate().filter(|(_, factors)| factors.len() == 1);
        let candidates = irreducible
            .cartesian_product(0..space.ring.variables() - space.parameters)
            .map(|((i, factors), x)| (degree_in(&factors[0], x), i, x))
            .filter(|&(degree, _, x)| degree == 1 || degree > 1 && forced.is_none_or(|y| x == y));
        let lowest = candidates.min_set_by_key(|candidate| candidate.0);
        let (_, i, x) =
            lowest.into_iter().min_by_key(|&(_, i, x)| burden(&self.equations[i][0], x, &polys))?;
        Some((i, Pivot::new(space, self.equations[i][0].clone(), x)))
    }

    /// One system for each factor, in which those before it are nonzero.
    fn split_product(mut self, position: usize) -> Vec<System> {
        let factors = self.equations.remove(position);
        let with_factor = |i: usize| {
            let mut part = self.clone();
            part.equations.push(vec![factors[i].clone()]);
            part.nonzero.extend_from_slice(&factors[..i]);
            part
        };
        (0..factors.len()).map(with_factor).collect()
    }

    fn split_on_initial(mut self, space: Space, pivot: Pivot) -> Result<Vec<System>> {
        let factors = self.vanishing_factors(space, std::slice::from_ref(&pivot.initial))?;
        let mut parts = Vec::new();
        if pivot.degree > 1 {
            self.eliminating = Some(pivot.variable);
        }
        if !factors.is_empty() {
            let mut degenerate = self.clone();
            degenerate.equations.push(factors.clone());
            degenerate.equations.extend((!pivot.reductum.is_zero()).then(|| vec![pivot.reductum.clone()]));
            parts.push(degenerate);
        }
        self.nonzero.extend(factors);
        parts.extend(self.divided_by(space, pivot)?);
        Ok(parts)
    }

    /// None if something nonzero has to vanish.
    fn divided_by(mut self, space: Space, pivot: Pivot) -> Result<Option<System>> {
        if pivot.degree == 1 {
            // After the substitution, the pivots of higher degree may factor.
            while let Some(higher) = self.chain.pop_if(|last| last.degree > 1) {
                self.equations.push(vec![higher.poly.clone()]);
            }
            self.eliminating = None;
        }
        let stale = self.nonzero.extract_if(.., |f| pivot.reduces(f)).collect_vec();
        for f in stale.iter().filter(|f| f.len() * pivot.poly.len() <= MOST_TERMS_TO_FACTOR) {
            let rest = pivot.pseudo_remainder(space, f)?;
            if rest.is_zero() {
                return Ok(None);
            } else if rest.len() <= MOST_NONZERO_TERMS {
                self.nonzero.extend(self.vanishing_factors(space, &[rest])?);
            }
        }
        for f in self.equations.iter_mut().flatten().filter(|f| pivot.reduces(f)) {
            *f = pivot.pseudo_remainder(space, f)?;
        }
        self.equations.retain(|factors| !factors.iter().any(Poly::is_zero));
        match self.equations.iter().flatten().any(|f| degree_in(f, pivot.variable) > 0) {
            true => self.equations.push(vec![pivot.poly]),
            false => self.chain.push(Arc::new(pivot)),
        }
        Ok(Some(self))
    }
}

fn terms(factors: &[Poly]) -> usize {
    factors.iter().map(Poly::len).sum()
}

/// Whether a pivot makes the system split, and then an estimate of the terms that dividing by it leaves.
fn burden(pivot: &Poly, x: usize, polys: &[&Poly]) -> (bool, usize) {
    let degree = degree_in(pivot, x);
    let initial = pivot.monomials().filter(|m| m.exponents()[x] == degree);
    let initial_degree = initial.clone().map(|m| m.degree() as usize - degree as usize).max().unwrap_or(0);
    let remainder = |f: &&Poly| match degree_in(f, x).checked_sub(degree).filter(|_| *f != pivot) {
        Some(excess) => f.len().saturating_mul(pivot.len().saturating_pow(excess + 1)),
        None => 0,
    };
    let terms = polys.iter().map(remainder).fold(pivot.len(), usize::saturating_add);
    (initial_degree > 0, terms.saturating_mul(initial.count()).saturating_mul(initial_degree.max(1)))
}

fn implies(equation: &[Poly], other: &[Poly]) -> bool {
    equation.iter().all(|factor| other.contains(factor))
}

/// Those of the irreducible polynomials that divide the product.
fn dividing(space: Space, irreducible: Vec<Poly>, product: &[Poly]) -> Result<Vec<Poly>> {
    let mut divisors = Vec::new();
    for (g, f) in irreducible.iter().cartesian_product(product) {
        space.cx.spend(cost::of_quotient(space.ring, f))?;
        if !divisors.contains(g) && space.ring.exact_quotient(space.cx, f, g)?.is_some() {
            divisors.push(g.clone());
        }
    }
    Ok(divisors)
}
