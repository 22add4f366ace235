//! Reduced curves in the affine plane, and their singular points.

use itertools::Itertools;

use super::polygons::{Singularity, resolve};
use crate::monomial::{BlockKind, MonomialOrder};
use crate::normalization::fractions::{not_reduced, principal};
use crate::normalization::singular_locus::derivatives;
use crate::poly::{Module, Poly};
use crate::{Context, Error, Integer, Result, Ring, RingMap};

pub(super) const X: usize = 0;
pub(super) const Y: usize = 1;

/// Invariants of a plane curve, each summed over some points with coordinates in the algebraic closure.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PointInvariants {
    pub delta: usize,
    pub tjurina: Integer,
    pub branches: usize,
}

/// A closed point, by a monic polynomial in x and one that is monic in y.
pub(super) type Point = [Poly; 2];

#[derive(Clone, Debug)]
pub(super) struct PlaneCurve {
    /// In x and y, where y is the larger.
    pub(super) ring: Ring,
    pub(super) equation: Poly,
}

/// Over the same field. The last variable is the largest, as long division has it.
pub(super) fn inverse_lex_ring(ring: &Ring, variables: usize) -> Result<Ring> {
    ring.with_new_variables(MonomialOrder::simple(BlockKind::InverseLex, variables)?)
}

/// The exponent in the leading monomial, which is the degree if no larger variable occurs.
pub(super) fn degree_in(f: &Poly, variable: usize) -> u32 {
    f.leading_monomial().map_or(0, |m| m.exponents()[variable])
}

impl PlaneCurve {
    /// The curve of a polynomial in which only these two variables occur.
    pub(super) fn new(cx: &Context, source: &Ring, f: &Poly, axes: [usize; 2]) -> Result<PlaneCurve> {
        let ring = inverse_lex_ring(source, 2)?;
        let places = (0..source.variables()).map(|x| axes.iter().position(|&axis| axis == x));
        Ok(PlaneCurve { equation: RingMap::of_variables(source, &ring, places).apply(cx, f)?, ring })
    }

    /// Whether the curve is finite over the x-axis.
    pub(super) fn is_monic(&self) -> bool {
        degree_in(&self.equation, X) == 0
    }

    pub(super) fn origin(&self) -> Module {
        Module::ideal(vec![self.ring.variable(X), self.ring.variable(Y)])
    }

    /// The singular points at which an ideal vanishes.
    pub(super) fn singular_points(&self, cx: &Context, ideal: &Module) -> Result<Vec<Point>> {
        self.points(cx, &ideal.sum(&Module::ideal(derivatives(&self.ring, &self.equation)?)))
    }

    /// The points of the curve at which an ideal vanishes, which must be finitely many.
    fn points(&self, cx: &Context, ideal: &Module) -> Result<Vec<Point>> {
        let (ring, graded) = (&self.ring, self.ring.degree_ordered(cx)?);
        let basis =
            graded.standard_basis(cx, &graded.reorder_module(&ideal.sum(&principal(&self.equation))))?;
        if graded.colength(cx, &basis)?.is_none() {
            return Err(Error::InvalidArgument(
                "the ideal must meet the curve in finitely many points".into(),
            ));
        }
        let mut points = Vec::new();
        for prime in graded.minimal_primes(cx, &basis)? {
            let triangular =
                ring.standard_basis(cx, &ring.reorder_module(&prime))?.try_map(|f| ring.monic(f))?;
            points.extend(triangular.into_generators().into_iter().collect_array::<2>());
        }
        Ok(points)
    }

    pub(super) fn singularities(&self, cx: &Context, points: &[Point]) -> Result<Vec<Singularity>> {
        let resolved =
            cx.parallel_map(points.iter().collect(), |point| resolve(cx, &self.ring, &self.equation, point));
        resolved.into_iter().collect()
    }

    /// The sum of delta over the points at which an ideal vanishes.
    pub(super) fn delta(&self, cx: &Context, ideal: &Module) -> Result<usize> {
        Ok(self.singularities(cx, &self.singular_points(cx, ideal)?)?.iter().map(|point| point.delta).sum())
    }

    /// An automorphism x ↦ x + yᵏ of the plane after which the curve holds no vertical line, or else the identity.
    fn shear(&self, cx: &Context) -> Result<RingMap> {
        let (ring, mut shift) = (&self.ring, Poly::zero());
        for exponent in 1.. {
            let image =
                ring.substitution(X, ring.add(&ring.variable(X), &shift)).apply(cx, &self.equation)?;
            let content =
                ring.expand_in(&image, &[Y]).iter().try_fold(Poly::zero(), |a, b| ring.gcd(cx, &a, &b.1))?;
            if content.is_constant() {
                break;
            }
            shift = ring.pow(cx, &ring.variable(Y), exponent)?;
        }
        Ok(ring.substitution(X, ring.add(&ring.variable(X), &shift)))
    }
}

impl Ring {
    /// For a reduced plane curve, at the points of the affine plane where the ideal vanishes.
    pub fn point_invariants(&self, cx: &Context, f: &Poly, ideal: &Module) -> Result<PointInvariants> {
        let ring = self.normalizing_ring(cx)?;
        let (f, ideal) = (ring.reorder(f), ring.reorder_module(ideal));
        if ring.variables() != 2 || !self.relations().is_empty() || f.is_constant() {
            return Err(Error::InvalidArgument(
                "expected a curve in a polynomial ring with two variables".into(),
            ));
        } else if ring.squarefree_part(cx, &f)?.degree() != f.degree() {
            return Err(not_reduced());
        }
        let mut curve = PlaneCurve::new(cx, &ring, &f, [X, Y])?;
        let shear = curve.shear(cx)?;
        curve.equation = shear.apply(cx, &curve.equation)?;
        let points = curve.points(cx, &shear.apply_to_module(cx, &curve.ring.reorder_module(&ideal))?)?;
        let singularities = curve.singularities(cx, &points)?;
        let locus = Module::ideal(derivatives(&ring, &f)?).sum(&principal(&f));
        let elsewhere = ring.saturation(cx, &locus, &ideal)?;
        Ok(PointInvariants {
            delta: singularities.iter().map(|point| point.delta).sum(),
            tjurina: ring.colength(cx, &ring.quotient(cx, &locus, &elsewhere)?)?.unwrap_or_default(),
            branches: singularities.iter().map(|point| point.branches).sum(),
        })
    }
}
