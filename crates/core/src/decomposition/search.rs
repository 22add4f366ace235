//! The search for the minimal primes, or for radical ideals that intersect in the radical.
//!
//! A branch is split by the first of these that applies: monomial or binomial structure, a generator that factors, an
//! element of its Gröbner basis that factors. Otherwise the components that dominate a largest independent set are
//! found in the generic fibre, and the quotient by them is the next branch.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, sections 4.3 and 4.5.
//!
//! Invariant: the variety is the union of those found, and of the branches without their excluded hypersurfaces.

use itertools::Itertools;

use super::space::{Space, has_squarefree_leads};
use crate::poly::{Module, Poly};
use crate::{Result, StandardBasis};

/// Longer elements of a Gröbner basis seldom factor, and take long to say so.
const MOST_TERMS_TO_FACTOR: usize = 400;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Primes,
    Radical,
}

#[derive(Clone)]
struct Branch {
    ideal: Module,
    /// Other branches cover the points where one of these vanishes.
    excluded: Vec<Poly>,
    /// Whether it lies in the closure of a cell, so that binomials have told all they can.
    is_cellular: bool,
}

impl Branch {
    fn with(&self, ideal: Module) -> Branch {
        Branch { ideal, excluded: self.excluded.clone(), is_cellular: self.is_cellular }
    }
}

#[derive(Default)]
struct Progress {
    found: Vec<StandardBasis>,
    /// The first is taken first.
    branches: Vec<Branch>,
}

impl Progress {
    fn ending_with(found: Vec<StandardBasis>) -> Progress {
        Progress { found, branches: Vec::new() }
    }
}

