//! Lifts a list of rational vectors, one after the other, as primes come in.
//!
//! The entries of a vector share most of their denominator. Once that is known, an entry is an integer and needs
//! no reconstruction, and the next vector's denominator is often a small multiple of it. A vector is tried on the
//! entry that last failed before any other, so a failure is cheap.
//!
//! Invariant: a lifted vector has the given residues at all primes so far. It is the true one unless a number
//! happened to look far smaller than the modulus, which the caller rules out at a fresh prime.

use rug::Integer;

use super::fraction::{SPARE_BITS, reconstruct};
use super::remainders::ProductTree;
use crate::PrimeField;

/// Rational vectors that start with a one, known by their residues.
#[derive(Default)]
pub struct Lift {
    fields: Vec<PrimeField>,
    /// For each prime, the product of the others modulo it.
    cofactors: Vec<u32>,
    /// By vector and prime. Emptied once the vector is lifted.
    residues: Vec<Vec<Vec<u32>>>,
    lifted: Vec<Vec<Integer>>,
    /// The entry of the next vector that last failed.
    witness: Option<usize>,
    /// The product tree and the inverses of the cofactors, until another prime comes.
    basis: Option<(ProductTree, Vec<u32>)>,
}

impl Lift {
    /// How many primes have come.
    pub fn primes(&self) -> usize {
        self.fields.len()
    }

    /// Takes the residues at a new prime. The vectors must have the same lengths at all primes.
    pub fn add(&mut self, field: PrimeField, vectors: Vec<Vec<u32>>) {
        let own = self.fields.iter().fold(1, |product, other| field.mul(product, other.p()));
        self.cofactors.iter_mut().zip(&self.fields).for_each(|(c, other)| *c = other.mul(*c, field.p()));
        self.cofactors.push(own);
        self.fields.push(field);
        self.basis = None;
        self.residues.resize(vectors.len(), Vec::new());
        self.residues.iter_mut().zip(vectors).skip(self.lifted.len()).for_each(|(all, new)| all.push(new));
    }

    pub fn is_complete(&self) -> bool {
        self.lifted.len() == self.residues.len()
    }

    /// Lifts one more vector. False if there is none, or it needs more primes.
    pub fn lift_next(&mut self) -> bool {
        let Some(residues) = self.residues.get(self.lifted.len()) else { return false };
        let (tree, inverses) = self.basis.get_or_insert_with(|| {
            let inverses = self.fields.iter().zip(&self.cofactors).map(|(field, &c)| field.inv(c)).collect();
            (ProductTree::new(&self.fields), inverses)
        });
        let vector = Vector { fields: &self.fields, tree, inverses, residues };
        let guess = self.lifted.last().map(|last| last[0].clone()).filter(|denominator| *denominator != 1);
        for denominator in guess.into_iter().chain([Integer::from(1)]) {
            match vector.lift(denominator, self.witness.unwrap_or(residues[0].len() - 1)) {
                Ok(entries) => {
                    self.residues[self.lifted.len()] = Vec::new();
                    self.lifted.push(primitive(entries));
                    self.witness = None;
                    return true;
                }
                Err(entry) => self.witness = Some(entry),
            }
        }
        false
    }

    /// Each lifted vector times its least common denominator.
    pub fn into_vectors(self) -> Vec<Vec<Integer>> {
        self.lifted
    }
}

struct Vector<'a> {
    fields: &'a [PrimeField],
    tree: &'a ProductTree,
    inverses: &'a [u32],
    residues: &'a [Vec<u32>],
}

impl Vector<'_> {
    /// The vector times a multiple of the denominator given, or the entry that failed.
    fn lift(&self, denominator: Integer, witness: usize) -> Result<Vec<Integer>, usize> {
        let modulus = &self.tree.product;
        let small = modulus.significant_bits().saturating_sub(SPARE_BITS);
        let mut entries = vec![Integer::new(); self.residues[0].len()];
        let mut scales = self.scaled(self.inverses, &denominator);
        let (mut factors, mut sum) = (Vec::new(), Integer::new());
        entries[0] = denominator;
        for i in [witness].into_iter().chain(1..entries.len()).filter(|&i| i > 0) {
            factors.clear();
            factors.extend(
                self.fields.iter().zip(self.residues).zip(&scales).map(|((f, r), &s)| f.mul(r[i], s)),
            );
            self.tree.combine(&factors, &mut sum);
            sum %= modulus;
            if sum.significant_bits() > small {
                sum -= modulus;
            }
            entries[i] = if sum.significant_bits() <= small {
                sum.clone()
            } else {
                let (numerator, factor) = reconstruct(&Integer::from(&sum + modulus), modulus).ok_or(i)?;
                entries.iter_mut().filter(|entry| **entry != 0).for_each(|entry| *entry *= &factor);
                scales = self.scaled(&scales, &factor);
                numerator
            };
        }
        Ok(entries)
    }

    fn scaled(&self, scales: &[u32], factor: &Integer) -> Vec<u32> {
        self.fields
            .iter()
            .zip(scales)
            .map(|(field, &scale)| field.mul(scale, field.of_integer(factor)))
            .collect()
    }
}

fn primitive(mut entries: Vec<Integer>) -> Vec<Integer> {
    let mut content = entries[0].clone();
    for entry in entries.iter().rev() {
        if content == 1 {
            return entries;
        } else if !entry.is_divisible(&content) {
            content.gcd_mut(entry);
        }
    }
    entries.iter_mut().for_each(|entry| entry.div_exact_mut(&content));
    entries
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;

    #[test]
    fn fractions_of_any_balance_come_back() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let mut random =
            |words: usize| (0..rng.usize(..words)).fold(Integer::from(1), |n, _| (n << 64) + rng.u64(..));
        let mut vector = |words| {
            let entries = (0..5).map(|i| Rational::from((random(words) * (1 - i % 2 * 2), random(3))));
            [Rational::from(1)].into_iter().chain(entries).collect::<Vec<_>>()
        };
        let vectors = [1, 2, 90, 4, 30].map(&mut vector);
        let mut lift = Lift::default();
        for field in (1 << 28..).filter_map(|p| PrimeField::new(p).ok()) {
            lift.add(
                field,
                vectors.iter().map(|v| v.iter().map(|q| field.of_rational(q).unwrap()).collect()).collect(),
            );
            while lift.lift_next() {}
            if lift.is_complete() {
                break;
            }
        }
        for (found, expected) in lift.into_vectors().iter().zip(&vectors) {
            assert_eq!(found.iter().map(|n| Rational::from((n, &found[0]))).collect::<Vec<_>>(), *expected);
            assert_eq!(found.iter().fold(Integer::new(), |gcd, n| gcd.gcd(n)), 1);
        }
    }
}
