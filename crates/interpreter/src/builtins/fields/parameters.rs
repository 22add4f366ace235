//! Parameters, and the parts of numbers.

use ecart_core::{BlockKind, Domain, MonomialOrder, Number, Poly, Ring, RingMap};
use ecart_macros::builtin;

use crate::Interpreter;
use crate::error::{Error, Result, bail};
use crate::rings::{RingRef, domain_entry, floats, univariate_terms, with_minimal_polynomial};
use crate::scope::Home;
use crate::value::{Value, Vector};

/// The polynomial of which the parameter is a root, or 0. Assigning an irreducible polynomial right after the
/// declaration makes the coefficients an algebraic extension.
///
/// ~~~example
/// > ring r = (0,i), x, dp;
/// > minpoly = i2+1;
/// > minpoly;
/// (i2+1)
/// > 1/(1+i);
/// (-1/2i+1/2)
/// ~~~
#[builtin(variable)]
fn minpoly(ring: &Ring) -> Number {
    ring.domain().unreduced_zero()
}

#[builtin(name = "minpoly=")]
fn set_minpoly(interpreter: &mut Interpreter, minpoly: &Number) -> Result<()> {
    let (basering, ring) = (interpreter.basering()?.clone(), interpreter.ring()?);
    if ring.constant(minpoly.clone()).is_zero() {
        return Ok(());
    } else if ring.domain().minimal_polynomial().is_some() {
        return Err(Error::invalid("this ring already has a minimal polynomial")
            .with_hint("declare a new ring for another"));
    }
    let terms = univariate_terms(&ring, &ring.constant(minpoly.clone()))?;
    let extension = ring.with_domain(with_minimal_polynomial(ring.domain(), &terms)?);
    let map = RingMap::by_position(&ring, &extension);
    let relations =
        ring.relations().iter().map(|q| Ok(map.apply(interpreter.context(), q)?)).collect::<Result<_>>()?;
    basering.redefine(interpreter.quotient_ring(&extension, relations, false)?);
    basering.noether.take();
    interpreter
        .callers
        .iter_mut()
        .for_each(|frame| frame.ring_locals.retain(|entry| !std::rc::Rc::ptr_eq(&entry.0, &basering)));
    for home in [Home::LocalIn(basering.clone()), Home::GlobalIn(basering)] {
        for (name, _) in interpreter.scope(&home).entries() {
            interpreter.scope(&home).remove(name);
            interpreter.warn(&format!("`{name}` is removed, because its coefficients have changed"))?;
        }
    }
    Ok(())
}

/// The parameter at a position.
///
/// ~~~example
/// > ring r = (0,a,b), x, dp;
/// > par(2);
/// (b)
/// ~~~
#[builtin]
fn par(ring: &Ring, position: i64) -> Result<Number> {
    Ok(ring.domain().parameter(parameter_index(ring, position)?))
}

fn parameter_index(ring: &Ring, position: i64) -> Result<usize> {
    match ring.domain().parameters().len() {
        count if (1..=count as i64).contains(&position) => Ok(position as usize - 1),
        count => bail!("there is no parameter {position}: the ring has {count}"),
    }
}

/// The number of parameters.
///
/// ~~~example
/// > ring r = (0,a,b), x, dp;
/// > npars(r);
/// 2
/// ~~~
#[builtin]
fn npars(ring: &RingRef) -> usize {
    ring.ring().domain().parameters().len()
}

/// The names of all parameters, or the name of one.
///
/// ~~~example
/// > ring r = (0,a,b), x, dp;
/// > parstr(r), parstr(2);
/// a,b b
/// ~~~
#[builtin]
fn parstr(ring: &RingRef, position: Option<i64>) -> Result<String> {
    let ring = ring.ring();
    position
        .map_or_else(|| Ok(ring.domain().parameters().join(",")), |position| parameter_name(&ring, position))
}

#[builtin(name = "parstr")]
fn parameter_name(ring: &Ring, position: i64) -> Result<String> {
    Ok(ring.domain().parameters()[parameter_index(ring, position)?].clone())
}

/// The degree of the numerator in the parameters, or -1 for zero. In a Galois field, the logarithm.
///
/// ~~~example
/// > ring r = (0,a,b), x, dp;
/// > pardeg(a2b + 1);
/// 3
/// ~~~
#[builtin]
fn pardeg(ring: &Ring, a: &Number) -> Result<i64> {
    Ok(ring.domain().parameter_degree(a)?.unwrap_or(-1))
}

/// The coefficients of a ring, as text for a declaration.
///
/// ~~~example
/// > ring r = (7,a,b), x, dp;
/// > charstr(r);
/// 7,a,b
/// ~~~
#[builtin]
fn charstr(ring: &RingRef) -> String {
    ring.ring().domain().declaration()
}

