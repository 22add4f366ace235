use fastrand::Rng;

use crate::testing::{OrderClass, cx, for_seeds, ideal, poly, random_ring, random_vector, ring};
use crate::{Error, Integer, Module, Poly, Rational, Ring, RingMap};

fn any_ring(rng: &mut Rng) -> Ring {
    let class = rng.choice([OrderClass::Global, OrderClass::Local, OrderClass::Mixed]).unwrap();
    random_ring(rng, class)
}

fn short_poly(rng: &mut Rng, r: &Ring) -> Poly {
    let terms = rng.usize(..5);
    random_vector(rng, r, 1, terms, 0..=3)
}

#[test]
fn packed_products_agree_with_merging() {
    for_seeds(300, |rng| {
        let r = any_ring(rng);
        let (degree, bits) = (rng.choice([2, 8, 40, 900]).unwrap(), rng.choice([0, 28, 58, 90]).unwrap());
        let [f, g] = [1, rng.usize(1..4)].map(|rank| random_vector(rng, &r, rank, 60, 0..=degree));
        let large = r.domain().of_rational(&Rational::from((Integer::from(1) << bits, 11))).unwrap();
        let f = r.add(&r.scale(&f, &large), &r.variable(0));
        assert_eq!(r.mul(&cx(), &f, &g), r.mul_by_merging(&cx(), &f, &g));
    });
}

#[test]
fn powers_are_repeated_products() {
    for_seeds(200, |rng| {
        let r = any_ring(rng);
        let (f, n) = (short_poly(rng, &r), rng.usize(..12));
        assert_eq!(r.pow(&cx(), &f, n as u64), r.product(&cx(), std::iter::repeat_n(&f, n)));
    });
}

#[test]
fn hopeless_powers_are_refused() {
    let r = ring(0, "xyz", "dp");
    assert!(matches!(r.pow(&cx(), &poly(&r, "x+y+z+1"), 100_000), Err(Error::TooLarge(_))));
    let r = ring(2, "xyz", "dp");
    assert_eq!(r.pow(&cx(), &poly(&r, "x+y+1"), 1 << 20).unwrap(), poly(&r, "x1048576+y1048576+1"));
}

#[test]
fn division_undoes_multiplication() {
    for_seeds(300, |rng| {
        let r = any_ring(rng);
        let (f, g) = (random_vector(rng, &r, 2, 6, 0..=4), short_poly(rng, &r));
        if g.is_constant() {
            return;
        }
        let product = r.mul(&cx(), &f, &g).unwrap();
        assert_eq!(r.exact_quotient(&cx(), &product, &g).unwrap().as_ref(), Some(&f));
        assert_eq!(r.exact_quotient(&cx(), &r.add(&product, &r.one()), &g).unwrap(), None);
        let (quotient, remainder) = r.divide(&cx(), &f, &g).unwrap();
        assert_eq!(r.add(&r.mul(&cx(), &quotient, &g).unwrap(), &remainder), f);
    });
}

#[test]
fn maps_respect_sums_and_products() {
    for_seeds(200, |rng| {
        let r = any_ring(rng);
        let map = RingMap::new(&r, &r, (0..r.variables()).map(|_| short_poly(rng, &r)).collect());
        let image = |f: &Poly| map.apply(&cx(), f).unwrap();
        let (f, g) = (random_vector(rng, &r, 2, 5, 0..=3), short_poly(rng, &r));
        assert_eq!(image(&r.variable(1)), map.images()[1]);
        assert_eq!(image(&r.add(&f, &g)), r.add(&image(&f), &image(&g)));
        assert_eq!(Ok(image(&r.mul(&cx(), &f, &g).unwrap())), r.mul(&cx(), &image(&f), &image(&g)));
    });
}

#[test]
fn derivatives_obey_leibniz() {
    for_seeds(100, |rng| {
        let r = any_ring(rng);
        let (f, g) = (short_poly(rng, &r), short_poly(rng, &r));
        let [df, dg] = [&f, &g].map(|h| r.derivative(h, 0));
        let product = r.mul(&cx(), &f, &g).unwrap();
        assert_eq!(Ok(r.derivative(&product, 0)), r.sum_of_products(&cx(), [(&df, &g), (&f, &dg)]));
        assert_eq!(r.differentiate_by(&poly(&r, "x2"), &f), r.derivative(&df, 0));
    });
}

#[test]
fn a_series_times_its_unit_is_the_numerator() {
    let r = ring(0, "xy", "ds");
    let (f, unit, weights) = (poly(&r, "x+y2"), poly(&r, "2+x-3xy"), [1, 2]);
    let series = r.series(&cx(), &f, &unit, 9, &weights).unwrap();
    assert_eq!(r.mul(&cx(), &series, &unit).unwrap().jet(9, &weights), f);
}

#[test]
fn shifts_make_modules_homogeneous() {
    let r = ring(0, "xy", "dp");
    let shifts = |rows: [&str; 2]| {
        let vectors = rows.map(|row| r.vector(ideal(&r, row).into_generators()));
        Module::new(2, vectors.into()).homogenizing_shifts(&[1, 1])
    };
    assert_eq!(shifts(["x,y2", "x2,y3"]), Some(vec![1, 0]));
    assert_eq!(shifts(["x,y2", "x2,y"]), None);
}

#[test]
fn powers_of_the_maximal_ideal_list_all_monomials() {
    let r = ring(0, "xyz", "dp");
    let monomials = r.monomials_of_degree(&cx(), 4).unwrap();
    assert_eq!(monomials.len(), 15);
    let expected = Module::ideal(monomials.iter().map(|m| Poly::monomial(m)).collect());
    assert_eq!(r.ideal_power(&cx(), &ideal(&r, "x,0,y,z"), 4).unwrap(), expected);
}

#[test]
fn prints_in_both_notations() {
    let r = ring(0, "xy", "dp");
    let f = poly(&r, "3x2y-y+1");
    assert_eq!([r.format(&f, true), r.format(&f, false)], ["3x2y-y+1", "3*x^2*y-y+1"]);
    let v = r.vector(ideal(&r, "2,0,x-1").into_generators());
    assert_eq!(
        [r.format_vector(&v, true), r.format_entries(&v, true)],
        ["x*gen(3)-gen(3)+2*gen(1)", "[2,0,x-1]"]
    );
}
