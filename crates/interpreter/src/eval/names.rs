//! Names: plain, indexed as `x(1)(2)`, spelt by backticks, or qualified by a package.
//!
//! `f(1)` is a call if `f` is a procedure or a map, and otherwise a name of its own. So an expression is first
//! turned into a [`Reference`], which says which it is.

use std::fmt::Write;

use ecart_syntax::{Expr, ExprKind, Name};
use smallvec::{SmallVec, smallvec};

use super::Values;
use crate::Interpreter;
use crate::error::{Result, bail};
use crate::rings::RingRef;
use crate::scope::PackageRef;
use crate::value::{Type, Value};

pub(crate) type Names = SmallVec<[Name; 4]>;

/// The package through which a procedure reaches a built-in that a name hides.
const KERNEL: &str = "Kernel";

/// A name is never forgotten, so a slip such as `x(1..10^8)` must not fill the memory with them.
const MOST_NAMES: usize = 1 << 22;

pub(crate) enum Reference {
    /// Names that have not been looked up, and the package that qualifies them.
    Names(Option<PackageRef>, Names),
    Value(Value),
}

fn are_indices(values: &[Value]) -> bool {
    !values.is_empty() && values.iter().all(|value| matches!(value.kind(), Type::Int | Type::IntVec))
}

impl Interpreter {
    pub(crate) fn reference(&mut self, expression: &Expr) -> Result<Reference> {
        let reference = match &expression.kind {
            ExprKind::Name(name) => Ok(Reference::Names(None, smallvec![*name])),
            ExprKind::Backticks(_) => {
                self.declared_name(expression).map(|name| Reference::Names(None, smallvec![name]))
            }
            ExprKind::Qualified(package, name) => self.qualified(package, name),
            ExprKind::Apply(head, arguments) => self.apply(head, arguments),
            _ => self.evaluate(expression).map(Reference::Value),
        };
        reference.map_err(|error| self.locate(error, expression.span))
    }

    #[inline]
    pub(crate) fn resolve(&mut self, reference: Reference) -> Result<Value> {
        match reference {
            Reference::Value(value) => Ok(value),
            Reference::Names(package, names) => match names[..] {
                [name] => self.read(package.as_ref(), name),
                _ => names
                    .iter()
                    .map(|&name| self.read(package.as_ref(), name))
                    .collect::<Result<Values>>()
                    .map(Value::tuple),
            },
        }
    }

    #[inline]
    pub(crate) fn read(&mut self, package: Option<&PackageRef>, name: Name) -> Result<Value> {
        match self.variable_in(package, name) {
            Some(value) => Ok(value),
            None => self
                .predefined(name)?
                .or_else(|| self.basering_named(name))
                .ok_or_else(|| self.undefined(name)),
        }
    }

    /// The name of the basering is in sight even where it is a local of a caller.
    fn basering_named(&self, name: Name) -> Option<Value> {
        self.basering
            .as_ref()
            .filter(|basering| basering.name == name)
            .map(|basering| basering.ring.clone().into())
    }

    /// The variable `name`, or `package::name`, which may also be an object of the basering.
    #[inline]
    pub(crate) fn variable_in(&self, package: Option<&PackageRef>, name: Name) -> Option<Value> {
        match package {
            None => self.variable(name),
            Some(package) => {
                package.scope.get(name).or_else(|| self.variable(name).filter(Value::needs_ring))
            }
        }
    }

    /// What a name means that no variable has.
    #[inline(never)]
    pub(crate) fn predefined(&mut self, name: Name) -> Result<Option<Value>> {
        if !self.registry.is_reserved(name)
            && let Some(basering) = &self.basering
            && let Some(value) = basering.ring.read_name(name)?
        {
            return Ok(Some(value));
        }
        match self.registry.builtin(name) {
            Some(builtin) if builtin.is_variable() => self.call_builtin(name, &mut []).map(Some),
            builtin => {
                Ok((builtin.is_some() || self.registry.is_reserved(name)).then_some(Value::Builtin(name)))
            }
        }
    }

