//! Standard monomials: those outside a monomial module.
//!
//! The exponents count up like an odometer, the first the fastest. When one starts to rise, all before it are zero, so
//! only the generators that begin with its variable can stop it. A divisor tree of those tells where.

use ecart_numbers::limits::checkpoint;

use super::divisor_tree::DivisorTree;
use super::sparse::{Power, SparseList};
use super::{MAX_EXPONENT, Monomial, MonomialBuf};
use crate::{Context, Error, Result};

/// The most exponents that a list of monomials may hold.
const MAX_WORDS: usize = 1 << 28;

/// Those of one component, ascending lexicographically from the last variable. Without a degree, which is
/// measured with the positive weights, they must be finitely many.
pub(crate) fn standard_monomials(
    cx: &Context,
    generators: &[&Monomial],
    weights: &[i64],
    component: usize,
    degree: Option<i64>,
) -> Result<Vec<MonomialBuf>> {
    let variables = weights.len();
    let own = SparseList::of(variables, generators.iter().copied().filter(|m| m.component() == component));
    if own.iter().any(|m| m.powers.is_empty()) || degree.is_some_and(|degree| degree < 0) {
        return Ok(Vec::new());
    }
    let current = MonomialBuf::one(variables).in_component(component);
    if variables == 0 {
        return Ok(Vec::from_iter(degree.is_none_or(|degree| degree == 0).then_some(current)));
    }
    let mut by_first = vec![SparseList::new(variables); variables];
    own.iter().for_each(|m| by_first[m.powers[0].variable()].push(m));
    let trees = by_first.iter().map(DivisorTree::new).collect();
    let mut walk =
        Walk { weights, trees, current, left: degree, highest: vec![0; variables], found: Vec::new() };
    loop {
        cx.poll()?;
        walk.record_line()?;
        if !walk.advance() {
            return Ok(walk.found);
        }
    }
}

struct Walk<'a> {
    weights: &'a [i64],
    /// For each variable, the generators that begin with it.
    trees: Vec<DivisorTree>,
    /// A standard monomial without the first variable.
    current: MonomialBuf,
    /// What it lacks of the degree.
    left: Option<i64>,
    /// How far each exponent that is not zero may rise.
    highest: Vec<u32>,
    found: Vec<MonomialBuf>,
}

impl Walk<'_> {
    /// The highest power of x, which must be before all variables of the current monomial, that keeps it standard
    /// and within the degree.
    fn highest_exponent(&self, x: usize) -> u32 {
        let cap = self.left.map_or(i64::MAX, |left| left / self.weights[x]).min(MAX_EXPONENT.into()) as u32;
        if cap == 0 {
            return 0;
        }
        let exponents = self.current.exponents();
        let fits = |p: &Power| p.exponent <= if p.variable() == x { cap } else { exponents[p.variable()] };
        // The leaves ascend by their power of x.
        let first = self.trees[x].find(i64::MAX, |g| g.powers.iter().all(fits));
        first.map_or(cap, |g| g.powers[0].exponent - 1)
    }

    /// Records the wanted multiples of the current monomial by powers of the first variable.
    fn record_line(&mut self) -> Result<()> {
        let highest = self.highest_exponent(0);
        let lowest = match self.left {
            None => 0,
            Some(left) if left == i64::from(highest) * self.weights[0] => highest,
            Some(_) => return Ok(()),
        };
        let count = self.found.len() + (highest - lowest) as usize;
        if count * self.weights.len().max(16) >= MAX_WORDS {
            return Err(Error::TooLarge("the list of standard monomials".into()));
        }
        for exponent in lowest..=highest {
            checkpoint();
            let mut monomial = self.current.clone();
            monomial.exponents_mut()[0] = exponent;
            self.found.push(monomial);
        }
        Ok(())
    }

    /// False at the end.
    fn advance(&mut self) -> bool {
        for x in 1..self.weights.len() {
            let old = self.current.exponents()[x];
            if old == 0 {
                self.highest[x] = self.highest_exponent(x);
            }
            let new = if old < self.highest[x] { old + 1 } else { 0 };
            self.current.exponents_mut()[x] = new;
            self.left = self.left.map(|left| left - (i64::from(new) - i64::from(old)) * self.weights[x]);
            if new > 0 {
                return true;
            }
        }
        false
    }
}
