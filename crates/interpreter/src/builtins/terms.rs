//! Terms, degrees and coefficients

use ecart_core::{BlockKind, Matrix, Monomial, MonomialBuf, Number, Poly, Ring};
use ecart_macros::builtin;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::generators::{as_exponent, component};
use super::submodule::Generators;
use crate::Interpreter;
use crate::dispatch::Given;
use crate::error::Result;
use crate::value::{Entrywise, Ideal, RingVariable, Value, VariableProduct, Vector};

/// The leading term, or that of each generator.
///
/// ~~~example
/// > ring r = 0, (x,y), ds;
/// > lead(x2 + 3y), string(lead(ideal(x+x2, 2xy+y3)));
/// 3y x,2xy
/// ~~~
#[builtin(alias = "IN")]
fn lead(f: &Poly) -> Poly {
    f.slice(0..f.len().min(1))
}

#[builtin(name = "lead", alias = "IN")]
fn lead_vector(v: &Vector) -> Vector {
    Vector(lead(v))
}

#[builtin(name = "lead", alias = "IN")]
fn lead_generators(ring: &Ring, generators: Generators) -> Value {
    let leads = generators.like(generators.map(lead));
    let is_basis =
        ring.domain().is_field() && ring.relations().is_empty() || generators.value.has_flag("isSB");
    if is_basis { leads.with_attribute("isSB", true) } else { leads }
}

/// The coefficient of the leading term.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > leadcoef(3x2 + y);
/// 3
/// ~~~
#[builtin]
fn leadcoef(f: &Poly) -> Number {
    f.leading_coefficient().cloned().unwrap_or_default()
}

#[builtin(name = "leadcoef")]
fn leadcoef_vector(v: &Vector) -> Number {
    leadcoef(v)
}

/// The leading term with the coefficient 1.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > leadmonom(3x2 + y);
/// x2
/// ~~~
#[builtin]
fn leadmonom(f: &Poly) -> Poly {
    f.leading_monomial().map(Poly::monomial).unwrap_or_default()
}

#[builtin(name = "leadmonom")]
fn leadmonom_vector(v: &Vector) -> Vector {
    Vector(leadmonom(v))
}

/// The exponents of the leading monomial, and for a vector then its component.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > leadexp(x2y + x), leadexp([x, y3]);
/// 2,1 0,3,2
/// ~~~
#[builtin]
fn leadexp(ring: &Ring, f: &Poly) -> Vec<i64> {
    let exponents = |m: &Monomial| m.exponents().iter().map(|&e| e.into()).collect();
    f.leading_monomial().map_or_else(|| vec![0; ring.variables()], exponents)
}

#[builtin(name = "leadexp")]
fn leadexp_vector(ring: &Ring, v: &Vector) -> Vec<i64> {
    [leadexp(ring, v), vec![v.leading_monomial().map_or(0, |m| m.component() as i64 + 1)]].concat()
}

/// The monomial with these exponents. One entry more than there are variables is a component.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > monomial(intvec(2,1)), monomial(intvec(0,3,2));
/// x2y y3*gen(2)
/// ~~~
#[builtin]
fn monomial(ring: &Ring, exponents: &[i64]) -> Result<Value> {
    let mut monomial = MonomialBuf::one(ring.variables());
    for (exponent, &given) in monomial.exponents_mut().iter_mut().zip(exponents) {
        *exponent = as_exponent(given)?;
    }
    let f = Poly::monomial(&monomial);
    Ok(match exponents.get(ring.variables()..) {
        Some(&[position]) if position != 0 => Vector(f.into_component(component(position)?)).into(),
        _ => f.into(),
    })
}

/// The highest degree of a term, or -1 for zero. The variables have the given weights, or else those of the
/// ordering. If `c` or `C` precedes a degree ordering, only the leading component of a vector counts.
///
/// ~~~example
/// > ring r = 0, (x,y), wp(2,3);
/// > deg(x + y2), deg(x + y2, intvec(1,1)), deg(0);
/// 6 2 -1
/// ~~~
#[builtin]
fn deg(ring: &Ring, polys: Entrywise, weights: Option<&[i64]>) -> i64 {
    let is_lexicographic = matches!(ring.order().blocks(), [_, only] if matches!(only.kind(), BlockKind::Lex | BlockKind::NegLex));
    let is_by_component = weights.is_none() && ring.order().compares_components_first() && !is_lexicographic;
    let weights = weights.unwrap_or(ring.order().degree_weights());
    let degree = |f: &Poly| {
        let counted =
            f.monomials().take_while(|m| !is_by_component || m.component() == f.monomial_at(0).component());
        counted.map(|m| m.weighted_degree(weights)).max()
    };
    polys.polys().iter().filter_map(degree).max().unwrap_or(-1)
}

/// The degree of the leading term under the weights of the ordering, or -1 for zero. Under a local degree
/// ordering this is the order of vanishing.
///
/// ~~~example
/// > ring r = 0, (x,y), ds;
/// > ord(x2 + y5);
/// 2
/// ~~~
#[builtin]
fn ord(ring: &Ring, v: &Vector) -> i64 {
    v.leading_monomial().map_or(-1, |m| m.weighted_degree(ring.order().degree_weights()))
}

/// The variables that occur.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > string(variables(z2 + x));
/// x,z
/// ~~~
#[builtin]
fn variables(ring: &Ring, polys: Entrywise) -> Ideal {
    ring.occurring_variables(polys.polys()).into_iter().map(|x| ring.variable(x)).collect()
}

