//! Hilbert series of monomial modules, as numerators over the product of all 1 - t^w for the weights w.
//!
//! Numerators are sparse, since exponents go up to 2^31, and their coefficients are unbounded.

use ecart_numbers::limits::checkpoint;
use ecart_numbers::{Domain, Integer, Number};
use itertools::Itertools;

use super::Monomial;
use super::pivot::{Measure, measure};
use super::sparse::{Power, Sparse};
use crate::{Context, Error, Result};

/// The most coefficients that are written out with the zeros between them.
const MAX_DENSE_LENGTH: i64 = 1 << 26;

/// Small integers take no allocation here.
const INTEGERS: Domain = Domain::Rationals;

/// A Laurent polynomial in t with integer coefficients.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct HilbertNumerator {
    /// Ascending, without zeros.
    terms: Vec<(i64, Number)>,
}

/// Of the quotient by these monomials of a free module whose unit vectors have the degrees `shifts`.
pub(crate) fn hilbert_numerator(
    cx: &Context,
    generators: &[&Monomial],
    weights: &[i64],
    shifts: &[i64],
) -> Result<HilbertNumerator> {
    let mut highest = vec![0; weights.len()];
    for m in generators {
        highest.iter_mut().zip(m.exponents()).for_each(|(highest, &e)| *highest = e.max(*highest));
    }
    let reach = weights.iter().zip(highest).map(|(&w, e)| i128::from(w).abs() * i128::from(e));
    let shift = shifts.iter().map(|&shift| i128::from(shift).abs()).max().unwrap_or(0);
    if reach.sum::<i128>() + shift > i128::from(i64::MAX / 2) {
        return Err(Error::TooLarge("a degree in the Hilbert series".into()));
    }
    let parts = measure(cx, &Series { weights }, generators, weights.len(), shifts.len())?;
    Ok(parts
        .into_iter()
        .zip(shifts)
        .fold(HilbertNumerator::default(), |sum, (part, &shift)| sum.plus(&part, shift, Number::clone)))
}

impl HilbertNumerator {
    /// From the coefficients of consecutive powers of t.
    pub fn from_coefficients(lowest: i64, coefficients: impl IntoIterator<Item = Integer>) -> Self {
        let terms = (lowest..).zip(coefficients.into_iter().map(Number::from));
        HilbertNumerator { terms: terms.filter(|term| !term.1.is_zero()).collect() }
    }

    /// Ascending exponents with their coefficients, none of which is zero.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (i64, Integer)> + '_ {
        let integer = |c: &Number| INTEGERS.to_rational(c).unwrap_or_default().into_numer_denom().0;
        self.terms.iter().map(move |(exponent, c)| (*exponent, integer(c)))
    }

    /// The coefficients from t^lowest, which no exponent may be below, to the highest power.
    pub fn coefficients(&self, lowest: i64) -> Result<Vec<Integer>> {
        let length = self.terms.last().map_or(0, |top| top.0 - lowest + 1);
        if length > MAX_DENSE_LENGTH {
            return Err(Error::TooLarge(format!("a Hilbert series with {length} coefficients")));
        }
        let mut dense = vec![Integer::new(); length as usize];
        self.terms().for_each(|(exponent, c)| dense[(exponent - lowest) as usize] = c);
        Ok(dense)
    }

    /// Divided by 1 - t as often as possible, and how often that is.
    pub fn reduced(&self) -> Result<(HilbertNumerator, usize)> {
        let lowest = self.terms.first().map_or(0, |term| term.0);
        let (mut dense, mut divisions) = (self.coefficients(lowest)?, 0);
        while !dense.is_empty() && dense.iter().sum::<Integer>() == 0 {
            dense.pop();
            for i in 1..dense.len() {
                let (below, rest) = dense.split_at_mut(i);
                rest[0] += &below[i - 1];
            }
            divisions += 1;
        }
        Ok((HilbertNumerator::from_coefficients(lowest, dense), divisions))
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.plus(other, 0, |c| INTEGERS.neg(c))
    }

    /// Adds t^shift times the other, with a function applied to its coefficients that keeps them from zero.
    fn plus(&self, other: &Self, shift: i64, scale: impl Fn(&Number) -> Number) -> Self {
        let mut terms = Vec::with_capacity(self.terms.len() + other.terms.len());
        let mut own = self.terms.iter().peekable();
        for (exponent, c) in other.terms.iter().map(|(exponent, c)| (exponent + shift, scale(c))) {
            terms.extend(own.peeking_take_while(|term| term.0 < exponent).cloned());
            let sum = match own.next_if(|term| term.0 == exponent) {
                Some(term) => INTEGERS.add(&term.1, &c),
                None => c,
            };
            if !sum.is_zero() {
                terms.push((exponent, sum));
            }
        }
        terms.extend(own.cloned());
        HilbertNumerator { terms }
    }
}

struct Series<'a> {
    weights: &'a [i64],
}

impl Series<'_> {
    fn degree(&self, power: Power) -> i64 {
        self.weights[power.variable()] * i64::from(power.exponent)
    }
}

impl Measure for Series<'_> {
    type Value = HilbertNumerator;

    fn of_zero(&self) -> HilbertNumerator {
        HilbertNumerator::default()
    }

    fn of_ring(&self) -> HilbertNumerator {
        HilbertNumerator { terms: vec![(0, Number::ONE)] }
    }

    fn section(&self, value: HilbertNumerator, equation: Sparse) -> HilbertNumerator {
        value.plus(&value, equation.powers.iter().map(|&p| self.degree(p)).sum(), |c| INTEGERS.neg(c))
    }

    fn extension(&self, sum: Self::Value, quotient: Self::Value, pivot: Power) -> Self::Value {
        sum.plus(&quotient, self.degree(pivot), Number::clone)
    }

    fn product(&self, a: HilbertNumerator, b: HilbertNumerator) -> HilbertNumerator {
        let (long, short) = if a.terms.len() >= b.terms.len() { (a, b) } else { (b, a) };
        short.terms.iter().fold(self.of_zero(), |sum, (shift, factor)| {
            checkpoint();
            sum.plus(&long, *shift, |c| INTEGERS.mul(c, factor))
        })
    }

    fn bytes(&self, value: &HilbertNumerator) -> usize {
        size_of_val(&value.terms[..])
    }
}
