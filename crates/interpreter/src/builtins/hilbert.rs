//! Dimension, multiplicity and Hilbert series
//!
//! These commands measure the quotient by an ideal or module. They look at leading monomials alone, so they need
//! a standard basis, and warn if they are not given one.

use ecart_core::{Context, HilbertNumerator, Integer, Module, MonomialBuf, Poly, Ring};
use ecart_macros::builtin;
use ecart_syntax::Name;
use itertools::Itertools;

use super::submodule::{Basis, Generators};
use crate::Interpreter;
use crate::error::{Result, bail};
use crate::rings::RingRef;
use crate::value::{Ideal, List, Value};

/// An int, or a bigint if it must be. Infinity is -1.
pub(super) fn count(n: Option<Integer>) -> Value {
    let n = n.unwrap_or(Integer::from(-1));
    n.to_i64().map_or_else(|| n.into(), Value::from)
}

/// The Krull dimension of the quotient, or -1 if that is zero. A second argument is factored out as well.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > dim(std(ideal(xy, xz)));
/// 2
/// ~~~
#[builtin]
fn dim(ring: &Ring, cx: &Context, basis: Basis) -> Result<i64> {
    Ok(ring.dimension(cx, &basis)?.map_or(-1, |dimension| dimension as i64))
}

#[builtin(name = "dim")]
fn dim_modulo(ring: &Ring, cx: &Context, module: Generators, relations: &Ideal) -> Result<i64> {
    let sum = module.sum(&ring.module_product(cx, relations, &ring.free_module(module.rank()))?);
    Ok(ring.dimension(cx, &ring.leading_module(cx, &sum)?)?.map_or(-1, |dimension| dimension as i64))
}

/// The dimension of the quotient as a vector space, or -1 if that is infinite.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > vdim(std(ideal(x2, y3)));
/// 6
/// ~~~
#[builtin]
fn vdim(ring: &Ring, cx: &Context, basis: Basis) -> Result<Value> {
    Ok(count(ring.colength(cx, &basis)?))
}

/// The monomials outside the leading ideal or module, which are a basis of the quotient; zero if they are
/// infinitely many. With a degree, only those of that total degree, to which the attribute `isHomog` adds for each
/// component.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > print(matrix(kbase(std(ideal(x2, y2)))));
/// xy,y,x,1
/// > print(matrix(kbase(std(ideal(x2)), 3)));
/// y3,xy2
/// ~~~
#[builtin]
fn kbase(ring: &Ring, cx: &Context, basis: Basis, degree: Option<i64>) -> Result<Value> {
    let shifts = basis.0.shifts().map_or_else(|| vec![0; basis.rank()], <[i64]>::to_vec);
    let monomials = match degree.filter(|&degree| degree != -1) {
        Some(d) => ring.standard_monomials_of_degree(cx, &basis, &vec![1; ring.variables()], &shifts, d)?,
        None => ring.standard_monomials(cx, &basis)?.unwrap_or_else(|| Module::new(basis.rank(), Vec::new())),
    };
    let value = basis.0.like(monomials);
    Ok(if basis.0.shifts().is_some() { value.with_attribute("isHomog", shifts) } else { value })
}

/// The monomials outside the leading ideal or module that have one weighted degree. `weights` are those of the
/// variables and then perhaps those of the unit vectors, given one by one or in a list.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > string(weightKB(std(ideal(x3)), 4, intvec(1,2)));
/// x2y,y2
/// ~~~
#[builtin(name = "weightKB")]
fn weighted_kbase(
    ring: &Ring,
    cx: &Context,
    basis: Basis,
    degree: i64,
    weights: Vec<&Value>,
) -> Result<Value> {
    let spread = weights
        .iter()
        .flat_map(|&given| given.get::<&List>().map_or(std::slice::from_ref(given), |list| list));
    let given: Vec<&[i64]> = spread.map(Value::get).collect::<Result<_>>()?;
    let (ones, zeros) = (vec![1; ring.variables()], vec![0; basis.rank()]);
    let (weights, shifts) =
        (given.first().copied().unwrap_or(&ones), given.get(1).copied().unwrap_or(&zeros));
    let monomials = ring.standard_monomials_of_degree(cx, &basis, weights, shifts, degree)?;
    Ok(basis.0.like(Module::new(basis.rank(), monomials.into_generators().into_iter().rev().collect())))
}

