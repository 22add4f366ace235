//! Each method against the textbook's, and what holds of any standard basis.

mod bounds;
mod methods;
mod normal_forms;
mod rings;

use std::cell::Cell;

use fastrand::Rng;

use super::textbook;
use crate::testing::*;
use crate::{Context, Cutoff, Module, Monomial, Poly, Ring};

/// None for the few random inputs on which the textbook is slow.
fn textbook_basis(ring: &Ring, module: &Module) -> Option<Vec<Poly>> {
    let work = if ring.domain().base() == ring.domain() { 200_000 } else { 20_000 };
    textbook::standard_basis(ring, module, work)
}

fn forcing(method: &str) -> Context {
    cx().with_method(method).unwrap()
}

fn basis(cx: &Context, ring: &Ring, module: &Module) -> Vec<Poly> {
    ring.standard_basis(cx, module).unwrap().into_module().into_generators()
}

fn leads(basis: &[Poly]) -> Vec<&Monomial> {
    basis.iter().map(|g| g.monomial_at(0)).collect()
}

fn random_case(rng: &mut Rng, class: OrderClass) -> (Ring, Module) {
    let ring = random_ring(rng, class);
    let rank = rng.choice([1, 1, 2, 3]).unwrap();
    let module = random_module(rng, &ring, rank);
    (ring, module)
}

/// Runs the check on each case that the textbook finishes, which most must be.
fn against_textbook(
    count: u64,
    case: impl Fn(&mut Rng) -> (Ring, Module),
    check: impl Fn(&Ring, &Module, &[Poly]),
) {
    let checked = Cell::new(0);
    for_seeds(count, |rng| {
        let (ring, module) = case(rng);
        if let Some(expected) = textbook_basis(&ring, &module) {
            check(&ring, &module, &expected);
            checked.set(checked.get() + 1);
        }
    });
    assert!(checked.get() > count * 2 / 3, "only {} of {count} cases were checked", checked.get());
}

/// Under a global ordering the bases are equal. Otherwise equal leading modules and one inclusion make the modules so.
fn assert_equivalent(ring: &Ring, rank: usize, found: &[Poly], expected: &[Poly], method: &str) {
    if ring.order().is_global() {
        return assert_eq!(found, expected, "by {method} over {}", ring.domain());
    }
    assert_eq!(leads(found), leads(expected), "by {method} over {}", ring.domain());
    if let Some(joint) = textbook_basis(ring, &Module::new(rank, [found, expected].concat())) {
        assert_eq!(leads(&joint), leads(expected), "by {method} over {}", ring.domain());
    }
}

/// Forces each method on the cases that the textbook finishes. One that takes very long on a case is excused.
fn compare_methods(count: u64, methods: &[&str], case: impl Fn(&mut Rng) -> (Ring, Module)) {
    let excused = Cell::new(0);
    against_textbook(count, case, |ring, module, expected| {
        for method in methods {
            match ring.quick_standard_basis(&forcing(method), module, 50_000_000).unwrap() {
                Some(found) => assert_equivalent(ring, module.rank(), found.generators(), expected, method),
                None => excused.set(excused.get() + 1),
            }
        }
    });
    assert!(excused.get() * 20 <= count as usize * methods.len(), "{} runs were too long", excused.get());
}
