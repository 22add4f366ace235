//! MacLane's inductive valuations on K[x, y], which follow the branches of a curve through a point.
//!
//! The point is given by an irreducible π(x) and a ψ(x, y) that is irreducible modulo π. The first valuation is the
//! order in π. Each further level gives a key polynomial φ a larger value γ, and a polynomial the least value of a
//! term of its expansion in powers of φ. With e the least number for which eγ is the value of a monomial M in π and
//! the earlier keys, the residue of φᵉ/M generates the next residue field.
//!
//! Invariant: the ring has x, y, and then one variable for each residue field, under the ordering in which the last
//! variable is the largest. Only values below the precision are exact; all others count as the precision.
//!
//! Reference: MacLane, A construction for absolute values in polynomial rings, Trans. AMS 40 (1936).

use itertools::Itertools;

use super::plane::{X, Y, degree_in, divide_in_y, inverse_lex_ring};
use crate::monomial::MonomialBuf;
use crate::poly::{Module, Poly};
use crate::{Context, Number, Rational, Result, Ring, RingMap, StandardBasis};

/// The exponents of π and of the key of each level. They may be negative.
type Exponents = Vec<i64>;

#[derive(Clone)]
struct Level {
    key: Poly,
    value: Rational,
    /// The number e, and the monomial M.
    ramification: i64,
    monomial: Exponents,
    /// The inverse of the residue of φᵉ/M.
    inverse: Poly,
}

#[derive(Clone)]
pub(super) struct Valuation<'a> {
    pub(super) cx: &'a Context,
    pub(super) ring: Ring,
    /// For each variable its monic minimal polynomial over the earlier ones, or the variable itself if it is unused.
    tower: Vec<Poly>,
    levels: Vec<Level>,
    pub(super) precision: u32,
    /// That power of π.
    modulus: Poly,
}

/// A side of a Newton polygon: the coefficients of the powers of the key along it, and the value that levels it.
pub(super) struct Side<'a> {
    pub(super) key: &'a Poly,
    pub(super) value: Rational,
    pub(super) coefficients: &'a [Poly],
}

impl<'a> Valuation<'a> {
    /// The order in π, with room for the levels of a polynomial of this degree in y.
    pub(super) fn new(
        cx: &'a Context,
        plane: &Ring,
        point: &[Poly; 2],
        degree: u32,
        precision: u32,
    ) -> Result<Self> {
        // Each level at least doubles the degree of the key. One more is on trial, and inversion needs a variable.
        let ring = inverse_lex_ring(plane, 4 + degree.max(1).ilog2() as usize)?;
        let mut tower = (0..ring.variables()).map(|z| ring.variable(z)).collect_vec();
        for (z, f) in point.iter().enumerate() {
            tower[z] = RingMap::by_position(plane, &ring).apply(cx, f)?;
        }
        let modulus = ring.pow(cx, &tower[X], precision.into())?;
        Ok(Valuation { cx, ring, tower, levels: Vec::new(), precision, modulus })
    }

    pub(super) fn first_key(&self) -> Poly {
        self.tower[Y].clone()
    }

    /// The degree of the residue field over K.
    pub(super) fn residue_degree(&self) -> usize {
        self.tower.iter().enumerate().map(|(z, f)| degree_in(f, z) as usize).product()
    }

    /// The common denominator of all values.
    pub(super) fn denominator(&self) -> i64 {
        self.levels.iter().map(|level| level.ramification).product()
    }

    /// The number e for a next level with this value.
    pub(super) fn ramification(&self, value: &Rational) -> i64 {
        (value.clone() * self.denominator()).denom().to_i64_wrapping()
    }

    /// The quotient and the remainder by a key, up to the precision.
    pub(super) fn divide(&self, f: &Poly, key: &Poly) -> Result<(Poly, Poly)> {
        divide_in_y(self.cx, &self.ring, f, key, |f| self.truncate(f))
    }

    fn truncate(&self, f: Poly) -> Result<Poly> {
        if f.monomials().all(|m| m.exponents()[X] < degree_in(&self.modulus, X)) {
            return Ok(f);
        }
        Ok(self.ring.divide(self.cx, &f, &self.modulus)?.1)
    }

    /// The coefficients of the powers of a key, from the lowest on.
    fn expand(&self, f: &Poly, key: &Poly) -> Result<Vec<Poly>> {
        let (mut coefficients, mut rest) = (Vec::new(), f.clone());
        while !rest.is_zero() {
            let (quotient, coefficient) = self.divide(&rest, key)?;
            coefficients.push(coefficient);
            rest = quotient;
        }
        Ok(coefficients)
    }

