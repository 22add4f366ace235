use super::*;
use crate::StandardBasis;

#[test]
fn a_unit_is_invertible_only_in_the_local_ring() {
    for (order, remainder) in [("ds", "0"), ("dp", "x")] {
        let r = ring(0, "x", order);
        let basis = r.standard_basis(&cx(), &ideal(&r, "x-x2")).unwrap();
        assert_eq!(r.normal_form(&cx(), &poly(&r, "x"), &basis).unwrap(), poly(&r, remainder));
    }
}

#[test]
fn interreduction_keeps_the_module() {
    for_seeds(50, |rng| {
        let r = random_ring(rng, OrderClass::Global);
        let module = random_module(rng, &r, 1);
        assert!(is_same_module(&r, &module, &r.interreduce(&cx(), &module).unwrap()));
    });
}

#[test]
fn long_normal_forms_agree_with_division_term_by_term() {
    for_seeds(16, |rng| {
        let (p, rank) = (rng.choice([0, 2, 32003, 2147483647]).unwrap(), rng.usize(1..3));
        let (r, degree) = (ring(p, "xyzw", "dp"), if p == 0 { 5 } else { 12 });
        let module =
            Module::new(rank, (0..3 + rank).map(|_| random_vector(rng, &r, rank, 20, 0..=2)).collect());
        let basis = r.standard_basis(&cx(), &module).unwrap();
        let long = Module::new(
            rank,
            [300, 0, 300].map(|terms| random_vector(rng, &r, rank, terms, 0..=degree)).into(),
        );
        let divide = |f: &Poly| textbook::normal_form(&r, f, basis.generators(), u64::MAX).unwrap();
        assert_eq!(r.normal_forms(&cx(), &long, &basis).unwrap(), long.map(divide));
    });
}

/// The leading term of a weak normal form is the same for every unit with leading term 1.
#[test]
fn weak_normal_forms_lead_as_in_the_textbook() {
    for class in [OrderClass::Local, OrderClass::Mixed] {
        let check = |ring: &Ring, module: &Module, expected: &[Poly]| {
            let basis = StandardBasis::assume(Module::new(module.rank(), expected.to_vec()));
            let f = random_vector(&mut Rng::with_seed(module.terms() as u64), ring, module.rank(), 4, 1..=4);
            for f in [ring.mul(&cx(), &module.generators()[0], &f.entry(0)).unwrap(), f] {
                if let Some(form) = textbook::normal_form(ring, &f, expected, 100_000) {
                    assert_eq!(
                        ring.normal_form(&cx(), &f, &basis).unwrap().leading_term(),
                        form.leading_term()
                    );
                }
            }
        };
        against_textbook(150, |rng| random_case(rng, class), check);
    }
}
