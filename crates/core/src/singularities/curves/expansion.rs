//! The expansions of all branches of a curve, over one field.
//!
//! Each class of conjugate branches is first found over the field that its slopes generate. The embeddings of that
//! field into the common one then give the members of the class.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::branch::Branch;
use super::resolution::{Detail, Leaf};
use crate::factor::Embedding;
use crate::{Context, Error, Poly, Result, Ring};

/// Beyond this degree, factoring over the common field takes too long to be of use.
const LARGEST_FIELD_DEGREE: usize = 720;

/// Which branches of each class of conjugate ones are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conjugates {
    All,
    One,
}

/// The branches of a plane curve at the origin.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Expansion {
    /// The ring of the curve, over a field that holds the coefficients.
    pub ring: Ring,
    pub curve: Poly,
    /// Each with the size of its class. Those that share a point stand together.
    pub branches: Vec<(Branch, usize)>,
}

impl Ring {
    /// For a reduced curve through the origin. No last row is shorter than another row of its branch.
    pub fn hamburger_noether(&self, cx: &Context, f: &Poly, wanted: Conjugates) -> Result<Expansion> {
        let leaves = self.resolve_curve(cx, f, Detail::Slopes)?;
        let mut common = Embedding::identity(self.domain());
        for leaf in leaves.iter().filter(|leaf| leaf.conjugates() > 1) {
            common = enlarged(cx, common, leaf, wanted)?;
        }
        let mut branches = Vec::new();
        let (ring, curve) = (self.with_domain(common.target().clone()), common.poly(f)?);
        for leaf in &leaves {
            let branch = self.branch_at(cx, f, leaf, leaves.len() > 1 || leaf.conjugates() > 1)?;
            let count = if wanted == Conjugates::All { leaf.conjugates() } else { 1 };
            for embedding in embeddings(cx, leaf, &common)?.iter().take(count) {
                let path = branch.path.iter().map(|direction| direction.mapped(embedding)).try_collect()?;
                let equation = if branch.is_finite { Poly::zero() } else { curve.clone() };
                branches.push((Branch { path, equation, is_finite: branch.is_finite }, leaf.conjugates()));
            }
        }
        group_by_points(&mut branches);
        Ok(Expansion { ring, curve, branches })
    }

    /// Over the field of the leaf.
    fn branch_at(&self, cx: &Context, f: &Poly, leaf: &Leaf, has_company: bool) -> Result<Branch> {
        let ring = self.with_domain(leaf.field.target().clone());
        let mut branch = ring.branch_of(cx, leaf.path.clone(), &leaf.field.poly(f)?)?;
        let rows = branch.rows();
        if has_company || rows[rows.len() - 1].iter().all(|a| a.is_zero()) {
            branch = ring.with_next_term(cx, branch)?;
        }
        let width = rows[..rows.len() - 1].iter().map(|row| row.len() + 1).max();
        ring.extend_branch(cx, &branch, width.unwrap_or(0))
    }
}

/// Adjoins roots until the field of the leaf has the wanted embeddings.
fn enlarged(cx: &Context, mut common: Embedding, leaf: &Leaf, wanted: Conjugates) -> Result<Embedding> {
    loop {
        let factors = leaf.field.factors_over(cx, &common)?;
        let candidates = factors.iter().filter(|g| wanted == Conjugates::One || g.degree() > Some(1));
        let Some(factor) = candidates.min_by_key(|g| g.degree()).filter(|g| g.degree() > Some(1)) else {
            return Ok(common);
        };
        let degree = common.target().minimal_polynomial().map_or(1, |minimal| minimal.len() - 1);
        if degree * factor.degree().unwrap_or(1) as usize >= LARGEST_FIELD_DEGREE {
            return Err(Error::TooLarge(
                "the field that holds the coefficients of all these branches".into(),
            ));
        }
        common = common.then(&Ring::line(common.target())?.adjoin_root(cx, factor)?.0)?;
    }
}

fn embeddings(cx: &Context, leaf: &Leaf, common: &Embedding) -> Result<Vec<Embedding>> {
    if leaf.conjugates() == 1 {
        return Ok(vec![common.clone()]);
    }
    let (source, target) = (leaf.field.target(), common.target());
    let line = Ring::line(target)?;
    let linear = leaf.field.factors_over(cx, common)?.into_iter().filter(|g| g.degree() == Some(1));
    let mut roots: Vec<_> = linear.map(|g| line.adjoin_root(cx, &g).map(|found| found.1)).try_collect()?;
    roots.sort_by_key(|root| *root != target.parameter(0));
    Ok(roots.into_iter().map(|root| Embedding::by_root(source, target, root)).collect())
}

/// Sorts by the numbers of the points on each path, which count in order of appearance.
fn group_by_points(branches: &mut [(Branch, usize)]) {
    let mut numbers = FxHashMap::default();
    branches.sort_by_cached_key(|(branch, _)| {
        let step = |point: &mut usize, direction| {
            let fresh = numbers.len() + 1;
            *point = *numbers.entry((*point, direction)).or_insert(fresh);
            Some(*point)
        };
        branch.path.iter().cloned().scan(0, step).collect_vec()
    });
}
