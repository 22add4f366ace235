//! Lattice ideals against elimination by the textbook's algorithm.

use std::cell::Cell;

use fastrand::Rng;
use itertools::Itertools;

use super::{elimination, preimage, saturation};
use crate::standard_basis::binomial::tests::{random_binomial, random_field_ring, textbook};
use crate::testing::*;
use crate::{Block, BlockKind, Module, Monomial, MonomialBuf, MonomialOrder, Number, Poly, Ring, RingMap};

/// The ring with further variables in front, which its ordering eliminates, and the inclusion of a module there.
fn extension(ring: &Ring, extra: usize) -> (Ring, impl Fn(&Module) -> Module) {
    let blocks = [&[Block::new(BlockKind::DegRevLex, extra)], ring.order().blocks()].concat();
    let larger = ring.with_new_variables(MonomialOrder::new(blocks).unwrap()).unwrap();
    (larger.clone(), move |module: &Module| {
        let map = RingMap::of_variables(ring, &larger, (extra..larger.variables()).map(Some));
        map.apply_to_module(&cx(), module).unwrap()
    })
}

fn textbook_elimination(larger: &Ring, generators: Vec<Poly>, extra: usize) -> Vec<Poly> {
    let mut basis = textbook(larger, &Module::ideal(generators));
    basis.retain(|g| g.monomial_at(0).support().all(|x| x >= extra));
    basis
}

fn random_ideal(rng: &mut Rng, ring: &Ring, count: usize) -> Module {
    let lowest = rng.u32(0..=3);
    Module::ideal((0..count).map(|_| random_binomial(rng, ring, 1, [lowest, 3])).collect())
}

/// Runs a check that says whether the lattice method applied, as it must for a good part of the seeds.
fn for_most_seeds(count: u64, check: impl Fn(&mut Rng) -> bool) {
    let applied = Cell::new(0);
    for_seeds(count, |rng| applied.set(applied.get() + u64::from(check(rng))));
    assert!(applied.get() > count / 3, "only {} cases applied", applied.get());
}

#[test]
fn binomial_saturations_equal_the_textbooks() {
    for_most_seeds(800, |rng| {
        let (n, count) = (rng.usize(2..=7), rng.usize(..=4));
        let ring = random_field_ring(rng, n);
        let ideal = random_ideal(rng, &ring, count);
        let g = Poly::monomial(&MonomialBuf::new(&(0..n).map(|_| rng.u32(..6).min(1)).collect_vec(), 0));
        let Some(found) = saturation(&cx(), &ring, &ideal, &g).unwrap() else { return false };
        let (larger, include) = extension(&ring, 1);
        let product =
            larger.mul(&cx(), &larger.variable(0), &include(&Module::ideal(vec![g])).generators()[0]);
        let generators =
            [include(&ideal).generators(), &[larger.sub(&product.unwrap(), &larger.one())]].concat();
        assert_eq!(include(&found).generators(), textbook_elimination(&larger, generators, 1));
        true
    });
}

#[test]
fn binomial_eliminations_equal_the_textbooks() {
    for_most_seeds(800, |rng| {
        let (n, extra, count) = (rng.usize(2..=4), rng.usize(1..=2), rng.usize(..=1));
        let (larger, _) = extension(&random_field_ring(rng, n), extra);
        let mut ideal = random_ideal(rng, &larger, count);
        for x in extra..extra + rng.usize(1..=n) {
            let image = random_over(rng, &larger, 1, 1, 0..=6);
            let below = |(c, m): (&Number, &Monomial)| {
                let exponents = m.exponents().iter().enumerate().map(|(y, &e)| if y < x { e } else { 0 });
                (c.clone(), MonomialBuf::new(&exponents.collect_vec(), 0))
            };
            ideal.push(larger.sub(&larger.variable(x), &larger.collect(image.terms().map(below))));
        }
        let Some(found) = elimination(&cx(), &larger, &ideal, &(0..extra).collect_vec()).unwrap() else {
            return false;
        };
        assert_eq!(found.generators(), textbook_elimination(&larger, ideal.into_generators(), extra));
        true
    });
}

#[test]
fn binomial_preimages_equal_the_textbooks() {
    for_most_seeds(500, |rng| {
        let n = rng.usize(2..=6);
        let ring = random_field_ring(rng, n);
        let target = ring_with(ring.domain().clone(), "abc", random_order(rng, 3, OrderClass::Local));
        let images = Module::ideal((0..n).map(|_| random_over(rng, &target, 1, 1, 0..=3)).collect());
        let given = ideal(&target, rng.choice(["0", "0", "ab-1", "a2b+1", "c-ab"]).unwrap());
        let Some(found) = preimage(&cx(), &ring, &target, images.generators(), &given).unwrap() else {
            return false;
        };
        let (larger, include) = extension(&ring, 3);
        let lift = |module| RingMap::by_position(&target, &larger).apply_to_module(&cx(), module).unwrap();
        let mut graph = lift(&given).into_generators();
        graph.extend((3..).zip(lift(&images).generators()).map(|(x, f)| larger.sub(&larger.variable(x), f)));
        assert_eq!(include(&found).generators(), textbook_elimination(&larger, graph, 3));
        true
    });
}
