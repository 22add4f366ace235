//! The parameters of a function field as further variables.
//!
//! K(t)[x] is a localization of K[x,t], so its primes are those of K[x,t] in which t is independent. That ring has no
//! fractions, and its field is perfect. Over any other field nothing changes.

use super::factors::FactorTable;
use super::search::Goal;
use super::space::{Space, degree_order};
use crate::poly::{Module, Poly};
use crate::{Context, Domain, Result, Ring, RingMap, StandardBasis};

pub(super) struct Flattening {
    /// The original ring and the flat one, each with its factors.
    rings: [(Ring, FactorTable); 2],
    at_origin: bool,
    parameters: usize,
}

impl Flattening {
    pub(super) fn new(space: Space) -> Result<Flattening> {
        let (ring, original) = (space.ring, (space.ring.clone(), space.factored.clone()));
        let flat = match ring.domain() {
            domain @ Domain::Functions(_) => {
                let names = [ring.names(), domain.parameters()].concat();
                let order = degree_order(names.len())?;
                (Ring::new(domain.base().clone(), names, order)?, FactorTable::default())
            }
            _ => original.clone(),
        };
        let parameters = flat.0.variables() - ring.variables();
        Ok(Flattening { rings: [original, flat], at_origin: space.at_origin, parameters })
    }

    pub(super) fn original<'a>(&'a self, cx: &'a Context) -> Space<'a> {
        let (ring, factored) = &self.rings[0];
        Space { cx, ring, at_origin: self.at_origin, parameters: 0, factored }
    }

    pub(super) fn flat<'a>(&'a self, cx: &'a Context) -> Space<'a> {
        let (ring, factored) = &self.rings[1];
        Space { cx, ring, at_origin: self.at_origin, parameters: self.parameters, factored }
    }

    /// Generators of an ideal whose extension is this one.
    pub(super) fn flatten(&self, cx: &Context, ideal: &Module) -> Result<Module> {
        if self.parameters == 0 {
            return Ok(ideal.clone());
        }
        let [(original, _), (flat, _)] = &self.rings;
        RingMap::by_name(original, flat)
            .apply_to_module(cx, &ideal.try_map(|f| original.primitive(f.clone()))?)
    }

    /// A flat polynomial in the original ring.
    pub(super) fn restore(&self, cx: &Context, f: &Poly) -> Result<Poly> {
        let [(original, _), (flat, _)] = &self.rings;
        RingMap::by_name(flat, original).apply(cx, f)
    }

    /// What the search gives in the original ring, by the search in the flat one.
    pub(super) fn search(&self, cx: &Context, ideal: &Module, goal: Goal) -> Result<Vec<StandardBasis>> {
        let found = self.flat(cx).search(&self.flatten(cx, ideal)?, goal)?;
        let extended = found.iter().map(|basis| self.extend(cx, basis)).collect::<Result<_>>()?;
        self.original(cx).conclude(extended, goal)
    }

    /// The extension of an ideal to the original ring.
    pub(super) fn extend(&self, cx: &Context, basis: &StandardBasis) -> Result<StandardBasis> {
        match self.parameters {
            0 => Ok(basis.clone()),
            _ => self.original(cx).basis(&basis.try_map(|f| self.restore(cx, f))?),
        }
    }
}
