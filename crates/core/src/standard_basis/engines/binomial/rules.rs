//! Binomials as rules `lead → factor · tail`, and reduction by them.
//!
//! In a lattice ideal common factors cancel. If such a factor has positive degree in a grading of the ideal, the
//! binomial is a multiple of one of lower degree. By induction the finished basis reduces that one to zero, so the
//! binomial can be dropped at once.
//!
//! Reference: Hemmecke and Malkin, Computing generating sets of lattice ideals and Markov bases of lattices,
//! J. Symbolic Computation 44 (2009).
//!
//! Invariant: each tail is smaller than its lead, or else the factor is zero.

use super::coefficients::{Coefficient, Coefficients};
use super::equation::{Equation, Term};
use super::index::Index;
use crate::monomial::{Monomial, MonomialOrder};
use crate::{Context, Result};

pub(super) struct Rules<'a> {
    pub(super) cx: &'a Context,
    pub(super) coefficients: Coefficients<'a>,
    pub(super) order: &'a MonomialOrder,
    /// The lead and then the tail of each rule.
    words: Vec<u32>,
    factors: Vec<Coefficient>,
    /// By component, the rules whose leads are minimal.
    indexes: Vec<Index>,
    /// For a lattice ideal, which variables have a positive degree: all bits set for those, and none for the others.
    graded: Option<Vec<u32>>,
}

impl<'a> Rules<'a> {
    pub(super) fn new(
        cx: &'a Context,
        coefficients: Coefficients<'a>,
        order: &'a MonomialOrder,
        rank: usize,
    ) -> Rules<'a> {
        let indexes = (0..rank).map(|_| Index::default()).collect();
        Rules { cx, coefficients, order, words: Vec::new(), factors: Vec::new(), indexes, graded: None }
    }

    /// For generators of a lattice ideal that is homogeneous for these weights, of which none is negative.
    pub(super) fn saturated(self, grading: &[i64]) -> Rules<'a> {
        Rules { graded: Some(grading.iter().map(|&w| if w > 0 { u32::MAX } else { 0 }).collect()), ..self }
    }

    pub(super) fn len(&self) -> usize {
        self.factors.len()
    }

    #[inline]
    pub(super) fn lead(&self, rule: usize) -> &Monomial {
        self.monomial(2 * rule)
    }

    #[inline]
    fn tail(&self, rule: usize) -> &Monomial {
        self.monomial(2 * rule + 1)
    }

    #[inline]
    fn monomial(&self, position: usize) -> &Monomial {
        let stride = self.order.variables() + 1;
        Monomial::of_words(&self.words[position * stride..][..stride])
    }

    /// The rules whose leads no other one divides.
    pub(super) fn minimal(&self) -> Vec<usize> {
        self.indexes.iter().flat_map(Index::rules).collect()
    }

    /// Makes a rule of a reduced equation. Returns the older rules with which it forms a pair that must be treated.
    pub(super) fn insert(&mut self, equation: &Equation) -> Result<Vec<usize>> {
        let (Equation { left, right }, new) = (equation, self.len());
        let mut factor = right.coefficient.clone();
        self.coefficients.multiply(&mut factor, &left.coefficient, -1)?;
        self.factors.push(factor);
        self.words.extend_from_slice(left.monomial().words());
        self.words.extend_from_slice(right.monomial().words());
        let is_ideal = self.indexes.len() == 1;
        let mut partners = self.indexes[left.monomial().component()].insert(new, left.monomial(), is_ideal);
        partners.retain(|&old| !self.is_trivial_pair(old, new));
        Ok(partners)
    }

    fn is_trivial_pair(&self, i: usize, j: usize) -> bool {
        self.factors[i].is_zero() && self.factors[j].is_zero()
            || self.share_graded_variable(self.tail(i), self.tail(j))
    }

    #[inline]
    fn share_graded_variable(&self, a: &Monomial, b: &Monomial) -> bool {
        let Some(graded) = &self.graded else { return false };
        let triples = graded.iter().zip(a.exponents()).zip(b.exponents());
        triples.fold(0, |bits, ((mask, &a), &b)| bits | mask & a.min(b)) != 0
    }

    /// Buchberger's chain criterion, for rules i < j: whether a later rule divides the lcm of their leads, and has
    /// a smaller one with each.
    pub(super) fn has_chain(&self, [i, j]: [usize; 2], lcm: &Monomial) -> bool {
        let is_smaller = |old: usize, new: usize| {
            let triples =
                self.lead(old).exponents().iter().zip(self.lead(new).exponents()).zip(lcm.exponents());
            triples.fold(false, |any, ((a, b), e)| any | (a < e) & (b < e))
        };
        self.indexes[lcm.component()].find(lcm, j + 1, |k| is_smaller(i, k) && is_smaller(j, k)).is_some()
    }

    /// Applies a rule whose lead divides the term, as often as it fits.
    #[inline]
    pub(super) fn apply(&self, rule: usize, term: &mut Term) -> Result<()> {
        let factor = &self.factors[rule];
        if factor.is_zero() {
            term.coefficient.set_to_zero();
            return Ok(());
        }
        let times = term.substitute(self.lead(rule), self.tail(rule))?;
        self.coefficients.multiply(&mut term.coefficient, factor, times.into())
    }

    /// Applies one rule, and says whether there is one.
    #[inline]
    fn rewrite(&self, term: &mut Term) -> Result<bool> {
        self.cx.poll()?;
        if term.is_zero() {
            return Ok(false);
        }
        let rule = self.indexes[term.monomial().component()].find(term.monomial(), 0, |_| true);
        rule.map_or(Ok(false), |rule| self.apply(rule, term).map(|()| true))
    }

    /// Reduces both sides, and says whether anything is left. Always the greater side is rewritten, so that the two
    /// are seen to meet without a search that fails, which is the costly kind.
    pub(super) fn reduce(&self, equation: &mut Equation) -> Result<bool> {
        loop {
            if self.share_graded_variable(equation.left.monomial(), equation.right.monomial()) {
                return Ok(false);
            } else if self.graded.is_some() {
                equation.cancel();
            }
            equation.orient(self.order);
            if equation.left.is_zero() {
                return Ok(false);
            } else if !self.rewrite(&mut equation.left)? {
                while self.rewrite(&mut equation.right)? {}
                if self.graded.is_none() || equation.left.monomial().is_coprime_to(equation.right.monomial())
                {
                    return Ok(true);
                }
            }
        }
    }

    /// The rule with its tail in normal form.
    pub(super) fn reduced(&self, rule: usize) -> Result<Equation> {
        let mut right = Term::new(self.factors[rule].clone(), self.tail(rule));
        while self.rewrite(&mut right)? {}
        Ok(Equation { left: Term::new(self.coefficients.one(), self.lead(rule)), right })
    }
}
