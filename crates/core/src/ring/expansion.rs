//! Polynomials read as polynomials in some of their variables, with coefficients in the others.

use rustc_hash::FxHashMap;

use super::Ring;
use crate::monomial::MonomialBuf;
use crate::poly::Poly;

impl Ring {
    /// The monomials in these variables that occur, descending, each with its coefficient. The monomials keep
    /// their components, so the coefficients of a vector are polynomials.
    pub fn expand_in(&self, f: &Poly, variables: &[usize]) -> Vec<(MonomialBuf, Poly)> {
        let mut parts: FxHashMap<MonomialBuf, Poly> = FxHashMap::default();
        for (c, m) in f.terms() {
            let mut outer = MonomialBuf::one(self.variables());
            outer.set_component(m.component());
            variables.iter().for_each(|&x| outer.exponents_mut()[x] = m.exponents()[x]);
            let inner = m.over(&outer);
            parts.entry(outer).or_default().push(c.clone(), &inner);
        }
        let mut parts: Vec<(MonomialBuf, Poly)> = parts.into_iter().collect();
        parts.sort_by(|a, b| self.compare(&b.0, &a.0));
        parts
    }

    /// The variables that occur in any of the polynomials, ascending.
    pub fn occurring_variables<'a>(&self, polys: impl IntoIterator<Item = &'a Poly>) -> Vec<usize> {
        let mut occurs = vec![false; self.variables()];
        polys.into_iter().flat_map(Poly::monomials).flat_map(|m| m.support()).for_each(|x| occurs[x] = true);
        (0..self.variables()).filter(|&x| occurs[x]).collect()
    }
}
