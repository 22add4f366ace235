//! The binomial engine against the textbook's algorithm.

use fastrand::Rng;
use itertools::Itertools;

use super::{minimal_generators, suits};
use crate::standard_basis::{Cutoff, textbook};
use crate::testing::*;
use crate::{Domain, Error, Module, Poly, Ring};

/// Over any kind of exact field, under any kind of global ordering.
pub(crate) fn random_field_ring(rng: &mut Rng, variables: usize) -> Ring {
    let domain = rng.choice(exact_fields()).unwrap();
    ring_with(domain, &"xyzwuvst"[..variables], random_order(rng, variables, OrderClass::Global))
}

/// Mostly differences of monomials, since most other binomials contradict each other.
pub(crate) fn random_binomial(rng: &mut Rng, ring: &Ring, rank: usize, degrees: [u32; 2]) -> Poly {
    let f = random_over(rng, ring, rank, 2, degrees[0]..=degrees[1]);
    match f.monomials().collect_tuple() {
        Some((a, b)) if rng.u8(..4) > 0 => ring.sub(&Poly::monomial(a), &Poly::monomial(b)),
        _ => f,
    }
}

/// A ring, perhaps with a relation, and a module with terms of these degrees.
fn random_case(rng: &mut Rng, degrees: impl Fn(&mut Rng) -> [u32; 2]) -> (Ring, Module) {
    let (variables, rank) = (rng.usize(2..=5), rng.choice([1, 1, 1, 2, 3]).unwrap());
    let mut ring = random_field_ring(rng, variables);
    if rng.u8(..4) == 0 {
        let relation = Module::ideal(vec![random_binomial(rng, &ring, 1, [3, 3])]);
        ring = ring.with_relations(textbook(&ring, &relation));
    }
    let count = rng.usize(..=variables + rank);
    let generator = |_| {
        let degrees = degrees(rng);
        random_binomial(rng, &ring, rank, degrees)
    };
    let module = Module::new(rank, (0..count).map(generator).collect());
    (ring, module)
}

fn random_forms(rng: &mut Rng) -> Option<(Ring, Module)> {
    let (ring, module) = random_case(rng, |rng| [rng.u32(2..=4); 2]);
    ring.is_graded(&module, ring.order().degree_weights(), &[0; 3]).then_some((ring, module))
}

/// Without the elements that the relations make redundant.
pub(crate) fn textbook(ring: &Ring, module: &Module) -> Vec<Poly> {
    let mut basis = textbook::standard_basis(ring, module, u64::MAX).unwrap();
    basis.retain(|g| {
        !ring.relations().iter().any(|q| q.monomial_at(0).divides(&g.monomial_at(0).in_component(0)))
    });
    basis
}

fn basis(ring: &Ring, module: &Module, degree: Option<i64>) -> Result<Vec<Poly>, Error> {
    assert!(suits(ring, module.generators()));
    let basis = ring.partial_standard_basis(&cx(), module, &Cutoff { degree, ..Cutoff::default() })?;
    Ok(basis.into_module().into_generators())
}

#[test]
fn bases_equal_the_textbooks() {
    for_seeds(1500, |rng| {
        let (ring, module) = random_case(rng, |rng| [rng.u32(..=1), 5]);
        assert_eq!(basis(&ring, &module, None).unwrap(), textbook(&ring, &module));
    });
}

#[test]
fn bases_with_large_exponents_equal_the_textbooks() {
    for_seeds(100, |rng| {
        let ring =
            ring_with(Domain::prime_field(32003).unwrap(), "xyz", random_order(rng, 3, OrderClass::Global));
        let module = Module::ideal((0..3).map(|_| random_binomial(rng, &ring, 1, [0, 90])).collect());
        assert_eq!(basis(&ring, &module, None).unwrap(), textbook(&ring, &module));
    });
}

#[test]
fn bases_with_rational_coefficients_equal_the_textbooks() {
    for_seeds(300, |rng| {
        let ring = ring_with(Domain::Rationals, "xyzw", random_order(rng, 4, OrderClass::Global));
        let module =
            Module::ideal((0..rng.usize(2..=4)).map(|_| random_over(rng, &ring, 1, 2, 0..=5)).collect());
        assert_eq!(basis(&ring, &module, None).unwrap(), textbook(&ring, &module));
    });
}

