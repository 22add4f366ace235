//! Matrices of polynomials

use ecart_core::{Context, Matrix, Module, Poly, Ring};
use ecart_macros::builtin;
use itertools::Itertools;

use super::arithmetic::compare_leading_terms;
use super::generators::add_modules;
use super::submodule::Basis;
use crate::error::{Result, bail};
use crate::value::{Ideal, List, Type, Value, Vector, checked_size, list};

#[builtin(name = "+")]
fn add(ring: &Ring, a: &Matrix, b: &Matrix) -> Result<Matrix> {
    Ok(ring.add_matrices(a, b)?)
}

/// A polynomial is added to the diagonal of a matrix.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > matrix m[2][2] = 1,2,3,4;
/// > print(m + x);
/// x+1,2,
/// 3,  x+4
/// ~~~
#[builtin(name = "+")]
fn add_scalar(ring: &Ring, matrix: &Matrix, f: &Poly) -> Result<Matrix> {
    add(ring, matrix, &Matrix::scalar(matrix.rows(), matrix.columns(), f)?)
}

#[builtin(name = "+")]
fn add_to_scalar(ring: &Ring, f: &Poly, matrix: &Matrix) -> Result<Matrix> {
    add_scalar(ring, matrix, f)
}

#[builtin(name = "+")]
fn add_ideal(ring: &Ring, matrix: &Matrix, ideal: &Ideal) -> Module {
    add_modules(ring, &ring.column_module(matrix), ideal)
}

#[builtin(name = "+")]
fn add_to_ideal(ring: &Ring, ideal: &Ideal, matrix: &Matrix) -> Module {
    add_modules(ring, ideal, &ring.column_module(matrix))
}

#[builtin(name = "-")]
fn subtract(ring: &Ring, a: &Matrix, b: &Matrix) -> Result<Matrix> {
    Ok(ring.sub_matrices(a, b)?)
}

#[builtin(name = "-")]
fn subtract_scalar(ring: &Ring, matrix: &Matrix, f: &Poly) -> Result<Matrix> {
    add_scalar(ring, matrix, &ring.neg(f))
}

#[builtin(name = "-")]
fn subtract_from_scalar(ring: &Ring, f: &Poly, matrix: &Matrix) -> Result<Matrix> {
    add_scalar(ring, &negate(ring, matrix), f)
}

#[builtin(name = "-")]
fn negate(ring: &Ring, matrix: &Matrix) -> Matrix {
    matrix.map(|f| ring.neg(f))
}

#[builtin(name = "*")]
fn multiply(ring: &Ring, cx: &Context, a: &Matrix, b: &Matrix) -> Result<Matrix> {
    Ok(ring.mul_matrices(cx, a, b)?)
}

#[builtin(name = "*")]
fn matrix_times_poly(ring: &Ring, cx: &Context, matrix: &Matrix, f: &Poly) -> Result<Matrix> {
    Ok(matrix.try_map(|entry| ring.mul(cx, entry, f))?)
}

#[builtin(name = "*")]
fn poly_times_matrix(ring: &Ring, cx: &Context, f: &Poly, matrix: &Matrix) -> Result<Matrix> {
    matrix_times_poly(ring, cx, matrix, f)
}

#[builtin(name = "/")]
fn divide(ring: &Ring, cx: &Context, matrix: &Matrix, divisor: &Poly) -> Result<Matrix> {
    matrix.try_map(|entry| Ok(ring.divide(cx, entry, divisor)?.0))
}

/// Ideals and modules are compared as matrices, so generator by generator.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > ideal(x,y) == ideal(x,y), ideal(x,y) == ideal(y,x);
/// 1 0
/// ~~~
#[builtin(name = "==")]
fn equal(a: &Matrix, b: &Matrix) -> bool {
    a == b
}

#[builtin(name = "<")]
fn less(ring: &Ring, a: &Matrix, b: &Matrix) -> bool {
    let entries = a.entries().iter().zip(b.entries()).map(|(f, g)| compare_leading_terms(ring, f, g));
    let mut orderings = [a.columns().cmp(&b.columns()), a.rows().cmp(&b.rows())].into_iter().chain(entries);
    orderings.find(|ordering| ordering.is_ne()).is_some_and(|ordering| ordering.is_lt())
}

