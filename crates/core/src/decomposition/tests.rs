use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use fastrand::Rng;
use itertools::Itertools;

use super::characteristic::Triangulation;
use super::flattening::Flattening;
use super::model::Model;
use super::search::Goal;
use super::{DecompositionMethod, PrimaryComponent};
use crate::testing::*;
use crate::{BlockKind, Context, Domain, Error, Module, MonomialOrder, Poly, Ring, RingMap, StandardBasis};

const METHODS: [DecompositionMethod; 2] =
    [DecompositionMethod::GianniTragerZacharias, DecompositionMethod::ShimoyamaYokoyama];

fn space_over(domain: Domain) -> Ring {
    ring_with(domain, "xyz", MonomialOrder::simple(BlockKind::DegRevLex, 3).unwrap())
}

fn basis(ring: &Ring, module: &Module) -> Module {
    ring.standard_basis(&cx(), module).unwrap().into_module()
}

fn meet<'a>(ring: &Ring, rank: usize, modules: impl IntoIterator<Item = &'a Module>) -> Module {
    ring.intersect_all(&cx(), rank, &modules.into_iter().collect_vec()).unwrap().into_module()
}

fn lies_in(ring: &Ring, smaller: &Module, larger: &Module) -> bool {
    ring.contains(&cx(), &ring.standard_basis(&cx(), larger).unwrap(), smaller).unwrap()
}

fn assert_same_ideals(ring: &Ring, found: &[&Module], expected: &[&Module]) {
    assert_eq!(found.len(), expected.len());
    assert!(expected.iter().all(|a| found.iter().any(|b| is_same_module(ring, a, b))));
}

/// A product of shears, which is invertible over every field.
fn change_of_coordinates(rng: &mut Rng, ring: &Ring) -> RingMap {
    let mut images = (0..ring.variables()).map(|x| ring.variable(x)).collect_vec();
    for (x, y) in [(0, 1), (1, 2), (2, 0)] {
        images[x] = ring.add(&images[x], &ring.scale(&images[y], &ring.domain().of_i64(rng.i64(-2..=2))));
    }
    RingMap::new(ring, ring, images)
}

/// Powers of a regular sequence that generates a prime are primary to it.
fn random_component(rng: &mut Rng, ring: &Ring) -> PrimaryComponent {
    let primes = ["x", "x-yz", "x,y", "x,y2-z3", "x-z,y-1", "x-z2,yz-1", "x,y,z", "x,y-1,z-1"];
    let prime = match rng.choice(primes).filter(|_| rng.u8(..5) > 0) {
        Some(text) => ideal(ring, text),
        None => {
            let factors = ring.factorize(&cx(), &poly(ring, "z3+z+1")).unwrap().factors;
            Module::ideal(vec![poly(ring, "x"), poly(ring, "y-z"), factors[factors.len() - 1].0.clone()])
        }
    };
    let primary = prime.map(|f| ring.pow(&cx(), f, 1 + u64::from(rng.u8(..3) == 0)).unwrap());
    PrimaryComponent { primary, prime }
}

/// An irredundant decomposition in coordinates that hide it.
fn hidden_components(rng: &mut Rng, ring: &Ring, count: usize) -> Vec<PrimaryComponent> {
    let change = change_of_coordinates(rng, ring);
    let hide = |ideal: &Module| basis(ring, &change.apply_to_module(&cx(), ideal).unwrap());
    let mut components = (0..count)
        .map(|_| random_component(rng, ring))
        .map(|component| PrimaryComponent {
            primary: hide(&component.primary),
            prime: hide(&component.prime),
        })
        .unique_by(|component| component.prime.clone())
        .collect_vec();
    while let Some(i) = (0..components.len()).find(|&i| is_redundant(ring, &components, i)) {
        components.remove(i);
    }
    components
}

fn is_redundant(ring: &Ring, components: &[PrimaryComponent], i: usize) -> bool {
    let others = components.iter().enumerate().filter(|other| other.0 != i).map(|other| &other.1.primary);
    lies_in(ring, &meet(ring, components[i].primary.rank(), others), &components[i].primary)
}

fn primes_of(components: &[PrimaryComponent]) -> Vec<&Module> {
    components.iter().map(|component| &component.prime).collect()
}