/// The degree of the quotient under a global degree ordering, and its multiplicity at the origin under a local one.
///
/// ~~~example
/// > ring r = 0, (x,y), ds;
/// > mult(std(ideal(y2 - x3)));
/// 2
/// ~~~
#[builtin(alias = "multiplicity")]
fn mult(ring: &Ring, cx: &Context, basis: Basis) -> Result<Value> {
    Ok(count(Some(ring.multiplicity(cx, &basis)?)))
}

/// Two lines of text that give the dimension and the degree or multiplicity.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > degree(std(ideal(y2z - x3)));
/// // dimension (proj.)  = 1
/// // degree (proj.)   = 3
/// ~~~
#[builtin]
fn degree(ring: &Ring, cx: &Context, basis: Basis) -> Result<String> {
    let (dimension, degree) = (dim(ring, cx, basis)?, ring.multiplicity(cx, &basis)?);
    Ok(match (ring.order().is_global(), dimension) {
        (false, _) => format!("// dimension (local)   = {dimension}\n// multiplicity = {degree}"),
        (true, 1..) => format!("// dimension (proj.)  = {}\n// degree (proj.)   = {degree}", dimension - 1),
        (true, _) => format!("// dimension (affine) = 0\n// degree (affine)  = {degree}"),
    })
}

/// The Hilbert series of the quotient. The first series is its numerator over (1-t)^n for n variables, and the
/// second is what remains of that when all factors 1-t are cancelled.
///
/// With one argument both are printed. `hilb(M, 1)` and `hilb(M, 2)` give the coefficients of one, ascending, for
/// the weights of the variables in a third argument. One more entry follows: for the first series the least
/// degree of a unit vector, with which the coefficients start, and for the second 0. The attribute `isHomog` gives
/// the degrees of the unit vectors.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > ideal conics = std(ideal(x2 - yz, y2));
/// > hilb(conics);
/// (t4-2t2+1) / (1-t)^3
/// (t2+2t+1) / (1-t)^1
/// // dimension (proj.)  = 0
/// // degree (proj.)   = 4
/// > hilb(conics, 2);
/// 1,2,1,0
/// ~~~
#[builtin]
fn hilb(interpreter: &mut Interpreter, ring: &Ring, cx: &Context, basis: Basis) -> Result<()> {
    let (first, shifts) = numerator(ring, cx, basis, None)?;
    let lowest = least(&shifts);
    let (second, divisions) = first.reduced()?;
    if !basis.0.is_ideal() && ring.grading(&basis, None).is_some() {
        interpreter.print_line(&format!("module weights:{}", shifts.iter().format(",")))?;
    }
    let poles = if first == HilbertNumerator::default() { 0 } else { ring.variables() - divisions };
    interpreter.print_line(&format!("({}) / (1-t)^{}", in_t(&first, lowest), ring.variables()))?;
    interpreter.print_line(&format!("({}) / (1-t)^{poles}", in_t(&second, lowest)))?;
    interpreter.print_line(&degree(ring, cx, basis)?)
}

#[builtin(name = "hilb")]
fn hilb_series(
    ring: &Ring,
    cx: &Context,
    basis: Basis,
    series: i64,
    weights: Option<&[i64]>,
) -> Result<Vec<Integer>> {
    let (first, shifts) = numerator(ring, cx, basis, weights)?;
    match series {
        1 => with_last(&first, least(&shifts), least(&shifts)),
        2 => with_last(&first.reduced()?.0, least(&shifts), 0),
        _ => bail!("there are a first and a second Hilbert series, but no series {series}"),
    }
}

/// The second series from the coefficients of the first.
#[builtin(name = "hilb")]
fn hilb_second(first: &[Integer]) -> Result<Vec<Integer>> {
    let coefficients = first.iter().dropping_back(1).cloned();
    with_last(&HilbertNumerator::from_coefficients(0, coefficients).reduced()?.0, 0, 0)
}

/// Stores the first series in another ring under a name, as a polynomial in the first variable there.
#[builtin(name = "hilb")]
fn hilb_into(
    interpreter: &mut Interpreter,
    ring: &Ring,
    cx: &Context,
    basis: Basis,
    home: &RingRef,
    name: &str,
) -> Result<()> {
    let ((first, shifts), target) = (numerator(ring, cx, basis, None)?, home.ring());
    let term = |(exponent, c): (i64, Integer)| -> Result<Poly> {
        let t = Poly::monomial(&MonomialBuf::power(target.variables(), 0, 1));
        let power = target.pow(cx, &t, (exponent - least(&shifts).min(0)) as u64)?;
        Ok(target.scale(&power, &target.domain().of_integer(&c)))
    };
    let series = target.sum(first.terms().map(term).collect::<Result<Vec<Poly>>>()?);
    interpreter.in_ring(home, |interpreter| interpreter.define(Name::new(name), series.into()))
}

