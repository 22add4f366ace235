//! Elimination that substitutes first.
//!
//! A generator c·x + g in which x does not occur otherwise solves for x. An ordering that compares the exponent of x
//! before all else makes x its leading term, so that dividing by it is substituting. Several such variables go one
//! above the other, like a triangular system. That often shrinks the basis many times, but it can also raise the
//! degrees, so it races with the ordering as given.

use itertools::Itertools;

use crate::monomial::{Block, BlockKind, Monomial};
use crate::poly::{Module, Poly};
use crate::standard_basis::{Question, Request, first_answer, shares, unbounded};
use crate::{Context, Result, Ring};

/// The elements without these variables of the standard basis in a ring whose ordering eliminates them.
pub(super) fn basis_without(
    cx: &Context,
    ring: &Ring,
    module: &Module,
    is_eliminated: &[bool],
) -> Result<Module> {
    let wanted = &|m: &Monomial| m.support().all(|x| !is_eliminated[x]);
    let applies = module.rank() == 1 && ring.order().is_global() && ring.domain().has_inverses();
    let solved = if applies { solved_variables(module, is_eliminated) } else { Vec::new() };
    if solved.iter().all(|&(x, f)| f.monomial_at(0).exponents()[x] > 0) {
        return ring.wanted_basis(cx, module, wanted);
    }
    let first =
        |x: usize| Block::weighted(BlockKind::ExtraWeight, (0..=x).map(|y| i64::from(y == x)).collect());
    let order = solved.iter().try_fold(ring.order().clone(), |order, &(x, _)| order.preceded_by(first(x)))?;
    let substituting = &ring.with_order(order)?;
    let questions = [(substituting, &substituting.reorder_module(module)), (ring, module)];
    let question = |(ring, module)| Question { ring, module, request: Request { wanted, ..Request::ALL } };
    Ok(unbounded(cx, async |meter| first_answer(meter, &questions.map(question), shares::by_steps).await)?.1)
}

/// Variables with the generators that solve for them. No variable occurs in an earlier generator.
fn solved_variables<'a>(ideal: &'a Module, is_eliminated: &[bool]) -> Vec<(usize, &'a Poly)> {
    let (mut is_open, mut solved) = (is_eliminated.to_vec(), Vec::new());
    for f in ideal.nonzero_generators().sorted_by_key(|f| (f.degree(), f.len())) {
        let occurrences = f.monomials().flat_map(Monomial::support).counts();
        let mut linear = f.monomials().filter(|m| m.degree() == 1).filter_map(Monomial::pure_power_of);
        if let Some(x) = linear.find(|x| is_open[*x] && occurrences[x] == 1) {
            occurrences.into_keys().for_each(|y| is_open[y] = false);
            solved.push((x, f));
        }
    }
    solved
}
