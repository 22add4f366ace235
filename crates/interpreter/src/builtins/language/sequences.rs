//! The operators on strings and lists.

use ecart_macros::builtin;

use crate::error::Result;
use crate::value::{List, checked_size};

/// Strings and lists are joined.
///
/// ~~~example
/// > "ab" + "c", size(list(1, 2) + list(3));
/// abc 3
/// ~~~
#[builtin(name = "+")]
fn join_strings(a: &str, b: &str) -> Result<String> {
    checked_size(1, (a.len() + b.len()) / 8)?;
    Ok([a, b].concat())
}

#[builtin(name = "+")]
fn join_lists(a: &List, b: &List) -> Result<List> {
    checked_size(1, a.len() + b.len())?;
    Ok([&a[..], &b[..]].concat().into())
}

#[builtin(name = "==")]
fn equal_strings(a: &str, b: &str) -> bool {
    a == b
}

/// Strings are compared as in a dictionary, by the codes of their characters.
#[builtin(name = "<")]
fn less_strings(a: &str, b: &str) -> bool {
    a < b
}

/// The string that holds a line break.
///
/// ~~~example
/// > "one" + newline + "two";
/// one
/// two
/// ~~~
#[builtin(variable)]
fn newline() -> &'static str {
    "\n"
}
