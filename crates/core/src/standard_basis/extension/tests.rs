use super::{flattening, strategy};
use crate::standard_basis::budget::{Attempt, Budget, unbounded, within};
use crate::standard_basis::fast::Request;
use crate::standard_basis::plain::{self, Cutoff};
use crate::testing::{OrderClass, cx, exact_fields, for_seeds, ideal, random_order, random_over, ring_with};
use crate::{BlockKind, Domain, Module, MonomialOrder, Poly, Ring, StandardBasis};

/// Compares a route with the plain algorithms, on those random inputs that are easy for them.
fn agrees_with_plain(class: OrderClass, route: impl Fn(&mut Budget, &Ring, &Module) -> Attempt<Vec<Poly>>) {
    let compared = std::cell::Cell::new(0);
    for domain in exact_fields().into_iter().filter(|domain| !domain.is_prime_field()) {
        for_seeds(16, |rng| {
            let (variables, rank) = (rng.usize(2..=3), if rng.u8(..4) == 0 { 2 } else { 1 });
            let ring = ring_with(domain.clone(), &"xyz"[..variables], random_order(rng, variables, class));
            let lowest = u32::from(class != OrderClass::Global);
            let generators = (0..rng.usize(2..=variables + rank - 1))
                .map(|_| random_over(rng, &ring, rank, 4, lowest..=2));
            let module =
                Module::new(rank, generators.map(|f| ring.primitive(f).unwrap()).collect()).without_zeros();
            let expected =
                within(&cx(), 20_000, |budget| plain::complete(budget, &ring, &module, &Cutoff::default()));
            let found = within(&cx(), 3_000_000, |budget| route(budget, &ring, &module));
            let (Some(mut expected), Some(mut found)) = (expected.unwrap(), found.unwrap()) else { return };
            [&mut expected, &mut found].into_iter().for_each(|basis| ring.sort_basis(basis));
            if class == OrderClass::Global {
                assert_eq!(found, expected, "over {domain}");
            } else {
                assert!(super::oracle::have_same_leads(&found, &expected), "over {domain}");
                let expected = StandardBasis::assume(Module::new(rank, expected));
                let is_short = |g: &Poly| g.len() <= 6;
                let short = Module::new(rank, found.into_iter().filter(is_short).collect());
                assert!(ring.contains(&cx(), &expected, &short).unwrap(), "over {domain}");
            }
            compared.set(compared.get() + 1);
        });
    }
    assert!(compared.get() > 100, "only {} inputs were compared", compared.get());
}

#[test]
fn the_chosen_route_agrees_with_buchberger() {
    agrees_with_plain(OrderClass::Global, |budget, ring, module| {
        strategy::follow(budget, ring, module, Request::ALL)
    });
}

#[test]
fn the_chosen_route_agrees_with_mora() {
    agrees_with_plain(OrderClass::Local, |budget, ring, module| {
        strategy::follow(budget, ring, module, Request::ALL)
    });
}

#[test]
fn parameters_as_variables_agree_with_buchberger() {
    agrees_with_plain(OrderClass::Global, flattening::basis);
}

/// At every point of Z/p the parameter equals its p-th power.
#[test]
fn frobenius_does_not_deceive_evaluation() {
    let domain = Domain::functions(4099, vec!["t".into()]).unwrap();
    let ring = ring_with(domain.clone(), "xy", MonomialOrder::simple(BlockKind::Lex, 2).unwrap());
    let power = |e: i64| ring.constant(domain.pow(&domain.parameter(0), e).unwrap());
    let module = Module::ideal(vec![
        ring.sub(&ring.variable(1), &power(1)),
        ideal(&ring, "x-y4099").generators()[0].clone(),
    ]);
    let basis = unbounded(&cx(), |budget| strategy::follow(budget, &ring, &module, Request::ALL)).unwrap();
    assert!(basis.contains(&ring.sub(&ring.variable(0), &power(4099))));
}
