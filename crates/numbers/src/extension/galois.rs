//! Small finite fields, by tables of Zech's logarithms to a root of Conway's polynomial.
//!
//! Invariant: an element is the integer whose digits in base p are its coordinates, so the prime field is stored
//! as in Z/p.

use std::sync::Arc;

use super::algebraic::{AlgebraicField, MAX_DEGREE};
use super::{Extension, dense};
use crate::domain::Arithmetic;
use crate::{Domain, Number, NumberError, ParameterTerm, PrimeField, flint};

const MAX_ORDER: u32 = 1 << 16;

/// GF(p^n) with at most 2^16 elements.
#[derive(Debug)]
pub struct GaloisField {
    base: Domain,
    name: String,
    minpoly: Vec<Number>,
    /// The powers of the generator, twice round, so that a sum of logarithms needs no reduction.
    powers: Vec<u16>,
    /// For each power, one more than it.
    successors: Vec<u16>,
    logarithms: Vec<u16>,
}

impl Domain {
    /// GF(p^degree) for a degree above one. A field too large for tables is an algebraic extension.
    pub fn galois(p: u32, degree: usize, name: String) -> Result<Domain, NumberError> {
        let field = PrimeField::new(p)?;
        if !(2..=MAX_DEGREE).contains(&degree) {
            return Err(NumberError::InvalidDomain(format!(
                "the degree of a Galois field must lie between 2 and {MAX_DEGREE}"
            )));
        }
        let minpoly = flint::conway_polynomial(p, degree);
        Ok(match p.checked_pow(degree as u32).filter(|&order| order <= MAX_ORDER) {
            Some(order) => Domain::Galois(Arc::new(GaloisField::new(field, order, &minpoly, name))),
            None => {
                let minpoly: Vec<Number> = minpoly.into_iter().map(Number::from_residue).collect();
                Domain::Algebraic(Arc::new(AlgebraicField::new(Domain::Prime(field), name, &minpoly)?))
            }
        })
    }
}

impl GaloisField {
    fn new(field: PrimeField, order: u32, minpoly: &[u32], name: String) -> GaloisField {
        let (mut powers, mut logarithms) = (Vec::new(), vec![0; order as usize]);
        let mut digits = vec![0; minpoly.len() - 1];
        digits[0] = 1;
        for logarithm in 0..order - 1 {
            let element = digits.iter().rev().fold(0, |element, digit| element * field.p() + digit);
            powers.push(element as u16);
            logarithms[element as usize] = logarithm as u16;
            digits.rotate_right(1);
            let top = std::mem::take(&mut digits[0]);
            digits
                .iter_mut()
                .zip(minpoly)
                .for_each(|(digit, &c)| *digit = field.sub(*digit, field.mul(top, c)));
        }
        let minpoly = minpoly.iter().map(|&c| Number::from_residue(c)).collect();
        powers.extend_from_within(..);
        // Adding one changes only the lowest digit.
        let successor = |&a: &u16| {
            if u32::from(a) % field.p() == field.p() - 1 { a - (field.p() - 1) as u16 } else { a + 1 }
        };
        let successors = powers.iter().map(successor).collect();
        GaloisField { base: Domain::Prime(field), name, minpoly, powers, successors, logarithms }
    }

    pub fn order(&self) -> usize {
        self.logarithms.len()
    }

    pub(crate) fn minimal_polynomial(&self) -> &[Number] {
        &self.minpoly
    }

    fn format_minimal_polynomial(&self) -> String {
        let term = |(c, e): &ParameterTerm| format!("{}*{}^{}", c.residue(), self.name, e[0]);
        dense::terms(&self.minpoly).iter().map(term).collect::<Vec<String>>().join("+")
    }

    pub(crate) fn logarithm(&self, a: &Number) -> Option<u32> {
        self.logarithms.get(a.residue() as usize).filter(|_| !a.is_zero()).map(|&k| k.into())
    }

    /// The order of the generator.
    fn period(&self) -> u32 {
        self.order() as u32 - 1
    }

    /// The exponent is below twice the period.
    fn power(&self, exponent: u32) -> Number {
        Number::from_residue(self.powers[exponent as usize].into())
    }

    pub(crate) fn contains(&self, subfield: &GaloisField) -> bool {
        self.base == subfield.base && self.period().is_multiple_of(subfield.period())
    }

    /// Conway's polynomials are so chosen that the norm of this generator is that of the subfield.
    pub(crate) fn embed(&self, subfield: &GaloisField, a: &Number) -> Number {
        let index = self.period() / subfield.period();
        subfield.logarithm(a).map_or(Number::ZERO, |k| self.power(k * index))
    }
}

impl Arithmetic for GaloisField {
    /// a + b = a·(1 + b/a).
    fn add(&self, a: &Number, b: &Number) -> Number {
        match (self.logarithm(a), self.logarithm(b)) {
            (Some(i), Some(j)) => {
                self.mul(a, &Number::from_residue(self.successors[(j + self.period() - i) as usize].into()))
            }
            (None, _) => b.clone(),
            (_, None) => a.clone(),
        }
    }

    fn neg(&self, a: &Number) -> Number {
        self.mul(a, &self.base.neg(&Number::ONE))
    }

    fn mul(&self, a: &Number, b: &Number) -> Number {
        self.logarithm(a).zip(self.logarithm(b)).map_or(Number::ZERO, |(i, j)| self.power(i + j))
    }

    fn div(&self, a: &Number, b: &Number) -> Result<Number, NumberError> {
        let j = self.logarithm(b).ok_or(NumberError::DivisionByZero)?;
        Ok(self.logarithm(a).map_or(Number::ZERO, |i| self.power(i + self.period() - j)))
    }

    fn format(&self, a: &Number, short: bool) -> String {
        let p = self.base.characteristic();
        match (a.residue(), self.logarithm(a)) {
            (1.., None) => self.format_minimal_polynomial(),
            (last, _) if last == p - 1 && p > 2 => "-1".into(),
            (_, Some(1)) => self.name.clone(),
            (element, Some(k)) if element >= p => format!("{}{}{k}", self.name, if short { "" } else { "^" }),
            (residue, _) => residue.to_string(),
        }
    }
}

impl Extension for GaloisField {
    fn base(&self) -> &Domain {
        &self.base
    }

    fn names(&self) -> &[String] {
        std::slice::from_ref(&self.name)
    }

    fn terms(&self, a: &Number) -> Result<Vec<ParameterTerm>, NumberError> {
        let p = self.base.characteristic();
        let quotients = std::iter::successors(Some(a.residue()), |&rest| (rest >= p).then(|| rest / p));
        Ok(dense::terms(&quotients.map(|rest| Number::from_residue(rest % p)).collect::<Vec<Number>>()))
    }

    fn sum(&self, terms: Vec<ParameterTerm>) -> Number {
        terms
            .iter()
            .fold(Number::ZERO, |sum, (c, e)| self.add(&sum, &self.mul(c, &self.power(e[0] % self.period()))))
    }
}

impl PartialEq for GaloisField {
    fn eq(&self, other: &GaloisField) -> bool {
        (self.order(), &self.name) == (other.order(), &other.name)
    }
}

impl Eq for GaloisField {}
