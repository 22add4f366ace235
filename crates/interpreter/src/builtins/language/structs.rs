//! Defining types.

use std::rc::Rc;

use ecart_macros::builtin;
use ecart_syntax::Name;

use crate::Interpreter;
use crate::dispatch::DYNAMIC_TYPES;
use crate::error::{Result, bail};
use crate::structs::StructType;
use crate::value::Value;

/// Defines a type with the given members, perhaps as an extension of another. `s.r_name` is the ring to which
/// the member `name` belongs.
///
/// `system("install", type, name, procedure, arguments)` lets a procedure stand in for an operator or a built-in
/// on the type. The names `"print"` and `"string"` decide how it shows, and `"="` converts other values to it.
///
/// ~~~example
/// > newstruct("point", "int x, int y");
/// > proc add(point a, point b) { a.x = a.x + b.x; a.y = a.y + b.y; return(a); }
/// > system("install", "point", "+", add, 2);
/// > point p;
/// > p.x = 3;
/// > p + p;
/// y=0
/// x=6
/// ~~~
#[builtin]
fn newstruct(interpreter: &mut Interpreter, name: &str, members: &str) -> Result<()> {
    interpreter.define_struct(name, None, members)
}

#[builtin(name = "newstruct")]
fn extend_struct(interpreter: &mut Interpreter, name: &str, parent: &str, members: &str) -> Result<()> {
    let parent = interpreter.struct_type(parent)?;
    interpreter.define_struct(name, Some(parent), members)
}

impl Interpreter {
    fn struct_type(&self, name: &str) -> Result<Rc<StructType>> {
        let Some(kind) = self.struct_types.get(&Name::new(name)) else {
            bail!("`{name}` is not made by `newstruct`")
        };
        Ok(kind.clone())
    }

    fn define_struct(
        &mut self,
        name: &str,
        parent: Option<Rc<StructType>>,
        declarations: &str,
    ) -> Result<()> {
        let name = Name::new(name);
        if self.registry.is_reserved(name) || !name.as_str().starts_with(char::is_alphabetic) {
            bail!("`{name}` cannot be the name of a new type");
        }
        let mut members = parent.as_ref().map(|parent| parent.members.clone()).unwrap_or_default();
        for declaration in declarations.split(',').filter(|declaration| !declaration.trim().is_empty()) {
            let [kind, member] = declaration.split_whitespace().map(Name::new).collect::<Vec<_>>()[..] else {
                bail!("expected a type and a name, found `{}`", declaration.trim());
            };
            // The rest of a library stays usable although such a member can get no value of its type.
            let is_missing = DYNAMIC_TYPES.contains(&kind.as_str()) && !self.struct_types.contains_key(&kind);
            let kind = if is_missing { Name::new("def") } else { kind };
            if kind == name
                || self.type_named(kind)? == crate::value::Type::Struct && self.contains_struct(kind, name)
            {
                bail!("the type {name} cannot contain itself; use a member of type def or list");
            }
            members.push((kind, member));
        }
        self.struct_types
            .insert(name, Rc::new(StructType { name, parent, members, overloads: Default::default() }));
        Ok(())
    }

    fn contains_struct(&self, outer: Name, inner: Name) -> bool {
        let mut members = self.struct_types.get(&outer).into_iter().flat_map(|kind| &kind.members);
        members.any(|member| member.0 == inner || self.contains_struct(member.0, inner))
    }

    /// `system("install", ...)`, given the other arguments.
    pub(crate) fn install(&mut self, arguments: &[&Value]) -> Result<()> {
        const ANY_NUMBER: usize = 4;
        let [kind, name, procedure, count] = arguments else {
            bail!("expected a type, the name of a built-in, a procedure and its number of arguments");
        };
        let name = match name.get()? {
            "%" => "mod",
            "**" => "^",
            "<>" => "!=",
            "&" | "&&" => "and",
            "|" | "||" => "or",
            "!" => "not",
            name => name,
        };
        procedure.get::<&Rc<crate::value::Procedure>>()?;
        let count = Some(count.get()?).filter(|&count| count != ANY_NUMBER);
        self.struct_type(kind.get()?)?.overloads.borrow_mut().push((
            Name::new(name),
            count,
            (*procedure).clone(),
        ));
        Ok(())
    }
}
