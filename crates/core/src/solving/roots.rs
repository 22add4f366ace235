//! The roots of a polynomial in one variable, and eigenvalues. Multiple roots are separated exactly, over Q(i).

use std::iter::repeat_n;

use rug::float::OrdFloat;
use rug::{Complex, Float};

use super::aberth::{Gaussian, Roots};
use crate::{Context, Domain, Error, Floats, Matrix, Number, Poly, Result, Ring};

/// Each is a value of its own, also where they repeat.
const MOST_ROOTS: i64 = 1 << 20;

impl Ring {
    /// All roots with their repetitions, as elements of these complex floats: the real ones ascending, then the
    /// others by their real parts.
    pub fn complex_roots(&self, cx: &Context, f: &Poly, floats: &Floats) -> Result<Vec<Number>> {
        self.with_domain(gaussian_numbers()?).roots(cx, &self.exact_value(f)?, floats)
    }

    /// The eigenvalues of a square matrix of numbers with their repetitions, sorted as by [`Ring::complex_roots`].
    pub fn complex_eigenvalues(&self, cx: &Context, matrix: &Matrix, floats: &Floats) -> Result<Vec<Number>> {
        if !matrix.entries().iter().all(Poly::is_constant) {
            return Err(Error::InvalidArgument("eigenvalues need a matrix of numbers".into()));
        }
        let exact = self.with_domain(gaussian_numbers()?);
        let diagonal = Matrix::scalar(matrix.rows(), matrix.columns(), &exact.variable(0))?;
        let shifted = exact.sub_matrices(&diagonal, &matrix.try_map(|f| self.exact_value(f))?)?;
        exact.roots(cx, &exact.determinant(cx, &shifted)?, floats)
    }

    /// Of a rational or floating-point number.
    pub(super) fn exact_parts(&self, c: &Number) -> Result<Gaussian> {
        let domain = self.domain();
        let (real, imaginary) = domain.real_and_imaginary_parts(c);
        let parts = domain.to_rational(&real).zip(domain.to_rational(&imaginary));
        parts.filter(|_| domain.characteristic() == 0).ok_or_else(|| {
            Error::InvalidArgument("complex roots need rational, real or complex coefficients".into())
        })
    }

    /// The same polynomial over Q(i).
    fn exact_value(&self, f: &Poly) -> Result<Poly> {
        let gaussian = gaussian_numbers()?;
        f.map_coefficients(|c| {
            let (real, imaginary) = self.exact_parts(c)?;
            Ok(gaussian.of_terms(vec![(real.into(), vec![0]), (imaginary.into(), vec![1])]))
        })
    }

    /// For a ring over Q(i).
    fn roots(&self, cx: &Context, f: &Poly, floats: &Floats) -> Result<Vec<Number>> {
        let [x] = self.occurring_variables([f])[..] else {
            return Err(Error::InvalidArgument(
                "roots need a polynomial of positive degree in one variable".into(),
            ));
        };
        if f.degree() > Some(MOST_ROOTS) {
            return Err(Error::TooLarge("the list of roots".into()));
        }
        let mut roots = Vec::new();
        for (factor, multiplicity) in self.squarefree_factors(cx, f)?.factors {
            let coefficients: Result<Vec<_>> =
                self.dense(&factor, x)?.iter().map(|c| parts(self.domain(), c)).collect();
            let distinct = Roots::new(&coefficients?).refined_to(cx, floats.precision())?;
            roots.extend(distinct.into_iter().map(|root| (root, multiplicity as usize)));
        }
        roots.sort_by_cached_key(|(z, _)| sort_key(z, floats));
        Ok(roots.into_iter().flat_map(|(z, count)| repeat_n(floats.of_complex(z), count)).collect())
    }
}

/// Rounds, so that errors in the last places decide nothing.
pub(super) fn sort_key(z: &Complex, floats: &Floats) -> (bool, OrdFloat, OrdFloat) {
    let rounded = |x: &Float| OrdFloat::from(Float::with_val(floats.precision() / 2, x));
    (!z.imag().is_zero(), rounded(z.real()), rounded(&z.imag().as_neg()))
}

fn gaussian_numbers() -> Result<Domain> {
    Ok(Domain::algebraic(0, "i".into(), &[(Number::ONE, vec![2]), (Number::ONE, vec![0])])?)
}

fn parts(gaussian: &Domain, c: &Number) -> Result<Gaussian> {
    let terms = gaussian.terms(c)?;
    let part = |power: u32| {
        terms.iter().find(|term| term.1 == [power]).and_then(|term| gaussian.to_rational(&term.0))
    };
    Ok((part(0).unwrap_or_default(), part(1).unwrap_or_default()))
}
