//! The fast engines against the plain algorithms.

use ecart_linalg::Kernel;
use fastrand::Rng;

use super::budget::{unbounded, within};
use super::fast::{choose, follow};
use super::grading::Grading;
use super::plain::{self, Cutoff};
use super::route::{Route, Task};
use crate::testing::*;
use crate::{Context, Module, MonomialBuf, Poly, Ring, StandardBasis};

/// None for the few random inputs on which the plain algorithms are slow.
fn plain_basis(ring: &Ring, module: &Module) -> Option<Vec<Poly>> {
    let mut basis =
        within(&cx(), 300_000, |budget| plain::complete(budget, ring, module, &Cutoff::default()))
            .unwrap()?;
    ring.sort_basis(&mut basis);
    Some(basis)
}

fn inputs(ring: &Ring, module: &Module) -> Vec<Poly> {
    module.nonzero_generators().map(|f| ring.primitive(f.clone()).unwrap()).collect()
}

fn by_route(cx: &Context, ring: &Ring, module: &Module, (route, grading): (Route, Grading)) -> Vec<Poly> {
    let task = Task { ring, grading, wanted: &|_| true };
    let mut basis =
        unbounded(cx, |budget| follow(budget, &task, route, &inputs(ring, module), false)).unwrap();
    ring.sort_basis(&mut basis);
    basis
}

fn chosen(ring: &Ring, module: &Module) -> (Route, Grading) {
    choose(ring, module.rank(), &inputs(ring, module))
}

fn homogenized(ring: &Ring, module: &Module) -> (Route, Grading) {
    (Route::Homogenized, Grading::fitted(ring.order().degree_weights(), module.rank(), module.generators()))
}

fn leads(basis: &[Poly]) -> Vec<&crate::Monomial> {
    basis.iter().map(|g| g.monomial_at(0)).collect()
}

fn random_case(rng: &mut Rng, class: OrderClass) -> (Ring, Module) {
    let ring = random_ring(rng, class);
    let rank = rng.choice([1, 1, 2, 3]).unwrap();
    let module = random_module(rng, &ring, rank);
    (ring, module)
}

/// Runs the check on each case that the plain algorithms finish, which most must be.
fn against_plain(
    count: u64,
    case: impl Fn(&mut Rng) -> (Ring, Module),
    check: impl Fn(&Ring, &Module, &[Poly]),
) {
    let checked = std::cell::Cell::new(0);
    for_seeds(count, |rng| {
        let (ring, module) = case(rng);
        if let Some(expected) = plain_basis(&ring, &module) {
            check(&ring, &module, &expected);
            checked.set(checked.get() + 1);
        }
    });
    assert!(checked.get() > count * 2 / 3, "only {} of {count} cases were checked", checked.get());
}

/// Equal leading modules and one inclusion make the modules equal.
fn assert_equivalent(ring: &Ring, rank: usize, found: Vec<Poly>, expected: &[Poly]) {
    assert_eq!(leads(&found), leads(expected));
    let both = Module::new(rank, [&found[..], expected].concat());
    if let Some(joint) = plain_basis(ring, &both) {
        assert_eq!(leads(&joint), leads(expected));
    }
}

#[test]
fn every_global_route_gives_the_reduced_basis() {
    against_plain(
        500,
        |rng| random_case(rng, OrderClass::Global),
        |ring, module, expected| {
            assert_eq!(by_route(&cx(), ring, module, chosen(ring, module)), expected);
            assert_eq!(by_route(&cx(), ring, module, homogenized(ring, module)), expected);
        },
    );
}

#[test]
fn homogenizing_agrees_with_mora() {
    for class in [OrderClass::Local, OrderClass::Mixed] {
        against_plain(
            200,
            |rng| random_case(rng, class),
            |ring, module, expected| {
                assert_equivalent(
                    ring,
                    module.rank(),
                    by_route(&cx(), ring, module, homogenized(ring, module)),
                    expected,
                );
            },
        );
    }
}

#[test]
fn truncating_agrees_with_mora() {
    let of_finite_colength = |rng: &mut Rng| {
        let (ring, mut module) = random_case(rng, OrderClass::Local);
        let (n, rank) = (ring.variables(), module.rank());
        for (x, component) in itertools::iproduct!(0..n, 0..rank) {
            let power = Poly::monomial(&MonomialBuf::power(n, x, rng.u32(2..5)).in_component(component));
            module.push(ring.add(&power, &random_vector(rng, &ring, rank, 2, 5..=6)));
        }
        (ring, module)
    };
    let truncated = std::cell::Cell::new(0);
    against_plain(200, of_finite_colength, |ring, module, expected| {
        if let route @ (Route::Truncated(_), _) = chosen(ring, module) {
            assert_equivalent(ring, module.rank(), by_route(&cx(), ring, module, route), expected);
            truncated.set(truncated.get() + 1);
        }
    });
    assert!(truncated.get() > 30);
}

