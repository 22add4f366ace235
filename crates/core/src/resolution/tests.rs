use fastrand::Rng;
use itertools::Itertools;

use super::graded::Graded;
use super::ungraded::by_homogenizing;
use crate::operations::buchsbaum_rim;
use crate::operations::tests::{any_ring, lies_in, small_module, vanishes};
use crate::standard_basis::{unbounded, within};
use crate::testing::{OrderClass, cx, for_seeds, ideal, is_same_module, random_ring, random_vector, ring};
use crate::{Integer, Module, Resolution, Ring};

fn homogeneous_module(rng: &mut Rng, r: &Ring) -> Module {
    let (rank, count) = (rng.usize(1..=2), rng.usize(1..=5));
    let form = |_| {
        let degree = rng.u32(u32::from(rank == 1)..=3);
        random_vector(rng, r, rank, 3, degree..=degree)
    };
    Module::new(rank, (0..count).map(form).collect())
}

fn standard_graded_ring(rng: &mut Rng) -> Ring {
    let order = rng.choice(["dp", "dp", "Dp", "lp", "ds", "ls"]).unwrap();
    ring(rng.choice([0, 2, 32003, 2147483647]).unwrap(), &"xyzw"[..rng.usize(2..=4)], order)
}

fn assert_resolves(r: &Ring, module: &Module, resolution: &Resolution, length: Option<usize>) {
    let maps = resolution.maps(&cx()).unwrap();
    assert!(is_same_module(r, &maps[0], module));
    for (map, next) in maps.iter().tuple_windows() {
        assert!(vanishes(r, &r.compose(&cx(), map, next).unwrap()));
        assert!(lies_in(r, &r.syzygies(&cx(), map).unwrap(), next));
    }
    assert!(length.is_none_or(|length| maps.len() <= length));
    if Some(maps.len()) != length && !module.is_zero() {
        assert!(vanishes(r, &r.syzygies(&cx(), &maps[maps.len() - 1]).unwrap()));
    }
}

#[test]
fn resolutions_are_exact_in_every_ring() {
    for_seeds(150, |rng| {
        let (r, rank) = (any_ring(rng), rng.usize(1..=2));
        let module = small_module(rng, &r, rank).without_zeros();
        let length = (!r.relations().is_empty() || rng.u8(..4) == 0).then(|| rng.usize(1..=3));
        let basis = r.standard_basis(&cx(), &module).unwrap();
        let minimal = r.minimal_resolution(&cx(), &module, None, length).unwrap();
        let kept = r.resolution(&cx(), &module, None, length).unwrap();
        let schreyer = r.schreyer_resolution(&cx(), &basis, None, length).unwrap();
        assert_eq!(kept.maps(&cx()).unwrap()[0], module);
        assert_eq!(schreyer.maps(&cx()).unwrap()[0], *basis);
        for resolution in [minimal, kept.minimized(&cx()).unwrap(), kept, schreyer] {
            assert_resolves(&r, &module, &resolution, length);
        }
    });
}

#[test]
fn each_way_to_a_graded_resolution_is_exact_and_minimal() {
    for_seeds(200, |rng| {
        let r = ring(rng.choice([0, 2, 32003]).unwrap(), &"xyzw"[..rng.usize(2..=4)], "dp");
        let (module, length) = (homogeneous_module(rng, &r).without_zeros(), rng.usize(1..=6));
        let shifts = &[0, 0][..module.rank()];
        let ways = unbounded(&cx(), async |meter| {
            let graded = Graded::new(meter, &r, &module, shifts, length).await?;
            Ok([graded.by_frame(meter).await?, graded.by_syzygies(meter).await?, graded.maps(meter).await?])
        });
        let table = |maps| {
            let resolution = Resolution::of_maps(&r, maps, Some(shifts));
            assert!(resolution.is_minimal());
            assert_resolves(&r, &module, &resolution, Some(length));
            resolution.generator_table(&cx()).unwrap()
        };
        assert!(ways.unwrap().map(table).iter().all_equal());
    });
}

#[test]
fn the_buchsbaum_rim_complex_is_exact_unless_it_declines() {
    let resolved = std::cell::Cell::new(0);
    for_seeds(150, |rng| {
        let (r, rank) = (any_ring(rng), rng.usize(1..=2));
        let module = Module::new(
            rank,
            (0..rank + rng.usize(..3)).map(|_| random_vector(rng, &r, rank, 3 * rank, 1..=1)).collect(),
        );
        let attempt =
            within(&cx(), 50_000_000, async |meter| buchsbaum_rim::resolution(meter, &r, &module, 9).await);
        if let Some(maps) = attempt.unwrap() {
            assert_resolves(&r, &module, &Resolution::of_maps(&r, maps, None), None);
            resolved.set(resolved.get() + 1);
        }
    });
    assert!(resolved.get() > 40);
}

