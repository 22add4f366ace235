//! Defining and calling procedures.

use std::rc::Rc;

use ecart_syntax::{Block, Name, Parameter, ProcDefinition, Source};

use super::{Flow, Label, Values};
use crate::Interpreter;
use crate::error::{Error, Result, bail};
use crate::rings::Basering;
use crate::scope::{Frame, PackageRef};
use crate::unwinding::caught;
use crate::value::{List, Procedure, Type, Value};

const MAX_LEVEL: usize = 20_000;

impl Interpreter {
    /// A procedure of the current package.
    pub(crate) fn procedure(&self, definition: Rc<ProcDefinition>) -> Procedure {
        Procedure { definition, package: Rc::downgrade(&self.frame.package), example: None, is_static: false }
    }

    pub(super) fn procedure_from_text(&self, body: &str) -> Procedure {
        let source = Source::new("<string>", body);
        let body = Block::new(&source, source.span());
        self.procedure(Rc::new(ProcDefinition {
            name: Name::new("_"),
            parameters: Vec::new(),
            help: None,
            body,
        }))
    }

    pub(super) fn define_procedure(&mut self, definition: &Rc<ProcDefinition>) -> Result<()> {
        self.introduce(definition.name, self.procedure(definition.clone()).into()).map(drop)
    }

    /// Calls a procedure, or a built-in that was passed as one.
    pub(crate) fn call_value(&mut self, callee: &Value, mut arguments: Values) -> Result<Value> {
        match callee.plain() {
            Value::Proc(procedure) => {
                if let Some(default) = callee.attribute("default_arg")
                    && let Some(last) = procedure.definition.parameters.get(arguments.len())
                    && last.name.as_str() == "#"
                {
                    arguments.push(default.clone());
                }
                self.trace_call("entering", procedure.definition.name)?;
                let value = self.call_procedure(procedure, arguments)?;
                self.trace_call("leaving ", procedure.definition.name).map(|()| value)
            }
            Value::Builtin(name) => self.call_builtin(*name, &mut arguments),
            other => Err(other.mismatch("a procedure")),
        }
    }

    fn call_procedure(&mut self, procedure: &Procedure, arguments: Values) -> Result<Value> {
        let definition = &*procedure.definition;
        let package = procedure.package.upgrade().unwrap_or_else(|| self.top.clone());
        self.in_new_frame(package, arguments, |this| {
            for parameter in &definition.parameters {
                this.bind_parameter(parameter)
                    .map_err(|error| error.with_hint(format!("it is declared as `proc {definition}`")))?;
            }
            let value = match this
                .run_body(&definition.body, Label::Procedure(definition.name))
                .map_err(|error| error.leaving(Some(definition.name)))?
            {
                Flow::Return(value) => value,
                other => other.stay_inside().map(Value::from)?,
            };
            if !this.frame.arguments.is_empty() {
                this.warn(&format!("too many arguments for {}", definition.name))?;
            }
            Ok(value)
        })
    }

    /// Runs `body` one level deeper. Afterwards its locals are gone and the basering is the caller's again.
    #[inline]
    pub(crate) fn in_new_frame(
        &mut self,
        package: PackageRef,
        mut arguments: Values,
        body: impl FnOnce(&mut Interpreter) -> Result<Value>,
    ) -> Result<Value> {
        self.context().poll()?;
        if self.level() >= MAX_LEVEL {
            bail!("procedures are nested more than {MAX_LEVEL} calls deep");
        }
        arguments.reverse();
        let (outer_ring, echo) = (self.basering.clone(), self.settings.echo);
        self.callers.push(std::mem::replace(&mut self.frame, Frame::new(package, arguments)));
        let outcome = caught(|| body(self));
        self.settings.echo = echo;
        let keeps_ring = self.frame.keeps_ring && outcome.is_ok();
        self.callers.pop().into_iter().for_each(|caller| self.frame = caller);
        if keeps_ring {
            self.frame.owns_ring = true;
            return outcome;
        }
        let outer_ring = outer_ring.or_else(|| self.global_basering().filter(|_| outcome.is_ok()));
        let inner_ring = std::mem::replace(&mut self.basering, outer_ring);
        let value = outcome?;
        if let Some(inner) = inner_ring
            && !self.is_basering(&inner.ring)
            && value.needs_ring()
            && self.ring().ok() != Some(inner.ring.ring())
        {
            return Err(Error::invalid(format!(
                "the result belongs to the ring `{}`, not to the caller's",
                inner.name
            ))
            .with_hint(
                "go back with `setring` and bring it along with `imap`, or export it and return the ring",
            ));
        }
        Ok(value)
    }

    /// The basering, if it goes by a global name. It then stays for a caller that had none.
    #[inline]
    fn global_basering(&self) -> Option<Basering> {
        self.basering.clone().filter(|basering| basering.level == 0)
    }

    /// Declares a parameter with the next argument, or `#` with all that are left.
    pub(super) fn bind_parameter(&mut self, parameter: &Parameter) -> Result<()> {
        let Parameter { name, type_name, .. } = *parameter;
        let kind = type_name.map_or(Ok(Type::None), |type_name| self.type_named(type_name))?;
        let value = if kind == Type::List && name.as_str() == "#" {
            self.remaining_arguments()
        } else {
            let argument = match self.frame.arguments.pop() {
                Some(argument) => argument,
                None => self.missing_argument(parameter)?,
            };
            match type_name {
                Some(type_name)
                    if kind != Type::None && (argument.kind() != kind || kind == Type::Struct) =>
                {
                    self.fit_argument(&argument, type_name, name)?
                }
                _ => argument,
            }
        };
        if self.registry.is_reserved(name) {
            bail!("`{name}` is a reserved name");
        }
        self.define(name, value)
    }

    /// A `#` of any type is optional.
    #[cold]
    fn missing_argument(&mut self, &Parameter { name, type_name, .. }: &Parameter) -> Result<Value> {
        if name.as_str() != "#" {
            bail!("the argument `{name}` is missing");
        }
        type_name.map_or(Ok(Value::None), |type_name| self.initial_value(type_name, name, [1, 1]))
    }

    fn remaining_arguments(&mut self) -> Value {
        let mut arguments = std::mem::take(&mut self.frame.arguments);
        match &arguments[..] {
            [list] if list.kind() == Type::List => arguments.remove(0),
            _ => arguments.into_iter().rev().collect::<List>().into(),
        }
    }

    #[cold]
    fn fit_argument(&mut self, argument: &Value, type_name: Name, name: Name) -> Result<Value> {
        let initial = self.initial_value(type_name, name, [1, 1])?;
        let fitted = self
            .coerce(&initial, std::slice::from_ref(argument))
            .ok()
            .filter(|_| initial.kind() != Type::None);
        fitted.ok_or_else(|| argument.mismatch(format!("{type_name} for the parameter `{name}`")))
    }
}
