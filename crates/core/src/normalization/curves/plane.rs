//! Reduced curves in the affine plane, and their singular points.
//!
//! The points are grouped by the minimal polynomial π of their x-coordinate. A fibre with nothing but nodes needs no
//! polygons, which matters because nodes come in large classes of conjugates, with coordinates of great height.

use super::polygons::{Singularity, resolve};
use crate::monomial::{BlockKind, MonomialOrder};
use crate::normalization::fractions::{is_whole_ring, not_reduced, principal};
use crate::normalization::singular_locus::derivatives;
use crate::poly::{Module, Poly};
use crate::{Context, Error, Integer, Result, Ring, RingMap, StandardBasis};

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

/// The points of a finite scheme over one closed point of the x-axis.
pub(super) struct Fibre {
    /// Monic and irreducible, in x.
    pub(super) prime: Poly,
    /// Under the degree ordering.
    pub(super) ideal: StandardBasis,
}

#[derive(Clone, Debug)]
pub(super) struct PlaneCurve {
    /// In x and y, where y is the larger.
    pub(super) ring: Ring,
    /// The same under a degree ordering.
    pub(super) graded: Ring,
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

/// The quotient and the remainder by a polynomial that leads with a power of y, with `cut` applied to their parts.
/// Each power of y takes one product, which is far quicker than long division term by term.
pub(super) fn divide_in_y(
    cx: &Context,
    ring: &Ring,
    f: &Poly,
    divisor: &Poly,
    cut: impl Fn(Poly) -> Result<Poly>,
) -> Result<(Poly, Poly)> {
    let (mut quotient, mut rest, tail) = (Poly::zero(), f.clone(), divisor.slice(1..divisor.len()));
    while !rest.is_zero() && degree_in(&rest, Y) >= degree_in(divisor, Y) {
        let top = rest.monomials().take_while(|m| m.exponents()[Y] == degree_in(&rest, Y)).count();
        let part = ring.divide(cx, &cut(rest.slice(0..top))?, &divisor.slice(0..1))?.0;
        rest = ring.add(&rest.slice(top..rest.len()), &ring.mul(cx, &ring.neg(&part), &tail)?);
        quotient.extend_from(&part, 0..part.len());
    }
    Ok((quotient, cut(rest)?))
}

impl PlaneCurve {
    /// The curve of a polynomial in which only these two variables occur.
    pub(super) fn new(cx: &Context, source: &Ring, f: &Poly, axes: [usize; 2]) -> Result<PlaneCurve> {
        let ring = inverse_lex_ring(source, 2)?;
        let places = (0..source.variables()).map(|x| axes.iter().position(|&axis| axis == x));
        let equation = RingMap::of_variables(source, &ring, places).apply(cx, f)?;
        Ok(PlaneCurve { graded: ring.degree_ordered(cx)?, ring, equation })
    }

    /// Whether the curve is finite over the x-axis.
    pub(super) fn is_monic(&self) -> bool {
        degree_in(&self.equation, X) == 0
    }

    pub(super) fn origin(&self) -> Module {
        Module::ideal(vec![self.ring.variable(X), self.ring.variable(Y)])
    }

    /// The singular points at which an ideal vanishes.
    pub(super) fn singular_fibres(&self, cx: &Context, ideal: &Module) -> Result<Vec<Fibre>> {
        self.fibres(cx, &ideal.sum(&Module::ideal(derivatives(&self.ring, &self.equation)?)))
    }

    /// The points of the curve at which an ideal vanishes, which must be finitely many.
    fn fibres(&self, cx: &Context, ideal: &Module) -> Result<Vec<Fibre>> {
        let graded = &self.graded;
        let basis =
            graded.standard_basis(cx, &graded.reorder_module(&ideal.sum(&principal(&self.equation))))?;
        if graded.colength(cx, &basis)?.is_none() {
            return Err(Error::InvalidArgument(
                "the ideal must meet the curve in finitely many points".into(),
            ));
        }
        let shadow = graded.eliminate(cx, &basis, &[Y])?;
        let fibre = |(prime, _): (Poly, u32)| {
            let ideal = graded.standard_basis(cx, &basis.sum(&principal(&prime)))?;
            Ok(Fibre { prime: graded.monic(&prime)?, ideal })
        };
        graded.factorize(cx, &shadow.generators()[0])?.factors.into_iter().map(fibre).collect()
    }

    /// The number of singular points in a fibre, if all of them are nodes.
    pub(super) fn nodes(&self, cx: &Context, fibre: &Fibre) -> Result<Option<usize>> {
        let (graded, f) = (&self.graded, self.graded.reorder(&self.equation));
        let [xx, xy, yy] =
            [[X, X], [X, Y], [Y, Y]].map(|[u, v]| graded.derivative(&graded.derivative(&f, u), v));
        let hessian = graded.sub(&graded.mul(cx, &xx, &yy)?, &graded.mul(cx, &xy, &xy)?);
        if !is_whole_ring(&*graded.leading_module(cx, &fibre.ideal.sum(&principal(&hessian)))?) {
            return Ok(None);
        }
        Ok(graded.colength(cx, &fibre.ideal)?.and_then(|count| count.to_usize()))
    }

    /// One for each closed point of the fibre.
    pub(super) fn singularities(&self, cx: &Context, fibre: &Fibre) -> Result<Vec<Singularity>> {
        let ring = &self.ring;
        let at = |prime: Module| {
            let triangular = ring.standard_basis(cx, &ring.reorder_module(&prime))?;
            let point = [fibre.prime.clone(), ring.monic(&triangular.generators()[Y])?];
            resolve(cx, ring, &self.equation, &point)
        };
        cx.parallel_map(self.graded.minimal_primes(cx, &fibre.ideal)?, at).into_iter().collect()
    }

    /// The sum of delta over the points at which an ideal vanishes.
    pub(super) fn delta(&self, cx: &Context, ideal: &Module) -> Result<usize> {
        let delta = |fibre: Fibre| match self.nodes(cx, &fibre)? {
            Some(count) => Ok(count),
            None => Ok(self.singularities(cx, &fibre)?.iter().map(|point| point.delta).sum()),
        };
        cx.parallel_map(self.singular_fibres(cx, ideal)?, delta).into_iter().sum()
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
        let mut singularities = Vec::new();
        for fibre in curve.fibres(cx, &shear.apply_to_module(cx, &curve.ring.reorder_module(&ideal))?)? {
            singularities.extend(curve.singularities(cx, &fibre)?);
        }
        let locus = Module::ideal(derivatives(&ring, &f)?).sum(&principal(&f));
        let elsewhere = ring.saturation(cx, &locus, &ideal)?;
        Ok(PointInvariants {
            delta: singularities.iter().map(|point| point.delta).sum(),
            tjurina: ring.colength(cx, &ring.quotient(cx, &locus, &elsewhere)?)?.unwrap_or_default(),
            branches: singularities.iter().map(|point| point.branches).sum(),
        })
    }
}
