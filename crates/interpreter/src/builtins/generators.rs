//! Ideals and modules as lists of generators

use ecart_core::{Context, MAX_EXPONENT, Module, Number, Poly, Redundancy, Ring};
use ecart_macros::builtin;
use itertools::Itertools;

use super::submodule::Generators;
use crate::error::{Result, bail};
use crate::value::{Ideal, Value, Vector, checked_size};

fn without(ring: &Ring, module: Module, redundancy: Redundancy) -> Module {
    let (rank, mut generators) = (module.rank(), module.into_generators());
    ring.erase_redundant(&mut generators, redundancy);
    Module::new(rank, generators).without_zeros()
}

fn tidy_ideal(ring: &Ring, ideal: Module) -> Ideal {
    match ideal.generators().iter().any(|f| ring.is_unit(f)) {
        true => Ideal::from_iter([ring.one()]),
        false => Ideal(without(ring, ideal, Redundancy::Multiple)),
    }
}

/// The sum and the product of ideals or modules leave out zeros and multiples of earlier generators.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > ideal(x,y) + ideal(2x,0,y2);
/// _[1]=x
/// _[2]=y
/// _[3]=y2
/// ~~~
#[builtin(name = "+")]
fn add_ideals(ring: &Ring, a: &Ideal, b: &Ideal) -> Ideal {
    tidy_ideal(ring, a.sum(b))
}

#[builtin(name = "+")]
pub(super) fn add_modules(ring: &Ring, a: &Module, b: &Module) -> Module {
    without(ring, a.sum(b), Redundancy::Multiple)
}

#[builtin(name = "*")]
fn multiply_ideals(ring: &Ring, cx: &Context, a: &Ideal, b: &Ideal) -> Result<Ideal> {
    Ok(tidy_ideal(ring, ring.module_product(cx, a, b)?))
}

#[builtin(name = "*")]
fn ideal_times_module(ring: &Ring, cx: &Context, ideal: &Ideal, module: &Module) -> Result<Module> {
    Ok(without(ring, ring.module_product(cx, ideal, module)?, Redundancy::Multiple))
}

#[builtin(name = "*")]
fn module_times_ideal(ring: &Ring, cx: &Context, module: &Module, ideal: &Ideal) -> Result<Module> {
    Ok(without(ring, ring.module_product(cx, module, ideal)?, Redundancy::Multiple))
}

#[builtin(name = "*")]
fn generators_times_poly(ring: &Ring, cx: &Context, generators: Generators, f: &Poly) -> Result<Value> {
    Ok(generators.like(generators.try_map(|g| ring.mul(cx, g, f))?))
}

#[builtin(name = "*")]
fn poly_times_generators(ring: &Ring, cx: &Context, f: &Poly, generators: Generators) -> Result<Value> {
    generators_times_poly(ring, cx, generators, f)
}

#[builtin(name = "*")]
fn ideal_times_vector(ring: &Ring, cx: &Context, ideal: &Ideal, v: &Vector) -> Result<Module> {
    let multiples = ideal.generators().iter().map(|f| ring.mul(cx, f, v));
    Ok(Module::new(v.rank().max(1), multiples.try_collect()?))
}

#[builtin(name = "*")]
fn vector_times_ideal(ring: &Ring, cx: &Context, v: &Vector, ideal: &Ideal) -> Result<Module> {
    ideal_times_vector(ring, cx, ideal, v)
}

#[builtin(name = "^")]
fn ideal_power(ring: &Ring, cx: &Context, ideal: &Ideal, exponent: usize) -> Result<Ideal> {
    Ok(Ideal(without(ring, ring.ideal_power(cx, ideal, as_exponent(exponent as i64)?)?, Redundancy::Copy)))
}

pub(super) fn as_exponent(n: i64) -> Result<u32> {
    match u32::try_from(n) {
        Ok(exponent) if exponent <= MAX_EXPONENT => Ok(exponent),
        _ if n < 0 => bail!("expected an exponent of at least 0, found {n}"),
        _ => Err(ecart_core::Error::ExponentOverflow.into()),
    }
}

/// All monomials of a degree, which generate that power of the ideal of the variables. For degree 1 these are
/// the variables in their order.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > string(maxideal(1)), string(maxideal(2));
/// x,y y2,xy,x2
/// ~~~
#[builtin]
fn maxideal(ring: &Ring, cx: &Context, degree: i64) -> Result<Value> {
    let mut monomials = ring.monomials_of_degree(cx, as_exponent(degree.max(0))?)?;
    if degree > 1 {
        monomials.reverse();
    }
    let ideal = Value::from(monomials.iter().map(|m| Poly::monomial(m)).collect::<Ideal>());
    Ok(if ring.relations().is_empty() { ideal.with_attribute("isSB", true) } else { ideal })
}

