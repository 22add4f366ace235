use fastrand::Rng;

use super::NormalizationMethod::{Automatic, Frobenius, TestIdeals};
use super::fractions::principal;
use super::{Assumption, Normalization, NormalizationMethod};
use crate::testing::{cx, exact_fields, for_seeds, ideal, is_same_module, poly, random_vector, ring};
use crate::{Context, Error, Integer, Module, Poly, Ring, RingMap};

fn normalize(r: &Ring, ideal: &Module, method: NormalizationMethod) -> Normalization {
    r.normalization(&cx(), ideal, Assumption::None, method).unwrap()
}

fn delta(normalization: &Normalization) -> Option<Integer> {
    let deltas = normalization.deltas(&cx()).unwrap();
    deltas.into_iter().chain([normalization.intersection_multiplicity(&cx()).unwrap()]).sum()
}

/// A power of one curve plus a multiple of a power of another, which is singular where they meet.
fn singular_curve(rng: &mut Rng, r: &Ring) -> Poly {
    let curves = ["x", "y", "y-x2", "y2-x3", "x2+x+1", "y2+x2", "xy-1", "y2+xy+x2", "x+y+1"];
    let mut power = || r.pow(&cx(), &poly(r, rng.choice(curves).unwrap()), rng.u64(2..4)).unwrap();
    let (first, second) = (power(), power());
    let factor = poly(r, rng.choice(["1", "x", "y", "x2", "x+1", "xy"]).unwrap());
    r.squarefree_part(&cx(), &r.add(&first, &r.mul(&cx(), &second, &factor).unwrap())).unwrap()
}

#[test]
fn the_three_methods_agree_on_delta_and_the_conductor() {
    for_seeds(25, |rng| {
        let r = ring(rng.choice([2, 3, 5, 32003]).unwrap(), "xy", "dp");
        let f = singular_curve(rng, &r);
        if !f.is_zero() {
            let [first, others @ ..] =
                [Automatic, TestIdeals, Frobenius].map(|m| normalize(&r, &principal(&f), m));
            for other in others {
                assert_eq!(delta(&first), delta(&other));
                assert_eq!(first.conductor(&cx()).unwrap(), other.conductor(&cx()).unwrap());
            }
        }
    });
}

#[test]
fn the_methods_agree_on_surfaces_and_space_curves() {
    for characteristic in [0, 2, 3] {
        let r = ring(characteristic, "xyz", "dp");
        for text in ["z3-xy4", "zy2-zx3-x6", "z2-x2y2-x3y3", "y2-x3,z2-x5", "x4-yz,y3-xz,z2-x3y2"] {
            let conductors = [Automatic, TestIdeals, Frobenius]
                .map(|m| normalize(&r, &ideal(&r, text), m).conductor(&cx()));
            assert!(
                conductors.iter().all(|conductor| conductor.is_ok() && *conductor == conductors[0]),
                "{text}"
            );
        }
    }
}

#[test]
fn polygons_and_test_ideals_agree_on_random_surfaces() {
    for_seeds(30, |rng| {
        let r = ring(rng.choice([0, 2, 3, 32003]).unwrap(), "xyz", rng.choice(["dp", "ds"]).unwrap());
        let mut part = || {
            let power = r.pow(&cx(), &random_vector(rng, &r, 1, 1, 1..=2), rng.u64(2..4)).unwrap();
            r.mul(&cx(), &power, &random_vector(rng, &r, 1, 2, 0..=1)).unwrap()
        };
        let f = principal(&r.add(&part(), &part()));
        let [a, b] = [Automatic, TestIdeals].map(|m| normalize(&r, &f, m).conductor(&cx()).unwrap());
        assert!(is_same_module(&r, &a, &b));
    });
}

#[test]
fn delta_is_the_same_over_every_field() {
    for field in exact_fields() {
        let r = ring(0, "xy", "ds").with_domain(field);
        for (f, expected) in [("y4-2x3y2+x6-x5y", 8), ("y4+2x2y2+x4+x5", 6), ("y3-x7", 6), ("xy+x3+y3", 1)] {
            for method in [Automatic, TestIdeals] {
                assert_eq!(delta(&normalize(&r, &ideal(&r, f), method)), Some(expected.into()), "{f}");
            }
        }
    }
}

#[test]
fn the_image_of_a_line_has_genus_zero() {
    for_seeds(12, |rng| {
        let characteristic = rng.choice([0, 2, 7, 32003]).unwrap();
        let (line, plane) = (ring(characteristic, "t", "dp"), ring(characteristic, "xy", "dp"));
        let images = ["t5", "t4"].map(|f| line.add(&poly(&line, f), &random_vector(rng, &line, 1, 3, 1..=3)));
        let curve = plane.preimage(&cx(), &line, &images, &Module::ideal(Vec::new())).unwrap();
        assert_eq!(plane.genus(&cx(), &curve), Ok(0));
        assert_eq!(delta(&normalize(&plane, &curve, Automatic)), Some(6.into()));
    });
}

