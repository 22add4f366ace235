//! Free resolutions
//!
//! Each command resolves the cokernel of an ideal or module. Its second argument is the number of maps, or 0 for
//! all; over a quotient ring, where there may be no end, 0 stands for about the number of variables. The result
//! has the type `resolution`: `F[i]` is its i-th map, and `list(F)` has them all. Maps and Betti numbers are only
//! worked out when they are asked for.

mod betti;

pub(crate) use betti::betti_text;
use ecart_core::{Context, Matrix, Resolution, Ring, StandardBasis};
use ecart_macros::builtin;

use super::submodule::Generators;
use super::syzygies::as_matrix;
use crate::Interpreter;
use crate::dispatch::Given;
use crate::error::{Result, bail};
use crate::value::{Complex, Ideal, List, Value};

/// The number of maps that an argument asks for. Over a quotient ring 0 means `extra` more than there are variables.
fn length_of(interpreter: &mut Interpreter, length: i64, extra: usize) -> Result<Option<usize>> {
    let ring = interpreter.ring()?;
    match usize::try_from(length) {
        Err(_) => bail!("the length of a resolution must not be negative"),
        Ok(0) if ring.relations().is_empty() => Ok(None),
        Ok(0) => {
            let length = ring.variables() + extra;
            interpreter.warn(&format!(
                "a resolution over a quotient ring may be infinite, so this one stops at length {length}"
            ))?;
            Ok(Some(length))
        }
        Ok(length) => Ok(Some(length)),
    }
}

/// A resolution that starts with minimal generators. It is minimal if the input is homogeneous or the ordering is
/// local, and otherwise has no constant entries.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > resolution F = mres(ideal(xy, xz, yz), 0);
/// > ncols(F[1]), ncols(F[2]), size(F[3]);
/// 3 2 0
/// ~~~
#[builtin(alias = "lres", alias = "hres", alias = "kres")]
fn mres(
    interpreter: &mut Interpreter,
    ring: &Ring,
    cx: &Context,
    module: Generators,
    length: i64,
) -> Result<Complex> {
    let length = length_of(interpreter, length, 2)?;
    let resolution = ring.minimal_resolution(cx, &module, module.shifts(), length)?;
    Ok(Complex {
        length,
        starts_with_ideal: module.is_ideal(),
        is_minimized: true,
        ..Complex::new(resolution)
    })
}

/// What `mres` returns. The matrix T is set so that `matrix(M)*T` is the first map, up to units in a local ring.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > matrix T;
/// > resolution F = mres_map(ideal(x, x2), 0, T);
/// > print(T);
/// 1,
/// 0
/// ~~~
#[builtin]
fn mres_map(
    interpreter: &mut Interpreter,
    ring: &Ring,
    cx: &Context,
    module: Generators,
    length: i64,
    map: Given<&Matrix>,
) -> Result<Complex> {
    let complex = mres(interpreter, ring, cx, module, length)?;
    let division = ring.lift(cx, &complex.resolution.maps(cx)?[0], &module)?;
    map.assign(interpreter, as_matrix(&division.quotients)?)?;
    Ok(complex)
}

/// A resolution that starts with the given generators, and is minimal from there on where `mres` would be.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > nres(ideal(x, y, x + y), 0)[1];
/// _[1]=x
/// _[2]=y
/// _[3]=x+y
/// ~~~
#[builtin]
fn nres(
    interpreter: &mut Interpreter,
    ring: &Ring,
    cx: &Context,
    module: Generators,
    length: i64,
) -> Result<Complex> {
    let length = length_of(interpreter, length, 0)?;
    let resolution = ring.resolution(cx, &module, module.shifts(), length)?;
    Ok(Complex { length, starts_with_ideal: module.is_ideal(), ..Complex::new(resolution) })
}

/// A resolution by the method that suits the ring: that of `nres` over a quotient ring, and else that of `mres`. Any
/// third argument asks for `mres` in all rings.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > size(res(maxideal(1), 0)[2]);
/// 3
/// ~~~
#[builtin]
fn res(
    interpreter: &mut Interpreter,
    ring: &Ring,
    cx: &Context,
    module: Generators,
    length: i64,
    minimize: Option<&Value>,
) -> Result<Complex> {
    let length = length_of(interpreter, length.max(0), 0)?.map_or(0, |length| length as i64);
    match minimize.is_some() || ring.relations().is_empty() {
        true => mres(interpreter, ring, cx, module, length),
        false => nres(interpreter, ring, cx, module, length),
    }
}

