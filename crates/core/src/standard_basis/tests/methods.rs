use ecart_linalg::Kernel;

use super::*;
use crate::standard_basis::engines::{Kind, Lineup, Tape};
use crate::standard_basis::reductions::{Method, Route, Task};
use crate::standard_basis::shares::EQUAL;
use crate::standard_basis::{Request, within};
use crate::{BlockKind, Domain, Error, MonomialBuf, MonomialOrder, StandardBasis};

#[test]
fn every_method_gives_the_reduced_basis() {
    let methods = [
        "",
        "exact,direct,buchberger",
        "lifted,direct,buchberger",
        "direct,f4",
        "converted,f4",
        "converted,buchberger",
        "exact,converted",
        "homogenized,f4",
        "homogenized,buchberger",
    ];
    compare_methods(400, &methods, |rng| random_case(rng, OrderClass::Global));
}

#[test]
fn every_method_agrees_with_mora() {
    let methods = [
        "",
        "exact,direct,buchberger",
        "lifted,direct,buchberger",
        "homogenized,f4",
        "homogenized,buchberger",
    ];
    for class in [OrderClass::Local, OrderClass::Mixed] {
        compare_methods(200, &methods, |rng| random_case(rng, class));
    }
}

#[test]
fn cutting_off_high_degrees_agrees_with_mora() {
    compare_methods(200, &["truncated", "exact,direct,buchberger"], |rng| {
        let (ring, mut module) = random_case(rng, OrderClass::Local);
        let (n, rank) = (ring.variables(), module.rank());
        for (x, component) in itertools::iproduct!(0..n, 0..rank) {
            let power = Poly::monomial(&MonomialBuf::power(n, x, rng.u32(2..5)).in_component(component));
            module.push(ring.add(&power, &random_vector(rng, &ring, rank, 2, 5..=6)));
        }
        (ring, module)
    });
}

#[test]
fn every_treatment_of_parameters_agrees_with_the_textbook() {
    let fields: Vec<Domain> = exact_fields().into_iter().filter(|domain| !domain.is_prime_field()).collect();
    for class in [OrderClass::Global, OrderClass::Local] {
        compare_methods(150, &["exact,direct", "exact,converted", "lifted", "flattened"], |rng| {
            let (variables, rank) = (rng.usize(2..=3), if rng.u8(..4) == 0 { 2 } else { 1 });
            let domain = rng.choice(&fields).unwrap().clone();
            let ring = ring_with(domain, &"xyz"[..variables], random_order(rng, variables, class));
            let (count, lowest) =
                (rng.usize(2..=variables + rank - 1), u32::from(class != OrderClass::Global));
            let generators = (0..count).map(|_| random_over(rng, &ring, rank, 4, lowest..=2)).collect();
            (ring, Module::new(rank, generators))
        });
    }
}

/// Each variable but the first two is the image of those, and the ordering has a grading to find.
#[test]
fn graphs_of_maps_agree_with_the_textbook() {
    compare_methods(60, &["converted,f4", "exact,converted,buchberger"], |rng| {
        let ring = ring(rng.choice([0, 32003]).unwrap(), "stxyz", "lp");
        let mut graph = |y: usize| {
            let degree = rng.u32(1..=3);
            let lowest = if rng.bool() { degree } else { 0 };
            let image =
                random_vector(rng, &ring, 1, 12, lowest..=degree).filter(|m| m.support().all(|x| x < 2));
            ring.sub(&ring.variable(y), &image)
        };
        let ideal = Module::ideal((2..5).map(&mut graph).collect());
        (ring, ideal)
    });
}

#[test]
fn certified_bases_are_the_textbook_ones() {
    let check = |ring: &Ring, module: &Module, expected: &[Poly]| {
        assert_eq!(basis(&forcing("lifted").certifying(), ring, module), expected);
    };
    against_textbook(100, |rng| random_case(rng, OrderClass::Global), check);
}

/// Dense enough for blocks, random combinations and threads to come into play.
#[test]
fn kernels_and_threads_agree_with_buchberger() {
    let contexts: Vec<Context> = itertools::iproduct!(Kernel::available(), [1, 2, 3])
        .map(|(kernel, threads)| {
            Context::new(threads).with_kernel(kernel.name()).unwrap().with_method("f4").unwrap()
        })
        .collect();
    for (seed, (p, (order, rank))) in
        itertools::iproduct!(CHARACTERISTICS, [("dp", 1), ("Dp", 2), ("lp", 1)]).enumerate()
    {
        let variables = if order == "lp" { 3 } else { 7 - rank - usize::from(p == 0) };
        let (rng, ring) = (&mut Rng::with_seed(seed as u64), ring(p, &"abcdefg"[..variables], order));
        let generators = (1..variables + rank).map(|_| random_vector(rng, &ring, rank, 40, 0..=2)).collect();
        let module = Module::new(rank, generators);
        let expected = basis(&forcing("exact,direct,buchberger"), &ring, &module);
        for cx in &contexts {
            assert!(
                basis(cx, &ring, &module) == expected,
                "seed {seed}, {}, {} threads",
                cx.kernel(),
                cx.threads()
            );
        }
    }
}

