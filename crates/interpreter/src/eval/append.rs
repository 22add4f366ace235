//! Assignments that only add to a variable: `f = f + g`, `s = s + t`, `l = l + list(x)`, `I = I, g` and
//! `l = insert(l, x, size(l))`. Done in place, they cost what is added and not what is already there.
//!
//! Invariant: the variable changes only after all operands have been evaluated and found to fit.

use std::rc::Rc;

use ecart_core::Poly;
use ecart_syntax::{BinaryOp, Expr, ExprKind, Name};
use smallvec::SmallVec;

use super::int_entries;
use crate::Interpreter;
use crate::error::Result;
use crate::value::{List, Type, Value, checked_size, converts};

fn is_name(expression: &Expr, name: Name) -> bool {
    matches!(expression.kind, ExprKind::Name(written) if written == name)
}

/// Whether the expression is `name`, followed by any number of `+` and `-`.
#[inline]
fn starts_with(mut expression: &Expr, name: Name) -> bool {
    while let ExprKind::Binary(BinaryOp::Add | BinaryOp::Subtract, left, _) = &expression.kind {
        expression = left;
    }
    is_name(expression, name)
}

impl Interpreter {
    /// Performs `name = expression` if it is of this kind, and tells whether it was.
    #[inline]
    pub(super) fn add_in_place(&mut self, name: Name, expression: &Expr) -> Result<bool> {
        match &expression.kind {
            ExprKind::Binary(..) if starts_with(expression, name) => match self.plain_type_of(name) {
                Some(Type::Poly | Type::Vector | Type::String | Type::List) => {
                    self.add_summands(name, expression)
                }
                _ => Ok(false),
            },
            ExprKind::Apply(head, arguments) => match (&head.kind, &arguments[..]) {
                (ExprKind::Name(head), [list, entry, position])
                    if is_name(list, name) && head.as_str() == "insert" =>
                {
                    self.insert_in_place(name, entry, position)
                }
                _ => Ok(false),
            },
            _ => Ok(false),
        }
    }

    /// None if the general assignment has more to do: to drop attributes, or to reduce modulo relations.
    #[inline]
    fn plain_type_of(&self, name: Name) -> Option<Type> {
        self.change_variable(name, |value| (!matches!(value, Value::Attributed(_))).then(|| value.kind()))?
            .filter(|kind| !kind.needs_ring() || !self.reduces_values())
    }

    fn add_summands(&mut self, name: Name, sum: &Expr) -> Result<bool> {
        let (mut operands, mut rest) = (SmallVec::<[_; 4]>::new(), sum);
        while let ExprKind::Binary(op, left, right) = &rest.kind {
            operands.insert(0, (*op, &**right));
            rest = left;
        }
        // The variable is read once the first operand is known, so only that one may change it.
        if !operands.iter().skip(1).all(|operand| self.runs_no_procedure(operand.1)) {
            return Ok(false);
        }
        let mut summands = SmallVec::<[_; 4]>::new();
        for (op, operand) in operands {
            summands.push((op, self.evaluate(operand)?));
        }
        if !self.add_values(name, &summands)? {
            let mut total = self.read(None, name)?;
            for (op, summand) in summands {
                total = self.binary(op, total, summand).map_err(|error| self.locate(error, sum.span))?;
            }
            self.assign_name(name, total)?;
        }
        Ok(true)
    }

    fn runs_no_procedure(&self, expression: &Expr) -> bool {
        let all = |list: &[Expr]| list.iter().all(|member| self.runs_no_procedure(member));
        match &expression.kind {
            ExprKind::Int(_) | ExprKind::String(_) | ExprKind::Monomial(_) | ExprKind::Name(_) => true,
            ExprKind::Binary(_, left, right) => self.runs_no_procedure(left) && self.runs_no_procedure(right),
            ExprKind::Index(container, indices) => self.runs_no_procedure(container) && all(indices),
            ExprKind::Apply(head, arguments) => {
                matches!(head.kind, ExprKind::Name(name) if self.registry.is_reserved(name) && name.as_str() != "apply")
                    && all(arguments)
            }
            _ => false,
        }
    }