/// Dense enough for blocks, random combinations and threads to come into play.
#[test]
fn kernels_and_threads_agree_with_buchberger() {
    let contexts: Vec<Context> = itertools::iproduct!(Kernel::available(), [1, 2, 3])
        .map(|(kernel, threads)| Context::new(threads).with_kernel(kernel.name()).unwrap())
        .collect();
    for (seed, (p, (order, rank))) in
        itertools::iproduct!(CHARACTERISTICS, [("dp", 1), ("Dp", 2), ("lp", 1)]).enumerate()
    {
        let variables = if order == "lp" { 3 } else { 7 - rank - usize::from(p == 0) };
        let (rng, ring) = (&mut Rng::with_seed(seed as u64), ring(p, &"abcdefg"[..variables], order));
        let generators = (1..variables + rank).map(|_| random_vector(rng, &ring, rank, 40, 0..=2)).collect();
        let module = Module::new(rank, generators);
        let expected = ring.partial_standard_basis(&cx(), &module, &crate::Cutoff::default()).unwrap();
        for cx in &contexts {
            let found = by_route(cx, &ring, &module, chosen(&ring, &module));
            assert!(found == expected.generators(), "seed {seed}, {}, {} threads", cx.kernel(), cx.threads());
        }
    }
}

#[test]
fn exponents_outgrow_each_packing() {
    let r = ring(32003, "xyz", "lp");
    for text in ["x-y60,y-z60,x2-z", "x-y200,y-z200,x2-z"] {
        let module = ideal(&r, text);
        assert_eq!(Some(by_route(&cx(), &r, &module, homogenized(&r, &module))), plain_basis(&r, &module));
    }
    let overflow = r.standard_basis(&cx(), &ideal(&r, "x-y2000000000,x2"));
    assert_eq!(overflow, Err(crate::Error::ExponentOverflow));
}

#[test]
fn a_product_of_many_candidate_primes_does_not_mislead_the_driver() {
    let r = ring(0, "xyz", "dp");
    let primes = (1u32 << 28..).filter(|&p| ecart_numbers::primes::is_prime(p)).take(300);
    let n = primes.fold(crate::Integer::from(1), |n, p| n * p);
    let f = r.add(&poly(&r, "x+y+z2"), &r.scale(&poly(&r, "y"), &n.into()));
    let module = Module::ideal(vec![poly(&r, "x+y+z2"), f, poly(&r, "z3-xy-1")]);
    assert_eq!(Some(by_route(&cx(), &r, &module, chosen(&r, &module))), plain_basis(&r, &module));
}

#[test]
fn a_basis_in_a_quotient_ring_completes_the_relations() {
    for_seeds(100, |rng| {
        let (r, module) = random_case(rng, OrderClass::Global);
        let relations =
            r.standard_basis(&cx(), &Module::ideal(vec![random_vector(rng, &r, 1, 2, 2..=2)])).unwrap();
        let q = r.with_relations(relations.generators().to_vec());
        let relations = Module::new(module.rank(), q.relations_in_rank(module.rank()).collect());
        let basis = q.standard_basis(&cx(), &module).unwrap().sum(&relations);
        let whole = r.standard_basis(&cx(), &module.sum(&relations)).unwrap();
        assert!(r.contains(&cx(), StandardBasis::assume_ref(&basis), &whole).unwrap());
        assert!(r.contains(&cx(), &whole, &basis).unwrap());
    });
}

#[test]
fn a_unit_is_invertible_only_in_the_local_ring() {
    for (order, remainder) in [("ds", "0"), ("dp", "x")] {
        let r = ring(0, "x", order);
        let basis = r.standard_basis(&cx(), &ideal(&r, "x-x2")).unwrap();
        assert_eq!(r.normal_form(&cx(), &poly(&r, "x"), &basis).unwrap(), poly(&r, remainder));
    }
}

#[test]
fn interreduction_keeps_the_module() {
    for_seeds(50, |rng| {
        let r = random_ring(rng, OrderClass::Global);
        let module = random_module(rng, &r, 1);
        assert!(is_same_module(&r, &module, &r.interreduce(&cx(), &module).unwrap()));
    });
}

#[test]
fn long_normal_forms_agree_with_division_term_by_term() {
    for_seeds(12, |rng| {
        let (r, rank) = (ring(rng.choice([2, 32003, 2147483647]).unwrap(), "xyzw", "dp"), rng.usize(1..3));
        let module =
            Module::new(rank, (0..3 + rank).map(|_| random_vector(rng, &r, rank, 20, 0..=2)).collect());
        let basis = r.standard_basis(&cx(), &module).unwrap();
        let long =
            Module::new(rank, [300, 0, 300].map(|terms| random_vector(rng, &r, rank, terms, 0..=12)).into());
        let divisors = plain::Divisors::new(&r, basis.generators().iter().map(std::borrow::Cow::Borrowed));
        let divide =
            |f: &Poly| unbounded(&cx(), |budget| divisors.normal_form(budget, f.clone())).unwrap().poly;
        assert_eq!(r.normal_forms(&cx(), &long, &basis).unwrap(), long.map(divide));
    });
}

#[test]
fn certified_bases_are_those_of_the_plain_algorithm() {
    against_plain(
        100,
        |rng| random_case(rng, OrderClass::Global),
        |ring, module, expected| {
            assert_eq!(by_route(&cx().certifying(), ring, module, chosen(ring, module)), expected);
        },
    );
}
