//! A number field modulo a prime.
//!
//! Where the minimal polynomial stays squarefree, Z/p[a] is the product of one finite field for each of its
//! factors. The Chinese remainder theorem leads back from there, by one idempotent for each field.

use std::sync::Arc;

use super::algebraic::{AlgebraicField, coordinates, of_coordinates};
use super::dense;
use crate::limits::NEVER;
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

    /// A quick test of whether all residue fields are Z/p, which is when a^p = a.
    pub fn splits(domain: &Domain, prime: PrimeField) -> bool {
        let Some(Ok(minpoly)) = domain.minimal_polynomial().map(|minpoly| residues(prime, minpoly)) else {
            return false;
        };
        let degree = minpoly.len() - 1;
        let tail: Vec<u64> = minpoly[..degree].iter().map(|c| prime.neg(c.residue()).into()).collect();
        let (mut power, mut square) = (vec![0u64; degree], vec![0u128; 2 * degree]);
        let reduce = |c: u128| {
            u64::from(prime.reduce((u64::from(prime.reduce((c >> 32) as u64)) << 32) | u64::from(c as u32)))
        };
        power[0] = 1;
        for bit in (0..=prime.p().ilog2()).rev() {
            square.fill(0);
            for (i, &a) in power.iter().enumerate() {
                let shifted = &mut square[i + (prime.p() >> bit & 1) as usize..];
                shifted.iter_mut().zip(&power).for_each(|(sum, &b)| *sum += u128::from(a * b));
            }
            for top in (degree..2 * degree).rev() {
                let c = reduce(square[top]);
                square[top - degree..].iter_mut().zip(&tail).for_each(|(sum, &b)| *sum += u128::from(c * b));
            }
            power.iter_mut().zip(&square).for_each(|(c, &sum)| *c = reduce(sum));
        }
        degree == 1 || power.iter().enumerate().all(|(e, &c)| c == u64::from(e == 1))
    }

    /// The number of residue fields. They ascend by degree.
    pub fn fields(&self) -> usize {
        self.factors.len()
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

    /// [`Reduction::combine`] for one number after the other, given all their images at each root in Z/p.
    pub fn combine_residues(&self, images: &[&[u32]]) -> Vec<u32> {
        let (field, degree) = (self.prime, self.minpoly.len() - 1);
        let mut coordinates = vec![0; degree * images[0].len()];
        for (at_root, idempotent) in images.iter().zip(&self.idempotents) {
            for (sum, &image) in coordinates.chunks_mut(degree).zip(*at_root) {
                sum.iter_mut()
                    .zip(idempotent)
                    .for_each(|(s, c)| *s = field.add(*s, field.mul(c.residue(), image)));
            }
        }
        coordinates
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
