//! Errors about names, with the likeliest way out.

use ecart_syntax::{Library, Name, Source, SyntaxError};
use itertools::Itertools;

use crate::dispatch::DYNAMIC_TYPES;
use crate::error::{Cause, Error};
use crate::value::{Type, Value};
use crate::{Interpreter, habits};

const MOST_VARIABLES_LISTED: usize = 12;

/// The candidate that `word` is likeliest a misspelling of, if any is close.
pub(crate) fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let (lower, tolerance) = (word.to_lowercase(), word.len().min(9) / 3);
    let close = candidates.into_iter().filter(|it| *it != word && it.len().abs_diff(word.len()) <= tolerance);
    let scored =
        close.map(|it| (strsim::osa_distance(&lower, &it.to_lowercase()), it.len().abs_diff(word.len()), it));
    scored.filter(|score| score.0 <= tolerance).min().map(|score| score.2)
}

/// The shipped library with a public procedure of this name.
pub(crate) fn library_with(name: Name) -> Option<&'static str> {
    let has = |library: &Library| library.procs.iter().any(|it| it.definition.name == name && !it.is_static);
    let mentioning = ecart_stdlib::libraries().filter(|library| library.1.contains(name.as_str()));
    mentioning
        .into_iter()
        .find(|(file, text)| Library::scan(&Source::new(*file, *text)).is_ok_and(|it| has(&it)))
        .map(|it| it.0)
}

impl Interpreter {
    #[cold]
    pub(crate) fn undefined(&mut self, name: Name) -> Error {
        let error = Error::from(Cause::Undefined(name.to_string()));
        match self.hint_for(name) {
            Some(hint) => error.with_hint(hint),
            None => error,
        }
    }

    #[cold]
    pub(crate) fn syntax_error(&self, fault: &SyntaxError) -> Error {
        let hint = habits::hint_for_syntax(fault, &self.source);
        hint.into_iter().fold(Cause::Syntax(fault.clone()).into(), Error::with_hint)
    }

    fn hint_for(&mut self, name: Name) -> Option<String> {
        let stem = name.as_str().split('(').next().unwrap_or_default();
        if let Some(ring) = self.ring_that_knows(name) {
            return Some(format!(
                "it belongs to the ring `{ring}`; use `setring {ring};` or `imap({ring}, {name})`"
            ));
        }
        if let Some(library) = library_with(Name::new(stem)) {
            return Some(format!("`{stem}` comes with `LIB \"{library}\";`"));
        }
        if let Some(hint) = habits::hint_for_name(stem) {
            return Some(hint);
        }
        if self.callers.iter().any(|caller| caller.locals.contains(name)) {
            return Some("a procedure does not see the local variables of its caller".into());
        }
        let guess = nearest(stem, self.known_names()).map(|known| format!("did you mean `{known}`?"));
        if let Some(hint) =
            guess.into_iter().chain(self.missing_modules()).reduce(|a, b| format!("{a} Or {b}"))
        {
            return Some(hint);
        }
        let looks_like_monomial = name.as_str().chars().filter(|c| !c.is_ascii_digit()).count() <= 3;
        match self.ring() {
            _ if !looks_like_monomial => None,
            Ok(ring) => (ring.variables() <= MOST_VARIABLES_LISTED)
                .then(|| format!("the variables of the basering are {}", ring.names().join(", "))),
            Err(_) => Some("no ring is active; declare one first, such as `ring r = 0, (x,y,z), dp;`".into()),
        }
    }

    fn missing_modules(&self) -> Option<String> {
        let files = self.search_path.missing_modules.iter().join(" or ");
        (!files.is_empty()).then(|| format!("it may belong to {files}, but Ecart loads no dynamic modules"))
    }

    fn ring_that_knows(&self, name: Name) -> Option<Name> {
        let knows = |value: &Value| match value.plain() {
            Value::Ring(ring) if !self.is_basering(ring) => {
                ring.objects.contains(name)
                    || ring.has_symbol(name)
                    || self.frame.locals_in(ring).is_some_and(|locals| locals.contains(name))
            }
            _ => false,
        };
        self.frame.locals.find(knows).or_else(|| self.top.scope.find(knows))
    }

    /// All variables in sight, built-ins, types and keywords.
    pub(crate) fn known_names(&mut self) -> Vec<&'static str> {
        let mut names: Vec<_> = self.registry.builtins().map(|builtin| builtin.name.as_str()).collect();
        names.retain(|name| name.starts_with(char::is_alphabetic) && !name.ends_with('='));
        names.extend(
            Type::words().map(|word| word.0).chain(self.struct_types.keys().map(|name| name.as_str())),
        );
        names.extend(
            "LIB break continue else example export for help if keepring kill quit return setring while"
                .split(' '),
        );
        for home in self.homes() {
            names.extend(self.scope(&home).entries().iter().map(|entry| entry.0.as_str()));
        }
        names
    }

    /// For `name(...)` with arguments that are no indices.
    #[cold]
    pub(crate) fn not_applicable(&mut self, name: Name) -> Error {
        match self.variable(name) {
            Some(value) => {
                Error::invalid(format!("`{name}` is of type {}, so it cannot be called", value.type_name()))
            }
            None => self.undefined(name),
        }
    }

    #[cold]
    pub(crate) fn not_a_variable(&self, name: Name) -> Error {
        let is_symbol = self.basering().is_ok_and(|ring| ring.has_symbol(name));
        if is_symbol || self.registry.is_reserved(name) {
            let what = if is_symbol { "belongs to the definition of the ring" } else { "is a reserved name" };
            return Error::invalid(format!("`{name}` {what}, so it cannot be changed"));
        }
        let hint = match self.ring_that_knows(name) {
            Some(ring) => format!("it belongs to the ring `{ring}`"),
            None => format!(
                "a variable is declared with its type, as in `int {name} = 1;` or `def {name} = ...;`"
            ),
        };
        Error::from(Cause::Undefined(name.to_string())).with_hint(hint)
    }

    #[cold]
    pub(crate) fn not_a_type(&self, name: Name) -> Error {
        let types =
            Type::words().map(|word| word.0).chain(self.struct_types.keys().map(|name| name.as_str()));
        let error = Error::invalid(format!("`{name}` is not a type"));
        if DYNAMIC_TYPES.contains(&name.as_str()) {
            return Error::unsupported(format!("the type `{name}`, which belongs to a dynamic module,"));
        }
        match nearest(name.as_str(), types) {
            Some(known) => error.with_hint(format!("did you mean `{known}`?")),
            None => {
                error.with_hint("two names in a row declare a variable; is a `;` or an operator missing?")
            }
        }
    }
}
