//! One set of axioms for all domains.

use fastrand::Rng;

use crate::{Domain, Number, PrimeField, Reduction};

fn algebraic(characteristic: u32, minpoly: &[i64]) -> Result<Domain, crate::NumberError> {
    let base = Domain::prime_field(characteristic)?;
    let terms: Vec<_> = minpoly.iter().zip(0..).map(|(&c, e)| (base.of_i64(c), vec![e])).collect();
    Domain::algebraic(characteristic, "a".into(), &terms)
}

fn domains() -> Vec<Domain> {
    let names = |letters: &str| letters.chars().map(String::from).collect();
    let domains = [
        Domain::prime_field(0),
        Domain::prime_field(2),
        Domain::prime_field(2147483647),
        Ok(Domain::Integers),
        Domain::residues(12.into(), 1),
        Domain::residues(2.into(), 64),
        Domain::residues(10.into(), 30),
        Domain::galois(2, 4, "a".into()),
        Domain::galois(5, 3, "a".into()),
        Domain::galois(3, 20, "a".into()),
        algebraic(0, &[1, 0, 1]),
        algebraic(0, &[-1, 3, 0, 0, 0, 2]),
        algebraic(0, &[-3, 2]),
        algebraic(32003, &[1, 0, 1]),
        Domain::functions(0, names("ab")),
        Domain::functions(2, names("t")),
        Domain::functions(7, names("st")),
        Domain::floats(6, 6, None),
        Domain::floats(30, 30, Some("i".into())),
    ];
    domains.into_iter().map(Result::unwrap).collect()
}

fn random(rng: &mut Rng, domain: &Domain) -> Number {
    let mut polynomial = || {
        (0..3).fold(Number::ZERO, |sum, _| {
            let c = domain.of_i64(
                if rng.u8(..8) == 0 { rng.i64(..) } else { rng.i64(-5..=5) }
                    % if domain.is_exact() { i64::MAX } else { 9 },
            );
            let powers = (0..domain.parameters().len())
                .map(|i| domain.pow(&domain.parameter(i), rng.i64(0..5)).unwrap());
            domain.add(&sum, &powers.fold(c, |term, power| domain.mul(&term, &power)))
        })
    };
    let (f, g) = (polynomial(), polynomial());
    domain.div(&f, &g).unwrap_or(f)
}

fn for_triples(check: impl Fn(&Domain, [Number; 3])) {
    let mut rng = Rng::with_seed(1);
    for domain in domains() {
        (0..60).for_each(|_| check(&domain, std::array::from_fn(|_| random(&mut rng, &domain))));
    }
}

/// Exact domains must even store equal numbers alike.
#[track_caller]
fn assert_same(d: &Domain, a: Number, b: Number) {
    assert!(
        a == b || !d.is_exact() && d.sub(&a, &b).is_zero(),
        "{} and {} in {d}",
        d.format(&a),
        d.format(&b)
    );
}

#[test]
fn ring_axioms_hold() {
    for_triples(|d, [a, b, c]| {
        assert_same(d, d.add(&a, &b), d.add(&b, &a));
        assert_same(d, d.mul(&a, &b), d.mul(&b, &a));
        assert_same(d, d.add(&d.add(&a, &b), &c), d.add(&a, &d.add(&b, &c)));
        assert_same(d, d.mul(&d.mul(&a, &b), &c), d.mul(&a, &d.mul(&b, &c)));
        assert_same(d, d.mul(&a, &d.sub(&b, &c)), d.sub(&d.mul(&a, &b), &d.mul(&a, &c)));
        assert_same(d, d.add(&a, &d.neg(&a)), Number::ZERO);
        assert_same(d, d.pow(&a, 3).unwrap(), d.mul(&a, &d.mul(&a, &a)));
    });
}

#[test]
fn division_undoes_multiplication() {
    for_triples(|d, [a, b, _]| match d.div(&d.mul(&a, &b), &b) {
        Ok(quotient) if d.is_domain() => assert_same(d, quotient, a),
        Ok(quotient) => assert_same(d, d.mul(&quotient, &b), d.mul(&a, &b)),
        Err(_) => assert!(b.is_zero()),
    });
}

#[test]
fn unit_multiples_share_their_primitive_part() {
    for_triples(|d, [a, b, unit]| {
        if d.is_field() && d.is_unit(&unit) && !a.is_zero() && !b.is_zero() {
            let primitive = |f: [Number; 2]| f.clone().map(|c| d.div(&c, &d.content(&f)).unwrap());
            let multiple = primitive([d.mul(&a, &unit), d.mul(&b, &unit)]);
            assert!(d.common_denominator(&multiple).is_one());
            multiple
                .into_iter()
                .zip(primitive([a.clone(), b.clone()]))
                .for_each(|(x, y)| assert_same(d, x, y));
            let (u, v) = d.cofactors(&a, &b).unwrap();
            assert_same(d, d.mul(&u, &a), d.mul(&v, &b));
        }
    });
}

#[test]
fn numbers_are_rebuilt_from_their_terms() {
    for_triples(|d, [a, ..]| {
        let rebuild = |f: Number| d.of_terms(d.terms(&f).unwrap());
        assert_same(d, d.div(&rebuild(d.numerator(&a)), &rebuild(d.denominator(&a))).unwrap(), a);
    });
}

#[test]
fn subfields_embed() {
    let (small, large) =
        (Domain::galois(3, 2, "a".into()).unwrap(), Domain::galois(3, 4, "b".into()).unwrap());
    let (mut rng, image) = (Rng::with_seed(2), |a: &Number| large.map_from(&small, a).unwrap());
    for _ in 0..50 {
        let (a, b) = (random(&mut rng, &small), random(&mut rng, &small));
        assert_eq!(image(&small.add(&a, &b)), large.add(&image(&a), &image(&b)));
    }
}

#[test]
fn residues_at_a_prime_determine_the_coordinates() {
    let (field, mut rng) = (algebraic(0, &[-1, 3, 0, 0, 0, 2]).unwrap(), Rng::with_seed(3));
    for prime in (32003..36000).filter_map(|p| PrimeField::new(p).ok()) {
        let (reduction, a) = (Reduction::new(&field, prime).unwrap(), random(&mut rng, &field));
        let images: Vec<Number> = (0..reduction.fields()).map(|i| reduction.reduce(&a, i).unwrap()).collect();
        assert_eq!(Reduction::splits(&field, prime), reduction.fields() == 5);
        let coordinates = reduction.combine(&images);
        for (c, e) in field.terms(&a).unwrap() {
            assert_eq!(Ok(coordinates[e[0] as usize]), prime.of_number(&c));
        }
    }
}

#[test]
fn reducible_minimal_polynomials_are_refused() {
    assert!(algebraic(0, &[4, 0, 0, 0, 1]).is_err());
    assert!(algebraic(2, &[1, 0, 1]).is_err());
    assert!(algebraic(5, &[1, 0, 1]).is_err());
}
