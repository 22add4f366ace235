//! Values as formulas in LaTeX. Whatever a user has named or written stays text there.

use ecart_core::{Domain, Matrix, Number, Poly, Ring};
use itertools::Itertools;

use super::string;
use crate::Interpreter;
use crate::error::Result;
use crate::value::{Type, Value};

/// A value with a longer text is not typeset, since a formula does not break into lines.
const LONGEST_TYPESET: usize = 1500;

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau \
    upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";

/// The formula that a console shows in place of `text`, if it shows one.
pub(crate) fn formula_to_show(interpreter: &mut Interpreter, value: &Value, text: &str) -> Option<String> {
    use Type::*;
    let is_formula =
        matches!(value.kind(), Number | Poly | Vector | Ideal | Module | Matrix | IntMat | BigIntMat);
    if !is_formula || text.len() > LONGEST_TYPESET || !interpreter.shows_figures() {
        return Option::None;
    }
    interpreter.modulo_relations(value).and_then(|value| latex(interpreter, &value)).ok()
}

pub(crate) fn latex(interpreter: &mut Interpreter, value: &Value) -> Result<String> {
    Ok(match value.plain() {
        Value::Int(n) => n.to_string(),
        Value::BigInt(n) => n.to_string(),
        Value::IntVec(entries) => tuple("(", entries, ")"),
        Value::BigIntVec(entries) => tuple("(", entries, ")"),
        Value::IntMat(matrix) => table(matrix.entries(), matrix.columns()),
        Value::BigIntMat(matrix) => table(matrix.entries(), matrix.columns()),
        Value::Number(c) => number(interpreter.ring()?.domain(), c)?,
        Value::Poly(f) => poly(&interpreter.ring()?, f)?,
        Value::Vector(v) => table(&polys(&interpreter.ring()?, &v.entries(v.rank().max(1)))?, 1),
        Value::Ideal(generators) => ideal(&interpreter.ring()?, generators.generators())?,
        Value::Module(module) => matrix(&interpreter.ring()?, &Matrix::of_module(module)?)?,
        Value::Matrix(entries) => matrix(&interpreter.ring()?, entries)?,
        Value::Map(map) => {
            let (source, images) = (interpreter.source_of(map)?.ring(), map.images.generators());
            let rules = source.names().iter().zip(polys(&interpreter.ring()?, images)?);
            rules.map(|(x, image)| format!("{} \\mapsto {image}", name(x))).join(",\\ ")
        }
        Value::Resolution(complex) => {
            let ranks = complex.resolution.generator_table(interpreter.context())?.ranks();
            let ring = name(interpreter.basering.as_ref().map_or("R", |basering| basering.name.as_str()));
            ranks.iter().map(|rank| format!("{{{ring}}}^{{{rank}}}")).join(" \\leftarrow ")
        }
        Value::List(list) => {
            interpreter.check_stack()?;
            tuple("[", &list.iter().map(|entry| latex(interpreter, entry)).collect::<Result<Vec<_>>>()?, "]")
        }
        Value::Ring(value) => ring(&value.ring())?,
        Value::Domain(coefficients) => domain(coefficients)?,
        _ => text(&string(interpreter, value)?),
    })
}

fn tuple(left: &str, entries: &[impl std::fmt::Display], right: &str) -> String {
    format!("\\left{left} {} \\right{right}", entries.iter().join(",\\ "))
}

/// An array, since `pmatrix` ends at ten columns.
fn table(entries: &[impl std::fmt::Display], columns: usize) -> String {
    let rows = entries.chunks(columns.max(1)).map(|row| row.iter().join(" & ")).join(" \\\\ ");
    format!("\\left(\\begin{{array}}{{{}}} {rows} \\end{{array}}\\right)", "c".repeat(columns.max(1)))
}

fn matrix(ring: &Ring, matrix: &Matrix) -> Result<String> {
    Ok(table(&polys(ring, matrix.entries())?, matrix.columns()))
}

fn ideal(ring: &Ring, generators: &[Poly]) -> Result<String> {
    Ok(tuple("\\langle", &polys(ring, generators)?, "\\rangle"))
}

fn polys(ring: &Ring, polys: &[Poly]) -> Result<Vec<String>> {
    polys.iter().map(|f| poly(ring, f)).collect()
}

fn poly(ring: &Ring, f: &Poly) -> Result<String> {
    sum(ring.domain(), ring.names(), f.terms().map(|(c, m)| (c, m.exponents())))
}

fn sum<'a>(
    domain: &Domain,
    names: &[String],
    terms: impl Iterator<Item = (&'a Number, &'a [u32])>,
) -> Result<String> {
    let mut formula = String::new();
    for (c, exponents) in terms {
        let powers =
            names.iter().zip(exponents).filter(|(_, e)| **e > 0).map(|(x, &e)| power(x, e)).join(" ");
        let term = match number(domain, c)? {
            c if powers.is_empty() => c,
            c if c == "1" || c == "-1" => c.replace('1', &powers),
            c if is_sum(&c) => format!("\\left({c}\\right) {powers}"),
            c => format!("{c} {powers}"),
        };
        formula += &match term.strip_prefix('-') {
            _ if formula.is_empty() => term,
            Some(size) => format!(" - {size}"),
            None => format!(" + {term}"),
        };
    }
    Ok(if formula.is_empty() { "0".into() } else { formula })
}

/// Whether a sign stands between two terms, outside all braces.
fn is_sum(formula: &str) -> bool {
    let mut depth = 0;
    formula.bytes().skip(1).any(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0 && b"+-".contains(&byte)
    })
}

