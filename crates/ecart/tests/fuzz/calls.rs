//! Calls of every built-in, by the signatures in the reference, and statements around them.

use fastrand::Rng;

use crate::values::{self, HELPERS, Source, expand, value};
use crate::{fuzz, pick, session};

/// What has no signature. `@` stands for the name of a type.
#[rustfmt::skip]
const STATEMENTS: &[&str] = &[
    "@ v = $a; v;", "@ v = $a, $a; print(v);", "@ v; v; string(v); size(v);", "@($a);", "@($a, $i, $i);", "@ v[$i][$i] = $a; v;",
    "@ u, v = $a;", "def v = $a; v[$i];", "def v = $a; v[$V];", "def v = $a; v[$i, $i];", "def v = $a; v[$V, $V];",
    "def v = $a; v[$i] = $a; v;", "def v = $a; v[$i, $i] = $a; v;", "def v = $a; v[$V] = $a; v;", "def v = $a; v[$i][$i] = $a; v;",
    "def v = $a; v = v + $a; v;", "def v = $a; v = v, $a; v;", "def v = $a; v($a);", "def v = $a; v++; v;", "int v($V); v($i);",
    "def v = $a; type v; listvar(); print(v, \"%l\");", "def v = $a; setring other; v;", "def v = $a; kill r; v;",
    "def v = $a; setring other; fetch(r, v); imap(r, v);", "def v = $a; setring other; map g = r, $I; g(v);",
    "def v = $a; setring other; fglm(r, v);", "def v = $a; setring other; frwalk(r, v);", "map g = other, $I; preimage(r, g, I);",
    "def v = $a; write(\"ssi:w data\", v); read(\"ssi:r data\");", "def v = $a; dump(\":w saved\"); getdump(\"saved\");",
    "ring s = $a, (u,v), $a; s;", "ring s = ($i, a), v(1..$i), (dp($i), lp); s;", "ring s = 0, (u,v,w), wp($V); u + v^2;",
    "ring s = 0, (u,v), (a($V), ws($V)); std(u + v^2);", "ring s = 0, (u,v), M($T); u + v;", "ring s = (real, $i, $i), u, dp; u/3;",
    "ring s = (integer, $b, $i), u, dp; 5*u;", "def s = ring($l); setring s; s;", "def s = basering + other; s;",
    "qring s = $a; s; std($I);", "minpoly = $a; $n * $n;", "noether = $p; std($I);", "degBound = $i; std($M); degBound = 0;",
    "multBound = $i; std($I); multBound = 0;", "pagewidth = $i; print($m); $G; pagewidth = 80;", "if ($a) { 1; }",
    "newstruct(\"pair\", \"def u, poly v\"); pair p; p.u = $a; p.v = $a; p;", "reference v = $a; v; v = $a; v;",
];

/// A call as the reference shows it, in pieces of text and parameters.
struct Signature {
    before: String,
    /// Such as `[ideal|module basis]` or `def values...`.
    parameters: Vec<String>,
    between: String,
    after: &'static str,
}

impl Signature {
    fn read(line: &str) -> Signature {
        let line = line.split(" -> ").next().unwrap().trim_end_matches(';');
        let words: Vec<&str> = line.split(' ').collect();
        let (before, parameters, between, after) = match (line.split_once('('), &words[..]) {
            (Some((name, rest)), _) => {
                let parameters = rest.trim_end_matches(')').split(", ").filter(|it| !it.is_empty());
                (format!("{name}("), parameters.collect(), ",", ")")
            }
            (_, [left, _, operator, right, _]) => (String::new(), vec![*left, *right], *operator, ""),
            (_, [variable]) => (format!("{variable}; "), Vec::new(), "", ""),
            (_, [operator, operand, ..]) => (format!("{operator} "), vec![*operand], "", ""),
            (_, []) => unreachable!(),
        };
        let parameters = parameters.into_iter().map(String::from).collect();
        Signature { before, parameters, between: format!(" {between} "), after }
    }

    /// Mostly of the right types.
    fn arguments(&self, rng: &mut Rng, source: Source) -> Vec<String> {
        let mut arguments = Vec::new();
        for parameter in &self.parameters {
            let count = match parameter {
                _ if parameter.contains("...") => rng.usize(..4),
                _ if parameter.starts_with('[') => rng.usize(..2),
                _ => 1,
            };
            let types: Vec<&str> =
                parameter.trim_start_matches('[').split(' ').next().unwrap().split('|').collect();
            for _ in 0..count {
                let kind = if rng.u8(..12) == 0 { "def" } else { *pick(rng, &types) };
                arguments.push(value(rng, kind, source));
            }
        }
        arguments
    }

    /// Some arguments pass through variables, so that they can receive results.
    fn call(&self, rng: &mut Rng, source: Source) -> String {
        let (mut text, mut arguments) = (String::new(), self.arguments(rng, source));
        for (k, argument) in arguments.iter_mut().enumerate().filter(|_| rng.bool()) {
            text += &format!("def v{k} = {}; ", std::mem::replace(argument, format!("v{k}")));
        }
        format!("{text}{}{}{};", self.before, arguments.join(&self.between), self.after)
    }
}

fn signatures() -> Vec<Signature> {
    let is_about_builtins =
        |file: &str| !["-lib.md", "types.md", "statements.md"].iter().any(|end| file.ends_with(end));
    let pages = ecart_interpreter::reference_pages().into_iter().filter(|page| is_about_builtins(&page.0));
    let text: String = pages.map(|page| page.1).collect();
    let blocks = text.split("```text\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    blocks.flat_map(str::lines).filter(|line| !line.is_empty()).map(Signature::read).collect()
}

/// A call of each signature and two statements of each form, in random order.
fn statements(rng: &mut Rng, signatures: &[Signature], source: Source) -> Vec<String> {
    let mut statements: Vec<String> =
        signatures.iter().map(|signature| signature.call(rng, source)).collect();
    for template in STATEMENTS.iter().chain(STATEMENTS) {
        statements.push(expand(rng, template, source).replace('@', values::type_name(rng)));
    }
    rng.shuffle(&mut statements);
    statements
}

#[test]
fn no_call_breaks_the_program() {
    let signatures = signatures();
    assert!(signatures.len() > 400);
    fuzz(2, |rng| {
        let statements = statements(rng, &signatures, values::small);
        let cases = statements.iter().map(|text| format!("{} {text}", values::rings(rng)));
        session::faults(HELPERS, &Vec::from_iter(cases))
    });
}

/// Many of these calls use up their second, so a round has only a few.
#[test]
fn no_large_argument_breaks_the_program() {
    let signatures = signatures();
    fuzz(1, |rng| {
        let statements = statements(rng, &signatures, values::often_large);
        let cases = statements[..30].iter().map(|text| format!("{} {text}", values::often_large_rings(rng)));
        session::faults(HELPERS, &Vec::from_iter(cases))
    });
}
