//! Finding and loading libraries.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::{env, fs, io};

use ecart_syntax::{Library, Name, Source};

use crate::Interpreter;
use crate::error::{Cause, Error, Result, bail};
use crate::eval::Values;
use crate::scope::{Package, PackageRef};
use crate::value::{Procedure, Type, Value};

/// Where files are looked for: beside the script, in the working folder, on `ECARTPATH`, among the shipped
/// libraries, and on `SINGULARPATH`.
#[derive(Default)]
pub(crate) struct SearchPath {
    script_folder: Option<PathBuf>,
    /// The dynamic modules that have been asked for.
    pub missing_modules: BTreeSet<String>,
}

const STANDARD: &str = "standard.lib";

/// Singular's versions of the shipped libraries load these, and its other libraries count on that.
const IMPLIED: [&str; 6] =
    ["resources.lib", "tasks.lib", "parallel.lib", "modular.lib", "modfinduni.lib", "nctools.lib"];

fn folders_in(variable: &str) -> Vec<PathBuf> {
    env::var_os(variable).map(|folders| env::split_paths(&folders).collect()).unwrap_or_default()
}

impl SearchPath {
    /// The ending `.lib` may be left out.
    fn read_library(&self, file: &str) -> Result<Rc<Source>> {
        let completed = format!("{file}.lib");
        let [first, second] =
            if Path::new(file).extension().is_some() { [file, &completed] } else { [&completed, file] };
        self.read(first).or_else(|error| self.read(second).map_err(|_| error))
    }

    pub fn read(&self, file: &str) -> Result<Rc<Source>> {
        let first_in = |folders: Vec<PathBuf>| {
            folders.iter().map(|folder| folder.join(file)).find(|path| path.is_file())
        };
        let nearest =
            self.script_folder.iter().cloned().chain([PathBuf::new()]).chain(folders_in("ECARTPATH"));
        let path = match (first_in(nearest.collect()), ecart_stdlib::library(file)) {
            (Some(path), _) => path,
            (None, Some(text)) => return Ok(Source::new(file, text)),
            (None, None) => first_in(folders_in("SINGULARPATH")).ok_or_else(|| not_found(file))?,
        };
        read_source(&path).map_err(|reason| Error::io(format!("read `{}`", path.display()), reason))
    }
}

fn not_found(file: &str) -> Error {
    let hint = match crate::hints::nearest(file, ecart_stdlib::libraries().map(|library| library.0)) {
        Some(shipped) => format!("did you mean `{shipped}`?"),
        None => {
            "it is not beside the script, in the working folder, on ECARTPATH or on SINGULARPATH".to_string()
        }
    };
    Error::invalid(format!("cannot find `{file}`")).with_hint(hint)
}

/// Reads a script or a library.
pub fn read_source(path: &Path) -> io::Result<Rc<Source>> {
    Ok(Source::new(path.display().to_string(), ecart_syntax::decode(&fs::read(path)?)))
}

/// `Primdec` for `primdec.lib`.
pub(crate) fn package_name(file: &str) -> Name {
    let stem = Path::new(file).file_stem().map_or(file.into(), |stem| stem.to_string_lossy());
    let mut letters = stem.chars();
    Name::new(&letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>())
}

pub(crate) fn scan(source: &Rc<Source>) -> Result<Library> {
    Library::scan(source).map_err(|error| {
        let span = error.span;
        Error::from(Cause::Syntax(error)).at(source, span).leaving(None)
    })
}

impl Interpreter {
    /// Makes the folder of a script the first place where libraries are looked for.
    pub fn set_script(&mut self, path: &Path) {
        self.search_path.script_folder = path.parent().map(Path::to_path_buf);
    }

    /// Loads a library into its package, unless that already holds the same text. With `exports` its public
    /// procedures get names in `Top` too.
    pub(crate) fn load_library(&mut self, file: &str, exports: bool) -> Result<()> {
        if file.ends_with(".so") {
            // Many libraries ask for a dynamic module that few of their procedures need.
            self.search_path.missing_modules.insert(file.into());
            return Ok(());
        }
        let name = package_name(file);
        let source = self.search_path.read_library(file);
        let is_current = |library: &Library| {
            library.source.name() == STANDARD
                || !source.as_ref().is_ok_and(|new| new.text() != library.source.text())
        };
        match self.top.scope.get(name) {
            Some(Value::Package(package)) if package.library.as_ref().is_some_and(is_current) => {
                self.export_procedures(&package, exports, false);
                Ok(())
            }
            None | Some(Value::Package(_)) => self.load_source(name, &source?, exports),
            Some(_) => bail!("the library needs the name `{name}` for its package, but a variable has it"),
        }
    }

