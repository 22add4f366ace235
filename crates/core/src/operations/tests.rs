use fastrand::Rng;

use super::division::by_record;
use super::generators::local_generators;
use crate::standard_basis::{derivation, unbounded};
use crate::testing::{
    OrderClass, cx, exact_fields, for_seeds, ideal, is_same_module, poly, random_ring, random_vector, ring,
};
use crate::{Domain, Module, Poly, Ring, RingMap, StandardBasis};

/// Under any ordering, and now and then with a relation.
pub(crate) fn any_ring(rng: &mut Rng) -> Ring {
    let class =
        rng.choice([OrderClass::Global, OrderClass::Global, OrderClass::Local, OrderClass::Mixed]).unwrap();
    let r = random_ring(rng, class);
    let r = if rng.u8(..4) == 0 { r.with_domain(rng.choice(exact_fields()).unwrap()) } else { r };
    let relations =
        Module::ideal((0..rng.usize(..4) / 3).map(|_| random_vector(rng, &r, 1, 2, 2..=2)).collect());
    r.with_relations(r.standard_basis(&cx(), &relations).unwrap().into_module().into_generators())
}

fn any_ring_or_integers(rng: &mut Rng) -> Ring {
    let (r, residues) = (any_ring(rng), Domain::residues(12.into(), 1).unwrap());
    if rng.bool() { r } else { r.ambient().with_domain(rng.choice([Domain::Integers, residues]).unwrap()) }
}

/// Small enough for any ordering. Some are homogeneous and some monomial, which have their own methods.
pub(crate) fn small_module(rng: &mut Rng, r: &Ring, rank: usize) -> Module {
    let (terms, lowest) = (rng.choice([1, 2, 2, 2]).unwrap(), rng.u32(1..=2));
    Module::new(rank, (0..rng.usize(1..=3)).map(|_| random_vector(rng, r, rank, terms, lowest..=2)).collect())
}

pub(crate) fn lies_in(r: &Ring, part: &Module, whole: &Module) -> bool {
    r.contains(&cx(), &r.standard_basis(&cx(), whole).unwrap(), part).unwrap()
}

pub(crate) fn vanishes(r: &Ring, module: &Module) -> bool {
    lies_in(r, module, &Module::new(module.rank(), Vec::new()))
}

fn for_modules(count: u64, check: impl Fn(&Ring, &Module, &mut Rng)) {
    for_seeds(count, |rng| {
        let (r, rank) = (any_ring(rng), rng.usize(1..=2));
        check(&r, &small_module(rng, &r, rank), rng);
    });
}

fn product(r: &Ring, module: &Module, ideal: &Module) -> Module {
    let products = itertools::iproduct!(module.generators(), ideal.generators());
    Module::new(module.rank(), products.map(|(f, g)| r.mul(&cx(), f, g).unwrap()).collect())
}

#[test]
fn syzygies_vanish_and_hold_the_trivial_ones() {
    for_modules(150, |r, module, _| {
        let syzygies = r.syzygies(&cx(), module).unwrap();
        assert!(vanishes(r, &r.compose(&cx(), module, &syzygies).unwrap()));
        if let ([f, g, ..], 1) = (module.generators(), module.rank()) {
            let koszul = Module::new(syzygies.rank(), vec![r.vector([g.clone(), r.neg(f)])]);
            assert!(lies_in(r, &koszul, &syzygies));
        }
    });
}

#[test]
fn stopping_early_and_homogenizing_lose_no_syzygy() {
    for_seeds(40, |rng| {
        let r = ring(rng.choice([0, 2, 32003]).unwrap(), "xyzw", "dp");
        let (rank, lowest) = (rng.usize(1..=2), rng.u32(1..=2));
        let relation =
            Module::ideal((0..rng.usize(..2)).map(|_| random_vector(rng, &r, 1, 2, lowest..=2)).collect());
        let r = r.with_relations(r.standard_basis(&cx(), &relation).unwrap().into_module().into_generators());
        let mut module = |count| {
            Module::new(rank, (0..count).map(|_| random_vector(rng, &r, rank, 3, lowest..=2)).collect())
        };
        let (images, relations) = (module(4), module(1));
        let basis = r.kernel_on(&cx(), &images, &r.free_module(4), &relations).unwrap();
        for kernel in [r.modulo(&cx(), &images, &relations)]
            .into_iter()
            .chain(super::syzygies::by_each_method(&cx(), &r, &images, &relations))
        {
            assert_eq!(r.standard_basis(&cx(), &kernel.unwrap()).unwrap(), basis);
        }
    });
}

