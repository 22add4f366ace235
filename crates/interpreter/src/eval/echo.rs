//! What `echo` and `TRACE` show of a run.

use ecart_syntax::{Name, Span};

use crate::Interpreter;
use crate::error::Result;

/// The bits of `TRACE`.
const TRACE_CALLS: i64 = 1;
const TRACE_LINE_NUMBERS: i64 = 2;
const TRACE_LINES: i64 = 4;

/// What stands before the echoed lines of a text.
#[derive(Clone, Copy)]
pub(crate) enum Label {
    File,
    Procedure(Name),
    /// Nothing.
    Example,
    /// The text of `execute` is not echoed at all.
    Hidden,
}

/// How far a text has been read. A line shows when the first statement that reaches it is about to run.
pub(crate) struct Echo {
    text: Span,
    label: Label,
    /// Where the last statement ended.
    read_up_to: Option<usize>,
}

impl Echo {
    #[inline]
    pub fn new(text: Span, label: Label) -> Echo {
        Echo { text, label, read_up_to: None }
    }
}

impl Interpreter {
    #[inline]
    pub(crate) fn echo(&mut self, echo: &mut Echo, statement: Span) -> Result<()> {
        if self.settings.echo > 0 || self.settings.trace > 0 {
            self.show_lines(echo, statement)?;
        }
        echo.read_up_to = Some(statement.end());
        Ok(())
    }

    /// Shows what follows the last statement. The line of a closing brace shows as a blank one.
    #[inline]
    pub(crate) fn echo_rest(&mut self, echo: &mut Echo) -> Result<()> {
        let ends_line = || matches!(echo.label, Label::File) && self.source.text().ends_with('\n');
        if self.settings.echo <= 0 {
            return Ok(());
        }
        let end = echo.text.end() - usize::from(ends_line());
        self.echo(echo, Span::new(end, end))
    }

    #[cold]
    fn show_lines(&mut self, echo: &Echo, statement: Span) -> Result<()> {
        let source = self.source.clone();
        let start = echo
            .read_up_to
            .map_or(echo.text.start(), |end| source.lines_around(Span::new(end, end)).end() + 1);
        let end = source.lines_around(statement).end().min(echo.text.end());
        if start > end || matches!(echo.label, Label::Hidden) {
            return Ok(());
        }
        if self.settings.echo <= self.level() as i64 && self.settings.trace & TRACE_LINES == 0 {
            let is_numbered = self.settings.trace & TRACE_LINE_NUMBERS != 0;
            return if is_numbered {
                self.print(&format!("{{{}}}", source.line_number(end)))
            } else {
                Ok(())
            };
        }
        let first_of_statement = source.line_number(statement.start());
        for (number, line) in (source.line_number(start)..).zip(source.text()[start..end].split('\n')) {
            let mark = if number > first_of_statement { '.' } else { '>' };
            self.print_line(&match echo.label {
                Label::File if !source.name().starts_with('<') => {
                    format!("{} {number:3}{mark} {line}", source.name())
                }
                Label::Procedure(name) => format!("::{name} {number:3}{mark} {line}"),
                _ => line.to_string(),
            })?;
        }
        Ok(())
    }

    /// Shows that a procedure is entered or left.
    #[inline]
    pub(super) fn trace_call(&mut self, event: &str, procedure: Name) -> Result<()> {
        if self.settings.trace & TRACE_CALLS == 0 {
            return Ok(());
        }
        let (level, before) =
            (self.level(), if self.settings.trace & TRACE_LINE_NUMBERS == 0 { "" } else { "\n" });
        self.print_line(&format!(
            "{before}{event}{:indent$} {procedure} (level {level})",
            "",
            indent = 2 * level
        ))
    }
}
