//! Declarations. A name is declared before its initialiser runs, and withdrawn if that fails.

use std::rc::{Rc, Weak};

use ecart_core::{Domain, Matrix, Module, Number, Poly};
use ecart_syntax::{Declaration, Expr, ExprKind, Name};
use smallvec::SmallVec;

use super::target::{Target, Targets};
use crate::Interpreter;
use crate::error::{Error, Result, bail};
use crate::handles::Handle;
use crate::link::Link;
use crate::rings::RingRef;
use crate::scope::{Home, Package, Variable};
use crate::unwinding::caught;
use crate::value::{BigIntMat, Ideal, IntMat, List, Map, Type, Value, Vector};

/// What a declaration has pushed aside.
type Replaced = Option<(Home, Variable)>;

impl Interpreter {
    pub(super) fn declare(&mut self, declaration: &Declaration) -> Result<()> {
        if self.type_named(declaration.type_name)? == Type::Ring {
            return self.declare_ring(declaration);
        }
        let declarators =
            declaration.declarators.iter().map(|declarator| (&declarator.name, &declarator.shape[..]));
        self.declare_variables(declaration.type_name, declarators, &declaration.values)
    }

    /// Performs `def (a, b) = ...`, which the grammar takes for an assignment to a cast. False for anything else.
    pub(super) fn declare_in_parentheses(&mut self, targets: &[Expr], values: &[Expr]) -> Result<bool> {
        let [Expr { kind: ExprKind::Apply(head, names), .. }] = targets else { return Ok(false) };
        let ExprKind::Name(type_name) = head.kind else { return Ok(false) };
        if self.registry.declared_type(type_name).is_none()
            || !names.iter().all(|name| self.is_new_name(name))
        {
            return Ok(false);
        }
        self.declare_variables(type_name, names.iter().map(|name| (name, &[][..])), values).map(|()| true)
    }