/// Checks all questions against the associated primes.
fn check(ring: &Ring, module: &Module, primes: &[&Module]) {
    let rank = module.rank();
    for method in METHODS {
        let found = ring.primary_decomposition(&cx(), module, method).unwrap();
        assert_same_ideals(ring, &primes_of(&found), primes);
        assert!(is_same_module(ring, &meet(ring, rank, found.iter().map(|it| &it.primary)), module));
        for (i, PrimaryComponent { primary, prime }) in found.iter().enumerate() {
            assert!(is_same_module(ring, &ring.radical(&cx(), primary).unwrap(), prime));
            assert!(is_same_module(ring, &ring.equidimensional_hull(&cx(), primary).unwrap(), primary));
            assert!(!is_redundant(ring, &found, i));
        }
    }
    let is_minimal = |p: &&Module| primes.iter().filter(|q| lies_in(ring, q, p)).count() == 1;
    let minimal = primes.iter().copied().filter(is_minimal).collect_vec();
    assert_same_ideals(ring, &ring.minimal_primes(&cx(), module).unwrap().iter().collect_vec(), &minimal);
    assert!(is_same_module(ring, &ring.radical(&cx(), module).unwrap(), &meet(ring, 1, minimal)));
}

fn check_text(ring: &Ring, generators: &str, primes: &[&str]) {
    let primes = primes.iter().map(|text| ideal(ring, text)).collect_vec();
    check(ring, &ideal(ring, generators), &primes.iter().collect_vec());
}

#[test]
fn hidden_primes_come_back_over_every_field() {
    for domain in exact_fields().into_iter().chain([Domain::prime_field(3).unwrap()]) {
        let ring = &space_over(domain);
        for_seeds(4, |rng| {
            let components = hidden_components(rng, ring, 3);
            check(ring, &meet(ring, 1, components.iter().map(|it| &it.primary)), &primes_of(&components));
        });
    }
}

#[test]
fn a_direct_sum_has_the_primes_of_its_summands() {
    for_seeds(12, |rng| {
        let ring = &ring(rng.choice([0, 2, 3, 32003]).unwrap(), "xyz", "dp");
        let [first, second] = [(); 2].map(|()| random_component(rng, ring));
        let mixer = ring.add(&ring.unit_vector(0), &poly(ring, "y+1").into_component(1));
        let mixed = first.primary.generators().iter().map(|f| ring.mul(&cx(), &mixer, f).unwrap());
        let plain = second.primary.generators().iter().map(|f| f.clone().into_component(1));
        let primes = [&first.prime, &second.prime].into_iter().unique().collect_vec();
        check(ring, &Module::new(2, mixed.chain(plain).collect()), &primes);
    });
}

#[test]
fn a_module_with_a_free_summand_has_its_torsion_embedded() {
    let ring = &ring(0, "xy", "dp");
    let primes = [Module::ideal(Vec::new()), ideal(ring, "x"), ideal(ring, "y")];
    check(ring, &Module::new(2, vec![poly(ring, "xy").into_component(1)]), &primes.each_ref());
}

#[test]
fn a_localization_keeps_the_primes_that_stay_proper() {
    for class in [OrderClass::Global, OrderClass::Local, OrderClass::Mixed] {
        for_seeds(6, |rng| {
            let global = &ring(rng.choice([2, 32003]).unwrap(), "xyz", "dp");
            let ring = &global.with_order(random_order(rng, 3, class)).unwrap();
            let components = hidden_components(rng, global, 2);
            let input = ring.reorder_module(&meet(global, 1, components.iter().map(|it| &it.primary)));
            let mut primes = components.iter().map(|it| ring.reorder_module(&it.prime)).collect_vec();
            primes.retain(|prime| !lies_in(ring, &ring.free_module(1), prime));
            check(ring, &input, &primes.iter().collect_vec());
        });
    }
}

#[test]
fn the_relations_of_a_quotient_ring_count() {
    let ambient = ring(0, "xyz", "dp");
    let cone = &ambient.with_relations(vec![poly(&ambient, "xy-z2")]);
    check_text(cone, "x2,xz,z2", &["x,z", "x,y,z"]);
    check_text(cone, "z", &["x,z", "y,z"]);
}

