//! Plane models of irreducible curves.
//!
//! A map (u, v) to the plane is birational onto its image if each variable is a rational function of u and v. Under
//! an ordering that eliminates the variables from the graph, that shows in the leading monomials. The integral
//! closure of the image then generates that of the curve, since every ring between a Dedekind domain and its field
//! of fractions is normal.

use itertools::Itertools;

use super::integral_basis::IntegralBasis;
use super::plane::PlaneCurve;
use crate::monomial::{Block, BlockKind, Monomial, MonomialOrder};
use crate::normalization::fractions::Fractions;
use crate::poly::{Module, Poly};
use crate::{Context, Error, Result, Ring, RingMap};

/// So many coordinate planes are tried, which keep the equation sparse: all those of a four-space.
const COORDINATE_PLANES: usize = 6;
/// So many random maps are tried in each degree. Only tiny fields need more than linear ones.
const MAPS_PER_DEGREE: u32 = 8;
const MAX_DEGREE: u32 = 4;

/// The normalization of a curve with this singular locus, if its shadow on a coordinate plane is a model.
pub(in crate::normalization) fn closure_by_projection(
    cx: &Context,
    ring: &Ring,
    place: &Ring,
    locus: &Module,
) -> Result<Option<Fractions>> {
    let ambient = ring.ambient();
    for axes in coordinate_planes(ring) {
        let coordinates = axes.map(|x| ring.variable(x));
        if let Some(curve) = birational_image(cx, ring, &coordinates)? {
            let f = RingMap::new(&curve.ring, &ambient, coordinates.to_vec()).apply(cx, &curve.equation)?;
            let others = (0..ring.variables()).filter(|x| !axes.contains(x)).collect_vec();
            let shadow = match place.order().is_local() {
                true => Module::ideal(coordinates.into()),
                false => ambient.eliminate(cx, &ring.with_relations_added(locus), &others)?,
            };
            let basis = IntegralBasis::new(cx, &ambient, &f, axes, &shadow)?;
            return basis.plain_fractions(cx, ring)?.simplified(cx, ring).map(Some);
        }
    }
    Ok(None)
}

/// A plane curve with the same function field as a domain of dimension one.
pub(super) fn plane_model(cx: &Context, ring: &Ring) -> Result<PlaneCurve> {
    if let ([f], 2) = (ring.relations(), ring.variables()) {
        return PlaneCurve::new(cx, ring, f, [0, 1]);
    }
    let mut rng = cx.rng();
    let shadows = coordinate_planes(ring).map(|axes| Ok(axes.map(|x| ring.variable(x))));
    let random = (0..MAX_DEGREE * MAPS_PER_DEGREE).map(|attempt| -> Result<[Poly; 2]> {
        Ok([random_function(cx, ring, &mut rng, attempt)?, random_function(cx, ring, &mut rng, attempt)?])
    });
    for map in shadows.chain(random) {
        if let Some(curve) = birational_image(cx, ring, &map?)? {
            return Ok(curve);
        }
    }
    Err(Error::Unsupported("a curve without a plane model".into()))
}

fn coordinate_planes(ring: &Ring) -> impl Iterator<Item = [usize; 2]> + use<> {
    (0..ring.variables()).rev().tuple_combinations().map(|(y, x)| [x, y]).take(COORDINATE_PLANES)
}

/// Later attempts have larger coefficients and higher degrees.
fn random_function(cx: &Context, ring: &Ring, rng: &mut fastrand::Rng, attempt: u32) -> Result<Poly> {
    let (bound, mut terms) = (i64::from(attempt) + 1, Vec::new());
    for degree in 1..=1 + attempt / MAPS_PER_DEGREE {
        let monomials = ring.monomials_of_degree(cx, degree)?;
        terms.extend(monomials.into_iter().map(|m| (ring.domain().of_i64(rng.i64(-bound..=bound)), m)));
    }
    Ok(ring.collect(terms))
}

fn birational_image(cx: &Context, ring: &Ring, map: &[Poly; 2]) -> Result<Option<PlaneCurve>> {
    let n = ring.variables();
    let product = ring.with_new_variables(MonomialOrder::new(
        [n, 2].map(|k| Block::new(BlockKind::DegRevLex, k)).into(),
    )?)?;
    let inclusion = RingMap::by_position(ring, &product);
    let mut graph = inclusion.apply_to_module(cx, &Module::ideal(ring.relations().to_vec()))?;
    for (i, function) in map.iter().enumerate() {
        graph.push(product.sub(&product.variable(n + i), &inclusion.apply(cx, function)?));
    }
    let leads = product.leading_module(cx, &graph)?;
    let degree = |m: &Monomial| m.exponents()[..n].iter().sum::<u32>();
    let linear = leads.generators().iter().map(|f| f.monomial_at(0)).filter(|m| degree(m) == 1);
    if linear.filter_map(|m| m.support().next()).unique().count() < n {
        return Ok(None);
    }
    let image = product.wanted_basis(cx, &graph, &|m| degree(m) == 0)?;
    image.generators().first().map(|f| PlaneCurve::new(cx, &product, f, [n, n + 1])).transpose()
}
