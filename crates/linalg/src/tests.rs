//! Every kernel, thread count and method against schoolbook elimination.

use ecart_numbers::PrimeField;
use fastrand::Rng;

use crate::sparse::reduce_in_blocks;
use crate::{Kernel, Matrix, Reduction, Row, Shape, Solver, SparseRow, Workers};

/// Lists are shared, and many lower rows repeat, so that rows fuse and the rank is not full.
fn random_matrix(rng: &mut Rng, p: u32, width: u32) -> (Shape, Vec<Vec<u32>>) {
    let density = rng.u8(5..=255);
    let lists: Vec<Vec<u32>> =
        (0..5).map(|_| (0..width).filter(|_| rng.u8(..) <= density).collect()).collect();
    let extreme = rng.bool();
    let mut tails = Vec::new();
    let mut row = |lead: u32, rng: &mut Rng| {
        let list = rng.usize(..lists.len());
        let len = lists[list].iter().filter(|&&column| column > lead).count().saturating_sub(rng.usize(..3));
        tails.push((0..len).map(|_| if extreme { p - 1 } else { rng.u32(..p) }).collect());
        Row { lead: Some(lead), list: list as u32, len: len as u32, tail: tails.len() as u32 - 1 }
    };
    let leads: Vec<u32> = (0..width).filter(|_| rng.u8(..4) > 0).collect();
    let reducers = leads.into_iter().map(|lead| row(lead, rng)).collect();
    let distinct: Vec<Row> = (0..rng.u32(1..width / 3)).map(|_| row(rng.u32(..width), rng)).collect();
    let lower = (0..rng.u32(1..width)).map(|_| *rng.choice(&distinct).unwrap()).collect();
    (Shape { width: width as usize, lists, reducers, lower, free: None }, tails)
}

fn dense(matrix: Matrix, row: &Row) -> Vec<u32> {
    let mut dense = vec![0; matrix.shape.width];
    dense[row.lead.unwrap() as usize] = 1;
    for (&column, &value) in matrix.shape.columns(row).iter().zip(&matrix.tails[row.tail as usize]) {
        dense[column as usize] = value;
    }
    dense
}

fn pivot(row: &[u32]) -> Option<usize> {
    row.iter().position(|&value| value != 0)
}

fn eliminate(field: PrimeField, row: &mut [u32], by: &[u32]) {
    let factor = row[pivot(by).unwrap()];
    row.iter_mut().zip(by).for_each(|(a, &b)| *a = field.sub(*a, field.mul(factor, b)));
}

fn schoolbook(field: PrimeField, matrix: Matrix, reduction: Reduction) -> Vec<Vec<u32>> {
    let reducers: Vec<Vec<u32>> = matrix.shape.reducers.iter().map(|row| dense(matrix, row)).collect();
    let mut result: Vec<Vec<u32>> = Vec::new();
    for row in &matrix.shape.lower {
        let mut row = dense(matrix, row);
        reducers.iter().for_each(|reducer| eliminate(field, &mut row, reducer));
        if reduction != Reduction::Remainders {
            result.iter().for_each(|earlier| eliminate(field, &mut row, earlier));
            let Some(inverse) = pivot(&row).map(|i| field.inv(row[i])) else { continue };
            row.iter_mut().for_each(|a| *a = field.mul(*a, inverse));
            result.iter_mut().for_each(|earlier| eliminate(field, earlier, &row));
        }
        result.push(row);
    }
    if reduction != Reduction::Remainders {
        result.sort_by_key(|row| pivot(row));
    }
    result
}

fn spread(width: usize, reduction: Reduction, mut rows: Vec<SparseRow>) -> Vec<Vec<u32>> {
    if reduction != Reduction::Remainders {
        rows.sort_by_key(|row| row.columns[0]);
    }
    let spread = |row: &SparseRow| {
        let mut dense = vec![0; width];
        row.columns.iter().zip(&row.values).for_each(|(&column, &value)| dense[column as usize] = value);
        dense
    };
    rows.iter().map(spread).collect()
}

