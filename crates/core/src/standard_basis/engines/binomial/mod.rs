//! Gröbner bases of binomials, on exponent vectors alone.
//!
//! A binomial is a rule that rewrites one monomial as a multiple of another, and a monomial is a rule that rewrites
//! it as zero. S-polynomials and remainders of such rules are such rules again, so no polynomial is ever formed.
//!
//! Reference: Eisenbud and Sturmfels, Binomial ideals, Duke Math. J. 84 (1996), section 1.

mod bits;
mod coefficients;
mod completion;
mod descent;
mod equation;
mod index;
mod rules;
#[cfg(test)]
pub(crate) mod tests;

use itertools::Itertools;

use self::coefficients::Coefficients;
use self::completion::{Completion, Degrees};
use self::equation::{Equation, difference};
use self::rules::Rules;
use crate::matrix::widest_grading;
use crate::monomial::{Monomial, MonomialOrder};
use crate::poly::{Module, Poly};
use crate::standard_basis::work::{Attempt, Meter};
use crate::{Context, Domain, Result, Ring};

/// A basis that needs no more new elements than this is not worth the search for a grading.
const FEW_RULES: usize = 64;
/// The work for a new rule, and what each older one adds to it.
const RULE_WORK: usize = 3_000;
const PARTNER_WORK: usize = 20;

/// Whether the ordering is global, the coefficients an exact field, and no generator or relation has three terms.
pub(in crate::standard_basis) fn suits(ring: &Ring, generators: &[Poly]) -> bool {
    let are_binomials = generators.iter().chain(ring.relations()).all(|f| f.len() <= 2);
    are_binomials && ring.order().is_global() && ring.domain().has_inverses() && ring.domain().is_exact()
}

/// The reduced basis, ascending and primitive, of a module that suits the engine. Pairs of a weighted degree above
/// the bound are left untreated.
pub(in crate::standard_basis) async fn basis(
    meter: &Meter<'_>,
    ring: &Ring,
    module: &Module,
    degree_bound: Option<i64>,
) -> Attempt<Vec<Poly>> {
    let cx = meter.cx;
    let grading;
    let mut completion = completion_of(cx, ring, module, Degrees::declared(ring.order(), &[]));
    if degree_bound.is_none() && !completion.run_within(None, module.generators().len() + FEW_RULES)? {
        grading = hidden_grading(cx, ring, module)?;
        if let Some(grading) = &grading {
            completion = completion_of(cx, ring, module, Degrees::refining(grading, ring.order()));
        }
    }
    while !completion.run_within(degree_bound, completion.rules.len() + FEW_RULES)? {
        meter.spend(FEW_RULES * (RULE_WORK + PARTNER_WORK * completion.rules.len())).await?;
    }
    Ok(polynomials(ring, &completion.rules, completion.rules.minimal())?)
}

/// The elements of the reduced basis that lower degrees and the relations do not account for, by ascending degree.
/// These degrees of the unit vectors must make the module homogeneous. None unless the input suits the engine.
pub(crate) fn minimal_generators(
    cx: &Context,
    ring: &Ring,
    module: &Module,
    shifts: &[i64],
) -> Result<Option<Vec<Poly>>> {
    if !suits(ring, module.generators()) {
        return Ok(None);
    }
    let degrees = Degrees::declared(ring.order(), shifts);
    let mut completion = completion_of(cx, ring, module, degrees);
    let needed = completion.run_through_generators()?;
    let mut minimal = polynomials(ring, &completion.rules, needed)?;
    minimal.sort_by_key(|g| degrees.of(g.monomial_at(0)));
    Ok(Some(minimal))
}

/// The reduced basis of a lattice ideal, from vectors whose binomials generate it. The positive entries of each
/// result make its leading monomial. The grading must vanish on the lattice and have no negative weight; the more
/// of its weights are positive, the fewer pairs are treated.
pub(crate) fn lattice_basis(
    cx: &Context,
    order: &MonomialOrder,
    generators: &[Vec<i64>],
    grading: &[i64],
) -> Result<Vec<Vec<i64>>> {
    let rules = Rules::new(cx, Coefficients::new(&Domain::Rationals, [].iter()), order, 1).saturated(grading);
    let mut completion = Completion::new(rules, Degrees::refining(grading, order));
    for vector in generators {
        completion.add_generator(Equation::of_vector(&completion.rules.coefficients, vector)?);
    }
    completion.run(None)?;
    let rules = &completion.rules;
    rules.minimal().into_iter().map(|rule| Ok(rules.reduced(rule)?.to_vector())).collect()
}

/// Weights other than the declared ones for which the input is homogeneous. By ascending degree in those, no rule is
/// made that a later one supersedes.
fn hidden_grading(cx: &Context, ring: &Ring, module: &Module) -> Result<Option<Vec<i64>>> {
    let given = module.generators().iter().chain(ring.relations());
    if given.clone().all(|f| f.is_homogeneous(ring.order().degree_weights())) {
        return Ok(None);
    }
    let differences = given.filter_map(|f| f.monomials().collect_tuple()).map(|(a, b)| difference(a, b));
    let grading = widest_grading(cx, differences, ring.variables())?;
    let grading: Option<Vec<i64>> = grading.iter().map(|w| w.to_i32().map(i64::from)).collect();
    Ok(grading.filter(|grading| grading.iter().any(|&w| w > 0)))
}

fn completion_of<'a>(
    cx: &'a Context,
    ring: &'a Ring,
    module: &Module,
    degrees: Degrees<'a>,
) -> Completion<'a> {
    let numbers = module.generators().iter().chain(ring.relations()).flat_map(Poly::coefficients);
    let rules = Rules::new(cx, Coefficients::new(ring.domain(), numbers), ring.order(), module.rank());
    let mut completion = Completion::new(rules.with_units(evident_units(ring, module)), degrees);
    for q in ring.relations_in_rank(module.rank()) {
        completion.add_relation(Equation::of_poly(ring, &completion.rules.coefficients, &q));
    }
    for f in module.nonzero_generators() {
        completion.add_generator(Equation::of_poly(ring, &completion.rules.coefficients, f));
    }
    completion
}

/// For an ideal, the variables that are seen to be units: if one term of a binomial is a unit, so is the other.
fn evident_units(ring: &Ring, module: &Module) -> Vec<bool> {
    let given = module.generators().iter().chain(ring.relations());
    let mut waiting = given.filter(|f| f.len() == 2 && module.rank() == 1).collect_vec();
    let mut is_unit = vec![false; ring.variables()];
    while let Some(i) = waiting.iter().position(|f| f.monomials().any(|m| m.support().all(|x| is_unit[x]))) {
        waiting.swap_remove(i).monomials().flat_map(Monomial::support).for_each(|x| is_unit[x] = true);
    }
    is_unit
}

/// The chosen rules with their tails reduced, ascending by leading monomial.
fn polynomials(ring: &Ring, rules: &Rules, chosen: Vec<usize>) -> Result<Vec<Poly>> {
    let ascending = chosen.into_iter().sorted_by(|&i, &j| ring.compare(rules.lead(i), rules.lead(j)));
    ascending.map(|rule| ring.primitive(rules.reduced(rule)?.to_poly(ring, &rules.coefficients)?)).collect()
}
