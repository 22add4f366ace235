//! Radicals and primary decomposition
//!
//! These work over every exact field, under every ordering and in quotient rings. Under a local or mixed ordering they
//! answer for the localization. Lists go by descending dimension, and are empty for the unit ideal.

mod questions;

use ecart_core::{Context, DecompositionMethod, Matrix, Module, Ring};
use ecart_macros::builtin;

use super::submodule::Generators;
use crate::error::{Result, bail};
use crate::value::{Ideal, List, Value};

/// An irredundant primary decomposition of an ideal or module, as a list of pairs of a primary component and its
/// prime. The method is `"GTZ"` (Gianni, Trager and Zacharias), or on request `"SY"` (Shimoyama and Yokoyama).
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > list L = primdec(ideal(x2, xy));
/// > string(L[1][1]), "at", string(L[1][2]), "and", string(L[2][1]), "at", string(L[2][2]);
/// x at x and y2,xy,x2 at y,x
/// ~~~
#[builtin]
fn primdec(ring: &Ring, cx: &Context, module: Generators, method: Option<&str>) -> Result<List> {
    let method = match method {
        None | Some("GTZ") => DecompositionMethod::GianniTragerZacharias,
        Some("SY") => DecompositionMethod::ShimoyamaYokoyama,
        Some(other) => bail!("the method must be \"GTZ\" or \"SY\", not \"{other}\""),
    };
    let pairs = ring.primary_decomposition(cx, &module, method)?.into_iter().map(|component| {
        List::from_iter([marked(ring, module.like(component.primary)), ideal(ring, component.prime)])
    });
    Ok(pairs.map(Value::from).collect())
}

/// A triangular set for each irreducible component, as the rows of a matrix. The component is the closure of the
/// zeros of its row at which no leading coefficient vanishes. The last variable is the main one.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > print(char_series(ideal(xy, xz)));
/// x,0,
/// y,z
/// ~~~
#[builtin]
fn char_series(ring: &Ring, cx: &Context, ideal: &Ideal) -> Result<Matrix> {
    let mut chains = ring.characteristic_series(cx, ideal)?;
    if chains.is_empty() {
        chains.push(vec![ring.one()]);
    }
    let columns = chains.iter().map(Vec::len).fold(1, usize::max);
    Ok(Matrix::from_fn(chains.len(), columns, |i, j| Ok(chains[i].get(j).cloned().unwrap_or_default()))?)
}

/// The radical of an ideal, or of the annihilator of the cokernel of a module.
///
/// ~~~example
/// > ring r = (3,t), (x,y), dp;
/// > string(radical(ideal(x3 - t, y3 - t)));
/// x-y,y3+(-t)
/// ~~~
#[builtin]
fn radical(ring: &Ring, cx: &Context, module: Generators) -> Result<Value> {
    Ok(ideal(ring, ring.radical(cx, &module)?))
}

/// The list of the minimal primes over an ideal, or over the annihilator of the cokernel of a module. A search by
/// Gröbner bases competes with characteristic sets, and the method `"char"` lets those go first. The list is the same.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > list L = minAss(ideal(x2z, yz));
/// > string(L[1]), "and", string(L[2]);
/// z and y,x
/// ~~~
#[builtin(name = "minAss")]
fn minimal_primes(ring: &Ring, cx: &Context, module: Generators, method: Option<&str>) -> Result<List> {
    let primes = match method {
        None => ring.minimal_primes(cx, &module)?,
        Some("char") => ring.minimal_primes_by_characteristic_sets(cx, &module)?,
        Some(other) => bail!("the method must be \"char\", not \"{other}\""),
    };
    Ok(primes.into_iter().map(|prime| ideal(ring, prime)).collect())
}

/// The list of the associated primes of an ideal or of the cokernel of a module, the embedded ones included.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > list L = associatedPrimes(ideal(x2, xy));
/// > string(L[1]), "and", string(L[2]);
/// x and y,x
/// ~~~
#[builtin(name = "associatedPrimes")]
fn associated_primes(ring: &Ring, cx: &Context, module: Generators) -> Result<List> {
    let components = ring.primary_decomposition(cx, &module, DecompositionMethod::default())?;
    Ok(components.into_iter().map(|component| ideal(ring, component.prime)).collect())
}

/// The intersection of the primary components of the largest dimension.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > equidimensionalHull(ideal(x3, x2y));
/// _[1]=x2
/// ~~~
#[builtin(name = "equidimensionalHull")]
fn equidimensional_hull(ring: &Ring, cx: &Context, module: Generators) -> Result<Value> {
    Ok(marked(ring, module.like(ring.equidimensional_hull(cx, &module)?)))
}

fn ideal(ring: &Ring, generators: Module) -> Value {
    marked(ring, Ideal(generators).into())
}

/// Under a global ordering every result is a standard basis.
fn marked(ring: &Ring, result: Value) -> Value {
    if ring.order().is_global() { result.with_attribute("isSB", true) } else { result }
}
