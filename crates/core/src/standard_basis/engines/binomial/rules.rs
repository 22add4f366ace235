//! Binomials as rules `lead → factor · tail`, and reduction by them.
//!
//! Common factors cancel if they are units, and in a lattice ideal all do. If such a factor has positive degree in a
//! grading of the ideal, the binomial is a multiple of one of lower degree. By induction the finished basis reduces
//! that one to zero, so the binomial can be dropped at once.
//!
//! Reference: Hemmecke and Malkin, Computing generating sets of lattice ideals and Markov bases of lattices,
//! J. Symbolic Computation 44 (2009).
//!
//! Invariant: each tail is smaller than its lead, or else the factor is zero.

use super::coefficients::{Coefficient, Coefficients};
use super::equation::{Equation, Term};
use super::index::Index;
use crate::monomial::{Monomial, MonomialOrder};
use crate::{Context, Error, Result};

/// A set of variables: for each, all bits or none. The empty set has no entries, and so costs nothing.
type Masks = Vec<u32>;

fn masks(members: impl Iterator<Item = bool>) -> Masks {
    let masks: Masks = members.map(|is_member| if is_member { u32::MAX } else { 0 }).collect();
    if masks.contains(&u32::MAX) { masks } else { Masks::new() }
}

pub(super) struct Rules<'a> {
    pub(super) cx: &'a Context,
    pub(super) coefficients: Coefficients<'a>,
    pub(super) order: &'a MonomialOrder,
    /// The lead and then the tail of each rule.
    words: Vec<u32>,
    factors: Vec<Coefficient>,
    /// By component, the rules whose leads are minimal.
    indexes: Vec<Index>,
    /// The variables that are no zero divisors, and those of them that have a positive degree.
    regular: Masks,
    graded: Masks,
}

impl<'a> Rules<'a> {
    pub(super) fn new(
        cx: &'a Context,
        coefficients: Coefficients<'a>,
        order: &'a MonomialOrder,
        rank: usize,
    ) -> Rules<'a> {
        let indexes = (0..rank).map(|_| Index::default()).collect();
        Rules {
            cx,
            coefficients,
            order,
            words: Vec::new(),
            factors: Vec::new(),
            indexes,
            regular: Masks::new(),
            graded: Masks::new(),
        }
    }

    /// For generators of a lattice ideal that is homogeneous for these weights, of which none is negative.
    pub(super) fn saturated(self, grading: &[i64]) -> Rules<'a> {
        let (regular, graded) = (masks(grading.iter().map(|_| true)), masks(grading.iter().map(|&w| w > 0)));
        Rules { regular, graded, ..self }
    }

    /// For generators of an ideal modulo which these variables are units.
    pub(super) fn with_units(self, is_unit: Vec<bool>) -> Rules<'a> {
        Rules { regular: masks(is_unit.into_iter()), ..self }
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
        let triples = self.graded.iter().zip(a.exponents()).zip(b.exponents());
        triples.fold(0, |bits, ((mask, &a), &b)| bits | mask & a.min(b)) != 0
    }

    fn is_multiple_of_lower(&self, Equation { left, right }: &Equation) -> bool {
        self.share_graded_variable(left.monomial(), right.monomial())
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

    /// Applies a rule whose lead divides the term, as often as it fits. On overflow the term stays as it is.
    #[inline]
    pub(super) fn apply(&self, rule: usize, term: &mut Term) -> Result<()> {
        let factor = &self.factors[rule];
        if factor.is_zero() {
            term.coefficient.set_to_zero();
            return Ok(());
        }
        match term.substitute(self.lead(rule), self.tail(rule)) {
            0 => Err(Error::ExponentOverflow),
            times => self.coefficients.multiply(&mut term.coefficient, factor, times.into()),
        }
    }

    /// Applies one rule, and says whether there is one. Where a rule would overflow, another may still make room.
    #[inline]
    fn rewrite(&self, term: &mut Term) -> Result<bool> {
        self.cx.poll()?;
        if term.is_zero() {
            return Ok(false);
        }
        let mut first = 0;
        while let Some(rule) =
            self.indexes[term.monomial().component()].find(term.monomial(), first, |_| true)
        {
            match self.apply(rule, term) {
                Err(Error::ExponentOverflow) => first = rule + 1,
                result => return result.map(|()| true),
            }
        }
        if first == 0 { Ok(false) } else { Err(Error::ExponentOverflow) }
    }

    /// Reduces both sides, and says whether anything is left. Always the greater side is rewritten, so that the two
    /// are seen to meet without a search that fails, which is the costly kind.
    pub(super) fn reduce(&self, equation: &mut Equation) -> Result<bool> {
        loop {
            if self.is_multiple_of_lower(equation) {
                return Ok(false);
            }
            equation.cancel(&self.regular);
            equation.orient(self.order);
            if equation.left.is_zero() {
                return Ok(false);
            } else if !self.rewrite(&mut equation.left)? {
                while self.rewrite(&mut equation.right)? {}
                if !self.is_multiple_of_lower(equation) && !equation.cancel(&self.regular) {
                    return Ok(true);
                }
            }
        }
    }

    pub(super) fn equation(&self, rule: usize) -> Equation {
        let left = Term::new(self.coefficients.one(), self.lead(rule));
        Equation { left, right: Term::new(self.factors[rule].clone(), self.tail(rule)) }
    }

    /// The rule with its tail in normal form.
    pub(super) fn reduced(&self, rule: usize) -> Result<Equation> {
        let mut equation = self.equation(rule);
        while self.rewrite(&mut equation.right)? {}
        Ok(equation)
    }
}
