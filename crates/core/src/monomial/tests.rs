use fastrand::Rng;
use itertools::{Itertools, iproduct};

use super::{
    MAX_EXPONENT, Monomial, MonomialBuf, Slice, colength, colon, dimension, hilbert_numerator, intersection,
    largest_independent_set, minimal_monomials, multiplicity, standard_monomials,
};
use crate::Integer;
use crate::testing::{cx, for_seeds};

/// Of about one degree, so that many are minimal.
fn random_monomials(rng: &mut Rng, count: usize, variables: usize, rank: usize) -> Vec<MonomialBuf> {
    let least = rng.usize(1..3 + 40 / variables);
    let random = |_| {
        let mut m = MonomialBuf::one(variables).in_component(rng.usize(..rank));
        (0..least + rng.usize(..3)).for_each(|_| m.exponents_mut()[rng.usize(..variables)] += 1);
        m
    };
    (0..count).map(random).collect()
}

fn product_of(variables: usize, factors: impl IntoIterator<Item = usize>) -> MonomialBuf {
    let mut m = MonomialBuf::one(variables);
    factors.into_iter().for_each(|x| m.exponents_mut()[x] += 1);
    m
}

fn borrowed(monomials: &[MonomialBuf]) -> Vec<&Monomial> {
    monomials.iter().map(|m| &**m).collect()
}

fn sorted(monomials: Vec<MonomialBuf>) -> Vec<MonomialBuf> {
    monomials.into_iter().sorted_by(|a, b| a.words().cmp(b.words())).collect()
}

fn plain_minimal(monomials: impl IntoIterator<Item = MonomialBuf>) -> Vec<MonomialBuf> {
    let mut minimal: Vec<MonomialBuf> = Vec::new();
    for m in monomials.into_iter().sorted_by_key(|m| m.degree()) {
        if !minimal.iter().any(|g| g.divides(&m)) {
            minimal.push(m);
        }
    }
    minimal
}

fn plain_intersection(a: &[MonomialBuf], b: &[MonomialBuf]) -> Vec<MonomialBuf> {
    plain_minimal(iproduct!(a, b).filter(|(m, n)| m.component() == n.component()).map(|(m, n)| m.lcm(n)))
}

/// For supports as sets of bits.
fn plain_codimension(supports: &[u64]) -> usize {
    let Some(&smallest) = supports.iter().min_by_key(|support| support.count_ones()) else { return 0 };
    if smallest == 0 {
        return usize::MAX / 2;
    }
    let bit = 1 << smallest.trailing_zeros();
    let with = plain_codimension(&supports.iter().copied().filter(|s| s & bit == 0).collect_vec());
    (1 + with).min(plain_codimension(&supports.iter().map(|s| s & !bit).collect_vec()))
}

#[test]
fn sieve_and_tree_find_the_same_minimal_monomials_as_a_scan() {
    for_seeds(40, |rng| {
        let (variables, rank) = (rng.choice([2, 3, 5, 12, 70]).unwrap(), rng.usize(1..=3));
        let mut monomials = random_monomials(rng, 700, variables, rank);
        // Large exponents rule out the sieve.
        let scale = rng.choice([1, 100_000]).unwrap();
        monomials.iter_mut().flat_map(|m| m.exponents_mut()).for_each(|e| *e *= scale);
        assert_eq!(minimal_monomials(monomials.clone()), plain_minimal(monomials));
    });
}

#[test]
fn an_intersection_is_generated_by_the_pairwise_multiples() {
    for_seeds(80, |rng| {
        let (variables, rank) = (rng.choice([1, 3, 5, 12, 70]).unwrap(), rng.usize(1..=2));
        let [a, b] = [rng.usize(..100), rng.usize(..12)].map(|n| random_monomials(rng, n, variables, rank));
        let found = intersection(&cx(), [&borrowed(&a), &borrowed(&b)], variables, rank).unwrap();
        assert_eq!(sorted(found), sorted(plain_intersection(&a, &b)));
    });
}

#[test]
fn a_quotient_is_the_intersection_of_those_by_each_divisor() {
    for_seeds(150, |rng| {
        let (variables, rank) = (rng.choice([1, 3, 5, 12, 70]).unwrap(), rng.usize(1..=2));
        let (count, power) = (rng.usize(..30), rng.choice([1, MAX_EXPONENT]).unwrap());
        let module = random_monomials(rng, count, variables, rank);
        let divisor = |_| product_of(variables, (0..rng.usize(..4)).map(|_| rng.usize(..variables)));
        let divisors = (0..3).map(divisor).collect_vec();
        let by = |divisor: &MonomialBuf| {
            let mut quotients = module.clone();
            for (e, d) in
                quotients.iter_mut().flat_map(|m| m.exponents_mut().iter_mut().zip(divisor.exponents()))
            {
                *e = e.saturating_sub(d.saturating_mul(power));
            }
            quotients
        };
        let expected = divisors.iter().map(by).reduce(|a, b| plain_intersection(&a, &b)).unwrap();
        let found = colon(&cx(), &borrowed(&module), &borrowed(&divisors), power, variables, rank).unwrap();
        assert_eq!(sorted(found), sorted(expected));
    });
}