#[test]
fn exponents_outgrow_each_packing() {
    for letters in ["xyz", "xyzabcdefghijklmnopqrstuv"] {
        let r = ring(32003, letters, "lp");
        for (text, method) in itertools::iproduct!(
            ["x-y3,y-z3,x9-z", "x-y60,y-z60,x2-z", "x-y200,y-z200,x2-z"],
            ["homogenized,f4", "direct,buchberger"]
        ) {
            let module = ideal(&r, text);
            assert_eq!(Some(basis(&forcing(method), &r, &module)), textbook_basis(&r, &module));
        }
        for cx in [cx(), forcing("direct,buchberger")] {
            assert_eq!(r.standard_basis(&cx, &ideal(&r, "x-y2000000000,x2")), Err(Error::ExponentOverflow));
        }
    }
}

#[test]
fn a_product_of_many_candidate_primes_does_not_mislead_the_lift() {
    let r = ring(0, "xyz", "dp");
    let primes = (1u32 << 28..).filter(|&p| ecart_numbers::primes::is_prime(p)).take(300);
    let n = primes.fold(crate::Integer::from(1), |n, p| n * p);
    let f = r.add(&poly(&r, "x+y+z2"), &r.scale(&poly(&r, "y"), &n.into()));
    let module = Module::ideal(vec![poly(&r, "x+y+z2"), f, poly(&r, "z3-xy-1")]);
    assert_eq!(Some(basis(&forcing("lifted"), &r, &module)), textbook_basis(&r, &module));
}

/// At every point of Z/p the parameter equals its p-th power.
#[test]
fn frobenius_does_not_deceive_evaluation() {
    let domain = Domain::functions(4099, vec!["t".into()]).unwrap();
    let ring = ring_with(domain.clone(), "xy", MonomialOrder::simple(BlockKind::Lex, 2).unwrap());
    let power = |e: i64| ring.constant(domain.pow(&domain.parameter(0), e).unwrap());
    let module = Module::ideal(vec![ring.sub(&ring.variable(1), &power(1)), poly(&ring, "x-y4099")]);
    assert!(basis(&forcing("lifted"), &ring, &module).contains(&ring.sub(&ring.variable(0), &power(4099))));
}

#[test]
fn a_basis_in_a_quotient_ring_completes_the_relations() {
    for_seeds(100, |rng| {
        let (r, module) = random_case(rng, OrderClass::Global);
        let q = r.with_relations(basis(&cx(), &r, &Module::ideal(vec![random_vector(rng, &r, 1, 2, 2..=2)])));
        let relations = Module::new(module.rank(), q.relations_in_rank(module.rank()).collect());
        let basis = q.standard_basis(&cx(), &module).unwrap().sum(&relations);
        let whole = r.standard_basis(&cx(), &module.sum(&relations)).unwrap();
        assert!(r.contains(&cx(), StandardBasis::assume_ref(&basis), &whole).unwrap());
        assert!(r.contains(&cx(), &whole, &basis).unwrap());
    });
}

#[test]
fn an_unknown_method_is_an_error() {
    assert!(matches!(cx().with_method("f4,f5"), Err(Error::InvalidArgument(text)) if text.contains("`f5`")));
}

#[test]
fn several_gradings_drive_a_conversion() {
    compare_methods(40, &["converted,buchberger", "converted,f4"], |rng| {
        let r = ring(rng.choice([0, 32003]).unwrap(), "abcdefg", "lp");
        let mut form = |variables: [usize; 2], degree: u32| {
            let mut linear =
                || r.sum(variables.map(|x| r.scale(&r.variable(x), &r.domain().of_i64(rng.i64(1..4)))));
            r.product(&cx(), &(0..degree).map(|_| linear()).collect::<Vec<Poly>>()).unwrap()
        };
        let image = |(y, [d, e]): (usize, [u32; 2])| {
            r.sub(&r.variable(y), &r.mul(&cx(), &form([0, 1], d), &form([2, 3], e)).unwrap())
        };
        let graph = (4..).zip([[1, 1], [1, 2], [2, 1]]).map(image).collect();
        (r, Module::ideal(graph))
    });
}

#[test]
fn a_check_confirms_a_basis_and_gives_no_other() {
    against_textbook(
        100,
        |rng| random_case(rng, OrderClass::Global),
        |ring, module, expected| {
            let task = Task { ring, rank: module.rank(), request: &Request::ALL };
            let check = |inputs: &[Poly]| {
                let lineup = Lineup::new(vec![(Kind::Buchberger, EQUAL)]);
                let mut method = Method { route: Route::Checked, grading: task.grading(), lineup };
                within(&cx(), u64::MAX, async |meter| {
                    method.solve(meter, task, (ring.domain(), inputs), Tape::Off).await
                })
                .unwrap()
            };
            assert_eq!(check(expected).as_deref(), Some(expected));
            let given: Vec<Poly> =
                module.nonzero_generators().map(|f| ring.primitive(f.clone()).unwrap()).collect();
            assert!(check(&given).is_none_or(|basis| basis == expected));
        },
    );
}
