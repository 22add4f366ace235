//! A vector in the middle of its division: the remainder so far, and the sum that is left.
//!
//! Over Q and function fields a step multiplies the dividend rather than make fractions. The remainder gets those
//! factors only at the end, and the content is removed whenever they have grown as large as the coefficients were.
//!
//! Invariant: every term of the remainder is greater than all of the sum.

use ecart_numbers::{Domain, Number};

use super::accumulator::Accumulator;
use super::cost;
use super::packing::Packing;
use super::vector::Vector;
use crate::Result;

/// Contents of fewer words are not worth their gcds.
const LEAST_CONTENT: usize = 4;
/// The work of taking a term from the sum, beside that for each word of its monomial.
const POP_COST: usize = 40;

/// The leading term of the sum, taken out of it.
pub(super) struct Term {
    pub(super) coefficient: Number,
    /// The number of its monomial.
    pub(super) id: u32,
}

pub(super) struct Dividend<'a> {
    domain: &'a Domain,
    packing: &'a Packing,
    pub(super) sum: Accumulator<'a>,
    remainder: Vector,
    /// Factors that the first so many terms of the remainder still lack.
    factors: Vec<(usize, Number)>,
    /// The bits by which factors may still grow the coefficients before the content is removed.
    slack: i64,
    /// By what the vector has been multiplied. None unless that is asked for.
    pub(super) scale: Option<Number>,
    /// Done and not yet announced.
    pub(super) work: usize,
}

impl<'a> Dividend<'a> {
    pub(super) fn new(domain: &'a Domain, packing: &'a Packing) -> Dividend<'a> {
        let (sum, remainder) = (Accumulator::new(domain, packing), Vector::default());
        Dividend { domain, packing, sum, remainder, factors: Vec::new(), slack: 0, scale: None, work: 0 }
    }

    /// For coefficients of about so many words.
    pub(super) fn start(&mut self, remainder: Vector, words: usize) {
        self.remainder = remainder;
        self.slack = allowed_growth(words);
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<Term> {
        loop {
            let (coefficient, id) = self.sum.pop()?;
            self.work += POP_COST + 2 * self.packing.stride();
            if !coefficient.is_zero() {
                return Some(Term { coefficient, id });
            }
        }
    }

    /// Returns a term to the sum.
    pub(super) fn put_back(&mut self, term: Term) {
        self.sum.add(&[term.id], &Number::ONE, &[term.coefficient]);
    }

    /// Makes a term part of the remainder.
    pub(super) fn keep(&mut self, term: Term) {
        self.remainder.push(term.coefficient, self.sum.monomial(term.id));
    }

    /// Appends all terms of the sum to a vector, and leaves zero.
    pub(super) fn drain_onto(&mut self, mut vector: Vector) -> Vector {
        while let Some(term) = self.pop() {
            vector.push(term.coefficient, self.sum.monomial(term.id));
        }
        vector
    }

    /// The whole vector. Leaves zero.
    pub(super) fn take(&mut self) -> Vector {
        self.apply_factors();
        let remainder = std::mem::take(&mut self.remainder);
        self.drain_onto(remainder)
    }

    /// For coefficients of about so many words.
    pub(super) fn multiply(&mut self, unit: Number, words: usize) {
        let (domain, terms) = (self.domain, self.sum.len() + 1);
        self.work += cost::of_multiple(domain, terms, terms * words, cost::words(domain, &unit));
        self.sum.scale(&unit);
        self.slack -= domain.size(&unit) as i64;
        self.scale.iter_mut().for_each(|scale| *scale = domain.mul(scale, &unit));
        if !self.remainder.is_zero() {
            self.factors.push((self.remainder.len(), unit));
        }
    }

    fn apply_factors(&mut self) {
        let (domain, mut product) = (self.domain, Number::ONE);
        while let Some((end, factor)) = self.factors.pop() {
            product = domain.mul(&product, &factor);
            let part = &mut self.remainder.coefficients[self.factors.last().map_or(0, |last| last.0)..end];
            let (weight, words) = (cost::weight(domain, part), cost::words(domain, &product));
            self.work += cost::of_multiple(domain, part.len() + 1, weight + 1, words);
            part.iter_mut().for_each(|c| *c = domain.mul(c, &product));
        }
    }

    /// If the factors have grown enough. For coefficients of about so many words.
    #[inline]
    pub(super) fn remove_content(&mut self, words: usize) -> Result<()> {
        let Some(term) = (self.slack < 0).then(|| self.pop()).flatten() else { return Ok(()) };
        let terms = self.remainder.len() + self.sum.len() + 1;
        self.work += cost::of_gcds(self.domain, terms, terms * words);
        self.apply_factors();
        self.remainder.coefficients.push(term.coefficient);
        let content = self.sum.remove_content(&mut self.remainder.coefficients)?;
        let coefficient = self.remainder.coefficients.pop().unwrap_or_default();
        self.slack = allowed_growth(cost::words(self.domain, &coefficient));
        self.put_back(Term { coefficient, id: term.id });
        self.divide_scale(&content)
    }

    pub(super) fn divide_scale(&mut self, content: &Number) -> Result<()> {
        self.scale = self.scale.as_ref().map(|scale| self.domain.div(scale, content)).transpose()?;
        Ok(())
    }
}

/// In bits.
fn allowed_growth(words: usize) -> i64 {
    64 * words.max(LEAST_CONTENT) as i64
}