/// Schreyer's resolution, which starts with the given standard basis and is seldom minimal. Other generators are
/// completed to a standard basis first, with a warning.
///
/// A third argument cuts the maps after the first down to their leading terms (`"frame"`), to two terms
/// (`"extended frame"`), to leading terms in all but the last (`"single module"`), or not at all (`"complete"`).
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > resolution F = sres(std(ideal(x2 + y2, xy)), 0);
/// > ncols(F[1]), ncols(minres(F)[1]);
/// 3 2
/// ~~~
#[builtin(alias = "fres")]
fn sres(
    interpreter: &mut Interpreter,
    ring: &Ring,
    cx: &Context,
    module: Generators,
    length: i64,
    part: Option<&str>,
) -> Result<Complex> {
    let length = length_of(interpreter, length, 0)?;
    let whole = ring.schreyer_resolution(cx, &completed(interpreter, module)?, module.shifts(), length)?;
    let resolution = match part.unwrap_or("complete") {
        "complete" => whole,
        "frame" => Resolution::of_maps(ring, whole.outline(false)?, whole.shifts()),
        "extended frame" => Resolution::of_maps(ring, whole.outline(true)?, whole.shifts()),
        "single module" => {
            let mut maps = whole.outline(false)?;
            maps.pop();
            maps.extend(whole.maps(cx)?.last().cloned());
            Resolution::of_maps(ring, maps, whole.shifts())
        }
        other => {
            bail!("\"{other}\" is none of \"complete\", \"frame\", \"extended frame\" and \"single module\"")
        }
    };
    Ok(Complex { length, starts_with_ideal: module.is_ideal(), ..Complex::new(resolution) })
}

/// The generators themselves if they are a standard basis.
fn completed(interpreter: &mut Interpreter, module: Generators) -> Result<StandardBasis> {
    let (ring, given) = (interpreter.ring()?, StandardBasis::assume_ref(&module));
    if module.as_basis().is_none() {
        let (basis, leading) =
            (ring.standard_basis(interpreter.context(), &module)?, ring.leading_monomials(given));
        if !ring.leading_monomials(&basis).iter().all(|m| leading.iter().any(|divisor| divisor.divides(m))) {
            interpreter
                .warn("the generators are no standard basis, so the resolution starts with one instead")?;
            return Ok(basis);
        }
    }
    Ok(given.clone())
}

/// A minimal resolution from any resolution, or from the list of its maps.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > size(minres(nres(ideal(x, y, x + y), 0))[1]);
/// 2
/// ~~~
#[builtin]
fn minres(cx: &Context, complex: &Complex) -> Result<Complex> {
    Ok(Complex { resolution: complex.resolution.minimized(cx)?, is_minimized: true, ..*complex })
}

#[builtin(name = "minres")]
fn minres_of_list(ring: &Ring, cx: &Context, maps: &List) -> Result<List> {
    minres(cx, &Complex::of_list(ring, maps)?)?.to_list(cx)
}

/// The number of free modules in a resolution, but at most the number of maps that were asked for.
#[builtin(name = "size")]
fn size_of_resolution(cx: &Context, complex: &Complex) -> Result<usize> {
    Ok(dim_of_resolution(cx, complex)?.min(complex.length.unwrap_or(usize::MAX)))
}

/// For a resolution, the number of its free modules.
#[builtin(name = "dim")]
fn dim_of_resolution(cx: &Context, complex: &Complex) -> Result<usize> {
    Ok(complex.resolution.generator_table(cx)?.ranks().len())
}

/// A map of the Koszul complex: the one from the exterior power of this degree to the one before. It belongs to the
/// first n variables, to the generators of an ideal, or to the first n of those.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > print(koszul(2, 3));
/// -y,-z,0,
/// x, 0, -z,
/// 0, x, y
/// ~~~
#[builtin]
fn koszul(ring: &Ring, degree: i64, n: usize, elements: Option<&Ideal>) -> Result<Matrix> {
    let variables = (0..ring.variables()).map(|x| ring.variable(x)).collect();
    let mut elements: Vec<_> = elements.map_or(variables, |ideal| ideal.generators().to_vec());
    elements.resize(crate::value::checked_size(n, 1)?, Default::default());
    Ok(if (1..=n as i64).contains(&degree) {
        ring.koszul_map(&elements, degree as usize)?
    } else {
        Matrix::zero(1, 1)?
    })
}

#[builtin(name = "koszul")]
fn koszul_of_ideal(ring: &Ring, degree: i64, elements: &Ideal) -> Result<Matrix> {
    koszul(ring, degree, elements.generators().len(), Some(elements))
}
