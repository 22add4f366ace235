//! A short cut through long chains of pairs.
//!
//! The S-polynomial of x^n - 1 and xy - 1 is x^(n-1) - y, which supersedes the first and forms a pair with the second
//! again, and so on for about n steps. The k-th element of such a chain is u^k f with the second rule applied, where
//! u is the cofactor of f in the pair. That lies in the module for every k, so it may be added at any time.

use super::equation::{Equation, Term};
use super::rules::Rules;
use crate::monomial::{MAX_EXPONENT, Monomial};

/// Chains of fewer than two to this many steps are simply walked.
const FIRST_DOUBLING: u32 = 4;

/// An element at least half way down the chain that starts with the rule f and repeats its pair with the rule g.
pub(super) fn leap(rules: &Rules, f: usize, g: usize) -> Option<Equation> {
    let cofactor = rules.lead(f).lcm(rules.lead(g)).over(rules.lead(f));
    let (start, mut furthest) = (rules.equation(f), None::<Equation>);
    for steps in (FIRST_DOUBLING..31).map(|doublings| 1 << doublings) {
        let multiple = |term| times_power(term, &cofactor, steps);
        let (Some(mut left), Some(right)) = (multiple(&start.left), multiple(&start.right)) else { break };
        let previous = furthest.as_ref().unwrap_or(&start).left.monomial();
        let descends = |m: &Monomial| m != previous && m.divides(previous);
        if rules.apply(g, &mut left).is_err()
            || !descends(left.monomial())
            || rules.order.compare(left.monomial(), right.monomial()).is_le()
        {
            break;
        }
        furthest = Some(Equation { left, right });
    }
    furthest
}

/// None if an exponent overflows.
fn times_power(term: &Term, base: &Monomial, power: u32) -> Option<Term> {
    let mut product = term.monomial().to_owned();
    for (e, b) in product.exponents_mut().iter_mut().zip(base.exponents()) {
        *e = b.checked_mul(power)?.checked_add(*e).filter(|&e| e <= MAX_EXPONENT)?;
    }
    Some(Term::new(term.coefficient.clone(), &product))
}
