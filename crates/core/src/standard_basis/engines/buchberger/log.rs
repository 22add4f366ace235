//! A record of how each vector came from earlier ones.
//!
//! A division that ends in zero is forgotten, and the others are only written down. So recording costs little beside
//! the standard basis, and the combinations are worked out later for just the vectors that are wanted.
//!
//! Invariant: a vector's `origin` is its number here, and the inputs come first.

use ecart_numbers::{Domain, Number};
use itertools::Itertools;

use super::packing::{Packed, Packing};
use super::vector::Vector;
use crate::Result;
use crate::monomial::MonomialBuf;

/// A multiple of an earlier vector that was added to a dividend.
struct Entry {
    origin: usize,
    coefficient: Number,
    /// The leading monomials of the multiple and of the vector.
    leads: [Packed; 2],
    /// By what the dividend had been multiplied until then.
    scale: Number,
}

pub(super) struct Log {
    /// For each vector the entries of its division, and the last scale. An input has no entry.
    divisions: Vec<(Vec<Entry>, Number)>,
    current: Vec<Entry>,
}

/// A sum of multiples of earlier vectors, whose numbers are the components of the monomials.
pub(in crate::standard_basis) type Recipe = Vec<(Number, MonomialBuf)>;

impl Log {
    pub(super) fn new(inputs: usize) -> Log {
        Log { divisions: (0..inputs).map(|_| (Vec::new(), Number::ONE)).collect(), current: Vec::new() }
    }

    pub(super) fn start(&mut self) {
        self.current.clear();
    }

    pub(super) fn add(&mut self, vector: &Vector, coefficient: Number, lead: &[u64], scale: Number) {
        let leads = [lead, &vector.monomials[..lead.len()]].map(Packed::from_slice);
        self.current.push(Entry { origin: vector.origin, coefficient, leads, scale });
    }

    /// Returns the number of the result.
    pub(super) fn finish(&mut self, scale: Number) -> usize {
        self.divisions.push((std::mem::take(&mut self.current), scale));
        self.divisions.len() - 1
    }

    /// For each vector that these come from its recipe, which is empty for an input.
    pub(super) fn recipes(
        &self,
        domain: &Domain,
        packing: &Packing,
        wanted: &[usize],
    ) -> Result<Vec<Option<Recipe>>> {
        let mut recipes = vec![None; self.divisions.len()];
        let mut waiting = wanted.to_vec();
        while let Some(number) = waiting.pop() {
            if recipes[number].is_none() {
                let (entries, last_scale) = &self.divisions[number];
                let term =
                    |Entry { origin, coefficient, leads: [multiple, own], scale }: &Entry| -> Result<_> {
                        let mut monomial = packing.unpack(multiple).over(&packing.unpack(own));
                        monomial.set_component(*origin);
                        Ok((domain.mul(coefficient, &domain.div(last_scale, scale)?), monomial))
                    };
                recipes[number] = Some(entries.iter().map(term).try_collect()?);
                waiting.extend(entries.iter().map(|entry| entry.origin));
            }
        }
        Ok(recipes)
    }
}
