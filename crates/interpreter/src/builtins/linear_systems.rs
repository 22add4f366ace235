//! Linear algebra over the coefficient field

use ecart_core::{Context, Matrix, Ring};
use ecart_macros::builtin;

use crate::error::{Result, bail};
use crate::value::{List, list};

/// For a matrix A of numbers, a permutation matrix P, a lower triangular L with ones on its diagonal, and U in row
/// echelon form, such that P*A = L*U.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > matrix a[2][2] = 1,2, 3,4;
/// > list plu = ludecomp(a);
/// > print(plu[3]);
/// 1,2,
/// 0,-2
/// ~~~
#[builtin]
fn ludecomp(ring: &Ring, cx: &Context, matrix: &Matrix) -> Result<List> {
    let lu = ring.lu_decomposition(cx, matrix)?;
    Ok(list![lu.permutation, lu.lower, lu.upper])
}

/// The list of 1 and the inverse of a matrix of numbers, or the list of 0 if it has none. The matrix may also be
/// given by its `ludecomp`.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > matrix a[2][2] = 1,2, 3,4;
/// > print(luinverse(a)[2]);
/// -2, 1,
/// 3/2,-1/2
/// ~~~
#[builtin]
fn luinverse(ring: &Ring, cx: &Context, matrix: &Matrix) -> Result<List> {
    let n = matrix.rows();
    if matrix.columns() != n {
        bail!("a {n} x {} matrix has no inverse", matrix.columns());
    }
    let solution = ring.solve_linear(cx, matrix, &Matrix::scalar(n, n, &ring.one())?)?;
    Ok(solution.map_or(list![false], |(inverse, _)| list![true, inverse]))
}

#[builtin(name = "luinverse")]
fn inverse_from_factors(ring: &Ring, cx: &Context, p: &Matrix, l: &Matrix, u: &Matrix) -> Result<List> {
    luinverse(ring, cx, &recomposed(ring, cx, p, l, u)?)
}

/// Solves A*x = b, where A is given by its `ludecomp`. Gives the list of 1, one solution, and a matrix whose columns
/// span the kernel of A; or the list of 0 if there is no solution.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > matrix a[2][2] = 1,2, 3,4;
/// > list plu = ludecomp(a);
/// > string(lusolve(plu[1], plu[2], plu[3], matrix([5,6]))[2]);
/// -4,9/2
/// ~~~
#[builtin]
fn lusolve(ring: &Ring, cx: &Context, p: &Matrix, l: &Matrix, u: &Matrix, b: &Matrix) -> Result<List> {
    Ok(match ring.solve_linear(cx, &recomposed(ring, cx, p, l, u)?, b)? {
        Some((solution, kernel)) if kernel.columns() == 0 => list![true, solution, Matrix::zero(1, 1)?],
        Some((solution, kernel)) => list![true, solution, kernel],
        None => list![false],
    })
}

fn recomposed(ring: &Ring, cx: &Context, p: &Matrix, l: &Matrix, u: &Matrix) -> Result<Matrix> {
    Ok(ring.mul_matrices(cx, &p.transposed(), &ring.mul_matrices(cx, l, u)?)?)
}
