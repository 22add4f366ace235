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

use super::budget::{Attempt, Budget};
use super::division::{Divisor, Divisors};
use super::mora::without_unit;
use super::pairs::{Pair, Pairs};
use crate::monomial::highest_corner;
use crate::poly::{Module, Poly};
use crate::{Context, Ring};

/// A minimal standard basis in the ambient ring, with the tails reduced as far as that is sure to end.
pub(super) fn complete(budget: &mut Budget, ring: &Ring, module: &Module) -> Attempt<Vec<Poly>> {
    let basis = Divisors::new(ring, []);
    let mut state = Completion { ring, rank: module.rank(), basis, pairs: Pairs::new(ring, module.rank()) };
    let mut inputs = by_degree(ring, module).into_iter().peekable();
    loop {
        let next_sugar = state.pairs.next_sugar();
        if let Some((sugar, f)) = inputs.next_if(|input| next_sugar.is_none_or(|sugar| input.0 <= sugar)) {
            state.insert(budget, ring.primitive(f.clone())?, sugar)?;
        } else if let Some(pair) = next_sugar.and_then(|_| state.pairs.pop()) {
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
        if order.is_local() { self.raise_corner() } else { Ok(()) }
    }

    fn raise_corner(&mut self) -> Attempt<()> {
        let corner = highest_corner(
            &Context::default(),
            self.ring.order(),
            &self.basis.leading_monomials(),
            self.rank,
        )?;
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
