//! The help on one name, and its two forms: for the terminal and as Markdown.

use ecart_syntax::{Block, ProcDefinition};
use itertools::Itertools;

use crate::dispatch::Overload;
use crate::value::Procedure;

pub(super) const TYPES: &str = include_str!("types.md");
pub(super) const STATEMENTS: &str = include_str!("statements.md");

pub(super) struct Entry(Vec<Part>);

enum Part {
    Signatures(Vec<String>),
    /// Markdown.
    Prose(String),
    /// Input after `> `, and output.
    Session(String),
    /// Laid out by its author.
    Verbatim(String),
    Code(String),
}

/// The names and the text of each section of a file of topics.
pub(super) fn sections(file: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    file.split("\n## ").skip(1).filter_map(|section| section.split_once('\n'))
}

pub(super) fn topics() -> impl Iterator<Item = (&'static str, &'static str)> {
    sections(TYPES).chain(sections(STATEMENTS))
}

fn parts_of(documentation: &str) -> impl Iterator<Item = Part> {
    documentation.split("~~~").filter(|piece| !piece.trim().is_empty()).map(|piece| {
        match piece.strip_prefix("example\n") {
            Some(session) => Part::Session(session.trim_end().to_string()),
            None => Part::Prose(piece.trim().to_string()),
        }
    })
}

impl Entry {
    pub fn of_topic(name: &str) -> Option<Entry> {
        topics().find(|topic| topic.0.split(", ").contains(&name)).map(|topic| Entry::of_text(topic.1))
    }

    pub fn of_text(documentation: &str) -> Entry {
        Entry(parts_of(documentation).collect())
    }

    /// An overload without a comment shares that of the one before it in its file.
    pub fn of_builtin(name: &str, overloads: &[&Overload]) -> Entry {
        let groups =
            overloads.chunk_by(|before, next| next.documentation.is_empty() && before.file == next.file);
        let parts = groups.flat_map(|group| {
            let signatures = group.iter().map(|overload| overload.signature(name)).unique().collect();
            [Part::Signatures(signatures)].into_iter().chain(parts_of(group[0].documentation))
        });
        Entry(parts.collect())
    }

    pub fn of_loaded(procedure: &Procedure) -> Entry {
        Entry::of_procedure(&procedure.definition, procedure.example.as_deref(), procedure.library())
    }

    pub fn of_procedure(
        definition: &ProcDefinition,
        example: Option<&Block>,
        library: Option<&str>,
    ) -> Entry {
        let origin = library.map(|file| format!("    // LIB \"{file}\";")).unwrap_or_default();
        let mut parts = vec![Part::Signatures(vec![format!("proc {definition}{origin}")])];
        parts.extend(definition.help.map(|_| Part::Verbatim(definition.help_text().trim().to_string())));
        let lines = example.into_iter().flat_map(|example| example.text().lines());
        let code = lines.filter(|line| !line.trim().is_empty() && !line.contains("\"EXAMPLE:\"")).join("\n");
        parts.extend(example.map(|_| Part::Code(code)));
        Entry(parts)
    }

    pub fn followed_by(mut self, other: Entry) -> Entry {
        self.0.extend(other.0);
        self
    }

    /// What the user types in the first example.
    pub fn example_input(&self) -> Option<String> {
        let session =
            self.0.iter().find_map(|part| if let Part::Session(text) = part { Some(text) } else { None })?;
        Some(session.lines().filter_map(|line| line.strip_prefix("> ")).join("\n"))
    }

    pub fn for_terminal(&self) -> String {
        let indented = |text: &str, indent| {
            text.lines().map(|line| format!("{indent}{line}").trim_end().to_string()).join("\n")
        };
        let render = |part: &Part| match part {
            Part::Signatures(signatures) => signatures.join("\n"),
            Part::Prose(text) => indented(&wrapped(text), "  "),
            Part::Verbatim(text) => indented(text, "  "),
            Part::Session(text) | Part::Code(text) => format!("  Example:\n{}", indented(text, "    ")),
        };
        self.0.iter().map(render).join("\n\n")
    }

    pub fn as_markdown(&self) -> String {
        let render = |part: &Part| match part {
            Part::Signatures(signatures) => format!("```text\n{}\n```", signatures.join("\n")),
            Part::Prose(text) => text.clone(),
            Part::Verbatim(text) => format!("```text\n{text}\n```"),
            Part::Session(text) => format!("```ecart\n{text}\n```"),
            Part::Code(text) => format!("```singular\n{text}\n```"),
        };
        self.0.iter().map(render).join("\n\n")
    }
}

/// Refills plain paragraphs to the width of a terminal. Lists and tables stay as they are.
fn wrapped(markdown: &str) -> String {
    const WIDTH: usize = 76;
    let refill = |paragraph: &str| {
        if paragraph.lines().any(|line| line.starts_with(['-', '|', ' '])) {
            return paragraph.to_string();
        }
        let mut lines: Vec<String> = Vec::new();
        for word in paragraph.split_whitespace() {
            match lines.last_mut().filter(|line| line.len() + word.len() < WIDTH) {
                Some(line) => line.extend([" ", word]),
                None => lines.push(word.to_string()),
            }
        }
        lines.join("\n")
    };
    markdown.split("\n\n").map(refill).join("\n\n")
}
