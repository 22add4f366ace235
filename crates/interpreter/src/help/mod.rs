//! `help` and `example`.

mod completion;

use ecart_syntax::{Expr, Name};

pub use completion::Vocabulary;

use crate::Interpreter;
use crate::error::{Error, Result};

impl Interpreter {
    pub(crate) fn help(&mut self, topic: &str) -> Result<()> {
        let name = Name::new(topic);
        let builtin = self.registry.builtin(name).cloned().ok_or_else(|| Error::invalid("no help"))?;
        for overload in &builtin.overloads {
            self.print_line(&overload.signature(topic))?;
            self.print(overload.documentation)?;
        }
        Ok(())
    }

    pub(crate) fn example(&mut self, _: &Expr) -> Result<()> {
        Err(Error::unsupported("`example`"))
    }
}