/// The numerator of a rational number or function. Any other number is its own.
///
/// ~~~example
/// > ring r = (0,a), x, dp;
/// > numerator(a/2 + 1/a);
/// (a2+2)
/// ~~~
#[builtin]
fn numerator(ring: &Ring, a: &Number) -> Number {
    ring.domain().numerator(a)
}

/// The denominator of a rational number or function, and 1 for any other number.
///
/// ~~~example
/// > ring r = (0,a), x, dp;
/// > denominator(a/2 + 1/a);
/// (2a)
/// ~~~
#[builtin]
fn denominator(ring: &Ring, a: &Number) -> Number {
    ring.domain().denominator(a)
}

/// The multiple by a number whose coefficients have neither denominators nor a common factor. Over a finite
/// field there is nothing to clear, and only a single term loses its coefficient.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > cleardenom(2/3x - 4/5y);
/// 5x-6y
/// ~~~
#[builtin]
fn cleardenom(ring: &Ring, f: &Poly) -> Result<Poly> {
    let domain = ring.domain();
    Ok(match f.leading_coefficient() {
        Some(c) if *domain == Domain::Integers && domain.compare(c, &Number::ZERO).is_lt() => ring.neg(f),
        _ if !domain.is_field() || domain.order().is_some() && f.len() > 1 => f.clone(),
        _ => ring.div_number(f, &content(ring, f))?,
    })
}

#[builtin(name = "cleardenom")]
fn cleardenom_vector(ring: &Ring, v: &Vector) -> Result<Vector> {
    cleardenom(ring, v).map(Vector)
}

/// The number that `cleardenom` divides by. Over the integers, the gcd of the coefficients.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > content(2/3x - 4/5y);
/// 2/15
/// ~~~
#[builtin]
fn content(ring: &Ring, f: &Poly) -> Number {
    let domain = ring.domain();
    if !domain.is_field() {
        return f.coefficients().iter().fold(Number::ZERO, |gcd, c| domain.gcd(&gcd, c));
    }
    let content = domain.content(f.coefficients());
    // A leading coefficient that keeps a parameter keeps its sign too.
    let leading = f.leading_coefficient().and_then(|c| domain.div(c, &content).ok());
    match (domain, leading) {
        (Domain::Functions(_), Some(leading)) if domain.to_rational(&leading).is_none() => {
            let numerator = domain.numerator(&content);
            domain.div(&domain.gcd(&numerator, &numerator), &domain.denominator(&content)).unwrap_or(content)
        }
        _ => content,
    }
}

#[builtin(name = "content")]
fn content_of_vector(ring: &Ring, v: &Vector) -> Number {
    content(ring, v)
}

/// Real floating-point numbers as coefficients, with the digits that they show and the further ones that they
/// compute.
///
/// ~~~example
/// > ring r = Float(12), x, dp;
/// > x/3;
/// 0.333333333333*x
/// ~~~
#[builtin(name = "Float")]
fn float(digits: Option<i64>, inner_digits: Option<i64>) -> Result<Domain> {
    floats(&digits.into_iter().chain(inner_digits).collect::<Vec<i64>>(), None)
}

#[builtin(name = "ring_list")]
fn ring_list_of_domain(interpreter: &Interpreter, domain: &Domain) -> Result<Value> {
    let Ok(ring) = interpreter.ring() else {
        return Ok(domain_entry(&Ring::new(
            domain.clone(),
            vec!["x".into()],
            MonomialOrder::simple(BlockKind::Lex, 1)?,
        )?));
    };
    Ok(domain_entry(&ring.with_domain(domain.clone())))
}

/// The real part of a complex number.
///
/// ~~~example
/// > ring r = (complex,10,i), x, dp;
/// > repart(2.5 - 4*i);
/// 2.5
/// ~~~
#[builtin]
fn repart(ring: &Ring, z: &Number) -> Number {
    ring.domain().real_and_imaginary_parts(z).0
}

/// The imaginary part of a complex number.
///
/// ~~~example
/// > ring r = (complex,10,i), x, dp;
/// > impart(2.5 - 4*i);
/// -4
/// ~~~
#[builtin]
fn impart(ring: &Ring, z: &Number) -> Number {
    ring.domain().real_and_imaginary_parts(z).1
}

#[builtin(name = "diff")]
fn diff_number(ring: &Ring, a: &Number, parameter: &Number) -> Result<Number> {
    let domain = ring.domain();
    let index = domain.parameter_index(parameter).filter(|_| matches!(domain, Domain::Functions(_)));
    let Some(index) = index else {
        bail!("a number can be differentiated only by a transcendental parameter")
    };
    Ok(domain.derivative(a, index)?)
}