/// Exchanges rows and columns.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > print(transpose(ideal(x,y)));
/// x,
/// y
/// ~~~
#[builtin]
fn transpose(matrix: &Matrix) -> Matrix {
    matrix.transposed()
}

#[builtin(name = "transpose")]
fn transpose_module(ring: &Ring, module: &Module) -> Value {
    Value::Module(ring.transpose(module).into())
}

#[builtin(name = "transpose")]
fn transpose_ideal(ideal: &Ideal) -> Result<Matrix> {
    Ok(Matrix::new(ideal.generators().len(), 1, ideal.generators().to_vec())?)
}

#[builtin(name = "transpose")]
fn transpose_vector(v: &Vector) -> Result<Matrix> {
    Ok(Matrix::new(1, v.rank().max(1), v.entries(v.rank()))?)
}

/// The sum of the diagonal.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > matrix m[2][2] = x,1,2,y;
/// > trace(m);
/// x+y
/// ~~~
#[builtin]
fn trace(ring: &Ring, matrix: &Matrix) -> Poly {
    ring.trace(matrix)
}

/// Kronecker's product: each entry of the first matrix times the whole second.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > print(tensor(matrix(ideal(1,2)), matrix(ideal(x,y))));
/// x,y,2x,2y
/// ~~~
#[builtin]
fn tensor(ring: &Ring, cx: &Context, a: &Matrix, b: &Matrix) -> Result<Matrix> {
    Ok(ring.tensor(cx, a, b)?)
}

#[builtin(name = "tensor")]
fn tensor_ideals(ring: &Ring, cx: &Context, a: &Ideal, b: &Ideal) -> Result<Matrix> {
    tensor(ring, cx, &Matrix::of_module(a)?, &Matrix::of_module(b)?)
}

#[builtin(name = "tensor")]
fn tensor_modules(ring: &Ring, cx: &Context, a: &Module, b: &Module) -> Result<Module> {
    let rank = checked_size(a.rank(), b.rank())?;
    checked_size(a.generators().len(), b.generators().len())?;
    let spread = a.generators().iter().map(|v| ring.map_components(v, |i| Some(i * b.rank()))).collect_vec();
    let products = spread.iter().cartesian_product(b.generators()).map(|(v, w)| {
        let multiples: Vec<Poly> = w.terms().map(|(c, m)| ring.mul_term(v, c, m)).try_collect()?;
        cx.poll().map(|()| ring.reorder(&ring.sum(multiples)))
    });
    Ok(Module::new(rank, products.try_collect()?))
}

/// The determinant. Ecart chooses the method itself, whichever is named.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > matrix m[2][2] = x,1,2,y;
/// > det(m);
/// xy-2
/// ~~~
#[builtin]
fn det(ring: &Ring, cx: &Context, matrix: &Matrix, _method: Option<&str>) -> Result<Poly> {
    Ok(ring.determinant(cx, matrix)?)
}

/// The non-zero minors of a size. A standard basis may follow, modulo which they are reduced; then an int k, for
/// only the first k non-zero minors, or if negative the first -k with the zeros among them. The name of a method
/// and its settings are accepted and make no difference.
///
/// ~~~example
/// > ring r = 0, (a,b,c,d), dp;
/// > matrix m[2][3] = a,b,c, b,c,d;
/// > string(minor(m, 2));
/// -b2+ac,-bc+ad,-c2+bd
/// ~~~
#[builtin]
fn minor(ring: &Ring, cx: &Context, matrix: &Matrix, size: i64, settings: Vec<&Value>) -> Result<Ideal> {
    match limit(&settings)? {
        None => Ok(ring.nonzero_minors(cx, matrix, size.max(0) as usize)?.into_iter().collect()),
        limit => first_minors(ring.minors(cx, matrix, size.max(0) as usize), limit),
    }
}

