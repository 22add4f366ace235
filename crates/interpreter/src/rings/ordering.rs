//! Orderings as users write them.

use ecart_core::{Block, BlockKind, MonomialOrder};
use ecart_syntax::{Expr, ExprKind};

use crate::Interpreter;
use crate::error::{Error, Result, bail};
use crate::eval::int_entries;

impl Interpreter {
    /// The ordering for `dp` or `(c, wp(2,3), ls)`, given as the expressions between the parentheses.
    pub(super) fn declared_order(&mut self, parts: &[Expr], variables: usize) -> Result<MonomialOrder> {
        let mut blocks = Vec::new();
        for part in parts {
            let block = self.declared_block(part, variables);
            blocks.extend(block.map_err(|error| self.locate(error, part.span))?);
        }
        fitted_order(simplified(blocks), variables)
    }

    fn declared_block(&mut self, part: &Expr, variables: usize) -> Result<Option<Block>> {
        let (head, arguments) = match &part.kind {
            ExprKind::Apply(head, arguments) => (&**head, &arguments[..]),
            _ => (part, &[][..]),
        };
        let name = match &head.kind {
            ExprKind::String(name) => name.as_str(),
            _ => self.declared_name(head)?.as_str(),
        };
        let numbers = int_entries(&self.evaluate_all(arguments)?)?;
        let Some(kind) = block_kind(name)? else { return Ok(None) };
        Ok(Some(match numbers[..] {
            [] if kind.has_weights() => bail!("the ordering `{name}` needs weights, as in `{name}(1,2)`"),
            _ if kind.has_weights() => Block::weighted(kind, numbers),
            _ if kind.orders_components() => Block::new(kind, 0),
            [] => Block::new(kind, 1),
            [0] => return Ok(None),
            [size] if (1..=variables as i64).contains(&size) => Block::new(kind, size as usize),
            [size] => bail!("a block cannot have {size} variables in a ring with {variables}"),
            _ => bail!("the ordering `{name}` takes a number of variables, not weights"),
        }))
    }
}

/// The same ordering as Singular shows it: without weights that are all one, and with `lp` blocks joined.
fn simplified(blocks: Vec<Block>) -> Vec<Block> {
    use BlockKind::*;
    let mut result: Vec<Block> = Vec::new();
    for mut block in blocks {
        let is_unweighted = block.weights().iter().all(|&weight| weight == 1);
        block = match block.kind() {
            WeightedRevLex if is_unweighted => Block::new(DegRevLex, block.variables()),
            WeightedLex if is_unweighted => Block::new(DegLex, block.variables()),
            _ => block,
        };
        let is_lex = |last: &mut Block| {
            last.kind() == Lex
                || last.variables() == 1 && matches!(last.kind(), DegRevLex | DegLex | InverseLex)
        };
        if let Some(last) = result.pop_if(|last| block.kind() == Lex && is_lex(last)) {
            block = Block::new(Lex, last.variables() + block.variables());
        }
        result.push(block);
    }
    result
}

/// None for `L`, which only asks for room for large exponents.
pub(super) fn block_kind(name: &str) -> Result<Option<BlockKind>> {
    match BlockKind::from_name(if name == "aa" { "a" } else { name }) {
        None if name == "am" => Err(Error::unsupported("the ordering `am`, with weights on the components,")),
        None if name != "L" => Err(Error::invalid(format!("`{name}` is not an ordering"))
            .with_hint("the orderings are lp, ip, dp, Dp, wp, Wp, ls, is, ds, Ds, ws, Ws, M, a, c and C")),
        kind => Ok(kind),
    }
}

/// A last block without weights takes the variables that are left, and an extra weight ends with the variables.
pub(super) fn fitted_order(mut blocks: Vec<Block>, variables: usize) -> Result<MonomialOrder> {
    let mut left = variables;
    for block in &mut blocks {
        if block.kind() == BlockKind::ExtraWeight && block.weights().len() > left {
            *block = Block::weighted(block.kind(), block.weights()[..left].to_vec());
        }
        left = left.saturating_sub(block.variables());
    }
    if let Some(last) = blocks.iter_mut().rfind(|block| block.variables() > 0)
        && !last.kind().has_weights()
    {
        *last = Block::new(last.kind(), last.variables() + left);
    }
    Ok(MonomialOrder::new(blocks)?)
}
