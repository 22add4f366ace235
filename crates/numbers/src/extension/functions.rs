//! Fields of rational functions over Q and Z/p.
//!
//! Sums and products cancel the small gcds of their parts rather than the large one of the result.
//!
//! Reference: Henrici, A subroutine for computations with rational numbers, J. ACM 3 (1956).
//!
//! Invariant: numerator and denominator are coprime polynomials over Z or Z/p, the denominator starts with a
//! positive coefficient or with one, and constants are stored as in the base field.

use std::borrow::Cow;
use std::sync::Arc;

use super::Extension;
use crate::domain::Arithmetic;
use crate::flint::{Polynomial, Polynomials};
use crate::limits::NEVER;
use crate::number::Large;
use crate::{Domain, Number, NumberError, ParameterTerm, rationals};

/// Powers with more terms than this are refused.
const MAX_POWER_TERMS: f64 = 1e8;

/// Q or Z/p with independent parameters.
#[derive(Debug)]
pub struct FunctionField {
    base: Domain,
    names: Vec<String>,
    ring: Polynomials,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fraction {
    numerator: Polynomial,
    /// None stands for one.
    denominator: Option<Polynomial>,
}

impl Domain {
    /// The rational functions over Q or Z/p in these parameters, if there are any.
    pub fn functions(characteristic: u32, names: Vec<String>) -> Result<Domain, NumberError> {
        let base = Domain::prime_field(characteristic)?;
        if names.is_empty() {
            return Ok(base);
        }
        let ring = Polynomials::new(characteristic, names.len(), false);
        Ok(Domain::Functions(Arc::new(FunctionField { base, names, ring })))
    }
}

/// The product, where none stands for one.
fn times(f: &Polynomial, g: Option<&Polynomial>) -> Polynomial {
    g.map_or_else(|| f.clone(), |g| f.mul(g))
}

/// A numerator and a denominator without their common factors.
fn lowest_terms<'a>(f: &'a Polynomial, g: Option<&Polynomial>) -> (Cow<'a, Polynomial>, Option<Polynomial>) {
    match g.map(|g| f.cancel(g)) {
        Some([_, f, g]) => (Cow::Owned(f), Some(g)),
        None => (Cow::Borrowed(f), None),
    }
}

impl FunctionField {
    fn fraction<'a>(&self, a: &'a Number) -> Cow<'a, Fraction> {
        match a.as_large() {
            Some(Large::Function(fraction)) => Cow::Borrowed(fraction),
            _ => Cow::Owned(Fraction {
                numerator: self.ring.constant(rationals::numerator(a)),
                denominator: rationals::is_fraction(a).then(|| self.ring.constant(rationals::denominator(a))),
            }),
        }
    }

    /// From parts that meet the invariant.
    fn number(&self, numerator: Polynomial, denominator: Option<Polynomial>) -> Number {
        match denominator.filter(|g| !g.is_one() && numerator.len() > 0) {
            None if numerator.is_constant() => numerator.coefficient(0),
            Some(g) if numerator.is_constant() && g.is_constant() => {
                rationals::div(&numerator.coefficient(0), &g.coefficient(0))
            }
            denominator => Number::large(Large::Function(Box::new(Fraction { numerator, denominator }))),
        }
    }

    pub(crate) fn numerator(&self, a: &Number) -> Number {
        match a.as_large() {
            Some(Large::Function(f)) if f.denominator.is_some() => self.number(f.numerator.clone(), None),
            Some(Large::Function(_)) => a.clone(),
            _ => rationals::numerator(a),
        }
    }

    pub(crate) fn denominator(&self, a: &Number) -> Number {
        match a.as_large() {
            Some(Large::Function(f)) => f.denominator.clone().map_or(Number::ONE, |g| self.number(g, None)),
            _ => rationals::denominator(a),
        }
    }

    /// The gcd of the numerators.
    pub(crate) fn gcd(&self, a: &Number, b: &Number) -> Number {
        let gcd = self.fraction(a).numerator.gcd(&self.fraction(b).numerator, &NEVER);
        gcd.map_or(Number::ONE, |gcd| self.number(gcd, None))
    }

    /// The gcd of the numerators over the lcm of the denominators, times the unit of the first.
    pub(crate) fn content(&self, coefficients: &[Number]) -> Number {
        let mut fractions: Vec<Cow<Fraction>> = coefficients.iter().map(|c| self.fraction(c)).collect();
        let unit = self.unit(&fractions[0].numerator);
        fractions.sort_by_key(|f| f.numerator.len());
        let gcd = fractions.iter().try_fold(self.ring.constant(Number::ZERO), |gcd, f| {
            gcd.gcd(&f.numerator, &NEVER).ok().filter(|gcd| !gcd.is_one())
        });
        let denominators = fractions.iter().filter_map(|f| f.denominator.clone());
        let lcm = denominators.reduce(|lcm, g| if lcm == g { lcm } else { lcm.mul(&lcm.cancel(&g)[2]) });
        self.number(times(&self.ring.constant(unit), gcd.as_ref()), lcm)
    }

    /// What to divide by to make the leading coefficient positive or one.
    fn unit(&self, f: &Polynomial) -> Number {
        match self.base {
            Domain::Rationals => Domain::Integers.content(&[f.coefficient(0)]),
            _ => f.coefficient(0),
        }
    }

    /// Whether the power's degree fits and its terms can be stored.
    pub(crate) fn can_raise(&self, a: &Number, exponent: u64) -> bool {
        let fits = |f: &Polynomial| {
            let mut degrees = vec![0u32; self.names.len()];
            let all = f.for_each_term(|_, exponents| {
                degrees.iter_mut().zip(exponents).for_each(|(d, &e)| *d = e.max(*d))
            });
            let dense: f64 = degrees.iter().map(|&d| f64::from(d) * exponent as f64 + 1.0).product();
            let sparse: f64 = (1..f.len()).map(|k| 1.0 + exponent as f64 / k as f64).product();
            all.is_ok()
                && degrees.iter().all(|&d| u64::from(d).saturating_mul(exponent) <= i32::MAX as u64)
                && dense.min(sparse) <= MAX_POWER_TERMS
        };
        let f = self.fraction(a);
        exponent <= 1 || fits(&f.numerator) && f.denominator.as_ref().is_none_or(fits)
    }

    fn format_polynomial(&self, f: &Polynomial, short: bool) -> String {
        let mut terms = Vec::new();
        match f.for_each_term(|c, exponents| terms.push((c, exponents.to_vec()))) {
            Ok(()) => self.format_terms(&terms, short),
            Err(_) => "(a polynomial of too large a degree to print)".into(),
        }
    }
}

