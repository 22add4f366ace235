//! What a ring consists of, and its simplest elements.

use std::cmp::Ordering;
use std::sync::Arc;

use ecart_numbers::{Domain, Number};

use crate::monomial::{Monomial, MonomialBuf, MonomialOrder};
use crate::poly::{Module, Poly};
use crate::{Error, Result};

/// A polynomial ring, localized at the polynomials with leading monomial 1, modulo some relations.
/// Cloning takes constant time.
///
/// Arithmetic works on representatives and ignores the relations; standard bases and all that is built on
/// them respect them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ring(Arc<Parts>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Parts {
    domain: Domain,
    names: Arc<[String]>,
    order: MonomialOrder,
    relations: Vec<Poly>,
}

impl Ring {
    pub fn new(domain: Domain, names: Vec<String>, order: MonomialOrder) -> Result<Ring> {
        check_size(&order, names.len())?;
        Ok(Ring(Arc::new(Parts { domain, names: names.into(), order, relations: Vec::new() })))
    }

    /// The quotient of the ambient ring by relations that form a standard basis there.
    pub fn with_relations(&self, mut relations: Vec<Poly>) -> Ring {
        relations.retain(|relation| !relation.is_zero());
        self.derive(self.domain().clone(), self.order().clone(), relations)
    }

    /// This ring without its relations.
    pub fn ambient(&self) -> Ring {
        if self.relations().is_empty() { self.clone() } else { self.with_relations(Vec::new()) }
    }

    /// The ambient ring under another ordering. [`Ring::reorder`] brings polynomials over.
    pub fn with_order(&self, order: MonomialOrder) -> Result<Ring> {
        check_size(&order, self.variables())?;
        Ok(self.derive(self.domain().clone(), order, Vec::new()))
    }

    /// The ambient ring over other coefficients.
    pub fn with_domain(&self, domain: Domain) -> Ring {
        self.derive(domain, self.order().clone(), Vec::new())
    }

    fn derive(&self, domain: Domain, order: MonomialOrder, relations: Vec<Poly>) -> Ring {
        Ring(Arc::new(Parts { domain, names: self.0.names.clone(), order, relations }))
    }

    #[inline]
    pub fn domain(&self) -> &Domain {
        &self.0.domain
    }

    /// The names of the variables.
    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    /// The number of variables.
    #[inline]
    pub fn variables(&self) -> usize {
        self.0.names.len()
    }

    #[inline]
    pub fn order(&self) -> &MonomialOrder {
        &self.0.order
    }

    /// A standard basis of the ideal that is factored out.
    pub fn relations(&self) -> &[Poly] {
        &self.0.relations
    }

    /// Each relation in each component of a free module.
    pub fn relations_in_rank(&self, rank: usize) -> impl Iterator<Item = Poly> + '_ {
        (0..rank)
            .flat_map(|i| self.relations().iter().map(move |relation| relation.clone().into_component(i)))
    }

    #[inline]
    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        self.0.order.compare(a, b)
    }

    /// Compares by leading monomials, with zero below all else.
    pub fn compare_leading(&self, f: &Poly, g: &Poly) -> Ordering {
        match (f.leading_monomial(), g.leading_monomial()) {
            (Some(a), Some(b)) => self.compare(a, b),
            (a, b) => a.is_some().cmp(&b.is_some()),
        }
    }

    pub fn constant(&self, value: Number) -> Poly {
        Poly::term(self.domain().reduced(value), &MonomialBuf::one(self.variables()))
    }

    pub fn integer(&self, n: i64) -> Poly {
        self.constant(self.domain().of_i64(n))
    }

    pub fn one(&self) -> Poly {
        self.constant(Number::ONE)
    }

    /// Counting from zero.
    pub fn variable(&self, index: usize) -> Poly {
        Poly::monomial(&MonomialBuf::power(self.variables(), index, 1))
    }

    /// Counting from zero.
    pub fn unit_vector(&self, component: usize) -> Poly {
        self.one().into_component(component)
    }

    pub fn free_module(&self, rank: usize) -> Module {
        Module::new(rank, (0..rank).map(|component| self.unit_vector(component)).collect())
    }
}

fn check_size(order: &MonomialOrder, variables: usize) -> Result<()> {
    match order.variables() {
        ordered if ordered == variables => Ok(()),
        ordered => Err(Error::InvalidOrdering(format!(
            "it covers {ordered} variables, but the ring has {variables}"
        ))),
    }
}