/// The number of the only variable that occurs; -1 if none does, and 0 if several do.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > univariate(y2+1), univariate(5), univariate(x+y);
/// 2 -1 0
/// ~~~
#[builtin]
fn univariate(ring: &Ring, f: &Poly) -> i64 {
    match ring.occurring_variables([f])[..] {
        [] => -1,
        [only] => only as i64 + 1,
        _ => 0,
    }
}

/// Expands in the variables of a product. The first row holds the monomials in them that occur, and each
/// further row the coefficients of one polynomial. The monomials descend under a global ordering, and else ascend.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > print(coef(x2y + 3x2 + xz + y, x));
/// x2, x,1,
/// y+3,z,y
/// ~~~
#[builtin]
fn coef(ring: &Ring, polys: &Ideal, variables: VariableProduct) -> Result<Matrix> {
    let expansions = polys.generators().iter().map(|f| ring.expand_in(f, &variables.0)).collect_vec();
    let in_order = |m: &Monomial, n: &Monomial| match ring.order().is_global() {
        true => ring.compare(n, m),
        false => ring.compare(m, n),
    };
    let occurring = expansions.iter().flatten().map(|part| &*part.0);
    let mut monomials = occurring.sorted_by(|m, n| in_order(m, n)).dedup().map(Poly::monomial).collect_vec();
    if monomials.is_empty() {
        monomials.push(ring.one());
    }
    let mut matrix = Matrix::new(expansions.len() + 1, monomials.len(), monomials)?;
    for (i, parts) in (1..).zip(expansions) {
        for (m, coefficient) in parts {
            let j = matrix.row(0).partition_point(|n| in_order(n.monomial_at(0), &m).is_lt());
            matrix[(i, j)] = coefficient;
        }
    }
    Ok(matrix)
}

/// For a vector, two matrices receive the coefficients and the monomials, with a row for each entry.
#[builtin(name = "coef")]
fn coef_vector(
    interpreter: &mut Interpreter,
    v: &Vector,
    variables: VariableProduct,
    coefficients: Given<&Matrix>,
    monomials: Given<&Matrix>,
) -> Result<()> {
    let ring = interpreter.ring()?;
    let rows = v.entries(v.rank().max(1)).iter().map(|f| ring.expand_in(f, &variables.0)).collect_vec();
    let columns = rows.iter().map(Vec::len).fold(1, usize::max);
    let table = |part: fn(&(MonomialBuf, Poly)) -> Poly| {
        Matrix::from_fn(rows.len(), columns, |i, j| Ok(rows[i].get(j).map(part).unwrap_or_default()))
    };
    coefficients.assign(interpreter, table(|part| part.1.clone())?)?;
    monomials.assign(interpreter, table(|part| Poly::monomial(&part.0))?)
}

/// The coefficients of the powers 1, x, x^2, ... of a variable, with a column for each generator. For vectors the
/// components follow each other. `powers` receives the matrix that multiplies the result back.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > print(coeffs(ideal(x2y + 5, xy), x));
/// 5,0,
/// 0,y,
/// y,0
/// ~~~
#[builtin]
fn coeffs(
    interpreter: &mut Interpreter,
    generators: Generators,
    variable: RingVariable,
    powers: Option<Given<&Matrix>>,
) -> Result<Matrix> {
    let (ring, x) = (interpreter.ring()?, variable.0);
    let exponent = |m: &Monomial| m.exponents()[x] as usize;
    let height =
        1 + generators.generators().iter().flat_map(Poly::monomials).map(exponent).max().unwrap_or(0);
    let mut matrix = Matrix::zero(height * generators.rank(), generators.generators().len())?;
    for (j, f) in generators.generators().iter().enumerate() {
        for (m, coefficient) in ring.expand_in(f, &[x]) {
            matrix[(m.component() * height + exponent(&m), j)] = coefficient;
        }
    }
    if let Some(powers) = powers {
        let power = |e: usize| Poly::monomial(&MonomialBuf::power(ring.variables(), x, e as u32));
        let entry = |i, j| Ok(if j / height == i { power(j % height) } else { Poly::zero() });
        powers.assign(interpreter, Matrix::from_fn(generators.rank(), matrix.rows(), entry)?)?;
    }
    Ok(matrix)
}

/// With a list of monomials, row i holds the coefficients of the i-th. They are polynomials in the variables that
/// the product leaves out. Terms that belong to no monomial are dropped.
#[builtin(name = "coeffs")]
fn coeffs_of_monomials(
    ring: &Ring,
    generators: Generators,
    monomials: Generators,
    variables: Option<VariableProduct>,
) -> Result<Matrix> {
    let variables = variables.map_or_else(|| (0..ring.variables()).collect(), |product| product.0);
    let leads = monomials.generators().iter().enumerate();
    let rows: FxHashMap<&Monomial, usize> =
        leads.filter_map(|(i, g)| Some((g.leading_monomial()?, i))).collect();
    let mut matrix = Matrix::zero(monomials.generators().len(), generators.generators().len())?;
    for (j, f) in generators.generators().iter().enumerate() {
        for (m, coefficient) in ring.expand_in(f, &variables) {
            if let Some(&i) = rows.get(&*m) {
                matrix[(i, j)] = coefficient;
            }
        }
    }
    Ok(matrix)
}

/// Weights in several parts are joined.
#[builtin(name = "deg")]
fn deg_by_parts(ring: &Ring, polys: Entrywise, first: &[i64], second: &[i64], more: Vec<&[i64]>) -> i64 {
    deg(ring, polys, Some(&[first, second, &more.concat()].concat()))
}
