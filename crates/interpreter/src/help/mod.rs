//! `help`, `example`, completion and the reference. All draw on the declarations of the built-ins, on the topics in
//! this folder, and on the libraries.

mod completion;
mod entry;
mod reference;

use ecart_syntax::{Expr, Library, Name, Source};
use itertools::Itertools;

pub use completion::Vocabulary;
use entry::Entry;
pub use reference::reference_pages;

use crate::Interpreter;
use crate::error::{Error, Result, bail};
use crate::eval::{Label, Values};
use crate::hints::{library_with, nearest};
use crate::library::scan;
use crate::value::{Procedure, Value};

const OVERVIEW: &str = "\
help NAME;      explains a built-in, an operator, a type, a keyword, a procedure or a library
example NAME;   runs its example
help index;     lists all built-ins and the shipped libraries
listvar();      lists your variables
quit;           leaves

Statements end with `;`. Tab completes a name, and Ctrl-C stops a computation. To begin:

  ring r = 0, (x,y,z), dp;
  ideal I = x2+y2+z2-1, xy-z, x-y;
  std(I);
";

impl Interpreter {
    pub(crate) fn help(&mut self, topic: &str) -> Result<()> {
        let text = match topic {
            "" => OVERVIEW.to_string(),
            "index" => self.index_of_names(),
            _ => self.explain(topic)?,
        };
        self.print_line(text.trim_end())
    }

    /// What `help` says about a name, if it says anything.
    pub fn help_on(&mut self, topic: &str) -> Option<String> {
        self.explain(topic).ok()
    }

    /// A user's procedure hides a built-in here as it does in a call.
    fn explain(&mut self, topic: &str) -> Result<String> {
        let name = Name::new(topic.rsplit("::").next().unwrap_or(topic));
        let variable = match topic.split_once("::") {
            Some((package, _)) => match self.variable(Name::new(package)) {
                Some(Value::Package(package)) => package.scope.get(name),
                _ => None,
            },
            None => self.variable(name),
        };
        match variable.as_ref().map(Value::plain) {
            Some(Value::Proc(procedure)) => return Ok(Entry::of_loaded(procedure).for_terminal()),
            Some(Value::Package(package)) if package.library.is_some() => {
                return Ok(package.library.iter().map(overview).collect());
            }
            _ => {}
        }
        if let Some(entry) = self.builtin_entry(topic).or_else(|| shipped_entry(name)) {
            return Ok(entry.for_terminal());
        }
        if let Some(stem) = topic.strip_suffix(".lib").or(topic.strip_suffix("_lib")) {
            return Ok(overview(&scan(&self.search_path.read(&format!("{stem}.lib"))?)?));
        }
        variable
            .and_then(|value| self.builtin_entry(value.type_name()))
            .map(|entry| entry.for_terminal())
            .ok_or_else(|| self.no_help(topic))
    }

    fn no_help(&mut self, topic: &str) -> Error {
        let hint = match nearest(topic, self.known_names()) {
            Some(known) => format!("did you mean `{known}`?"),
            None => (crate::habits::hint_for_name(topic).or_else(|| self.pages_about(topic)))
                .unwrap_or("`help index;` lists the built-ins and libraries".into()),
        };
        Error::invalid(format!("there is no help on `{topic}`")).with_hint(hint)
    }

    /// Names the built-ins whose help mentions a word.
    fn pages_about(&self, word: &str) -> Option<String> {
        const MOST_PAGES: usize = 12;
        let word = word.to_lowercase();
        let mentions = |help: &str| help.to_lowercase().contains(&word);
        let builtins = self
            .registry
            .builtins()
            .filter(|builtin| builtin.overloads.iter().any(|it| mentions(it.documentation)));
        let names = builtins.map(|builtin| builtin.name.as_str()).sorted();
        let names = names.take(MOST_PAGES).join(", ");
        (!names.is_empty()).then(|| format!("the help on these mentions it: {names}"))
    }

