//! Buchberger's completion: add the normal forms of S-polynomials until all of them vanish.
//!
//! With Mora's normal form it works under every ordering. Under a local one, once the leading monomials leave
//! only finitely many others outside, all that lies below the highest corner is in the module and is dropped.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, sections 1.7 and 2.5.
//!
//! Invariant: the basis and the waiting generators generate the module, and each treated pair has a standard
//! representation by the basis.

use std::borrow::Cow;

use ecart_numbers::Number;
use itertools::Itertools;

use super::division::{Divisor, Divisors};
use super::mora::without_unit;
use super::pairs::{Pair, Pairs};
use crate::monomial::{MonomialBuf, colength, highest_corner};
use crate::poly::{Module, Poly};
use crate::standard_basis::budget::{Attempt, Budget};
use crate::{Progress, Ring};

/// Where to stop short of a full standard basis.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cutoff {
    /// Pairs of greater sugar are left untreated.
    pub degree: Option<i64>,
    /// Monomials below it count as zero.
    pub corner: Option<MonomialBuf>,
    /// No pair is treated once the leading monomials leave fewer than this many outside.
    pub colength: Option<i64>,
}

/// A minimal standard basis in the ambient ring, with the tails reduced as far as that is sure to end.
pub(in crate::standard_basis) fn complete(
    budget: &mut Budget,
    ring: &Ring,
    module: &Module,
    cutoff: &Cutoff,
) -> Attempt<Vec<Poly>> {
    let mut basis = Divisors::new(ring, []);
    basis.corner = cutoff.corner.clone();
    let mut state = Completion { ring, rank: module.rank(), basis, pairs: Pairs::new(ring, module.rank()) };
    let mut inputs = by_degree(ring, module).into_iter().peekable();
    let mut reported = None;
    loop {
        let is_small = cutoff.colength.map_or(Ok(false), |bound| state.has_colength_below(budget, bound))?;
        let is_wanted = |&sugar: &i64| !is_small && cutoff.degree.is_none_or(|bound| sugar <= bound);
        let next_sugar = state.pairs.next_sugar().filter(is_wanted);
        if let Some((sugar, f)) = inputs.next_if(|input| next_sugar.is_none_or(|sugar| input.0 <= sugar)) {
            state.insert(budget, ring.primitive(f.clone())?, sugar)?;
        } else if let Some(pair) = next_sugar.and_then(|_| state.pairs.pop()) {
            if reported.replace(pair.sugar) != Some(pair.sugar) {
                let (pairs, elements) = (state.pairs.len() + 1, state.basis.list.len());
                budget.cx.report(Progress::Pairs { degree: pair.sugar, pairs, elements });
            }
            state.insert(budget, state.s_polynomial(&pair)?, pair.sugar)?;
        } else {
            return tidy(budget, state.basis);
        }
    }
}

fn by_degree<'a>(ring: &Ring, module: &'a Module) -> Vec<(i64, &'a Poly)> {
    let weights = ring.order().degree_weights();
    let with_degree = module.generators().iter().filter_map(|f| Some((f.weighted_degree(weights)?, f)));
    with_degree.sorted_by(|a, b| a.0.cmp(&b.0).then_with(|| ring.compare_leading(a.1, b.1))).collect()
}

struct Completion<'a> {
    ring: &'a Ring,
    rank: usize,
    basis: Divisors<'a>,
    pairs: Pairs<'a>,
}

