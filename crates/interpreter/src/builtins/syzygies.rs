//! Syzygies, lifting and minimal generators
//!
//! These commands take any generators, under any ordering and in quotient rings. Where one accepts the name of a
//! method, it ignores it and chooses its own.

use ecart_core::{Context, Division, Matrix, Module, Poly, Ring};
use ecart_macros::builtin;

use super::submodule::{Basis, Generators};
use crate::Interpreter;
use crate::dispatch::Given;
use crate::error::{Result, bail};
use crate::value::{List, Type, Value, list};

/// With a column of zeros if there are no generators.
pub(super) fn as_matrix(module: &Module) -> Result<Matrix> {
    let matrix = Matrix::of_module(module)?;
    Ok(if matrix.columns() == 0 { Matrix::zero(module.rank(), 1)? } else { matrix })
}

fn diagonal(units: &[Poly]) -> Result<Matrix> {
    let columns = units.iter().enumerate().map(|(i, unit)| unit.clone().into_component(i));
    as_matrix(&Module::new(units.len(), columns.collect()))
}

/// Relations among the generators of a module. They inherit its grading, and `option(returnSB)` completes them.
/// The result is graded only if the degrees of the rows are known, since a guess could be off by a shift.
fn relations_among(
    interpreter: &Interpreter,
    module: Generators,
    modulus: Option<Generators>,
    relations: Module,
) -> Result<Value> {
    let (ring, cx) = (interpreter.ring()?, interpreter.context());
    let shifts = module.shifts().or_else(|| modulus?.shifts()).or(module.is_ideal().then_some(&[0]));
    let shifts = shifts.filter(|shifts| ring.is_graded(&module, ring.order().degree_weights(), shifts));
    let degrees = shifts.map(|shifts| ring.generator_degrees(&module, shifts));
    let degrees =
        degrees.filter(|degrees| ring.is_graded(&relations, ring.order().degree_weights(), degrees));
    let value = match interpreter.option("returnSB") {
        true => Value::from(ring.standard_basis(cx, &relations)?.into_module()).with_attribute("isSB", true),
        false => relations.into(),
    };
    Ok(match degrees {
        Some(degrees) => value.with_attribute("isHomog", degrees),
        None => value,
    })
}

/// Generators of all linear relations among the generators of an ideal or module.
///
/// ~~~example
/// > ring r = 0, (x,y,z), (c,dp);
/// > syz(ideal(xz, yz));
/// _[1]=[y,-x]
/// ~~~
#[builtin]
fn syz(
    interpreter: &Interpreter,
    ring: &Ring,
    cx: &Context,
    module: Generators,
    _method: Option<&str>,
) -> Result<Value> {
    relations_among(interpreter, module, None, ring.syzygies(cx, &module)?)
}

/// Generators of the relations among the generators of M that hold modulo N. They present (M + N)/N. A matrix as
/// third argument receives what `liftstd` would store for M modulo N.
///
/// ~~~example
/// > ring r = 0, (x,y), (c,dp);
/// > modulo(ideal(x, y), ideal(x2, y));
/// _[1]=[0,1]
/// _[2]=[y]
/// _[3]=[x]
/// ~~~
#[builtin]
fn modulo(
    interpreter: &Interpreter,
    ring: &Ring,
    cx: &Context,
    module: Generators,
    relations: Generators,
    _method: Option<&str>,
) -> Result<Value> {
    relations_among(interpreter, module, Some(relations), ring.modulo(cx, &module, &relations)?)
}

#[builtin(name = "modulo")]
fn modulo_tracked(
    interpreter: &mut Interpreter,
    module: Generators,
    relations: Generators,
    transformation: Given<&Matrix>,
    _method: Option<&str>,
) -> Result<Value> {
    let tracked = interpreter.ring()?.tracked_basis(interpreter.context(), &module, &relations)?;
    transformation.assign(interpreter, as_matrix(&tracked.transformation)?)?;
    relations_among(interpreter, module, Some(relations), tracked.syzygies)
}

/// A matrix T that expresses the generators of a submodule N by those of M: `matrix(N)*U` is `matrix(M)*T`. U is a
/// diagonal matrix of units, and the identity under a global ordering. A matrix as third argument receives it.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > print(lift(ideal(x - 1, y), ideal(x2 + y - 1)));
/// x+1,
/// 1
/// ~~~
#[builtin]
fn lift(
    interpreter: &mut Interpreter,
    module: Generators,
    members: Generators,
    units: Option<Given<&Matrix>>,
    _method: Option<&str>,
) -> Result<Matrix> {
    let division = interpreter.ring()?.lift(interpreter.context(), &members, &module)?;
    if let Some(units) = units {
        units.assign(interpreter, diagonal(&division.units)?)?;
    }
    as_matrix(&division.quotients)
}

/// A standard basis G of M. The matrix T is set so that `matrix(G)` is `matrix(M)*T`, and a module after it
/// receives the syzygies of M. With a last ideal or module N, G is a standard basis of M + N, and the rest holds
/// modulo N.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > matrix T;
/// > liftstd(ideal(x + y, x - y), T);
/// _[1]=2y
/// _[2]=2x
/// > print(T);
/// 1, 1,
/// -1,1
/// ~~~
#[builtin(usage = "liftstd(ideal|module M, matrix T, [module syzygies], [string method], [ideal|module N])")]
fn liftstd(
    interpreter: &mut Interpreter,
    module: Generators,
    transformation: Given<&Matrix>,
    mut rest: Vec<Given<&Value>>,
) -> Result<Value> {
    let syzygies =
        rest.first().is_some_and(|first| first.content.kind() == Type::Module).then(|| rest.remove(0));
    rest.retain(|argument| argument.content.kind() != Type::String);
    let relations = match rest[..] {
        [] => Module::new(module.rank(), Vec::new()),
        [relations] => Module::clone(&*relations.content.get::<Generators>()?),
        _ => bail!("`liftstd` takes at most one ideal or module to compute modulo"),
    };
    let (ring, cx) = (interpreter.ring()?, interpreter.context());
    let (basis, combinations) = ring.transformed_basis(cx, &module, &relations)?;
    let kernel = syzygies.is_some().then(|| ring.modulo(cx, &module, &relations)).transpose()?;
    transformation.assign(interpreter, as_matrix(&combinations)?)?;
    if let Some((syzygies, kernel)) = syzygies.zip(kernel) {
        syzygies.assign(interpreter, kernel)?;
    }
    Ok(module.like_basis(basis))
}