#[test]
fn huge_coefficients_on_the_way_cost_nothing() {
    let ring = ring(0, "xyz", "lp");
    let basis_of = |text| basis(&ring, &ideal(&ring, text), None).unwrap();
    assert_eq!(
        basis_of("x-6z, y-10z, x2000000000-y2000000000"),
        ideal(&ring, "z2000000000, y-10z, x-6z").generators()
    );
    assert_eq!(basis_of("x-6z, y+6z, x2000000000-y2000000000"), ideal(&ring, "y+6z, x-6z").generators());
}

#[test]
fn bases_with_a_hidden_grading_equal_the_textbooks() {
    for_seeds(10, |rng| {
        let ring = ring_with(Domain::Rationals, "txyzw", random_order(rng, 5, OrderClass::Global));
        let graph = ideal(&ring, &"xyzw".chars().map(|x| format!("{x}-t{}", rng.u32(100..300))).join(","));
        assert_eq!(basis(&ring, &graph, None).unwrap(), textbook(&ring, &graph));
    });
}

#[test]
fn a_basis_of_many_hundred_elements_equals_the_textbooks() {
    let ring = ring(32003, "abcdefghijklmnopqrst", "dp");
    let product = |x: usize, y: usize| ring.mul(&cx(), &ring.variable(x), &ring.variable(y)).unwrap();
    let minor = |x: usize| ring.sub(&product(x, x + 6), &product(x + 1, x + 5));
    let mut adjacent_minors = Module::ideal((0..14).filter(|x| x % 5 < 4).map(minor).collect());
    adjacent_minors.push(poly(&ring, "at-e2"));
    let basis = basis(&ring, &adjacent_minors, None).unwrap();
    assert!(basis.len() > super::bits::GROUP);
    assert_eq!(basis, textbook(&ring, &adjacent_minors));
}

#[test]
fn a_degree_bound_cuts_a_graded_basis_off() {
    for_seeds(400, |rng| {
        let Some((ring, module)) = random_forms(rng) else { return };
        let (bound, weights) = (rng.i64(4..8), ring.order().degree_weights());
        let low = |basis: Vec<Poly>| {
            basis.into_iter().filter(|g| g.weighted_degree(weights) <= Some(bound)).collect_vec()
        };
        let bounded = basis(&ring, &module, Some(bound)).unwrap();
        assert!(bounded.len() <= low(bounded.clone()).len() + module.generators().len() + module.rank());
        assert_eq!(low(bounded), low(textbook(&ring, &module)));
    });
}

#[test]
fn minimal_generators_generate_and_none_can_go() {
    for_seeds(400, |rng| {
        let Some((ring, module)) = random_forms(rng) else { return };
        let whole = textbook(&ring, &module);
        let basis_of = |generators: Vec<Poly>| textbook(&ring, &Module::new(module.rank(), generators));
        let redundant = module.sum(&Module::new(module.rank(), whole.clone()));
        let minimal = minimal_generators(&cx(), &ring, &redundant, &[0; 3]).unwrap().unwrap();
        for i in 0..minimal.len() {
            assert_ne!(basis_of([&minimal[..i], &minimal[i + 1..]].concat()), whole);
        }
        assert_eq!(basis_of(minimal), whole);
    });
}

#[test]
fn a_rule_is_applied_as_often_as_it_fits() {
    let ring = ring(0, "xy", "lp");
    let basis_of = |text| basis(&ring, &ideal(&ring, text), None);
    assert_eq!(basis_of("x2000000000-1, x+y").unwrap(), ideal(&ring, "y2000000000-1, x+y").generators());
    assert_eq!(basis_of("x2000000000-1, x-y2"), Err(Error::ExponentOverflow));
}

#[test]
fn long_chains_of_pairs_are_cut_short() {
    let check = |order, given, expected| {
        let ring = ring(0, "xy", order);
        let found = basis(&ring, &ideal(&ring, given), None).unwrap();
        assert_eq!(found, ideal(&ring, expected).generators());
    };
    check("dp", "x1000000000-1, xy+1", "xy+1, x500000000-y500000000, y500000001+x499999999");
    check("lp", "x10000000-1, xy-1", "y10000000-1, x-y9999999");
}

#[test]
fn thousands_of_rules_may_supersede_each_other() {
    let ring = ring(0, "xyzw", "lp");
    let found = basis(&ring, &ideal(&ring, "x5000z-1, xz-yw, yw2-z"), None).unwrap();
    assert_eq!(found, ideal(&ring, "z-w5000, y-w4998, xw-1").generators());
}

#[test]
fn other_input_is_declined() {
    let (global, local) = (ring(0, "xy", "dp"), ring(0, "xy", "ds"));
    assert!(!suits(&global, ideal(&global, "x+y+1").generators()));
    assert!(!suits(&local, ideal(&local, "x-y2").generators()));
}