#[test]
fn the_result_does_not_depend_on_the_threads() {
    let r = ring(0, "xyz", "dp");
    let product = |factors| principal(&r.product(&cx(), ideal(&r, factors).generators()).unwrap());
    for given in [product("y2-x6+2x4-x2,y3-x2"), product("z2-x3y4+x3y2,y2-x2z"), ideal(&r, "y2-x3+x2,z2-x5")]
    {
        let [one, three] = [1, 3].map(Context::new).map(|cx| {
            let normalization = r.normalization(&cx, &given, Assumption::Radical, Automatic).unwrap();
            let algebras = normalization.algebras(&cx, &r).unwrap();
            (normalization.generators(&r), algebras.into_iter().map(|a| a.relations).collect::<Vec<_>>())
        });
        assert_eq!(one, three);
    }
}

#[test]
fn a_normalization_is_normal_and_birational() {
    let check = |r: &Ring, given: &Module| {
        let mut kernels = Vec::new();
        for algebra in normalize(r, given, Automatic).algebras(&cx(), r).unwrap() {
            let values = algebra.fractions.generators();
            let (map, denominator) =
                (RingMap::new(r, &algebra.ring, algebra.map.clone()), &values[values.len() - 1]);
            let (image, s) = (|f| map.apply(&cx(), f).unwrap(), &algebra.ring);
            let basis = s.standard_basis(&cx(), &algebra.relations).unwrap();
            for (x, numerator) in values[..s.variables()].iter().enumerate() {
                let product = s.mul(&cx(), &s.variable(x), &image(denominator)).unwrap();
                assert!(s.contains(&cx(), &basis, &principal(&s.sub(&product, &image(numerator)))).unwrap());
            }
            assert_eq!(s.quotient(&cx(), &basis, &principal(&image(denominator))).unwrap(), basis);
            kernels.push(r.preimage(&cx(), s, &algebra.map, &basis).unwrap().into_module());
            let small = algebra.with_few_variables(&cx()).unwrap();
            let again =
                small.ring.normalization(&cx(), &small.relations, Assumption::Prime, TestIdeals).unwrap();
            assert!(again.is_trivial(&cx()).unwrap());
        }
        let kernel = r.intersect_all(&cx(), 1, &kernels.iter().collect::<Vec<_>>()).unwrap();
        assert!(is_same_module(r, &kernel, given));
    };
    for_seeds(12, |rng| {
        let r = ring(rng.choice([2, 7, 32003]).unwrap(), "xy", "dp");
        check(&r, &principal(&singular_curve(rng, &r)));
    });
    let r = ring(0, "xyz", "dp");
    ["y2-x2z", "z3-x2y", "xz,yz", "y2-x3,z2-x5"].iter().for_each(|text| check(&r, &ideal(&r, text)));
}

#[test]
fn milnors_formula_holds_for_plane_germs() {
    for_seeds(60, |rng| {
        let r = ring(rng.choice([0, 32003]).unwrap(), "xy", "ds");
        let f = singular_curve(rng, &r);
        if !f.is_zero() && !r.is_unit(&f) {
            let invariants = r.point_invariants(&cx(), &f, &ideal(&r, "x,y")).unwrap();
            let milnor = r.milnor_number(&cx(), &principal(&f)).unwrap().unwrap();
            assert_eq!(milnor, 2 * invariants.delta + 1 - invariants.branches);
            assert_eq!(delta(&normalize(&r, &principal(&f), Automatic)), Some(invariants.delta.into()));
        }
    });
}

#[test]
fn the_genus_does_not_depend_on_the_model() {
    for_seeds(20, |rng| {
        let characteristic = rng.choice([0, 2, 3, 32003]).unwrap();
        let (plane, space) = (ring(characteristic, "xy", "dp"), ring(characteristic, "xyz", "dp"));
        let f = singular_curve(rng, &plane);
        if !f.is_constant() {
            let images = ideal(&space, "x+yz,y").into_generators();
            let moved = RingMap::new(&plane, &space, images).apply(&cx(), &f).unwrap();
            let model = Module::ideal(vec![moved, poly(&space, "z-y-1")]);
            assert_eq!(plane.genus(&cx(), &principal(&f)).unwrap(), space.genus(&cx(), &model).unwrap());
        }
    });
}

#[test]
fn bad_input_is_named() {
    let r = ring(0, "xyz", "dp");
    let cause = |error: Option<Error>| error.unwrap().to_string();
    for (text, assumption) in
        [("x2y", Assumption::Radical), ("x2,xy", Assumption::Radical), ("x2,y", Assumption::Prime)]
    {
        assert!(
            cause(r.normalization(&cx(), &ideal(&r, text), assumption, Automatic).err())
                .contains("not reduced")
        );
    }
    assert!(cause(r.genus(&cx(), &ideal(&r, "xy-z3")).err()).contains("dimension 2"));
}
