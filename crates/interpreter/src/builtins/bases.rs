//! Standard bases and normal forms

use std::borrow::Cow;

use ecart_core::{Context, Cutoff, Integer, Matrix, Module, Poly, Ring, StandardBasis};
use ecart_macros::builtin;

use super::calculus::{grading, weights_or_ones, with_units};
use super::submodule::{Basis, Generators};
use crate::Interpreter;
use crate::dispatch::Given;
use crate::error::{Result, bail};
use crate::value::{Entrywise, Ideal, Type, Value, Vector};

/// A standard basis for the ordering of the basering. Under a global ordering it is the reduced Groebner basis,
/// ascending by leading monomial. Ecart chooses the method, so a Hilbert series and its weights are accepted and
/// not needed. `degBound`, `multBound` and `noether` cut the computation short.
///
/// ~~~example
/// > ring r = 0, (x,y), lp;
/// > std(ideal(x2 + y2 - 1, x - y));
/// _[1]=2y2-1
/// _[2]=x-y
/// ~~~
#[builtin(name = "std")]
pub(super) fn standard_basis(interpreter: &Interpreter, generators: Generators) -> Result<Value> {
    let (ring, cx) = (interpreter.ring()?, interpreter.context());
    let degree = Some(interpreter.settings.degree_bound).filter(|&bound| bound > 0);
    let noether = interpreter.basering()?.noether.borrow();
    let corner = noether.leading_monomial().filter(|_| !ring.order().is_global()).map(ToOwned::to_owned);
    let colength =
        Some(interpreter.settings.multiplicity_bound).filter(|&bound| bound > 0 && ring.order().is_local());
    let basis = ring.partial_standard_basis(cx, &generators, &Cutoff { degree, corner, colength })?;
    let mut value = generators.like(basis.into_module());
    if ring.order().is_local() {
        interpreter.basering()?.last_local_basis.replace(value.clone());
    }
    let is_graded = !generators.is_ideal() || generators.value.attribute("isHomog").is_some();
    if degree.is_none() {
        value = value.with_attribute("isSB", true);
    }
    Ok(match is_graded.then(|| grading(&ring, generators, ring.order().degree_weights())).flatten() {
        Some(shifts) => value.with_attribute("isHomog", shifts),
        None => value,
    })
}

#[builtin(name = "std")]
fn std_with_series(
    interpreter: &Interpreter,
    generators: Generators,
    _series: &[Integer],
    _weights: Option<&[i64]>,
) -> Result<Value> {
    standard_basis(interpreter, generators)
}

/// With further generators, a standard basis of the sum.
#[builtin(name = "std")]
fn std_of_sum(
    interpreter: &Interpreter,
    basis: Generators,
    more: Generators,
    _series: Option<&[Integer]>,
    _weights: Option<&[i64]>,
) -> Result<Value> {
    let sum = if more.is_ideal() { basis.like(basis.sum(&more)) } else { basis.sum(&more).into() };
    standard_basis(interpreter, sum.with_attributes(basis.value.attributes()).get()?)
}

/// The same as `std`. Hints at a method are accepted and not needed.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > string(groebner(ideal(x2 - y, xy - 1)));
/// y2-x,xy-1,x2-y
/// ~~~
#[builtin(alias = "slimgb", alias = "monomialabortstdInternal", alias = "sba")]
fn groebner(interpreter: &Interpreter, generators: Generators, _hints: Vec<&Value>) -> Result<Value> {
    standard_basis(interpreter, generators)
}

/// The minimal Janet basis: a Groebner basis in which each leading monomial of the ideal has just one divisor in
/// Janet's sense. With 1 as a second argument, the reduced Groebner basis.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > string(janet(ideal(x2, y2)));
/// y2,x2,xy2
/// ~~~
#[builtin]
fn janet(ring: &Ring, cx: &Context, ideal: &Ideal, is_reduced: Option<bool>) -> Result<Value> {
    let basis =
        if is_reduced == Some(true) { ring.standard_basis(cx, ideal)? } else { ring.janet_basis(cx, ideal)? };
    Ok(Value::from(Ideal(basis.into_module())).with_attribute("isSB", true))
}

/// Generators of the same ideal or module, of which no leading monomial divides another.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > string(interred(ideal(x + y, x - y, x2)));
/// y,x
/// ~~~
#[builtin]
fn interred(ring: &Ring, cx: &Context, generators: Generators) -> Result<Value> {
    Ok(generators.like(ring.interreduce(cx, &generators)?))
}

/// The normal form modulo a standard basis, which is zero just for the members of its ideal or module. Under a
/// local or mixed ordering it is in general that of a multiple by a unit. An ideal reduces every entry of a vector.
/// With an odd `mode`, only leading terms are reduced.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > ideal g = std(ideal(x2 - y, y2 - 2));
/// > reduce(x5 + x, g), reduce(x4 - 2, g);
/// 3x 0
/// ~~~
#[builtin(alias = "NF")]
fn reduce(ring: &Ring, cx: &Context, polys: Entrywise, basis: Basis, mode: Option<i64>) -> Result<Value> {
    remainders(ring, polys, basis, |module, basis| match mode.unwrap_or(0) & 1 {
        0 => ring.normal_forms(cx, module, basis),
        _ => ring.weak_normal_forms(cx, module, basis),
    })
}

