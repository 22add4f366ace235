//! The monomials of a resolution by number. They are few, though the terms are many.

use rustc_hash::FxHashMap;

use crate::Result;
use crate::monomial::{Monomial, MonomialBuf};

pub(super) type Id = u32;

pub(super) const ONE: Id = 0;

#[derive(Clone, Debug)]
pub(super) struct Monomials {
    list: Vec<MonomialBuf>,
    /// A bit for each variable that occurs, modulo 64.
    supports: Vec<u64>,
    ids: FxHashMap<MonomialBuf, Id>,
    products: FxHashMap<(Id, Id), Id>,
    /// For each monomial, the last one that it was multiplied by and that product.
    latest: Vec<(Id, Id)>,
    quotients: FxHashMap<(Id, Id), Option<Id>>,
}

impl Monomials {
    pub(super) fn new(variables: usize) -> Monomials {
        let (ids, products, quotients) = Default::default();
        let mut monomials =
            Monomials { list: vec![], supports: vec![], ids, products, latest: vec![], quotients };
        monomials.id(MonomialBuf::one(variables));
        monomials
    }

    /// The monomial must lie in the first component.
    pub(super) fn id(&mut self, monomial: MonomialBuf) -> Id {
        *self.ids.entry(monomial).or_insert_with_key(|monomial| {
            let id = self.list.len() as Id;
            self.supports.push(monomial.support().fold(0, |bits, variable| bits | 1 << (variable % 64)));
            self.latest.push((ONE, id));
            self.list.push(monomial.clone());
            id
        })
    }

    pub(super) fn get(&self, id: Id) -> &Monomial {
        &self.list[id as usize]
    }

    #[inline]
    pub(super) fn support(&self, id: Id) -> u64 {
        self.supports[id as usize]
    }

    /// Quickest while the multiplier stays the same.
    #[inline]
    pub(super) fn product(&mut self, multiplier: Id, id: Id) -> Result<Id> {
        match self.latest[id as usize] {
            (last, product) if last == multiplier => Ok(product),
            _ => self.new_product(multiplier, id),
        }
    }

    fn new_product(&mut self, multiplier: Id, id: Id) -> Result<Id> {
        let product = match self.products.get(&(multiplier, id)) {
            Some(&product) => product,
            None => {
                let product = self.id(self.get(multiplier).times(self.get(id))?);
                self.products.insert((multiplier, id), product);
                product
            }
        };
        self.latest[id as usize] = (multiplier, product);
        Ok(product)
    }

    /// None unless the division is exact.
    pub(super) fn quotient(&mut self, id: Id, divisor: Id) -> Option<Id> {
        if self.support(divisor) & !self.support(id) != 0 {
            return None;
        }
        if let Some(&known) = self.quotients.get(&(id, divisor)) {
            return known;
        }
        let is_exact = self.get(divisor).divides(self.get(id));
        let quotient = is_exact.then(|| self.id(self.get(id).over(self.get(divisor))));
        self.quotients.insert((id, divisor), quotient);
        quotient
    }
}
