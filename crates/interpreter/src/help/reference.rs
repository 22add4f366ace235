//! The reference as Markdown: a page for each file or folder of built-ins, and for each shipped library.

use std::collections::BTreeMap;
use std::path::Path;

use ecart_syntax::{Library, Source};
use itertools::Itertools;

use super::entry::{Entry, STATEMENTS, TYPES, sections};
use crate::dispatch::Overload;

const NOTICE: &str = "<!-- Written by `make reference` from the program's own help. Do not edit. -->";

/// The file name and the text of each page, with the table of contents as `README.md`.
pub fn reference_pages() -> Vec<(String, String)> {
    let language = [topic_page("types", TYPES), topic_page("statements", STATEMENTS)];
    let groups =
        [("The language", language.into()), ("Built-ins", builtin_pages()), ("Libraries", library_pages())];
    let lists = groups.iter().map(|(heading, pages): &(_, Vec<Page>)| {
        format!(
            "## {heading}\n\n{}",
            pages.iter().map(|page| format!("- [{}]({})", page.title, page.file)).join("\n")
        )
    });
    let introduction =
        "`help NAME;` shows the same at the prompt. In a signature `[...]` is optional, and `...` repeats.";
    let contents = format!("{introduction}\n\n{}", lists.format("\n\n"));
    let index = Page { file: "README.md".into(), title: "Reference".into(), body: contents };
    let pages = groups.into_iter().flat_map(|group| group.1).chain([index]);
    pages
        .map(|page| (page.file, format!("{NOTICE}\n\n# {}\n\n{}\n", page.title, page.body.trim_end())))
        .collect()
}

struct Page {
    file: String,
    title: String,
    body: String,
}

fn body(entries: impl Iterator<Item = (impl AsRef<str>, Entry)>) -> String {
    entries.map(|(name, entry)| format!("## `{}`\n\n{}", name.as_ref(), entry.as_markdown())).join("\n\n")
}

fn capitalized(subject: &str) -> String {
    subject[..1].to_uppercase() + &subject[1..].replace('_', " ")
}

fn topic_page(subject: &str, topics: &'static str) -> Page {
    let body = body(sections(topics).map(|(names, text)| (names, Entry::of_text(text))));
    Page { file: format!("{subject}.md"), title: capitalized(subject), body }
}

/// The file or folder of `builtins` that holds an overload.
fn subject_of(overload: &Overload) -> &'static str {
    let file = Path::new(overload.file);
    let top = file.iter().skip_while(|part| *part != "builtins").nth(1).map_or(file, Path::new);
    top.file_stem().and_then(|stem| stem.to_str()).unwrap_or_default()
}

fn builtin_pages() -> Vec<Page> {
    let mut subjects: BTreeMap<&str, BTreeMap<(String, &str), Vec<&Overload>>> = BTreeMap::new();
    for overload in
        inventory::iter::<Overload>.into_iter().sorted_by_key(|overload| (overload.file, overload.line))
    {
        let name = overload.names[0];
        if !crate::dispatch::is_setter(name) {
            let names = subjects.entry(subject_of(overload)).or_default();
            names.entry((name.to_lowercase(), name)).or_default().push(overload);
        }
    }
    let page = |(subject, names): (&str, BTreeMap<(String, &str), Vec<&Overload>>)| {
        let entries = names.iter().map(|((_, name), overloads)| {
            let aliases = overloads.iter().flat_map(|overload| overload.names).unique();
            let shared =
                aliases.filter(|alias| overloads.iter().all(|overload| overload.names.contains(alias)));
            (shared.format("`, `").to_string(), Entry::of_builtin(name, overloads))
        });
        Page {
            file: format!("{}.md", subject.replace('_', "-")),
            title: capitalized(subject),
            body: body(entries),
        }
    };
    subjects.into_iter().map(page).collect()
}

fn library_pages() -> Vec<Page> {
    let page = |(file, text): (&str, &str)| {
        let library = Library::scan(&Source::new(file, text)).ok()?;
        let entries = library.procs.iter().filter(|entry| !entry.is_static).map(|entry| {
            (
                entry.definition.name.as_str(),
                Entry::of_procedure(&entry.definition, entry.example.as_deref(), None),
            )
        });
        let body = format!("```text\n{}\n```\n\n{}", library.info.trim(), body(entries));
        Some(Page { file: format!("{}.md", file.replace('.', "-")), title: file.to_string(), body })
    };
    ecart_stdlib::libraries().filter_map(page).collect()
}
