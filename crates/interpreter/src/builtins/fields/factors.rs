//! Divisors and factors of polynomials.

use ecart_core::{Context, Domain, Factorization, Module, Number, Poly, Ring};
use ecart_macros::builtin;
use itertools::Itertools;

use crate::Interpreter;
use crate::error::{Result, bail};
use crate::value::{Ideal, List, RingVariable, Type, Value, list};

/// The greatest common divisor. That of polynomials is monic over a finite field, and has coprime integer
/// coefficients over Q.
///
/// ~~~example
/// > gcd(12, 18);
/// 6
/// > ring r = 0, (x,y), dp;
/// > gcd(x2 - y2, 2x2 + 2xy);
/// x+y
/// ~~~
#[builtin(alias = "GCD")]
fn gcd(ring: &Ring, cx: &Context, f: &Poly, g: &Poly) -> Result<Poly> {
    Ok(ring.gcd(cx, f, g)?)
}

#[builtin(name = "gcd", alias = "GCD")]
fn gcd_of_numbers(ring: &Ring, a: &Number, b: &Number) -> Number {
    ring.domain().gcd(a, b)
}

/// A list of the gcd and of s and t with gcd = s·f + t·g, for integers or polynomials in one variable.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > string(extgcd(x2 - 1, x2 + x));
/// x+1,-1,1
/// ~~~
#[builtin]
fn extgcd(ring: &Ring, cx: &Context, f: &Poly, g: &Poly) -> Result<List> {
    Ok(ring.extended_gcd(cx, f, g)?.into_iter().collect())
}

#[builtin(name = "extgcd")]
fn extgcd_of_numbers(ring: &Ring, a: &Number, b: &Number) -> Result<List> {
    let domain = ring.domain();
    let [s, t] = match (a.is_zero(), b.is_zero()) {
        _ if !domain.is_field() => domain.bezout(a, b),
        (false, _) => [domain.inv(a)?, Number::ZERO],
        (true, false) => [Number::ZERO, domain.inv(b)?],
        (true, true) => [Number::ONE, Number::ZERO],
    };
    Ok(list![domain.add(&domain.mul(&s, a), &domain.mul(&t, b)), s, t])
}

/// The irreducible factors, over any exact field or the integers. The mode chooses the result:
///
/// - 0, the default: a list of an ideal and an intvec, with a constant and the factors and their multiplicities;
/// - 1: the ideal of the factors that are not constant;
/// - 2: the list without the constant;
/// - 3: the product of the factors that are not constant.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > factorize(2x3 - 2x2y - 2xy2 + 2y3);
/// [1]:
///    _[1]=2
///    _[2]=x+y
///    _[3]=x-y
/// [2]:
///    1,1,2
/// ~~~
#[builtin]
fn factorize(ring: &Ring, cx: &Context, f: &Poly, mode: Option<i64>) -> Result<Value> {
    in_mode(ring, cx, ring.factorize(cx, f)?, mode)
}

/// For each multiplicity, the product of the irreducible factors that have it. The modes are those of `factorize`,
/// so 3 gives the squarefree part.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > sqrfree((x2 - y2) * (x + 1)^3, 1);
/// _[1]=x2-y2
/// _[2]=x+1
/// ~~~
#[builtin]
fn sqrfree(ring: &Ring, cx: &Context, f: &Poly, mode: Option<i64>) -> Result<Value> {
    in_mode(ring, cx, ring.squarefree_factors(cx, f)?, mode)
}

/// Scripts read a root off the factor `x - c`, and a local ordering would make that `1 - x/c`.
fn scaled_from_the_top(ring: &Ring, mut factorization: Factorization) -> Result<Factorization> {
    let domain = ring.domain();
    for (f, multiplicity) in &mut factorization.factors {
        let from_top =
            f.terms().sorted_by(|a, b| b.1.exponents().iter().rev().cmp(a.1.exponents().iter().rev()));
        let coefficients = from_top.map(|term| term.0.clone()).collect_vec();
        let unit = match domain {
            Domain::Algebraic(_) => coefficients[0].clone(),
            _ => domain.content(&coefficients),
        };
        *f = ring.div_number(f, &unit)?;
        factorization.constant =
            domain.mul(&factorization.constant, &domain.pow(&unit, (*multiplicity).into())?);
    }
    Ok(factorization)
}

fn in_mode(ring: &Ring, cx: &Context, factorization: Factorization, mode: Option<i64>) -> Result<Value> {
    let Factorization { constant, mut factors } =
        if ring.order().is_global() { factorization } else { scaled_from_the_top(ring, factorization)? };
    let mode = mode.unwrap_or(0);
    if mode == 0 || constant.is_zero() {
        factors.insert(0, (ring.constant(constant), 1));
    } else if factors.is_empty() {
        factors.push((ring.one(), 1));
    }
    let multiplicities: Vec<i64> = factors.iter().map(|factor| factor.1.into()).collect();
    let factors: Ideal = factors.into_iter().map(|factor| factor.0).collect();
    match mode {
        0 | 2 => Ok(list![factors, multiplicities].into()),
        1 => Ok(factors.into()),
        3 => Ok(ring.product(cx, factors.generators())?.into()),
        _ => bail!("the mode must be 0, 1, 2 or 3, not {mode}"),
    }
}

