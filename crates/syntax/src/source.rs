//! Program text and positions in it.

use std::ops::Range;
use std::rc::Rc;

/// A piece of program text, with the name under which errors cite it.
#[derive(Debug)]
pub struct Source {
    name: String,
    text: String,
    first_line: usize,
}

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Source {
    /// A whole file, or a string to execute.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Rc<Source> {
        Source::from_line(name, text, 1)
    }

    /// A later part of a stream, which begins on the line `first_line`.
    pub fn from_line(name: impl Into<String>, text: impl Into<String>, first_line: usize) -> Rc<Source> {
        Rc::new(Source { name: name.into(), text: text.into(), first_line })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The span of the whole text.
    pub fn span(&self) -> Span {
        Span::new(0, self.text.len())
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The number of the line that holds the byte at `offset`.
    pub fn line_number(&self, offset: usize) -> usize {
        self.first_line + self.text.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count()
    }

    /// The whole lines that `span` touches, without the last line break.
    pub fn lines_around(&self, span: Span) -> Span {
        let start = self.text[..span.start()].rfind('\n').map_or(0, |at| at + 1);
        let end = self.text[span.end()..].find('\n').map_or(self.text.len(), |at| span.end() + at);
        Span::new(start, end)
    }
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }
}