    pub(super) fn value(&self, f: &Poly) -> Result<Rational> {
        self.value_under(&self.levels, f)
    }

    fn value_under(&self, levels: &[Level], f: &Poly) -> Result<Rational> {
        let Some((last, lower)) = levels.split_last() else { return Ok(self.order(f)?.into()) };
        let mut least = Rational::from(self.precision);
        for (j, coefficient) in self.expand(f, &last.key)?.iter().enumerate() {
            least = least.min(self.value_under(lower, coefficient)? + last.value.clone() * j);
        }
        Ok(least)
    }

    fn order(&self, f: &Poly) -> Result<u32> {
        if f.is_zero() || self.tower[X].len() == 1 {
            return Ok(f.monomials().map(|m| m.exponents()[X]).fold(self.precision, u32::min));
        }
        let (mut rest, mut order) = (f.clone(), 0);
        while order < self.precision
            && let Some(quotient) = self.ring.exact_quotient(self.cx, &rest, &self.tower[X])?
        {
            (rest, order) = (quotient, order + 1);
        }
        Ok(order)
    }

    /// The monomial of a given value in which each key has an exponent below its e.
    fn monomial(&self, mut value: Rational) -> Exponents {
        let (mut exponents, mut denominator) = (vec![0; self.levels.len() + 1], self.denominator());
        for (i, level) in self.levels.iter().enumerate().rev() {
            denominator /= level.ramification;
            while !(value.clone() * denominator).is_integer() {
                value -= &level.value;
                exponents[i + 1] += 1;
            }
        }
        exponents[0] = value.numer().to_i64_wrapping();
        exponents
    }

    /// The residue of the product of a polynomial and a monomial, whose value must not be negative.
    fn residue(&self, f: &Poly, exponents: &[i64]) -> Result<Poly> {
        let (cx, ring, depth) = (self.cx, &self.ring, exponents.len() - 1);
        let Some(level) = self.levels[..depth].last() else {
            let Ok(order) = u64::try_from(-exponents[0]) else { return Ok(Poly::zero()) };
            return self.reduce(&ring.divide(cx, f, &ring.pow(cx, &self.tower[X], order)?)?.0);
        };
        let mut sum = Poly::zero();
        for (coefficient, exponent) in self.expand(f, &level.key)?.iter().zip(exponents[depth]..) {
            if exponent % level.ramification == 0 && !coefficient.is_zero() {
                let power = exponent / level.ramification;
                let residue = self.residue(coefficient, &shifted(exponents, power, &level.monomial))?;
                ring.add_assign(&mut sum, &self.times_generator(residue, depth, power)?);
            }
        }
        Ok(sum)
    }

    /// The inverse of [`Valuation::residue`], with a result of lower degree than the next key.
    fn lift(&self, residue: &Poly, exponents: &[i64]) -> Result<Poly> {
        let (cx, ring, depth) = (self.cx, &self.ring, exponents.len() - 1);
        let Some(level) = self.levels[..depth].last() else {
            return ring.mul(cx, residue, &ring.pow(cx, &self.tower[X], exponents[0].unsigned_abs())?);
        };
        let least = (-exponents[depth]).rem_euclid(level.ramification);
        let power = (exponents[depth] + least) / level.ramification;
        let mut sum = Poly::zero();
        for (m, part) in ring.expand_in(&self.times_generator(residue.clone(), depth, -power)?, &[Y + depth])
        {
            let coefficient = self.lift(&part, &shifted(exponents, power + m.degree(), &level.monomial))?;
            let key_power = ring.pow(cx, &level.key, (least + m.degree() * level.ramification) as u64)?;
            ring.add_assign(&mut sum, &ring.mul(cx, &coefficient, &key_power)?);
        }
        Ok(sum)
    }

    /// A residue times a power of the generator of a level, counted from one.
    fn times_generator(&self, residue: Poly, depth: usize, power: i64) -> Result<Poly> {
        let factor = if power < 0 { &self.levels[depth - 1].inverse } else { &self.ring.variable(Y + depth) };
        (0..power.abs())
            .try_fold(residue, |product, _| self.reduce(&self.ring.mul(self.cx, &product, factor)?))
    }

