//! The coefficients of a ring, as a declaration and as `ringlist` describe them.

use ecart_core::{Domain, Integer, Number, ParameterTerm, Poly, Ring};
use ecart_syntax::{Expr, ExprKind};
use itertools::Itertools;

use crate::Interpreter;
use crate::error::{Error, Result, bail};
use crate::value::{Ideal, List, Type, Value, list};

/// Takes the place of a characteristic that is not prime.
const DEFAULT_PRIME: u32 = 32003;

impl Interpreter {
    /// The domain for `0`, `(0,a,b)`, `(9,a)`, `(real,20)` or `(integer,12)`, given as the expressions between
    /// the parentheses.
    pub(crate) fn declared_domain(&mut self, parts: &[Expr]) -> Result<Domain> {
        let Some((first, rest)) = parts.split_first() else { bail!("a ring needs coefficients") };
        let keyword = if let ExprKind::Name(name) = &first.kind { name.as_str() } else { "" };
        match keyword {
            "real" | "complex" => return self.declared_floats(keyword == "complex", rest),
            "integer" => return integers(&self.evaluate_all(rest)?),
            _ => {}
        }
        let (value, names) = (self.evaluate(first)?, self.symbol_names(rest)?);
        match value.plain() {
            Value::Domain(_) | Value::Int(_) | Value::BigInt(_) => self.field_over(&value, names),
            other => Err(other.mismatch("a characteristic")),
        }
    }

    /// Adds parameters to a cring or to the field with a characteristic.
    fn field_over(&mut self, base: &Value, names: Vec<String>) -> Result<Domain> {
        match base.plain() {
            Value::Domain(domain) if names.is_empty() => Ok(Domain::clone(domain)),
            Value::Domain(domain) if domain.is_prime_field() => {
                self.field(&domain.characteristic().into(), names)
            }
            Value::Domain(domain) => Err(Error::unsupported(format!("adding parameters to {domain}"))),
            _ => self.field(&integer(base)?, names),
        }
    }

    /// Up to two precisions, then perhaps a name for the imaginary unit.
    fn declared_floats(&mut self, is_complex: bool, mut parts: &[Expr]) -> Result<Domain> {
        let mut digits = Vec::new();
        while let [first, rest @ ..] = parts
            && digits.len() < 2
        {
            let is_name = self.is_new_name(first)
                && !matches!(&first.kind, ExprKind::Name(name) if self.variable(*name).is_some_and(|value| value.kind() == Type::Int));
            if is_name {
                break;
            }
            match self.evaluate(first)?.plain() {
                Value::Int(n) => digits.push(*n),
                _ => break,
            }
            parts = rest;
        }
        match &self.symbol_names(parts)?[..] {
            [] => floats(&digits, is_complex.then(|| "i".into())),
            [name] => floats(&digits, Some(name.clone())),
            _ => bail!("complex numbers have one imaginary unit and no other parameters"),
        }
    }

    /// A prime field with these parameters, or a Galois field with this generator.
    fn field(&mut self, order: &Integer, names: Vec<String>) -> Result<Domain> {
        if let Some(name) = names.iter().duplicates().next() {
            bail!("the parameter `{name}` occurs twice");
        }
        let power = prime_power(order);
        match (power, &names[..]) {
            _ if *order == 0 => Ok(Domain::functions(0, names)?),
            (Some((p, 1)), _) => Ok(Domain::functions(p, names)?),
            (Some((p, degree)), [name]) => Ok(Domain::galois(p, degree, name.clone())?),
            (Some(_), [_, _, ..]) => bail!("a Galois field has one generator and no other parameters"),
            (None, [_, ..]) => bail!("{order} is neither a prime below 2^31 nor a power of one"),
            _ if order.to_i32().is_none() => {
                Err(Error::invalid(format!("the characteristic {order} is not below 2^31"))
                    .with_hint(format!("`(integer,{order})` gives the integers modulo {order}")))
            }
            _ => {
                let galois = power.map_or(String::new(), |_| format!("`({order},a)` for GF({order}), or "));
                let advice = if *order > 1 {
                    format!("; write {galois}`(integer,{order})` for Z/{order}")
                } else {
                    String::new()
                };
                self.warn(&format!(
                    "{order} is not a prime, so the characteristic {DEFAULT_PRIME} is used{advice}"
                ))?;
                Ok(Domain::prime_field(DEFAULT_PRIME)?)
            }
        }
    }

    /// The domain that the first entry of a `ringlist` describes.
    pub(crate) fn domain_of_entry(&mut self, entry: &Value) -> Result<Domain> {
        let parts = match entry.plain() {
            Value::Domain(domain) => return Ok(Domain::clone(domain)),
            Value::List(parts) => parts,
            _ => return self.field(&integer(entry)?, Vec::new()),
        };
        match &parts[..parts.size()] {
            [kind] if kind.kind() == Type::String => integers(&[]),
            [kind, modulus] if kind.kind() == Type::String => integers(modulus.get::<&List>()?),
            [_, digits, name @ ..] if name.len() <= 1 => {
                let digits: Vec<i64> = digits.get::<&List>()?.iter().map(Value::get).try_collect()?;
                floats(&digits, name.first().map(Value::get::<&str>).transpose()?.map(String::from))
            }
            [order, names, _, minpoly] => {
                let names = names.get::<&List>()?.iter().map(|name| self.symbol_name(name)).try_collect()?;
                let domain = self.field_over(order, names)?;
                match &self
                    .ideal_of(std::slice::from_ref(minpoly))?
                    .nonzero_generators()
                    .collect::<Vec<&Poly>>()[..]
                {
                    [] => Ok(domain),
                    [minpoly] => with_minimal_polynomial(&domain, &univariate_terms(&self.ring()?, minpoly)?),
                    _ => Err(Error::unsupported("more than one minimal polynomial")),
                }
            }
            _ => bail!("the first entry of the list does not describe coefficients"),
        }
    }
}

