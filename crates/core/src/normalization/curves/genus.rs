//! The geometric genus of a reduced curve.
//!
//! It is 1 minus the Euler characteristic of the projective normalization, which adds up over the components. For
//! each that is read off a plane model of degree d, whose genus is (d - 1)(d - 2)/2 minus the sum of all deltas.

use super::plane::{PlaneCurve, X, Y};
use super::projection::plane_model;
use crate::monomial::{BlockKind, MonomialBuf, MonomialOrder};
use crate::normalization::Assumption;
use crate::normalization::fractions::principal;
use crate::poly::Module;
use crate::{Context, Error, Result, Ring, StandardBasis};

impl Ring {
    /// For the projective curve of a homogeneous ideal of dimension two, or the closure of an affine curve. With r
    /// components over the algebraic closure it is the sum of their genera, minus r - 1.
    pub fn genus(&self, cx: &Context, ideal: &Module) -> Result<i64> {
        let n = self.variables();
        let ring = self.normalizing_ring(cx)?.with_order(MonomialOrder::simple(BlockKind::DegRevLex, n)?)?;
        let mut basis = ring.standard_basis(cx, &ring.reorder_module(&self.with_relations_added(ideal)))?;
        let is_graded = basis.generators().iter().all(|f| f.is_homogeneous(&vec![1; n]));
        let is_projective = is_graded && ring.dimension(cx, &basis)? > Some(1);
        require_curve(cx, &ring, &basis, is_projective)?;
        if is_projective && basis.generators().len() > 1 {
            basis =
                ring.saturation(cx, &basis, &Module::ideal((0..n).map(|x| ring.variable(x)).collect()))?;
        }
        let mut genus = 1;
        for mut prime in ring.irreducible_components(cx, &ring, &basis, Assumption::Radical)? {
            require_curve(cx, &ring, &prime, is_projective)?;
            if is_projective {
                prime = affine_chart(cx, &ring, &prime)?;
            }
            let curve = ring.with_relations(prime.into_module().into_generators());
            genus += if n == 1 { 0 } else { plane_model(cx, &curve)?.genus(cx)? } - 1;
        }
        Ok(genus)
    }
}

fn require_curve(cx: &Context, ring: &Ring, basis: &StandardBasis, is_projective: bool) -> Result<()> {
    let cause = match ring.dimension(cx, basis)?.map(|dimension| dimension - usize::from(is_projective)) {
        Some(1) => return Ok(()),
        Some(dimension) => format!("it has a component of dimension {dimension}"),
        None => "it has no zeros".into(),
    };
    let space = if is_projective { "a projective" } else { "an affine" };
    Err(Error::InvalidArgument(format!("the ideal is not that of {space} curve: {cause}")))
}

/// The part where the last variable that does not vanish on the curve is 1.
fn affine_chart(cx: &Context, ring: &Ring, prime: &StandardBasis) -> Result<StandardBasis> {
    let variables = (0..ring.variables()).map(|x| ring.variable(x));
    let chosen = variables.rev().find(|x| !prime.generators().contains(x)).unwrap_or_default();
    ring.standard_basis(cx, &prime.sum(&principal(&ring.sub(&chosen, &ring.one()))))
}

impl PlaneCurve {
    /// For an irreducible curve.
    fn genus(&self, cx: &Context) -> Result<i64> {
        let (ring, degree) = (&self.ring, self.equation.degree().unwrap_or(0));
        // In a chart at infinity x is the equation of the line there, and y the coordinate that was not set to 1.
        let chart = |kept: usize| {
            let terms = self.equation.terms().map(|(c, m)| {
                (c.clone(), MonomialBuf::new(&[(degree - m.degree()) as u32, m.exponents()[kept]], 0))
            });
            PlaneCurve { equation: ring.collect(terms), ..self.clone() }
        };
        let delta = self.delta(cx, &Module::ideal(Vec::new()))?
            + chart(Y).delta(cx, &principal(&ring.variable(X)))?
            + chart(X).delta(cx, &self.origin())?;
        Ok((degree - 1) * (degree - 2) / 2 - delta as i64)
    }
}