impl Arithmetic for FunctionField {
    fn add(&self, a: &Number, b: &Number) -> Number {
        if a.is_rational() && b.is_rational() {
            return self.base.add(a, b);
        }
        let (f, g) = (self.fraction(a), self.fraction(b));
        match (&f.denominator, &g.denominator) {
            (None, None) => self.number(f.numerator.add(&g.numerator), None),
            (Some(u), None) => self.number(f.numerator.add(&g.numerator.mul(u)), Some(u.clone())),
            (None, Some(_)) => self.add(b, a),
            (Some(u), Some(v)) => {
                let [common, u, v] = u.cancel(v);
                let [_, sum, common] = f.numerator.mul(&v).add(&g.numerator.mul(&u)).cancel(&common);
                self.number(sum, Some(common.mul(&u).mul(&v)))
            }
        }
    }

    fn neg(&self, a: &Number) -> Number {
        match a.as_large() {
            Some(Large::Function(f)) => self.number(f.numerator.neg(), f.denominator.clone()),
            _ => self.base.neg(a),
        }
    }

    fn mul(&self, a: &Number, b: &Number) -> Number {
        if a.is_rational() && b.is_rational() {
            return self.base.mul(a, b);
        }
        let (f, g) = (self.fraction(a), self.fraction(b));
        let (left, v) = lowest_terms(&f.numerator, g.denominator.as_ref());
        let (right, u) = lowest_terms(&g.numerator, f.denominator.as_ref());
        self.number(left.mul(&right), u.into_iter().chain(v).reduce(|u, v| u.mul(&v)))
    }

    fn div(&self, a: &Number, b: &Number) -> Result<Number, NumberError> {
        if b.is_rational() {
            return Ok(self.mul(a, &self.base.inv(b)?));
        }
        let (f, g) = (self.fraction(a), self.fraction(b));
        // Removing a content divides exactly, and that costs less than a gcd.
        if f.denominator.is_none()
            && let Some(quotient) = f.numerator.quotient(&g.numerator, &NEVER)?
        {
            return Ok(self.number(times(&quotient, g.denominator.as_ref()), None));
        }
        let unit = self.ring.constant(self.base.inv(&self.unit(&g.numerator))?);
        Ok(self.mul(a, &self.number(times(&unit, g.denominator.as_ref()), Some(unit.mul(&g.numerator)))))
    }

    fn size(&self, a: &Number) -> u64 {
        let size = |f: &Polynomial| f.len() as u64 * (64 + self.base.size(&f.coefficient(f.len() / 2)));
        match a.as_large() {
            Some(Large::Function(f)) => size(&f.numerator) + f.denominator.as_ref().map_or(0, size),
            _ => self.base.size(a),
        }
    }

    fn format(&self, a: &Number, short: bool) -> String {
        let f = self.fraction(a);
        let numerator = self.format_polynomial(&f.numerator, short);
        match &f.denominator {
            Some(g) => format!("{numerator}/{}", self.format_polynomial(g, short)),
            None => numerator,
        }
    }
}

impl Extension for FunctionField {
    fn base(&self) -> &Domain {
        &self.base
    }

    fn names(&self) -> &[String] {
        &self.names
    }

    fn terms(&self, a: &Number) -> Result<Vec<ParameterTerm>, NumberError> {
        let Some(Large::Function(f)) = a.as_large() else {
            return Ok(vec![(a.clone(), vec![0; self.names.len()])]);
        };
        let denominator = match &f.denominator {
            Some(g) if !g.is_constant() => return Err(NumberError::ParameterInDenominator),
            g => g.as_ref().map_or(Number::ONE, |g| g.coefficient(0)),
        };
        let mut terms = Vec::new();
        f.numerator.for_each_term(|c, exponents| {
            terms.push((rationals::div(&c, &denominator), exponents.to_vec()))
        })?;
        Ok(terms)
    }

    fn sum(&self, terms: Vec<ParameterTerm>) -> Number {
        if !terms.iter().any(|term| rationals::is_fraction(&term.0)) {
            return self.number(self.ring.sum(terms), None);
        }
        let denominator = rationals::denominator(&rationals::content(terms.iter().map(|term| &term.0)));
        let numerator = self.ring.sum(terms.into_iter().map(|(c, e)| (rationals::mul(&c, &denominator), e)));
        self.mul(&self.number(numerator, None), &rationals::div(&Number::ONE, &denominator))
    }
}

impl PartialEq for FunctionField {
    fn eq(&self, other: &FunctionField) -> bool {
        (&self.base, &self.names) == (&other.base, &other.names)
    }
}

impl Eq for FunctionField {}