#[test]
fn all_methods_agree_with_schoolbook_elimination() {
    let mut all_workers = [Workers::new(1), Workers::new(3)];
    let primes = [2, 3, 251, 32003, 536870909, 536870923, 1073741827, 2147483647];
    for (seed, p) in (0..32).zip(primes.into_iter().cycle()) {
        let (rng, field) = (&mut Rng::with_seed(seed), PrimeField::new(p).unwrap());
        let width = if seed % 9 == 0 { 600 } else { rng.u32(6..150) };
        let (shape, tails) = random_matrix(rng, p, width);
        let matrix = Matrix { shape: &shape, tails: &tails };
        for reduction in [Reduction::Remainders, Reduction::Echelon, Reduction::Span { seed }] {
            let expected = schoolbook(field, matrix, reduction);
            for (kernel, i) in Kernel::available().flat_map(|kernel| [(kernel, 0), (kernel, 1)]) {
                all_workers[i].kernel = kernel;
                let (solver, threads) =
                    (Solver { field, workers: &all_workers[i] }, all_workers[i].threads());
                for rows in [solver.reduce(matrix, reduction), reduce_in_blocks(&solver, matrix, reduction)] {
                    let found = spread(shape.width, reduction, rows.unwrap());
                    assert!(found == expected, "seed {seed}, {reduction:?}, {kernel:?}, {threads} threads");
                }
            }
        }
    }
}

#[test]
fn the_origins_alone_give_the_same_echelon_form() {
    let solver = Solver { field: PrimeField::new(7).unwrap(), workers: &Workers::new(1) };
    for seed in 0..30 {
        let (mut shape, tails) = random_matrix(&mut Rng::with_seed(seed), 7, 120);
        let reduce =
            |shape: &Shape| solver.reduce(Matrix { shape, tails: &tails }, Reduction::Echelon).unwrap();
        let all = reduce(&shape);
        shape.restrict(&all.iter().map(|row| row.origin).collect::<Vec<_>>());
        assert_eq!(spread(120, Reduction::Echelon, reduce(&shape)), spread(120, Reduction::Echelon, all));
    }
}

#[test]
fn windows_of_many_rows_miss_no_rare_one() {
    for (seed, p) in [(1, 2), (2, 32003), (3, 2147483647)] {
        let (rng, field) = (&mut Rng::with_seed(seed), PrimeField::new(p).unwrap());
        let (mut shape, tails) = random_matrix(rng, p, 200);
        let expected = schoolbook(field, Matrix { shape: &shape, tails: &tails }, Reduction::Echelon);
        let common = shape.lower[..shape.lower.len().div_ceil(2)].to_vec();
        shape.lower.extend(common.iter().cycle().take(30_000));
        let (matrix, reduction) = (Matrix { shape: &shape, tails: &tails }, Reduction::Span { seed });
        for threads in [1, 2, 5] {
            let rows =
                reduce_in_blocks(&Solver { field, workers: &Workers::new(threads) }, matrix, reduction);
            assert!(spread(shape.width, reduction, rows.unwrap()) == expected, "{p}, {threads} threads");
        }
    }
}

#[test]
fn threads_that_share_short_rows_find_the_same_origins() {
    let (rng, width, field) = (&mut Rng::with_seed(1), 60_000, PrimeField::new(32003).unwrap());
    let lists: Vec<Vec<u32>> = (0..width).map(|lead| vec![lead + rng.u32(1..100)]).collect();
    let row = |lead: u32| Row { lead: Some(lead), list: lead, len: 1, tail: lead % 7 };
    let (lower, reducers) = (0..width).map(row).partition(|_| rng.u32(..200) == 0);
    let mut shape = Shape { width: width as usize + 100, lists, reducers, lower, free: None };
    shape.lower.extend((0..3000).map(|_| Row { list: rng.u32(500..width), ..row(rng.u32(..500)) }));
    let matrix = Matrix { shape: &shape, tails: &(2..9).map(|value| vec![value]).collect::<Vec<_>>() };
    for reduction in [Reduction::Remainders, Reduction::Echelon] {
        let on = |threads| Solver { field, workers: &Workers::new(threads) }.reduce(matrix, reduction);
        assert!(on(1) == on(3));
    }
}
