//! Packages and libraries.

use ecart_macros::builtin;
use ecart_syntax::Expr;

use crate::Interpreter;
use crate::error::{Result, bail};
use crate::scope::PackageRef;

/// The package of the user's globals, which every procedure sees.
///
/// ~~~example
/// > int n = 1;
/// > proc f() { int n = 2; return(n, Top::n); }
/// > f();
/// 2 1
/// ~~~
#[builtin(name = "Top", variable)]
fn top(interpreter: &Interpreter) -> PackageRef {
    interpreter.top.clone()
}

/// The package of the running procedure.
///
/// ~~~example
/// > nameof(Current);
/// Top
/// ~~~
#[builtin(name = "Current", variable)]
fn current(interpreter: &Interpreter) -> PackageRef {
    interpreter.frame.package.clone()
}

/// Moves variables into a package, where they are global.
///
/// ~~~example
/// > package Store;
/// > int stock = 12;
/// > exportto(Store, stock);
/// > defined(stock), Store::stock;
/// 0 12
/// ~~~
#[builtin(usage = "exportto(package, name...)")]
fn exportto(interpreter: &mut Interpreter, arguments: &[Expr]) -> Result<()> {
    let (package, names) = package_and_names(interpreter, arguments)?;
    interpreter.export_to(&package, names)
}

/// Declares copies of variables of a package.
///
/// ~~~example
/// > package Store;
/// > int stock = 12;
/// > exportto(Store, stock);
/// > importfrom(Store, stock);
/// > stock;
/// 12
/// ~~~
#[builtin(usage = "importfrom(package, name...)")]
fn importfrom(interpreter: &mut Interpreter, arguments: &[Expr]) -> Result<()> {
    let (package, names) = package_and_names(interpreter, arguments)?;
    for expression in names {
        for name in interpreter.declared_names(expression)? {
            let Some(value) = package.scope.get(name) else {
                bail!("the package {} has no `{name}`", package.name)
            };
            interpreter.introduce(name, value)?;
        }
    }
    Ok(())
}

fn package_and_names<'a>(
    interpreter: &mut Interpreter,
    arguments: &'a [Expr],
) -> Result<(PackageRef, &'a [Expr])> {
    let [package, names @ ..] = arguments else { bail!("expected a package and names") };
    Ok((interpreter.evaluate(package)?.get::<&PackageRef>()?.clone(), names))
}

/// Loads a library into its package only, so that its procedures are called as `Package::name`. With the mode
/// `"with"` it does what `LIB` does, and with `"try"` the same without ever failing.
///
/// ~~~example
/// > load("missing.lib", "try");
/// > defined(Missing);
/// 0
/// ~~~
#[builtin]
fn load(interpreter: &mut Interpreter, file: &str, mode: Option<&str>) -> Result<()> {
    match mode {
        None | Some("with") => interpreter.load_library(file, mode.is_some()),
        Some("try") => interpreter
            .load_library(file, true)
            .or_else(|error| if error.is_interrupt() { Err(error) } else { Ok(()) }),
        Some(other) => bail!("the mode of `load` is \"with\" or \"try\", not \"{other}\""),
    }
}
