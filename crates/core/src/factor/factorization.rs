//! Factorization into irreducible or squarefree polynomials.
//!
//! Over a function field k(t) the factors are, by Gauss's lemma, those in k[t, x] in which some x occurs. That
//! needs no derivative, so it holds for inseparable polynomials too.

use std::cmp::Ordering;

use ecart_numbers::flint::Splitting;

use crate::ring::Bridge;
use crate::{Context, Domain, Number, Poly, Result, Ring};

/// A constant times powers of pairwise coprime polynomials of positive degree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization {
    /// Zero for the zero polynomial.
    pub constant: Number,
    /// With their multiplicities, ascending by those and then by degree. Each is primitive, or monic over an
    /// algebraic extension.
    pub factors: Vec<(Poly, u32)>,
}

impl Ring {
    /// The irreducible factors.
    pub fn factorize(&self, cx: &Context, f: &Poly) -> Result<Factorization> {
        self.require_unique_factors("factorization")?;
        self.factorization(f, self.split(cx, f, Splitting::Irreducible)?)
    }

    /// For each multiplicity, the product of the irreducible factors that have it.
    pub fn squarefree_factors(&self, cx: &Context, f: &Poly) -> Result<Factorization> {
        self.require_unique_factors("squarefree factorization")?;
        let mut parts = self.split(cx, f, Splitting::Squarefree)?;
        parts.sort_by_key(|part| part.1);
        let layer =
            |like: &[(Poly, u32)]| Ok((self.product(cx, like.iter().map(|part| &part.0))?, like[0].1));
        self.factorization(f, parts.chunk_by(|a, b| a.1 == b.1).map(layer).collect::<Result<_>>()?)
    }

    /// The primitive product of the distinct irreducible factors; zero for zero.
    pub fn squarefree_part(&self, cx: &Context, f: &Poly) -> Result<Poly> {
        self.require_unique_factors("squarefree factorization")?;
        let parts = self.split(cx, f, Splitting::Squarefree)?;
        if f.is_zero() {
            Ok(Poly::zero())
        } else {
            self.primitive(self.product(cx, parts.iter().map(|part| &part.0))?)
        }
    }

    /// The factors of positive degree, up to constants and in no order.
    pub(super) fn split(&self, cx: &Context, f: &Poly, splitting: Splitting) -> Result<Vec<(Poly, u32)>> {
        let domain = self.domain();
        match f.leading_monomial() {
            None => Ok(Vec::new()),
            Some(m) if f.len() == 1 => {
                Ok(m.support().map(|x| (self.variable(x), m.exponents()[x])).collect())
            }
            _ if domain.is_field() && self.is_plainly_irreducible(f) => Ok(vec![(f.clone(), 1)]),
            _ if self.is_over_number_field() => self.split_over_number_field(cx, f, splitting),
            _ => {
                let bridge = Bridge::new(self);
                let minpoly = bridge.minimal_polynomial();
                let factors =
                    bridge.export(f)?.0.factors(splitting, minpoly.as_ref(), cx.interrupt_flag())?;
                let factors = factors.iter().map(|(factor, e)| Ok((bridge.import(factor)?, *e)));
                itertools::process_results(factors, |factors| {
                    factors.filter(|factor| !factor.0.is_constant()).collect()
                })
            }
        }
    }

    /// Whether `f` is a·x + b with `a` or `b` a single term, and no variable divides it. Then a and b are coprime.
    fn is_plainly_irreducible(&self, f: &Poly) -> bool {
        let exponents = |x: usize| f.monomials().map(move |m| m.exponents()[x]);
        let is_split_off = |x: usize| {
            let with_x = exponents(x).filter(|&e| e > 0).count();
            exponents(x).all(|e| e <= 1) && (with_x == 1 || with_x + 1 == f.len())
        };
        (0..self.variables()).any(is_split_off)
            && !f.monomial_at(0).support().any(|x| exponents(x).all(|e| e > 0))
    }

    fn factorization(&self, f: &Poly, parts: Vec<(Poly, u32)>) -> Result<Factorization> {
        let domain = self.domain();
        let mut constant = f.leading_coefficient().cloned().unwrap_or_default();
        let mut factors = Vec::new();
        for (part, multiplicity) in parts {
            let factor =
                if let Domain::Algebraic(_) = domain { self.monic(&part)? } else { self.primitive(part)? };
            constant = domain.div(&constant, &domain.pow(&factor.coefficients()[0], multiplicity.into())?)?;
            factors.push((factor, multiplicity));
        }
        factors.sort_by(|(f, i), (g, j)| {
            (i, f.degree(), f.len()).cmp(&(j, g.degree(), g.len())).then_with(|| self.compare_terms(f, g))
        });
        Ok(Factorization { constant, factors })
    }

    /// Some total order, so that the list of factors does not depend on how they were found.
    pub(crate) fn compare_terms(&self, f: &Poly, g: &Poly) -> Ordering {
        let monomials = f.monomials().zip(g.monomials()).map(|(m, n)| self.compare(m, n));
        let value = |a: &Number| self.domain().to_rational(a).ok_or_else(|| self.domain().format(a));
        let coefficients =
            f.coefficients().iter().zip(g.coefficients()).map(|(a, b)| value(a).cmp(&value(b)));
        monomials.chain(coefficients).find(|ordering| ordering.is_ne()).unwrap_or(Ordering::Equal)
    }
}