#[test]
fn reductions_and_bounds_keep_the_dimension() {
    for_seeds(400, |rng| {
        let (variables, most) = (rng.usize(2..=24), rng.usize(2..=4));
        let count = rng.usize(..4 * variables);
        let random = |_| {
            let size = rng.usize(2..=most);
            product_of(variables, rng.choose_multiple(0..variables, size))
        };
        let ideal = (0..count).map(random).collect_vec();
        let supports = ideal.iter().map(|m| m.support().map(|x| 1 << x).sum()).collect_vec();
        let expected = variables - plain_codimension(&supports);
        assert_eq!(dimension(&cx(), &borrowed(&ideal), variables, 1).unwrap(), Some(expected));
        let set = largest_independent_set(&cx(), &borrowed(&ideal), variables, 1).unwrap().unwrap();
        assert_eq!(set.len(), expected);
        assert!(ideal.iter().all(|m| m.support().any(|x| !set.contains(&x))));
    });
}

#[test]
fn branching_on_a_sparse_graph_agrees_with_the_series() {
    for_seeds(30, |rng| {
        let n = rng.usize(50..70);
        let mut vertices = (0..n).collect_vec();
        let mut edges = (0..n).map(|x| product_of(n, [x, (x + 1) % n])).collect_vec();
        rng.shuffle(&mut vertices);
        edges.extend(vertices.chunks_exact(2).map(|ends| product_of(n, ends.iter().copied())));
        let numerator = hilbert_numerator(&cx(), &borrowed(&edges), &vec![1; n], &[0]).unwrap();
        assert_eq!(
            dimension(&cx(), &borrowed(&edges), n, 1).unwrap(),
            Some(n - numerator.reduced().unwrap().1)
        );
    });
}

#[test]
fn the_series_of_a_sparse_ideal_is_an_alternating_sum_over_subsets() {
    for_seeds(60, |rng| {
        let variables = rng.usize(20..80);
        let random = |i: usize| product_of(variables, (0..3).map(|_| i + rng.usize(..4)));
        let ideal = (0..10).map(random).collect_vec();
        let weights = (0..variables).map(|_| rng.i64(1..=5)).collect_vec();
        let mut expected = vec![Integer::new(); 151];
        for subset in ideal.iter().powerset() {
            let lcm = subset.iter().fold(MonomialBuf::one(variables), |lcm, m| lcm.lcm(m));
            expected[lcm.weighted_degree(&weights) as usize] += if subset.len() % 2 == 0 { 1 } else { -1 };
        }
        let found = hilbert_numerator(&cx(), &borrowed(&ideal), &weights, &[0]).unwrap();
        assert_eq!(found, super::HilbertNumerator::from_coefficients(0, expected));
    });
}

#[test]
fn the_standard_monomials_are_those_of_a_box_that_no_generator_divides() {
    for_seeds(30, |rng| {
        let (variables, side) = rng.choice([(1, 50), (2, 25), (3, 10), (4, 7)]).unwrap();
        let mut ideal = random_monomials(rng, 40, variables, 1);
        ideal.extend((0..variables).map(|x| MonomialBuf::power(variables, x, side)));
        let all = (0..variables).map(|_| 0..side).multi_cartesian_product();
        let all = all.map(|exponents| MonomialBuf::new(&exponents.into_iter().rev().collect_vec(), 0));
        let expected = all.filter(|m| !ideal.iter().any(|g| g.divides(m))).collect_vec();
        let ideal = borrowed(&ideal);
        assert_eq!(colength(&cx(), &ideal, variables, 1).unwrap(), Some(expected.len().into()));
        assert_eq!(standard_monomials(&cx(), &ideal, &vec![1; variables], 0, None).unwrap(), expected);
    });
}

#[test]
fn a_long_cycle_has_as_many_largest_independent_sets_as_vertices() {
    let n = 601;
    let cycle = (0..n).map(|x| product_of(n, [x, (x + 1) % n])).collect_vec();
    assert_eq!(dimension(&cx(), &borrowed(&cycle), n, 1).unwrap(), Some(n / 2));
    assert_eq!(multiplicity(&cx(), &borrowed(&cycle), n, 1).unwrap(), n);
}

#[test]
fn a_slice_is_one_degree_of_the_finely_graded_numerator() {
    const WINDOW: i64 = 1 << 20;
    for_seeds(60, |rng| {
        let (n, count) = (rng.usize(4..9), rng.usize(..25));
        let (generators, degree) = (random_monomials(rng, count, n, 1), rng.i64(0..25));
        let weights = (0..n).map(|_| rng.i64(1..3)).collect_vec();
        let fine = weights.iter().map(|w| w * WINDOW + rng.i64(0..50)).collect_vec();
        let mut slice = Slice::new(&weights, &fine, usize::MAX);
        slice.add(&generators, degree, 1).unwrap();
        let found = slice.coefficients.into_iter().filter(|term| term.1 != 0).sorted();
        let whole = hilbert_numerator(&cx(), &borrowed(&generators), &fine, &[0]).unwrap();
        let expected = whole.terms().filter(|term| term.0 / WINDOW == degree);
        assert_eq!(found.map(|(d, c)| (d, Integer::from(c))).collect_vec(), expected.collect_vec());
    });
}
