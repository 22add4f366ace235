//! The Hamburger–Noether expansion of one branch.
//!
//! With z₋₁ = y and z₀ = x, or the other way round if the branch is tangent to the y-axis, row j of the expansion
//! says that zⱼ₋₁ = a₁zⱼ + … + aₕzⱼʰ + zⱼʰzⱼ₊₁. The last row is a power series in a parameter of the branch. Each
//! entry stands for one blow-up, and a row starts where the branch is tangent to the exceptional curve.

use itertools::Itertools;

use super::blow_up::{Direction, Germ, HORIZONTAL};
use crate::{Context, Error, Number, Poly, Result, Ring, RingMap};

/// A branch of a plane curve, known at least until it is smooth and apart from the other branches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branch {
    pub(super) path: Vec<Direction>,
    /// A reduced curve that contains the branch, for finding more terms, or else zero.
    pub(super) equation: Poly,
    pub(super) is_finite: bool,
}

impl Branch {
    /// From the results of the methods below.
    pub fn new(rows: Vec<Vec<Number>>, is_swapped: bool, is_finite: bool, equation: Poly) -> Result<Branch> {
        let mut path = Vec::new();
        for (j, row) in rows.into_iter().enumerate() {
            let start = path.len();
            path.extend(row.into_iter().map(Direction::Slope));
            match path.get_mut(start) {
                Some(_) if j == 0 && !is_swapped => {}
                Some(first) if *first == HORIZONTAL => *first = Direction::Vertical,
                _ => return Err(no_expansion()),
            }
        }
        if is_complete(&path) { Ok(Branch { path, equation, is_finite }) } else { Err(no_expansion()) }
    }

    pub fn rows(&self) -> Vec<Vec<Number>> {
        let entry = |direction: &Direction| match direction {
            Direction::Slope(a) => a.clone(),
            Direction::Vertical => Number::ZERO,
        };
        rows_of(&self.path).map(|row| row.iter().map(entry).collect()).collect()
    }

    /// Whether the first row expands x in y.
    pub fn is_swapped(&self) -> bool {
        self.path[0] == Direction::Vertical
    }

    /// Whether the last row is all of its power series.
    pub fn is_finite(&self) -> bool {
        self.is_finite
    }

    /// Zero if no more terms can be found.
    pub fn equation(&self) -> &Poly {
        &self.equation
    }

    pub(super) fn last_row_length(&self) -> usize {
        rows_of(&self.path).next_back().map_or(0, <[Direction]>::len)
    }
}

fn no_expansion() -> Error {
    Error::InvalidArgument("this is not the Hamburger-Noether expansion of a branch".into())
}

fn rows_of(path: &[Direction]) -> impl DoubleEndedIterator<Item = &[Direction]> {
    path.chunk_by(|_, next| *next != Direction::Vertical)
}

fn is_nonzero(direction: &Direction) -> bool {
    matches!(direction, Direction::Slope(a) if !a.is_zero())
}

/// Whether the path shows the order of each zⱼ in the last one.
pub(super) fn is_complete(path: &[Direction]) -> bool {
    rows_of(path).next_back().is_some_and(|last| last.len() == path.len() || last.iter().any(is_nonzero))
}

/// The multiplicities along a complete path, until the branch is transversal to all exceptional curves.
pub(super) fn multiplicities(path: &[Direction]) -> Result<Vec<i64>> {
    let mut rows = rows_of(path).rev().peekable();
    let (mut sequence, mut order, mut next) = (Vec::new(), 1_i64, 0);
    while let Some(row) = rows.next() {
        if next > 0 {
            sequence.extend(std::iter::repeat_n(order, row.len()));
        }
        let (steps, rest) = row.iter().position(is_nonzero).map_or((row.len(), next), |i| (i + 1, 0));
        if next == 0 {
            sequence.extend(std::iter::repeat_n(1, if rows.peek().is_some() { steps } else { 1 }));
        }
        let before = order.checked_mul(steps as i64).and_then(|product| product.checked_add(rest));
        (order, next) = (before.ok_or(Error::ExponentOverflow)?, order);
    }
    sequence.reverse();
    Ok(sequence)
}

