//! The Groebner walks. All end at the same reduced basis, so `std` goes there by its own way.

use ecart_core::{Block, BlockKind, Module, MonomialOrder};

use crate::Interpreter;
use crate::builtins::submodule::Generators;
use crate::error::Result;
use crate::value::{Value, checked_size};

pub(super) const REQUESTS: [&str; 11] = [
    "Mivdp",
    "Mivlp",
    "Mwalk",
    "Mpwalk",
    "Mfwalk",
    "Mrwalk",
    "Mprwalk",
    "Mfrwalk",
    "MAltwalk1",
    "MAltwalk2",
    "TranMImprovwalk",
];

pub(super) fn answer(
    interpreter: &Interpreter,
    request: &str,
    arguments: &[&Value],
) -> Result<Option<Value>> {
    Ok(match (request, arguments) {
        ("Mivdp" | "Mivlp", [variables]) => {
            let weight = |x| i64::from(x == 0 || request == "Mivdp");
            Some((0..checked_size(1, variables.get()?)?).map(weight).collect::<Vec<i64>>().into())
        }
        (_, [generators, settings @ ..]) => {
            // The first intvec gives the start and the second the target. The ints only steer the walk.
            let target = settings.iter().filter_map(|setting| setting.get().ok()).nth(1);
            target.map(|target| basis_at(interpreter, generators.get()?, target)).transpose()?
        }
        _ => None,
    })
}

/// The target is the matrix of an ordering, or a weight vector that `lp` refines.
fn basis_at(interpreter: &Interpreter, generators: Generators, target: &[i64]) -> Result<Value> {
    let ring = interpreter.ring()?;
    let (n, weights) = (ring.variables(), target.to_vec());
    let blocks = match weights.len() > n {
        true => vec![Block::weighted(BlockKind::Matrix, weights)],
        false => vec![Block::weighted(BlockKind::ExtraWeight, weights), Block::new(BlockKind::Lex, n)],
    };
    let (cx, goal) = (interpreter.context(), ring.ambient().with_order(MonomialOrder::new(blocks)?)?);
    let relations = Module::ideal(ring.relations().to_vec());
    let basis = goal.standard_basis(cx, &goal.reorder_module(&generators.sum(&relations)))?;
    Ok(generators.like(ring.reorder_module(&basis)))
}
