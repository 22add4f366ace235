//! One degree of a Hilbert numerator, split by further gradings.
//!
//! Adding a generator m to an ideal I subtracts t^m times the numerator of I : m. Only the generators of that quotient
//! that keep within the degree matter, so the recursion is shallow. Most are variables, each of which is just a factor
//! 1 - t^x.
//!
//! Reference: Bayer and Stillman, Computation of Hilbert functions, J. Symbolic Computation 14 (1992).

use rustc_hash::FxHashMap;

use super::{Monomial, MonomialBuf, minimal_monomials};

/// The work of a quotient of two monomials, beside that for each variable, and of a term.
const QUOTIENT_WORK: usize = 4;
const TERM_WORK: usize = 8;

/// Sums of the terms of one degree in the numerators of monomial ideals.
pub(crate) struct Slice<'a> {
    weights: &'a [i64],
    /// The weights of a grading that tells the multidegrees apart.
    fine_weights: &'a [i64],
    /// By the degree in that grading.
    pub(crate) coefficients: FxHashMap<i64, i64>,
    /// The work that may still be done.
    pub(crate) allowance: usize,
}

/// A signed monomial in t, by what it lacks of the wanted degree and by its fine degree.
#[derive(Clone, Copy)]
struct Factor {
    slack: i64,
    fine: i64,
    sign: i64,
}

impl Factor {
    fn times_minus(self, (degree, fine): (i64, i64)) -> Factor {
        Factor { slack: self.slack - degree, fine: self.fine.wrapping_add(fine), sign: -self.sign }
    }
}

impl<'a> Slice<'a> {
    pub(crate) fn new(weights: &'a [i64], fine_weights: &'a [i64], allowance: usize) -> Slice<'a> {
        Slice { weights, fine_weights, coefficients: FxHashMap::default(), allowance }
    }

    /// Adds or subtracts the terms for the ideal with these minimal generators. None if the allowance runs out.
    pub(crate) fn add(&mut self, generators: &[MonomialBuf], degree: i64, sign: i64) -> Option<()> {
        let generators = minimal_monomials(generators.iter().cloned());
        self.add_ideal(generators, Factor { slack: degree, fine: 0, sign }, &mut Vec::new())
    }

    /// `variables` has the degrees of further generators that are variables, and occur in no other.
    fn add_ideal(
        &mut self,
        mut generators: Vec<MonomialBuf>,
        factor: Factor,
        variables: &mut Vec<(i64, i64)>,
    ) -> Option<()> {
        let given = variables.len();
        variables.extend(generators.extract_if(.., |m| m.degree() == 1).map(|x| self.degrees(&x)));
        self.add_products(factor, variables)?;
        for (k, m) in generators.iter().enumerate() {
            let factor = factor.times_minus(self.degrees(m));
            if factor.slack >= 0 {
                let quotient = self.quotient(&generators[..k], m, factor.slack)?;
                self.add_ideal(quotient, factor, variables)?;
            }
        }
        variables.truncate(given);
        Some(())
    }

    /// For the ideal of these variables.
    fn add_products(&mut self, factor: Factor, variables: &[(i64, i64)]) -> Option<()> {
        self.allowance = self.allowance.checked_sub(TERM_WORK + variables.len())?;
        if factor.slack == 0 {
            *self.coefficients.entry(factor.fine).or_default() += factor.sign;
            return Some(());
        }
        let mut fitting = variables.iter().enumerate().filter(|(_, x)| x.0 <= factor.slack);
        fitting.try_for_each(|(k, &x)| self.add_products(factor.times_minus(x), &variables[..k]))
    }

    /// The minimal generators of the quotient by m, up to a degree.
    fn quotient(&mut self, generators: &[MonomialBuf], m: &Monomial, most: i64) -> Option<Vec<MonomialBuf>> {
        if most == 0 {
            return Some(Vec::new());
        }
        self.allowance =
            self.allowance.checked_sub(generators.len() * (QUOTIENT_WORK + self.weights.len()))?;
        let excess = |g: &Monomial| {
            let exponents = g.exponents().iter().zip(m.exponents()).map(|(a, b)| a.saturating_sub(*b));
            exponents.zip(self.weights).fold(0i64, |sum, (e, w)| sum.wrapping_add(w.wrapping_mul(e.into())))
        };
        Some(minimal_monomials(generators.iter().filter(|g| excess(g) <= most).map(|g| g.lcm(m).over(m))))
    }

    fn degrees(&self, m: &Monomial) -> (i64, i64) {
        (m.weighted_degree(self.weights), m.weighted_degree(self.fine_weights))
    }
}
