//! The types that `newstruct` defines.

use std::cell::RefCell;
use std::rc::Rc;

use ecart_syntax::Name;

use crate::error::{Error, Result, bail};
use crate::eval::{Step, Values, not_assignable};
use crate::rings::RingRef;
use crate::value::{Type, Value, drop_nested};
use crate::{Interpreter, printing};

pub(crate) struct StructType {
    pub name: Name,
    pub parent: Option<Rc<StructType>>,
    /// The type and the name of each member, those of the parent first.
    pub members: Vec<(Name, Name)>,
    /// The procedures that stand in for built-ins, with their numbers of arguments. None means any.
    pub overloads: RefCell<Vec<(Name, Option<usize>, Value)>>,
}

/// A value of such a type. It belongs to no ring, but each of its members may.
#[derive(Clone)]
pub(crate) struct Instance {
    kind: Rc<StructType>,
    members: Vec<Member>,
}

impl Drop for Instance {
    fn drop(&mut self) {
        drop_nested(std::mem::take(&mut self.members));
    }
}

#[derive(Clone)]
struct Member {
    value: Value,
    /// The ring that the value needs. None while it is still zero.
    ring: Option<RingRef>,
}

impl StructType {
    fn ancestry(&self) -> impl Iterator<Item = &StructType> {
        std::iter::successors(Some(self), |kind| kind.parent.as_deref())
    }

    fn overload(&self, name: Name, arguments: usize) -> Option<Value> {
        self.ancestry().find_map(|kind| {
            let overloads = kind.overloads.borrow();
            let fitting =
                overloads.iter().rfind(|it| it.0 == name && it.1.is_none_or(|count| count == arguments));
            fitting.map(|overload| overload.2.clone())
        })
    }

    fn position(&self, member: &str) -> Option<usize> {
        self.members.iter().rposition(|known| known.1.as_str() == member)
    }

    fn no_member(&self, member: Name) -> Error {
        let members: Vec<&str> = self.members.iter().map(|member| member.1.as_str()).collect();
        Error::invalid(format!("the type {} has no member `{member}`", self.name))
            .with_hint(format!("its members are {}", members.join(", ")))
    }
}

impl Instance {
    pub fn type_name(&self) -> Name {
        self.kind.name
    }

    /// The name and the value of each member, and the ring that the value needs unless it is still zero.
    pub fn members(&self) -> impl Iterator<Item = (Name, &Value, Option<&RingRef>)> {
        self.kind
            .members
            .iter()
            .zip(&self.members)
            .map(|(slot, member)| (slot.1, &member.value, member.ring.as_ref()))
    }
}

/// The procedure that a struct among the arguments has installed for a built-in or an operator.
#[inline]
pub(crate) fn installed(name: Name, arguments: &[Value]) -> Option<Value> {
    arguments.iter().take(3).find_map(|argument| match argument.plain() {
        Value::Struct(instance) => instance.kind.overload(name, arguments.len()),
        _ => None,
    })
}

impl Interpreter {
    pub(crate) fn new_instance(&mut self, type_name: Name) -> Result<Value> {
        let kind = self.struct_types.get(&type_name).cloned().ok_or_else(|| self.not_a_type(type_name))?;
        let mut members = Vec::new();
        for &(type_name, name) in &kind.members {
            members.push(Member { value: self.initial_value(type_name, name, [1, 1])?, ring: None });
        }
        Ok(Value::Struct(Rc::new(Instance { kind, members })))
    }

    /// `owner.name`, where `r_name` is the ring of the member `name`.
    pub(crate) fn member(&self, owner: &Value, name: Name) -> Result<Value> {
        let Value::Struct(instance) = owner.plain() else {
            return Err(owner.mismatch("a value with members"));
        };
        if let Some(position) = instance.kind.position(name.as_str()) {
            self.check_ring_of(&instance.members[position], name)?;
            return Ok(instance.members[position].value.clone());
        }
        let position = name.as_str().strip_prefix("r_").and_then(|member| instance.kind.position(member));
        let member = &instance.members[position.ok_or_else(|| instance.kind.no_member(name))?];
        Ok(member.ring.as_ref().map_or_else(|| self.basering(), Ok)?.clone().into())
    }

