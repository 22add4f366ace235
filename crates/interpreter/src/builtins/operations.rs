//! Intersections, quotients and elimination
//!
//! These commands take any generators, under any ordering and in quotient rings, and return standard bases. Where
//! one accepts the name of a method, it ignores it and chooses its own.

use ecart_core::{Context, Integer, Module, Poly, Ring, StandardBasis};
use ecart_macros::builtin;
use itertools::Itertools;

use super::submodule::Generators;
use crate::Interpreter;
use crate::error::{Result, bail};
use crate::eval::position;
use crate::rings::RingRef;
use crate::value::{Ideal, Map, Type, Value, converts};

fn ideal_basis(basis: StandardBasis) -> Value {
    Value::from(Ideal(basis.into_module())).with_attribute("isSB", true)
}

/// The intersection of any number of ideals or modules.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > intersect(ideal(x, y), ideal(z));
/// _[1]=yz
/// _[2]=xz
/// ~~~
#[builtin(usage = "intersect(ideal|module first, ideal|module others..., [string method])")]
fn intersect(
    interpreter: &Interpreter,
    ring: &Ring,
    cx: &Context,
    first: Generators,
    mut others: Vec<&Value>,
) -> Result<Value> {
    others.pop_if(|last| last.kind() == Type::String);
    let is_ideal = |value: &&Value| value.kind() == Type::Ideal || converts(value.kind(), Type::Ideal);
    let converted: Vec<Value> =
        others.iter().map(|value| interpreter.convert(value, Type::Module)).try_collect()?;
    let modules: Vec<&Module> =
        [Ok(&*first)].into_iter().chain(converted.iter().map(Value::get)).try_collect()?;
    let basis = ring.intersect_all(cx, first.rank(), &modules)?;
    Ok(match first.is_ideal() && others.iter().all(is_ideal) {
        true => ideal_basis(basis),
        false => Value::from(basis.into_module()).with_attribute("isSB", true),
    })
}

/// The quotient. For an ideal J, `quotient(M, J)` holds all that J multiplies into M. For two modules,
/// `quotient(M, N)` is the ideal of all that multiplies N into M.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > quotient(ideal(x2, xy), ideal(x));
/// _[1]=y
/// _[2]=x
/// > quotient(module([x,0], [0,y]), freemodule(2));
/// _[1]=xy
/// ~~~
#[builtin]
fn quotient(ring: &Ring, cx: &Context, module: Generators, divisors: Generators) -> Result<Value> {
    Ok(match divisors.is_ideal() {
        true => module.like_basis(ring.quotient(cx, &module, &divisors)?),
        false => ideal_basis(ring.transporter(cx, &module, &divisors)?),
    })
}

/// All that some power of an ideal multiplies into an ideal or module.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > saturation(ideal(x2, xy3), maxideal(1));
/// _[1]=x
/// ~~~
#[builtin]
fn saturation(ring: &Ring, cx: &Context, module: Generators, ideal: &Ideal) -> Result<Value> {
    Ok(module.like_basis(ring.saturation(cx, &module, ideal)?))
}

/// The annihilator of the cokernel of a module.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > annihilator(module([x,y], [y,x]));
/// _[1]=x2-y2
/// ~~~
#[builtin]
fn annihilator(ring: &Ring, cx: &Context, module: &Module) -> Result<Value> {
    Ok(ideal_basis(ring.annihilator(cx, module)?))
}

/// The part of an ideal or module in which some variables do not occur. They are given as a product, or by their
/// numbers. A Hilbert series as third argument is not needed, and ignored.
///
/// ~~~example
/// > ring r = 0, (t,x,y), dp;
/// > eliminate(ideal(x - t2, y - t3), t);
/// _[1]=x3-y2
/// ~~~
#[builtin]
fn eliminate(
    ring: &Ring,
    cx: &Context,
    module: Generators,
    product: &Poly,
    _method: Option<&str>,
) -> Result<Value> {
    let Ok(monomial) = product.monomials().exactly_one() else {
        bail!("the variables to eliminate must be given as a product")
    };
    without_variables(ring, cx, module, &monomial.support().collect_vec())
}

#[builtin(name = "eliminate")]
fn eliminate_with_series(
    ring: &Ring,
    cx: &Context,
    module: Generators,
    product: &Poly,
    _series: &[Integer],
) -> Result<Value> {
    eliminate(ring, cx, module, product, None)
}

#[builtin(name = "eliminate")]
fn eliminate_numbered(ring: &Ring, cx: &Context, module: Generators, numbers: &[i64]) -> Result<Value> {
    let variables: Vec<usize> = numbers.iter().map(|&n| position(n, ring.variables())).try_collect()?;
    without_variables(ring, cx, module, &variables)
}

fn without_variables(ring: &Ring, cx: &Context, module: Generators, variables: &[usize]) -> Result<Value> {
    let rest = ring.eliminate(cx, &module, variables)?;
    Ok(if ring.relations().is_empty() {
        module.like_basis(StandardBasis::assume(rest))
    } else {
        module.like(rest)
    })
}

/// The preimage of an ideal of another ring under a map from the basering to there. The map and the ideal are looked
/// up in that ring, and the ideal of the images may stand for the map. With a map alone, the name of its source.
///
/// ~~~example
/// > ring plane = 0, (x,y), dp;
/// > ring line = 0, t, dp;
/// > map cusp = plane, t2, t3;
/// > ideal point = t - 2;
/// > setring plane;
/// > preimage(line, cusp, point);
/// _[1]=y-8
/// _[2]=x-4
/// ~~~
#[builtin(foreign = [1, 2])]
fn preimage(ring: &Ring, cx: &Context, target: &RingRef, map: &Value, ideal: Generators) -> Result<Value> {
    let images = match map.plain() {
        Value::Map(map) => map.images.generators(),
        Value::Ideal(images) => images.generators(),
        Value::Poly(image) => std::slice::from_ref(&**image),
        other => return Err(other.mismatch("a map or the ideal of its images")),
    };
    Ok(ideal.like_basis(ring.preimage(cx, &target.ring(), images, &ideal)?))
}

#[builtin(name = "preimage")]
fn source(interpreter: &Interpreter, map: &Map) -> Result<RingRef> {
    interpreter.source_of(map)
}

/// The kernel of a map from the basering to another ring, where the map is looked up.
///
/// ~~~example
/// > ring plane = 0, (x,y), dp;
/// > ring line = 0, t, dp;
/// > map cusp = plane, t2, t3;
/// > setring plane;
/// > kernel(line, cusp);
/// _[1]=x3-y2
/// ~~~
#[builtin(foreign = [1])]
fn kernel(ring: &Ring, cx: &Context, target: &RingRef, map: &Value) -> Result<Value> {
    preimage(ring, cx, target, map, Value::from(Ideal::from_iter([])).get()?)
}
