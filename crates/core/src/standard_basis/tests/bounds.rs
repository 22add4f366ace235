use super::*;

/// Under a bound, the basis of homogeneous generators is the part of the whole one that lies within it.
#[test]
fn every_method_obeys_the_degree_bound() {
    let fields = exact_fields();
    for_seeds(120, |rng| {
        let order = ring(2, "xyzw", rng.choice(["dp", "lp", "Dp"]).unwrap()).order().clone();
        let ring = ring_with(rng.choice(&fields).unwrap().clone(), "xyzw", order);
        let terms = rng.usize(2..=3);
        let ideal = Module::ideal((0..3).map(|_| random_over(rng, &ring, 1, terms, 2..=2)).collect());
        let Some(mut expected) = textbook_basis(&ring, &ideal) else { return };
        let degree = rng.i64(2..5);
        expected.retain(|g| g.degree() <= Some(degree));
        for method in ["", "exact,buchberger", "f4", "lifted", "flattened"] {
            let cutoff = Cutoff { degree: Some(degree), ..Cutoff::default() };
            let found = ring.partial_standard_basis(&forcing(method), &ideal, &cutoff).unwrap();
            assert_eq!(found.generators(), expected, "by {method} over {}", ring.domain());
        }
    });
}

#[test]
fn generators_beyond_the_bound_are_kept() {
    for_seeds(100, |rng| {
        let (ring, module) = random_case(rng, OrderClass::Global);
        for method in ["exact,buchberger", "f4"] {
            let cutoff = Cutoff { degree: Some(rng.i64(1..4)), ..Cutoff::default() };
            let found = ring.partial_standard_basis(&forcing(method), &module, &cutoff).unwrap();
            assert!(is_same_module(&ring, &found, &module), "by {method}");
        }
    });
}
