//! Named facts that travel with a value, such as `isSB`. Changing the value drops them.

use std::rc::Rc;

use ecart_syntax::Name;

use super::{Value, drop_nested};

/// In the order in which they were first set.
#[derive(Clone, Default)]
pub(crate) struct Attributes(Vec<(Name, Value)>);

impl Attributes {
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.0.iter().find(|entry| entry.0.as_str() == name).map(|entry| &entry.1)
    }

    pub fn set(&mut self, name: &str, value: Value) {
        let name = Name::new(name);
        match self.0.iter_mut().find(|entry| entry.0 == name) {
            Some(entry) => entry.1 = value,
            None => self.0.push((name, value)),
        }
    }

    pub fn remove(&mut self, name: &str) {
        self.0.retain(|entry| entry.0.as_str() != name);
    }

    pub fn entries(&self) -> &[(Name, Value)] {
        &self.0
    }
}

impl Drop for Attributes {
    fn drop(&mut self) {
        drop_nested(std::mem::take(&mut self.0));
    }
}

impl Value {
    /// The value without its attributes. Match on this.
    #[inline]
    pub fn plain(&self) -> &Value {
        if let Value::Attributed(parts) = self { &parts.0 } else { self }
    }

    /// Drops the attributes, in order to change the value.
    pub fn make_plain(&mut self) -> &mut Value {
        if let Value::Attributed(parts) = self {
            *self = parts.0.clone();
        }
        self
    }

    pub fn attributes(&self) -> Attributes {
        if let Value::Attributed(parts) = self { parts.1.clone() } else { Attributes::default() }
    }

    pub fn attribute(&self, name: &str) -> Option<&Value> {
        if let Value::Attributed(parts) = self { parts.1.get(name) } else { None }
    }

    /// Whether an attribute such as `isSB` is a non-zero int.
    pub fn has_flag(&self, name: &str) -> bool {
        matches!(self.attribute(name), Some(Value::Int(flag)) if *flag != 0)
    }

    pub fn with_attribute(self, name: &str, value: impl Into<Value>) -> Value {
        let mut attributes = self.attributes();
        attributes.set(name, value.into());
        self.with_attributes(attributes)
    }

    /// Replaces all attributes.
    pub fn with_attributes(mut self, attributes: Attributes) -> Value {
        self.make_plain();
        if attributes.0.is_empty() { self } else { Value::Attributed(Rc::new((self, attributes))) }
    }
}
