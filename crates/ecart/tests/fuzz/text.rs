//! Damaged scripts and libraries, for the lexer, the parser and the library scanner, and then for the interpreter.

use std::fs;
use std::panic::catch_unwind;
use std::path::Path;

use ecart_syntax::{Balance, Block, Library, Parser, Source, Span, Statement, StatementKind};
use fastrand::Rng;

use crate::{fuzz, pick, session};

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "(", ")", "[", "]", "{", "}", "\"", "\\", "`", ";", ",", ".", "..", ":", "::", "=", "==", "->", "++", "-", "^", "/", "/*", "*/",
    "//", "#", "#!", "?", "~", "_", "@", "'", "\n", "\r", "\0", "é", "\u{a0}", "\u{2212}", "\u{201c}", "\u{feff}", "𝔽", "0", "1.",
    "1e", "1/0", "2x", "99999999999999999999", "proc ", "static ", "example ", "if ", "else ", "for ", "while ", "return ",
    "break", "continue", "parameter ", "alias ", "help ", "LIB ", "kill ", "export ", "keepring ", "setring ", "ring ", "def ",
    "list ", "info", "version", "basering", "\n{", "\n}",
];

fn scripts() -> Vec<String> {
    let entries =
        |folder: &Path| fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let areas = entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests"));
    let mut files: Vec<_> = areas.flat_map(|area| entries(&area)).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "sing"));
    files.sort();
    files.iter().filter_map(|file| fs::read_to_string(file).ok()).collect()
}

/// Words, and the other characters one by one.
fn pieces(text: &str) -> Vec<&str> {
    let mut starts = Vec::new();
    let mut is_in_word = false;
    for (at, character) in text.char_indices() {
        let was_in_word = std::mem::replace(&mut is_in_word, character.is_alphanumeric());
        starts.extend((!was_in_word || !is_in_word).then_some(at));
    }
    starts.push(text.len());
    starts.windows(2).map(|ends| &text[ends[0]..ends[1]]).collect()
}

fn damaged(rng: &mut Rng, original: &[&str]) -> String {
    let mut pieces = original.to_vec();
    for _ in 0..1 + rng.usize(..3) * rng.usize(..4) {
        let at = rng.usize(..=pieces.len());
        let end = pieces.len().min(at + rng.usize(..3));
        let new = match rng.u8(..16) {
            0 => vec![*pick(rng, FRAGMENTS); 1 << rng.u8(..13)],
            1..5 => Vec::new(),
            5..10 => vec![*pick(rng, original)],
            _ => vec![*pick(rng, FRAGMENTS)],
        };
        pieces.splice(at..end, new);
    }
    pieces.concat()
}

/// Parses the inner blocks too, and cuts out each place as a diagnostic would.
fn visit(source: &Source, statement: &Statement, depth: usize) {
    show(source, statement.span);
    let visit_block =
        |block: &Block| block.statements().iter().for_each(|inner| visit(source, inner, depth + 1));
    match &statement.kind {
        _ if depth > 50 => {}
        StatementKind::Block(block) => visit_block(block),
        StatementKind::Proc(definition) => visit_block(&definition.body),
        StatementKind::Loop(repetition) => visit_block(&repetition.body),
        StatementKind::If(_, branch) | StatementKind::Else(branch) => visit(source, branch, depth + 1),
        _ => {}
    }
}

fn show(source: &Source, span: Span) {
    assert!(source.slice(source.lines_around(span)).contains(source.slice(span).trim_end()));
}

fn read_in_every_way(text: &str) {
    let source = Source::new("damaged", text);
    Parser::new(&source).for_each(|statement| visit(&source, &statement, 0));
    match Library::scan(&source) {
        Ok(library) => library.procs.iter().for_each(|entry| _ = entry.definition.help_text()),
        Err(error) => show(&source, error.span),
    }
    let mut balance = Balance::default();
    text.split_inclusive('\n').for_each(|line| balance.feed(line));
}

#[test]
fn no_text_breaks_the_parser_or_the_library_scanner() {
    let scripts = scripts();
    let libraries = ecart_stdlib::libraries().map(|library| library.1);
    let corpus: Vec<Vec<&str>> = scripts.iter().map(String::as_str).chain(libraries).map(pieces).collect();
    let round = |rng: &mut Rng| {
        let whole = if rng.u8(..4) == 0 { FRAGMENTS } else { pick(rng, &corpus) };
        let start = if rng.bool() { 0 } else { rng.usize(..whole.len()) };
        let end = rng.usize(start + 1..=whole.len().min(start + 1500));
        let text = damaged(rng, &whole[start..end]);
        Vec::from_iter(catch_unwind(|| read_in_every_way(&text)).err().map(|_| format!("{text:?}")))
    };
    let stack = std::thread::Builder::new().stack_size(ecart_interpreter::Interpreter::STACK_SIZE);
    std::thread::scope(|scope| stack.spawn_scoped(scope, || fuzz(1500, round)).unwrap().join().unwrap());
}

#[test]
fn no_damaged_script_breaks_the_interpreter() {
    let reaches_out = ["system", "link", "write", "dump", "monitor", "plot", "LIB"];
    let mut scripts = scripts();
    scripts.retain(|text| !reaches_out.iter().any(|word| text.contains(word)));
    let corpus: Vec<Vec<&str>> = scripts.iter().map(|text| pieces(text)).collect();
    fuzz(1, |rng| {
        let case = |_| {
            let whole = pick(rng, &corpus);
            damaged(rng, &whole[..whole.len().min(400)])
        };
        session::faults("", &Vec::from_iter((0..40).map(case)))
    });
}
