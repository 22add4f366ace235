//! The setting in which the algorithms of this folder work, and their common steps.

use std::cmp::{Ordering, Reverse};

use itertools::Itertools;

use super::factors::FactorTable;
use crate::monomial::{BlockKind, Monomial, MonomialOrder};
use crate::poly::{Module, Poly};
use crate::{Context, Result, Ring, StandardBasis};

/// A quick test of nilpotency squares so often, and gives up on long polynomials and costly remainders.
const SQUARINGS: usize = 3;
const MOST_TERMS_TO_SQUARE: usize = 30;
const WORK_FOR_A_SQUARE: u64 = 300_000;

/// A polynomial ring over an exact field under `dp`. All its standard bases are reduced, so they can be compared.
///
/// Negligible components vanish in the user's ring, so they may be lost or misrepresented.
#[derive(Clone, Copy)]
pub(super) struct Space<'a> {
    pub(super) cx: &'a Context,
    pub(super) ring: &'a Ring,
    /// Whether the components that miss the origin are negligible.
    pub(super) at_origin: bool,
    /// So many of the last variables stand for the parameters of a function field. Components in which they are
    /// dependent are negligible.
    pub(super) parameters: usize,
    pub(super) factored: &'a FactorTable,
}

pub(super) fn degree_order(variables: usize) -> Result<MonomialOrder> {
    MonomialOrder::simple(BlockKind::DegRevLex, variables)
}