    fn check_ring_of(&self, member: &Member, name: Name) -> Result<()> {
        match &member.ring {
            Some(ring) if !self.is_basering(ring) && self.ring().ok() != Some(ring.ring()) => {
                Err(Error::invalid(format!("the member `{name}` belongs to another ring"))
                    .with_hint(format!("the member `r_{name}` holds that ring")))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn store_member(
        &mut self,
        owner: &mut Value,
        name: Name,
        path: &[Step],
        values: &[Value],
    ) -> Result<()> {
        let Value::Struct(instance) = owner else { return Err(owner.mismatch("a value with members")) };
        let position = instance.kind.position(name.as_str()).ok_or_else(|| instance.kind.no_member(name))?;
        let is_untyped = self.type_named(instance.kind.members[position].0)? == Type::None;
        let member = &mut Rc::make_mut(instance).members[position];
        if !path.is_empty() {
            self.check_ring_of(member, name)?;
        }
        match values {
            [value] if is_untyped && path.is_empty() => member.value = value.clone(),
            _ => self.store_within(&mut member.value, path, values)?,
        }
        member.ring = self.basering().ok().filter(|_| member.value.needs_ring()).cloned();
        Ok(())
    }

    /// A variable takes a value of its type or of a descendant, or what an installed `=` makes of others.
    pub(crate) fn coerce_to_struct(&mut self, old: &Value, values: &[Value]) -> Result<Value> {
        let Value::Struct(wanted) = old.plain() else { return Err(not_assignable(old, values)) };
        let fits = |value: &Value| match value.plain() {
            Value::Struct(given) => given.kind.ancestry().any(|kind| kind.name == wanted.kind.name),
            _ => false,
        };
        if let [value] = values
            && fits(value)
        {
            return Ok(value.clone());
        }
        let converter = wanted.kind.overload(Name::new("="), 1).ok_or_else(|| not_assignable(old, values))?;
        let converted = self.call_value(&converter, values.into())?;
        if !fits(&converted) {
            bail!(
                "the procedure installed for `=` returned {}, not {}",
                converted.type_name(),
                old.type_name()
            );
        }
        Ok(converted)
    }

    /// What a statement prints for a struct, without the last line break.
    pub(crate) fn display_struct(&mut self, value: &Value) -> Result<String> {
        match installed(Name::new("print"), std::slice::from_ref(value)) {
            Some(printer) => {
                self.capture(|this| this.call_value(&printer, Values::from_elem(value.clone(), 1)).map(drop))
            }
            None => self.struct_string(value),
        }
    }

    /// What `string` gives for a struct: a line for each member, the last first.
    pub(crate) fn struct_string(&mut self, value: &Value) -> Result<String> {
        const LONGEST_SHOWN: usize = 80;
        self.check_stack()?;
        if let Some(writer) = installed(Name::new("string"), std::slice::from_ref(value)) {
            return Ok(self
                .call_value(&writer, Values::from_elem(value.clone(), 1))?
                .get::<&str>()?
                .to_string());
        }
        let Value::Struct(instance) = value.plain() else {
            return Err(value.mismatch("a value with members"));
        };
        let mut lines = Vec::new();
        for (&(_, name), member) in instance.kind.members.iter().zip(&instance.members).rev() {
            let is_readable = self.check_ring_of(member, name).is_ok()
                && (self.basering.is_some() || !member.value.needs_ring());
            let text = is_readable.then(|| printing::string(self, &member.value)).transpose()?;
            lines.push(match text.filter(|text| text.len() <= LONGEST_SHOWN && !text.contains('\n')) {
                Some(text) => format!("{name}={text}"),
                None => format!("{name}=<{}>", member.value.type_name()),
            });
        }
        Ok(lines.join("\n"))
    }
}