#[builtin(name = "minor")]
fn minor_modulo(
    ring: &Ring,
    cx: &Context,
    matrix: &Matrix,
    size: i64,
    basis: Basis,
    settings: Vec<&Value>,
) -> Result<Ideal> {
    if !basis.0.is_ideal() {
        return Err(basis.0.value.mismatch("ideal"));
    }
    let minors = ring.minors(cx, matrix, size.max(0) as usize);
    first_minors(minors.map(|minor| ring.normal_form(cx, &minor?, &basis)), limit(&settings)?)
}

fn limit(settings: &[&Value]) -> Result<Option<i64>> {
    match settings
        .first()
        .filter(|first| first.kind() != Type::String)
        .map(|first| first.get())
        .transpose()?
    {
        Some(0) => bail!("the number of minors must not be 0"),
        limit => Ok(limit),
    }
}

fn first_minors(minors: impl Iterator<Item = ecart_core::Result<Poly>>, limit: Option<i64>) -> Result<Ideal> {
    let limit = limit.unwrap_or(i64::MAX);
    let wanted = minors.filter_ok(|minor| limit < 0 || !minor.is_zero());
    Ok(wanted.take(limit.unsigned_abs() as usize).try_collect()?)
}

/// An exterior power: all minors of a size, with the sets of rows and of columns in lexicographic order, and with
/// signs that alternate like the squares of a chessboard.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > matrix m[2][3] = x,y,z, 0,1,1;
/// > print(wedge(m, 2));
/// x,-x,y-z
/// ~~~
#[builtin]
fn wedge(ring: &Ring, cx: &Context, matrix: &Matrix, size: usize) -> Result<Matrix> {
    let power = ring.exterior_power(cx, matrix, size)?;
    let signed = |i: usize, j: usize| match power.get(i, j) {
        Some(minor) if (i + j) % 2 == 1 => ring.neg(minor),
        minor => minor.cloned().unwrap_or_default(),
    };
    Ok(Matrix::from_fn(power.rows().max(1), power.columns().max(1), |i, j| Ok(signed(i, j)))?)
}

/// Eliminates without fractions, by operations on columns. Gives the independent columns in lower triangular form,
/// and for each row the one that it was at first. No pivot is taken from the last `spare_rows` rows, and the last
/// `spare_columns` columns are left unfinished.
///
/// With a negative last argument each column is a linear equation with constant coefficients and its right side
/// last, and the list holds the ideal of the solution.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > matrix m[2][2] = x,1, y2,y;
/// > list l = bareiss(m);
/// > print(l[1]);
/// 1,0,
/// y,-xy+y2
/// ~~~
#[builtin]
fn bareiss(
    ring: &Ring,
    cx: &Context,
    matrix: &Matrix,
    spare_rows: Option<usize>,
    spare_columns: Option<i64>,
) -> Result<List> {
    let Ok(spare_columns) = usize::try_from(spare_columns.unwrap_or(0)) else {
        return Ok(list![solution_of_columns(ring, cx, matrix)?]);
    };
    let (triangular, rows) = ring.bareiss(cx, matrix, spare_rows.unwrap_or(0), spare_columns)?;
    Ok(list![ring.column_module(&triangular), rows.into_iter().map(|i| i as i64 + 1).collect_vec()])
}

fn solution_of_columns(ring: &Ring, cx: &Context, equations: &Matrix) -> Result<Ideal> {
    let (n, rows) = (equations.columns(), equations.transposed());
    if equations.rows() != n + 1 {
        bail!("{n} equations need a matrix with {} rows", n + 1);
    }
    let unknowns = (0..n).collect_vec();
    match ring.solve_linear(cx, &rows.resized(n, n)?, &rows.submatrix(&unknowns, &[n]))? {
        Some((solution, kernel)) if kernel.columns() == 0 => {
            Ok(solution.into_entries().into_iter().collect())
        }
        _ => bail!("the equations have no unique solution"),
    }
}

/// The rank over the field of fractions. A second argument makes no difference.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > matrix m[2][2] = 1,x, x,x2;
/// > rank(m);
/// 1
/// ~~~
#[builtin]
fn rank(ring: &Ring, cx: &Context, matrix: &Matrix, _method: Option<i64>) -> Result<usize> {
    Ok(ring.rank(cx, matrix)?)
}
