//! Completing a name that is being typed.

use ecart_syntax::Name;
use rustc_hash::FxHashSet;

use crate::Interpreter;
use crate::value::Type;

/// The names that an interpreter knew at one moment.
pub struct Vocabulary {
    names: Vec<&'static str>,
    types: FxHashSet<&'static str>,
    builtins: FxHashSet<&'static str>,
}

impl Interpreter {
    pub fn vocabulary(&mut self) -> Vocabulary {
        let structs = self.struct_types.keys().copied().map(Name::as_str);
        Vocabulary {
            types: Type::words().map(|word| word.0).chain(structs).collect(),
            builtins: self.registry.builtins().map(|builtin| builtin.name.as_str()).collect(),
            names: self.known_names(),
        }
    }
}

impl Vocabulary {
    pub fn is_type(&self, name: &str) -> bool {
        self.types.contains(name)
    }

    pub fn is_builtin(&self, name: &str) -> bool {
        self.builtins.contains(name)
    }

    /// Where the word at the end of `line` starts, and its completions in alphabetical order.
    /// After `LIB "` these are the shipped libraries and those in the working folder.
    pub fn complete(&self, line: &str) -> (usize, Vec<String>) {
        let library = line.rsplit_once('"').filter(|(before, _)| {
            let before = before.trim_end_matches([' ', '(']);
            before.ends_with("LIB") || before.ends_with("load")
        });
        let (start, mut candidates) = match library {
            Some((before, _)) => (before.len() + 1, libraries()),
            None => {
                let start =
                    line.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || "@'_".contains(c)).len();
                (start, self.names.iter().map(ToString::to_string).collect())
            }
        };
        candidates.retain(|candidate| candidate.starts_with(&line[start..]));
        candidates.sort();
        candidates.dedup();
        (start, candidates)
    }
}

fn libraries() -> Vec<String> {
    let files = std::fs::read_dir(".").into_iter().flatten().flatten();
    let local =
        files.filter_map(|file| file.file_name().into_string().ok()).filter(|name| name.ends_with(".lib"));
    ecart_stdlib::libraries().map(|library| library.0.to_string()).chain(local).collect()
}
