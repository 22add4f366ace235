//! The complex roots of a polynomial in one variable, to any precision.
//!
//! Multiple roots are separated exactly, with floats read as the decimal fractions that they show. The simple
//! roots are refined all at once by Aberth's iteration, at doubling precision, until the disc of radius n·|f/f'|
//! that is known to hold a root is small enough for each.
//!
//! Reference: Bini, Numerical computation of polynomial zeros by means of Aberth's method, Numerical Algorithms 13
//! (1996).

use rug::float::Constant;
use rug::{Complex, Float, Rational};

use crate::{Context, Domain, Error, Floats, Number, Poly, Result, Ring};

const FIRST_PRECISION: u32 = 128;

/// Enough for error bounds.
const ROUGH: u32 = 32;

impl Ring {
    /// All roots with their repetitions, as elements of these complex floats: the real ones ascending, then the
    /// others by their real parts.
    pub fn complex_roots(&self, cx: &Context, f: &Poly, floats: &Floats) -> Result<Vec<Number>> {
        let (exact, f) = (self.over_gaussian_numbers()?, self.exact_value(f)?);
        Ok(exact.roots(cx, &f, floats.precision())?.into_iter().map(|z| floats.of_complex(z)).collect())
    }

    /// The ambient ring over Q(i).
    pub(super) fn over_gaussian_numbers(&self) -> Result<Ring> {
        Ok(self.with_domain(gaussian_numbers()?))
    }

    /// A polynomial with rational or floating-point coefficients, over Q(i).
    pub(super) fn exact_value(&self, f: &Poly) -> Result<Poly> {
        let (domain, gaussian) = (self.domain(), gaussian_numbers()?);
        let part =
            |a: Number, power: u32| match domain.to_rational(&a).filter(|_| domain.characteristic() == 0) {
                Some(q) => Ok((q.into(), vec![power])),
                None => Err(Error::InvalidArgument(
                    "complex roots need rational, real or complex coefficients".into(),
                )),
            };
        f.map_coefficients(|c| {
            let (real, imaginary) = domain.real_and_imaginary_parts(c);
            Ok(gaussian.of_terms(vec![part(real, 0)?, part(imaginary, 1)?]))
        })
    }

    /// The sorted roots of a polynomial over Q(i), with a relative error of at most 2^-bits.
    pub(super) fn roots(&self, cx: &Context, f: &Poly, bits: u32) -> Result<Vec<Complex>> {
        let [x] = self.occurring_variables([f])[..] else {
            return Err(Error::InvalidArgument(
                "roots need a polynomial of positive degree in one variable".into(),
            ));
        };
        let mut roots = Vec::new();
        for (factor, multiplicity) in self.squarefree_factors(cx, f)?.factors {
            for root in simple_roots(cx, &self.dense_parts(&factor, x)?, bits)? {
                roots.extend(std::iter::repeat_n(root, multiplicity as usize));
            }
        }
        let rounded = |x: &Float| Float::with_val(bits / 2, x).as_ord().clone();
        roots.sort_by_cached_key(|z| (!z.imag().is_zero(), rounded(z.real()), rounded(&z.imag().as_neg())));
        Ok(roots)
    }

    /// The real and imaginary parts of the coefficients over Q(i), from the lowest on.
    pub(super) fn dense_parts(&self, f: &Poly, variable: usize) -> Result<Vec<(Rational, Rational)>> {
        self.dense(f, variable)?.iter().map(|c| parts(self.domain(), c)).collect()
    }
}

fn gaussian_numbers() -> Result<Domain> {
    Ok(Domain::algebraic(0, "i".into(), &[(Number::ONE, vec![2]), (Number::ONE, vec![0])])?)
}

fn parts(gaussian: &Domain, c: &Number) -> Result<(Rational, Rational)> {
    let terms = gaussian.terms(c)?;
    let part = |power: u32| {
        terms.iter().find(|term| term.1 == [power]).and_then(|term| gaussian.to_rational(&term.0))
    };
    Ok((part(0).unwrap_or_default(), part(1).unwrap_or_default()))
}