/// With the degrees of the unit vectors: the given ones, or else those that make the module homogeneous.
fn numerator(
    ring: &Ring,
    cx: &Context,
    basis: Basis,
    weights: Option<&[i64]>,
) -> Result<(HilbertNumerator, Vec<i64>)> {
    let weights = weights.map_or_else(|| vec![1; ring.variables()], <[i64]>::to_vec);
    if weights.iter().any(|&weight| weight <= 0) {
        bail!("the weights of the variables must be positive");
    }
    let shifts = basis.0.shifts().map(<[i64]>::to_vec).or_else(|| basis.homogenizing_shifts(&weights));
    let shifts = shifts.unwrap_or_else(|| vec![0; basis.rank()]);
    Ok((ring.hilbert_numerator(cx, &basis, &weights, &shifts)?, shifts))
}

fn least(shifts: &[i64]) -> i64 {
    shifts.iter().copied().min().unwrap_or(0)
}

fn with_last(numerator: &HilbertNumerator, lowest: i64, last: i64) -> Result<Vec<Integer>> {
    let coefficients = numerator.coefficients(lowest)?.into_iter().pad_using(1, |_| Integer::new());
    Ok(coefficients.chain([last.into()]).collect())
}

/// In short notation, divided by t^lowest.
fn in_t(numerator: &HilbertNumerator, lowest: i64) -> String {
    let term = |(exponent, c): (i64, Integer)| {
        let sign = if c < 0 { "-" } else { "+" };
        let digits =
            if (c == 1 || c == -1) && exponent > lowest { String::new() } else { c.abs().to_string() };
        match exponent - lowest {
            0 => format!("{sign}{digits}"),
            1 => format!("{sign}{digits}t"),
            power => format!("{sign}{digits}t{power}"),
        }
    };
    let text: String = numerator.terms().rev().map(term).collect();
    if text.is_empty() { "0".into() } else { text.trim_start_matches('+').into() }
}

/// A largest set of variables that are independent modulo the leading ideal, with a 1 for each of them. With a
/// second argument a list of sets: for 0 all of the largest size, and otherwise all that cannot be enlarged.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > indepSet(std(ideal(xy, yz)));
/// 1,0,1
/// > size(indepSet(std(ideal(xy, yz)), 1));
/// 2
/// ~~~
#[builtin(name = "indepSet")]
fn independent_set(ring: &Ring, cx: &Context, basis: Basis) -> Result<Vec<i64>> {
    Ok(indicator(ring, &ring.largest_independent_set(cx, &basis)?.unwrap_or_default()))
}

#[builtin(name = "indepSet")]
fn independent_sets(ring: &Ring, cx: &Context, basis: Basis, with_smaller: bool) -> Result<List> {
    let sets = ring.maximal_independent_sets(cx, &basis)?;
    let wanted = sets.iter().filter(|set| with_smaller || set.len() == sets[0].len());
    Ok(wanted.map(|set| indicator(ring, set)).collect())
}

fn indicator(ring: &Ring, set: &[usize]) -> Vec<i64> {
    (0..ring.variables()).map(|variable| set.contains(&variable).into()).collect()
}

/// Weights of the variables for which all generators are homogeneous, or zeros if there are none. No weight is
/// negative, and as many as possible are positive.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > qhweight(ideal(x2 + y3 + z5));
/// 15,10,6
/// ~~~
#[builtin]
fn qhweight(ring: &Ring, cx: &Context, module: Generators) -> Result<Vec<i64>> {
    Ok(ring.homogeneous_weights(cx, &module)?)
}

/// Positive weights of the variables for which the generators are homogeneous, or else as nearly so as a short
/// search finds. A weighted ordering with them often speeds up `std`.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > weight(ideal(x2 + y3 + 1));
/// 3,2
/// ~~~
#[builtin]
fn weight(ring: &Ring, cx: &Context, module: Generators) -> Result<Vec<i64>> {
    Ok(ring.balancing_weights(cx, &module)?)
}
