//! The complex points of a zero-dimensional ideal, with their multiplicities.
//!
//! Complex coefficients are made rational by one more variable i with i² = -1, which adds the conjugate points and
//! changes no multiplicity. An ideal that is not radical is decomposed, since conjugate points have the same
//! multiplicity. The coordinates of a radical one are rational functions of the roots of one polynomial, and these are
//! refined until every coordinate is either accurate or among as many doubtful ones as a gcd shows to be zero.

use ecart_numbers::limits::checkpoint;
use itertools::Itertools;
use rug::Complex;

use super::aberth::{Disc, Gaussian, Roots, Rounded, doubled, magnitude};
use super::parametrization::Parametrization;
use super::roots::sort_key;
use crate::{
    BlockKind, Context, DecompositionMethod, Domain, Error, Floats, Module, MonomialOrder, Number, Poly,
    Rational, Result, Ring, RingMap, StandardBasis,
};

/// After so many linear forms have failed to separate the points, the ideal is hardly radical.
const ATTEMPTS: u32 = 3;

/// A solution of a system.
#[derive(Clone, Debug)]
pub struct ComplexPoint {
    pub coordinates: Vec<Number>,
    /// The length of the local ring of the system at the point.
    pub multiplicity: usize,
}

type Point = Vec<Complex>;

impl Ring {
    /// The distinct complex points of a zero-dimensional ideal of the polynomial ring. They are sorted by the
    /// coordinates in `precedence`, each as by [`Ring::complex_roots`].
    pub fn complex_points(
        &self,
        cx: &Context,
        ideal: &Module,
        floats: &Floats,
        precedence: &[usize],
    ) -> Result<Vec<ComplexPoint>> {
        let (n, (rational, ideal)) = (self.variables(), self.rational_system(cx, ideal)?);
        let mut points = Vec::new();
        for (parametrization, multiplicity) in rational.parametrized_parts(cx, &ideal)? {
            points.extend(
                parametrization.points(cx, floats.precision())?.into_iter().map(|p| (p, multiplicity)),
            );
        }
        points.retain(|(point, _)| point.get(n).is_none_or(|i| i.imag().is_sign_positive()));
        points.sort_by_cached_key(|(point, _)| {
            precedence.iter().map(|&x| sort_key(&point[x], floats)).collect_vec()
        });
        let rounded = |(point, multiplicity): (Point, usize)| ComplexPoint {
            coordinates: point.into_iter().take(n).map(|z| floats.of_complex(z)).collect(),
            multiplicity,
        };
        Ok(points.into_iter().map(rounded).collect())
    }

    /// The ideal with the relations over Q under `dp`, with a last variable for i if that occurs.
    fn rational_system(&self, cx: &Context, ideal: &Module) -> Result<(Ring, Module)> {
        let ideal = self.with_relations_added(ideal);
        let part = |choose: fn(Gaussian) -> Rational| {
            ideal.try_map(|f| f.map_coefficients(|c| self.exact_parts(c).map(|parts| choose(parts).into())))
        };
        let (real, imaginary) = (part(|parts| parts.0)?, part(|parts| parts.1)?);
        let count = self.variables() + usize::from(!imaginary.is_zero());
        let names = (0..count).map(|x| format!("x({x})")).collect();
        let ring = Ring::new(Domain::Rationals, names, MonomialOrder::simple(BlockKind::DegRevLex, count)?)?;
        let map = RingMap::by_position(&self.with_domain(Domain::Rationals), &ring);
        let (i, mut generators) = (ring.variable(count - 1), Vec::new());
        for (f, g) in real.generators().iter().zip(imaginary.generators()) {
            generators.push(ring.add(&map.apply(cx, f)?, &ring.mul(cx, &i, &map.apply(cx, g)?)?));
        }
        if !imaginary.is_zero() {
            generators.push(ring.add(&ring.mul(cx, &i, &i)?, &ring.one()));
        }
        Ok((ring, Module::ideal(generators)))
    }

