use fastrand::Rng;

use crate::testing::{OrderClass, cx, exact_fields, for_seeds, random_order, random_over, ring_with};
use crate::{Factorization, Poly, Ring};

fn for_rings(count: u64, check: impl Fn(&Ring, &mut Rng)) {
    for domain in exact_fields() {
        for_seeds(count, |rng| {
            let class = if rng.u8(..4) == 0 { OrderClass::Local } else { OrderClass::Global };
            check(&ring_with(domain.clone(), "xyz", random_order(rng, 3, class)), rng);
        });
    }
}

fn expand(ring: &Ring, factorization: &Factorization) -> Poly {
    let power = |(f, e): &(Poly, u32)| ring.pow(&cx(), f, (*e).into()).unwrap();
    let powers: Vec<Poly> = factorization.factors.iter().map(power).collect();
    ring.scale(&ring.product(&cx(), &powers).unwrap(), &factorization.constant)
}

/// A variable plus a polynomial in the others.
fn irreducible(ring: &Ring, rng: &mut Rng) -> Poly {
    let x = rng.usize(..3);
    let rest = random_over(rng, ring, 1, 3, 0..=2).filter(|m| m.exponents()[x] == 0);
    ring.monic(&ring.add(&ring.variable(x), &rest)).unwrap()
}

#[test]
fn factors_multiply_back() {
    for_rings(8, |ring, rng| {
        let [f, g] = std::array::from_fn(|_| random_over(rng, ring, 1, 3, 0..=2));
        let product = ring.product(&cx(), [&f, &g, &g]).unwrap();
        assert_eq!(expand(ring, &ring.factorize(&cx(), &product).unwrap()), product);
        assert_eq!(expand(ring, &ring.squarefree_factors(&cx(), &product).unwrap()), product);
    });
}

#[test]
fn products_of_known_irreducibles_are_split_again() {
    for_rings(8, |ring, rng| {
        let [f, g, h] = std::array::from_fn(|_| irreducible(ring, rng));
        let known = [&f, &g, &g, &h];
        let product = ring.product(&cx(), known).unwrap();
        let found = ring.factorize(&cx(), &product).unwrap().factors;
        assert_eq!(found.iter().map(|factor| factor.1).sum::<u32>(), 4);
        for (factor, multiplicity) in &found {
            let factor = ring.monic(factor).unwrap();
            assert_eq!(known.iter().filter(|&&f| *f == factor).count(), *multiplicity as usize);
        }
        let distinct = ring.product(&cx(), found.iter().map(|factor| &factor.0)).unwrap();
        assert_eq!(ring.squarefree_part(&cx(), &product), ring.primitive(distinct));
    });
}

#[test]
fn a_common_factor_multiplies_the_gcd() {
    for_rings(8, |ring, rng| {
        let [f, g, h] = std::array::from_fn(|_| random_over(rng, ring, 1, 4, 0..=3));
        let times_h = |f: &Poly| ring.mul(&cx(), f, &h).unwrap();
        assert_eq!(
            ring.gcd(&cx(), &times_h(&f), &times_h(&g)),
            ring.primitive(times_h(&ring.gcd(&cx(), &f, &g).unwrap()))
        );
    });
}

#[test]
fn bezout_coefficients_give_the_gcd() {
    for_rings(8, |ring, rng| {
        let [f, g, h] = std::array::from_fn(|_| {
            random_over(rng, ring, 1, 30, 0..=4).filter(|m| m.degree() == i64::from(m.exponents()[0]))
        });
        let mul = |f: &Poly, g: &Poly| ring.mul(&cx(), f, g).unwrap();
        let (f, g) = (mul(&f, &h), mul(&g, &h));
        let [gcd, s, t] = ring.extended_gcd(&cx(), &f, &g).unwrap();
        assert_eq!(ring.add(&mul(&s, &f), &mul(&t, &g)), gcd);
        assert_eq!(ring.primitive(gcd), ring.gcd(&cx(), &f, &g));
    });
}

#[test]
fn the_resultant_is_the_product_of_the_values_at_the_roots() {
    for_rings(8, |ring, rng| {
        let roots: [Poly; 2] =
            std::array::from_fn(|_| random_over(rng, ring, 1, 3, 0..=2).filter(|m| m.exponents()[0] == 0));
        let f = ring.product(&cx(), &roots.each_ref().map(|root| ring.sub(&ring.variable(0), root))).unwrap();
        let g = random_over(rng, ring, 1, 4, 0..=3);
        let values = roots.map(|root| ring.substitution(0, root).apply(&cx(), &g).unwrap());
        assert_eq!(ring.resultant(&cx(), &f, &g, 0), ring.product(&cx(), &values));
    });
}

#[test]
fn large_products_and_quotients_agree_with_small_ones() {
    for_rings(1, |ring, rng| {
        let terms = if ring.domain().is_prime_field() { 400 } else { 14 };
        let [f, g] = std::array::from_fn(|_| random_over(rng, ring, 1, terms, 0..=12));
        let product = ring.mul(&cx(), &f, &g).unwrap();
        assert_eq!(product, ring.sum(g.terms().map(|(c, m)| ring.mul_term(&f, c, m).unwrap())));
        assert_eq!(ring.exact_quotient(&cx(), &product, &g), Ok(Some(f)));
        assert_eq!(ring.exact_quotient(&cx(), &ring.add(&product, &ring.one()), &g), Ok(None));
    });
}
