//! The search for the minimal primes, or for radical ideals that intersect in the radical.
//!
//! A branch is split by the first of these that applies: monomial or binomial structure, a generator that factors, an
//! element of its Gröbner basis that factors. Otherwise the components that dominate a largest independent set are
//! found in the generic fibre, and the quotient by them is the next branch. A branch ends early if its dimension is
//! too small, or if it lies in an excluded hypersurface or in a known component.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, sections 4.3 and 4.5.
//!
//! Invariant: each minimal prime contains an ideal that was found, or a waiting branch answers for it.

use itertools::Itertools;

use super::branch::{Branch, Factored};
use super::space::{Space, has_squarefree_leads};
use crate::poly::{Module, Poly};
use crate::{Result, StandardBasis};

/// What a basis may cost that only serves to end a branch before its generators are split.
const WORK_TO_PRUNE: u64 = 100_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Primes,
    Radical,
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

    fn going_on(branches: Vec<Branch>) -> Progress {
        Progress { found: Vec::new(), branches }
    }
}

impl Space<'_> {
    /// The minimal primes in a fixed order, or the radical alone.
    pub(super) fn search(self, ideal: &Module, goal: Goal) -> Result<Vec<StandardBasis>> {
        let ideal = ideal.clone().without_zeros();
        let most_codimension = ideal.generators().len().min(self.ring.variables() - self.parameters);
        let root =
            Branch { ideal, excluded: Vec::new(), most_codimension, is_given: true, is_cellular: false };
        let (mut waiting, mut found) = (vec![root], Vec::new());
        while !waiting.is_empty() {
            let batch = waiting.split_off(waiting.len().saturating_sub(self.cx.threads()));
            for progress in self.map_each(batch, |space, branch| space.advance(&branch, &found, goal))? {
                found.extend(progress.found.into_iter().filter(|ideal| !self.is_negligible(ideal)));
                waiting.extend(progress.branches.into_iter().rev());
            }
        }
        self.conclude(found, goal)
    }

    fn advance(self, branch: &Branch, found: &[StandardBasis], goal: Goal) -> Result<Progress> {
        self.cx.poll()?;
        if self.is_negligible(&branch.ideal) || branch.excluded.iter().any(Poly::is_zero) {
            return Ok(Progress::default());
        }
        if branch.is_given
            && let Some(progress) = self.split_given(branch, found, goal)?
        {
            return Ok(progress);
        }
        let basis = self.basis(&branch.ideal)?;
        if self.is_redundant(branch, &basis, found)? {
            return Ok(Progress::default());
        }
        if goal == Goal::Radical && has_squarefree_leads(&basis)
            || self.is_graph(&branch.ideal, goal)?
            || self.is_graph(&basis, goal)?
        {
            return Ok(Progress::ending_with(vec![basis]));
        }
        let free = self.free_variables(&basis)?;
        if self.at_origin && free.len() == self.parameters {
            let origin = self.coordinate_ideal(0..self.ring.variables() - self.parameters);
            return Ok(Progress::ending_with(vec![origin]));
        }
        let branch = &branch.with_basis(basis.clone());
        if (goal == Goal::Primes || !free.is_empty())
            && let Some(progress) = self.split_basis(branch, &basis, goal)?
        {
            return Ok(progress);
        }
        self.split_generically(branch, &basis, &free, goal)
    }

    /// Tries to do without the basis, which may cost far more than those of the parts.
    fn split_given(self, branch: &Branch, found: &[StandardBasis], goal: Goal) -> Result<Option<Progress>> {
        if let [f] = branch.ideal.generators() {
            let factors = self.factors_for(f, goal)?;
            let hypersurface = |factor| self.basis(&Module::ideal(vec![factor]));
            return Ok(Some(Progress::ending_with(factors.into_iter().map(hypersurface).try_collect()?)));
        } else if (goal == Goal::Primes || branch.ideal.generators().iter().all(|f| f.len() == 1))
            && let Some(progress) = self.split_by_shape(branch, goal)?
        {
            return Ok(Some(progress));
        }
        let branches = match self.factor_generators(branch)? {
            Factored::Nothing => return Ok(None),
            Factored::Simpler(ideal) => vec![branch.with(ideal)],
            Factored::Product(generator, factors) => {
                match self.ring.quick_standard_basis(self.cx, &branch.ideal, WORK_TO_PRUNE)? {
                    Some(basis) if self.is_redundant(branch, &basis, found)? => Vec::new(),
                    Some(basis)
                        if goal == Goal::Radical && (has_squarefree_leads(&basis) || is_binomial(&basis)) =>
                    {
                        return Ok(None);
                    }
                    _ => self.fork(branch, generator, &factors)?,
                }
            }
        };
        Ok(Some(Progress::going_on(branches)))
    }

    fn split_basis(self, branch: &Branch, basis: &StandardBasis, goal: Goal) -> Result<Option<Progress>> {
        if let Some(progress) = self.split_by_shape(branch, goal)? {
            return Ok(Some(progress));
        }
        let branches = match self.factor_generators(branch)? {
            Factored::Nothing => return Ok(None),
            Factored::Simpler(ideal) => vec![branch.with(ideal)],
            Factored::Product(generator, factors) => {
                let nilpotent = self.first_nilpotent(&factors, basis)?;
                self.fork(branch, generator, nilpotent.map_or(&factors, std::slice::from_ref))?
            }
        };
        Ok(Some(Progress::going_on(branches)))
    }

    /// For monomials and binomials.
    fn split_by_shape(self, branch: &Branch, goal: Goal) -> Result<Option<Progress>> {
        if branch.ideal.generators().iter().all(|f| f.len() == 1) {
            return Ok(Some(Progress::ending_with(self.split_monomial(&branch.ideal, goal)?)));
        } else if branch.is_cellular {
            return Ok(None);
        }
        let cell = |basis| Branch { is_cellular: true, ..branch.with_basis(basis) };
        Ok(self.cell_closures(&branch.ideal)?.map(|closures| Progress {
            found: closures.primes,
            branches: closures.others.into_iter().map(cell).collect(),
        }))
    }

    /// Whether the branch is quickly seen to answer for no new prime.
    fn is_redundant(self, branch: &Branch, basis: &StandardBasis, found: &[StandardBasis]) -> Result<bool> {
        if self.is_negligible(basis)
            || self.dimension(basis)? + branch.most_codimension < self.ring.variables()
            || self.first_nilpotent(&branch.excluded, basis)?.is_some()
        {
            return Ok(true);
        }
        found
            .iter()
            .map(|ideal| self.are_nilpotent(ideal.generators(), basis))
            .process_results(|mut all| all.any(|are| are))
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
        let [f] = rest[..] else { return Ok(rest.is_empty()) };
        Ok(matches!(&self.factors_for(f, goal)?[..], [factor] if factor.degree() == f.degree()))
    }

    fn factors_for(self, f: &Poly, goal: Goal) -> Result<Vec<Poly>> {
        match goal {
            Goal::Primes => self.irreducible_factors(f),
            Goal::Radical => Ok(vec![self.ring.squarefree_part(self.cx, f)?]),
        }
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
        let degree = |basis| self.ring.multiplicity(self.cx, basis);
        let is_least_dimension = free.len() + branch.most_codimension == self.ring.variables();
        let mut branches = Vec::new();
        if dominant != *basis && !(is_least_dimension && degree(&dominant)? == degree(basis)?) {
            branches.push(branch.with_basis(self.ring.quotient(self.cx, basis, &dominant)?));
        }
        Ok(Progress { found: self.split_fibre(dominant, &fibre, goal)?, branches })
    }
}

pub(super) fn is_binomial(ideal: &Module) -> bool {
    ideal.generators().iter().all(|f| f.len() <= 2)
}