    /// False if the sum is not of the variable's type.
    fn add_values(&mut self, name: Name, summands: &[(BinaryOp, Value)]) -> Result<bool> {
        let Some(kind) = self.plain_type_of(name) else { return Ok(false) };
        let fits = |(op, summand): &(BinaryOp, Value)| match kind {
            Type::Poly => summand.kind() == kind || converts(summand.kind(), kind),
            Type::Vector => summand.kind() == kind,
            _ => summand.kind() == kind && *op == BinaryOp::Add,
        };
        if !summands.iter().all(fits) {
            return Ok(false);
        }
        match kind {
            Type::String => self.append_strings(name, summands)?,
            Type::List => self.change_list(name, |list| {
                let added: Vec<&List> =
                    summands.iter().map(|summand| summand.1.get()).collect::<Result<_>>()?;
                checked_size(1, added.iter().fold(list.len(), |length, more| length + more.len()))?;
                added.iter().flat_map(|more| more.iter()).for_each(|entry| list.push(entry.clone()));
                Ok(())
            })?,
            _ => self.add_polynomials(name, summands)?,
        }
        Ok(true)
    }

    fn append_strings(&mut self, name: Name, summands: &[(BinaryOp, Value)]) -> Result<()> {
        let append = |value: &mut Value| {
            let Value::String(text) = value else { return Ok(()) };
            let added = || summands.iter().filter_map(|summand| summand.1.get::<&str>().ok());
            checked_size(1, added().fold(text.len(), |length, more| length + more.len()) / 8)?;
            Rc::make_mut(text).extend(added());
            Ok(())
        };
        self.change_variable(name, append).unwrap_or(Ok(()))
    }

    fn add_polynomials(&mut self, name: Name, summands: &[(BinaryOp, Value)]) -> Result<()> {
        let ring = self.ring()?;
        let mut added = Poly::zero();
        for (op, summand) in summands {
            let summand = self.summand(summand)?;
            let signed = if *op == BinaryOp::Add { summand } else { ring.neg(&summand) };
            added = if added.is_zero() { signed } else { ring.add(&added, &signed) };
        }
        self.change_variable(name, |value| {
            if let Value::Poly(f) | Value::Vector(f) = value {
                ring.add_assign(Rc::make_mut(f), &added);
            }
        });
        Ok(())
    }

    /// Goes through the general path, since the list may have to move into the basering.
    fn change_list(&mut self, name: Name, action: impl FnOnce(&mut List) -> Result<()>) -> Result<()> {
        self.change_target(&super::Target::of(name), |_, value| match value {
            Value::List(list) => action(Rc::make_mut(list)),
            other => Err(other.mismatch("list")),
        })
    }

    fn insert_in_place(&mut self, name: Name, entry: &Expr, position: &Expr) -> Result<bool> {
        if self.plain_type_of(name) != Some(Type::List) {
            return Ok(false);
        }
        let (entry, position) = (self.evaluate(entry)?, self.evaluate(position)?);
        let length = self.read(None, name)?.get::<&List>()?.len() as i64;
        match position {
            Value::Int(at) if (0..=length).contains(&at) && entry.kind() != Type::None => {
                self.change_list(name, |list| {
                    list.insert(at as usize, entry);
                    Ok(())
                })?;
            }
            _ => {
                let arguments = [self.read(None, name)?.spread(), entry.spread(), position.spread()].concat();
                let list = self.call("insert", &arguments)?;
                self.assign_name(name, list)?;
            }
        }
        Ok(true)
    }

    /// Performs `name = name, more` for an ideal, a module or an intvec, and tells whether it did.
    pub(super) fn extend_in_place(&mut self, name: Name, expressions: &[Expr]) -> Result<bool> {
        let Some((_, more)) = expressions.split_first().filter(|(first, _)| is_name(first, name)) else {
            return Ok(false);
        };
        let kind =
            self.plain_type_of(name).filter(|kind| matches!(kind, Type::Ideal | Type::Module | Type::IntVec));
        let Some(kind) = kind else { return Ok(false) };
        let more = self.evaluate_all(more)?;
        let (entries, module) = match kind {
            Type::IntVec => (int_entries(&more)?, None),
            Type::Ideal => (Vec::new(), Some(self.ideal_of(&more)?.0)),
            _ => (Vec::new(), Some(self.module_of(&more)?)),
        };
        self.change_target(&super::Target::of(name), |_, value| {
            match (value.make_plain(), module) {
                (Value::IntVec(old), None) => {
                    checked_size(1, old.len() + entries.len())?;
                    Rc::make_mut(old).extend(entries);
                }
                (Value::Ideal(old) | Value::Module(old), Some(added)) => {
                    checked_size(1, old.generators().len() + added.generators().len())?;
                    Rc::make_mut(old).append(added);
                }
                (other, _) => return Err(other.mismatch(kind.name())),
            }
            Ok(())
        })?;
        Ok(true)
    }
}
