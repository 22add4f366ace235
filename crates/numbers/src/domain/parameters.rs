//! Elements of extensions as polynomials in the parameters.

use super::Domain;
use crate::extension::Extension;
use crate::{Number, NumberError};

/// A coefficient in Q or Z/p, and an exponent for each parameter.
pub type ParameterTerm = (Number, Vec<u32>);

impl Domain {
    pub(super) fn extension(&self) -> Option<&dyn Extension> {
        match self {
            Domain::Galois(field) => Some(&**field),
            Domain::Algebraic(field) => Some(&**field),
            Domain::Functions(field) => Some(&**field),
            _ => None,
        }
    }

    /// The names of the generators over the prime field. The imaginary unit is one.
    pub fn parameters(&self) -> &[String] {
        match self {
            Domain::Floats(field) => field.imaginary_unit_name().map_or(&[], std::slice::from_ref),
            _ => self.extension().map_or(&[], |field| field.names()),
        }
    }

    /// Counting from zero.
    pub fn parameter(&self, index: usize) -> Number {
        match self {
            Domain::Floats(field) => field.imaginary_unit(),
            _ => self.of_terms(vec![(
                Number::ONE,
                (0..self.parameters().len()).map(|i| (i == index).into()).collect(),
            )]),
        }
    }

    /// The coefficients, lowest first, of the monic polynomial that an algebraic generator satisfies.
    pub fn minimal_polynomial(&self) -> Option<&[Number]> {
        match self {
            Domain::Galois(field) => Some(field.minimal_polynomial()),
            Domain::Algebraic(field) => Some(field.minimal_polynomial()),
            _ => None,
        }
    }

    /// The minimal polynomial as a number that prints as such and differs from zero, or else zero. It is the one
    /// exception to unique representation: see [`Domain::reduced`].
    pub fn unreduced_zero(&self) -> Number {
        match self {
            Domain::Galois(field) => Number::from_residue(field.order() as u32),
            Domain::Algebraic(field) => field.given_minimal_polynomial(),
            _ => Number::ZERO,
        }
    }

    /// Turns the multiples of [`Domain::unreduced_zero`] into zero.
    #[inline]
    pub fn reduced(&self, a: Number) -> Number {
        match self {
            Domain::Galois(field) if field.logarithm(&a).is_none() => Number::ZERO,
            Domain::Algebraic(field) => field.reduced(a),
            _ => a,
        }
    }

    /// The position of the parameter that this number is.
    pub fn parameter_index(&self, a: &Number) -> Option<usize> {
        (0..self.parameters().len()).find(|&index| self.parameter(index) == *a)
    }

    /// The derivative of a rational function by a parameter.
    pub fn derivative(&self, a: &Number, index: usize) -> Result<Number, NumberError> {
        let differentiate = |f: &Number| {
            let lower = |(c, mut exponents): ParameterTerm| {
                let factor = self.of_i64(exponents[index].into());
                exponents[index] = exponents[index].checked_sub(1)?;
                Some((self.mul(&c, &factor), exponents))
            };
            Ok::<Number, NumberError>(self.of_terms(self.terms(f)?.into_iter().filter_map(lower).collect()))
        };
        let (f, g) = (self.numerator(a), self.denominator(a));
        self.div(&self.sub(&differentiate(&f)?, &self.mul(a, &differentiate(&g)?)), &g)
    }

    /// The terms, descending as in `lp`, of a number with no parameter in its denominator.
    pub fn terms(&self, a: &Number) -> Result<Vec<ParameterTerm>, NumberError> {
        match self.extension() {
            _ if a.is_zero() => Ok(Vec::new()),
            Some(field) => field.terms(a),
            None => Ok(vec![(a.clone(), Vec::new())]),
        }
    }

    /// The sum of terms in any order.
    pub fn of_terms(&self, terms: Vec<ParameterTerm>) -> Number {
        match self.extension() {
            Some(field) => field.sum(terms),
            None => terms.iter().fold(Number::ZERO, |sum, term| self.add(&sum, &term.0)),
        }
    }

    /// A number that is not complex is its own real part.
    pub fn real_and_imaginary_parts(&self, a: &Number) -> (Number, Number) {
        let Domain::Floats(field) = self else { return (a.clone(), Number::ZERO) };
        let (real, imaginary) = field.to_complex(a).into_real_imag();
        (field.of_complex(real.into()), field.of_complex(imaginary.into()))
    }

    /// The degree of the numerator in the parameters, or the logarithm in a Galois field; none for zero.
    pub fn parameter_degree(&self, a: &Number) -> Result<Option<i64>, NumberError> {
        let degree = |term: &ParameterTerm| term.1.iter().map(|&e| i64::from(e)).sum();
        Ok(match self {
            Domain::Galois(field) => field.logarithm(a).map(i64::from),
            _ => self.terms(&self.numerator(a))?.iter().map(degree).max(),
        })
    }
}
