//! Strong bases over Z and Z/n.

use super::*;
use crate::{Domain, Integer};

fn random_input(rng: &mut Rng, class: OrderClass) -> (Ring, Module) {
    let moduli = [12, 256, 30, 7, (1 << 61) - 1, (1 << 89) - 1, 6 << 70];
    let moduli = moduli.map(|n: i128| Domain::residues(Integer::from(n), 1).unwrap());
    let domain = if rng.u8(..3) == 0 { Domain::Integers } else { rng.choice(moduli).unwrap() };
    let (ring, rank) = (ring_with(domain, "xy", random_order(rng, 2, class)), rng.usize(1..=2));
    let terms = if class == OrderClass::Global { 3 } else { 2 };
    let generators = (0..=rank).map(|_| random_vector(rng, &ring, rank, terms, 0..=2)).collect();
    (ring, Module::new(rank, generators))
}

fn random_member(rng: &mut Rng, ring: &Ring, module: &Module) -> Poly {
    let multiple = |g| ring.mul(&cx(), g, &random_vector(rng, ring, 1, 2, 0..=2)).unwrap();
    ring.sum(module.generators().iter().map(multiple))
}

#[test]
fn every_method_agrees_with_the_textbook() {
    for class in [OrderClass::Global, OrderClass::Local, OrderClass::Mixed] {
        compare_methods(200, &["direct", "homogenized", "converted"], |rng| random_input(rng, class));
    }
}

#[test]
fn every_member_reduces_to_zero() {
    for_seeds(150, |rng| {
        let class = rng
            .choice([OrderClass::Global, OrderClass::Global, OrderClass::Local, OrderClass::Mixed])
            .unwrap();
        let (ring, module) = random_input(rng, class);
        let basis = ring.standard_basis(&cx(), &module).unwrap();
        let members = (0..5).map(|_| random_member(rng, &ring, &module)).collect();
        assert!(ring.contains(&cx(), &basis, &Module::new(module.rank(), members)).unwrap());
    });
}

#[test]
fn the_reduced_basis_does_not_depend_on_the_generators() {
    for_seeds(150, |rng| {
        let (ring, module) = random_input(rng, OrderClass::Global);
        let more = Module::new(module.rank(), vec![random_member(rng, &ring, &module)]).sum(&module);
        let basis = ring.standard_basis(&cx(), &module);
        assert_eq!(ring.standard_basis(&cx(), &more), basis);
        assert_eq!(ring.standard_basis(&cx(), &ring.interreduce(&cx(), &more).unwrap()), basis);
    });
}
