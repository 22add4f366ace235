//! From residues back to integers and fractions.

use ecart_core::limits::huge;
use ecart_core::{Domain, Integer, Matrix, Module, Moduli, Number, Poly, Ring};
use ecart_macros::builtin;
use itertools::Itertools;

use crate::Interpreter;
use crate::error::{Error, Result, bail};
use crate::value::{Ideal, List, Type, Value, Vector};

/// The solution of congruences with pairwise coprime moduli. The residues are integers, or polynomials, ideals,
/// modules or matrices with integer coefficients; a list of such lists gives a list of solutions. The solution is
/// the least in absolute value, except that for an intvec of residues it is not negative.
///
/// ~~~example
/// > chinrem(intvec(2,3), intvec(7,11));
/// 58
/// > ring r = 0, x, dp;
/// > chinrem(list(2x+1, 3x+1), intvec(7,11));
/// -19x+1
/// ~~~
#[builtin]
fn chinrem(interpreter: &mut Interpreter, residues: &Value, moduli: &Value) -> Result<Value> {
    let moduli = Moduli::new(&integers(interpreter, moduli)?)?;
    match residues.plain() {
        Value::List(residues) => combine(interpreter, residues, &moduli),
        _ => Ok(moduli.least(solution(&integers(interpreter, residues)?, &moduli)?).into()),
    }
}

fn integers(interpreter: &mut Interpreter, value: &Value) -> Result<Vec<Integer>> {
    match value.plain() {
        Value::IntVec(entries) => Ok(entries.iter().map(|&n| n.into()).collect()),
        Value::BigIntVec(entries) => Ok(entries.to_vec()),
        Value::List(entries) => entries
            .iter()
            .map(|n| Ok(interpreter.convert(n, Type::BigInt)?.get::<&Integer>()?.clone()))
            .collect(),
        other => Err(other.mismatch("an intvec or a list")),
    }
}

fn check_count(residues: usize, moduli: &Moduli) -> Result<()> {
    if residues != moduli.idempotents().len() || residues == 0 {
        bail!("there are {residues} residues for {} moduli", moduli.idempotents().len());
    }
    Ok(())
}

fn solution(residues: &[Integer], moduli: &Moduli) -> Result<Integer> {
    check_count(residues.len(), moduli)?;
    Ok(residues.iter().zip(moduli.idempotents()).map(|(r, e)| huge::product(r, e)).sum())
}

fn combine(interpreter: &mut Interpreter, residues: &[Value], moduli: &Moduli) -> Result<Value> {
    interpreter.check_stack()?;
    if residues.first().is_some_and(|first| first.kind() == Type::List) {
        let each = residues.iter().map(|list| combine(interpreter, list.get::<&List>()?, moduli));
        return Ok(each.collect::<Result<List>>()?.into());
    }
    check_count(residues.len(), moduli)?;
    if !residues.iter().any(Value::needs_ring) {
        let residues = integers(interpreter, &List::from(residues.to_vec()).into())?;
        return Ok(moduli.centred(solution(&residues, moduli)?).into());
    }
    let (ring, kind) = (
        rational_ring(interpreter)?,
        residues.iter().find(|value| value.needs_ring()).map_or(Type::Poly, Value::kind),
    );
    let residues: Vec<Value> = residues.iter().map(|value| interpreter.convert(value, kind)).try_collect()?;
    let all: Vec<Vec<Poly>> = residues.iter().map(|value| entries(&ring, value)).try_collect()?;
    let entry = |i: usize| {
        let multiples = all
            .iter()
            .zip(moduli.idempotents())
            .filter_map(|(polys, e)| Some(ring.scale(polys.get(i)?, &e.clone().into())));
        for_integers(&ring.sum(multiples), |n| moduli.centred(n).into())
    };
    let longest = all.iter().position_max_by_key(|polys| polys.len()).unwrap_or(0);
    with_entries(&residues[longest], (0..all[longest].len()).map(entry).try_collect()?)
}

/// The fraction with a small numerator and denominator that has this residue, or 0 if there is none. Ideals,
/// modules, matrices and lists are lifted coefficient by coefficient. A polynomial gives an ideal, and a vector a module.
/// It needs a ring over Q.
///
/// ~~~example
/// > ring r = 0, x, dp;
/// > farey(50x + 34, 101)[1];
/// -1/2x+1/3
/// > typeof(farey([x, 34], 101));
/// module
/// ~~~
#[builtin]
fn farey(interpreter: &mut Interpreter, residues: &Value, modulus: &Integer) -> Result<Value> {
    let ring = rational_ring(interpreter)?;
    if *modulus < 1 {
        bail!("the modulus must be positive");
    }
    let lift = |f: &Poly| for_integers(f, |n| ecart_core::farey(&n, modulus).into());
    match residues.plain() {
        Value::List(list) => {
            interpreter.check_stack()?;
            Ok(list.iter().map(|entry| farey(interpreter, entry, modulus)).collect::<Result<List>>()?.into())
        }
        Value::Int(_) | Value::BigInt(_) => farey_as(interpreter, Type::Number, residues, modulus),
        Value::Poly(_) => farey_as(interpreter, Type::Ideal, residues, modulus),
        Value::Vector(_) => farey_as(interpreter, Type::Module, residues, modulus),
        _ => with_entries(residues, entries(&ring, residues)?.iter().map(lift).try_collect()?),
    }
}

fn farey_as(interpreter: &mut Interpreter, kind: Type, residues: &Value, modulus: &Integer) -> Result<Value> {
    let converted = interpreter.convert(residues, kind)?;
    farey(interpreter, &converted, modulus)
}

fn rational_ring(interpreter: &Interpreter) -> Result<Ring> {
    let ring = Some(interpreter.ring()?).filter(|ring| *ring.domain() == Domain::Rationals);
    ring.ok_or_else(|| Error::invalid("lifting residues needs a ring over the rational numbers"))
}

fn for_integers(f: &Poly, change: impl Fn(Integer) -> Number) -> Result<Poly> {
    f.map_coefficients(|c| match Domain::Rationals.to_rational(c) {
        Some(n) if n.is_integer() => Ok(change(n.into_numer_denom().0)),
        _ => bail!("a residue must be an integer, not {}", Domain::Rationals.format(c)),
    })
}

/// The polynomials or vectors that a value consists of.
fn entries(ring: &Ring, value: &Value) -> Result<Vec<Poly>> {
    match value.plain() {
        Value::Number(c) => Ok(vec![ring.constant(c.clone())]),
        Value::Poly(f) | Value::Vector(f) => Ok(vec![Poly::clone(f)]),
        Value::Ideal(module) | Value::Module(module) => Ok(module.generators().to_vec()),
        Value::Matrix(matrix) => Ok(ring.column_module(matrix).into_generators()),
        other => Err(other.mismatch("residues")),
    }
}

/// A value like the model that consists of these.
fn with_entries(model: &Value, mut entries: Vec<Poly>) -> Result<Value> {
    Ok(match model.plain() {
        Value::Number(_) => entries[0].leading_coefficient().cloned().unwrap_or_default().into(),
        Value::Poly(_) => entries.swap_remove(0).into(),
        Value::Vector(_) => Vector(entries.swap_remove(0)).into(),
        Value::Module(module) => Module::spanned_by(entries, module.rank()).into(),
        Value::Matrix(matrix) => Matrix::of_module(&Module::spanned_by(entries, matrix.rows()))?.into(),
        _ => Ideal::from_iter(entries).into(),
    })
}
