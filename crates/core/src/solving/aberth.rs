//! The roots of a squarefree polynomial, refined all at once by Aberth's iteration at doubling precision.
//!
//! The disc of radius n·|f/f'| around any point holds a root. So once the n discs are disjoint, each holds exactly one.
//!
//! Reference: Bini, Numerical computation of polynomial zeros by means of Aberth's method, Numerical Algorithms 13
//! (1996).

use itertools::Itertools;
use rug::float::Constant;
use rug::{Complex, Float, Rational};

use crate::{Context, Error, Result};

const FIRST_PRECISION: u32 = 128;

/// Enough for error bounds, and for the pull of the other roots.
const ROUGH: u32 = 53;

/// The real and the imaginary part.
pub(super) type Gaussian = (Rational, Rational);

/// A number that is known to within a radius.
pub(super) struct Disc {
    pub centre: Complex,
    pub radius: Float,
}

impl Disc {
    pub fn is_accurate(&self, bits: u32) -> bool {
        self.radius < magnitude(&self.centre) >> bits
    }

    /// The centre, without a real or imaginary part that may be mere error.
    pub fn cleaned(&self) -> Complex {
        let keep = |x: &Float| if *x.as_abs() <= self.radius { Float::new(2) } else { x.clone() };
        (keep(self.centre.real()), keep(self.centre.imag())).into()
    }

    fn meets(&self, other: &Disc) -> bool {
        let reach = Float::with_val(ROUGH, &self.radius + &other.radius);
        let is_near = |x: &Float, y: &Float| Float::with_val(ROUGH, x - y).abs() <= reach;
        is_near(self.centre.real(), other.centre.real()) && is_near(self.centre.imag(), other.centre.imag())
    }
}

/// A polynomial with rounded coefficients, lowest first.
pub(super) struct Rounded {
    coefficients: Vec<Complex>,
    magnitudes: Vec<Float>,
    precision: u32,
}

impl Rounded {
    pub fn new(exact: &[Gaussian], precision: u32) -> Rounded {
        let coefficients = exact.iter().map(|(re, im)| Complex::with_val(precision, (re, im))).collect_vec();
        Rounded { magnitudes: coefficients.iter().map(magnitude).collect(), coefficients, precision }
    }

    fn derivative(&self) -> Rounded {
        let coefficients =
            self.coefficients.iter().zip(0u32..).skip(1).map(|(c, e)| c.clone() * e).collect_vec();
        let magnitudes = coefficients.iter().map(magnitude).collect();
        Rounded { coefficients, magnitudes, precision: self.precision }
    }

    /// The radius also covers a relative error in `z` of a few units in the last place of the coefficients.
    pub fn value(&self, z: &Complex) -> Disc {
        let (mut centre, mut size, modulus) = (Complex::new(self.precision), Float::new(ROUGH), magnitude(z));
        for (c, magnitude) in self.coefficients.iter().zip(&self.magnitudes).rev() {
            centre *= z;
            centre += c;
            size *= &modulus;
            size += magnitude;
        }
        Disc { centre, radius: (size * (16 * self.coefficients.len())) >> self.precision }
    }
}

/// Approximations that can be made better again and again.
pub(super) struct Roots<'a> {
    /// Without the factor for the root zero.
    polynomial: &'a [Gaussian],
    has_zero: bool,
    approximations: Vec<Complex>,
    precision: u32,
}

