//! Polynomials and vectors with packed monomials.

use ecart_numbers::{Domain, Number};

use super::packing::Packing;
use crate::Result;
use crate::poly::Poly;

/// Invariant: as for [`Poly`]. Over Q the coefficients are integers.
#[derive(Clone, Default)]
pub(super) struct Vector {
    pub(super) coefficients: Vec<Number>,
    pub(super) monomials: Vec<u64>,
    /// Its number in the log, if one is kept.
    pub(super) origin: usize,
}

impl Vector {
    pub(super) fn pack(packing: &Packing, f: &Poly) -> Result<Vector> {
        let mut vector = Vector::default();
        vector.monomials.reserve(f.len() * packing.stride());
        for (c, m) in f.terms() {
            vector.push(c.clone(), &packing.pack(m)?);
        }
        Ok(vector)
    }

    pub(super) fn primitive(domain: &Domain, packing: &Packing, f: &Poly) -> Result<Vector> {
        let mut vector = Vector::pack(packing, f)?;
        vector.make_primitive(domain)?;
        Ok(vector)
    }

    pub(super) fn unpack(&self, packing: &Packing) -> Poly {
        let mut words = Vec::new();
        self.monomials(packing).for_each(|m| words.extend_from_slice(packing.unpack(m).words()));
        Poly::of_parts(self.coefficients.clone(), words)
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub(super) fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    #[inline]
    pub(super) fn lead(&self, packing: &Packing) -> &[u64] {
        &self.monomials[..packing.stride()]
    }

    pub(super) fn monomials(&self, packing: &Packing) -> std::slice::ChunksExact<'_, u64> {
        self.monomials.chunks_exact(packing.stride())
    }

    /// The greatest degree of a term.
    pub(super) fn degree(&self, packing: &Packing) -> i64 {
        self.monomials(packing).map(|m| packing.degree(m)).max().unwrap_or(i64::MIN)
    }

    #[inline]
    pub(super) fn push(&mut self, coefficient: Number, monomial: &[u64]) {
        self.coefficients.push(coefficient);
        self.monomials.extend_from_slice(monomial);
    }

    pub(super) fn truncate(&mut self, packing: &Packing, terms: usize) {
        self.coefficients.truncate(terms);
        self.monomials.truncate(terms * packing.stride());
    }

    /// Divides by the content, and returns that.
    pub(super) fn make_primitive(&mut self, domain: &Domain) -> Result<Number> {
        remove_content(domain, &mut self.coefficients)
    }
}

pub(super) fn remove_content(domain: &Domain, coefficients: &mut [Number]) -> Result<Number> {
    let content = domain.content(coefficients);
    match domain {
        _ if content.is_one() => {}
        Domain::Prime(_) | Domain::Residues(_) | Domain::Algebraic(_) => {
            let inverse = domain.inv(&content)?;
            coefficients.iter_mut().for_each(|c| *c = domain.mul(c, &inverse));
        }
        _ => {
            coefficients.iter_mut().try_for_each(|c| domain.div(c, &content).map(|quotient| *c = quotient))?
        }
    }
    Ok(content)
}
