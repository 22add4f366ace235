//! The normalization of a reduced ring, component by component, and what is read off it.

use itertools::Itertools;

use super::algebra::{AffineAlgebra, Table};
use super::curves::{self, IntegralBasis};
use super::fractions::{Fractions, is_whole_ring, not_reduced, principal, simplest};
use super::singular_locus::{singular_locus, singular_locus_within, surviving_primes};
use super::{frobenius, grauert_remmert, hypersurface};
use crate::poly::Module;
use crate::{Context, Error, Integer, Result, Ring, StandardBasis};

/// What the caller says about an ideal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Assumption {
    /// Its radical is meant.
    None,
    /// It is an error if it is not.
    Radical,
    /// This saves the decomposition.
    Prime,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NormalizationMethod<'a> {
    /// Newton polygons for the curves and hypersurfaces that allow it, and else test ideals.
    Automatic,
    TestIdeals,
    /// Over the smallest prime fields. Over others the choice is automatic.
    Frobenius,
    /// Only at the singular points among the zeros of this ideal. The result is normal only if the ring is so
    /// outside that zero set.
    Along(&'a Module),
}

/// The normalization of each irreducible component of a ring.
#[derive(Clone, Debug)]
pub struct Normalization {
    /// The ambient ring of the caller, whose ordering says where to localize.
    place: Ring,
    /// The same under a global degree ordering.
    ambient: Ring,
    components: Vec<Component>,
}

#[derive(Clone, Debug)]
struct Component {
    /// A domain under a global degree ordering.
    ring: Ring,
    fractions: Fractions,
    /// The same fractions, if they have the form that makes their table cheap.
    basis: Option<IntegralBasis>,
    /// If it is known without counting.
    delta: Option<Integer>,
}

impl Ring {
    /// The normalization of the quotient by an ideal, localized as the ordering says.
    pub fn normalization(
        &self,
        cx: &Context,
        ideal: &Module,
        assumption: Assumption,
        method: NormalizationMethod,
    ) -> Result<Normalization> {
        let (place, ring) = (self.ambient(), self.normalizing_ring(cx)?);
        let ideal = ring.reorder_module(&self.with_relations_added(ideal));
        let primes = ring.irreducible_components(cx, &place, &ideal, assumption)?;
        let components = cx.parallel_map(primes, |prime| {
            let domain = ring.with_relations(prime.into_module().into_generators());
            Component::new(cx, domain, &place, assumption, method)
        });
        Ok(Normalization { components: components.into_iter().try_collect()?, place, ambient: ring })
    }

    /// The polynomial ring under a global degree ordering. Normalization commutes with localization.
    pub(super) fn normalizing_ring(&self, cx: &Context) -> Result<Ring> {
        if !self.domain().is_field() || !self.domain().is_exact() {
            return Err(Error::Unsupported(format!("normalization over {}", self.domain())));
        }
        self.ambient().graded_global(cx)
    }

    /// The minimal primes that survive in `place`. The zero ring counts as its own component.
    pub(super) fn irreducible_components(
        &self,
        cx: &Context,
        place: &Ring,
        ideal: &Module,
        assumption: Assumption,
    ) -> Result<Vec<StandardBasis>> {
        let basis = self.standard_basis(cx, ideal)?;
        if assumption == Assumption::Prime && basis.generators().len() != 1 && place.order().is_global() {
            return Ok(vec![basis]);
        }
        let primes = surviving_primes(cx, self, place, &basis)?;
        if is_whole_ring(&basis) {
            return Ok(vec![basis]);
        } else if assumption != Assumption::None && primes != [basis.clone()] {
            let radical = self.intersect_all(cx, 1, &primes.iter().map(|prime| &**prime).collect_vec())?;
            let basis = place.standard_basis(cx, &place.reorder_module(&basis))?;
            if !place.contains(cx, &basis, &place.reorder_module(&radical))? {
                return Err(not_reduced());
            }
        }
        Ok(primes)
    }
}

