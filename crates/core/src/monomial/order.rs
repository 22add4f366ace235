//! Monomial orderings: global, local and mixed.
//!
//! The blocks are compiled to a list of criteria, of which the first that tells two monomials apart decides.
//! Each criterion is a sequence of linear forms in the exponents, or looks at the component alone, so the
//! ordering is compatible with multiplication.
//!
//! Reference: Greuel and Pfister, A Singular Introduction to Commutative Algebra, sections 1.2 and 2.3.

use std::cmp::Ordering;
use std::ops::Range;

use ecart_numbers::limits::checkpoint;
use rug::Integer;

use super::block::{Block, BlockKind};
use super::exponents::{Monomial, weighted_sum};
use crate::{Error, Result};

/// A total ordering of the monomials of a free module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MonomialOrder {
    blocks: Vec<Block>,
    pub(super) criteria: Vec<Criterion>,
    /// For each variable, whether it is greater than 1.
    global: Vec<bool>,
    degree_weights: Vec<i64>,
}

/// `reversed` makes the smaller value win.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Criterion {
    Degree { variables: Range<usize>, reversed: bool },
    Weight { start: usize, weights: Vec<i64> },
    FirstDifference { variables: Range<usize>, reversed: bool },
    LastDifference { variables: Range<usize>, reversed: bool },
    Component { reversed: bool },
    ComponentWeight(Vec<i64>),
}

/// A linear function of the exponents from `start` on, or a value for each component.
pub(crate) enum Form {
    Exponents { start: usize, weights: Vec<i64> },
    Components(Vec<i64>),
}

impl MonomialOrder {
    /// The product of the blocks, with `C` at the end unless they order the components themselves.
    pub fn new(mut blocks: Vec<Block>) -> Result<MonomialOrder> {
        use BlockKind::{AscendingComponents, DescendingComponents};
        match blocks.iter().filter(|b| matches!(b.kind(), AscendingComponents | DescendingComponents)).count()
        {
            0 => blocks.push(Block::new(AscendingComponents, 0)),
            1 => {}
            _ => return Err(Error::InvalidOrdering("only one of c and C may be given".into())),
        }
        let variables = blocks.iter().map(Block::variables).sum();
        let (mut criteria, mut start) = (Vec::new(), 0);
        for block in &blocks {
            check(block, variables - start)?;
            criteria.extend(criteria_of(block, start));
            start += block.variables();
        }
        let degree_weights = degree_weights(&blocks, variables);
        let mut order = MonomialOrder { blocks, criteria, global: Vec::new(), degree_weights };
        let mut first_weights = vec![0; variables];
        for form in order.forms(0) {
            let Form::Exponents { start, weights } = form else { continue };
            let open = first_weights[start..].iter_mut().zip(weights).filter(|pair| *pair.0 == 0);
            open.for_each(|(first, weight)| *first = weight);
        }
        order.global = first_weights.into_iter().map(|weight| weight > 0).collect();
        Ok(order)
    }

    /// One block of a kind without weights, such as `dp` or `ds`, on all variables.
    pub fn simple(kind: BlockKind, variables: usize) -> Result<MonomialOrder> {
        MonomialOrder::new(vec![Block::new(kind, variables)])
    }

    /// This ordering as the tie-breaker of a block that uses up no variable.
    pub fn preceded_by(&self, block: Block) -> Result<MonomialOrder> {
        MonomialOrder::new([block].into_iter().chain(self.blocks.iter().cloned()).collect())
    }

    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    pub fn variables(&self) -> usize {
        self.global.len()
    }

    /// Whether every variable is greater than 1, which makes this a well-ordering.
    pub fn is_global(&self) -> bool {
        self.global.iter().all(|&global| global)
    }

    /// Whether every variable is less than 1.
    pub fn is_local(&self) -> bool {
        self.global.iter().all(|&global| !global)
    }

    pub fn is_global_in(&self, variable: usize) -> bool {
        self.global[variable]
    }

    /// Positive weights that suit the ordering: those of its weighted blocks, and one elsewhere.
    /// Ecart and sugar are measured with them.
    pub fn degree_weights(&self) -> &[i64] {
        &self.degree_weights
    }

