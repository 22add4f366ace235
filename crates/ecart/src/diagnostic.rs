//! An error as the user sees it: the cause, the line with a caret, the calls that led there, and a hint.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use ecart_interpreter::{Error, Location, Span};

/// Of a long chain of calls, so many are shown at each end.
const CALLS_AT_EACH_END: usize = 5;

pub fn render(error: &Error, has_colour: bool) -> String {
    let mut group = annotate_snippets::Group::with_title(Level::ERROR.primary_title(error.to_string()));
    if let Some(location) = error.trace().first() {
        group = group.element(snippet(location));
    }
    group = group.elements(calls(error.trace()).into_iter().map(|call| Level::NOTE.message(call)));
    group = group.elements(error.hint().map(|hint| Level::HELP.message(hint)));
    let renderer = if has_colour { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[group])
}

/// The first line of the place.
fn snippet(location: &Location) -> Snippet<'_, annotate_snippets::Annotation<'_>> {
    let Location { source, span, .. } = location;
    let line = source.lines_around(Span::new(span.start(), span.start()));
    let marked = span.start() - line.start()..span.end().min(line.end()) - line.start();
    let label = location.procedure.map(|procedure| format!("in `{procedure}`"));
    Snippet::source(source.slice(line))
        .path(source.name())
        .line_start(source.line_number(span.start()))
        .annotation(AnnotationKind::Primary.span(marked).label(label))
}

fn calls(trace: &[Location]) -> Vec<String> {
    let describe = |location: &Location| {
        let Location { source, span, .. } = location;
        let procedure = location.procedure.map(|name| format!("`{name}` at ")).unwrap_or_default();
        format!("called from {procedure}{}:{}", source.name(), source.line_number(span.start()))
    };
    let calls = trace.get(1..).unwrap_or_default();
    if calls.len() <= 2 * CALLS_AT_EACH_END + 1 {
        return calls.iter().map(describe).collect();
    }
    let (first, last) = (&calls[..CALLS_AT_EACH_END], &calls[calls.len() - CALLS_AT_EACH_END..]);
    let omitted = format!("... {} more calls ...", calls.len() - 2 * CALLS_AT_EACH_END);
    first.iter().map(describe).chain([omitted]).chain(last.iter().map(describe)).collect()
}
