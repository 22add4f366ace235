//! Standard bases through one more variable, which makes the generators homogeneous.
//!
//! On homogeneous vectors every ordering is as good as a global one that compares degrees first. The new variable only
//! breaks ties, so each homogeneous element leads with the term that it will lead with once that variable is 1.
//!
//! References: Lazard, Gröbner bases, Gaussian elimination and resolution of systems of algebraic equations (EUROCAL
//! 1983); Bigatti, Caboara and Robbiano, Computing inhomogeneous Gröbner bases, J. Symbolic Computation 46 (2011).

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::minimal::with_minimal_terms;
use super::route::{Task, ascending};
use crate::monomial::{
    Block, BlockKind, MAX_EXPONENT, Monomial, MonomialBuf, MonomialOrder, minimal_monomials,
};
use crate::poly::Poly;
use crate::standard_basis::engines::{Engine, Problem, Variant};
use crate::standard_basis::grading::Grading;
use crate::standard_basis::request::Extent;
use crate::standard_basis::work::Attempt;
use crate::{Error, Result, Ring};

/// A polynomial ring with one more variable, the last, of degree one.
pub(crate) struct Homogenization {
    pub(crate) ring: Ring,
    pub(crate) grading: Grading,
}

impl Homogenization {
    pub(crate) fn new(ring: &Ring, grading: &Grading) -> Result<Homogenization> {
        let order = MonomialOrder::new([ring.order().blocks(), &[Block::new(BlockKind::Lex, 1)]].concat())?;
        Ok(Homogenization {
            ring: Ring::new(ring.domain().clone(), [ring.names(), &["@h".into()]].concat(), order)?,
            grading: Grading {
                weights: [&grading.weights[..], &[1]].concat(),
                shifts: grading.shifts.clone(),
            },
        })
    }

    /// Fills each term up to the full degree. The terms keep their order.
    pub(crate) fn homogenize(&self, f: &Poly) -> Result<Poly> {
        let degree = f.monomials().map(|m| self.grading.degree(m)).max().unwrap_or(0);
        let mut words = Vec::with_capacity(f.words().len() + f.len());
        for m in f.monomials() {
            let filler =
                u32::try_from(degree.abs_diff(self.grading.degree(m))).ok().filter(|&e| e <= MAX_EXPONENT);
            words.extend_from_slice(m.exponents());
            words.extend([filler.ok_or(Error::ExponentOverflow)?, m.component() as u32]);
        }
        Ok(Poly::of_parts(f.coefficients().to_vec(), words))
    }

    pub(crate) fn homogenize_all(&self, polys: &[Poly]) -> Result<Vec<Poly>> {
        polys.iter().map(|f| self.homogenize(f)).collect()
    }

    /// Sets the last variable of a homogeneous vector to one.
    pub(crate) fn dehomogenize(f: &Poly) -> Poly {
        let mut words = Vec::with_capacity(f.words().len() - f.len());
        f.monomials().for_each(|m| words.extend_from_slice(without_last_variable(m).words()));
        Poly::of_parts(f.coefficients().to_vec(), words)
    }
}

fn without_last_variable(monomial: &Monomial) -> MonomialBuf {
    MonomialBuf::new(&monomial.exponents()[..monomial.exponents().len() - 1], monomial.component())
}

pub(super) async fn basis(
    engine: &mut Engine<'_>,
    task: Task<'_>,
    grading: &Grading,
    variant: Variant<'_>,
    inputs: &[Poly],
) -> Attempt<Vec<Poly>> {
    let (order, request, is_field) = (task.ring.order(), task.request, engine.domain.has_inverses());
    let homogenization = Homogenization::new(task.ring, grading)?;
    let selection = &|leads: &[MonomialBuf]| {
        let leads: Vec<MonomialBuf> = leads.iter().map(|lead| without_last_variable(lead)).collect();
        let minimal: FxHashSet<&Monomial> =
            minimal_monomials(leads.iter().map(|lead| &**lead)).into_iter().collect();
        ascending(order, &leads, |i| {
            (!is_field || minimal.contains(&*leads[i])) && (request.wanted)(&leads[i])
        })
    };
    let problem = Problem {
        order: homogenization.ring.order(),
        grading: &homogenization.grading,
        variant,
        extent: &Extent { first_aside: request.extent.first_aside, ..Extent::WHOLE },
        selection,
        needs_tails: !request.leads_suffice,
    };
    let basis = engine.run(&problem, &homogenization.homogenize_all(inputs)?).await?;
    let mut basis = basis.iter().map(Homogenization::dehomogenize).collect_vec();
    if request.extent.first_aside.is_some() {
        return Ok(basis);
    } else if !is_field {
        basis = with_minimal_terms(engine.domain, basis);
    }
    match order.is_global() && !request.leads_suffice {
        true => task.in_place(engine, grading, Variant::Reducing, &basis).await,
        false => Ok(basis),
    }
}