    /// The linear form in the exponents that is compared first, whatever is said about components.
    pub fn leading_weights(&self) -> Vec<i64> {
        let mut form = vec![0; self.variables()];
        if let Some(Form::Exponents { start, weights }) =
            self.forms(0).find(|f| matches!(f, Form::Exponents { .. }))
        {
            form[start..][..weights.len()].copy_from_slice(&weights);
        }
        form
    }

    /// Whether a term of higher weighted degree is always smaller, in a free module of this rank.
    pub(crate) fn is_local_by_degree(&self, rank: usize) -> bool {
        (rank == 1 || !self.compares_components_first()) && self.leading_weights().iter().all(|&w| w < 0)
    }

    /// Whether a term of higher weighted degree is always greater, in a free module of this rank.
    pub(crate) fn is_global_by_degree(&self, rank: usize) -> bool {
        (rank == 1 || !self.compares_components_first()) && self.leading_weights().iter().all(|&w| w > 0)
    }

    /// Whether components are compared before any exponent.
    pub fn compares_components_first(&self) -> bool {
        self.blocks[0].kind().orders_components()
    }

    /// The ordering as a sequence of linear forms, of which the first that differs decides.
    pub(crate) fn forms(&self, rank: usize) -> impl Iterator<Item = Form> + '_ {
        self.criteria.iter().flat_map(move |criterion| criterion.forms(rank))
    }

    #[inline]
    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        for criterion in &self.criteria {
            let ordering = criterion.compare(a, b);
            if ordering.is_ne() {
                return ordering;
            }
        }
        Ordering::Equal
    }
}

impl Criterion {
    fn forms(&self, rank: usize) -> Vec<Form> {
        let sign = |reversed: &bool| if *reversed { -1 } else { 1 };
        let single = |start: usize, reversed: &bool| Form::Exponents { start, weights: vec![sign(reversed)] };
        match self {
            Criterion::Degree { variables, reversed } => {
                vec![Form::Exponents {
                    start: variables.start,
                    weights: vec![sign(reversed); variables.len()],
                }]
            }
            Criterion::Weight { start, weights } => {
                vec![Form::Exponents { start: *start, weights: weights.clone() }]
            }
            Criterion::FirstDifference { variables, reversed } => {
                variables.clone().map(|x| single(x, reversed)).collect()
            }
            Criterion::LastDifference { variables, reversed } => {
                variables.clone().rev().map(|x| single(x, reversed)).collect()
            }
            Criterion::Component { reversed } => {
                vec![Form::Components((0..rank as i64).map(|i| i * sign(reversed)).collect())]
            }
            Criterion::ComponentWeight(weights) => {
                vec![Form::Components((0..rank).map(|i| weights.get(i).copied().unwrap_or(0)).collect())]
            }
        }
    }

    #[inline]
    fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        let (x, y) = (a.words(), b.words());
        let pairs = |variables: &Range<usize>| x[variables.clone()].iter().zip(&y[variables.clone()]);
        let decide = |pair: Option<(&u32, &u32)>| pair.map_or(Ordering::Equal, |(a, b)| a.cmp(b));
        let (ordering, reversed) = match self {
            Criterion::Degree { variables, reversed } => {
                let difference: i64 = pairs(variables).map(|(&a, &b)| i64::from(a) - i64::from(b)).sum();
                (difference.cmp(&0), *reversed)
            }
            Criterion::Weight { start, weights } => {
                (weighted_sum(weights, &x[*start..]).cmp(&weighted_sum(weights, &y[*start..])), false)
            }
            Criterion::FirstDifference { variables, reversed } => {
                (decide(pairs(variables).find(|(a, b)| a != b)), *reversed)
            }
            Criterion::LastDifference { variables, reversed } => {
                (decide(pairs(variables).rfind(|(a, b)| a != b)), *reversed)
            }
            Criterion::Component { reversed } => (a.component().cmp(&b.component()), *reversed),
            Criterion::ComponentWeight(weights) => {
                let weight = |m: &Monomial| weights.get(m.component()).copied().unwrap_or(0);
                (weight(a).cmp(&weight(b)), false)
            }
        };
        if reversed { ordering.reverse() } else { ordering }
    }
}