#[test]
fn inseparable_and_small_fields_split_as_they_should() {
    check_text(&ring(2, "xyz", "dp"), "x2+z,y2+z", &["x+y,y2+z"]);
    check_text(&ring(3, "xyzw", "dp"), "x3-zw,y3-z2w2", &["x2-y,x3-zw"]);
    check_text(
        &ring(2, "xyz", "dp"),
        "x2+x+1,y2+y+1,z2+z",
        &["x+y,y2+y+1,z", "x+y+1,y2+y+1,z", "x+y,y2+y+1,z+1", "x+y+1,y2+y+1,z+1"],
    );
}

#[test]
fn binomials_decompose_as_they_do_in_other_coordinates() {
    for_seeds(16, |rng| {
        let ring = &ring(rng.choice([2, 3, 7, 32003]).unwrap(), "xyz", "dp");
        let generators: Vec<Poly> = (0..3).map(|_| random_vector(rng, ring, 1, 2, 1..=3)).collect();
        let (input, change) = (Module::ideal(generators), change_of_coordinates(rng, ring));
        let moved = |ideal: &Module| change.apply_to_module(&cx(), ideal).unwrap();
        let found = ring.primary_decomposition(&cx(), &input, DecompositionMethod::default()).unwrap();
        let primes = primes_of(&found).into_iter().map(moved).collect_vec();
        check(ring, &moved(&input), &primes.iter().collect_vec());
    });
}

#[test]
fn threads_change_no_answer() {
    let busy = Context::new(3);
    for_seeds(12, |rng| {
        let class = rng.choice([OrderClass::Global, OrderClass::Local, OrderClass::Mixed]).unwrap();
        let ring = ring_with(Domain::prime_field(7).unwrap(), "xyz", random_order(rng, 3, class));
        let mut factor = || random_vector(rng, &ring, 1, 2, 0..=2);
        let input = Module::ideal((0..3).map(|_| ring.mul(&cx(), &factor(), &factor()).unwrap()).collect());
        assert_eq!(ring.radical(&cx(), &input), ring.radical(&busy, &input));
        for method in METHODS {
            let [alone, together] = [&cx(), &busy].map(|cx| ring.primary_decomposition(cx, &input, method));
            assert_eq!(alone, together);
        }
    });
}

/// Without a rival. With a budget, each step is first cut short after that much work.
fn by_characteristic_sets(
    ring: &Ring,
    ideal: &Module,
    goal: Goal,
    budget: Option<u64>,
) -> Vec<StandardBasis> {
    let cx = &cx();
    let model = Model::new(cx, ring).unwrap();
    let mut method = Triangulation::new(model.space(), &model.import(ideal), goal).unwrap();
    loop {
        let spent = AtomicU64::new(0);
        let limited = cx.supervised(move |work| match budget {
            Some(budget) if spent.fetch_add(work, Relaxed) + work > budget => Err(Error::Interrupted),
            _ => Ok(()),
        });
        if let Some(answer) = method.step(&limited).or_else(|_| method.step(cx)).unwrap() {
            return answer;
        }
    }
}

fn by_search(ring: &Ring, ideal: &Module, goal: Goal) -> Vec<StandardBasis> {
    let cx = &cx();
    let model = Model::new(cx, ring).unwrap();
    model.space().search(&model.import(ideal), goal).unwrap()
}

/// By the search with the parameters as variables.
fn by_flat_search(ring: &Ring, ideal: &Module, goal: Goal) -> Vec<StandardBasis> {
    let cx = &cx();
    let model = Model::new(cx, ring).unwrap();
    Flattening::new(model.space()).unwrap().search(cx, &model.import(ideal), goal).unwrap()
}

/// Sparse quadrics, some of them with a parameter in a coefficient.
fn random_quadrics(rng: &mut Rng, ring: &Ring, count: usize) -> Module {
    let (domain, mut generators) = (ring.domain(), Vec::new());
    for _ in 0..count {
        let f = random_vector(rng, &ring.with_domain(domain.base().clone()), 1, 3, 1..=2);
        let f =
            RingMap::by_position(&ring.with_domain(domain.base().clone()), ring).apply(&cx(), &f).unwrap();
        let factor = if domain.parameters().is_empty() { domain.of_i64(1) } else { domain.parameter(0) };
        let term = ring.scale(&ring.variable(rng.usize(..ring.variables())), &factor);
        generators.push(if rng.bool() { ring.add(&f, &term) } else { f });
    }
    Module::ideal(generators)
}

