//! Rings between a ring and its normalization, as modules of fractions over the first.
//!
//! Invariant: the denominator is no zero divisor, so that the module is isomorphic to the ideal that it
//! generates together with the numerators.
//!
//! Reference: Greuel, Laplagne and Seelisch, Normalization of rings, J. Symbolic Comput. 45 (2010).

use itertools::Itertools;

use crate::poly::{Module, Poly};
use crate::{Context, Error, Integer, Result, Ring, RingMap, StandardBasis};

/// The module that 1 and the quotients of the numerators by the denominator generate.
#[derive(Clone, Debug)]
pub(super) struct Fractions {
    pub(super) numerators: Vec<Poly>,
    pub(super) denominator: Poly,
}

impl Fractions {
    /// The ring itself.
    pub(super) fn trivial(ring: &Ring) -> Fractions {
        Fractions { numerators: Vec::new(), denominator: ring.one() }
    }

    /// An ideal that holds the denominator, divided by it. A numerator stays if the earlier ones do not generate it.
    pub(super) fn new(cx: &Context, ring: &Ring, ideal: &Module, denominator: Poly) -> Result<Fractions> {
        let mut span = ring.standard_basis(cx, &principal(&denominator))?;
        let mut numerators = Vec::new();
        for f in ideal.nonzero_generators() {
            let rest = ring.normal_form(cx, f, &span)?;
            if !rest.is_zero() {
                span = ring.standard_basis(cx, &span.sum(&principal(&rest)))?;
                numerators.push(ring.primitive(rest)?);
            }
        }
        Ok(if numerators.is_empty() {
            Fractions::trivial(ring)
        } else {
            Fractions { numerators, denominator }
        })
    }

    /// All that multiplies a non-zero ideal of a domain into the ring. Of two equally simple denominators, it takes that
    /// with the simpler numerators.
    pub(super) fn dual(cx: &Context, ring: &Ring, ideal: &Module) -> Result<Fractions> {
        let over = |c: &Poly| Fractions::new(cx, ring, &*ring.quotient(cx, &principal(c), ideal)?, c.clone());
        let denominators = ideal.nonzero_generators().min_set_by_key(|f| complexity(f));
        let choices: Vec<Fractions> = denominators.into_iter().take(2).map(over).try_collect()?;
        let cost = |choice: &Fractions| choice.numerators.iter().map(complexity).max();
        choices.into_iter().min_by_key(cost).ok_or_else(not_reduced)
    }

    /// The sum of several modules, over the product of their denominators.
    pub(super) fn sum(cx: &Context, ring: &Ring, summands: Vec<Fractions>) -> Result<Fractions> {
        let mut summands = summands.into_iter().filter(|summand| !summand.is_trivial());
        let first = summands.next().unwrap_or_else(|| Fractions::trivial(ring));
        summands.try_fold(first, |a, b| {
            let ideal =
                a.ideal_times(cx, ring, &b.denominator)?.sum(&b.ideal_times(cx, ring, &a.denominator)?);
            let denominator = ring.mul(cx, &a.denominator, &b.denominator)?;
            Fractions::in_lowest_terms(cx, ring, &*ring.standard_basis(cx, &ideal)?, denominator)
        })
    }

    /// [`Fractions::new`], over the simplest denominator that a standard basis of the conductor offers.
    pub(super) fn in_lowest_terms(
        cx: &Context,
        ring: &Ring,
        ideal: &Module,
        denominator: Poly,
    ) -> Result<Fractions> {
        let given = Fractions::new(cx, ring, ideal, denominator)?;
        match simplest(&*given.conductor(cx, ring)?) {
            Some(other) if complexity(other) < complexity(&given.denominator) => given.over(cx, ring, other),
            _ => Ok(given),
        }
    }

    /// The same module in lowest terms.
    pub(super) fn simplified(&self, cx: &Context, ring: &Ring) -> Result<Fractions> {
        Fractions::in_lowest_terms(
            cx,
            ring,
            &*ring.standard_basis(cx, &self.ideal())?,
            self.denominator.clone(),
        )
    }

    /// The same module over another non-zero divisor from the conductor.
    pub(super) fn over(&self, cx: &Context, ring: &Ring, denominator: &Poly) -> Result<Fractions> {
        let ideal =
            ring.quotient(cx, &self.ideal_times(cx, ring, denominator)?, &principal(&self.denominator))?;
        Fractions::new(cx, ring, &ideal, denominator.clone())
    }

    pub(super) fn is_trivial(&self) -> bool {
        self.numerators.is_empty()
    }

    /// The numerators, and last the denominator.
    pub(super) fn ideal(&self) -> Module {
        Module::ideal(self.numerators.iter().chain([&self.denominator]).cloned().collect())
    }

    pub(super) fn ideal_times(&self, cx: &Context, ring: &Ring, factor: &Poly) -> Result<Module> {
        self.ideal().try_map(|f| ring.mul(cx, f, factor))
    }

    /// All that multiplies the module into the ring.
    pub(super) fn conductor(&self, cx: &Context, ring: &Ring) -> Result<StandardBasis> {
        ring.quotient(cx, &principal(&self.denominator), &Module::ideal(self.numerators.clone()))
    }

    pub(super) fn mapped(&self, cx: &Context, map: &RingMap) -> Result<Fractions> {
        Ok(Fractions {
            numerators: self.numerators.iter().map(|f| map.apply(cx, f)).try_collect()?,
            denominator: map.apply(cx, &self.denominator)?,
        })
    }

    /// The dimension of the module modulo the ring, if that is finite, after the localization that `place` makes.
    /// It is the number of monomials that lead a numerator but no multiple of the denominator.
    pub(super) fn colength(&self, cx: &Context, ring: &Ring, place: &Ring) -> Result<Option<Integer>> {
        let leads = |ideal: &Module| {
            place.leading_module(cx, &place.reorder_module(&ring.with_relations_added(ideal)))
        };
        let mut covered = leads(&principal(&self.denominator))?.into_module();
        let mut total = Integer::new();
        for m in leads(&self.ideal())?.generators() {
            let Some(gain) = place.colength(cx, &place.quotient(cx, &covered, &principal(m))?)? else {
                return Ok(None);
            };
            total += gain;
            covered.push(m.clone());
        }
        Ok(Some(total))
    }
}

pub(super) fn principal(f: &Poly) -> Module {
    Module::ideal(vec![f.clone()])
}

pub(super) fn is_whole_ring(basis: &Module) -> bool {
    basis.nonzero_generators().any(|g| g.monomial_at(0).is_constant())
}

/// The non-zero generator of least degree, and then with the fewest terms.
pub(super) fn simplest(ideal: &Module) -> Option<&Poly> {
    ideal.nonzero_generators().min_by_key(|f| complexity(f))
}

fn complexity(f: &Poly) -> (Option<i64>, usize) {
    (f.degree(), f.len())
}

pub(super) fn not_reduced() -> Error {
    Error::InvalidArgument("the ring is not reduced: the ideal differs from its radical".into())
}
