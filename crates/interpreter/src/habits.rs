//! Hints for the slips that come from other languages.

use ecart_syntax::{Source, Span, SyntaxError, SyntaxErrorKind};

/// What other systems call a command, and its name here.
const OTHER_NAMES: &[(&str, &str)] = &[
    ("factor", "factorize"),
    ("gb GroebnerBasis groebner_basis", "std"),
    ("len length", "size"),
    ("derivative", "diff"),
    ("determinant", "det"),
    ("dimension", "dim"),
    ("intersection", "intersect"),
    ("jacobian", "jacob"),
    ("normalForm normal_form", "reduce"),
    ("primaryDecomposition primary_decomposition", "primdec"),
    ("subs substitute", "subst"),
    ("syzygies", "syz"),
    ("true True", "1"),
    ("false False", "0"),
];

/// For a name that is not defined.
pub(crate) fn hint_for_name(name: &str) -> Option<String> {
    if name.starts_with('\'') {
        return Some("a string stands between double quotes, as in `\"text\"`".into());
    }
    let known = OTHER_NAMES.iter().find(|entry| entry.0.split(' ').any(|other| other == name))?;
    Some(format!("here that is written `{}`", known.1))
}

pub(crate) fn hint_for_syntax(error: &SyntaxError, source: &Source) -> Option<&'static str> {
    let SyntaxErrorKind::Expected { expected, found } = &error.kind else { return None };
    let before = source.slice(Span::new(source.lines_around(error.span).start(), error.span.start()));
    let last_word =
        before.rsplit_once('(').and_then(|(start, _)| start.rsplit([';', '{', '}']).next()).map(str::trim);
    match (*expected, found.as_str()) {
        ("`)`", "=") => Some("`==` compares, and `=` assigns"),
        ("an expression", "=") if before.ends_with(['+', '-', '*', ':']) => {
            Some("an assignment is written `a = a + 1;`")
        }
        ("`;`", ")") if last_word == Some("for") => {
            Some("a loop is written `for (i = 1; i <= n; i++) { ... }`")
        }
        ("`{`", _) => Some("the body of `if`, `else`, `for`, `while` and `proc` always stands in braces"),
        ("`;`", _) if before.trim().is_empty() => Some("is the `;` at the end of the line before missing?"),
        _ => None,
    }
}
