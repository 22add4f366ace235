//! The blocks from which users compose an ordering.

/// A kind of block. The comments give the names in the Singular language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BlockKind {
    /// `lp`
    Lex,
    /// `ip`, also `rp`: lexicographic from the last variable to the first.
    InverseLex,
    /// `dp`
    DegRevLex,
    /// `Dp`
    DegLex,
    /// `Ip`
    DegInverseLex,
    /// `wp`
    WeightedRevLex,
    /// `Wp`
    WeightedLex,
    /// `ls`
    NegLex,
    /// `is`, also `rs`
    NegInverseLex,
    /// `ds`
    NegDegRevLex,
    /// `Ds`
    NegDegLex,
    /// `ws`
    NegWeightedRevLex,
    /// `Ws`
    NegWeightedLex,
    /// `M`: the weights are the rows of an invertible matrix.
    Matrix,
    /// `a`: a weight that is compared first, on the variables that follow, and uses none of them up.
    ExtraWeight,
    /// `C`: later components are larger.
    AscendingComponents,
    /// `c`: earlier components are larger.
    DescendingComponents,
    /// Has no name. The weights belong to the components, and the heavier component is larger. Components
    /// without a weight count zero, so `[1; r]` eliminates the first r.
    ComponentWeight,
}

use BlockKind::*;

const NAMES: [(&str, BlockKind); 19] = [
    ("lp", Lex),
    ("ip", InverseLex),
    ("rp", InverseLex),
    ("dp", DegRevLex),
    ("Dp", DegLex),
    ("Ip", DegInverseLex),
    ("wp", WeightedRevLex),
    ("Wp", WeightedLex),
    ("ls", NegLex),
    ("is", NegInverseLex),
    ("rs", NegInverseLex),
    ("ds", NegDegRevLex),
    ("Ds", NegDegLex),
    ("ws", NegWeightedRevLex),
    ("Ws", NegWeightedLex),
    ("M", Matrix),
    ("a", ExtraWeight),
    ("C", AscendingComponents),
    ("c", DescendingComponents),
];

impl BlockKind {
    pub fn from_name(name: &str) -> Option<BlockKind> {
        NAMES.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
    }

    pub fn name(self) -> &'static str {
        NAMES.iter().find(|entry| entry.1 == self).map_or("component weight", |entry| entry.0)
    }

    /// Whether the block is given by weights rather than by a number of variables.
    pub fn has_weights(self) -> bool {
        matches!(
            self,
            WeightedRevLex
                | WeightedLex
                | NegWeightedRevLex
                | NegWeightedLex
                | Matrix
                | ExtraWeight
                | ComponentWeight
        )
    }

    pub fn orders_components(self) -> bool {
        matches!(self, AscendingComponents | DescendingComponents | ComponentWeight)
    }
}

/// One block of an ordering, such as `dp(3)` or `ws(1,2)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    kind: BlockKind,
    weights: Vec<i64>,
}

impl Block {
    /// A block on `variables` variables, each of weight one. Component blocks take 0.
    pub fn new(kind: BlockKind, variables: usize) -> Block {
        Block { kind, weights: vec![1; variables] }
    }

    pub fn weighted(kind: BlockKind, weights: Vec<i64>) -> Block {
        Block { kind, weights }
    }

    pub fn kind(&self) -> BlockKind {
        self.kind
    }

    /// All ones for a kind without weights.
    pub fn weights(&self) -> &[i64] {
        &self.weights
    }

    /// How many variables the block uses up.
    pub fn variables(&self) -> usize {
        match self.kind {
            ExtraWeight | AscendingComponents | DescendingComponents | ComponentWeight => 0,
            Matrix => self.weights.len().isqrt(),
            _ => self.weights.len(),
        }
    }
}
