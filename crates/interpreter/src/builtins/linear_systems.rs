//! Linear algebra over the coefficient field

use ecart_core::{Constraint, Context, Matrix, Optimum, Poly, Ring};
use ecart_macros::builtin;
use itertools::Itertools;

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
    let (coefficients, monomials) = by_monomials(ring, b)?;
    let Some((solution, kernel)) = ring.solve_linear(cx, &recomposed(ring, cx, p, l, u)?, &coefficients)?
    else {
        return Ok(list![false]);
    };
    let kernel = if kernel.columns() == 0 { Matrix::zero(1, 1)? } else { kernel };
    Ok(list![true, ring.mul_matrices(cx, &solution, &monomials)?, kernel])
}

/// A matrix of polynomials as the product of one of constants and one of monomials.
fn by_monomials(ring: &Ring, matrix: &Matrix) -> Result<(Matrix, Matrix)> {
    let in_column = |j| matrix.column(j).flat_map(Poly::monomials).unique().map(move |m| (j, m));
    let places = (0..matrix.columns()).flat_map(in_column).collect_vec();
    let coefficient =
        |i, k: usize| Ok(ring.constant(ring.coefficient(&matrix[(i, places[k].0)], places[k].1)));
    let monomial =
        |k: usize, j| Ok(if places[k].0 == j { Poly::monomial(places[k].1) } else { Poly::zero() });
    Ok((
        Matrix::from_fn(matrix.rows(), places.len(), coefficient)?,
        Matrix::from_fn(places.len(), matrix.columns(), monomial)?,
    ))
}

fn recomposed(ring: &Ring, cx: &Context, p: &Matrix, l: &Matrix, u: &Matrix) -> Result<Matrix> {
    Ok(ring.mul_matrices(cx, &p.transposed(), &ring.mul_matrices(cx, l, u)?)?)
}

/// Solves a linear program in n non-negative variables. Each row b, a(1), ..., a(n) of the matrix stands for
/// b + a(1)x(1) + ... + a(n)x(n). The first is maximized. Of the m others, whose b must not be negative, the first
/// `above` must be at least 0, the next `below` at most 0, and the last `equal` must vanish.
///
/// Gives the last tableau, whose first column holds the maximum and the values of the basic variables; 0 for an
/// optimum, 1 if there is no bound and -1 if there is no solution; the variables of the rows; those of the columns;
/// m; and n.
///
/// ~~~example
/// > ring r = 0, t, dp;
/// > matrix m[3][3] = 0,1,2,  4,-1,-1,  1,0,-1;
/// > list l = simplex(m, 2, 2, 2, 0, 0);
/// > l[1][1,1], l[1][2,1], l[1][3,1], l[3];
/// 5 3 1 1,2
/// ~~~
#[builtin(usage = "simplex(matrix rows, int m, int n, int above, int below, int equal) -> list")]
fn simplex(ring: &Ring, cx: &Context, rows: &Matrix, m: usize, n: usize, counts: Vec<usize>) -> Result<List> {
    let total = counts.iter().fold(0usize, |sum, &count| sum.saturating_add(count));
    if counts.len() != 3 || total != m || m >= rows.rows() || n >= rows.columns() {
        bail!("expected {m}+1 rows, {n}+1 columns, and three counts of constraints that add up to {m}");
    }
    let kinds = [Constraint::AtLeastZero, Constraint::AtMostZero, Constraint::Zero].into_iter().zip(counts);
    let constraints: Vec<Constraint> =
        kinds.flat_map(|(kind, count)| std::iter::repeat_n(kind, count)).collect();
    let program = ring.simplex(cx, &rows.resized(m + 1, n + 1)?, &constraints)?;
    let outcome: i64 = match program.optimum {
        Optimum::Attained => 0,
        Optimum::Unbounded => 1,
        Optimum::Infeasible => -1,
    };
    let numbered = |variables: &[usize]| variables.iter().map(|&k| k as i64 + 1).collect::<Vec<i64>>();
    Ok(list![program.tableau, outcome, numbered(&program.basic), numbered(&program.nonbasic), m, n])
}
