use fastrand::Rng;

use super::Matrix;
use super::minors::Expansion;
use crate::testing::{
    OrderClass, cx, exact_fields, for_seeds, random_over, random_ring, random_vector, ring,
};
use crate::{Constraint, Integer, Optimum, Ring, reduce_lattice};

fn random_matrix(rng: &mut Rng, r: &Ring, rows: usize, columns: usize, degree: u32) -> Matrix {
    let mut entry = || {
        let terms = rng.usize(..3);
        random_vector(rng, r, 1, terms, 0..=degree)
    };
    Matrix::from_fn(rows, columns, |_, _| Ok(entry())).unwrap()
}

fn product(r: &Ring, a: &Matrix, b: &Matrix) -> Matrix {
    r.mul_matrices(&cx(), a, b).unwrap()
}

#[test]
fn all_methods_give_the_same_determinant() {
    for_seeds(150, |rng| {
        let class = rng.choice([OrderClass::Global, OrderClass::Local]).unwrap();
        let (r, n, degree) = (random_ring(rng, class), rng.usize(1..7), rng.u32(..2));
        let (a, all) = (random_matrix(rng, &r, n, n, degree), Vec::from_iter(0..n));
        let expected = Expansion::new(&cx(), &r, &a).minor(&all, &all);
        assert_eq!(r.determinant(&cx(), &a), expected);
        assert_eq!(r.determinant_by_bareiss(&cx(), &a), expected);
        assert_eq!(r.determinant_without_division(&cx(), &a), expected);
        assert_eq!(r.rank(&cx(), &a).unwrap() == n, !expected.unwrap().is_zero());
    });
}

#[test]
fn products_of_rows_give_the_minors_in_their_order() {
    for_seeds(100, |rng| {
        let r = random_ring(rng, OrderClass::Global);
        let (rows, columns, size) = (rng.usize(1..6), rng.usize(1..7), rng.usize(..6));
        let a = random_matrix(rng, &r, rows, columns, 1);
        let expected = r.minors(&cx(), &a, size).map(Result::unwrap).filter(|f| !f.is_zero()).collect();
        assert_eq!(super::wedge::nonzero_minors(&cx(), &r, &a, size), Ok(expected));
    });
}

#[test]
fn exterior_powers_and_modules_respect_products() {
    for_seeds(40, |rng| {
        let r = random_ring(rng, OrderClass::Global);
        let (a, b) = (random_matrix(rng, &r, 3, 4, 1), random_matrix(rng, &r, 4, 3, 1));
        let wedge = |m: &Matrix| r.exterior_power(&cx(), m, 2).unwrap();
        assert_eq!(wedge(&product(&r, &a, &b)), product(&r, &wedge(&a), &wedge(&b)));
        assert_eq!(r.minors(&cx(), &a, 2).count(), 18);
        let composed = r.compose(&cx(), &r.column_module(&a), &r.column_module(&b)).unwrap();
        assert_eq!(Matrix::of_module(&r.transpose(&composed)).unwrap(), product(&r, &a, &b).transposed());
    });
}

#[test]
fn a_linear_program_and_its_dual_have_the_same_optimum() {
    let r = ring(0, "t", "dp");
    for_seeds(200, |rng| {
        let (m, n) = (rng.usize(2..6), rng.usize(2..6));
        let mut entry = |i: usize, j: usize| {
            if (i == 0) != (j == 0) { rng.i64(0..4) } else { (i * j).min(1) as i64 * rng.i64(-3..2) }
        };
        let primal = Matrix::from_fn(m, n, |i, j| Ok(r.integer(entry(i, j)))).unwrap();
        let mut dual = primal.transposed();
        (0..m).for_each(|i| dual[(0, i)] = r.neg(&primal[(i, 0)]));
        let primal = r.simplex(&cx(), &primal, &vec![Constraint::AtLeastZero; m - 1]).unwrap();
        let dual = r.simplex(&cx(), &dual, &vec![Constraint::AtMostZero; n - 1]).unwrap();
        match primal.optimum {
            Optimum::Attained => assert_eq!(primal.tableau[(0, 0)], r.neg(&dual.tableau[(0, 0)])),
            other => assert_eq!((other, dual.optimum), (Optimum::Unbounded, Optimum::Infeasible)),
        }
    });
}

#[test]
fn lattice_reduction_finds_a_hidden_orthogonal_basis() {
    for_seeds(50, |rng| {
        let (n, surplus) = (rng.usize(1..5), rng.usize(..3));
        let length =
            |i: usize, j: usize| if i == j { Integer::from(1) << (4 * i as u32) } else { Integer::new() };
        let mut rows: Vec<Vec<Integer>> =
            (0..n + surplus).map(|i| (0..n).map(|j| length(i, j)).collect()).collect();
        let mut expected = rows.clone();
        expected.rotate_right(surplus);
        for _ in 0..40 {
            let (i, j, factor) = (rng.usize(..rows.len()), rng.usize(..rows.len()), rng.i32(-3..=3));
            let other = rows[j].clone();
            rows[i].iter_mut().zip(other).filter(|_| i != j).for_each(|(a, b)| *a += b * factor);
        }
        reduce_lattice(&cx(), &mut rows).unwrap();
        rows.iter_mut().flatten().for_each(|a| *a = a.clone().abs());
        assert_eq!(rows, expected);
    });
}

#[test]
fn koszul_maps_form_a_complex() {
    for_seeds(10, |rng| {
        let r = random_ring(rng, OrderClass::Global);
        let elements = random_matrix(rng, &r, 1, 5, 2);
        let map = |degree| r.koszul_map(elements.entries(), degree).unwrap();
        assert_eq!(map(1), elements);
        assert!((1..5).all(|degree| product(&r, &map(degree), &map(degree + 1)).is_zero()));
    });
}

#[test]
fn elimination_factors_and_solves() {
    for_seeds(100, |rng| {
        let (r, m, n) = (random_ring(rng, OrderClass::Global), rng.usize(1..6), rng.usize(1..6));
        let a = random_matrix(rng, &r, m, n, 0);
        let lu = r.lu_decomposition(&cx(), &a).unwrap();
        assert_eq!(product(&r, &lu.permutation, &a), product(&r, &lu.lower, &lu.upper));
        let right = product(&r, &a, &random_matrix(rng, &r, n, 2, 0));
        let (solution, kernel) = r.solve_linear(&cx(), &a, &right).unwrap().unwrap();
        assert_eq!(product(&r, &a, &solution), right);
        assert!(product(&r, &a, &kernel).is_zero());
        assert_eq!(kernel.columns() + r.rank(&cx(), &a).unwrap(), n);
    });
}

#[test]
fn a_product_of_matrices_sums_the_products_of_entries() {
    for_seeds(100, |rng| {
        let r = random_ring(rng, OrderClass::Mixed).with_domain(rng.choice(exact_fields()).unwrap());
        let [a, b] =
            [0; 2].map(|_| Matrix::from_fn(3, 3, |_, _| Ok(random_over(rng, &r, 1, 4, 0..=2))).unwrap());
        let entry = |i, j| Ok(r.sum((0..3).map(|k| r.mul(&cx(), &a[(i, k)], &b[(k, j)]).unwrap())));
        assert_eq!(product(&r, &a, &b), Matrix::from_fn(3, 3, entry).unwrap());
    });
}