    /// The points of an ideal over Q in groups of one multiplicity.
    fn parametrized_parts(&self, cx: &Context, ideal: &Module) -> Result<Vec<(Parametrization, usize)>> {
        let (basis, degree) = self.basis_and_degree(cx, ideal)?;
        if degree == 0 {
            return Ok(Vec::new());
        } else if let Some(whole) = self.univariate_representation(cx, &basis, degree, ATTEMPTS)? {
            return Ok(vec![(whole, 1)]);
        }
        let mut parts = Vec::new();
        for component in self.primary_decomposition(cx, &basis, DecompositionMethod::default())? {
            let (prime, points) = self.basis_and_degree(cx, &component.prime)?;
            let multiplicity = self.basis_and_degree(cx, &component.primary)?.1 / points;
            parts.extend(
                self.univariate_representation(cx, &prime, points, u32::MAX)?
                    .map(|part| (part, multiplicity)),
            );
        }
        Ok(parts)
    }

    fn basis_and_degree(&self, cx: &Context, ideal: &Module) -> Result<(StandardBasis, usize)> {
        let basis = self.standard_basis(cx, ideal)?;
        let Some(colength) = self.colength(cx, &basis)? else {
            return Err(Error::InvalidArgument("the system has infinitely many solutions".into()));
        };
        let degree = colength.to_usize().ok_or_else(|| Error::TooLarge("the number of solutions".into()))?;
        Ok((basis, degree))
    }
}

/// The numerator of a coordinate, and at how many points it vanishes.
type Numerator = (Vec<Gaussian>, usize);

impl Parametrization {
    /// Each coordinate has a relative error of about 2^-bits, and zero is exact.
    fn points(&self, cx: &Context, bits: u32) -> Result<Vec<Point>> {
        let (line, f) = (&self.line, &self.minimal_polynomial);
        let dense = |g: &Poly| -> Result<Vec<Gaussian>> {
            line.dense(g, 0)?.iter().map(|c| line.exact_parts(c)).collect()
        };
        let numerator = |g: &Poly| -> Result<Numerator> {
            Ok((dense(g)?, line.gcd(cx, f, g)?.degree().unwrap_or(0) as usize))
        };
        let numerators: Vec<Numerator> = self.numerators.iter().map(numerator).try_collect()?;
        let (polynomial, denominator) = (dense(f)?, dense(&line.derivative(f, 0))?);
        let (mut roots, mut precision) = (Roots::new(&polynomial), bits + 64);
        loop {
            let parameters = roots.refined_to(cx, precision)?;
            let values = |g: &[Gaussian]| -> Result<Vec<Disc>> {
                let g = Rounded::new(g, precision);
                parameters.iter().map(|u| cx.poll().map(|()| g.value(u))).collect()
            };
            if let Some(points) = quotients(&numerators, &values(&denominator)?, values, bits)? {
                return Ok(points);
            }
            precision = doubled(precision)?;
        }
    }
}

/// None if the values are too coarse.
fn quotients(
    numerators: &[Numerator],
    denominators: &[Disc],
    values: impl Fn(&[Gaussian]) -> Result<Vec<Disc>>,
    bits: u32,
) -> Result<Option<Vec<Point>>> {
    let is_accurate = |value: &Disc| value.is_accurate(bits + 2);
    if !denominators.iter().all(is_accurate) {
        return Ok(None);
    }
    let mut points = vec![Vec::new(); denominators.len()];
    for (g, zeros) in numerators {
        let values = values(g)?;
        if values.iter().filter(|value| !is_accurate(value)).count() > *zeros {
            return Ok(None);
        }
        for ((point, value), denominator) in points.iter_mut().zip(values).zip(denominators) {
            checkpoint();
            let centre =
                if is_accurate(&value) { value.centre / &denominator.centre } else { Complex::new(bits) };
            point.push(Disc { radius: magnitude(&centre) >> bits, centre }.cleaned());
        }
    }
    Ok(Some(points))
}
