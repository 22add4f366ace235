use fastrand::Rng;
use itertools::Itertools;

use super::{Conjugates, Equisingularity};
use crate::testing::{cx, exact_fields, for_seeds, poly, random_vector, ring};
use crate::{Module, Poly, Ring};

/// By Noether's formula.
fn intersection(curve: &Equisingularity, i: usize, j: usize) -> i64 {
    let at = |branch: usize, depth: usize| curve.multiplicities[branch].get(depth).copied().unwrap_or(1);
    (0..curve.contacts[i][j].unwrap()).map(|depth| at(i, depth) * at(j, depth)).sum()
}

fn delta(curve: &Equisingularity) -> i64 {
    let own: i64 = curve.multiplicities.iter().flatten().map(|m| m * (m - 1) / 2).sum();
    let pairs = (0..curve.multiplicities.len()).tuple_combinations();
    own + pairs.map(|(i, j)| intersection(curve, i, j)).sum::<i64>()
}

/// A perturbed power, which has multiple and conjugate tangents far more often than a random polynomial.
fn random_germ(rng: &mut Rng, r: &Ring) -> Poly {
    let power = r.pow(&cx(), &random_vector(rng, r, 1, 3, 1..=3), rng.u64(1..=3)).unwrap();
    let perturbed = r.add(&power, &random_vector(rng, r, 1, 3, 4..=9));
    if rng.bool() {
        perturbed
    } else {
        r.mul(&cx(), &perturbed, &random_vector(rng, r, 1, 3, 1..=3)).unwrap()
    }
}

fn milnor_number(r: &Ring, f: &Poly) -> Option<i64> {
    r.milnor_number(&cx(), &Module::ideal(vec![f.clone()])).unwrap()?.to_i64()
}

#[test]
fn milnor_number_is_twice_delta_minus_branches_plus_one() {
    for_seeds(100, |rng| {
        let r = ring(rng.choice([0, 32003, 2147483647]).unwrap(), "xy", "ds");
        let f = random_germ(rng, &r);
        let formula = r.equisingularity(&cx(), &f).map(|c| 2 * delta(&c) - c.multiplicities.len() as i64 + 1);
        assert_eq!(formula.ok(), milnor_number(&r, &f));
    });
}

#[test]
fn delta_of_a_product_adds_the_intersection_number() {
    for_seeds(150, |rng| {
        let r = ring(rng.choice([2, 3, 5]).unwrap(), "xy", "ds");
        let (f, g) = (random_germ(rng, &r), random_vector(rng, &r, 1, 4, 1..=5));
        let Ok(both) = r.equisingularity(&cx(), &r.mul(&cx(), &f, &g).unwrap()) else { return };
        let own: i64 = [&f, &g].map(|h| delta(&r.equisingularity(&cx(), h).unwrap())).iter().sum();
        let leading = r.leading_module(&cx(), &Module::ideal(vec![f, g])).unwrap();
        assert_eq!(r.colength(&cx(), &leading).unwrap().unwrap(), delta(&both) - own);
    });
}

fn check_expansion(r: &Ring, f: &Poly) {
    let Ok(expected) = r.equisingularity(&cx(), f) else { return };
    let all = r.hamburger_noether(&cx(), f, Conjugates::All).unwrap();
    // Finding more terms fails unless the known ones belong to the curve.
    let extend = |(branch, _): &(_, usize)| all.ring.extend_branch(&cx(), branch, 6).unwrap();
    let branches = all.branches.iter().map(extend).collect_vec();
    let found = all.ring.equisingularity_of_branches(&cx(), &branches).unwrap();
    assert_eq!(delta(&found), delta(&expected));
    assert!(found.multiplicities.iter().sorted().eq(expected.multiplicities.iter().sorted()));
    let classes = r.hamburger_noether(&cx(), f, Conjugates::One).unwrap().branches;
    assert_eq!(classes.iter().map(|class| class.1).sum::<usize>(), branches.len());
}

#[test]
fn expansions_over_a_common_field_have_the_type_of_the_curve() {
    for_seeds(100, |rng| {
        let r = ring(rng.choice([2, 3, 7, 32003]).unwrap(), "xy", "dp");
        check_expansion(&r, &random_germ(rng, &r));
    });
}

#[test]
fn fields_are_extended_in_towers() {
    for field in exact_fields()
        .into_iter()
        .filter(|field| field.is_prime_field() || field.minimal_polynomial().is_some())
    {
        let r = ring(0, "xy", "dp").with_domain(field);
        check_expansion(&r, &poly(&r, "y4-4x2y2+4x4-3x6"));
    }
    let r = ring(0, "xy", "dp");
    check_expansion(&r, &poly(&r, "y3-2x3+x4"));
}

#[test]
fn branches_of_different_curves_are_extended_until_they_part() {
    let r = ring(0, "xy", "ds");
    let branch = |f| r.hamburger_noether(&cx(), &poly(&r, f), Conjugates::All).unwrap().branches.remove(0).0;
    let contact =
        |f, g| r.equisingularity_of_branches(&cx(), &[branch(f), branch(g)]).unwrap().contacts[0][1];
    assert_eq!(contact("y+y2+x3", "y+y2+x3+x9"), Some(9));
    assert_eq!(contact("y-x", "y-x-x7"), Some(7));
    assert_eq!(contact("y+y2+x3", "y+y2+x3+xy+xy2+x4"), None);
}