/// The resultant of two polynomials with respect to a variable.
///
/// ~~~example
/// > ring r = 0, (x,p,q), dp;
/// > resultant(x3 + px + q, 3x2 + p, x);
/// 4p3+27q2
/// ~~~
#[builtin]
fn resultant(ring: &Ring, cx: &Context, f: &Poly, g: &Poly, variable: RingVariable) -> Result<Poly> {
    Ok(ring.resultant(cx, f, g, variable.0)?)
}

/// A square matrix whose determinant is a multiple of the resultant of a system. Method 0 gives the sparse one of
/// one more polynomial than there are variables, and method 1 Macaulay's of as many forms as variables.
///
/// ~~~example
/// > ring r = (0,a,b), x, dp;
/// > det(mpresmat(ideal(x - a, x2 - b), 0))^2;
/// (a4-2a2b+b2)
/// ~~~
#[builtin]
fn mpresmat(ring: &Ring, cx: &Context, system: &Ideal, method: i64) -> Result<Module> {
    match method {
        0 => Ok(ring.sparse_resultant_matrix(cx, system.generators())?),
        1 => Ok(ring.macaulay_matrix(cx, system.generators())?),
        _ => bail!("the method must be 0 or 1, not {method}"),
    }
}

/// Two factors of `h` up to a degree in x, for `h` monic in y. They lift the two coprime factors given, or else the
/// two prime powers into which `h` splits at x = 0. The variables x and y are the first two, unless their
/// positions follow.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > string(factmodd(y2 - 1 - x, 2, y - 1, y + 1));
/// 1/8x2-1/2x+y-1,-1/8x2+1/2x+y+1
/// ~~~
#[builtin]
fn factmodd(interpreter: &mut Interpreter, h: &Poly, degree: usize, rest: Vec<&Value>) -> Result<List> {
    let (factors, x) = match &rest[..] {
        [factors @ .., x, y] if x.kind() == Type::Int && y.kind() == Type::Int => {
            (factors, x.get::<usize>()?)
        }
        factors => (factors, 1),
    };
    let given: Vec<Poly> = factors.iter().map(|f| interpreter.to_poly(f)).collect::<Result<_>>()?;
    let (ring, cx) = (interpreter.ring()?, interpreter.context());
    let Some(x) = x.checked_sub(1).filter(|&x| x < ring.variables()) else {
        bail!("there is no variable {x}")
    };
    let prime_powers = || -> Result<Vec<Poly>> {
        let factors = ring.factorize(cx, &h.filter(|m| m.exponents()[x] == 0))?.factors;
        factors
            .iter()
            .map(|(f, e)| {
                Ok(ring.div_number(
                    &ring.pow(cx, f, (*e).into())?,
                    &ring.domain().pow(&top_coefficient(f), (*e).into())?,
                )?)
            })
            .collect()
    };
    let Ok(factors) = <[Poly; 2]>::try_from(if given.is_empty() { prime_powers()? } else { given }) else {
        bail!("there must be exactly two factors to lift")
    };
    Ok(ring.hensel_lift(cx, h, x, degree.try_into().unwrap_or(u32::MAX), factors)?.into_iter().collect())
}

/// The coefficient of the highest power in a non-zero polynomial, whatever the ordering.
fn top_coefficient(f: &Poly) -> Number {
    f.terms().max_by_key(|term| term.1.degree()).map_or(Number::ONE, |term| term.0.clone())
}

/// A list of standard bases of irreducible polynomials, whose varieties together are that of the ideal. Those
/// that contain one of the `nonzero` polynomials are left out.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > facstd(ideal(xy, x2 - x));
/// [1]:
///    _[1]=y
///    _[2]=x-1
/// [2]:
///    _[1]=x
/// ~~~
#[builtin]
fn facstd(ring: &Ring, cx: &Context, ideal: &Ideal, nonzero: Option<&Ideal>) -> Result<List> {
    let pieces =
        ring.factorizing_basis(cx, ideal, nonzero.map_or(&Module::ideal(Vec::new()), |nonzero| nonzero))?;
    let mut pieces: Vec<Ideal> = pieces.into_iter().map(|piece| Ideal(piece.into_module())).collect();
    if pieces.is_empty() {
        pieces.push(Ideal::from_iter([ring.one()]));
    }
    Ok(pieces.into_iter().map(|piece| Value::from(piece).with_attribute("isSB", true)).collect())
}