impl Ring {
    /// The branch with at least this many entries in its last row, unless it ends or has no equation.
    pub fn extend_branch(&self, cx: &Context, branch: &Branch, length: usize) -> Result<Branch> {
        let missing = length.saturating_sub(branch.last_row_length());
        if missing == 0 || branch.is_finite || branch.equation.is_zero() {
            return Ok(branch.clone());
        }
        self.require_plane_curve(&branch.equation)?;
        let mut germ = Germ::at_origin(cx, self.domain(), &branch.equation)?;
        branch.path.iter().try_for_each(|direction| germ.blow_up(cx, direction.clone()))?;
        for _ in 0..missing {
            germ.blow_up(cx, Direction::Slope(germ.slope()?.ok_or_else(no_expansion)?))?;
        }
        self.branch_of(cx, germ.into_path(), &branch.equation)
    }

    /// The branch up to one more non-zero term.
    pub(super) fn with_next_term(&self, cx: &Context, branch: Branch) -> Result<Branch> {
        let mut longer = branch.clone();
        while !longer.is_finite {
            if let Some(i) = longer.path[branch.path.len()..].iter().position(is_nonzero) {
                longer.path.truncate(branch.path.len() + i + 1);
                break;
            }
            longer = self.extend_branch(cx, &longer, 2 * longer.last_row_length())?;
        }
        Ok(longer)
    }

    /// The branch of a curve to which a complete path leads.
    pub(super) fn branch_of(&self, cx: &Context, path: Vec<Direction>, equation: &Poly) -> Result<Branch> {
        let mut branch = Branch { path, equation: equation.clone(), is_finite: false };
        // One value of the parameter is far quicker to try than all.
        let line = Ring::line(self.domain())?;
        for parameter in [line.integer(-1), line.integer(2), line.variable(0)] {
            let images = line.parametrization(cx, &branch, parameter)?;
            if !RingMap::new(self, &line, images.to_vec()).apply(cx, equation)?.is_zero() {
                return Ok(branch);
            }
        }
        while branch.path.len() > 1 && branch.path.last() == Some(&HORIZONTAL) {
            branch.path.pop();
        }
        Ok(Branch { path: branch.path, equation: Poly::zero(), is_finite: true })
    }

    /// The values of x and y if the expansion ended where it is known.
    fn parametrization(&self, cx: &Context, branch: &Branch, parameter: Poly) -> Result<[Poly; 2]> {
        let (mut z, mut next) = (parameter, Poly::zero());
        for row in branch.rows().iter().rev() {
            let horner = |sum: Poly, a: &Number| self.mul(cx, &self.add(&sum, &self.constant(a.clone())), &z);
            (z, next) = (row.iter().rev().try_fold(next, horner)?, z);
        }
        Ok(if branch.is_swapped() { [z, next] } else { [next, z] })
    }

    /// How many infinitely near points two branches share. None if they are equal as far as they can be known.
    pub(super) fn contact(&self, cx: &Context, branches: [&Branch; 2]) -> Result<Option<usize>> {
        let mut pair = branches.map(Branch::clone);
        // By Bezout's theorem, branches with a higher contact are equal.
        let bound = degree_bound(&pair[0]).saturating_mul(degree_bound(&pair[1]));
        loop {
            let longest = pair[0].path.len().max(pair[1].path.len());
            let known = |b: &Branch| if b.is_finite { longest } else { b.path.len() };
            let at = |i: usize, depth: usize| pair[i].path.get(depth).unwrap_or(&HORIZONTAL);
            let shorter = pair.iter().position_min_by_key(|b| (known(b), b.is_finite)).unwrap_or(0);
            if let Some(depth) = (0..known(&pair[shorter])).find(|&depth| at(0, depth) != at(1, depth)) {
                return Ok(Some(depth + 1));
            }
            let branch = &pair[shorter];
            if branch.equation.is_zero() || pair[0].equation == pair[1].equation || branch.path.len() > bound
            {
                return Ok(None);
            }
            pair[shorter] = self.extend_branch(cx, branch, 2 * branch.last_row_length())?;
        }
    }
}

/// At least the degree of a curve that contains the branch as far as it can be known.
fn degree_bound(branch: &Branch) -> usize {
    let of_parametrization = || rows_of(&branch.path).fold(1_usize, |d, row| d.saturating_mul(row.len() + 1));
    branch.equation.degree().map_or_else(of_parametrization, |degree| degree as usize)
}
