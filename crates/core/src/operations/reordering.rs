//! A detour through a degree ordering, for questions whose answer is the same under all global orderings.

use crate::monomial::{Block, BlockKind, MonomialOrder};
use crate::poly::Module;
use crate::{Context, Result, Ring, StandardBasis};

impl Ring {
    /// Under a global ordering, the same ring under one that compares a degree first, which makes standard bases
    /// cheapest. Any other ordering defines the ring, and stays.
    pub(crate) fn degree_ordered(&self, cx: &Context) -> Result<Ring> {
        let order = self.order();
        if !order.is_global() || self.has_degree_order() && !order.compares_components_first() {
            return Ok(self.clone());
        }
        let (components, mut blocks): (Vec<Block>, Vec<Block>) =
            order.blocks().iter().cloned().partition(|block| block.kind().orders_components());
        if !self.has_degree_order() {
            blocks = vec![revlex(order.degree_weights().to_vec())];
        }
        blocks.extend(components);
        self.reordered_quotient(cx, MonomialOrder::new(blocks)?)
    }

    /// The quotient of the polynomial ring by the same relations, under a global degree ordering. A homogeneous
    /// question has the same answer there.
    pub(crate) fn graded_global(&self, cx: &Context) -> Result<Ring> {
        match self.order().is_global() {
            true => self.degree_ordered(cx),
            false => self.reordered_quotient(
                cx,
                MonomialOrder::new(vec![revlex(self.order().degree_weights().to_vec())])?,
            ),
        }
    }

    pub(crate) fn reordered_quotient(&self, cx: &Context, order: MonomialOrder) -> Result<Ring> {
        let ambient = self.with_order(order)?;
        if self.relations().is_empty() {
            return Ok(ambient);
        }
        let relations = ambient.reorder_module(&Module::ideal(self.relations().to_vec()));
        Ok(ambient.with_relations(ambient.standard_basis(cx, &relations)?.into_module().into_generators()))
    }

    /// [`Ring::reorder`] for each generator.
    pub fn reorder_module(&self, module: &Module) -> Module {
        module.map(|f| self.reorder(f))
    }

    /// Runs an operation in the degree-ordered ring, and brings its result back.
    pub(super) fn by_degree_order<const N: usize>(
        &self,
        cx: &Context,
        modules: [&Module; N],
        operation: impl FnOnce(&Ring, [&Module; N]) -> Result<StandardBasis>,
    ) -> Result<StandardBasis> {
        let ring = self.degree_ordered(cx)?;
        if ring.order() == self.order() {
            return operation(self, modules);
        }
        let basis = operation(&ring, modules.map(|module| ring.reorder_module(module)).each_ref())?;
        match basis.rank() == 1 && self.has_degree_order() {
            true => Ok(basis),
            false => self.standard_basis(cx, &self.reorder_module(&basis)),
        }
    }

    fn has_degree_order(&self) -> bool {
        self.order().leading_weights().iter().all(|&w| w > 0)
    }
}

/// `wp`, or `dp` if that is the same.
pub(crate) fn revlex(weights: Vec<i64>) -> Block {
    let is_plain = weights.iter().all(|&w| w == 1);
    Block::weighted(if is_plain { BlockKind::DegRevLex } else { BlockKind::WeightedRevLex }, weights)
}
