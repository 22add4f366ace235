use crate::testing::{
    OrderClass, cx, for_seeds, ideal, is_same_module, poly, random_module, random_ring, ring,
};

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