impl Space<'_> {
    pub(super) fn minimal_primes(self, ideal: &Module) -> Result<Vec<StandardBasis>> {
        self.search(ideal, Goal::Primes)
    }

    pub(super) fn radical(self, ideal: &Module) -> Result<StandardBasis> {
        self.intersect(1, &self.search(ideal, Goal::Radical)?)
    }

    /// Ideals of which none contains another, in a fixed order.
    fn search(self, ideal: &Module, goal: Goal) -> Result<Vec<StandardBasis>> {
        let root = Branch { ideal: ideal.clone().without_zeros(), excluded: Vec::new(), is_cellular: false };
        let (mut waiting, mut found) = (vec![root], Vec::new());
        while !waiting.is_empty() {
            let batch = waiting.split_off(waiting.len().saturating_sub(self.cx.threads()));
            for progress in self.map_each(batch, |space, branch| space.advance(branch, &found, goal))? {
                found.extend(progress.found.into_iter().filter(|ideal| !self.is_negligible(ideal)));
                waiting.extend(progress.branches.into_iter().rev());
            }
        }
        let mut minimal = Vec::new();
        for ideal in self.sorted_by_ideal(found, |ideal| ideal)? {
            self.cx.poll()?;
            if !self.contains_one_of(&ideal, &minimal)? {
                minimal.push(ideal);
            }
        }
        Ok(minimal)
    }

    fn advance(self, branch: Branch, found: &[StandardBasis], goal: Goal) -> Result<Progress> {
        if self.is_negligible(&branch.ideal) {
            return Ok(Progress::default());
        }
        if let Some(progress) = self.split_visibly(&branch, &[], goal)? {
            return Ok(progress);
        }
        let basis = self.basis(&branch.ideal)?;
        let excluded = self.ring.normal_forms(self.cx, &Module::ideal(branch.excluded.clone()), &basis)?;
        if self.is_negligible(&basis)
            || excluded.generators().iter().any(Poly::is_zero)
            || self.contains_one_of(&basis, found)?
        {
            return Ok(Progress::default());
        }
        if goal == Goal::Radical && has_squarefree_leads(&basis) || self.is_graph(&branch.ideal, goal)? {
            return Ok(Progress::ending_with(vec![basis]));
        }
        let (free, tried) = (self.free_variables(&basis)?, branch.ideal.generators());
        if free.is_empty() && self.at_origin {
            return Ok(Progress::ending_with(vec![self.coordinate_ideal(0..self.ring.variables())]));
        }
        if *basis != branch.ideal
            && (goal == Goal::Primes || !free.is_empty())
            && let Some(progress) = self.split_visibly(&branch.with((*basis).clone()), tried, goal)?
        {
            return Ok(progress);
        }
        if self.is_graph(&basis, goal)? {
            return Ok(Progress::ending_with(vec![basis]));
        }
        self.split_generically(&branch, &basis, &free, goal)
    }

    /// Uses the shape of the generators, and their factors unless they were tried before.
    fn split_visibly(self, branch: &Branch, tried: &[Poly], goal: Goal) -> Result<Option<Progress>> {
        let generators = branch.ideal.generators();
        if generators.iter().all(|f| f.len() == 1) {
            return Ok(Some(Progress::ending_with(self.split_monomial(&branch.ideal, goal)?)));
        }
        if goal == Goal::Primes
            && !branch.is_cellular
            && let Some(closures) = self.cell_closures(&branch.ideal)?
        {
            let cell =
                |basis: StandardBasis| Branch { is_cellular: true, ..branch.with(basis.into_module()) };
            let branches = closures.others.into_iter().map(cell).collect();
            return Ok(Some(Progress { found: closures.primes, branches }));
        }
        let is_candidate = |f: &Poly| f.len() <= MOST_TERMS_TO_FACTOR && !tried.contains(f);
        for (i, f) in generators.iter().enumerate().sorted_by_key(|(_, f)| (f.len(), f.degree())) {
            let factors = match goal {
                _ if generators.len() > 1 && !is_candidate(f) => continue,
                Goal::Radical if generators.len() == 1 => vec![self.ring.squarefree_part(self.cx, f)?],
                _ => self.irreducible_factors(f)?,
            };
            if factors.len() > 1 || factors.iter().any(|factor| factor.degree() < f.degree()) {
                return Ok(Some(Progress { found: Vec::new(), branches: fork(branch, i, factors) }));
            }
        }
        Ok(None)
    }

    fn split_monomial(self, ideal: &Module, goal: Goal) -> Result<Vec<StandardBasis>> {
        let squarefree = |f: &Poly| {
            let mut monomial = f.monomial_at(0).to_owned();
            monomial.exponents_mut().iter_mut().for_each(|e| *e = (*e).min(1));
            Poly::monomial(&monomial)
        };
        let radical = self.basis(&ideal.map(squarefree))?;
        if goal == Goal::Radical {
            return Ok(vec![radical]);
        }
        let prime = |free: Vec<usize>| {
            self.coordinate_ideal((0..self.ring.variables()).filter(|x| !free.contains(x)))
        };
        Ok(self.ring.maximal_independent_sets(self.cx, &radical)?.into_iter().map(prime).collect())
    }

    /// Whether the generators solve for one variable after the other, but for one that is irreducible or, for a
    /// radical, squarefree.
    fn is_graph(self, ideal: &Module, goal: Goal) -> Result<bool> {
        let mut rest = ideal.generators().iter().collect_vec();
        let occurrences = |rest: &[&Poly], x: usize| {
            rest.iter().flat_map(|f| f.monomials()).filter(|m| m.exponents()[x] > 0).take(2).count()
        };
        let solves = |rest: &[&Poly], f: &Poly| {
            f.monomials()
                .filter(|m| m.degree() == 1)
                .flat_map(|m| m.support())
                .any(|x| occurrences(rest, x) == 1)
        };
        while let Some(i) = rest.iter().position(|f| solves(&rest, f)) {
            rest.swap_remove(i);
        }
        let factorization = match (&rest[..], goal) {
            ([f], Goal::Primes) => self.ring.factorize(self.cx, f)?,
            ([f], Goal::Radical) => self.ring.squarefree_factors(self.cx, f)?,
            _ => return Ok(rest.is_empty()),
        };
        Ok(matches!(factorization.factors[..], [(_, 1)]))
    }

    fn split_generically(
        self,
        branch: &Branch,
        basis: &StandardBasis,
        free: &[usize],
        goal: Goal,
    ) -> Result<Progress> {
        let fibre = self.fibre(basis, free)?;
        let dominant = self.contraction(basis, &fibre)?;
        let mut branches = Vec::new();
        if dominant != *basis {
            branches.push(branch.with(self.ring.quotient(self.cx, basis, &dominant)?.into_module()));
        }
        Ok(Progress { found: self.split_fibre(dominant, &fibre, goal)?, branches })
    }
}

/// One branch for each factor of a generator.
fn fork(branch: &Branch, generator: usize, mut factors: Vec<Poly>) -> Vec<Branch> {
    factors.retain(|factor| !branch.excluded.contains(factor));
    let with_factor = |(i, factor): (usize, &Poly)| {
        let mut branch = branch.clone();
        branch.ideal.set(generator, factor.clone());
        branch.excluded.extend_from_slice(&factors[..i]);
        branch
    };
    factors.iter().enumerate().map(with_factor).collect()
}