/// The roots of a squarefree polynomial, with a relative error of at most 2^-bits.
fn simple_roots(cx: &Context, exact: &[(Rational, Rational)], bits: u32) -> Result<Vec<Complex>> {
    if exact[0].0 == 0 && exact[0].1 == 0 {
        return Ok([vec![Complex::new(bits)], simple_roots(cx, &exact[1..], bits)?].concat());
    }
    let rounded = |precision: u32| {
        exact.iter().map(|(re, im)| Complex::with_val(precision, (re, im))).collect::<Vec<Complex>>()
    };
    let (mut roots, mut precision) = (starting_points(&rounded(ROUGH)), FIRST_PRECISION);
    loop {
        roots.iter_mut().for_each(|z| z.set_prec(precision));
        let errors = refine(cx, &rounded(precision), &mut roots)?;
        if roots.iter().zip(&errors).all(|(z, error)| *error <= magnitude(z) >> bits) {
            let keep =
                |x: &Float, error: &Float| if *x.as_abs() <= *error { Float::new(2) } else { x.clone() };
            return Ok(roots
                .iter()
                .zip(&errors)
                .map(|(z, e)| (keep(z.real(), e), keep(z.imag(), e)).into())
                .collect());
        }
        precision = precision
            .checked_mul(2)
            .ok_or_else(|| Error::TooLarge("the precision that the roots need".into()))?;
    }
}

pub(super) fn magnitude(z: &Complex) -> Float {
    Float::with_val(ROUGH, z.abs_ref())
}

/// Each edge of the Newton polygon tells how many roots lie near a circle of which radius.
fn starting_points(f: &[Complex]) -> Vec<Complex> {
    let heights: Vec<f64> = f.iter().map(|c| magnitude(c).log2().to_f64()).collect();
    let mut points = Vec::new();
    loop {
        let i = points.len();
        let slope = |j: usize| (heights[j] - heights[i]) / (j - i) as f64;
        let Some(j) = (i + 1..f.len()).max_by(|&j, &k| slope(j).total_cmp(&slope(k))) else { return points };
        let radius = Float::with_val(ROUGH, -slope(j)).exp2();
        // The offset breaks the symmetry that would keep a point on the real line.
        let angle = |k: usize| Float::with_val(ROUGH, Constant::Pi) * 2 * k / (j - i) + 0.7 + i;
        points.extend((0..j - i).map(|k| Complex::with_val(ROUGH, (0, angle(k))).exp() * &radius));
    }
}

/// Iterates until each value is lost in rounding errors, and bounds the distances to the true roots.
fn refine(cx: &Context, f: &[Complex], roots: &mut [Complex]) -> Result<Vec<Float>> {
    let (degree, precision) = (roots.len(), f[0].prec().0);
    let magnitudes: Vec<Float> = f.iter().map(magnitude).collect();
    let mut errors: Vec<Option<Float>> = vec![None; degree];
    while errors.contains(&None) {
        for i in 0..degree {
            if errors[i].is_some() {
                continue;
            }
            cx.poll()?;
            let (z, radius) = (&roots[i], magnitude(&roots[i]));
            let horner =
                |(value, slope): (Complex, Complex), c: &Complex| (value.clone() * z + c, slope * z + value);
            let (value, slope) =
                f.iter().rev().fold((Complex::new(precision), Complex::new(precision)), horner);
            let noise: Float = (magnitudes.iter().rev().fold(Float::new(ROUGH), |sum, c| sum * &radius + c)
                * (8 * degree))
                >> precision;
            if magnitude(&value) <= noise {
                errors[i] = Some(noise * (2 * degree) / magnitude(&slope));
                continue;
            }
            let others =
                roots.iter().filter(|&w| w != z).map(|w| Complex::with_val(precision, z - w).recip());
            let repulsion = others.fold(Complex::new(precision), |sum, term| sum + term);
            roots[i] -= (slope / value - repulsion).recip();
        }
    }
    Ok(errors.into_iter().flatten().collect())
}
