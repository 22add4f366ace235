//! Changing the ordering

use ecart_core::{Context, Module, Poly, Ring, RingMap, StandardBasis};
use ecart_macros::builtin;
use itertools::Itertools;

use super::bases::standard_basis;
use super::submodule::{Basis, Generators};
use crate::Interpreter;
use crate::error::{Result, bail};
use crate::rings::RingRef;
use crate::value::{Ideal, Value};

/// The reduced Groebner basis, in the basering, of a zero-dimensional ideal of another ring. The rings may differ
/// in their global orderings and in the order of their variables.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > ideal g = std(ideal(x2 - y, y2 - x - 1));
/// > ring s = 0, (y,x), lp;
/// > string(fglm(r, g));
/// x4-x-1,y-x2
/// ~~~
#[builtin(foreign = [1])]
fn fglm(ring: &Ring, cx: &Context, source: &RingRef, ideal: Generators) -> Result<Value> {
    let source = source.ring();
    let names =
        |ring: &Ring| ring.names().iter().chain(ring.domain().parameters()).cloned().sorted().collect_vec();
    if names(&source) != names(ring) || source.domain().characteristic() != ring.domain().characteristic() {
        bail!("both rings must have the same variables and coefficients");
    }
    require_global(&source)?;
    require_global(ring)?;
    let basis = ring.standard_basis(cx, &RingMap::by_name(&source, ring).apply_to_module(cx, &ideal)?)?;
    require_finite(ring, cx, &basis)?;
    Ok(ideal.like_basis(basis))
}

/// A standard basis, in the basering, of an ideal of a ring with the same variables under another ordering. Ecart
/// converts it as `std` would, and not by a walk.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > ideal g = std(ideal(x - z2, y - z3));
/// > ring s = 0, (x,y,z), lp;
/// > string(frwalk(r, g));
/// y-z3,x-z2
/// ~~~
#[builtin(foreign = [1])]
fn frwalk(
    ring: &Ring,
    cx: &Context,
    source: &RingRef,
    ideal: Generators,
    _start: Option<i64>,
) -> Result<Value> {
    let source = source.ring();
    if source.names() != ring.names() || source.domain() != ring.domain() {
        bail!("both rings must have the same variables and coefficients");
    }
    Ok(ideal.like_basis(ring.standard_basis(cx, &ideal.map(|f| ring.reorder(f)))?))
}

/// The same as `std`, which changes the ordering by FGLM or with a Hilbert series wherever that pays. Hints at a
/// method are accepted and not needed.
///
/// ~~~example
/// > ring r = 0, (x,y), lp;
/// > string(stdfglm(ideal(x2 - y, y2 - x - 1)));
/// y4-2y2-y+1,x-y2+1
/// ~~~
#[builtin(alias = "stdhilb")]
fn stdfglm(interpreter: &Interpreter, generators: Generators, _hints: Vec<&Value>) -> Result<Value> {
    standard_basis(interpreter, generators)
}

/// The reduced Groebner basis of the quotient of an ideal by a polynomial.
///
/// ~~~example
/// > ring r = 0, (x,y), lp;
/// > string(fglmquot(std(ideal(x2, y3)), xy));
/// y2,x
/// ~~~
#[builtin]
fn fglmquot(ring: &Ring, cx: &Context, basis: Basis, f: &Poly) -> Result<Value> {
    Ok(basis.0.like_basis(ring.quotient(cx, &basis, &Module::ideal(vec![f.clone()]))?))
}

/// For each variable, the polynomial of least degree in it alone that a zero-dimensional ideal contains.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > string(finduni(std(ideal(x2 - y, y2 - 2))));
/// x4-2,y2-2
/// ~~~
#[builtin]
fn finduni(ring: &Ring, cx: &Context, basis: Basis) -> Result<Ideal> {
    require_global(ring)?;
    require_finite(ring, cx, &basis)?;
    if basis.rank() > 1 {
        bail!("an ideal is needed, not a module of rank {}", basis.rank());
    }
    let ideal = basis.sum(&Module::ideal(ring.relations().to_vec()));
    let univariate = |x: usize| {
        let others = (0..ring.variables()).filter(|&y| y != x).collect_vec();
        ring.ambient().eliminate(cx, &ideal, &others).map(Module::into_generators)
    };
    Ok(Ideal(Module::ideal((0..ring.variables()).map(univariate).flatten_ok().try_collect()?)))
}

fn require_global(ring: &Ring) -> Result<()> {
    if !ring.order().is_global() {
        bail!("the ordering must be global");
    }
    Ok(())
}

fn require_finite(ring: &Ring, cx: &Context, basis: &StandardBasis) -> Result<()> {
    if ring.colength(cx, basis)?.is_none() {
        bail!("the ideal must be zero-dimensional");
    }
    Ok(())
}