    /// Each declarator is a name and a shape.
    fn declare_variables<'a>(
        &mut self,
        type_name: Name,
        mut declarators: impl Iterator<Item = (&'a Expr, &'a [Expr])>,
        values: &[Expr],
    ) -> Result<()> {
        let mut declared = SmallVec::<[(Name, Replaced); 2]>::new();
        let mut outcome = declarators
            .try_for_each(|(names, sizes)| self.declare_names(type_name, names, sizes, &mut declared));
        if outcome.is_ok() && !values.is_empty() {
            let targets: Targets = declared.iter().map(|entry| Target::of(entry.0)).collect();
            outcome = caught(|| self.assign_targets(&targets, values));
        }
        if outcome.is_err() {
            declared.into_iter().rev().for_each(|(name, replaced)| self.withdraw(name, replaced));
        }
        outcome
    }

    fn declare_names(
        &mut self,
        type_name: Name,
        names: &Expr,
        sizes: &[Expr],
        declared: &mut impl Extend<(Name, Replaced)>,
    ) -> Result<()> {
        let mut shape = [1, 1];
        let has_shape =
            || matches!(self.type_named(type_name), Ok(Type::Matrix | Type::IntMat | Type::BigIntMat));
        if sizes.len() > 2 || !sizes.is_empty() && !has_shape() {
            bail!("only a matrix has a shape, and it has two sizes, as in `matrix m[2][3]`");
        }
        for (size, expression) in shape.iter_mut().zip(sizes) {
            *size = self.evaluate(expression)?.get().map_err(|error| self.locate(error, expression.span))?;
        }
        for name in self.declared_names(names)? {
            self.context().poll()?;
            let value = self.initial_value(type_name, name, shape)?;
            let replaced = self.introduce(name, value).map_err(|error| self.locate(error, names.span))?;
            declared.extend([(name, replaced)]);
        }
        Ok(())
    }

    fn declare_ring(&mut self, declaration: &Declaration) -> Result<()> {
        let [declarator] = &declaration.declarators[..] else { bail!("rings are declared one at a time") };
        let [name] = self.declared_names(&declarator.name)?[..] else {
            bail!("rings are declared one at a time")
        };
        let ring: RingRef = match declaration.type_name.as_str() {
            "qring" => self.declared_quotient(&declaration.values)?,
            _ => self.declared_ring(&declaration.values)?,
        };
        let outer = self.basering.take();
        let introduced = self.introduce(name, ring.clone().into());
        self.basering = outer;
        introduced.map(|_| self.set_basering(ring, name))
    }

    /// Makes a variable of the current level. It replaces one of the same type or a library's procedure, and `def`
    /// replaces any.
    pub(crate) fn introduce(&mut self, name: Name, value: Value) -> Result<Replaced> {
        if self.registry.is_reserved(name) {
            bail!("`{name}` is a reserved name");
        }
        let mut replaced = None;
        if let Some(home) = self.home_of(name).filter(|home| home.is_local() || self.level() == 0) {
            let old = self.scope(&home).get(name).unwrap_or_default();
            let is_from_library =
                matches!(old.plain(), Value::Proc(procedure) if procedure.library().is_some());
            if old.kind() != value.kind()
                && old.kind() != Type::None
                && value.kind() != Type::None
                && !is_from_library
            {
                let error =
                    Error::invalid(format!("`{name}` is already a variable of type {}", old.type_name()));
                return Err(error.with_hint(format!("`kill {name};` frees the name")));
            }
            if self.option("redefine") {
                self.warn(&format!("redefining {name}"))?;
            }
            replaced = self.scope(&home).remove(name).map(|variable| (home, variable));
        }
        self.define(name, value)?;
        Ok(replaced)
    }

    fn withdraw(&mut self, name: Name, replaced: Replaced) {
        if let Some(home) = self.home_of(name) {
            self.scope(&home).remove(name);
        }
        if let Some((home, variable)) = replaced {
            self.scope(&home).insert(name, variable);
        }
    }

    #[inline]
    pub(crate) fn type_named(&self, name: Name) -> Result<Type> {
        match self.registry.declared_type(name) {
            Some(kind) => Ok(kind),
            None if self.struct_types.contains_key(&name) => Ok(Type::Struct),
            None => Err(self.not_a_type(name)),
        }
    }

    /// The value of the variable `name` before anything is assigned to it.
    pub(crate) fn initial_value(
        &mut self,
        type_name: Name,
        name: Name,
        [rows, columns]: [usize; 2],
    ) -> Result<Value> {
        Ok(match self.type_named(type_name)? {
            Type::None | Type::Ring => Value::None,
            Type::Int => Value::Int(0),
            Type::BigInt => ecart_core::Integer::ZERO.into(),
            Type::Number => Number::ZERO.into(),
            Type::Poly => Poly::zero().into(),
            Type::IntVec => vec![0].into(),
            Type::IntMat => IntMat::new(rows, columns, Vec::new())?.into(),
            Type::BigIntVec => vec![ecart_core::Integer::ZERO].into(),
            Type::BigIntMat => BigIntMat::new(rows, columns, Vec::new())?.into(),
            Type::Vector => Vector(Poly::zero()).into(),
            Type::Ideal => Ideal::from_iter([]).into(),
            Type::Module => Module::ideal(Vec::new()).into(),
            Type::Matrix => Matrix::zero(rows, columns)?.into(),
            Type::String => "".into(),
            Type::List => List::default().into(),
            Type::Resolution => self.convert(&List::default().into(), Type::Resolution)?,
            Type::Map => {
                let source_name = self.basering.as_ref().map_or(name, |basering| basering.name);
                let source = self.basering().map_or_else(|_| Weak::new(), Rc::downgrade);
                Map { source_name, source, images: Ideal::from_iter([Poly::zero()]) }.into()
            }
            Type::Domain => Domain::Rationals.into(),
            Type::Proc => self.procedure_from_text("").into(),
            Type::Package => Package::new(name, None).into(),
            Type::Link => Link::new("")?.into(),
            kind @ (Type::Reference | Type::Shared) => Handle::unbound(kind),
            Type::Struct => self.new_instance(type_name)?,
        })
    }
}
