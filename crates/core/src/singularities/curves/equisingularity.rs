//! The multiplicities and contacts of the branches, which determine all numerical invariants of a plane curve.

use itertools::Itertools;

use super::branch::{Branch, multiplicities};
use super::resolution::{Detail, Leaf};
use crate::{Context, Poly, Result, Ring};

/// The type of a plane curve germ over the algebraic closure. Over C it is the topological type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equisingularity {
    /// For each branch, those at its infinitely near points, until it is transversal to all exceptional curves.
    pub multiplicities: Vec<Vec<i64>>,
    /// For each two branches, how many points they share; none if they cannot be told apart.
    pub contacts: Vec<Vec<Option<usize>>>,
}

/// At each fork the factor and which of its roots, and the depth.
type Address = Vec<([usize; 2], usize)>;

impl Ring {
    /// For a reduced curve through the origin. Branches that share a point stand together.
    pub fn equisingularity(&self, cx: &Context, f: &Poly) -> Result<Equisingularity> {
        let mut branches = Vec::new();
        for leaf in self.resolve_curve(cx, f, Detail::Shape)? {
            let sequence = multiplicities(&leaf.path)?;
            branches.extend(addresses(&leaf).map(|address| (address, sequence.clone())));
        }
        branches.sort();
        let (addresses, multiplicities): (Vec<Address>, _) = branches.into_iter().unzip();
        let contact = |a: &Address, b: &Address| a.iter().zip(b).find(|(s, t)| s != t).map(|(s, _)| s.1 + 1);
        let contacts = addresses.iter().map(|a| addresses.iter().map(|b| contact(a, b)).collect()).collect();
        Ok(Equisingularity { multiplicities, contacts })
    }

    /// The branches may come from different curves.
    pub fn equisingularity_of_branches(&self, cx: &Context, branches: &[Branch]) -> Result<Equisingularity> {
        let mut contacts = vec![vec![None; branches.len()]; branches.len()];
        for (i, j) in (0..branches.len()).tuple_combinations() {
            contacts[i][j] = self.contact(cx, [&branches[i], &branches[j]])?;
            contacts[j][i] = contacts[i][j];
        }
        let multiplicities = branches.iter().map(|branch| multiplicities(&branch.path)).try_collect()?;
        Ok(Equisingularity { multiplicities, contacts })
    }
}

/// One for each conjugate.
fn addresses(leaf: &Leaf) -> impl Iterator<Item = Address> {
    let choices =
        leaf.forks.iter().map(|fork| (0..fork.degree).map(move |root| ([fork.factor, root], fork.depth)));
    choices.multi_cartesian_product()
}
