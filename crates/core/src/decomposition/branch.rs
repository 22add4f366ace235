//! A branch of the search for minimal primes, and how the factors of its generators divide it.
//!
//! Reference: Gräbe, On factorized Gröbner bases, Computer Algebra in Science and Engineering (1995).
//!
//! Invariant: a branch answers for the minimal primes of the input that contain its ideal and none of its excluded
//! polynomials. Each of them is minimal over the ideal.

use itertools::Itertools;

use super::cost;
use super::space::Space;
use crate::poly::{Module, Poly};
use crate::{Result, StandardBasis};

/// Longer polynomials seldom factor, and take long to say so.
pub(super) const MOST_TERMS_TO_FACTOR: usize = 400;
/// If so many of the shortest elements of a basis are irreducible, the others most likely are.
const MOST_IRREDUCIBLE: usize = 6;

#[derive(Clone)]
pub(super) struct Branch {
    pub(super) ideal: Module,
    pub(super) excluded: Vec<Poly>,
    /// Of the primes that it answers for. By Krull's theorem any number of generators bounds it.
    pub(super) most_codimension: usize,
    /// Whether the generators are still those of the input or their factors, and not those of a basis.
    pub(super) is_given: bool,
    /// Whether it lies in the closure of a cell, so that binomials have told all they can.
    pub(super) is_cellular: bool,
}

impl Branch {
    pub(super) fn with(&self, ideal: Module) -> Branch {
        let most_codimension = self.most_codimension.min(ideal.generators().len());
        Branch { ideal, excluded: self.excluded.clone(), most_codimension, ..*self }
    }

    pub(super) fn with_basis(&self, basis: StandardBasis) -> Branch {
        Branch { is_given: false, ..self.with(basis.into_module()) }
    }
}

/// What the factors of the generators say about a branch.
pub(super) enum Factored {
    Nothing,
    /// Generators of a larger ideal that can take its place.
    Simpler(Module),
    /// The position of a generator, and its factors.
    Product(usize, Vec<Poly>),
}

impl Space<'_> {
    /// Drops repeated and excluded factors, and if there are none picks the shortest product.
    pub(super) fn factor_generators(self, branch: &Branch) -> Result<Factored> {
        let (mut simpler, mut product) = (None, None);
        let mut attempts = MOST_IRREDUCIBLE + if branch.is_given { self.ring.variables() } else { 0 };
        for (i, f) in
            branch.ideal.generators().iter().enumerate().sorted_by_key(|(_, f)| (f.len(), f.degree()))
        {
            self.cx.poll()?;
            self.cx.spend(cost::of_scanning(self.ring, f))?;
            let visible = self.visible_factors(f)?;
            let is_free = visible.are_all();
            let is_worthwhile = attempts > 0 && f.len() <= MOST_TERMS_TO_FACTOR;
            let mut factors = match is_free || is_worthwhile {
                true => self.completed(visible)?,
                false => visible.variables.into_iter().chain([visible.rest]).collect(),
            };
            factors.retain(|factor| !branch.excluded.contains(factor) && !self.is_unit(factor));
            if factors.iter().filter_map(Poly::degree).sum::<i64>() < f.degree().unwrap_or(0)
                && factors.len() <= 1
            {
                let ideal = simpler.get_or_insert_with(|| branch.ideal.clone());
                ideal.set(i, factors.pop().unwrap_or_else(|| self.ring.one()));
            } else if factors.len() > 1 && product.is_none() {
                product = Some(Factored::Product(i, factors));
                attempts = 0;
            } else if !is_free {
                attempts = attempts.saturating_sub(1);
            }
        }
        Ok(simpler.map(Factored::Simpler).or(product).unwrap_or(Factored::Nothing))
    }

    /// One branch for each factor of a generator, which excludes the factors before it. They come in reverse, since
    /// what is redundant in a branch lies in the components of later ones.
    pub(super) fn fork(self, branch: &Branch, generator: usize, factors: &[Poly]) -> Result<Vec<Branch>> {
        let with_factor = |(i, factor): (usize, &Poly)| {
            let simplified = |f: &Poly| {
                let rest = self.ring.divide(self.cx, f, factor)?.1;
                if rest.len() < f.len() { self.ring.primitive(rest) } else { Ok(f.clone()) }
            };
            let mut ideal = branch.ideal.try_map(simplified)?;
            ideal.set(generator, factor.clone());
            let excluded = branch.excluded.iter().chain(&factors[..i]).map(simplified).try_collect()?;
            Ok(Branch { excluded, ..branch.with(ideal.without_zeros()) })
        };
        factors.iter().enumerate().rev().map(with_factor).collect()
    }
}