impl Completion<'_> {
    fn s_polynomial(&self, pair: &Pair) -> crate::Result<Poly> {
        if self.basis.is_below_corner(&pair.lcm) {
            return Ok(Poly::zero());
        }
        let [f, g] = pair.elements.map(|i| &self.basis.list[i]);
        let (u, multiple) = g.cancel(self.ring, &f.poly.coefficients()[0], &pair.lcm)?;
        Ok(self.ring.add(&self.ring.mul_term(&f.poly, &u, &pair.lcm.over(f.leading()))?, &multiple))
    }

    fn insert(&mut self, budget: &mut Budget, f: Poly, sugar: i64) -> Attempt<()> {
        let order = self.ring.order();
        let remainder = match order.is_global() {
            true => self.basis.divide(budget, f, 0)?,
            false => self.basis.weak_normal_form(budget, f)?,
        };
        let h = self.ring.primitive(without_unit(remainder.poly))?;
        let Some(degree) = h.weighted_degree(order.degree_weights()) else { return Ok(()) };
        budget.spend(1 + self.basis.list.len() + self.pairs.len() / 4)?;
        self.pairs.add_element(h.monomial_at(0), if order.is_global() { sugar.max(degree) } else { degree });
        self.basis.list.push(Divisor::new(self.ring, Cow::Owned(h)));
        if order.is_local() { self.raise_corner(budget) } else { Ok(()) }
    }

    fn has_colength_below(&self, budget: &Budget, bound: i64) -> crate::Result<bool> {
        let outside = colength(budget.cx, &self.basis.leading_monomials(), self.ring.variables(), self.rank)?;
        Ok(outside.is_some_and(|count| count < bound))
    }

    fn raise_corner(&mut self, budget: &Budget) -> Attempt<()> {
        let corner =
            highest_corner(budget.cx, self.ring.order(), &self.basis.leading_monomials(), self.rank)?;
        if corner.as_ref().is_none_or(|new| self.basis.is_below_corner(new)) || corner == self.basis.corner {
            return Ok(());
        }
        self.basis.corner = corner;
        for i in 0..self.basis.list.len() {
            let g = &self.basis.list[i];
            let cut = match self.basis.cut(g.poly.as_ref().clone()) {
                zero if zero.is_zero() => Poly::term(Number::ONE, g.leading()),
                cut => without_unit(cut),
            };
            self.basis.list[i] = Divisor::new(self.ring, Cow::Owned(cut));
        }
        Ok(())
    }
}

/// Keeps the elements with minimal leading monomials and reduces their tails.
fn tidy(budget: &mut Budget, mut basis: Divisors) -> Attempt<Vec<Poly>> {
    let ring = basis.ring;
    let is_minimal = |g: &Divisor| basis.dividing(g.leading()).count() == 1;
    let mut minimal = basis.list.iter().map(is_minimal).collect::<Vec<bool>>().into_iter();
    basis.list.retain(|_| minimal.next() == Some(true));
    if ring.order().is_global() {
        basis.list.sort_by(|f, g| ring.compare(f.leading(), g.leading()));
        for i in 0..basis.list.len() {
            let reduced = basis.divide(budget, basis.list[i].poly.as_ref().clone(), 1)?;
            basis.list[i] = Divisor::new(ring, Cow::Owned(ring.primitive(reduced.poly)?));
        }
    }
    Ok(basis.list.into_iter().map(|g| ring.primitive(g.poly.into_owned())).try_collect()?)
}

/// Generators of the same module modulo the relations, of which no leading monomial divides another.
pub(in crate::standard_basis) fn interreduce(
    budget: &mut Budget,
    ring: &Ring,
    module: &Module,
) -> Attempt<Vec<Poly>> {
    let mut basis = Divisors::new(ring, ring.relations_in_rank(module.rank()).map(Cow::Owned));
    let relations = basis.list.len();
    let mut waiting: Vec<Poly> =
        by_degree(ring, module).into_iter().rev().map(|input| input.1.clone()).collect();
    while let Some(f) = waiting.pop() {
        let h = ring.primitive(without_unit(basis.normal_form(budget, f)?.poly))?;
        let Some(leading) = h.leading_monomial() else { continue };
        let displaced = basis.list.extract_if(relations.., |g| leading.divides(g.leading()));
        waiting.extend(displaced.map(|g| g.poly.into_owned()));
        basis.list.push(Divisor::new(ring, Cow::Owned(h)));
    }
    let reduce_tail =
        |g: &Divisor| Ok(ring.primitive(basis.divide(budget, g.poly.as_ref().clone(), 1)?.poly)?);
    basis.list[relations..].iter().map(reduce_tail).collect()
}