    fn reduce(&self, f: &Poly) -> Result<Poly> {
        self.ring.normal_form(self.cx, f, &StandardBasis::assume(Module::ideal(self.tower.clone())))
    }

    /// The variable of the next residue field.
    fn next_variable(&self) -> usize {
        Y + self.levels.len() + 1
    }

    /// The ideal of the tower, with equations for the next variable.
    fn tower_with(&self, equations: Vec<Poly>) -> Module {
        let mut generators = self.tower.clone();
        generators.splice(self.next_variable()..=self.next_variable(), equations);
        Module::ideal(generators)
    }

    /// The monic generator of an ideal in the next variable over the residue field, unless that is 1.
    fn generator(&self, ideal: &Module) -> Result<Option<Poly>> {
        let basis = self.ring.standard_basis(self.cx, ideal)?;
        basis
            .generators()
            .iter()
            .find(|f| degree_in(f, self.next_variable()) > 0)
            .map(|f| self.ring.monic(f))
            .transpose()
    }

    /// The irreducible factors that the residual polynomial of a side shares with its derivative, with their degrees.
    pub(super) fn repeated_factors(&self, side: &Side) -> Result<Vec<(Poly, usize)>> {
        let (ring, z, step) = (&self.ring, self.next_variable(), self.ramification(&side.value));
        if side.coefficients.len() as i64 == step + 1 {
            return Ok(Vec::new());
        }
        let start = self.monomial(self.value(&side.coefficients[0])?).iter().map(|e| -e).collect_vec();
        let (monomial, mut residual) = (self.monomial(side.value.clone() * step), Poly::zero());
        for (coefficient, k) in side.coefficients.iter().step_by(step as usize).zip(0..) {
            let residue = self.residue(coefficient, &shifted(&start, k.into(), &monomial))?;
            let power = MonomialBuf::power(ring.variables(), z, k);
            ring.add_assign(&mut residual, &ring.mul_term(&residue, &Number::ONE, &power)?);
        }
        let factors = match self.generator(&self.tower_with(vec![ring.derivative(&residual, z), residual]))? {
            Some(common) if degree_in(&common, z) > 1 => {
                let primes = ring.minimal_primes(self.cx, &self.tower_with(vec![common]))?;
                primes.iter().map(|prime| self.generator(prime)).flatten_ok().try_collect()?
            }
            common => Vec::from_iter(common),
        };
        Ok(factors.into_iter().map(|factor| (factor.clone(), degree_in(&factor, z) as usize)).collect())
    }

    /// The next key for a factor of the residual polynomial of a side, and the valuation to expand in it with. A key
    /// of the same degree only replaces the old one.
    pub(super) fn augmented(&self, side: &Side, factor: Poly) -> Result<(Valuation<'a>, Poly)> {
        let (cx, ring, z) = (self.cx, &self.ring, self.next_variable());
        let (ramification, degree) = (self.ramification(&side.value), i64::from(degree_in(&factor, z)));
        let monomial = self.monomial(side.value.clone() * ramification);
        let mut key = Poly::zero();
        for (m, residue) in ring.expand_in(&factor, &[z]) {
            let exponents = monomial.iter().map(|e| e * (m.degree() - degree)).collect_vec();
            let power = ring.pow(cx, side.key, (m.degree() * ramification) as u64)?;
            ring.add_assign(&mut key, &ring.mul(cx, &self.lift(&residue, &exponents)?, &power)?);
        }
        let mut next = self.clone();
        if ramification * degree > 1 {
            next.tower[z] = factor;
            let (key, value) = (side.key.clone(), side.value.clone());
            next.levels.push(Level { key, value, ramification, monomial, inverse: Poly::zero() });
            next.levels[z - Y - 1].inverse = next.inverse(&ring.variable(z))?;
        }
        Ok((next, key))
    }

    fn inverse(&self, residue: &Poly) -> Result<Poly> {
        let (ring, z) = (&self.ring, self.ring.variable(self.next_variable()));
        let equation = ring.sub(&ring.mul(self.cx, &z, residue)?, &ring.one());
        Ok(ring.sub(&z, &self.generator(&self.tower_with(vec![equation]))?.unwrap_or_default()))
    }
}

/// The product of a monomial and a power of another, in the keys that the second has.
fn shifted(exponents: &[i64], power: i64, monomial: &[i64]) -> Exponents {
    exponents.iter().zip(monomial).map(|(a, b)| a + power * b).collect()
}
