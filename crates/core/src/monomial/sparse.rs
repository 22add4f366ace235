//! Lists of monomials that store only the variables that occur, so that work does not grow with the size of the ring.
//!
//! Invariant: the powers of a monomial ascend by variable, and no exponent is zero.

use std::hash::{Hash, Hasher};
use std::ops::Index;

use ecart_numbers::limits::checkpoint;
use itertools::{EitherOrBoth, Itertools};

use super::{Monomial, MonomialBuf};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Power {
    variable: u32,
    pub(super) exponent: u32,
}

impl Power {
    pub(super) fn new(variable: usize, exponent: u32) -> Power {
        Power { variable: variable as u32, exponent }
    }

    pub(super) fn variable(self) -> usize {
        self.variable as usize
    }
}

/// A monomial of a [`SparseList`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Sparse<'a> {
    pub(super) powers: &'a [Power],
    /// Every bit of a divisor is set in its multiples.
    mask: u64,
}

impl Sparse<'_> {
    pub(super) fn degree(self) -> i64 {
        self.powers.iter().map(|p| i64::from(p.exponent)).sum()
    }

    pub(super) fn support(self) -> impl Iterator<Item = usize> + Clone {
        self.powers.iter().map(|p| p.variable())
    }

    #[inline]
    pub(super) fn exponent(self, variable: usize) -> u32 {
        // A sum has no branch to mispredict.
        self.powers.iter().map(|p| p.exponent * u32::from(p.variable() == variable)).sum()
    }

    #[inline]
    pub(super) fn divides(self, other: Sparse) -> bool {
        let mut rest = other.powers.iter();
        let fits = |p: &Power| {
            let partner = rest.find(|q| q.variable >= p.variable);
            partner.is_some_and(|q| q.variable == p.variable && q.exponent >= p.exponent)
        };
        self.mask & !other.mask == 0 && self.powers.iter().all(fits)
    }

    pub(super) fn is_coprime_to(self, other: Sparse) -> bool {
        self.mask & other.mask == 0 || self.zip_with(other, u32::min).all(|p| p.exponent == 0)
    }

    /// Applies a function to the two exponents of each variable that occurs in either monomial.
    pub(super) fn zip_with(self, other: Sparse, f: impl Fn(u32, u32) -> u32) -> impl Iterator<Item = Power> {
        let pairs = self.powers.iter().merge_join_by(other.powers, |p, q| p.variable.cmp(&q.variable));
        pairs.map(move |pair| match pair {
            EitherOrBoth::Both(p, q) => Power { exponent: f(p.exponent, q.exponent), ..*p },
            EitherOrBoth::Left(p) => Power { exponent: f(p.exponent, 0), ..*p },
            EitherOrBoth::Right(q) => Power { exponent: f(0, q.exponent), ..*q },
        })
    }

    pub(super) fn to_dense(self, variables: usize) -> MonomialBuf {
        let mut dense = MonomialBuf::one(variables);
        self.powers.iter().for_each(|p| dense.exponents_mut()[p.variable()] = p.exponent);
        dense
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct SparseList {
    variables: usize,
    /// How many bits of a mask each variable has.
    mask_width: u32,
    powers: Vec<Power>,
    /// For each monomial its mask, and where its powers end.
    heads: Vec<(u64, usize)>,
}

impl SparseList {
    pub(super) fn new(variables: usize) -> SparseList {
        let mask_width = (64 / variables.max(1)).clamp(1, 32) as u32;
        SparseList { variables, mask_width, powers: Vec::new(), heads: Vec::new() }
    }

    /// Components are ignored.
    pub(super) fn of<'a>(variables: usize, monomials: impl IntoIterator<Item = &'a Monomial>) -> SparseList {
        let mut list = SparseList::new(variables);
        for m in monomials {
            checkpoint();
            list.push_powers(m.exponents().iter().enumerate().map(|(x, &e)| Power::new(x, e)));
        }
        list
    }

    /// An empty list with room for all of this one, and one more power of a variable.
    pub(super) fn empty_like(&self) -> SparseList {
        let (powers, heads) = (Vec::with_capacity(self.powers.len() + 1), Vec::with_capacity(self.len() + 1));
        SparseList { powers, heads, ..*self }
    }

    pub(super) fn variables(&self) -> usize {
        self.variables
    }

    pub(super) fn len(&self) -> usize {
        self.heads.len()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.heads.is_empty()
    }

    pub(super) fn bytes(&self) -> usize {
        self.powers.capacity() * size_of::<Power>() + self.heads.capacity() * size_of::<(u64, usize)>()
    }

    /// Those of all monomials, one after the other.
    pub(super) fn powers(&self) -> &[Power] {
        &self.powers
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Sparse<'_> {
        let start = index.checked_sub(1).map_or(0, |previous| self.heads[previous].1);
        let (mask, end) = self.heads[index];
        Sparse { powers: &self.powers[start..end], mask }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Sparse<'_>> {
        let mut start = 0;
        self.heads.iter().map(move |&(mask, end)| Sparse {
            powers: &self.powers[std::mem::replace(&mut start, end)..end],
            mask,
        })
    }

    #[inline]
    pub(super) fn push(&mut self, m: Sparse) {
        self.powers.extend_from_slice(m.powers);
        self.heads.push((m.mask, self.powers.len()));
    }

    /// Appends the product of powers that ascend by variable.
    #[inline]
    pub(super) fn push_powers(&mut self, powers: impl IntoIterator<Item = Power>) {
        let mut mask = 0;
        for p in powers.into_iter().filter(|p| p.exponent > 0) {
            mask |= ((1u64 << p.exponent.min(self.mask_width)) - 1) << (p.variable * self.mask_width % 64);
            self.powers.push(p);
        }
        self.heads.push((mask, self.powers.len()));
    }

    /// Leaves just the product of these powers in the list, which spares a loop its allocations.
    pub(super) fn set(&mut self, powers: impl IntoIterator<Item = Power>) -> Sparse<'_> {
        self.powers.clear();
        self.heads.clear();
        self.push_powers(powers);
        self.get(0)
    }

    /// The monomials that pass a test, which is given their positions too.
    pub(super) fn filter(&self, mut keep: impl FnMut(usize, Sparse) -> bool) -> SparseList {
        let mut kept = self.empty_like();
        self.iter().enumerate().filter(|&(index, m)| keep(index, m)).for_each(|(_, m)| kept.push(m));
        kept
    }

    /// The same in place.
    pub(super) fn retain(&mut self, mut keep: impl FnMut(usize, Sparse) -> bool) {
        let (mut start, mut kept, mut kept_end) = (0, 0, 0);
        for index in 0..self.len() {
            let (mask, end) = self.heads[index];
            if keep(index, Sparse { powers: &self.powers[start..end], mask }) {
                if kept_end < start {
                    self.powers.copy_within(start..end, kept_end);
                }
                kept_end += end - start;
                self.heads[kept] = (mask, kept_end);
                kept += 1;
            }
            start = end;
        }
        self.powers.truncate(kept_end);
        self.heads.truncate(kept);
    }

    /// Their positions.
    pub(super) fn multiples_of(&self, m: Sparse) -> impl Iterator<Item = usize> {
        self.heads
            .iter()
            .positions(move |head| m.mask & !head.0 == 0)
            .filter(move |&i| m.divides(self.get(i)))
    }

    /// Replaces each exponent by a function of its power.
    pub(super) fn map(&self, exponent: impl Fn(Power) -> u32) -> SparseList {
        let mut images = self.empty_like();
        for m in self.iter() {
            images.push_powers(m.powers.iter().map(|&p| Power { exponent: exponent(p), ..p }));
        }
        images
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.powers.shrink_to_fit();
        self.heads.shrink_to_fit();
    }

    pub(super) fn occurrences(&self) -> Occurrences {
        let mut starts = vec![0; self.variables + 1];
        self.powers.iter().for_each(|p| starts[p.variable()] += 1);
        (0..self.variables).for_each(|x| starts[x + 1] += starts[x]);
        let mut positions = vec![0; self.powers.len()];
        for position in (0..self.len()).rev() {
            for x in self.get(position).support() {
                starts[x] -= 1;
                positions[starts[x]] = position;
            }
        }
        Occurrences { starts, positions }
    }
}

/// For each variable, the ascending positions of the monomials of a list in which it occurs.
pub(super) struct Occurrences {
    starts: Vec<usize>,
    positions: Vec<usize>,
}

impl Index<usize> for Occurrences {
    type Output = [usize];

    #[inline]
    fn index(&self, variable: usize) -> &[usize] {
        &self.positions[self.starts[variable]..self.starts[variable + 1]]
    }
}

impl Hash for SparseList {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.powers.iter().for_each(|p| state.write_u64(u64::from(p.variable) << 32 | u64::from(p.exponent)));
    }
}