#[test]
fn a_homogenized_resolution_is_exact() {
    for_seeds(120, |rng| {
        let (r, rank) = (any_ring(rng), rng.usize(1..=2));
        if r.domain().is_field() {
            let module = small_module(rng, &r, rank).without_zeros();
            let maps = unbounded(&cx(), async |meter| by_homogenizing(meter, &r, &module, 3).await).unwrap();
            assert_resolves(&r, &module, &Resolution::of_maps(&r, maps, None), Some(3));
        }
    });
}

#[test]
fn schreyers_maps_follow_the_frame_under_every_ordering() {
    for_seeds(150, |rng| {
        let class = rng.choice([OrderClass::Global, OrderClass::Local, OrderClass::Mixed]).unwrap();
        let (r, rank) = (random_ring(rng, class), rng.usize(1..=2));
        let module = Module::new(rank, (0..3).map(|_| random_vector(rng, &r, rank, 2, 0..=2)).collect());
        let resolution =
            r.schreyer_resolution(&cx(), &r.standard_basis(&cx(), &module).unwrap(), None, None).unwrap();
        let (maps, outline) = (resolution.maps(&cx()).unwrap(), resolution.outline(false).unwrap());
        assert!(maps.len() <= r.variables());
        for (map, leads) in maps.iter().zip_eq(&outline).skip(1) {
            for (f, lead) in map.generators().iter().zip_eq(leads.generators()) {
                assert_eq!(r.coefficient(f, lead.monomial_at(0)), lead.coefficients()[0]);
            }
        }
        assert_resolves(&r, &module, &resolution, None);
        assert_resolves(&r, &module, &resolution.minimized(&cx()).unwrap(), None);
    });
}

#[test]
fn betti_numbers_agree_by_all_routes_and_give_the_hilbert_series() {
    for_seeds(150, |rng| {
        let r = standard_graded_ring(rng);
        let module = homogeneous_module(rng, &r).without_zeros();
        let zeros = &[0, 0][..module.rank()];
        let shifts = Some(zeros);
        let minimal = r.minimal_resolution(&cx(), &module, shifts, None).unwrap();
        assert_resolves(&r, &module, &minimal, None);
        let table = minimal.betti_table(&cx()).unwrap();
        let explicit = Resolution::of_maps(&r, minimal.maps(&cx()).unwrap().to_vec(), shifts);
        assert!(explicit.is_minimal());
        assert_eq!(explicit.generator_table(&cx()).unwrap(), minimal.generator_table(&cx()).unwrap());
        let basis = r.standard_basis(&cx(), &module).unwrap();
        let schreyer = r.schreyer_resolution(&cx(), &basis, shifts, None).unwrap();
        for other in [explicit, schreyer, r.resolution(&cx(), &module, shifts, None).unwrap()] {
            assert_eq!(other.betti_table(&cx()).unwrap(), table);
        }
        let short = r.minimal_resolution(&cx(), &module, shifts, Some(2)).unwrap();
        let short = Resolution::of_maps(&r, short.maps(&cx()).unwrap().to_vec(), shifts);
        assert_eq!(short.betti_table(&cx()).unwrap(), table.clone().truncated(2));

        let mut sums = vec![Integer::new(); 40];
        table
            .entries()
            .for_each(|(level, degree, count)| sums[degree as usize] += count as i64 * [1, -1][level % 2]);
        let numerator = r.hilbert_numerator(&cx(), &basis, &vec![1; r.variables()], zeros).unwrap();
        assert_eq!(crate::HilbertNumerator::from_coefficients(0, sums), numerator);
    });
}

#[test]
fn minimal_generators_are_counted_by_the_resolution() {
    for_seeds(100, |rng| {
        let r = standard_graded_ring(rng);
        let module = homogeneous_module(rng, &r);
        let generators = r.minimal_generators(&cx(), &module).unwrap();
        assert!(is_same_module(&r, &generators, &module));
        let resolution = r.minimal_resolution(&cx(), &module, None, Some(1)).unwrap();
        assert_eq!(generators.generators().len(), resolution.maps(&cx()).unwrap()[0].generators().len());
    });
}

#[test]
fn the_residue_field_of_three_axes_has_doubling_ranks() {
    for order in ["dp", "ds"] {
        let r = ring(0, "xyz", order);
        let axes = r.with_relations(ideal(&r, "xy,xz,yz").into_generators());
        let resolution = axes.minimal_resolution(&cx(), &ideal(&r, "x,y,z"), None, Some(4)).unwrap();
        assert_eq!(resolution.betti_table(&cx()).unwrap().ranks(), [1, 3, 6, 12, 24]);
    }
}
