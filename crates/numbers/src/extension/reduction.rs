//! A number field modulo a prime.
//!
//! Where the minimal polynomial stays squarefree, Z/p[a] is the product of one finite field for each of its
//! factors. The Chinese remainder theorem leads back from there, by one idempotent for each field.

use std::sync::Arc;

use super::algebraic::{AlgebraicField, coordinates, of_coordinates};
use super::dense;
use crate::flint::NEVER;
use crate::{Domain, Number, NumberError, PrimeField};

/// The residue fields of a number field at one prime.
#[derive(Clone, Debug)]
pub struct Reduction {
    prime: PrimeField,
    name: String,
    minpoly: Vec<Number>,
    factors: Vec<Vec<Number>>,
    idempotents: Vec<Vec<Number>>,
}

impl Reduction {
    /// None unless the domain is algebraic over Q with a minimal polynomial that is squarefree modulo the prime.
    pub fn new(domain: &Domain, prime: PrimeField) -> Option<Reduction> {
        let base = Domain::Prime(prime);
        let minpoly =
            residues(prime, domain.minimal_polynomial().filter(|_| domain.characteristic() == 0)?).ok()?;
        let factors =
            dense::factors(&base, &minpoly).ok()?.into_iter().map(|(factor, e)| (e == 1).then_some(factor));
        let mut factors: Vec<Vec<Number>> = factors.collect::<Option<_>>()?;
        factors.sort_by_key(Vec::len);
        let idempotent = |factor: &Vec<Number>| {
            let others = dense::divide(&base, minpoly.clone(), factor).0;
            let inverse = base.inverse_modulo(others.clone(), factor, &NEVER);
            Some(dense::mul(&base, &others, &inverse.ok()?))
        };
        let idempotents = factors.iter().map(idempotent).collect::<Option<_>>()?;
        Some(Reduction { prime, name: domain.parameters()[0].clone(), minpoly, factors, idempotents })
    }

    pub fn prime(&self) -> PrimeField {
        self.prime
    }

    /// The degrees of the residue fields, ascending.
    pub fn degrees(&self) -> Vec<usize> {
        self.factors.iter().map(|factor| factor.len() - 1).collect()
    }

    pub fn field(&self, index: usize) -> Result<Domain, NumberError> {
        let base = Domain::Prime(self.prime);
        Ok(match &self.factors[index][..] {
            [_, _] => base,
            factor => Domain::Algebraic(Arc::new(AlgebraicField::new(base, self.name.clone(), factor)?)),
        })
    }

    /// The image in one of the residue fields.
    pub fn reduce(&self, a: &Number, index: usize) -> Result<Number, NumberError> {
        let residues = residues(self.prime, coordinates(a))?;
        Ok(of_coordinates(dense::divide(&Domain::Prime(self.prime), residues, &self.factors[index]).1))
    }

    /// The coordinates modulo the prime, lowest first and with all zeros, of the number with these images.
    pub fn combine<'a>(&self, images: impl IntoIterator<Item = &'a Number>) -> Vec<u32> {
        let (base, field) = (Domain::Prime(self.prime), self.prime);
        let mut sum = vec![0; self.minpoly.len() - 1];
        for (image, idempotent) in images.into_iter().zip(&self.idempotents) {
            let mut add = |part: &[Number], factor: u32| {
                sum.iter_mut().zip(part).for_each(|(s, c)| *s = field.add(*s, field.mul(c.residue(), factor)))
            };
            match coordinates(image) {
                [c] => add(idempotent, c.residue()),
                f => add(&dense::divide(&base, dense::mul(&base, f, idempotent), &self.minpoly).1, 1),
            }
        }
        sum
    }
}

fn residues(prime: PrimeField, f: &[Number]) -> Result<Vec<Number>, NumberError> {
    f.iter().map(|c| prime.of_number(c).map(Number::from_residue)).collect()
}
