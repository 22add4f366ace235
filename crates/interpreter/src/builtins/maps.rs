//! Moving between rings

use ecart_core::{Number, Poly, Ring, RingMap};
use ecart_macros::builtin;

use crate::Interpreter;
use crate::error::{Result, bail};
use crate::rings::RingRef;
use crate::value::{Entrywise, RingVariable, Value};

/// Brings an object of another ring into the basering. Variables correspond by position, and those left over go to
/// zero. With `positions`, the k-th variable goes to the variable at `positions[k]`, or to zero for 0; -i stands for
/// the i-th parameter. `parameter_positions` does the same for the parameters.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > poly f = x2 + y/2;
/// > ring s = 7, (a,b), lp;
/// > fetch(r, f), fetch(r, f, intvec(2,1));
/// a2-3b -3a+b2
/// ~~~
#[builtin(foreign = [1])]
fn fetch(
    interpreter: &Interpreter,
    source: &RingRef,
    object: &Value,
    positions: Option<&[i64]>,
    parameter_positions: Option<&[i64]>,
) -> Result<Value> {
    let (source, target) = (source.ring(), interpreter.ring()?);
    let image = |&position: &i64| match position.unsigned_abs() as usize {
        0 => Ok(Poly::zero()),
        k if position > 0 && k <= target.variables() => Ok(target.variable(k - 1)),
        k if position < 0 && k <= target.domain().parameters().len() => {
            Ok(target.constant(target.domain().parameter(k - 1)))
        }
        _ => bail!("the basering has no variable or parameter at {position}"),
    };
    let images = |positions: &[i64]| positions.iter().map(image).collect::<Result<Vec<Poly>>>();
    let Some(positions) = positions else {
        return interpreter.image(&RingMap::by_position(&source, &target), object);
    };
    let mut map = RingMap::new(&source, &target, images(positions)?);
    if let Some(parameters) = parameter_positions.map(images).transpose()? {
        map = map.with_parameters(|i, _| Some(parameters.get(i).cloned().unwrap_or_default()));
    }
    interpreter.image(&map, object)
}

/// Brings an object of another ring into the basering. Variables correspond by name, and those without a namesake
/// go to zero.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > poly f = x2 + y + z;
/// > ring s = 0, (y,x), lp;
/// > imap(r, f);
/// y+x2
/// ~~~
#[builtin(foreign = [1])]
fn imap(interpreter: &Interpreter, source: &RingRef, object: &Value) -> Result<Value> {
    interpreter.image(&RingMap::by_name(&source.ring(), &interpreter.ring()?), object)
}

/// Replaces a variable or a parameter by a polynomial. Further pairs of a variable and an image follow one after the other, not
/// all at once as with a map.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > subst(x2 + y, x, y+1), subst(x2 + y, x, y, y, 2);
/// y2+3y+1 6
/// ~~~
#[builtin]
fn subst(
    interpreter: &Interpreter,
    polys: Entrywise,
    variable: &Poly,
    image: &Poly,
    more: Vec<&Poly>,
) -> Result<Value> {
    if more.len() % 2 == 1 {
        bail!("the last variable has no image");
    }
    let ring = interpreter.ring()?;
    let pairs = [variable, image].into_iter().chain(more).collect::<Vec<&Poly>>();
    pairs.chunks(2).try_fold(polys.value().clone(), |value, pair| {
        interpreter.image(&substitution(&ring, pair[0], pair[1].clone())?, &value)
    })
}

/// `subst(minpoly, a, x)` is the minimal polynomial in the variable `x`, although as a number it is zero.
#[builtin(name = "subst")]
fn subst_in_number(
    interpreter: &Interpreter,
    number: &Number,
    parameter: &Number,
    image: &Poly,
) -> Result<Value> {
    let (ring, cx) = (interpreter.ring()?, interpreter.context());
    let (domain, map) =
        (ring.domain(), substitution(&ring, &ring.constant(parameter.clone()), image.clone())?);
    let Some(coefficients) = domain.minimal_polynomial().filter(|_| *number == domain.unreduced_zero())
    else {
        return Ok(map.apply(cx, &ring.constant(number.clone()))?.into());
    };
    let step = |sum: Poly, c: &Number| -> Result<Poly> {
        Ok(ring.add(&ring.mul(cx, &sum, image)?, &ring.constant(domain.map_from(domain.base(), c)?)))
    };
    Ok(coefficients.iter().rev().try_fold(Poly::zero(), step)?.into())
}

fn substitution(ring: &Ring, symbol: &Poly, image: Poly) -> Result<RingMap> {
    let constant = symbol.leading_coefficient().filter(|_| symbol.is_constant());
    match (RingVariable::of(symbol), constant.and_then(|c| ring.domain().parameter_index(c))) {
        (Some(variable), _) => Ok(ring.substitution(variable.0, image)),
        (_, Some(parameter)) => Ok(ring.parameter_substitution(parameter, image)),
        _ => bail!("expected a ring variable or a parameter to replace"),
    }
}