#[test]
fn all_methods_agree_on_sparse_quadrics() {
    for domain in exact_fields().into_iter().chain([Domain::prime_field(3).unwrap()]) {
        let ring = &ring_with(domain, "wxyz", MonomialOrder::simple(BlockKind::DegRevLex, 4).unwrap());
        for_seeds(10, |rng| {
            let (count, goal) = (rng.usize(1..=4), if rng.bool() { Goal::Primes } else { Goal::Radical });
            let (input, budget) = (random_quadrics(rng, ring, count), rng.bool().then(|| rng.u64(..50_000)));
            let expected = by_search(ring, &input, goal);
            assert_eq!(by_characteristic_sets(ring, &input, goal, budget), expected);
            assert_eq!(by_flat_search(ring, &input, goal), expected);
        });
    }
}

#[test]
fn characteristic_sets_find_hidden_primes_near_the_origin_too() {
    for_seeds(24, |rng| {
        let global = &ring(rng.choice([0, 2, 32003]).unwrap(), "xyz", "dp");
        let components = hidden_components(rng, global, 2);
        let input = meet(global, 1, components.iter().map(|it| &it.primary));
        for ring in [global, &global.with_order(random_order(rng, 3, OrderClass::Local)).unwrap()] {
            let input = &ring.reorder_module(&input);
            assert_eq!(
                by_characteristic_sets(ring, input, Goal::Primes, None),
                by_search(ring, input, Goal::Primes)
            );
        }
    });
}

#[test]
fn a_chain_of_irreducible_polynomials_may_split() {
    for (p, generators, count) in
        [(0, "x2-z,y2-z", 2), (0, "x2-2,y2-3,z2-6", 2), (0, "x2-z,y2-z-1", 1), (2, "x2+z,y2+z", 1)]
    {
        let ring = &ring(p, "xyz", "dp");
        let primes = by_characteristic_sets(ring, &ideal(ring, generators), Goal::Primes, None);
        assert_eq!(
            (primes.len(), &primes),
            (count, &by_search(ring, &ideal(ring, generators), Goal::Primes))
        );
    }
}

/// Its basis has many products, which once made the search go through all their combinations.
#[test]
fn matrices_of_square_zero_have_one_minimal_prime() {
    let ring = ring(32003, "abcdefghi", "dp");
    let entries = "a2+bd+cg,ab+be+ch,ac+bf+ci,ad+de+fg,bd+e2+fh,cd+ef+fi,ag+dh+gi,bg+eh+hi,cg+fh+i2";
    let rank_one = "a+e+i,ae-bd,af-cd,bf-ce,ah-bg,ai-cg,bi-ch,dh-eg,di-fg,ei-fh";
    let primes = ring.minimal_primes(&cx(), &ideal(&ring, entries)).unwrap();
    assert_eq!(primes, [basis(&ring, &ideal(&ring, rank_one))]);
}

#[test]
fn the_zero_and_the_unit_ideal_have_the_conventional_answers() {
    let ring = &ring(0, "xy", "dp");
    check(ring, &Module::ideal(vec![Poly::zero()]), &[&Module::ideal(Vec::new())]);
    check_text(ring, "x,x-1", &[]);
}

#[test]
fn a_hyperbola_is_maximal_if_it_approaches_the_local_origin() {
    let blocks =
        [BlockKind::DegRevLex, BlockKind::from_name("ds").unwrap()].map(|kind| crate::Block::new(kind, 1));
    let mixed = ring_with(Domain::Rationals, "xy", MonomialOrder::new(blocks.to_vec()).unwrap());
    let answers = ["xy-1", "x-1,y", "x-y", "y", "x,y2", "y-1"]
        .map(|text| mixed.is_maximal(&cx(), &ideal(&mixed, text)));
    assert_eq!(answers.map(Result::unwrap), [true, true, false, false, false, false]);
    let global = ring(0, "xy", "dp");
    assert_eq!(global.is_maximal(&cx(), &ideal(&global, "xy-1")), Ok(false));
}

#[test]
fn the_integers_are_refused() {
    let ring = space_over(Domain::Integers);
    assert!(matches!(ring.radical(&cx(), &ideal(&ring, "x2")), Err(Error::InvalidArgument(_))));
}