impl Roots<'_> {
    pub fn new(squarefree: &[Gaussian]) -> Roots<'_> {
        let has_zero = squarefree[0].0 == 0 && squarefree[0].1 == 0;
        let polynomial = &squarefree[usize::from(has_zero)..];
        let approximations = starting_points(&Rounded::new(polynomial, ROUGH).magnitudes);
        Roots { polynomial, has_zero, approximations, precision: FIRST_PRECISION }
    }

    /// All roots, with a relative error of at most 2^-bits.
    pub fn refined_to(&mut self, cx: &Context, bits: u32) -> Result<Vec<Complex>> {
        loop {
            let discs = self.refine(cx)?;
            if discs.iter().all(|disc| disc.is_accurate(bits + 2))
                && !discs.iter().tuple_combinations().any(|(a, b)| a.meets(b))
            {
                let zero = self.has_zero.then(|| Complex::new(bits));
                return Ok(discs.iter().map(Disc::cleaned).chain(zero).collect());
            }
            self.precision = doubled(self.precision)?;
        }
    }

    /// Iterates until each value is lost in rounding errors.
    fn refine(&mut self, cx: &Context) -> Result<Vec<Disc>> {
        let (roots, f) = (&mut self.approximations, Rounded::new(self.polynomial, self.precision));
        let (degree, derivative) = (roots.len(), f.derivative());
        roots.iter_mut().for_each(|z| z.set_prec(f.precision));
        let mut doubles = roots.iter().map(to_doubles).collect_vec();
        let mut radii: Vec<Option<Float>> = vec![None; degree];
        while radii.contains(&None) {
            for i in (0..degree).filter(|&i| radii[i].is_none()).collect_vec() {
                cx.poll()?;
                let (value, slope) = (f.value(&roots[i]), derivative.value(&roots[i]).centre);
                if !value.is_accurate(0) {
                    radii[i] = Some(value.radius * (2 * degree) / magnitude(&slope));
                    continue;
                }
                let step = (slope / value.centre - repulsion(i, roots, &doubles)).recip();
                roots[i] -= step;
                doubles[i] = to_doubles(&roots[i]);
            }
        }
        let disc = |(centre, radius): (&Complex, Float)| Disc { centre: centre.clone(), radius };
        Ok(roots.iter().zip(radii.into_iter().flatten()).map(disc).collect())
    }
}

pub(super) fn doubled(precision: u32) -> Result<u32> {
    precision.checked_mul(2).ok_or_else(|| Error::TooLarge("the precision that the roots need".into()))
}

pub(super) fn magnitude(z: &Complex) -> Float {
    let (re, im) = Complex::with_val(ROUGH, z).into_real_imag();
    (re.square() + im.square()).sqrt()
}

fn to_doubles(z: &Complex) -> (f64, f64) {
    (z.real().to_f64(), z.imag().to_f64())
}

/// The sum of 1/(z - w) over the other roots w. Doubles do for all but those very near to z or out of their range.
fn repulsion(i: usize, roots: &[Complex], doubles: &[(f64, f64)]) -> Complex {
    let (z, (x, y)) = (&roots[i], doubles[i]);
    let (mut near, mut far) = (Complex::new(ROUGH), (0.0, 0.0));
    for (w, (u, v)) in roots.iter().zip(doubles) {
        let norm = (x - u).powi(2) + (y - v).powi(2);
        if norm.is_normal() && norm > f64::EPSILON * (x * x + y * y) {
            far = (far.0 + (x - u) / norm, far.1 - (y - v) / norm);
        } else if w != z {
            near += Complex::with_val(ROUGH, z - w).recip();
        }
    }
    near + Complex::with_val(ROUGH, far)
}

/// Each edge of the Newton polygon tells how many roots lie near a circle of which radius.
fn starting_points(magnitudes: &[Float]) -> Vec<Complex> {
    let heights: Vec<f64> = magnitudes.iter().map(|c| c.clone().log2().to_f64()).collect();
    let mut points = Vec::new();
    loop {
        let i = points.len();
        let slope = |j: usize| (heights[j] - heights[i]) / (j - i) as f64;
        let Some(j) = (i + 1..heights.len()).max_by(|&j, &k| slope(j).total_cmp(&slope(k))) else {
            return points;
        };
        let radius = Float::with_val(ROUGH, -slope(j)).exp2();
        // The offset breaks the symmetry that would keep a point on the real line.
        let angle = |k: usize| Float::with_val(ROUGH, Constant::Pi) * 2 * k / (j - i) + 0.7 + i;
        points.extend((0..j - i).map(|k| Complex::with_val(ROUGH, (0, angle(k))).exp() * &radius));
    }
}
