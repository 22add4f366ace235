//! The monomials of a resolution by number.
//!
//! The hash of a monomial is linear in its exponents, so a product or a quotient is looked up without being formed.

use rustc_hash::FxHashMap;

use crate::Result;
use crate::monomial::{Monomial, MonomialBuf};

pub(super) type Id = u32;

pub(super) const ONE: Id = 0;

/// The work of looking up a monomial, and of numbering a new one.
const LOOKUP_WORK: usize = 15;
const NEW_WORK: usize = 100;

#[derive(Clone, Debug)]
pub(super) struct Monomials {
    /// What each variable adds to a hash.
    multipliers: Vec<u64>,
    /// Those of all monomials, one after the other.
    words: Vec<u32>,
    summaries: Vec<Summary>,
    /// By hash, or where that is taken, by the next free one.
    ids: FxHashMap<u64, Id>,
    /// Done and not yet announced.
    pub(super) work: usize,
}

#[derive(Clone, Copy, Debug)]
struct Summary {
    hash: u64,
    /// A bit for each variable that occurs, modulo 64.
    support: u64,
    /// The last monomial that this one was multiplied by, and that product.
    latest: (Id, Id),
}

impl Monomials {
    pub(super) fn new(variables: usize) -> Monomials {
        let mut rng = fastrand::Rng::with_seed(0);
        let multipliers = (0..variables).map(|_| rng.u64(..)).collect();
        let mut monomials =
            Monomials { multipliers, words: vec![], summaries: vec![], ids: FxHashMap::default(), work: 0 };
        monomials.id(&MonomialBuf::one(variables));
        monomials
    }

    /// The monomial must lie in the first component.
    pub(super) fn id(&mut self, monomial: &Monomial) -> Id {
        let parts = monomial.exponents().iter().zip(&self.multipliers);
        let hash = parts.fold(0u64, |sum, (&e, m)| sum.wrapping_add(m.wrapping_mul(e.into())));
        self.find(hash, |known| known == monomial.words())
            .unwrap_or_else(|key| self.insert(key, hash, monomial))
    }

    pub(super) fn get(&self, id: Id) -> &Monomial {
        let stride = self.multipliers.len() + 1;
        Monomial::of_words(&self.words[id as usize * stride..][..stride])
    }

    #[inline]
    pub(super) fn support(&self, id: Id) -> u64 {
        self.summaries[id as usize].support
    }

    /// Quickest while the multiplier stays the same.
    #[inline]
    pub(super) fn product(&mut self, multiplier: Id, id: Id) -> Result<Id> {
        match self.summaries[id as usize].latest {
            (last, product) if last == multiplier => Ok(product),
            _ => self.new_product(multiplier, id),
        }
    }

    fn new_product(&mut self, multiplier: Id, id: Id) -> Result<Id> {
        let hash = self.summaries[multiplier as usize].hash.wrapping_add(self.summaries[id as usize].hash);
        let (a, b) = (self.get(multiplier), self.get(id));
        let product = match self.find(hash, |known| is_sum(known, a.words(), b.words())) {
            Ok(product) => product,
            Err(key) => self.insert(key, hash, &a.times(b)?),
        };
        self.work += LOOKUP_WORK;
        self.summaries[id as usize].latest = (multiplier, product);
        Ok(product)
    }

    /// None unless the division is exact.
    pub(super) fn quotient(&mut self, id: Id, divisor: Id) -> Option<Id> {
        if self.support(divisor) & !self.support(id) != 0 {
            return None;
        }
        self.work += LOOKUP_WORK;
        let (a, b) = Some((self.get(id), self.get(divisor))).filter(|(a, b)| b.divides(a))?;
        let hash = self.summaries[id as usize].hash.wrapping_sub(self.summaries[divisor as usize].hash);
        Some(match self.find(hash, |known| is_sum(a.words(), known, b.words())) {
            Ok(quotient) => quotient,
            Err(key) => self.insert(key, hash, &a.over(b)),
        })
    }

    /// The monomial with this hash whose words pass the test, or else the key for a new one.
    #[inline]
    fn find(&self, mut key: u64, is_it: impl Fn(&[u32]) -> bool) -> std::result::Result<Id, u64> {
        while let Some(&id) = self.ids.get(&key) {
            if is_it(self.get(id).words()) {
                return Ok(id);
            }
            key = key.wrapping_add(1);
        }
        Err(key)
    }

    fn insert(&mut self, key: u64, hash: u64, monomial: &Monomial) -> Id {
        let id = self.summaries.len() as Id;
        let support = monomial.support().fold(0, |bits, variable| bits | 1 << (variable % 64));
        self.summaries.push(Summary { hash, support, latest: (ONE, id) });
        self.words.extend_from_slice(monomial.words());
        self.ids.insert(key, id);
        self.work += NEW_WORK;
        id
    }
}

/// Without an early exit, so that it is vectorised.
#[inline]
fn is_sum(sum: &[u32], a: &[u32], b: &[u32]) -> bool {
    itertools::izip!(sum, a, b).fold(0, |differences, (sum, a, b)| differences | (sum ^ (a + b))) == 0
}
