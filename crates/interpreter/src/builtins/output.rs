//! Printing and formatting

use ecart_macros::builtin;
use itertools::Itertools;

use super::resolutions::betti_text;
use crate::Interpreter;
use crate::dispatch::Given;
use crate::error::Result;
use crate::link::Link;
use crate::printing::{self, Style};
use crate::value::{List, Type, Value};

/// The arguments as text, joined without blanks.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > string("I = <", ideal(x2,y), ">");
/// I = <x2,y>
/// ~~~
#[builtin]
fn string(interpreter: &mut Interpreter, values: Vec<&Value>) -> Result<String> {
    values.into_iter().map(|value| printing::string(interpreter, value)).collect()
}

/// The text of a value that is pleasant to read: matrices and modules as tables, and vectors in brackets. Entries
/// that are too long for `pagewidth` show as their position. These formats give other texts:
///
/// - `"%s"` is `string(value)`, and `"%l"` also names the type, so that the text can be executed;
/// - `"%2s"` and `"%2l"` do the same with line breaks;
/// - `"%;"` is what `value;` shows, `"%t"` what `type value;` shows, and `"%p"` the same as no format;
/// - `"betti"` or `"%b"` lays out an intmat of Betti numbers.
///
/// ~~~example
/// > ring r = 0, (x,y), dp;
/// > print(module([x,1], [y2,0]));
/// x,y2,
/// 1,0
/// > print(ideal(x,y), "%l");
/// ideal(x,y)
/// ~~~
#[builtin]
fn print(interpreter: &mut Interpreter, value: Given<&Value>, format: Option<&str>) -> Result<String> {
    let name = value.name(interpreter).map_or("_", |name| name.as_str());
    formatted(interpreter, value.content, name, format.unwrap_or("%p"))
}

fn formatted(interpreter: &mut Interpreter, value: &Value, name: &str, format: &str) -> Result<String> {
    let style = Style { is_typed: format.ends_with('l'), has_breaks: format.starts_with("%2") };
    Ok(match format {
        "%p" => printing::pretty(interpreter, value, name)?,
        "%;" => printing::display(interpreter, value, name)? + "\n",
        "%t" => interpreter.describe(value, name)?,
        "%b" | "betti" if value.kind() == Type::IntMat => betti_text(value)?,
        "%l" => printing::inline(interpreter, value, style)?,
        "%2s" | "%2l" => printing::inline(interpreter, value, style)? + "\n",
        _ => printing::string(interpreter, value)?,
    })
}

/// The template with each format of `print`, such as `%s`, replaced by the next value. `%n` is a line break.
/// A list that is the only value stands for its entries.
///
/// ~~~example
/// > sprintf("%s squared is %l", 3, 9);
/// 3 squared is int(9)
/// ~~~
#[builtin]
fn sprintf(interpreter: &mut Interpreter, template: &str, values: Vec<&Value>) -> Result<String> {
    const FORMATS: [&str; 8] = ["%2s", "%2l", "%s", "%l", "%;", "%t", "%p", "%b"];
    let only_list = values.iter().exactly_one().ok().and_then(|only| only.get::<&List>().ok());
    let mut values = only_list.map_or(values, |list| list.iter().collect()).into_iter();
    let (mut text, mut rest) = (String::new(), template);
    while let Some(start) = rest.find('%') {
        text += &rest[..start];
        rest = &rest[start..];
        let format = FORMATS.into_iter().find(|format| rest.starts_with(format));
        let (piece, length) = match format.map(|format| (format, values.next())) {
            Some((format, Some(value))) => (formatted(interpreter, value, "_", format)?, format.len()),
            None if rest.starts_with("%n") || rest.starts_with("%2") => ("\n".into(), 2),
            _ => ("%".into(), 1),
        };
        text += &piece;
        rest = &rest[length..];
    }
    Ok(text + rest)
}

/// Shows what `sprintf` gives, and a line break.
///
/// ~~~example
/// > printf("%s and %s", 1, "two");
/// 1 and two
/// ~~~
#[builtin]
fn printf(interpreter: &mut Interpreter, template: &str, values: Vec<&Value>) -> Result<()> {
    let text = sprintf(interpreter, template, values)?;
    interpreter.print_line(&text)
}

/// Writes what `sprintf` gives, and a line break, to a link.
///
/// ~~~example
/// > fprintf("", "%s to the console", 1);
/// 1 to the console
/// ~~~
#[builtin]
fn fprintf(interpreter: &mut Interpreter, link: &Link, template: &str, values: Vec<&Value>) -> Result<()> {
    let text = sprintf(interpreter, template, values)?;
    super::links::write(interpreter, link, vec![&text.into()])
}

/// The value as a formula in LaTeX, without dollar signs. Matrices need the package `amsmath`, and rings `amssymb`.
///
/// ~~~example
/// > ring r = (0,alpha), x(1..2), dp;
/// > latex(ideal(1/2*x(1)^10 - alpha*x(2), 3));
/// \left\langle \frac{1}{2} x_{1}^{10} - \alpha x_{2},\ 3 \right\rangle
/// ~~~
#[builtin]
fn latex(interpreter: &mut Interpreter, value: &Value) -> Result<String> {
    printing::latex(interpreter, value)
}
