//! The leading terms of Schreyer's resolution.
//!
//! Elements whose leading terms m₁, m₂, … lie in one component are siblings. The children of the j-th are the
//! minimal generators of (m₁, …, mⱼ₋₁) : mⱼ. Siblings ascend in the last variable that any of them has, so their
//! children lack it, and the frame ends after as many levels as there are variables.

use std::ops::Range;
use std::sync::OnceLock;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::constants::Block;
use super::monomials::{Id, Monomials};
use crate::monomial::{Monomial, minimal_monomials};
use crate::poly::{Module, Poly};
use crate::resolution::betti::BettiTable;
use crate::standard_basis::{Attempt, Meter};
use crate::{Context, Error, Number, Result, Ring, StandardBasis};

/// The most elements on one level.
const MAX_RANK: usize = 1 << 26;
/// The work for a pair of siblings, and for an element.
const COLON_WORK: usize = 40;
const ELEMENT_WORK: usize = 100;

/// A unit vector of one of the free modules.
#[derive(Clone, Debug)]
pub(super) struct Element {
    /// The component of the leading term of its image, and the monomial there.
    pub(super) parent: u32,
    pub(super) monomial: Id,
    pub(super) degree: i64,
    pub(super) children: Range<u32>,
}

#[derive(Debug)]
pub(in crate::resolution) struct Frame {
    ring: Ring,
    /// The non-zero elements of the standard basis.
    pub(in crate::resolution) basis: Module,
    /// For each element of level one, its place in the basis.
    pub(super) origins: Vec<usize>,
    pub(super) monomials: Monomials,
    /// Levels zero and one may be empty, and the others are not.
    pub(super) levels: Vec<Vec<Element>>,
    pub(super) is_graded: bool,
    /// With their ranks, once those are known.
    pub(super) blocks: OnceLock<Vec<Block>>,
}

impl Frame {
    /// Up to the level `length`.
    pub(in crate::resolution) async fn new(
        meter: &Meter<'_>,
        ring: &Ring,
        basis: &StandardBasis,
        shifts: Option<&[i64]>,
        length: usize,
    ) -> Attempt<Frame> {
        let basis = basis.clone().into_module().without_zeros();
        let leading = |i: usize| basis.generators()[i].monomial_at(0);
        let origins = (0..basis.generators().len())
            .sorted_by(|&i, &j| sibling_order(leading(i), leading(j)))
            .collect_vec();
        let mut monomials = Monomials::new(ring.variables());
        let mut families = vec![Vec::new(); basis.rank()];
        origins
            .iter()
            .for_each(|&i| families[leading(i).component()].push(monomials.id(&leading(i).in_component(0))));
        let degree = |component: usize| shifts.map_or(0, |shifts| shifts[component]);
        let roots =
            (0..basis.rank()).map(|i| Element { parent: 0, monomial: 0, degree: degree(i), children: 0..0 });
        let levels = vec![roots.collect(), Vec::new()];
        let mut frame = Frame {
            ring: ring.clone(),
            basis,
            origins,
            monomials,
            levels,
            is_graded: shifts.is_some(),
            blocks: OnceLock::new(),
        };
        families.iter().enumerate().try_for_each(|(parent, family)| frame.add_children(parent, family))?;
        frame.grow(meter, length).await?;
        Ok(frame)
    }

    pub(in crate::resolution) fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The elements by level and degree.
    pub(in crate::resolution) fn table(&self) -> BettiTable {
        BettiTable::of_degrees(self.levels.iter().map(|level| level.iter().map(|element| element.degree)))
    }

    /// The leading term of the image of an element, and perhaps the term that cancels the leading term of its image.
    pub(super) fn head(&self, level: usize, element: &Element, with_second: bool) -> Result<Poly> {
        let (ring, parents) = (&self.ring, &self.levels[level - 1]);
        let (monomial, parent) = (self.monomials.get(element.monomial), &parents[element.parent as usize]);
        let image = monomial.times(self.monomials.get(parent.monomial))?;
        let siblings = self.levels[level - 2][parent.parent as usize].children.clone();
        let mut siblings = siblings.map(|i| (self.monomials.get(parents[i as usize].monomial), i as usize));
        let second = siblings.find(|sibling| with_second && sibling.0.divides(&image));
        let second = second.map(|(m, row)| (ring.domain().of_i64(-1), image.over(m).in_component(row)));
        Ok(ring.collect(
            second.into_iter().chain([(Number::ONE, monomial.in_component(element.parent as usize))]),
        ))
    }

    async fn grow(&mut self, meter: &Meter<'_>, length: usize) -> Attempt<()> {
        // The same families of siblings come up again and again.
        let mut known: FxHashMap<Vec<Id>, Vec<Vec<Id>>> = FxHashMap::default();
        for level in 1..length {
            self.levels.push(Vec::new());
            for grandparent in 0..self.levels[level - 1].len() {
                let places = self.levels[level - 1][grandparent].children.clone();
                if places.is_empty() {
                    continue;
                }
                let family = places.clone().map(|i| self.levels[level][i as usize].monomial).collect_vec();
                if !known.contains_key(&family) {
                    meter.spend(COLON_WORK * family.len().pow(2)).await?;
                    known.insert(family.clone(), children(meter.cx, &mut self.monomials, &family)?);
                }
                let offspring = &known[&family];
                meter.spend(ELEMENT_WORK * offspring.iter().map(Vec::len).sum::<usize>()).await?;
                places
                    .zip(offspring)
                    .try_for_each(|(parent, ids)| self.add_children(parent as usize, ids))?;
            }
            if self.levels.pop_if(|last| last.is_empty()).is_some() {
                break;
            }
        }
        Ok(())
    }

    /// Adds to the last level.
    fn add_children(&mut self, parent: usize, ids: &[Id]) -> Result<()> {
        let [.., parents, level] = &mut self.levels[..] else { return Ok(()) };
        if level.len() + ids.len() > MAX_RANK {
            return Err(Error::TooLarge("the resolution".into()));
        }
        parents[parent].children = level.len() as u32..(level.len() + ids.len()) as u32;
        for &monomial in ids {
            let degree = self.monomials.get(monomial).weighted_degree(self.ring.order().degree_weights());
            let degree = parents[parent].degree.checked_add(degree).ok_or(Error::ExponentOverflow)?;
            level.push(Element { parent: parent as u32, monomial, degree, children: 0..0 });
        }
        Ok(())
    }
}

/// For each sibling, the monomials of its children.
fn children(cx: &Context, monomials: &mut Monomials, family: &[Id]) -> Result<Vec<Vec<Id>>> {
    let of_sibling = |(j, &id): (usize, &Id)| {
        cx.poll()?;
        let own = monomials.get(id);
        let mut minimal =
            minimal_monomials(family[..j].iter().map(|&older| monomials.get(older).lcm(own).over(own)));
        minimal.sort_by(|a, b| sibling_order(a, b));
        Ok(minimal.into_iter().map(|monomial| monomials.id(&monomial)).collect())
    };
    family.iter().enumerate().map(of_sibling).collect()
}

pub(super) fn sibling_order(a: &Monomial, b: &Monomial) -> std::cmp::Ordering {
    a.words().iter().rev().cmp(b.words().iter().rev())
}
