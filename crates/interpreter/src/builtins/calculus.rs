//! Derivatives, jets and homogenization

use ecart_core::limits::memory::check_room;
use ecart_core::{Context, Matrix, Module, Poly, Ring};
use ecart_macros::builtin;
use itertools::Itertools;

use super::submodule::Generators;
use crate::Interpreter;
use crate::dispatch::Given;
use crate::error::{Result, bail};
use crate::value::{Entrywise, Ideal, RingVariable, Value, checked_size};

/// The partial derivative by a variable.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > diff(x3y + y2, x);
/// 3x2y
/// ~~~
#[builtin]
fn diff(ring: &Ring, polys: Entrywise, variable: RingVariable) -> Result<Value> {
    polys.map(|f| ring.derivative(f, variable.0))
}

/// With two ideals, entry (i,j) is the j-th polynomial under the i-th differential operator, in which each
/// variable stands for the derivative by it.
#[builtin(name = "diff")]
fn diff_by_operators(ring: &Ring, operators: &Ideal, polys: &Ideal) -> Result<Matrix> {
    pairing(operators, polys, |operator, f| ring.differentiate_by(operator, f))
}

/// Entry (i,j) is the j-th polynomial contracted by the i-th operator: monomials are divided where possible, and
/// otherwise give zero.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > print(contract(ideal(x, y2), ideal(x3 + y2, xy)));
/// x2,y,
/// 1, 0
/// ~~~
#[builtin]
fn contract(ring: &Ring, operators: &Ideal, polys: &Ideal) -> Result<Matrix> {
    pairing(operators, polys, |operator, f| ring.contract(operator, f))
}

fn pairing(rows: &Module, columns: &Module, pair: impl Fn(&Poly, &Poly) -> Poly) -> Result<Matrix> {
    let (rows, columns) = (rows.generators(), columns.generators());
    Ok(Matrix::from_fn(rows.len(), columns.len(), |i, j| Ok(pair(&rows[i], &columns[j])))?)
}

/// The partial derivatives. An ideal gives the Jacobian matrix, with a row for each generator. A module gives the
/// derivatives of its transpose, side by side.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > string(jacob(x3 + xy));
/// 3x2+y,x
/// > print(jacob(ideal(x2, xy)));
/// 2x,0,
/// y, x
/// ~~~
#[builtin]
fn jacob(ring: &Ring, f: &Poly) -> Ideal {
    ring.gradient(f).into_iter().collect()
}

#[builtin(name = "jacob")]
fn jacob_ideal(ring: &Ring, ideal: &Ideal) -> Result<Matrix> {
    let polys = ideal.generators();
    Ok(Matrix::from_fn(polys.len(), ring.variables(), |i, x| Ok(ring.derivative(&polys[i], x)))?)
}

#[builtin(name = "jacob")]
fn jacob_module(ring: &Ring, module: &Module) -> Result<Module> {
    check_room(checked_size(ring.variables(), module.rank())?, size_of::<Poly>())?;
    let rows = ring.transpose(module);
    let pairs = (0..ring.variables()).cartesian_product(rows.generators());
    Ok(Module::new(rows.rank(), pairs.map(|(x, row)| ring.derivative(row, x)).collect()))
}

/// The given weights, or all ones. Variables beyond the given ones have weight zero.
pub(super) fn weights_or_ones(ring: &Ring, weights: Option<&[i64]>) -> Vec<i64> {
    weights.map_or_else(|| vec![1; ring.variables()], <[i64]>::to_vec)
}

/// The terms up to a total or a weighted degree.
///
/// ~~~example
/// > ring r = 0, (x,y), ds;
/// > jet(1 + x + xy + y3, 2), jet(x, 1-x, 3);
/// 1+x+xy x+x2+x3
/// ~~~
#[builtin]
fn jet(ring: &Ring, polys: Entrywise, degree: i64, weights: Option<&[i64]>) -> Result<Value> {
    let weights = weights_or_ones(ring, weights);
    polys.map(|f| f.jet(degree, &weights))
}

