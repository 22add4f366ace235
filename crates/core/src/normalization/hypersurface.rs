//! The normalization of a hypersurface, from the plane curves that cross its singular divisors.
//!
//! Along a divisor P all variables but two are independent. Over the field that they generate the hypersurface is a
//! plane curve and P is a point, whose integral basis gives the P-primary component of the conductor. A hypersurface
//! is Gorenstein, so its conductor has no other components, and its normalization is the dual of the conductor.
//!
//! Reference: Bruns and Herzog, Cohen–Macaulay Rings, section 3.3.

use itertools::Itertools;

use super::curves::IntegralBasis;
use super::fractions::{Fractions, is_whole_ring, principal};
use super::singular_locus::surviving_primes;
use crate::monomial::{BlockKind, MonomialOrder};
use crate::poly::Module;
use crate::{Context, Domain, Result, Ring, RingMap, StandardBasis};

/// Algebraic extensions can have no further parameters.
pub(super) fn applies_to(ring: &Ring) -> bool {
    let domain = ring.domain();
    ring.relations().len() == 1 && (domain.is_prime_field() || matches!(domain, Domain::Functions(_)))
}

/// The normalization of a domain with this singular locus, at least at the primes that survive in `place`.
pub(super) fn closure(cx: &Context, ring: &Ring, place: &Ring, locus: &Module) -> Result<Fractions> {
    let (ambient, mut divisors) = (ring.ambient(), Vec::new());
    if ambient.dimension(cx, &ambient.leading_module(cx, &ring.with_relations_added(locus))?)?
        < Some(ring.variables() - 2)
    {
        return Ok(Fractions::trivial(ring));
    }
    for prime in surviving_primes(cx, ring, place, locus)? {
        divisors.extend(transversal_axes(&prime, ring.variables()).map(|axes| (prime, axes)));
    }
    let parts = cx.parallel_map(divisors, |(prime, axes)| conductor_along(cx, ring, &prime, axes));
    let parts: Vec<StandardBasis> = parts.into_iter().try_collect()?;
    let conductor = ring.intersect_all(cx, 1, &parts.iter().map(|part| &**part).collect_vec())?;
    Fractions::dual(cx, ring, &conductor)
}

/// Two variables of which each leading monomial holds one, so that the others are independent modulo the prime.
/// There are none if its codimension is larger.
fn transversal_axes(prime: &StandardBasis, variables: usize) -> Option<[usize; 2]> {
    let covers = |axes: &[usize; 2]| {
        prime.generators().iter().all(|g| g.monomial_at(0).support().any(|x| axes.contains(&x)))
    };
    (0..variables).tuple_combinations().map(|(x, y)| [x, y]).find(covers)
}

/// The primary component of the conductor that belongs to a divisor.
fn conductor_along(cx: &Context, ring: &Ring, prime: &Module, axes: [usize; 2]) -> Result<StandardBasis> {
    let plane = generic_plane(ring, axes)?;
    let section = RingMap::by_name(ring, &plane);
    let (curve, point) = (section.apply(cx, &ring.relations()[0])?, section.apply_to_module(cx, prime)?);
    let fractions = IntegralBasis::new(cx, &plane, &curve, [0, 1], &point)?.plain_fractions(cx, &plane)?;
    let back = RingMap::by_name(&plane, &ring.ambient());
    let cleared = |f| back.apply(cx, &plane.primitive(f)?);
    let numerators = Module::ideal(fractions.numerators.into_iter().map(cleared).try_collect()?);
    let conductor = ring.quotient(cx, &principal(&cleared(fractions.denominator)?), &numerators)?;
    // The fractions may have gained poles on divisors that the generic plane does not meet.
    let others = ring.saturation(cx, &conductor, prime)?;
    if is_whole_ring(&others) { Ok(conductor) } else { ring.quotient(cx, &conductor, &others) }
}

/// The polynomials in two of the variables, with the others as parameters.
fn generic_plane(ring: &Ring, axes: [usize; 2]) -> Result<Ring> {
    let (domain, name) = (ring.domain(), |x: usize| ring.names()[x].clone());
    let others = (0..ring.variables()).filter(|x| !axes.contains(x)).map(name);
    let field = Domain::functions(
        domain.characteristic(),
        domain.parameters().iter().cloned().chain(others).collect(),
    )?;
    Ring::new(field, axes.map(name).into(), MonomialOrder::simple(BlockKind::DegRevLex, 2)?)
}
