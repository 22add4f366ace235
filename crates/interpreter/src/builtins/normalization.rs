//! Normalization
//!
//! The normalization of a reduced ring is its integral closure in its total ring of fractions, and delta is the
//! dimension of the one modulo the other, or -1 if that is infinite. The coefficients may be any exact field. These
//! commands work with or without `normal.lib`.

use ecart_core::{
    AffineAlgebra, Assumption, BlockKind, Context, Integer, Module, MonomialOrder, Normalization,
    NormalizationMethod, Poly, Ring,
};
use ecart_macros::builtin;
use ecart_syntax::Name;

use super::hilbert::count;
use crate::Interpreter;
use crate::error::{Error, Result, bail};
use crate::rings::{RingRef, RingValue};
use crate::value::{Ideal, List, Value, list};

/// Options that change the result.
const EFFECTIVE: &str = "prim isPrim useRing withDelta wd withRing withGens noRed normalCheck var1 var2 locNormal modNormal inputJ";
/// Options that only tune a method, which is chosen automatically.
const IGNORED: &str = "equidim noDeco noFac GBRadical noGBRadical modular noVerification nPrimes inputC";

struct Options<'a> {
    names: Vec<&'a str>,
    test_ideal: Option<&'a Module>,
}

impl<'a> Options<'a> {
    /// Each is a name, or a list that starts with one. A list of options may stand for its entries.
    fn read(values: &[&'a Value]) -> Result<Options<'a>> {
        let mut options = Options { names: Vec::new(), test_ideal: None };
        let mut waiting: Vec<&Value> = values.iter().rev().copied().collect();
        while let Some(value) = waiting.pop() {
            ecart_core::limits::checkpoint();
            match value.plain() {
                Value::List(entries) => waiting.extend(entries.iter().rev()),
                _ => options.add(value)?,
            }
        }
        Ok(options)
    }

    fn add(&mut self, value: &'a Value) -> Result<()> {
        match (value.plain(), self.names.last()) {
            (Value::Ideal(ideal), Some(&"inputJ")) => self.test_ideal = Some(ideal),
            (Value::Ideal(_) | Value::Int(_), Some(&"inputC" | &"nPrimes")) => {}
            _ => self.names.push(known(value.get()?)?),
        }
        Ok(())
    }

    fn has(&self, name: &str) -> bool {
        self.names.contains(&name)
    }

    fn assumption(&self, default: Assumption) -> Assumption {
        match (self.has("isPrim"), self.has("prim")) {
            (true, _) => Assumption::Prime,
            (_, true) => Assumption::None,
            _ => default,
        }
    }
}

fn known(name: &str) -> Result<&str> {
    match name.is_empty() || EFFECTIVE.split(' ').chain(IGNORED.split(' ')).any(|known| known == name) {
        true => Ok(name),
        false => Err(Error::invalid(format!("unknown option \"{name}\""))
            .with_hint(format!("the options are {}", EFFECTIVE.replace(' ', ", ")))),
    }
}

/// The normalization of the basering modulo a radical ideal, as a list:
///
/// 1. For each irreducible component a ring with the ideals `norid` and `normap`. Its quotient by `norid` is the
///    normalization, and `normap` holds the images of the variables of the basering.
/// 2. For each component an ideal. The quotients of its generators by the last generate the normalization as a module,
///    and are what the new variables `T(i)` stand for.
/// 3. With the option `"withDelta"` or `"wd"`: an intvec with the delta of each component, and the total delta.
///
/// With `"prim"` an ideal that is not radical stands for its radical, and `"isPrim"` promises a prime. `"useRing"`
/// localizes as the ordering says; without it the whole affine variety counts. `"var1"` and `"var2"` ask for
/// denominators in the first or second variable. `"normalCheck"` only tells whether the ring is normal. For a prime,
/// `"locNormal"` or `"modNormal"` without `"withRing"` gives just the ideal and its last generator.
/// `list("inputJ", J)` adjoins only the fractions with poles on the zero set of J. Singular's other options
/// tune its methods, and are ignored.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > list nor = normal(y2 - x3, "withDelta");
/// > nor[2][1], nor[3][2];
/// _[1]=y
/// _[2]=x 1
/// > def R = nor[1][1]; setring R;
/// > print(std(norid));
/// x^3-y^2,
/// T(1)*y-x^2,
/// T(1)*x-y,
/// T(1)^2-x
/// ~~~
#[builtin]
fn normal(
    interpreter: &mut Interpreter,
    ring: &Ring,
    cx: &Context,
    ideal: &Ideal,
    options: Vec<&Value>,
) -> Result<Value> {
    let options = Options::read(&options)?;
    let assumption = options.assumption(Assumption::Radical);
    let method = options.test_ideal.map_or(NormalizationMethod::Automatic, NormalizationMethod::Along);
    let mut normalization = match options.has("useRing") {
        true => ring.normalization(cx, ideal, assumption, method)?,
        false => affine_normalization(ring, cx, ideal, assumption, method)?,
    };
    if options.has("normalCheck") {
        return Ok(normalization.is_trivial(cx)?.into());
    }
    if let Some(x) = ["var1", "var2"].iter().take(ring.variables()).position(|name| options.has(name)) {
        normalization = normalization.with_denominators_in(cx, x)?;
    }
    if (options.has("locNormal") || options.has("modNormal")) && !options.has("withRing") {
        let [generators] = &normalization.generators(ring)[..] else { bail!("the ideal is not prime") };
        let denominator = generators.generators().last().cloned().unwrap_or_default();
        return Ok(list![Ideal(generators.clone()), denominator].into());
    }
    let algebras = normalization.algebras(cx, ring)?;
    let mut result = list![rings(interpreter, algebras), ideals(normalization.generators(ring))];
    if options.has("withDelta") || options.has("wd") {
        result.push(deltas(cx, &normalization)?);
    }
    Ok(result.into())
}

/// The normalization of the radical in positive characteristic: a list of the module generators and the deltas, both
/// as in `normal`. The option `"withRing"` puts the rings in front, with few variables unless `"noRed"` is given too.
/// Over the smallest prime fields it uses the Frobenius map, except for plane curves.
///
/// ~~~example
/// > ring r = 2, (x,y,z), dp;
/// > normalP(y2 + x2z)[1][1];
/// _[1]=xz
/// _[2]=y
/// ~~~
#[builtin(name = "normalP")]
fn normal_p(
    interpreter: &mut Interpreter,
    ring: &Ring,
    cx: &Context,
    ideal: &Ideal,
    options: Vec<&Value>,
) -> Result<List> {
    if ring.domain().characteristic() == 0 {
        return Err(Error::invalid("the characteristic must be positive").with_hint("use `normal`"));
    }
    let options = Options::read(&options)?;
    let method =
        if ring.variables() > 2 { NormalizationMethod::Frobenius } else { NormalizationMethod::Automatic };
    let normalization = affine_normalization(ring, cx, ideal, options.assumption(Assumption::None), method)?;
    let mut result = list![ideals(normalization.generators(ring)), deltas(cx, &normalization)?];
    if options.has("withRing") || options.has("noRed") {
        let algebras = normalization.algebras(cx, ring)?;
        let algebras = if options.has("noRed") { algebras } else { with_few_variables(cx, algebras)? };
        result.insert(0, rings(interpreter, algebras).into());
    }
    Ok(result)
}

/// The normalization with few variables: a list of the rings and the deltas, both as in `normal`. The option
/// `"withGens"` puts an ideal for each ring between them, whose generators, divided by the last, are the variables.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > def R = normalC(y2 - x2z)[1][1]; setring R;
/// > size(norid), string(normap);
/// 0 T(2),T(1)*T(2),T(1)^2
/// ~~~
#[builtin(name = "normalC")]
fn normal_c(
    interpreter: &mut Interpreter,
    ring: &Ring,
    cx: &Context,
    ideal: &Ideal,
    options: Vec<&Value>,
) -> Result<List> {
    let options = Options::read(&options)?;
    let assumption =
        options.assumption(if options.has("withGens") { Assumption::None } else { Assumption::Radical });
    let normalization = affine_normalization(ring, cx, ideal, assumption, NormalizationMethod::Automatic)?;
    let algebras = with_few_variables(cx, normalization.algebras(cx, ring)?)?;
    let fractions = ideals(algebras.iter().map(|algebra| algebra.fractions.clone()).collect());
    let mut result = list![rings(interpreter, algebras), deltas(cx, &normalization)?];
    if options.has("withGens") {
        result.insert(1, fractions.into());
    }
    Ok(result)
}

/// The conductor of the basering modulo a radical ideal: all that multiplies the normalization into the ring. It
/// vanishes just where the ring is not normal. A list as the second argument is ignored.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > print(normalConductor(y3 - x5));
/// y2,
/// xy,
/// x3
/// ~~~
#[builtin(name = "normalConductor")]
fn normal_conductor(
    ring: &Ring,
    cx: &Context,
    ideal: &Ideal,
    _normalization: Option<&List>,
) -> Result<Ideal> {
    let normalization = ring.normalization(cx, ideal, Assumption::Radical, NormalizationMethod::Automatic)?;
    Ok(Ideal(normalization.conductor(cx)?.into_module()))
}

/// The endomorphisms of an ideal J modulo I. The list holds a standard basis of I, I itself, J, and an element of J
/// that is no zero divisor. The result holds a ring with the relations `endid` and the images `endphi` of the
/// variables; whether that map is an isomorphism; and the dimension of its cokernel, or -1.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > list H = HomJJ(list(std(y2 - x3), y2 - x3, maxideal(1), x));
/// > H[2], H[3];
/// 0 1
/// > def E = H[1]; setring E; string(endphi);
/// T(1)^2,T(1)^3
/// ~~~
#[builtin(name = "HomJJ")]
fn hom_jj(interpreter: &mut Interpreter, ring: &Ring, cx: &Context, data: &List) -> Result<List> {
    let [_, relations, ideal, divisor, ..] = &data[..] else {
        bail!("expected a list of three ideals and a poly")
    };
    let relations = interpreter.ideal_of(std::slice::from_ref(relations))?;
    let (ideal, divisor) =
        (interpreter.ideal_of(std::slice::from_ref(ideal))?, interpreter.to_poly(divisor)?);
    let endomorphisms = ring.endomorphisms(cx, &relations, &ideal, &divisor)?;
    let is_isomorphism = endomorphisms.colength == Some(Integer::ZERO);
    let algebra = match is_isomorphism {
        true => endomorphisms.algebra,
        false => endomorphisms.algebra.with_few_variables(cx)?,
    };
    Ok(list![
        ring_of(interpreter, algebra, ["endid", "endphi"]),
        is_isomorphism,
        count(endomorphisms.colength)
    ])
}

/// The geometric genus of a reduced curve: the projective curve of a homogeneous ideal of dimension two, or the
/// closure of an affine curve. Each component over the algebraic closure after the first lowers it by one. Further
/// arguments choose a method in Singular, and are ignored.
///
/// ~~~example
/// > ring r = 0, (x,y,z), dp;
/// > genus(x4 + y4 + z4), genus(y2z - x3), genus(ideal(y2 - x5 + x, z - xy));
/// 3 0 2
/// ~~~
#[builtin]
fn genus(ring: &Ring, cx: &Context, curve: &Ideal, _method: Vec<&Value>) -> Result<i64> {
    Ok(ring.genus(cx, curve)?)
}

/// Delta, the Tjurina number and the number of branches of a reduced plane curve, each summed over the points at
/// which the ideal vanishes. Conjugate points all count.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > string(deltaLoc(y2 - (x2 - 2)^3, ideal(x2 - 2, y)));
/// 2,4,2
/// ~~~
#[builtin(name = "deltaLoc")]
fn delta_loc(ring: &Ring, cx: &Context, f: &Poly, points: &Ideal) -> Result<List> {
    let invariants = ring.point_invariants(cx, f, points)?;
    Ok(list![invariants.delta, count(Some(invariants.tjurina)), invariants.branches])
}

/// That of the whole affine variety, whatever the ordering.
fn affine_normalization(
    ring: &Ring,
    cx: &Context,
    ideal: &Module,
    assumption: Assumption,
    method: NormalizationMethod,
) -> Result<Normalization> {
    let affine = match ring.order().is_global() {
        true => ring.ambient(),
        false => ring.with_order(MonomialOrder::simple(BlockKind::DegRevLex, ring.variables())?)?,
    };
    let ideal = affine.reorder_module(&ideal.sum(&Module::ideal(ring.relations().to_vec())));
    Ok(affine.normalization(cx, &ideal, assumption, method)?)
}

fn with_few_variables(cx: &Context, algebras: Vec<AffineAlgebra>) -> Result<Vec<AffineAlgebra>> {
    algebras.into_iter().map(|algebra| Ok(algebra.with_few_variables(cx)?)).collect()
}

fn rings(interpreter: &mut Interpreter, algebras: Vec<AffineAlgebra>) -> List {
    algebras.into_iter().map(|algebra| ring_of(interpreter, algebra, ["norid", "normap"])).collect()
}

/// A ring that holds the relations and the map under these names.
fn ring_of(interpreter: &mut Interpreter, algebra: AffineAlgebra, names: [&str; 2]) -> RingRef {
    let ring = RingValue::new(algebra.ring);
    for (name, ideal) in names.into_iter().zip([algebra.relations, Module::ideal(algebra.map)]) {
        ring.objects.insert(Name::new(name), interpreter.new_variable(Ideal(ideal).into()));
    }
    ring
}

fn ideals(ideals: Vec<Module>) -> List {
    ideals.into_iter().map(Ideal).collect()
}

fn deltas(cx: &Context, normalization: &Normalization) -> Result<List> {
    let deltas = normalization.deltas(cx)?;
    let total = deltas.iter().cloned().chain([normalization.intersection_multiplicity(cx)?]).sum();
    let mut each: Vec<i64> = deltas.into_iter().map(|delta| count(delta).get()).collect::<Result<_>>()?;
    each.resize(each.len().max(1), 0);
    Ok(list![each, count(total)])
}