    /// What a library imports is not read again.
    fn import_library(&mut self, file: &str) -> Result<()> {
        match self.top.scope.get(package_name(file)) {
            Some(Value::Package(package)) if package.library.is_some() => Ok(()),
            _ => self.load_library(file, true),
        }
    }

    /// For a library on `SINGULARPATH` that builds on a shipped one: the implied ones that lie beside it.
    fn import_implied(&mut self, library: &Library) -> Result<()> {
        let path = Path::new(library.source.name());
        let is_implied = IMPLIED.iter().any(|file| path.ends_with(file));
        if is_implied
            || !folders_in("SINGULARPATH").iter().any(|folder| path.parent() == Some(folder.as_path()))
            || !library.imports.iter().any(|file| ecart_stdlib::library(file).is_some())
        {
            return Ok(());
        }
        let mut present = IMPLIED.iter().filter(|file| path.with_file_name(file).is_file());
        present.try_for_each(|file| self.import_library(file))
    }

    /// The shipped `standard.lib` is always loaded, whatever the search path holds.
    pub(crate) fn load_standard_library(&mut self) -> Result<()> {
        let Some(text) = ecart_stdlib::library(STANDARD) else { return Ok(()) };
        self.load_source(package_name(STANDARD), &Source::new(STANDARD, text), true)
    }

    fn load_source(&mut self, name: Name, source: &Rc<Source>, exports: bool) -> Result<()> {
        let package = self.make_package(name, scan(source)?);
        self.initialize(&package, exports).inspect_err(|_| _ = self.top.scope.remove(name))?;
        if self.option("loadLib") {
            self.warn(&format!("loaded {}", source.name()))?;
        }
        Ok(())
    }

    fn make_package(&mut self, name: Name, library: Library) -> PackageRef {
        let package = Package::new(name, Some(library));
        if let Some(Value::Package(earlier)) = self.top.scope.get(name) {
            let variables =
                earlier.scope.entries().into_iter().filter(|entry| entry.1.value.kind() != Type::Proc);
            variables.for_each(|(name, variable)| _ = package.scope.insert(name, variable));
        }
        for entry in package.library.iter().flat_map(|library| &library.procs) {
            let procedure = Procedure {
                definition: entry.definition.clone(),
                package: Rc::downgrade(&package),
                example: entry.example.clone(),
                is_static: entry.is_static,
            };
            package.scope.insert(entry.definition.name, self.new_variable(procedure.into()));
        }
        let variable = self.new_variable(package.clone().into());
        self.top.scope.insert(name, variable);
        package
    }

    fn initialize(&mut self, package: &PackageRef, exports: bool) -> Result<()> {
        package.library.iter().try_for_each(|library| self.import_implied(library))?;
        self.export_procedures(package, exports, true);
        for import in package.library.iter().flat_map(|library| &library.imports) {
            self.import_library(import)?;
        }
        match package.scope.get(Name::new("mod_init")) {
            Some(initializer) => self.call_value(&initializer, Values::new()).map(drop),
            None => Ok(()),
        }
    }

    /// A name that a variable has stays with it, and one that a procedure has is taken only if `replaces`.
    fn export_procedures(&mut self, package: &PackageRef, exports: bool, replaces: bool) {
        let procedures = package.library.iter().flat_map(|library| &library.procs);
        for name in procedures.filter(|entry| exports && !entry.is_static).map(|entry| entry.definition.name)
        {
            let is_free = self.top.scope.get(name).is_none_or(|old| replaces && old.kind() == Type::Proc);
            if let Some(procedure) = package.scope.get(name).filter(|_| is_free) {
                let variable = self.new_variable(procedure);
                self.top.scope.insert(name, variable);
            }
        }
    }
}
