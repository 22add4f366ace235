//! A ring as a list of its parts, and back.

use ecart_core::{Block, Ring, RingMap};

use super::RingRef;
use super::ordering::{block_kind, fitted_order};
use crate::Interpreter;
use crate::error::{Result, bail};
use crate::eval::int_entries;
use crate::value::{Ideal, List, Value, list};

impl Interpreter {
    /// The relations become an ideal of the basering.
    pub(crate) fn ring_as_list(&mut self, ring: &Ring, coefficients: Value) -> Result<List> {
        let names: List = ring.names().iter().cloned().collect();
        let blocks: List = ring.order().blocks().iter().map(block_as_list).collect();
        let relations = match ring.relations() {
            [] => Ideal::from_iter([]),
            relations => self.copy_by_position(ring, &self.ring()?, &relations.iter().cloned().collect())?,
        };
        Ok(list![coefficients, names, blocks, relations])
    }

    pub(crate) fn ring_of_list(&mut self, parts: &List) -> Result<RingRef> {
        let [coefficients, names, blocks, relations] = &parts[..] else {
            if parts.len() == 6 {
                bail!("a list of six entries describes a non-commutative ring, which Ecart does not have");
            }
            bail!("a ring is described by a list of four entries, not {}", parts.len());
        };
        let domain = self.domain_of_entry(coefficients)?;
        let names = names.get::<&List>()?;
        let names: Vec<String> =
            names[..names.size()].iter().map(|name| self.symbol_name(name)).collect::<Result<_>>()?;
        let blocks = blocks_of_list(blocks.get()?, names.len())?;
        let order = fitted_order(blocks, names.len())?;
        let result = self.new_ring(domain, names, order)?;
        let relations: &Ideal = relations.get()?;
        if !relations.is_zero() {
            let (source, ring) = (self.ring()?, result.ring());
            let is_basis = source.ambient() == ring && source.relations() == relations.generators();
            let relations = self.copy_by_position(&source, &ring, relations)?.0.into_generators();
            result.redefine(self.quotient_ring(&ring, relations, is_basis)?);
        }
        Ok(result)
    }

    fn copy_by_position(&self, source: &Ring, target: &Ring, ideal: &Ideal) -> Result<Ideal> {
        Ok(Ideal(RingMap::by_position(source, target).apply_to_module(self.context(), ideal)?))
    }
}

fn block_as_list(block: &Block) -> List {
    list![block.kind().name(), if block.weights().is_empty() { vec![0] } else { block.weights().to_vec() }]
}

/// A block without weights has as many variables as its intvec has entries.
fn blocks_of_list(entries: &List, variables: usize) -> Result<Vec<Block>> {
    let (mut blocks, mut left) = (Vec::new(), variables);
    for entry in &entries[..entries.size()] {
        let [name, numbers] = &entry.get::<&List>()?[..] else {
            bail!("a block of an ordering is a list of its name and an intvec");
        };
        let Some(kind) = block_kind(name.get()?)? else { continue };
        let mut numbers = int_entries(std::slice::from_ref(numbers))?;
        if kind != ecart_core::BlockKind::Matrix {
            numbers.truncate(left);
        }
        let block = match kind {
            _ if kind.orders_components() => Block::new(kind, 0),
            _ if kind.has_weights() => Block::weighted(kind, numbers),
            _ => Block::new(kind, numbers.len()),
        };
        left = left.saturating_sub(block.variables());
        blocks.extend(Some(block).filter(|block| kind.orders_components() || !block.weights().is_empty()));
    }
    Ok(blocks)
}
