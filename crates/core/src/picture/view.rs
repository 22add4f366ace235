//! From a polynomial to one in the coordinates of the picture: to the right, up and towards the viewer, with the
//! visible part in the unit ball. These changes are exact, so that singular points stay singular.

use itertools::Itertools;
use rug::Rational;

use super::invalid;
use super::real::{MAX_DEGREE, Point, norm};
use super::solutions::System;
use crate::monomial::{BlockKind, MonomialBuf, MonomialOrder};
use crate::{Context, Domain, Error, Poly, Result, Ring, RingMap};

const SIZES: std::ops::RangeInclusive<usize> = 16..=4000;
const MAX_SURFACE_DEGREE: i64 = 40;
/// Shows a surface from a little above, with the last axis upwards.
const OBLIQUE: Point = [-1.2, 0.0, -2.1];
/// For a picture that has nothing but the centre to go by.
const PLAIN_RADIUS: f64 = 2.0;
const MARGIN: f64 = 1.4;

/// What a picture shows.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct View {
    /// The side in pixels.
    pub size: usize,
    pub centre: [f64; 3],
    /// The length that one unit of the picture has along each axis.
    pub scale: [f64; 3],
    /// By default enough to show the singular points and each bend.
    pub radius: Option<f64>,
    /// The angles by which the figure is turned about the three axes of the picture, the last axis first.
    pub rotation: Option<[f64; 3]>,
}

impl Default for View {
    fn default() -> View {
        View { size: 480, centre: [0.0; 3], scale: [1.0; 3], radius: None, rotation: None }
    }
}

impl View {
    pub(super) fn check(&self) -> Result<()> {
        if !SIZES.contains(&self.size) {
            return invalid(&format!("a picture must be {} to {} pixels wide", SIZES.start(), SIZES.end()));
        }
        if !self.scale.iter().chain(&self.radius).all(|length| (1e-9..1e9).contains(length)) {
            return invalid("the radius and the scales of a picture must lie between 1e-9 and 1e9");
        }
        if !self.centre.iter().chain(self.rotation.iter().flatten()).all(|c| c.abs() < 1e9) {
            return invalid("the centre and the angles of a picture must be smaller than 1e9");
        }
        Ok(())
    }
}

impl Ring {
    /// The polynomial over Q, in two or three variables.
    pub(super) fn real_hypersurface(&self, f: &Poly) -> Result<(Ring, Poly)> {
        let mut variables = self.occurring_variables([f]);
        if self.domain().characteristic() > 0 || !self.domain().is_domain() {
            return invalid("a picture of real points needs characteristic 0");
        }
        match variables.len() {
            0 => return invalid("a constant defines neither a curve nor a surface"),
            1 if self.variables() > 1 => variables.push(usize::from(variables[0] == 0)),
            1..=3 => {}
            _ => {
                return invalid(
                    "this is neither a plane curve nor a surface: more than three variables occur",
                );
            }
        }
        variables.sort();
        let n = variables.len().max(2);
        let limit = if n == 2 { MAX_DEGREE as i64 } else { MAX_SURFACE_DEGREE };
        if f.degree() > Some(limit) {
            return Err(Error::Unsupported(format!("a picture of degree above {limit} in {n} variables")));
        }
        let names = ["x", "y", "z"][..n].iter().map(|&name| name.into()).collect();
        let space = Ring::new(Domain::Rationals, names, MonomialOrder::simple(BlockKind::DegRevLex, n)?)?;
        let term = |(c, m): (_, &crate::Monomial)| {
            let exponents = variables.iter().map(|&x| m.exponents()[x]).pad_using(n, |_| 0).collect_vec();
            Some((self.domain().to_rational(c)?.into(), MonomialBuf::new(&exponents, 0)))
        };
        let Some(terms) = f.terms().map(term).collect::<Option<Vec<_>>>() else {
            return invalid("a picture needs rational or real coefficients, without parameters");
        };
        let f = space.collect(terms);
        Ok((space, f))
    }

    pub(super) fn centred(&self, cx: &Context, f: &Poly, view: &View) -> Result<Poly> {
        let image = |x| self.add(&self.multiple_of(x, view.scale[x]), &self.real_constant(view.centre[x]));
        RingMap::new(self, self, (0..self.variables()).map(image).collect()).apply(cx, f)
    }

    pub(super) fn seen_from(&self, cx: &Context, f: &Poly, view: &View, radius: f64) -> Result<Poly> {
        let n = self.variables();
        let angles = match n {
            2 => [0.0, 0.0, view.rotation.map_or(0.0, |angles| angles[2])],
            _ => view.rotation.unwrap_or(OBLIQUE),
        };
        let image = |x: usize| {
            let axis = (0..3).rev().fold(unit(x), |point, about| turned(point, about, angles[about]));
            self.sum((0..n).map(|y| self.multiple_of(y, f64::from((radius * axis[y]) as f32))))
        };
        RingMap::new(self, self, (0..n).map(image).collect()).apply(cx, f)
    }

    fn real_constant(&self, value: f64) -> Poly {
        self.constant(Rational::from_f64(value).unwrap_or_default().into())
    }

    fn multiple_of(&self, variable: usize, factor: f64) -> Poly {
        self.scale(&self.variable(variable), &Rational::from_f64(factor).unwrap_or_default().into())
    }
}

pub(super) fn unit(axis: usize) -> Point {
    [0, 1, 2].map(|x| f64::from(u8::from(x == axis)))
}

fn turned(mut point: Point, axis: usize, angle: f64) -> Point {
    let (i, j, (sin, cos)) = ((axis + 1) % 3, (axis + 2) % 3, angle.sin_cos());
    (point[i], point[j]) = (cos * point[i] - sin * point[j], sin * point[i] + cos * point[j]);
    point
}

/// Encloses the points at which the distance from the origin is critical, but no curves of singular points. The
/// radius has two digits, so that rounding errors do not change it.
pub(super) fn fitting_radius(cx: &Context, space: &Ring, f: &Poly) -> Result<f64> {
    let (n, gradient) = (space.variables(), space.gradient(f));
    let moment = |i: usize, j: usize| space.mul(cx, &space.variable(i), &gradient[j]);
    let mut equations = vec![f.clone()];
    for (i, j) in (0..n).tuple_combinations() {
        equations.push(space.sub(&moment(i, j)?, &moment(j, i)?));
    }
    let (critical, singular) = (System::new(space, equations), System::of_singular_points(space, f));
    let mut farthest = 0.0_f64;
    for reach in [1.0, 10.0, 100.0] {
        let points =
            critical.solutions(cx, reach)?.into_iter().sorted_by(|&p, &q| norm(q).total_cmp(&norm(p)));
        let found = points
            .filter(|&p| norm(p) > 1e-3 * reach)
            .find(|p| n == 2 || !singular.has_curve_through(*p, reach));
        farthest = farthest.max(found.map_or(0.0, norm));
    }
    Ok(if farthest == 0.0 {
        PLAIN_RADIUS
    } else {
        format!("{:.1e}", MARGIN * farthest).parse().unwrap_or(PLAIN_RADIUS)
    })
}