/// Division of M by N: a list of T, R and U for which `matrix(M)*U` is `matrix(N)*T + matrix(R)`. R holds the normal
/// forms modulo N. U is a diagonal matrix of units, and the identity under a global ordering.
///
/// With a degree, and perhaps weights, N must be a standard basis. The list then has just T and R, as power series
/// up to that degree.
///
/// ~~~example
/// > ring r = 0, x, ds;
/// > list L = division(x, x - x2);
/// > L[1][1,1], L[2][1], L[3][1,1];
/// 1 0 1-x
/// > division(x, x - x2, 3)[1];
/// _[1,1]=1+x+x2+x3
/// ~~~
#[builtin]
fn division(ring: &Ring, cx: &Context, dividends: Generators, divisors: Generators) -> Result<List> {
    let Division { quotients, remainders, units, .. } = match divisors.as_basis() {
        Some(basis) => ring.division_by_basis(cx, &dividends, basis)?,
        None => ring.division(cx, &dividends, &divisors)?,
    };
    Ok(list![as_matrix(&quotients)?, dividends.like(remainders), diagonal(&units)?])
}

#[builtin(name = "division")]
fn truncated_division(
    ring: &Ring,
    cx: &Context,
    dividends: Generators,
    divisors: Basis,
    degree: i64,
    weights: Option<&[i64]>,
) -> Result<List> {
    let (own, ones) = (ring.order().degree_weights(), vec![1; ring.variables()]);
    let weights = weights.unwrap_or(if own.iter().all(|&weight| weight > 0) { own } else { &ones });
    let division = ring.truncated_division(cx, &dividends, &divisors, degree, weights)?;
    Ok(list![as_matrix(&division.quotients)?, dividends.like(division.remainders)])
}

/// A module with the same cokernel in which no entry is a unit. Its rank is the least possible if it is homogeneous
/// or the ordering is local.
///
/// ~~~example
/// > ring r = 0, (x,y), (c,dp);
/// > prune(module([1,x], [y,0]));
/// _[1]=[-xy]
/// ~~~
#[builtin]
fn prune(ring: &Ring, cx: &Context, module: Given<&Module>) -> Result<Value> {
    let pruned = ring.prune(cx, module.content)?;
    let result = Value::from(pruned.module.without_zeros());
    Ok(match module.value.get::<Generators>()?.shifts().filter(|_| !pruned.rows.is_empty()) {
        Some(shifts) => {
            result.with_attribute("isHomog", pruned.rows.iter().map(|&row| shifts[row]).collect::<Vec<i64>>())
        }
        None => result,
    })
}

/// What `prune` returns. The matrix T is set so that `matrix(M)*T` has the new generators as columns, with zeros in
/// the rows that are gone.
///
/// ~~~example
/// > ring r = 0, (x,y), (c,dp);
/// > matrix T;
/// > prune_map(module([1,x], [y,0]), T);
/// _[1]=[-xy]
/// > print(T);
/// -y,
/// 1
/// ~~~
#[builtin]
fn prune_map(
    interpreter: &mut Interpreter,
    ring: &Ring,
    cx: &Context,
    module: &Module,
    map: Given<&Matrix>,
) -> Result<Module> {
    let pruned = ring.prune(cx, module)?;
    let generators = pruned.module.without_zeros();
    let embedded = generators.generators().iter().map(|f| ring.map_components(f, |i| Some(pruned.rows[i])));
    let division = ring.lift(cx, &Module::new(module.rank(), embedded.collect()), module)?;
    map.assign(interpreter, as_matrix(&division.quotients)?)?;
    // In a local ring the combinations give the generators only up to units.
    let multiples =
        generators.generators().iter().zip(&division.units).map(|(f, unit)| ring.mul(cx, f, unit));
    Ok(Module::new(generators.rank(), multiples.collect::<ecart_core::Result<_>>()?))
}

/// Generators of the same ideal or module, as few as possible if it is homogeneous or the ordering is local.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > minbase(ideal(x2, x2y + y3, x3));
/// _[1]=x2
/// _[2]=y3
/// ~~~
#[builtin]
fn minbase(interpreter: &mut Interpreter, ring: &Ring, cx: &Context, module: Generators) -> Result<Value> {
    if !ring.order().is_local() && ring.grading(&module, None).is_none() {
        interpreter
            .warn("the generators are not homogeneous and the ordering is not local, so fewer may do")?;
    }
    Ok(module.like(ring.minimal_generators(cx, &module)?))
}

/// A list of a standard basis and of what `minbase` returns.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > list L = mstd(ideal(x2 + y2, xy));
/// > size(L[1]), size(L[2]);
/// 3 2
/// ~~~
#[builtin]
fn mstd(ring: &Ring, cx: &Context, module: Generators) -> Result<List> {
    Ok(list![
        module.like_basis(ring.standard_basis(cx, &module)?),
        module.like(ring.minimal_generators(cx, &module)?)
    ])
}
