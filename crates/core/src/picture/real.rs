//! Polynomials in up to three variables, with machine floats as coefficients.

use itertools::Itertools;
use rug::Rational;

use crate::{Domain, Poly};

pub(super) type Point = [f64; 3];

/// Beyond this degree rounding errors would show.
pub(super) const MAX_DEGREE: usize = 100;

/// What rounding may leave of a sum that is zero, as a part of the sizes of its terms.
pub(super) const ROUNDING: f64 = 8.0 * f64::EPSILON;

pub(super) struct RealPoly {
    terms: Vec<(f64, [usize; 3])>,
    degree: usize,
}

impl RealPoly {
    /// The positive multiple of a rational polynomial whose largest coefficient is one.
    pub fn new(domain: &Domain, f: &Poly) -> RealPoly {
        let coefficients =
            f.coefficients().iter().map(|c| domain.to_rational(c).unwrap_or_default()).collect_vec();
        let largest = coefficients.iter().map(|c| c.clone().abs()).max().unwrap_or_default();
        let exponents =
            f.monomials().map(|m| [0, 1, 2].map(|x| m.exponents().get(x).map_or(0, |&e| e as usize)));
        let terms =
            coefficients.iter().map(|c| Rational::from(c / &largest).to_f64()).zip(exponents).collect();
        RealPoly { terms, degree: f.degree().unwrap_or(0) as usize }
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    /// With a number for one variable.
    pub fn at(&self, variable: usize, value: f64) -> RealPoly {
        let side = self.degree + 1;
        let (first, second) = ((variable + 1) % 3, (variable + 2) % 3);
        let mut sums = vec![0.0; side * side];
        self.terms
            .iter()
            .for_each(|(c, e)| sums[e[first] * side + e[second]] += c * value.powi(e[variable] as i32));
        let term = |(k, c): (usize, f64)| {
            let mut exponents = [0; 3];
            (exponents[first], exponents[second]) = (k / side, k % side);
            (c, exponents)
        };
        RealPoly {
            terms: sums.into_iter().enumerate().filter(|sum| sum.1 != 0.0).map(term).collect(),
            ..*self
        }
    }

    /// The coefficients, lowest first, on the line through a point in the direction of a variable.
    pub fn on_line(&self, powers: &Powers, variable: usize) -> Vec<f64> {
        let mut coefficients = vec![0.0; self.degree + 1];
        for &(c, mut exponents) in &self.terms {
            let power = std::mem::take(&mut exponents[variable]);
            coefficients[power] += c * powers.monomial(exponents);
        }
        coefficients
    }

    /// The value, which is zero if it cannot be told from that, and the gradient.
    pub fn value_and_gradient(&self, powers: &Powers) -> (f64, Point) {
        let (mut value, mut size, mut gradient) = (0.0, 0.0, [0.0; 3]);
        for &(c, exponents) in &self.terms {
            let term = c * powers.monomial(exponents);
            (value, size) = (value + term, size + term.abs());
            for x in (0..3).filter(|&x| exponents[x] > 0) {
                let mut lower = exponents;
                lower[x] -= 1;
                gradient[x] += c * exponents[x] as f64 * powers.monomial(lower);
            }
        }
        (if value.abs() <= ROUNDING * size { 0.0 } else { value }, gradient)
    }
}

/// The powers of the coordinates of a point.
pub(super) struct Powers(Vec<Point>);

impl Powers {
    pub fn new(point: Point, degree: usize) -> Powers {
        let next = |power: &Point| Some([0, 1, 2].map(|x| power[x] * point[x]));
        Powers(std::iter::successors(Some([1.0; 3]), next).take(degree + 1).collect())
    }

    fn monomial(&self, [i, j, k]: [usize; 3]) -> f64 {
        self.0[i][0] * self.0[j][1] * self.0[k][2]
    }
}

pub(super) fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub(super) fn norm(a: Point) -> f64 {
    dot(a, a).sqrt()
}

/// The point a + tb.
pub(super) fn moved(a: Point, t: f64, b: Point) -> Point {
    [0, 1, 2].map(|x| a[x] + t * b[x])
}