    fn qualified(&mut self, package: &Expr, name: &Expr) -> Result<Reference> {
        let name = self.declared_name(name)?;
        if matches!(package.kind, ExprKind::Name(package) if package.as_str() == KERNEL) {
            return match self.registry.builtin(name) {
                Some(_) => Ok(Reference::Value(Value::Builtin(name))),
                None => bail!("`{name}` is not a built-in"),
            };
        }
        let package = self.evaluate(package)?.get::<&PackageRef>()?.clone();
        Ok(Reference::Names(Some(package), smallvec![name]))
    }

    fn apply(&mut self, head: &Expr, arguments: &[Expr]) -> Result<Reference> {
        let callee = match self.reference(head)? {
            Reference::Value(callee) => callee,
            Reference::Names(package, names) => match (&names[..], self.callee(package.as_ref(), &names)) {
                ([name], Some(Value::Builtin(_))) if self.indexed_builtins.contains(name) => {
                    return self.indexed_name_or_call(*name, arguments);
                }
                (_, Some(callee)) => callee,
                (_, None) => {
                    let indices = self.evaluate_all(arguments)?;
                    return Ok(Reference::Names(package, self.indexed_names(&names, &indices)?));
                }
            },
        };
        self.apply_callee(&callee, arguments).map(Reference::Value)
    }

    /// After `poly normal(1..3);` the text `normal(1)` means the variable, and `normal(I)` still the built-in.
    #[cold]
    fn indexed_name_or_call(&mut self, name: Name, arguments: &[Expr]) -> Result<Reference> {
        let mut values = self.evaluate_all(arguments)?;
        match are_indices(&values) {
            true => self.indexed_names(&[name], &values).map(|names| Reference::Names(None, names)),
            false => self.call_builtin(name, &mut values).map(Reference::Value),
        }
    }

    #[inline]
    pub(super) fn apply_callee(&mut self, callee: &Value, arguments: &[Expr]) -> Result<Value> {
        match callee.plain() {
            Value::Builtin(name) => self.apply_builtin(*name, arguments),
            Value::Map(map) => self.apply_map(map, arguments),
            Value::Proc(procedure) => {
                let arguments = self.arguments_by_reference(&procedure.definition, arguments)?;
                self.call_value(callee, arguments)
            }
            other => Err(other.mismatch("a procedure or a map")),
        }
    }

    /// The shortcut for the common call, whose head is a plain name.
    #[inline]
    pub(super) fn named_callee(&self, head: &Expr) -> Option<Value> {
        let ExprKind::Name(name) = head.kind else { return None };
        self.callee(None, &[name])
            .filter(|_| self.indexed_builtins.is_empty() || !self.indexed_builtins.contains(&name))
    }

    /// What is applied in `name(...)`. None if that is an indexed name. A variable that cannot be applied does not
    /// hide a built-in here, so that `int milnor = milnor(f);` works.
    #[inline]
    fn callee(&self, package: Option<&PackageRef>, names: &[Name]) -> Option<Value> {
        let &[name] = names else { return None };
        if self.registry.is_reserved(name) {
            return Some(Value::Builtin(name));
        }
        self.variable_in(package, name)
            .filter(|value| matches!(value.kind(), Type::Proc | Type::Map))
            .or_else(|| {
                let is_builtin = self.registry.builtin(name).is_some_and(|builtin| !builtin.is_variable());
                let is_type =
                    self.registry.declared_type(name).is_some() || self.struct_types.contains_key(&name);
                (is_builtin || is_type).then_some(Value::Builtin(name))
            })
    }

    /// `x(1..2)` is two names, and `x(1,2)` is one.
    fn indexed_names(&mut self, heads: &[Name], indices: &[Value]) -> Result<Names> {
        if !are_indices(indices) {
            return Err(self.not_applicable(heads[0]));
        }
        let numbers = super::int_entries(indices)?;
        if heads.len().saturating_mul(numbers.len()) > MOST_NAMES {
            bail!("one expression cannot spell more than {MOST_NAMES} names");
        }
        let mut names = Names::new();
        let mut text = String::new();
        for head in heads {
            for group in numbers.chunks(if indices.len() == 1 { 1 } else { numbers.len() }) {
                self.context().poll()?;
                text.clear();
                text.push_str(head.as_str());
                for (position, number) in group.iter().enumerate() {
                    _ = write!(text, "{}{number}", if position == 0 { '(' } else { ',' });
                }
                text.push(')');
                names.push(Name::new(&text));
            }
        }
        Ok(names)
    }