/// With a degree and weights, a local reduction uses no unit, and leaves the terms above that degree as they come.
#[builtin(name = "reduce", alias = "NF")]
fn reduce_up_to(
    ring: &Ring,
    cx: &Context,
    polys: Entrywise,
    basis: Basis,
    degree: i64,
    weights: &[i64],
) -> Result<Value> {
    remainders(ring, polys, basis, |module, basis| match ring.order().is_global() {
        true => ring.normal_forms(cx, module, basis),
        false => Module::new(module.rank().max(basis.rank()), module.generators().to_vec())
            .try_map(|f| ring.reduce_up_to(cx, f, basis, degree, weights)),
    })
}

/// With a unit, or a diagonal matrix of them, the quotient by it is reduced: exactly if the colength is finite, and
/// otherwise up to the given degree.
#[builtin(name = "reduce", alias = "NF")]
fn reduce_fraction(
    ring: &Ring,
    cx: &Context,
    polys: Entrywise,
    units: &Matrix,
    basis: Basis,
    degree: Option<i64>,
    weights: Option<&[i64]>,
) -> Result<Value> {
    let (weights, rank) =
        (weights_or_ones(ring, weights), Module::spanned_by(polys.polys().to_vec(), 1).rank());
    let basis = in_rank(basis, rank);
    if basis.rank() > 1 && !matches!(polys.value().kind(), Type::Vector | Type::Module) {
        bail!("with units, only a vector or a module can be reduced by a module");
    }
    with_units(polys, units, |f, unit| {
        Ok(match degree.filter(|&degree| degree >= 0) {
            Some(degree) => {
                let series = ring.series(cx, f, unit, degree, &weights)?;
                ring.reduce_up_to(cx, &series, &basis, degree, &weights)?.jet(degree, &weights)
            }
            None => ring.normal_form_of_fraction(cx, f, unit, &basis)?,
        })
    })
}

/// An ideal stands for its multiple of the free module.
fn in_rank(basis: Basis<'_>, rank: usize) -> Cow<'_, StandardBasis> {
    let (generators, own) = (basis.generators(), StandardBasis::assume_ref(basis.0.module));
    if rank <= 1 || !basis.0.is_ideal() {
        return Cow::Borrowed(own);
    }
    let copies = (0..rank).flat_map(|i| generators.iter().map(move |g| g.clone().into_component(i)));
    Cow::Owned(StandardBasis::assume(Module::new(rank, copies.collect())))
}

/// Divides all generators at once, and gives the remainders the type that suits both arguments.
fn remainders(
    ring: &Ring,
    polys: Entrywise,
    basis: Basis,
    divide: impl FnOnce(&Module, &StandardBasis) -> ecart_core::Result<Module>,
) -> Result<Value> {
    let module = match polys.value() {
        Value::Ideal(module) | Value::Module(module) => &**module,
        Value::Matrix(matrix) => &ring.column_module(matrix),
        _ => &Module::spanned_by(polys.polys().to_vec(), 1),
    };
    let mut forms = divide(module, &in_rank(basis, module.rank()))?;
    let kind = polys.value().kind();
    let is_scalar = basis.0.is_ideal() && matches!(kind, Type::Poly | Type::Ideal);
    if !matches!(kind, Type::Poly | Type::Vector) {
        forms = Module::spanned_by(forms.into_generators(), module.rank());
        return Ok(if is_scalar { basis.0.like(forms) } else { forms.into() });
    }
    let form = forms.into_generators().pop().unwrap_or_default();
    Ok(if is_scalar { form.into() } else { Vector(form).into() })
}

/// The smallest monomial outside the leading ideal or module of a standard basis, or 0 unless those outside are
/// finitely many and not none. Under a local ordering every smaller monomial lies in the ideal itself.
///
/// ~~~example
/// > ring r = 0, (x,y), ds;
/// > highcorner(std(ideal(x3, xy, y4)));
/// y3
/// ~~~
#[builtin]
fn highcorner(ring: &Ring, cx: &Context, basis: Basis) -> Result<Value> {
    let corner = if ring.order().is_local() {
        ring.highest_corner(cx, &basis)?.map(|m| Poly::monomial(&m))
    } else {
        let outside = ring.standard_monomials(cx, &basis)?.map(Module::into_generators).unwrap_or_default();
        outside.into_iter().min_by(|f, g| ring.compare_leading(f, g))
    };
    let corner = corner.unwrap_or_default();
    Ok(if basis.0.is_ideal() { corner.into() } else { Vector(corner).into() })
}

/// The units may also come last.
#[builtin(name = "reduce", alias = "NF")]
fn reduce_before_units(
    ring: &Ring,
    cx: &Context,
    polys: Given<&Ideal>,
    basis: Given<&Ideal>,
    units: &Module,
) -> Result<Value> {
    reduce_fraction(ring, cx, polys.value.get()?, &Matrix::of_module(units)?, basis.value.get()?, None, None)
}

/// A standard basis of the saturation by the product of some variables, by default of all. Libraries know it from
/// the dynamic module `customstd`, which may saturate less.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > satstdInternal(ideal(x2y - xyz), ideal(x));
/// _[1]=xy-yz
/// ~~~
#[builtin(name = "satstdInternal")]
fn saturated_basis(
    ring: &Ring,
    cx: &Context,
    generators: Generators,
    variables: Option<&Ideal>,
) -> Result<Value> {
    let all = || (0..ring.variables()).map(|x| ring.variable(x)).collect();
    let variables: Vec<Poly> =
        variables.map_or_else(all, |given| given.nonzero_generators().cloned().collect());
    let product = Module::ideal(vec![ring.product(cx, &variables)?]);
    Ok(generators.like_basis(ring.saturation(cx, &generators, &product)?))
}
