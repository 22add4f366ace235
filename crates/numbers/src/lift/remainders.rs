//! Chinese remaindering for many numbers at the same word-sized primes.
//!
//! With M the product of the primes, the number is the sum of c·M/p, where c is its residue times the inverse of
//! M/p modulo p. A tree of partial products forms that sum, so that large multiplications are few and balanced.
//!
//! Reference: von zur Gathen and Gerhard, Modern Computer Algebra, section 10.3.

use rug::{Assign, Integer};

use crate::PrimeField;

/// Below this many primes, summing directly beats another level of the tree.
const LEAF_PRIMES: usize = 64;

pub(super) struct ProductTree {
    pub(super) product: Integer,
    parts: Parts,
}

enum Parts {
    /// Primes in twos, which fill a word: the two, and the product of all others.
    Leaf(Vec<([u64; 2], Integer)>),
    Halves {
        first_len: usize,
        halves: Box<[ProductTree; 2]>,
    },
}

impl ProductTree {
    pub(super) fn new(fields: &[PrimeField]) -> ProductTree {
        if fields.len() > LEAF_PRIMES {
            let first_len = fields.len() / 2;
            let halves = Box::new([&fields[..first_len], &fields[first_len..]].map(ProductTree::new));
            let product = Integer::from(&halves[0].product * &halves[1].product);
            return ProductTree { product, parts: Parts::Halves { first_len, halves } };
        }
        let product = fields.iter().fold(Integer::from(1), |product, field| product * field.p());
        let couple = |couple: &[PrimeField]| {
            let primes = [0, 1].map(|i| couple.get(i).map_or(1, |field| u64::from(field.p())));
            (primes, Integer::from(&product / (primes[0] * primes[1])))
        };
        ProductTree { parts: Parts::Leaf(fields.chunks(2).map(couple).collect()), product }
    }

    /// Sets `sum` to that of c·M/p, for one c below each prime.
    pub(super) fn combine(&self, factors: &[u32], sum: &mut Integer) {
        match &self.parts {
            Parts::Leaf(couples) => {
                sum.assign(0);
                for (([p, q], others), c) in couples.iter().zip(factors.chunks(2)) {
                    *sum += others * (u64::from(c[0]) * q + c.get(1).map_or(0, |&c| u64::from(c) * p));
                }
            }
            Parts::Halves { first_len, halves } => {
                let mut second = Integer::new();
                halves[0].combine(&factors[..*first_len], sum);
                halves[1].combine(&factors[*first_len..], &mut second);
                *sum *= &halves[1].product;
                *sum += &second * &halves[0].product;
            }
        }
    }
}
