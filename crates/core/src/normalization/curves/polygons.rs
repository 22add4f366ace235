//! The singularity of a plane curve f = 0 at a closed point, by Newton polygons of higher order.
//!
//! Expand f in powers of a key polynomial, and plot the values of the coefficients. Each side of the lower hull has
//! a residual polynomial. Its simple factors are branches, and each repeated one gives a better key, and another
//! polygon. The lattice points under all polygons add up to delta. The quotient of f by the j-th power of a key has
//! everywhere at least the value that the polygon has at j, and products of such quotients, one from each level,
//! divided by powers of π, generate the normalization. No series is expanded, and any characteristic will do.
//!
//! Reference: Guàrdia, Montes and Nart, Newton polygons of higher order in algebraic number theory, Trans. AMS 364
//! (2012), and Higher Newton polygons and integral bases, J. Number Theory 147 (2015).

use itertools::Itertools;

use super::plane::{Y, degree_in};
use super::valuation::{Side, Valuation};
use crate::poly::Poly;
use crate::{Context, Error, Rational, Result, Ring, RingMap};

/// Enough for nodes and cusps. It doubles until every polygon is certain.
const FIRST_PRECISION: u32 = 4;

/// The sums are over the conjugate points.
#[derive(Default)]
pub(super) struct Singularity {
    pub(super) delta: usize,
    pub(super) branches: usize,
    /// Numerators, each with the power of π by which it is divisible in the normalization.
    pub(super) integral: Vec<(Poly, u32)>,
}

/// A polynomial, and a lower bound for its value on all branches.
type Bounded = (Poly, Rational);

/// The curve must be reduced, and not contain the line π = 0.
pub(super) fn resolve(cx: &Context, plane: &Ring, f: &Poly, point: &[Poly; 2]) -> Result<Singularity> {
    let mut precision = FIRST_PRECISION;
    loop {
        let valuation = Valuation::new(cx, plane, point, degree_in(f, Y), precision)?;
        let ring = &valuation.ring;
        let mut search =
            Search { f: RingMap::by_position(plane, ring).apply(cx, f)?, found: Singularity::default() };
        let start = Start { key: valuation.first_key(), key_value: Rational::new(), value: Rational::new() };
        if search.follow(&valuation, &start, &[(ring.one(), Rational::new())])?.is_some() {
            let back = RingMap::by_position(ring, plane);
            for (numerator, _) in &mut search.found.integral {
                *numerator = back.apply(cx, numerator)?;
            }
            return Ok(search.found);
        }
        precision = precision.checked_mul(2).ok_or(Error::ExponentOverflow)?;
    }
}

/// A key, with the values that it and f have on the side that it comes from.
struct Start {
    key: Poly,
    key_value: Rational,
    value: Rational,
}

/// The part of a Newton polygon that is steeper than the side that its key comes from.
struct Polygon {
    coefficients: Vec<Poly>,
    /// Of f by each power of the key.
    quotients: Vec<Poly>,
    /// The height at each power.
    heights: Vec<Rational>,
    vertices: Vec<usize>,
}

impl Polygon {
    /// None if the precision leaves it open. The first height may stay a bound if it only starts a side of length one.
    fn new(valuation: &Valuation, f: &Poly, start: &Start) -> Result<Option<Polygon>> {
        if start.value >= valuation.precision {
            return Ok(None);
        }
        let (mut coefficients, mut quotients, mut values) = (Vec::new(), vec![f.clone()], Vec::new());
        for j in 0.. {
            let (quotient, coefficient) = valuation.divide(&quotients[j], &start.key)?;
            values.push(valuation.value(&coefficient)?);
            coefficients.push(coefficient);
            if start.key_value.clone() * j + &values[j] <= start.value || quotient.is_zero() {
                break;
            }
            quotients.push(quotient);
        }
        let vertices = lower_hull(&values);
        if values[0] >= valuation.precision && vertices.get(1) != Some(&1) {
            return Ok(None);
        }
        let mut heights = values;
        for (&left, &right) in vertices.iter().tuple_windows() {
            for j in left + 1..right {
                heights[j] = &heights[left] - descent(&heights, left, right) * (j - left);
            }
        }
        Ok(Some(Polygon { coefficients, quotients, heights, vertices }))
    }

    fn length(&self) -> usize {
        self.heights.len() - 1
    }

    /// The lattice points on or under the polygon, off the axis, and above the line of the earlier slope through its end.
    fn lattice_points(&self, key_value: &Rational, denominator: i64) -> usize {
        let end = self.length();
        let room = |j: usize| &self.heights[j] - (key_value.clone() * (end - j) + &self.heights[end]);
        (1..end).map(|j| (room(j) * denominator).floor().numer().to_usize_wrapping()).sum()
    }

    /// The products of the factors with the last so many quotients up to a vertex.
    fn products(
        &self,
        valuation: &Valuation,
        factors: &[Bounded],
        vertex: usize,
        count: usize,
    ) -> Result<Vec<Bounded>> {
        let product = |((f, value), j): (&Bounded, usize)| {
            Ok((valuation.ring.mul(valuation.cx, f, &self.quotients[j])?, value.clone() + &self.heights[j]))
        };
        factors.iter().cartesian_product(vertex + 1 - count..=vertex).map(product).collect()
    }
}

struct Search {
    f: Poly,
    found: Singularity,
}

impl Search {
    /// Treats all branches that a key approximates, given the products of quotients from the earlier levels. Returns
    /// the length of the polygon, or none if the precision is too low.
    fn follow(&mut self, valuation: &Valuation, start: &Start, factors: &[Bounded]) -> Result<Option<usize>> {
        let Some(polygon) = Polygon::new(valuation, &self.f, start)? else { return Ok(None) };
        let weight = valuation.residue_degree();
        self.found.delta += weight * polygon.lattice_points(&start.key_value, valuation.denominator());
        for (&left, &right) in polygon.vertices.iter().tuple_windows() {
            let value = descent(&polygon.heights, left, right);
            let side = Side { key: &start.key, value, coefficients: &polygon.coefficients[left..=right] };
            let (ramification, mut simple) = (valuation.ramification(&side.value) as usize, right - left);
            for (factor, degree) in valuation.repeated_factors(&side)? {
                let (growth, (next, key)) = (ramification * degree, valuation.augmented(&side, factor)?);
                let value = side.value.clone() * left + &polygon.heights[left];
                let start = Start { key, key_value: side.value.clone() * growth, value };
                let factors = match growth {
                    1 => factors,
                    _ => &polygon.products(valuation, factors, right, growth)?,
                };
                let Some(multiplicity) = self.follow(&next, &start, factors)? else { return Ok(None) };
                simple -= growth * multiplicity;
            }
            self.found.branches += weight * simple / ramification;
            let products = polygon.products(valuation, factors, right, simple)?.into_iter();
            let integral = products.map(|(f, value)| (f, value.floor().numer().to_u32_wrapping()));
            self.found.integral.extend(integral.filter(|element| element.1 > 0));
        }
        Ok(Some(polygon.length()))
    }
}

/// The negative slope between two points.
fn descent(values: &[Rational], left: usize, right: usize) -> Rational {
    (values[left].clone() - &values[right]) / (right - left)
}

fn lower_hull(values: &[Rational]) -> Vec<usize> {
    let mut vertices: Vec<usize> = Vec::new();
    for next in 0..values.len() {
        while let [.., left, middle] = vertices[..]
            && descent(values, left, middle) <= descent(values, middle, next)
        {
            vertices.pop();
        }
        vertices.push(next);
    }
    vertices
}
