use itertools::Itertools;
use rug::Complex;
use rug::ops::Pow;

use super::aberth::magnitude;
use crate::testing::{cx, for_seeds, ideal, poly, random_over, ring};
use crate::{Floats, Module, Poly, Ring};

fn floats() -> Floats {
    Floats::new(30, 30, Some("i".into())).unwrap()
}

fn value(ring: &Ring, f: &Poly, point: &[Complex]) -> Complex {
    f.terms().fold(Complex::new(300), |sum, (c, m)| {
        let coefficient = Complex::with_val(300, ring.domain().to_rational(c).unwrap());
        sum + point.iter().zip(m.exponents()).fold(coefficient, |term, (z, &e)| term * z.clone().pow(e))
    })
}

#[test]
fn the_points_are_distinct_zeros_and_their_multiplicities_add_up_to_the_colength() {
    let (ring, floats) = (ring(0, "xyz", "dp"), floats());
    for_seeds(12, |rng| {
        let equation = |x: usize| {
            let square = ring.pow(&cx(), &ring.variable(x), 2).unwrap();
            let f = ring.add(&square, &random_over(rng, &ring, 1, 3, 0..=1));
            ring.pow(&cx(), &f, if x == 0 && rng.bool() { 2 } else { 1 }).unwrap()
        };
        let system = Module::ideal((0..3).map(equation).collect());
        let points = ring.complex_points(&cx(), &system, &floats, &[0, 1, 2]).unwrap();
        let colength = ring.colength(&cx(), &ring.standard_basis(&cx(), &system).unwrap()).unwrap().unwrap();
        assert_eq!(points.iter().map(|point| point.multiplicity).sum::<usize>(), colength);
        assert!(points.iter().tuple_combinations().all(|(p, q)| p.coordinates != q.coordinates));
        for point in points {
            let point = point.coordinates.iter().map(|z| floats.to_complex(z)).collect_vec();
            assert!(system.generators().iter().all(|f| magnitude(&value(&ring, f, &point)) < 1e-40));
        }
    });
}

#[test]
fn zero_is_exact_and_a_fat_point_has_its_length() {
    let (ring, floats) = (ring(0, "xy", "ds"), floats());
    let points = ring.complex_points(&cx(), &ideal(&ring, "x4-2x2, xy, y2"), &floats, &[0]).unwrap();
    let shown = |z| floats.format_digits(z, 5);
    let points =
        points.iter().map(|p| format!("{} {}", p.coordinates.iter().map(shown).join(","), p.multiplicity));
    assert_eq!(points.collect_vec(), ["-1.4142,0 1", "0,0 3", "1.4142,0 1"]);
}

#[test]
fn the_roots_of_wilkinsons_polynomial_are_the_integers() {
    let (ring, floats) = (ring(0, "x", "dp"), floats());
    let factors = (1..=40).map(|k| poly(&ring, &format!("x-{k}"))).collect_vec();
    let roots = ring.complex_roots(&cx(), &ring.product(&cx(), &factors).unwrap(), &floats).unwrap();
    let shown = roots.iter().map(|z| floats.format_digits(z, 30)).collect_vec();
    assert_eq!(shown, (1..=40).map(|k| k.to_string()).collect_vec());
}