/// The first entry of a `ringlist`.
pub(crate) fn domain_entry(ring: &Ring) -> Value {
    let domain = ring.domain();
    let extension = |order: usize, minpoly: Number| {
        let names: List = domain.parameters().iter().cloned().collect();
        let minpoly = Poly::term(minpoly, &ecart_core::MonomialBuf::one(ring.variables()));
        list![
            order,
            names,
            list![list!["lp", vec![1; domain.parameters().len()]]],
            Ideal::from_iter([minpoly])
        ]
    };
    match domain {
        Domain::Integers => list!["integer"].into(),
        Domain::Residues(residues) => {
            let (base, exponent) = residues.base_and_exponent();
            list!["integer", list![base.clone(), i64::from(exponent)]].into()
        }
        Domain::Floats(floats) => {
            let mut entry = list![0i64, list![i64::from(floats.digits().0), i64::from(floats.digits().1)]];
            domain.parameters().iter().for_each(|name| entry.push(name.as_str()));
            entry.into()
        }
        Domain::Galois(field) => extension(field.order(), Number::ZERO).into(),
        _ if domain.is_prime_field() => i64::from(domain.characteristic()).into(),
        _ => extension(domain.characteristic() as usize, domain.unreduced_zero()).into(),
    }
}

/// The field in which the one parameter is a root of the polynomial with these terms.
pub(crate) fn with_minimal_polynomial(
    domain: &Domain,
    minpoly: &(Domain, Vec<ParameterTerm>),
) -> Result<Domain> {
    let (Domain::Functions(_) | Domain::Algebraic(_), [name]) = (domain, domain.parameters()) else {
        return Err(Error::invalid("a minimal polynomial needs Q or Z/p with exactly one parameter")
            .with_hint("for example `ring r = (0,i), (x,y), dp; minpoly = i2+1;`"));
    };
    let (source, terms) = minpoly;
    let terms = terms.iter().map(|(c, e)| Ok::<_, Error>((domain.base().map_from(source, c)?, e.clone())));
    let terms: Vec<ParameterTerm> = terms.filter_ok(|term| !term.0.is_zero()).try_collect()?;
    Ok(Domain::algebraic(domain.characteristic(), name.clone(), &terms)?)
}

/// The prime field and the terms of a polynomial in one variable or parameter, times its denominator.
pub(crate) fn univariate_terms(ring: &Ring, f: &Poly) -> Result<(Domain, Vec<ParameterTerm>)> {
    let domain = ring.domain();
    let mut terms: Vec<ParameterTerm> = Vec::new();
    for (c, m) in f.terms() {
        let c = if f.len() == 1 { domain.numerator(c) } else { c.clone() };
        terms.extend(domain.terms(&c)?.into_iter().map(|(c, powers)| (c, [m.exponents(), &powers].concat())));
    }
    if terms.iter().flat_map(|term| term.1.iter().positions(|&e| e > 0)).unique().count() > 1 {
        bail!("a minimal polynomial may hold only one parameter");
    }
    Ok((
        domain.base().clone(),
        terms.into_iter().map(|(c, exponents)| (c, vec![exponents.iter().sum()])).collect(),
    ))
}

/// What `ZZ/n` means: a field if `n` is a prime below 2^31.
pub(crate) fn residue_ring(modulus: &Integer) -> Result<Domain> {
    match prime_power(modulus) {
        Some((p, 1)) => Ok(Domain::prime_field(p)?),
        _ if modulus.is_power_of_two() && *modulus > 2 => {
            Ok(Domain::residues(2.into(), modulus.significant_bits() - 1)?)
        }
        _ => Ok(Domain::residues(modulus.clone(), 1)?),
    }
}

/// A prime below 2^31 and an exponent.
fn prime_power(n: &Integer) -> Option<(u32, usize)> {
    let root = |degree: u32| {
        let (root, rest) = n.clone().root_rem(Integer::new(), degree);
        root.to_u32()
            .filter(|&p| rest == 0 && p > 1 && Domain::prime_field(p).is_ok())
            .map(|p| (p, degree as usize))
    };
    if *n > 1 && n.significant_bits() < 1 << 14 { (1..n.significant_bits()).find_map(root) } else { None }
}

fn integer(value: &Value) -> Result<Integer> {
    match value.plain() {
        Value::Int(n) => Ok((*n).into()),
        Value::BigInt(n) => Ok(Integer::clone(n)),
        other => Err(other.mismatch("an int or a bigint")),
    }
}

/// Z, or its quotient by a number or a power.
fn integers(modulus: &[Value]) -> Result<Domain> {
    match modulus {
        [] => Ok(Domain::Integers),
        [base] => Ok(Domain::residues(integer(base)?, 1)?),
        [base, exponent] => {
            Ok(Domain::residues(integer(base)?, exponent.get::<usize>()?.try_into().unwrap_or(u32::MAX))?)
        }
        _ => bail!("`integer` takes at most a modulus and its exponent"),
    }
}

pub(crate) fn floats(digits: &[i64], imaginary_unit: Option<String>) -> Result<Domain> {
    let at = |index: usize| digits.get(index).map_or(0, |&n| n.clamp(0, u32::MAX.into()) as u32);
    Ok(Domain::floats(at(0), at(1), imaginary_unit)?)
}
