//! `ring r = ...` and `qring q = ...`. Their parts hold names that mean nothing yet, so they are read unevaluated.

use ecart_core::{BlockKind, Domain, MonomialOrder, Poly, Ring};
use ecart_syntax::{Expr, ExprKind};
use rustc_hash::FxHashSet;

use super::{RingRef, RingValue};
use crate::Interpreter;
use crate::error::{Error, Result, bail};
use crate::value::{Ideal, Type, Value};

impl Interpreter {
    /// The ring that the right side of a `ring` declaration describes.
    pub(crate) fn declared_ring(&mut self, parts: &[Expr]) -> Result<RingRef> {
        match parts {
            [] => self.polynomial_ring(Domain::prime_field(32003)?, ["x", "y", "z"].map(String::from).into()),
            [value] => Ok(self.evaluate(value)?.get::<&RingRef>()?.clone()),
            [coefficients, variables, ordering] => {
                let domain = self.declared_domain(members(coefficients))?;
                let names = self.symbol_names(members(variables))?;
                let order = self.declared_order(members(ordering), names.len())?;
                self.new_ring(domain, names, order)
            }
            _ => Err(Error::invalid("a ring has three parts: coefficients, variables and ordering")
                .with_hint("for example `ring r = 0, (x,y,z), dp;`")),
        }
    }

    /// The ring `QQ[x,y]`, which is ordered by `dp`.
    pub(crate) fn polynomial_ring(&mut self, domain: Domain, names: Vec<String>) -> Result<RingRef> {
        let order = MonomialOrder::simple(BlockKind::DegRevLex, names.len())?;
        self.new_ring(domain, names, order)
    }

    /// A name that is taken gets a leading `@`.
    pub(crate) fn new_ring(
        &mut self,
        domain: Domain,
        mut names: Vec<String>,
        order: MonomialOrder,
    ) -> Result<RingRef> {
        if names.is_empty() {
            bail!("a ring needs at least one variable");
        }
        let mut taken: FxHashSet<String> = domain.parameters().iter().cloned().collect();
        for name in &mut names {
            while !taken.insert(name.clone()) {
                self.warn(&format!(
                    "the name `{name}` occurs twice in the ring; the second becomes `@{name}`"
                ))?;
                name.insert(0, '@');
            }
        }
        Ok(RingValue::new(Ring::new(domain, names, order)?))
    }

    /// The names in `x, y(1..3), var(2)`, whatever they meant before.
    pub(crate) fn symbol_names(&mut self, parts: &[Expr]) -> Result<Vec<String>> {
        let mut names = Vec::new();
        for part in parts {
            match &part.kind {
                ExprKind::Tuple(inner) => names.extend(self.symbol_names(inner)?),
                _ if self.is_new_name(part) => {
                    names.extend(self.declared_names(part)?.iter().map(ToString::to_string))
                }
                _ => {
                    for value in self.evaluate(part)?.spread() {
                        names.push(self.symbol_name(value).map_err(|error| self.locate(error, part.span))?);
                    }
                }
            }
        }
        Ok(names)
    }

    pub(super) fn symbol_name(&self, value: &Value) -> Result<String> {
        let name = match value.plain() {
            Value::String(text) => Some(text.trim().to_string()).filter(|name| !name.is_empty()),
            Value::Poly(f) => {
                let ring = self.ring()?;
                (0..ring.variables()).find(|&i| ring.variable(i) == **f).map(|i| ring.names()[i].clone())
            }
            Value::Number(number) => {
                let ring = self.ring()?;
                let mut parameters = ring.domain().parameters().iter().enumerate();
                parameters.find(|(i, _)| ring.domain().parameter(*i) == *number).map(|(_, name)| name.clone())
            }
            _ => None,
        };
        name.ok_or_else(|| value.mismatch("a name"))
    }

    /// The ring that the right side of a `qring` declaration describes.
    pub(crate) fn declared_quotient(&mut self, parts: &[Expr]) -> Result<RingRef> {
        let values = self.evaluate_all(parts)?;
        if let [value] = &values[..]
            && value.kind() == Type::Ring
        {
            return Ok(value.get::<&RingRef>()?.clone());
        }
        self.quotient_of_basering(&values)
    }

    pub(crate) fn quotient_of_basering(&self, values: &[Value]) -> Result<RingRef> {
        let ring = self.ring()?;
        let is_basis = matches!(values, [ideal] if ideal.has_flag("isSB")) && ring.relations().is_empty();
        let mut relations = self.ideal_of(values)?.0.into_generators();
        relations.extend_from_slice(ring.relations());
        let quotient = RingValue::new(self.quotient_ring(&ring, relations, is_basis)?);
        quotient.short.set(self.basering()?.short.get());
        Ok(quotient)
    }

    /// The core relies on the relations being a standard basis, so one is computed unless that is known.
    pub(crate) fn quotient_ring(&self, ring: &Ring, relations: Vec<Poly>, is_basis: bool) -> Result<Ring> {
        if is_basis
            || relations.iter().filter(|relation| !relation.is_zero()).count() <= 1
                && ring.domain().is_field()
        {
            return Ok(ring.with_relations(relations));
        }
        let basis = ring.ambient().standard_basis(self.context(), &Ideal::from_iter(relations))?;
        Ok(ring.with_relations(basis.generators().to_vec()))
    }
}

fn members(part: &Expr) -> &[Expr] {
    if let ExprKind::Tuple(members) = &part.kind { members } else { std::slice::from_ref(part) }
}