/// The unit vectors of the free module of a rank.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > print(freemodule(2));
/// 1,0,
/// 0,1
/// ~~~
#[builtin]
fn freemodule(ring: &Ring, rank: usize) -> Result<Value> {
    checked_size(rank, 4)?;
    Ok(Value::Module(ring.free_module(rank).into()))
}

/// The unit vector at a position.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > print(x*gen(1) + gen(3));
/// [x,0,1]
/// ~~~
#[builtin]
fn r#gen(ring: &Ring, position: i64) -> Result<Vector> {
    Ok(Vector(ring.unit_vector(component(position)?)))
}

/// The component at a position that counts from one.
pub(super) fn component(position: i64) -> Result<usize> {
    if position < 1 {
        bail!("components count from 1, so there is none at {position}");
    }
    Ok(checked_size(position as usize, 1)? - 1)
}

/// Moves all entries of a vector, or of each generator, down by `shift` places.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > print(align([x,y], 2));
/// [0,0,x,y]
/// ~~~
#[builtin]
fn align(ring: &Ring, v: &Vector, shift: i64) -> Result<Vector> {
    let moved = |k: usize| component(shift.saturating_add(k as i64 + 1));
    v.monomials().try_for_each(|m| moved(m.component()).map(drop))?;
    Ok(Vector(ring.map_components(v, |k| moved(k).ok())))
}

#[builtin(name = "align")]
fn align_module(ring: &Ring, module: &Module, shift: i64) -> Result<Module> {
    let vectors = module.generators().iter().map(|v| Ok(align(ring, &Vector(v.clone()), shift)?.0));
    let rank = component(shift.saturating_add(module.rank() as i64).max(1))? + 1;
    Ok(Module::spanned_by(vectors.collect::<Result<_>>()?, rank))
}

/// Tidies generators. `rules` is a sum of these numbers:
///
/// - 1 makes leading coefficients 1, where they are units, and else positive;
/// - 2 drops zeros;
/// - 4 replaces copies of earlier generators by zero, and 8 also their multiples by a unit number;
/// - 16 replaces by zero those with the leading monomial of an earlier one;
/// - 32 replaces by zero those whose leading term is divisible by that of another.
///
/// The last two may change the ideal.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > string(simplify(ideal(2x, 0, 3x, 4y), 1+2+8));
/// x,y
/// ~~~
#[builtin]
fn simplify(ring: &Ring, generators: Generators, rules: i64) -> Result<Value> {
    use Redundancy::*;
    let mut polys = generators.generators().to_vec();
    for (rule, redundancy) in [(32, DivisibleLead), (16, SameLead), (8, Multiple), (4, Copy)] {
        if rules & rule != 0 {
            ring.erase_redundant(&mut polys, redundancy);
        }
    }
    polys.retain(|f| rules & 2 == 0 || !f.is_zero());
    let kept = Module::new(generators.rank(), polys);
    Ok(generators.like(if rules & 1 == 0 { kept } else { kept.try_map(|f| normalized(ring, f))? }))
}

#[builtin(name = "simplify")]
fn simplify_poly(ring: &Ring, f: &Poly, rules: i64) -> Result<Poly> {
    if rules & 1 == 0 { Ok(f.clone()) } else { normalized(ring, f) }
}

#[builtin(name = "simplify")]
fn simplify_vector(ring: &Ring, v: &Vector, rules: i64) -> Result<Vector> {
    simplify_poly(ring, v, rules).map(Vector)
}

fn normalized(ring: &Ring, f: &Poly) -> Result<Poly> {
    Ok(match f.leading_coefficient() {
        Some(c) if ring.domain().is_unit(c) => ring.monic(f)?,
        Some(c) if ring.domain().compare(c, &Number::ZERO).is_lt() => ring.neg(f),
        _ => f.clone(),
    })
}

/// The positions of the generators, from the smallest to the largest. Zeros come last, as position 0.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > sortvec(ideal(x2, y, x));
/// 2,3,1
/// ~~~
#[builtin]
fn sortvec(ring: &Ring, generators: Generators) -> Vec<i64> {
    let polys = generators.generators();
    let compare = |f: &Poly, g: &Poly| {
        let by_term = |((a, m), (b, n))| ring.compare(m, n).then_with(|| ring.domain().compare(a, b));
        f.terms()
            .zip(g.terms())
            .map(by_term)
            .find(|ordering| ordering.is_ne())
            .unwrap_or(f.len().cmp(&g.len()))
    };
    let sorted = polys.iter().positions(|f| !f.is_zero()).sorted_by(|&i, &j| compare(&polys[i], &polys[j]));
    sorted.map(|k| k as i64 + 1).pad_using(polys.len(), |_| 0).collect()
}
