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