/// With a unit, the jet of the power series of the quotient by it. Several generators take a diagonal matrix of
/// units.
#[builtin(name = "jet")]
fn jet_of_series(
    ring: &Ring,
    cx: &Context,
    polys: Entrywise,
    units: &Matrix,
    degree: i64,
    weights: Option<&[i64]>,
) -> Result<Value> {
    let weights = weights_or_ones(ring, weights);
    with_units(polys, units, |f, unit| Ok(ring.series(cx, f, unit, degree, &weights)?))
}

/// Changes each generator with the help of its entry on the diagonal.
pub(super) fn with_units(
    polys: Entrywise,
    units: &Matrix,
    mut change: impl FnMut(&Poly, &Poly) -> Result<Poly>,
) -> Result<Value> {
    let n = polys.polys().len();
    let is_diagonal = || units.entries().iter().enumerate().all(|(k, f)| k % (n + 1) == 0 || f.is_zero());
    if (units.rows(), units.columns()) != (n, n) || !is_diagonal() {
        bail!("expected a diagonal {n} x {n} matrix of units");
    }
    let mut done = 0;
    polys.try_map(|f| {
        done += 1;
        change(f, &units[(done - 1, done - 1)])
    })
}

/// 1 if all generators are homogeneous, for the given weights or else those of the ordering. The unit vectors of a
/// module may have any degrees; the variable that was tested gets them as its attribute `isHomog`.
///
/// ~~~example
/// > ring r = 0, (x,y,h), dp;
/// > homog(x2 + y), homog(x2 + y, intvec(1,2,1)), homog(x2 + y + 1, h);
/// 0 1 x2+yh+h2
/// ~~~
#[builtin]
fn homog(
    interpreter: &mut Interpreter,
    generators: Given<Generators>,
    weights: Option<&[i64]>,
) -> Result<bool> {
    let (ring, value) = (interpreter.ring()?, generators.content.value);
    let Some(shifts) = grading(&ring, generators.content, weights.unwrap_or(ring.order().degree_weights()))
    else {
        return Ok(false);
    };
    if let Some(name) =
        generators.name(interpreter).filter(|_| !generators.content.is_ideal() && weights.is_none())
    {
        let graded = value.clone().with_attribute("isHomog", shifts);
        interpreter.change_variable(name, |old| {
            if old.kind() == graded.kind() {
                *old = graded.clone();
            }
        });
    }
    Ok(true)
}

/// Degrees of the unit vectors that make generators and relations homogeneous: those of `isHomog`, if they do.
pub(super) fn grading(ring: &Ring, generators: Generators, weights: &[i64]) -> Option<Vec<i64>> {
    if !ring.relations().iter().all(|relation| relation.is_homogeneous(weights)) {
        return None;
    }
    let fits = |shifts: &&[i64]| {
        let degrees = |f: &Poly| {
            f.monomials()
                .map(|m| m.weighted_degree(weights).saturating_add(shifts[m.component()]))
                .all_equal()
        };
        generators.generators().iter().all(degrees)
    };
    generators.shifts().filter(fits).map(<[i64]>::to_vec).or_else(|| generators.homogenizing_shifts(weights))
}

/// With a variable of weight 1, makes each generator homogeneous by powers of it.
#[builtin(name = "homog")]
fn homogenize(
    ring: &Ring,
    polys: Entrywise,
    variable: RingVariable,
    weights: Option<&[i64]>,
) -> Result<Value> {
    let weights = weights.unwrap_or(ring.order().degree_weights());
    if weights.get(variable.0) != Some(&1) {
        bail!("the homogenizing variable `{}` must have weight 1", ring.names()[variable.0]);
    }
    polys.try_map(|f| ring.homogenize(f, variable.0, weights))
}