    /// Whether the expression has the form of a name that a declaration could introduce.
    pub(crate) fn is_new_name(&self, expression: &Expr) -> bool {
        match &expression.kind {
            ExprKind::Name(_) | ExprKind::Backticks(_) => true,
            ExprKind::Apply(head, _) => {
                self.is_new_name(head)
                    && !matches!(head.kind, ExprKind::Name(name) if self.registry.is_reserved(name))
            }
            _ => false,
        }
    }

    /// The names that an expression spells, whatever they mean now.
    pub(crate) fn declared_names(&mut self, expression: &Expr) -> Result<Names> {
        match &expression.kind {
            ExprKind::Apply(head, indices) => {
                let (heads, indices) = (self.declared_names(head)?, self.evaluate_all(indices)?);
                let hidden = heads.iter().filter(|&&head| {
                    self.registry.builtin(head).is_some() && !self.registry.is_reserved(head)
                });
                self.indexed_builtins.extend(hidden);
                self.indexed_names(&heads, &indices)
            }
            _ => Ok(smallvec![self.declared_name(expression)?]),
        }
    }

    /// The name that is written, or spelt between backticks.
    pub(crate) fn declared_name(&mut self, expression: &Expr) -> Result<Name> {
        match &expression.kind {
            ExprKind::Name(name) => Ok(*name),
            ExprKind::Backticks(text) => Ok(Name::new(self.evaluate(text)?.get()?)),
            _ => Err(self.locate(crate::Error::invalid("expected a name"), expression.span)),
        }
    }

    /// The name of the variable that an expression stands for. Calls nothing but what computes an index.
    pub(crate) fn name_of(&mut self, expression: &Expr) -> Option<Name> {
        match &expression.kind {
            ExprKind::Qualified(_, name) => self.name_of(name),
            ExprKind::Apply(head, indices) => {
                let head = self.name_of(head).filter(|&head| self.callee(None, &[head]).is_none())?;
                let indices = self.evaluate_all(indices).ok()?;
                self.indexed_names(&[head], &indices)
                    .ok()
                    .filter(|names| names.len() == 1)
                    .map(|names| names[0])
            }
            _ => self.declared_name(expression).ok(),
        }
    }

    /// The ring's own object comes first, so that `list l = imap(r, l);` does not find the new list.
    fn read_in(&mut self, ring: &RingRef, name: Name) -> Result<Value> {
        let local = self.frame.locals_in(ring).and_then(|locals| locals.get(name));
        match local.or_else(|| ring.objects.get(name)) {
            Some(value) => Ok(value),
            None => self.in_ring(ring, |this| this.read(None, name)),
        }
    }

    /// The value of `f`, `f(i)` or `I[i]` in another ring. Indices are computed in the basering.
    pub(crate) fn evaluate_in(&mut self, ring: &RingRef, expression: &Expr) -> Result<Value> {
        let is_name = |this: &Interpreter, head: &Expr| match head.kind {
            ExprKind::Name(name) => {
                !matches!(this.callee(None, &[name]), Some(callee) if callee.kind() == Type::Proc)
            }
            _ => true,
        };
        let value = match &expression.kind {
            ExprKind::Index(container, indices) => {
                let (container, indices) = (self.evaluate_in(ring, container)?, self.evaluate_all(indices)?);
                self.in_ring(ring, |this| this.index(&container, &indices))
            }
            ExprKind::Apply(head, _) if !is_name(self, head) => {
                self.in_ring(ring, |this| this.evaluate(expression))
            }
            _ if self.is_new_name(expression) => {
                let names = self.declared_names(expression)?;
                names
                    .iter()
                    .map(|&name| self.read_in(ring, name))
                    .collect::<Result<Values>>()
                    .map(Value::tuple)
            }
            _ => self.in_ring(ring, |this| this.evaluate(expression)),
        };
        value.map_err(|error| self.locate(error, expression.span))
    }
}