impl Space<'_> {
    pub(super) fn basis(self, module: &Module) -> Result<StandardBasis> {
        self.ring.standard_basis(self.cx, module)
    }

    /// Generators of the module plus the polynomials in each component.
    pub(super) fn plus(self, module: &Module, polys: &[Poly]) -> Module {
        let rank = module.rank();
        let vectors = polys.iter().flat_map(|f| (0..rank).map(|i| f.clone().into_component(i)));
        module.sum(&Module::new(rank, vectors.collect()))
    }

    pub(super) fn remainder(self, f: &Poly, basis: &StandardBasis) -> Result<Poly> {
        self.ring.normal_form(self.cx, f, basis)
    }

    pub(super) fn has_member(self, basis: &StandardBasis, f: &Poly) -> Result<bool> {
        Ok(self.remainder(f, basis)?.is_zero())
    }

    /// Leading monomials settle most cases.
    pub(super) fn contains(self, basis: &StandardBasis, module: &Module) -> Result<bool> {
        let is_reducible =
            |f: &Poly| basis.generators().iter().any(|g| g.monomial_at(0).divides(f.monomial_at(0)));
        Ok(module.nonzero_generators().all(is_reducible) && self.ring.contains(self.cx, basis, module)?)
    }

    fn contains_one_of(self, basis: &StandardBasis, ideals: &[StandardBasis]) -> Result<bool> {
        ideals.iter().map(|ideal| self.contains(basis, ideal)).process_results(|mut all| all.any(|is| is))
    }

    pub(super) fn is_whole(self, basis: &StandardBasis) -> bool {
        basis.generators().iter().filter(|g| g.monomial_at(0).is_constant()).count() == basis.rank()
    }

    /// Whether the polynomial vanishes on negligible components only.
    pub(super) fn is_unit(self, f: &Poly) -> bool {
        let mut terms = f.monomials().rev().map(|m| self.is_in_parameters(m));
        if self.at_origin { terms.any(|is| is) } else { !f.is_zero() && terms.all(|is| is) }
    }

    fn is_in_parameters(self, monomial: &Monomial) -> bool {
        monomial.support().all(|x| x + self.parameters >= self.ring.variables())
    }

    /// Whether a generator shows that all components are negligible.
    pub(super) fn is_negligible(self, ideal: &Module) -> bool {
        ideal.generators().iter().any(|f| self.is_unit(f))
    }

    pub(super) fn without_negligible(self, mut primes: Vec<StandardBasis>) -> Vec<StandardBasis> {
        primes.retain(|prime| !self.is_negligible(prime));
        primes
    }

    /// Whether low powers show that all these polynomials lie in the radical. Leading monomials refute most.
    pub(super) fn are_nilpotent(self, polys: &[Poly], basis: &StandardBasis) -> Result<bool> {
        let may_be_nilpotent = |f: &Poly| {
            let exponents = f.monomial_at(0).exponents();
            basis.generators().iter().any(|g| g.monomial_at(0).support().all(|x| exponents[x] > 0))
        };
        if !polys.iter().all(may_be_nilpotent) {
            return Ok(false);
        }
        for f in polys {
            let mut rest = self.remainder(f, basis)?;
            for _ in 0..SQUARINGS {
                if rest.is_zero() || rest.len() > MOST_TERMS_TO_SQUARE || !may_be_nilpotent(&rest) {
                    break;
                }
                let square = self.ring.mul(self.cx, &rest, &rest)?;
                match self.ring.quick_normal_form(self.cx, &square, basis, WORK_FOR_A_SQUARE)? {
                    Some(form) => rest = form,
                    None => break,
                }
            }
            if !rest.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(super) fn first_nilpotent<'p>(
        self,
        polys: &'p [Poly],
        basis: &StandardBasis,
    ) -> Result<Option<&'p Poly>> {
        for f in polys {
            if self.are_nilpotent(std::slice::from_ref(f), basis)? {
                return Ok(Some(f));
            }
        }
        Ok(None)
    }

    pub(super) fn saturate(self, basis: &StandardBasis, f: &Poly) -> Result<StandardBasis> {
        self.ring.saturation(self.cx, basis, &Module::ideal(vec![f.clone()]))
    }

    pub(super) fn annihilator(self, basis: &StandardBasis) -> Result<StandardBasis> {
        if basis.rank() == 1 { Ok(basis.clone()) } else { self.ring.annihilator(self.cx, basis) }
    }

    pub(super) fn intersect<'m>(
        self,
        rank: usize,
        modules: impl IntoIterator<Item = &'m StandardBasis>,
    ) -> Result<StandardBasis> {
        self.ring.intersect_all(self.cx, rank, &modules.into_iter().map(|basis| &**basis).collect_vec())
    }

    /// A largest independent set; empty for the whole module.
    pub(super) fn free_variables(self, basis: &StandardBasis) -> Result<Vec<usize>> {
        Ok(self.ring.largest_independent_set(self.cx, basis)?.unwrap_or_default())
    }

    pub(super) fn dimension(self, basis: &StandardBasis) -> Result<usize> {
        Ok(self.ring.dimension(self.cx, basis)?.unwrap_or(0))
    }

    /// The ideal of these variables.
    pub(super) fn coordinate_ideal(self, variables: impl IntoIterator<Item = usize>) -> StandardBasis {
        let ascending = variables.into_iter().sorted().rev();
        StandardBasis::assume(Module::ideal(ascending.map(|x| self.ring.variable(x)).collect()))
    }

    /// Runs independent tasks side by side.
    pub(super) fn map_each<T: Send, U: Send>(
        self,
        items: Vec<T>,
        task: impl Fn(Space, T) -> Result<U> + Sync + Send,
    ) -> Result<Vec<U>> {
        if items.len() == 1 {
            return items.into_iter().map(|item| task(self, item)).collect();
        }
        let cx = &self.cx.single_threaded();
        self.cx.parallel_map(items, |item| task(Space { cx, ..self }, item)).into_iter().collect()
    }

    /// The ideals that contain no earlier one, in a fixed order. Of primes, these are the minimal ones.
    pub(super) fn minimal_among(self, ideals: Vec<StandardBasis>) -> Result<Vec<StandardBasis>> {
        let mut minimal = Vec::new();
        for ideal in self.sorted_by_ideal(ideals, |ideal| ideal)? {
            self.cx.poll()?;
            if !self.contains_one_of(&ideal, &minimal)? {
                minimal.push(ideal);
            }
        }
        Ok(minimal)
    }

    /// By descending dimension, and then in an order that depends on the ideals alone.
    pub(super) fn sorted_by_ideal<T>(self, items: Vec<T>, ideal: fn(&T) -> &StandardBasis) -> Result<Vec<T>> {
        if items.len() < 2 {
            return Ok(items);
        }
        let with_dimension = |item| Ok((Reverse(self.dimension(ideal(&item))?), item));
        let mut items = items.into_iter().map(with_dimension).collect::<Result<Vec<_>>>()?;
        items.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| self.compare(ideal(&a.1), ideal(&b.1))));
        Ok(items.into_iter().map(|item| item.1).collect())
    }

    fn compare(self, a: &Module, b: &Module) -> Ordering {
        let pairs = a.generators().iter().zip(b.generators());
        let by_leads = pairs.clone().map(|(f, g)| self.ring.compare_leading(f, g));
        let by_terms = pairs.map(|(f, g)| self.ring.compare_terms(f, g).then(f.len().cmp(&g.len())));
        by_leads.chain(by_terms).find(|ordering| ordering.is_ne()).unwrap_or(Ordering::Equal)
    }
}

/// Then an ideal is radical.
pub(super) fn has_squarefree_leads(basis: &StandardBasis) -> bool {
    basis.generators().iter().all(|g| g.monomial_at(0).exponents().iter().all(|&e| e <= 1))
}