#[test]
fn division_balances() {
    for_seeds(400, |rng| {
        let (r, rank) = (&any_ring_or_integers(rng), rng.usize(1..=2));
        let divisors = &small_module(rng, r, rank);
        let dividends = small_module(rng, r, divisors.rank());
        let division = match rng.bool() {
            true => r.division(&cx(), &dividends, divisors),
            false => unbounded(&cx(), async |meter| by_record(meter, r, &dividends, divisors).await),
        };
        let division = division.unwrap();
        let multiples = r.compose(&cx(), divisors, &division.quotients).unwrap();
        for (i, f) in dividends.generators().iter().enumerate() {
            let (unit, remainder) = (&division.units[i], &division.remainders.generators()[i]);
            assert_eq!(unit.slice(0..1), r.one());
            let balance =
                r.sub(&r.mul(&cx(), f, unit).unwrap(), &r.add(&multiples.generators()[i], remainder));
            assert!(vanishes(r, &Module::new(divisors.rank(), vec![balance])));
            assert_eq!(
                remainder.is_zero(),
                lies_in(r, &Module::new(divisors.rank(), vec![f.clone()]), divisors)
            );
        }
    });
}

#[test]
fn a_tracked_basis_comes_from_its_transformation() {
    for_modules(100, |r, module, _| {
        let tracked = r.tracked_basis(&cx(), module, &Module::new(1, Vec::new())).unwrap();
        assert!(r.contains(&cx(), &tracked.basis, module).unwrap());
        let images = r.compose(&cx(), module, &tracked.transformation).unwrap();
        let errors = images.generators().iter().zip(tracked.basis.generators()).map(|(f, g)| r.sub(f, g));
        assert!(vanishes(r, &Module::new(module.rank(), errors.collect())));
    });
}

#[test]
fn a_recorded_basis_comes_from_its_combinations() {
    for_seeds(300, |rng| {
        let (r, rank) = (&any_ring_or_integers(rng), rng.usize(1..=2));
        let module = &small_module(rng, r, rank);
        let nothing = Module::new(module.rank(), Vec::new());
        let found =
            unbounded(&cx(), async |meter| derivation(meter, r, [module, &nothing], None).await).unwrap();
        let basis = StandardBasis::assume(Module::new(module.rank(), found.results));
        assert!(r.contains(&cx(), &basis, &r.standard_basis(&cx(), module).unwrap()).unwrap());
        let images =
            r.compose(&cx(), module, &Module::new(module.generators().len(), found.combinations)).unwrap();
        let errors = images.generators().iter().zip(basis.generators()).map(|(f, g)| r.sub(f, g));
        assert!(vanishes(r, &Module::new(module.rank(), errors.collect())));
    });
}

#[test]
fn an_intersection_is_the_image_of_modulo() {
    for_modules(150, |r, a, rng| {
        let b = small_module(rng, r, a.rank());
        let meet = r.intersect(&cx(), a, &b).unwrap();
        let image = r.compose(&cx(), a, &r.modulo(&cx(), a, &b).unwrap()).unwrap();
        assert!(r.contains(&cx(), &meet, &image).unwrap());
        assert!(lies_in(r, &meet, &image) && lies_in(r, &meet, &b));
    });
}

#[test]
fn a_quotient_is_the_intersection_of_those_by_the_generators() {
    for_modules(150, |r, module, rng| {
        let divisors = small_module(rng, r, 1);
        let free = r.free_module(module.rank());
        let by =
            |g: &Poly| r.modulo(&cx(), &product(r, &free, &Module::ideal(vec![g.clone()])), module).unwrap();
        let parts: Vec<Module> = divisors.generators().iter().map(by).collect();
        let expected = r.intersect_all(&cx(), module.rank(), &parts.iter().collect::<Vec<_>>()).unwrap();
        let quotient = r.quotient(&cx(), module, &divisors).unwrap();
        assert!(r.contains(&cx(), &quotient, &expected).unwrap() && lies_in(r, &quotient, &expected));
    });
}