fn power(base: &str, exponent: u32) -> String {
    if exponent == 1 { name(base) } else { format!("{}^{{{exponent}}}", name(base)) }
}

fn number(domain: &Domain, c: &Number) -> Result<String> {
    let plain = || domain.format_with(c, false);
    let in_parameters = |c: &Number| {
        let terms = domain.terms(c)?;
        sum(domain.base(), domain.parameters(), terms.iter().map(|(c, exponents)| (c, &exponents[..])))
    };
    Ok(match domain {
        Domain::Algebraic(_) => in_parameters(c)?,
        Domain::Functions(_) if domain.denominator(c).is_one() => in_parameters(c)?,
        Domain::Functions(_) => {
            fraction(&in_parameters(&domain.numerator(c))?, &in_parameters(&domain.denominator(c))?)
        }
        Domain::Galois(_) => match plain().strip_prefix(&domain.parameters()[0]) {
            Some(rest) => power(&domain.parameters()[0], rest.trim_start_matches('^').parse().unwrap_or(1)),
            None => plain(),
        },
        Domain::Floats(_) => match domain.real_and_imaginary_parts(c) {
            (_, imaginary) if imaginary.is_zero() => decimal(&plain().replace(['(', ')'], "")),
            (real, imaginary) => {
                let terms = [(&real, &[0][..]), (&imaginary, &[1])];
                sum(domain, domain.parameters(), terms.into_iter().filter(|term| !term.0.is_zero()))?
            }
        },
        _ => plain()
            .split_once('/')
            .map_or_else(plain, |(numerator, denominator)| fraction(numerator, denominator)),
    })
}

fn fraction(numerator: &str, denominator: &str) -> String {
    match numerator.strip_prefix('-').filter(|_| !is_sum(numerator)) {
        Some(size) => format!("-\\frac{{{size}}}{{{denominator}}}"),
        None => format!("\\frac{{{numerator}}}{{{denominator}}}"),
    }
}

fn decimal(text: &str) -> String {
    match text.split_once('e').and_then(|(digits, exponent)| Some((digits, exponent.parse::<i64>().ok()?))) {
        Some((digits, 0)) => digits.into(),
        Some((digits, exponent)) => format!("{digits} \\cdot 10^{{{exponent}}}"),
        None => text.into(),
    }
}

fn domain(coefficients: &Domain) -> Result<String> {
    let parameters = coefficients.parameters().iter().map(|parameter| name(parameter)).join(", ");
    Ok(match coefficients {
        Domain::Rationals => "\\mathbb{Q}".into(),
        Domain::Floats(_) => format!("\\mathbb{{{}}}", if parameters.is_empty() { 'R' } else { 'C' }),
        Domain::Functions(_) => format!("{}({parameters})", domain(coefficients.base())?),
        Domain::Algebraic(_) => {
            let minpoly = number(coefficients, &coefficients.unreduced_zero())?;
            format!("\\left({}[{parameters}] / ({minpoly})\\right)", domain(coefficients.base())?)
        }
        _ => match (coefficients.order(), coefficients.modulus()) {
            (Some(order), _) => format!("\\mathbb{{F}}_{{{order}}}"),
            (_, Some(modulus)) => format!("(\\mathbb{{Z}}/{modulus})"),
            _ => "\\mathbb{Z}".into(),
        },
    })
}

fn ring(ring: &Ring) -> Result<String> {
    let variables = ring.names().iter().map(|x| name(x)).join(", ");
    let localized = if ring.order().is_global() { "" } else { "_{>}" };
    let ambient = format!("{}[{variables}]{localized}", domain(ring.domain())?);
    Ok(if ring.relations().is_empty() {
        ambient
    } else {
        format!("{ambient} / {}", ideal(ring, ring.relations())?)
    })
}

/// Digits and indices at the end become a subscript.
fn name(name: &str) -> String {
    let stem = name.trim_end_matches(|last: char| last.is_ascii_digit() || "(),-_".contains(last));
    let indices = name[stem.len()..].split(['(', ')', ',', '_']).filter(|index| !index.is_empty()).join(",");
    let symbol = match stem {
        _ if stem.is_empty() || !stem.bytes().all(|byte| byte.is_ascii_alphabetic()) => {
            return format!("{{{}}}", text(name));
        }
        _ if stem.len() == 1 => stem.into(),
        _ if GREEK.split(' ').any(|letter| letter == stem) => format!("\\{stem}"),
        _ => format!("\\mathit{{{stem}}}"),
    };
    if indices.is_empty() { symbol } else { format!("{symbol}_{{{indices}}}") }
}

/// Special characters stand outside `\text`, inside which LaTeX and MathJax read them differently.
fn text(text: &str) -> String {
    let symbol = |character: char| match character {
        '{' | '}' | '$' | '%' | '&' | '#' | '_' => Some(format!("\\{character}")),
        '\\' => Some("\\backslash{}".into()),
        '^' => Some("\\hat{\\ }".into()),
        '~' => Some("{\\sim}".into()),
        '<' | '>' | '|' => Some(format!("{{{character}}}")),
        _ => character.is_control().then(|| "\\ ".into()),
    };
    let runs = text.chars().chunk_by(|&character| symbol(character).is_some());
    let run = |(is_special, run): (bool, itertools::Group<_, _, _>)| match is_special {
        true => run.filter_map(symbol).collect(),
        false => format!("\\text{{{}}}", run.collect::<String>()),
    };
    runs.into_iter().map(run).collect()
}
