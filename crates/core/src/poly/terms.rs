//! The one polynomial type.
//!
//! Invariant: no coefficient is zero, and the monomials descend strictly in the ordering of the ring.
//!
//! Making a polynomial is a checkpoint, so every loop that computes with them can be stopped.

use std::ops::Range;

use ecart_numbers::Number;
use ecart_numbers::limits::checkpoint;
use ecart_numbers::limits::memory::expect_room;

use crate::monomial::Monomial;

/// A polynomial or a vector of polynomials, as a flat list of terms with the leading one first.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct Poly {
    coefficients: Vec<Number>,
    /// The monomials, one after the other.
    words: Vec<u32>,
}

impl Clone for Poly {
    fn clone(&self) -> Poly {
        expect_room(size_of_val(self.coefficients()) + size_of_val(self.words()), 1);
        Poly { coefficients: self.coefficients.clone(), words: self.words.clone() }
    }
}

impl Poly {
    pub const fn zero() -> Poly {
        Poly { coefficients: Vec::new(), words: Vec::new() }
    }

    pub fn term(coefficient: Number, monomial: &Monomial) -> Poly {
        checkpoint();
        let mut term = Poly::zero();
        term.push(coefficient, monomial);
        term
    }

    pub fn monomial(monomial: &Monomial) -> Poly {
        Poly::term(Number::ONE, monomial)
    }

    pub(crate) fn with_capacity(terms: usize, variables: usize) -> Poly {
        expect_room(terms, size_of::<Number>() + 4 * (variables + 1));
        Poly { coefficients: Vec::with_capacity(terms), words: Vec::with_capacity(terms * (variables + 1)) }
    }

    /// The number of terms.
    #[inline]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.is_empty()
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.monomials().all(Monomial::is_constant)
    }

    /// Words in a monomial.
    #[inline]
    fn stride(&self) -> usize {
        self.words.len().checked_div(self.len()).unwrap_or(1)
    }

    #[inline]
    pub fn coefficients(&self) -> &[Number] {
        &self.coefficients
    }

    #[inline]
    pub fn monomials(&self) -> impl DoubleEndedIterator<Item = &Monomial> + ExactSizeIterator + Clone {
        self.words.chunks_exact(self.stride()).map(Monomial::of_words)
    }

    #[inline]
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&Number, &Monomial)> + ExactSizeIterator + Clone {
        self.coefficients.iter().zip(self.monomials())
    }

    #[inline]
    pub fn monomial_at(&self, index: usize) -> &Monomial {
        let stride = self.stride();
        Monomial::of_words(&self.words[index * stride..][..stride])
    }

    #[inline]
    pub fn leading_term(&self) -> Option<(&Number, &Monomial)> {
        self.coefficients.first().map(|coefficient| (coefficient, self.monomial_at(0)))
    }

    #[inline]
    pub fn leading_monomial(&self) -> Option<&Monomial> {
        self.leading_term().map(|term| term.1)
    }

    pub fn leading_coefficient(&self) -> Option<&Number> {
        self.coefficients.first()
    }

    /// The largest total degree of a term; none for zero.
    pub fn degree(&self) -> Option<i64> {
        self.monomials().map(Monomial::degree).max()
    }

    pub fn weighted_degree(&self, weights: &[i64]) -> Option<i64> {
        self.monomials().map(|m| m.weighted_degree(weights)).max()
    }

    /// The least rank of a free module that holds this vector; 0 for zero.
    pub fn rank(&self) -> usize {
        self.monomials().map(|m| m.component() + 1).max().unwrap_or(0)
    }

    /// The terms at these positions.
    pub fn slice(&self, positions: Range<usize>) -> Poly {
        let mut part = Poly::zero();
        part.extend_from(self, positions);
        part
    }

    /// The terms whose monomials pass the test.
    pub fn filter(&self, mut keep: impl FnMut(&Monomial) -> bool) -> Poly {
        checkpoint();
        let mut kept = Poly::zero();
        self.terms().filter(|term| keep(term.1)).for_each(|(c, m)| kept.push(c.clone(), m));
        kept
    }

    /// The polynomial in one component of a vector.
    pub fn entry(&self, component: usize) -> Poly {
        self.filter(|m| m.component() == component).into_component(0)
    }

    /// The polynomials in the first `rank` components of a vector.
    pub fn entries(&self, rank: usize) -> Vec<Poly> {
        expect_room(rank, size_of::<Poly>());
        let mut entries = vec![Poly::zero(); rank];
        for (c, m) in self.terms().filter(|term| term.1.component() < rank) {
            entries[m.component()].push(c.clone(), &m.in_component(0));
        }
        entries
    }

    /// Moves terms that all lie in one component to another.
    pub fn into_component(mut self, component: usize) -> Poly {
        let stride = self.stride();
        self.words.iter_mut().skip(stride - 1).step_by(stride).for_each(|word| *word = component as u32);
        self
    }

    /// Changes each coefficient, dropping those that become zero.
    pub fn map_coefficients<E>(&self, f: impl FnMut(&Number) -> Result<Number, E>) -> Result<Poly, E> {
        let coefficients = self.coefficients.iter().map(f).collect::<Result<Vec<Number>, E>>()?;
        Ok(Poly::of_parts(coefficients, self.words.clone()))
    }

    /// From monomials that already descend. Terms with coefficient zero are dropped.
    pub(crate) fn of_parts(coefficients: Vec<Number>, words: Vec<u32>) -> Poly {
        checkpoint();
        let all = Poly { coefficients, words };
        if all.coefficients.iter().any(Number::is_zero) { all.filter(|_| true) } else { all }
    }

    pub(crate) fn words(&self) -> &[u32] {
        &self.words
    }

    /// Appends a term below all present ones, unless its coefficient is zero.
    #[inline]
    pub(crate) fn push(&mut self, coefficient: Number, monomial: &Monomial) {
        if !coefficient.is_zero() {
            self.coefficients.push(coefficient);
            self.words.extend_from_slice(monomial.words());
        }
    }

    /// Appends terms of another polynomial that lie below all present ones.
    pub(crate) fn extend_from(&mut self, other: &Poly, positions: Range<usize>) {
        checkpoint();
        let stride = other.stride();
        self.words.extend_from_slice(&other.words[positions.start * stride..positions.end * stride]);
        self.coefficients.extend_from_slice(&other.coefficients[positions]);
    }

    /// Replaces the terms at these positions by one, or by none if the coefficient is zero.
    pub(crate) fn splice(&mut self, positions: Range<usize>, coefficient: Number, monomial: &Monomial) {
        let stride = monomial.words().len();
        let words = if coefficient.is_zero() { &[] } else { monomial.words() };
        self.words.splice(positions.start * stride..positions.end * stride, words.iter().copied());
        self.coefficients.splice(positions, Some(coefficient).filter(|c| !c.is_zero()));
    }
}