#[test]
fn a_saturation_is_the_limit_of_the_quotients() {
    for_modules(200, |r, module, rng| {
        let divisors = small_module(rng, r, 1);
        let module = product(r, module, &Module::ideal(divisors.generators()[..1].to_vec()));
        let next = |limit: Module, _| r.quotient(&cx(), &limit, &divisors).unwrap().into_module();
        let limit = (0..8).fold(module.clone(), next);
        let saturation = r.saturation(&cx(), &module, &divisors).unwrap();
        assert!(r.contains(&cx(), &saturation, &limit).unwrap() && lies_in(r, &saturation, &limit));
    });
}

#[test]
fn the_annihilator_of_a_sum_of_cyclic_modules() {
    let r = ring(0, "xy", "dp");
    let [x, y] = [0, 1].map(|i| r.variable(i));
    let module = Module::new(2, vec![r.add(&x, &y), y.into_component(1)]);
    assert!(is_same_module(&r, &r.annihilator(&cx(), &module).unwrap(), &ideal(&r, "xy+y2")));
}

#[test]
fn a_kernel_maps_to_zero_and_is_an_elimination() {
    for_seeds(40, |rng| {
        let (source, target) =
            (ring(32003, "xyz", rng.choice(["dp", "lp"]).unwrap()), ring(32003, "st", "dp"));
        let lowest = rng.u32(1..=2);
        let images: Vec<Poly> = (0..3).map(|_| random_vector(rng, &target, 1, 2, lowest..=2)).collect();
        let kernel = source.preimage(&cx(), &target, &images, &Module::ideal(Vec::new())).unwrap();
        let map = RingMap::new(&source, &target, images.clone());
        assert!(!kernel.is_zero() && kernel.try_map(|f| map.apply(&cx(), f)).unwrap().is_zero());
        let both = ring(32003, "xyzst", "dp");
        let [x, s] = [(&source, 0..3), (&target, 3..5)]
            .map(|(r, places)| RingMap::of_variables(r, &both, places.map(Some)));
        let graph = (0..3).map(|i| both.sub(&both.variable(i), &s.apply(&cx(), &images[i]).unwrap()));
        let eliminated = both.eliminate(&cx(), &Module::ideal(graph.collect()), &[3, 4]).unwrap();
        assert!(is_same_module(&both, &eliminated, &kernel.try_map(|f| x.apply(&cx(), f)).unwrap()));
    });
}

#[test]
fn homogeneous_weights_are_found_again() {
    let r = ring(0, "xyz", "dp");
    let weights = |text| r.homogeneous_weights(&cx(), &ideal(&r, text)).unwrap();
    assert_eq!(weights("x4+y3+z2"), [3, 4, 6]);
    assert_eq!(weights("xy+x,z+x"), [1, 0, 1]);
    assert_eq!(weights("x2+y3+z5+xyz"), [0, 0, 0]);
    for_seeds(100, |rng| {
        let (r, hidden) = (ring(0, "xyzuv", "dp"), [(); 5].map(|()| rng.i64(1..=3)));
        let form = |_| random_vector(rng, &r, 1, 12, 2..=4).filter(|m| m.weighted_degree(&hidden) == 6);
        let forms = Module::ideal((0..2).map(form).collect());
        let weights = r.balancing_weights(&cx(), &forms).unwrap();
        assert!(weights.iter().all(|&w| w > 0) && r.is_graded(&forms, &weights, &[0]));
    });
}

#[test]
fn a_local_lift_ends_where_moras_normal_form_would_not() {
    let r = ring(32003, "xyz", "ds");
    let f = poly(&r, "x7+y8+z9+x2z2+2xy2z2+y4z2+x3y3");
    let (jacobian, cube) = (Module::ideal(r.gradient(&f)), r.pow(&cx(), &f, 3).unwrap());
    let division = r.lift(&cx(), &Module::ideal(vec![cube.clone()]), &jacobian).unwrap();
    assert_eq!(division.units[0].slice(0..1), r.one());
    let multiple = r.mul(&cx(), &cube, &division.units[0]).unwrap();
    assert_eq!(r.compose(&cx(), &jacobian, &division.quotients).unwrap().generators(), [multiple]);
    assert!(r.lift(&cx(), &Module::ideal(vec![f]), &jacobian).is_err());
}

#[test]
fn both_ways_to_local_generators_find_as_many() {
    for_modules(150, |r, module, _| {
        if r.order().is_local() {
            let found = unbounded(&cx(), async |meter| local_generators(meter, r, module).await).unwrap();
            assert!(is_same_module(r, &found, module));
            assert_eq!(
                found.generators().len(),
                r.minimal_generators(&cx(), module).unwrap().generators().len()
            );
        }
    });
}