impl Component {
    fn new(
        cx: &Context,
        ring: Ring,
        place: &Ring,
        assumption: Assumption,
        method: NormalizationMethod,
    ) -> Result<Component> {
        let of = |ring: Ring, fractions: Fractions| Component {
            delta: fractions.is_trivial().then(Integer::new),
            ring,
            fractions,
            basis: None,
        };
        let dimension = ring.dimension(cx, &StandardBasis::assume(Module::ideal(Vec::new())))?.unwrap_or(0);
        if dimension == 0 || ring.relations().is_empty() {
            return Ok(of(ring.clone(), Fractions::trivial(&ring)));
        }
        if let NormalizationMethod::Along(ideal) = method {
            let locus = singular_locus_within(cx, &ring, dimension, &ring.reorder_module(ideal))?;
            let fractions = match dimension > 1 && hypersurface::applies_to(&ring) {
                true => hypersurface::closure(cx, &ring, place, &locus)?,
                false => grauert_remmert::closure(cx, &ring, place, &locus, dimension)?,
            };
            return Ok(of(ring, fractions));
        }
        let by_frobenius = method == NormalizationMethod::Frobenius && frobenius::applies_to(ring.domain());
        let by_polygons = !by_frobenius && method != NormalizationMethod::TestIdeals;
        if by_polygons && let Some(basis) = IntegralBasis::of_hypersurface(cx, &ring, place)? {
            let is_total = ring.variables() == 2 && (place.order().is_global() || place.order().is_local());
            let (fractions, delta) = (basis.fractions(cx, &ring)?, is_total.then(|| basis.delta().into()));
            return Ok(Component { ring, fractions, delta, basis: basis.is_free().then_some(basis) });
        }
        let locus = singular_locus(cx, &ring, dimension)?;
        if assumption == Assumption::Prime && has_zero_divisor(cx, &ring, &locus)? {
            return Err(Error::InvalidArgument("the ideal is not prime".into()));
        }
        let fractions = if is_whole_ring(&locus) {
            Fractions::trivial(&ring)
        } else if by_frobenius {
            frobenius::closure(cx, &ring, &locus)?
        } else if by_polygons && hypersurface::applies_to(&ring) {
            hypersurface::closure(cx, &ring, place, &locus)?
        } else if by_polygons
            && dimension == 1
            && let Some(fractions) = curves::closure_by_projection(cx, &ring, place, &locus)?
        {
            fractions
        } else {
            grauert_remmert::closure(cx, &ring, place, &locus, dimension)?
        };
        Ok(of(ring, fractions))
    }

    fn prime(&self, place: &Ring) -> Module {
        place.reorder_module(&Module::ideal(self.ring.relations().to_vec()))
    }

    fn delta(&self, cx: &Context, place: &Ring) -> Result<Option<Integer>> {
        match &self.delta {
            Some(delta) => Ok(Some(delta.clone())),
            None => self.fractions.colength(cx, &self.ring, place),
        }
    }

    fn algebra(&self, cx: &Context, model: &Ring) -> Result<AffineAlgebra> {
        let table = match &self.basis {
            Some(basis) => basis.table(cx, &self.ring)?,
            None => Table::new(cx, &self.ring, &self.fractions)?,
        };
        AffineAlgebra::new(cx, &self.ring, model, &self.fractions, &table)
    }
}

/// A quick test, which tries the element that is most likely to become a denominator.
fn has_zero_divisor(cx: &Context, ring: &Ring, ideal: &Module) -> Result<bool> {
    let Some(f) = simplest(ideal) else { return Ok(false) };
    Ok(!ring.quotient(cx, &Module::ideal(Vec::new()), &principal(f))?.is_zero())
}

impl Normalization {
    /// For each component, polynomials whose quotients by the last of them generate its normalization as a module.
    pub fn generators(&self, ring: &Ring) -> Vec<Module> {
        self.components.iter().map(|component| ring.reorder_module(&component.fractions.ideal())).collect()
    }