fn criteria_of(block: &Block, start: usize) -> Vec<Criterion> {
    use BlockKind::*;
    let variables = || start..start + block.variables();
    let first = |reversed: bool| Criterion::FirstDifference { variables: variables(), reversed };
    let last = |reversed: bool| Criterion::LastDifference { variables: variables(), reversed };
    let weight = |weights: &[i64]| Criterion::Weight { start, weights: weights.to_vec() };
    let degree = |reversed: bool| match block.weights() {
        weights if weights.iter().all(|&w| w == 1) => Criterion::Degree { variables: variables(), reversed },
        weights if reversed => weight(&weights.iter().map(|w| -w).collect::<Vec<i64>>()),
        weights => weight(weights),
    };
    match block.kind() {
        AscendingComponents => vec![Criterion::Component { reversed: false }],
        DescendingComponents => vec![Criterion::Component { reversed: true }],
        ComponentWeight => vec![Criterion::ComponentWeight(block.weights().to_vec())],
        _ if block.weights().is_empty() => vec![],
        Lex => vec![first(false)],
        InverseLex => vec![last(false)],
        NegLex => vec![first(true)],
        NegInverseLex => vec![last(true)],
        // Variables without weight are still global.
        WeightedRevLex if block.weights().contains(&0) => {
            vec![degree(false), Criterion::Degree { variables: variables(), reversed: false }, last(true)]
        }
        DegRevLex | WeightedRevLex => vec![degree(false), last(true)],
        DegLex | WeightedLex => vec![degree(false), first(false)],
        DegInverseLex => vec![degree(false), last(false)],
        NegDegRevLex | NegWeightedRevLex => vec![degree(true), last(true)],
        NegDegLex | NegWeightedLex => vec![degree(true), first(false)],
        Matrix => block.weights().chunks(block.variables()).map(weight).collect(),
        ExtraWeight => {
            let zeros = block.weights().iter().take_while(|&&w| w == 0).count();
            vec![Criterion::Weight { start: start + zeros, weights: block.weights()[zeros..].to_vec() }]
        }
    }
}

fn check(block: &Block, variables_left: usize) -> Result<()> {
    let (weights, n) = (block.weights(), block.variables());
    let fault = match block.kind() {
        _ if weights.contains(&i64::MIN) => "a weight is too large",
        BlockKind::Matrix if n * n != weights.len() => "the matrix of M must be square",
        BlockKind::Matrix if !is_invertible(weights, n) => "the matrix of M must have full rank",
        BlockKind::ExtraWeight if weights.len() > variables_left => {
            "a(...) has more weights than variables follow it"
        }
        _ => return Ok(()),
    };
    Err(Error::InvalidOrdering(fault.into()))
}

/// By Bareiss's elimination without fractions.
fn is_invertible(entries: &[i64], n: usize) -> bool {
    let row = |row: &[i64]| row.iter().map(|&entry| Integer::from(entry)).collect();
    let mut rows: Vec<Vec<Integer>> = entries.chunks(n.max(1)).map(row).collect();
    let mut previous = Integer::from(1);
    for column in 0..n {
        let Some(index) = rows.iter().position(|row| row[column] != 0) else { return false };
        let pivot = rows.swap_remove(index);
        for row in &mut rows {
            checkpoint();
            for j in column + 1..n {
                row[j] =
                    (Integer::from(&row[j] * &pivot[column]) - &row[column] * &pivot[j]).div_exact(&previous);
            }
        }
        previous.clone_from(&pivot[column]);
    }
    true
}

fn degree_weights(blocks: &[Block], variables: usize) -> Vec<i64> {
    let positive = |weights: &[i64]| weights.iter().map(|w| w.saturating_abs().max(1)).collect::<Vec<i64>>();
    let weighs_all = |block: &Block| block.weights().iter().filter(|&&w| w != 0).count() == variables;
    let mut of_variables = blocks.iter().filter(|block| !block.kind().orders_components()).peekable();
    match of_variables.peek() {
        Some(first) if first.kind() == BlockKind::ExtraWeight && weighs_all(first) => {
            positive(first.weights())
        }
        _ => of_variables.flat_map(|block| positive(&block.weights()[..block.variables()])).collect(),
    }
}
