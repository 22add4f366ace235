//! Polynomials as vectors of coefficients, for linear algebra on jets.
//!
//! The monomials are numbered from 1 in the ascending degree reverse lexicographic ordering. A pair of ints stands
//! for the degrees from the first up to, but not including, the second.

use std::ops::Range;

use ecart_core::{Monomial, MonomialBuf, Poly};
use ecart_syntax::BinaryOp;
use itertools::{EitherOrBoth, Itertools};
use rustc_hash::FxHashMap;

use crate::Interpreter;
use crate::error::Result;
use crate::value::{Entrywise, List, Type, Value, Vector};

pub(super) fn answer(
    interpreter: &mut Interpreter,
    request: &str,
    arguments: &[&Value],
) -> Result<Option<Value>> {
    let degrees = |low: &Value, high: &Value| -> Result<Range<i64>> { Ok(low.get()?..high.get()?) };
    Ok(Some(match (request, arguments) {
        ("MinDeg", [polys]) => {
            let polys = interpreter.convert(polys, Type::Matrix)?;
            let monomials = polys.get::<Entrywise>()?.polys().iter().flat_map(Poly::monomials);
            monomials.map(Monomial::degree).min().unwrap_or(-1).into()
        }
        ("Dim", [low, high]) => basis(interpreter, degrees(low, high)?)?.len().into(),
        ("Basis", [low, high]) => basis(interpreter, degrees(low, high)?)?.into(),
        ("P2CV", [polys, low, high]) => to_vectors(interpreter, polys.get()?, degrees(low, high)?)?.into(),
        ("CV2P", [vectors, low, high]) => to_polys(interpreter, vectors.get()?, degrees(low, high)?)?.into(),
        ("LAddL", [left, right]) => {
            let pairs =
                left.get::<&List>()?.iter().cloned().zip_longest(right.get::<&List>()?.iter().cloned());
            let add = |pair| match pair {
                EitherOrBoth::Both(a, b) => interpreter.binary(BinaryOp::Add, a, b),
                EitherOrBoth::Left(only) | EitherOrBoth::Right(only) => Ok(only),
            };
            pairs.map(add).collect::<Result<List>>()?.into()
        }
        ("PMulL", [f, polys]) => {
            let multiply = |g: &Value| interpreter.binary(BinaryOp::Multiply, Value::clone(f), g.clone());
            polys.get::<&List>()?.iter().map(multiply).collect::<Result<List>>()?.into()
        }
        _ => return Ok(None),
    }))
}

/// The monomials of these degrees with their positions, from zero.
fn numbered(interpreter: &Interpreter, degrees: Range<i64>) -> Result<Vec<(usize, MonomialBuf)>> {
    let (ring, mut monomials) = (interpreter.ring()?, Vec::new());
    for degree in 0..u32::try_from(degrees.end.max(0)).unwrap_or(u32::MAX) {
        let mut level = ring.monomials_of_degree(interpreter.context(), degree)?;
        level.sort_by(|m, n| n.exponents().iter().rev().cmp(m.exponents().iter().rev()));
        monomials.extend(level);
    }
    Ok(monomials.into_iter().enumerate().filter(|(_, m)| degrees.contains(&m.degree())).collect())
}

fn basis(interpreter: &Interpreter, degrees: Range<i64>) -> Result<List> {
    Ok(numbered(interpreter, degrees)?.iter().map(|(_, m)| Poly::monomial(m)).collect())
}

fn to_vectors(interpreter: &Interpreter, polys: &List, degrees: Range<i64>) -> Result<List> {
    let (ring, monomials) = (interpreter.ring()?, numbered(interpreter, degrees)?);
    let positions: FxHashMap<&Monomial, usize> =
        monomials.iter().map(|(position, m)| (&**m, *position)).collect();
    let one = MonomialBuf::one(ring.variables());
    let vector = |f: &Value| {
        let f = interpreter.to_poly(f)?;
        let terms = f.terms().filter_map(|(c, m)| Some((c.clone(), one.in_component(*positions.get(m)?))));
        Ok(Vector(ring.collect(terms)))
    };
    polys.iter().map(vector).collect()
}

fn to_polys(interpreter: &Interpreter, vectors: &List, degrees: Range<i64>) -> Result<List> {
    let ring = interpreter.ring()?;
    let monomials: FxHashMap<usize, MonomialBuf> = numbered(interpreter, degrees)?.into_iter().collect();
    let poly = |v: &Value| {
        let terms = v.get::<&Vector>()?.terms();
        Ok(ring.collect(terms.filter_map(|(c, m)| Some((c.clone(), &**monomials.get(&m.component())?)))))
    };
    vectors.iter().map(poly).collect()
}