    fn builtin_entry(&self, topic: &str) -> Option<Entry> {
        let name = match topic {
            "!=" | "<>" => "==",
            "<=" | ">" | ">=" => "<",
            "%" => "mod",
            "**" => "^",
            "&&" | "&" => "and",
            "||" | "|" => "or",
            "!" => "not",
            other => other,
        };
        let overloads = self.registry.builtin(Name::new(name)).map(|builtin| &builtin.overloads[..]);
        let (topic, builtin) =
            (Entry::of_topic(name), overloads.map(|overloads| Entry::of_builtin(name, overloads)));
        topic.into_iter().chain(builtin).reduce(Entry::followed_by)
    }

    fn index_of_names(&self) -> String {
        let mut names: Vec<_> = self.registry.builtins().map(|builtin| builtin.name.as_str()).collect();
        names.retain(|name| name.starts_with(char::is_alphabetic) && !name.ends_with('='));
        names.sort_by_key(|name| name.to_lowercase());
        let topics: Vec<_> = entry::topics().flat_map(|topic| topic.0.split(", ")).collect();
        let libraries: Vec<_> = ecart_stdlib::libraries().map(|library| library.0).collect();
        let columns = |names: &[&str]| -> String {
            let row = |row: &[&str]| row.iter().map(|name| format!("  {name:17}")).collect::<String>();
            names.chunks(4).map(|names| format!("{}\n", row(names).trim_end())).collect()
        };
        format!(
            "Types and keywords\n{}\nBuilt-ins\n{}\nLibraries\n{}",
            columns(&topics),
            columns(&names),
            columns(&libraries)
        )
    }

    /// Runs an example one level deeper, so that it leaves nothing behind.
    pub(crate) fn example(&mut self, topic: &Expr) -> Result<()> {
        let Some(name) = self.name_of(topic) else { bail!("expected the name of a procedure or a built-in") };
        if self.variable(name).is_none()
            && self.builtin_entry(name.as_str()).is_none()
            && let Some(file) = library_with(name)
        {
            self.load_library(file, true)?;
        }
        if let Ok(value) = self.evaluate(topic)
            && let Value::Proc(procedure) = value.plain()
        {
            return self.run_example_of(procedure);
        }
        let entry = self.builtin_entry(name.as_str()).ok_or_else(|| self.no_help(name.as_str()))?;
        let Some(input) = entry.example_input() else { bail!("`{name}` has no example") };
        let source = Source::new("<example>", input);
        let run = |this: &mut Interpreter| {
            this.settings.echo = this.level() as i64 + 1;
            this.run_text(&source, Label::Example).map(|_| Value::None)
        };
        self.in_new_frame(self.top.clone(), Values::new(), run).map(drop)
    }

    fn run_example_of(&mut self, procedure: &Procedure) -> Result<()> {
        let name = procedure.definition.name;
        let (Some(example), Some(file)) = (&procedure.example, procedure.library()) else {
            bail!("`{name}` has no example");
        };
        self.print_line(&format!("// proc {name} from lib {file}"))?;
        // Other libraries set `echo` in each example.
        let is_shipped = file.rsplit('/').next().and_then(ecart_stdlib::library).is_some();
        let run = |this: &mut Interpreter| {
            if is_shipped && !example.text().contains("echo") {
                this.settings.echo = this.level() as i64 + 1;
            }
            this.run_body(example, Label::Example).map(|_| Value::None).map_err(|error| error.leaving(None))
        };
        self.in_new_frame(self.top.clone(), Values::new(), run).map(drop)
    }
}

fn shipped_entry(name: Name) -> Option<Entry> {
    let file = library_with(name)?;
    let library = Library::scan(&Source::new(file, ecart_stdlib::library(file)?)).ok()?;
    let found = library.procs.iter().find(|entry| entry.definition.name == name)?;
    Some(Entry::of_procedure(&found.definition, found.example.as_deref(), Some(file)))
}

fn overview(library: &Library) -> String {
    let public = library.procs.iter().filter(|entry| !entry.is_static);
    match library.info.trim() {
        "" => public.map(|entry| format!("{}\n", entry.definition)).collect(),
        info => info.to_string(),
    }
}
