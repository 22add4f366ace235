//! Janet bases, read off a reduced Groebner basis.
//!
//! The leading ideal is cut into slices by the exponent of the first variable. Each slice, up to the last that
//! brings a new generator, is completed in the same way in the other variables.
//!
//! Reference: Gerdt and Blinkov, Involutive bases of polynomial ideals (1998).

use itertools::Itertools;

use super::basis::StandardBasis;
use crate::monomial::MonomialBuf;
use crate::poly::{Module, Poly};
use crate::{Context, Error, Result, Ring};

impl Ring {
    /// The minimal Janet basis of an ideal, ascending.
    pub fn janet_basis(&self, cx: &Context, ideal: &Module) -> Result<StandardBasis> {
        if !self.order().is_global() || !self.domain().is_field() {
            return Err(Error::InvalidArgument("a Janet basis needs a field and a global ordering".into()));
        }
        let basis = self.standard_basis(cx, ideal)?;
        let leads = basis.nonzero_generators().map(|g| g.monomial_at(0).to_owned()).collect();
        let element = |m: &MonomialBuf| {
            let lead = Poly::monomial(m);
            self.primitive(self.sub(&lead, &self.normal_form(cx, &lead, &basis)?))
        };
        let mut elements: Vec<Poly> = completion(cx, leads, 0)?.iter().map(element).try_collect()?;
        self.sort_basis(&mut elements);
        Ok(StandardBasis::assume(Module::ideal(elements)))
    }
}

/// For distinct monomials that agree in the variables before this one.
fn completion(cx: &Context, monomials: Vec<MonomialBuf>, variable: usize) -> Result<Vec<MonomialBuf>> {
    cx.poll()?;
    let is_minimal = |m: &&MonomialBuf| !monomials.iter().any(|n| n != *m && n.divides(m));
    let minimal = monomials.iter().filter(is_minimal).unique().cloned().collect_vec();
    if minimal.len() <= 1 {
        return Ok(minimal);
    }
    let exponent = |m: &MonomialBuf| m.exponents()[variable];
    let (lowest, highest) = minimal.iter().map(exponent).minmax().into_option().unwrap_or_default();
    let slices = (lowest..=highest).map(|level| {
        let mut slice = minimal.iter().filter(|m| exponent(m) <= level).cloned().collect_vec();
        slice.iter_mut().for_each(|m| m.exponents_mut()[variable] = level);
        completion(cx, slice, variable + 1)
    });
    slices.flatten_ok().collect()
}
