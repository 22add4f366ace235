use fastrand::Rng;
use itertools::Itertools;

use crate::testing::{cx, for_seeds, ideal, random_vector, ring};
use crate::{Integer, Module, MonomialBuf, Poly, Ring, StandardBasis};

fn random_monomials(rng: &mut Rng, ring: &Ring, rank: usize) -> StandardBasis {
    let monomials = (0..rng.usize(..12)).map(|_| random_vector(rng, ring, rank, 1, 1..=5)).collect();
    StandardBasis::assume(Module::new(rank, monomials))
}

#[test]
fn the_series_counts_the_standard_monomials() {
    for_seeds(200, |rng| {
        let (r, rank) = (ring(0, &"xyzuv"[..rng.usize(1..=5)], "dp"), rng.usize(1..=2));
        let basis = random_monomials(rng, &r, rank);
        let weights = (0..r.variables()).map(|_| rng.i64(1..=3)).collect_vec();
        let shifts = (0..rank).map(|_| rng.i64(0..=2)).collect_vec();
        let mut series =
            r.hilbert_numerator(&cx(), &basis, &weights, &shifts).unwrap().coefficients(0).unwrap();
        series.resize(12, Integer::new());
        for &weight in &weights {
            (weight as usize..12).for_each(|i| series[i] = series[i].clone() + &series[i - weight as usize]);
        }
        for (degree, count) in (0..).zip(series) {
            let monomials = r.standard_monomials_of_degree(&cx(), &basis, &weights, &shifts, degree).unwrap();
            assert_eq!(monomials.generators().len(), count);
            assert_eq!(r.normal_forms(&cx(), &monomials, &basis).unwrap(), monomials);
        }
    });
}

#[test]
fn dimension_and_multiplicity_agree_with_the_series() {
    for_seeds(300, |rng| {
        let (r, rank) = (ring(0, &"xyzuvw"[..rng.usize(1..=6)], "dp"), rng.usize(1..=2));
        let basis = random_monomials(rng, &r, rank);
        let numerator = r.hilbert_numerator(&cx(), &basis, &vec![1; r.variables()], &vec![0; rank]).unwrap();
        let (second, codimension) = numerator.reduced().unwrap();
        assert_eq!(r.dimension(&cx(), &basis).unwrap(), Some(r.variables() - codimension));
        let degree: Integer = second.terms().map(|term| term.1).sum();
        assert_eq!(r.multiplicity(&cx(), &basis).unwrap(), degree);
        let listed = r.standard_monomials(&cx(), &basis).unwrap().map(|m| m.generators().len().into());
        assert_eq!(listed, (codimension == r.variables()).then_some(degree));
    });
}

#[test]
fn the_maximal_independent_sets_are_all_found() {
    for_seeds(200, |rng| {
        let r = ring(0, "xyzuvw", "dp");
        let basis = random_monomials(rng, &r, 1);
        let leading = r.leading_monomials(&basis);
        let is_independent =
            |set: &Vec<usize>| !leading.iter().any(|m| m.support().all(|x| set.contains(&x)));
        let independent = (0..6).powerset().filter(is_independent).collect_vec();
        let lies_in = |a: &Vec<usize>, b: &Vec<usize>| a.len() < b.len() && a.iter().all(|x| b.contains(x));
        let maximal = independent.iter().filter(|a| !independent.iter().any(|b| lies_in(a, b))).cloned();
        let found = r.maximal_independent_sets(&cx(), &basis).unwrap();
        assert_eq!(found.into_iter().sorted().collect_vec(), maximal.sorted().collect_vec());
    });
}

#[test]
fn huge_exponents_cost_nothing() {
    let r = ring(0, "xyz", "dp");
    let n = 1_000_000_000;
    let monomials = [[n, 0, 0], [0, n, 0], [0, 0, n], [n / 2, n / 2, n / 2]];
    let basis = Module::ideal(monomials.iter().map(|e| Poly::monomial(&MonomialBuf::new(e, 0))).collect());
    let basis = StandardBasis::assume(basis);
    assert_eq!(r.colength(&cx(), &basis).unwrap(), Some(Integer::from(n / 2) * (n / 2) * (n / 2) * 7));
    let numerator = r.hilbert_numerator(&cx(), &basis, &[1, 1, 1], &[0]).unwrap();
    assert_eq!(numerator.terms().nth(1), Some((n.into(), Integer::from(-3))));
    assert!(numerator.coefficients(0).is_err());
}

#[test]
fn the_unit_ideal_has_no_dimension() {
    let r = ring(0, "xy", "dp");
    let basis = StandardBasis::assume(ideal(&r, "1"));
    assert_eq!(r.dimension(&cx(), &basis).unwrap(), None);
    assert_eq!(r.colength(&cx(), &basis).unwrap(), Some(Integer::new()));
}
