//! Elimination of variables, and with it preimages under ring maps.
//!
//! An ordering that first compares the degree in the unwanted variables eliminates them. The preimage of J under
//! x ↦ f(y) is what remains of J + (x - f) without y; giving x the degree of f keeps a graded map graded.
//!
//! Reference: Schönemann, Algorithms in Singular, sections 2.3.3 and 2.4.3.

use itertools::Itertools;

use super::reordering::revlex;
use super::solved::basis_without;
use super::toric;
use crate::monomial::{Block, BlockKind, MonomialOrder};
use crate::poly::{Module, Poly};
use crate::{Context, Error, Result, Ring, RingMap, StandardBasis};

impl Ring {
    /// Generators of the part of the module, with the relations, in which these variables do not occur. Without
    /// relations they are a standard basis. Units may involve the other variables only.
    pub fn eliminate(&self, cx: &Context, module: &Module, variables: &[usize]) -> Result<Module> {
        if let Some(basis) = toric::elimination(cx, self, module, variables)? {
            return self.without_vanishing(cx, basis);
        }
        let ambient = self.ambient();
        let basis = ambient.by_degree_order(cx, [&self.with_relations_added(module)], |ring, [module]| {
            let weights = ring.order().degree_weights().iter().enumerate();
            let weights = weights.map(|(x, &w)| if variables.contains(&x) { w } else { 0 }).collect();
            let order = ring.order().preceded_by(Block::weighted(BlockKind::ExtraWeight, weights))?;
            let ordered = ring.with_order(order)?;
            let is_eliminated = (0..ring.variables()).map(|x| variables.contains(&x)).collect_vec();
            basis_without(cx, &ordered, &ordered.reorder_module(module), &is_eliminated)
                .map(StandardBasis::assume)
        })?;
        self.without_vanishing(cx, basis.into_module())
    }

    /// The preimage of a submodule over the target, under the map that sends the variables of this ring to the
    /// images, and any further ones to zero. The target counts as a quotient of a polynomial ring, whatever its
    /// ordering.
    pub fn preimage(
        &self,
        cx: &Context,
        target: &Ring,
        images: &[Poly],
        module: &Module,
    ) -> Result<StandardBasis> {
        if self.domain() != target.domain() {
            return Err(Error::InvalidArgument("both rings must have the same coefficients".into()));
        }
        let eliminated = target.variables();
        let images = images.iter().cloned().pad_using(self.variables(), |_| Poly::zero());
        let images = images.take(self.variables()).collect_vec();
        if let Some(preimage) = toric::preimage(cx, self, target, &images, module)? {
            return Ok(preimage);
        }
        // The weights of the target's ordering help only if they make the map graded.
        let (declared, plain) = (target.order().degree_weights(), &vec![1; eliminated]);
        let mut given = images.iter().chain(module.generators()).chain(target.relations());
        let weights = if given.all(|f| f.is_homogeneous(declared)) { declared } else { plain };
        let degrees = images.iter().map(|f| f.weighted_degree(weights).unwrap_or(1).max(1)).collect_vec();
        let divisor = degrees.iter().fold(crate::Integer::new(), |gcd, &d| gcd.gcd(&d.into()));
        let own_weights = degrees.iter().map(|d| d / divisor.to_i64().unwrap_or(1)).collect();
        let source = self.with_order(MonomialOrder::new(vec![revlex(own_weights)])?)?;
        let first = Block::weighted(BlockKind::ExtraWeight, weights.to_vec());
        let product =
            self.with_new_variables(MonomialOrder::new(vec![first, revlex([weights, &degrees].concat())])?)?;
        let inclusion = RingMap::by_position(target, &product);
        let mut graph = inclusion.apply_to_module(cx, &target.with_relations_added(module))?;
        for (x, image) in images.iter().enumerate() {
            let relation = product.sub(&product.variable(eliminated + x), &inclusion.apply(cx, image)?);
            graph = plus_relation(graph, &relation);
        }
        let preimage = source.contraction(cx, &product, &graph)?;
        match source == *self {
            true => Ok(preimage),
            false => self.standard_basis(cx, &self.reorder_module(&preimage)),
        }
    }

    /// The generators and the relations, for use in the ambient ring.
    pub(crate) fn with_relations_added(&self, module: &Module) -> Module {
        module.sum(&Module::new(module.rank(), self.relations_in_rank(module.rank()).collect()))
    }

    /// A polynomial ring over the same coefficients, with as many nameless variables as the ordering covers.
    pub(crate) fn with_new_variables(&self, order: MonomialOrder) -> Result<Ring> {
        Ring::new(self.domain().clone(), (0..order.variables()).map(|x| format!("@{x}")).collect(), order)
    }

    /// The ambient ring with one more variable in front, which the ordering eliminates.
    pub(super) fn with_eliminable_variable(&self) -> Result<Ring> {
        let blocks =
            [Block::new(BlockKind::DegRevLex, 1)].into_iter().chain(self.order().blocks().iter().cloned());
        self.with_new_variables(MonomialOrder::new(blocks.collect())?)
    }

    /// Eliminates the variables that a larger ring has in front, where it orders the others as this one does.
    pub(super) fn contraction(&self, cx: &Context, larger: &Ring, module: &Module) -> Result<StandardBasis> {
        let extra = larger.variables() - self.variables();
        let basis =
            basis_without(cx, larger, module, &(0..larger.variables()).map(|x| x < extra).collect_vec())?;
        let places = (0..larger.variables()).map(|x| x.checked_sub(extra)).collect_vec();
        let basis = rename(cx, larger, self, &places, &basis)?;
        if self.relations().is_empty() {
            Ok(StandardBasis::assume(basis))
        } else {
            self.standard_basis(cx, &basis)
        }
    }
}

/// Sends each variable to the one at its place in the target.
pub(super) fn rename(
    cx: &Context,
    source: &Ring,
    target: &Ring,
    places: &[Option<usize>],
    module: &Module,
) -> Result<Module> {
    let map = RingMap::of_variables(source, target, places.iter().copied());
    map.apply_to_module(cx, module)
}

/// Adds a polynomial in each component.
pub(super) fn plus_relation(mut module: Module, relation: &Poly) -> Module {
    (0..module.rank()).for_each(|component| module.push(relation.clone().into_component(component)));
    module
}