    /// For each component, its normalization with one new variable for each generator but 1. The old variables are
    /// ordered as in `model`.
    pub fn algebras(&self, cx: &Context, model: &Ring) -> Result<Vec<AffineAlgebra>> {
        let algebra = |component: &Component| component.algebra(cx, model);
        cx.parallel_map(self.components.iter().collect(), algebra).into_iter().collect()
    }

    /// For each component, the dimension of its normalization modulo itself, if that is finite.
    pub fn deltas(&self, cx: &Context) -> Result<Vec<Option<Integer>>> {
        self.components.iter().map(|component| component.delta(cx, &self.place)).collect()
    }

    /// The dimension of the product of the components modulo the ring, if that is finite. With their deltas it adds
    /// up to the delta of the ring.
    pub fn intersection_multiplicity(&self, cx: &Context) -> Result<Option<Integer>> {
        let (place, mut total) = (&self.place, Integer::new());
        for (i, component) in self.components.iter().enumerate().skip(1) {
            let meet = component.prime(place).sum(&self.union(cx, |j| j < i)?);
            let Some(length) = place.colength(cx, &place.leading_module(cx, &meet)?)? else {
                return Ok(None);
            };
            total += length;
        }
        Ok(Some(total))
    }

    /// The ideal of the ambient ring that multiplies the normalization into the ring. On each component it must
    /// multiply the fractions into the ideal of the other components.
    pub fn conductor(&self, cx: &Context) -> Result<StandardBasis> {
        let (place, mut parts) = (&self.place, Vec::new());
        for (i, Component { ring, fractions, .. }) in self.components.iter().enumerate() {
            let others = ring.reorder_module(&self.union(cx, |j| j != i)?);
            let multiples = others.try_map(|f| ring.mul(cx, f, &fractions.denominator))?;
            parts.push(ring.with_relations_added(&*ring.quotient(cx, &multiples, &fractions.ideal())?));
        }
        let conductor = self.ambient.intersect_all(cx, 1, &parts.iter().collect_vec())?;
        place.standard_basis(cx, &place.reorder_module(&conductor))
    }

    pub fn is_trivial(&self, cx: &Context) -> Result<bool> {
        let is_zero = |n: &Option<Integer>| *n == Some(Integer::ZERO);
        Ok(self.deltas(cx)?.iter().all(is_zero) && is_zero(&self.intersection_multiplicity(cx)?))
    }

    /// Rewrites the fractions over denominators in which only this variable occurs.
    pub fn with_denominators_in(mut self, cx: &Context, variable: usize) -> Result<Normalization> {
        let others = (0..self.place.variables()).filter(|&x| x != variable).collect_vec();
        for Component { ring, fractions, basis, .. } in &mut self.components {
            if ring.occurring_variables([&fractions.denominator]).iter().any(|&x| x != variable) {
                let candidates = ring.eliminate(cx, &*fractions.conductor(cx, ring)?, &others)?;
                let denominator = simplest(&candidates).ok_or_else(|| {
                    Error::InvalidArgument(format!(
                        "no polynomial in {} is a denominator",
                        ring.names()[variable]
                    ))
                })?;
                (*fractions, *basis) = (fractions.over(cx, ring, denominator)?, None);
            }
        }
        Ok(self)
    }

    /// The ideal of some of the components, in `place`.
    fn union(&self, cx: &Context, is_chosen: impl Fn(usize) -> bool) -> Result<Module> {
        let ring = &self.ambient;
        let chosen = self.components.iter().enumerate().filter(|pair| is_chosen(pair.0));
        let primes = chosen.map(|(_, component)| component.prime(ring)).collect_vec();
        Ok(self.place.reorder_module(&*ring.intersect_all(cx, 1, &primes.iter().collect_vec())?))
    }
}
