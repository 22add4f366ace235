//! Requests that ask a short question about a ring or its objects.

use ecart_core::{Domain, Integer, Matrix, Module, Number, Poly, Ring, reduce_lattice};
use itertools::Itertools;

use crate::Interpreter;
use crate::builtins::submodule::{Basis, Generators};
use crate::error::{Result, bail};
use crate::rings::RingRef;
use crate::value::{BigIntMat, Entrywise, Grid, Type, Value};

pub(super) fn answer(
    interpreter: &mut Interpreter,
    request: &str,
    arguments: &[&Value],
) -> Result<Option<Value>> {
    let blocks = |ring: &RingRef| ring.ring().order().blocks().len().into();
    let cx = interpreter.shared_context();
    Ok(Some(match (request, arguments) {
        ("nblocks", []) => blocks(interpreter.basering()?),
        ("nblocks", [ring]) => blocks(ring.get()?),
        ("content", [f]) => {
            let ring = interpreter.ring()?;
            f.get::<Entrywise>()?.try_map(|f| ring.primitive(f.clone()))?
        }
        ("rref", [matrix]) => {
            let matrix = interpreter.convert(matrix, Type::Matrix)?;
            interpreter.ring()?.reduced_row_echelon_form(&cx, matrix.get::<&Matrix>()?)?.into()
        }
        ("LLL" | "LLL_Flint", [rows]) => reduced_lattice(interpreter, rows)?,
        ("verifyGB", [generators]) => {
            let (ring, generators) = (interpreter.ring()?, generators.get::<Generators>()?);
            let leads = |module: &Module| module.map(|f| f.slice(0..f.len().min(1)));
            let given = ring.standard_basis(&cx, &leads(&generators))?;
            ring.contains(&cx, &given, &leads(&*ring.standard_basis(&cx, &generators)?))?.into()
        }
        ("reduce_bound", [f, basis, degree]) => {
            let [f, basis, degree] = [f, basis, degree].map(|value| Value::clone(value));
            let ones = vec![1; interpreter.ring()?.variables()];
            let basis = basis.with_attribute("isSB", true);
            let form = interpreter.call("reduce", &[f, basis, degree.clone(), ones.into()])?;
            interpreter.call("jet", &[form, degree])?
        }
        ("sat", [module, ideal]) => {
            interpreter.call("saturation", &[Value::clone(module), Value::clone(ideal)])?
        }
        ("HC", []) => corner_degree(interpreter)?.into(),
        ("neworder", [polys]) => promising_order(&interpreter.ring()?, polys.get()?).into(),
        ("getPrecDigits", []) => match interpreter.ring()?.domain() {
            Domain::Floats(floats) => i64::from(floats.digits().0).into(),
            _ => bail!("only real and complex coefficients have a precision"),
        },
        ("complexNearZero", [z, digits]) => {
            is_near_zero(interpreter.ring()?.domain(), z.get()?, digits.get()?)?.into()
        }
        _ => return Ok(None),
    }))
}

/// Two more than the degree of the highest corner of the last standard basis, or 0 if that has none.
fn corner_degree(interpreter: &Interpreter) -> Result<i64> {
    let (ring, last) = (interpreter.ring()?, interpreter.basering()?.last_local_basis.borrow());
    let Ok(basis) = last.get::<Basis>() else { return Ok(0) };
    let corner = ring.highest_corner(interpreter.context(), &basis)?;
    Ok(corner.map_or(0, |corner| corner.weighted_degree(ring.order().degree_weights()) + 2))
}

/// The names of the variables by their highest exponents. Those that do not occur come last.
fn promising_order(ring: &Ring, polys: Entrywise) -> String {
    let highest = |x: usize| polys.polys().iter().flat_map(Poly::monomials).map(|m| m.exponents()[x]).max();
    let key = |&x: &usize| highest(x).filter(|&exponent| exponent > 0).unwrap_or(u32::MAX);
    (0..ring.variables()).sorted_by_cached_key(key).map(|x| &ring.names()[x]).join(",")
}

/// Whether both parts are smaller than `10^-digits`.
fn is_near_zero(domain: &Domain, z: &Number, digits: i64) -> Result<bool> {
    let bound = domain.pow(&domain.of_i64(10), digits.saturating_neg())?;
    let is_small = |x: &Number| [x, &domain.neg(x)].iter().all(|x| domain.compare(x, &bound).is_lt());
    let (real, imaginary) = domain.real_and_imaginary_parts(z);
    Ok(is_small(&real) && is_small(&imaginary))
}

fn reduced_lattice(interpreter: &mut Interpreter, matrix: &Value) -> Result<Value> {
    let integers: BigIntMat = match matrix.plain() {
        Value::Matrix(matrix) => {
            let entry =
                |f: &Poly| Ok(interpreter.call("bigint", &[f.clone().into()])?.get::<&Integer>()?.clone());
            Grid::new(
                matrix.rows(),
                matrix.columns(),
                matrix.entries().iter().map(entry).collect::<Result<_>>()?,
            )?
        }
        _ => interpreter.convert(matrix, Type::BigIntMat)?.get::<&BigIntMat>()?.clone(),
    };
    let mut rows: Vec<Vec<Integer>> =
        integers.entries().chunks(integers.columns().max(1)).map(Vec::from).collect();
    reduce_lattice(interpreter.context(), &mut rows)?;
    let reduced: BigIntMat = Grid::new(integers.rows(), integers.columns(), rows.concat())?;
    match matrix.kind() {
        Type::Matrix => {
            let ring = interpreter.ring()?;
            let entries = reduced.entries().iter().map(|n| ring.constant(ring.domain().of_integer(n)));
            Ok(Matrix::new(reduced.rows(), reduced.columns(), entries.collect())?.into())
        }
        Type::BigIntMat => Ok(reduced.into()),
        _ => interpreter.call("intmat", &[reduced.into()]),
    }
}
