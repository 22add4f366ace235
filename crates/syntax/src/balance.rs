//! Follows braces, strings and comments without forming tokens.

use crate::lexer::is_blank;

/// Tells whether the lines fed so far end between two statements, so that a prompt knows when to run them.
#[derive(Clone, Debug, Default)]
pub struct Balance {
    inside: Inside,
    braces: usize,
    parentheses: usize,
    /// The first bytes of the open statement, without blanks.
    start: Vec<u8>,
}

/// Only inside these parentheses does a semicolon not end a statement.
const FOR: &[u8] = b"for(";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Inside {
    #[default]
    Code,
    String,
    LineComment,
    BlockComment,
}

impl Balance {
    /// Takes in one or more whole lines.
    pub fn feed(&mut self, lines: &str) {
        let mut at = 0;
        while at < lines.len() {
            let next = lines.get(at..).and_then(|rest| rest.chars().next());
            at += match next.filter(|&next| self.inside == Inside::Code && is_blank(next)) {
                Some(blank) => blank.len_utf8(),
                None => self.step(&lines.as_bytes()[at..]),
            };
        }
        if self.inside == Inside::LineComment {
            self.inside = Inside::Code;
        }
    }

    /// Whether no statement, block, string or comment is open.
    pub fn is_complete(&self) -> bool {
        self.inside == Inside::Code && self.braces == 0 && self.start.is_empty()
    }

    /// Whether a block holds others more than so many levels deep.
    pub(crate) fn is_deeper(block: &str, levels: usize) -> bool {
        block.len() > 2 * levels && Balance::default().length_until(levels, block).is_some()
    }

    /// What has opened the string or the comment in which the next line begins, if it does.
    pub(crate) fn opening(&self) -> &'static str {
        match self.inside {
            Inside::String => "\"",
            Inside::BlockComment => "/*",
            Inside::Code | Inside::LineComment => "",
        }
    }

    /// The length of the rest of a block, with its closing brace, given the text after the opening one.
    pub(crate) fn block_length(text: &str) -> Option<usize> {
        Balance { braces: 1, ..Balance::default() }.length_until(0, text)
    }

    /// How much text comes before the first opening brace.
    pub(crate) fn distance_to_block(text: &str) -> Option<usize> {
        Balance::default().length_until(1, text).map(|length| length - 1)
    }

    fn length_until(mut self, braces: usize, text: &str) -> Option<usize> {
        let mut at = 0;
        while self.braces != braces {
            // Most bytes change nothing that matters here.
            at += text
                .as_bytes()
                .get(at..)?
                .iter()
                .position(|byte| matches!(byte, b'{' | b'}' | b'"' | b'\\' | b'/' | b'*' | b'\n'))?;
            at += self.step(&text.as_bytes()[at..]);
        }
        Some(at)
    }

    /// Consumes the first bytes of `rest`, and returns how many.
    fn step(&mut self, rest: &[u8]) -> usize {
        let (inside, length) = match (self.inside, rest) {
            (Inside::Code, [b'/', b'/', ..] | [b'#', b'!', b'/' | b' ', ..]) => (Inside::LineComment, 2),
            (Inside::Code, [b'/', b'*', ..]) => (Inside::BlockComment, 2),
            (Inside::Code, [byte, ..]) => {
                self.count(*byte);
                (if *byte == b'"' { Inside::String } else { Inside::Code }, 1)
            }
            (Inside::String, [b'\\', ..]) => (Inside::String, 2),
            (Inside::String, [b'"', ..]) | (Inside::LineComment, [b'\n', ..]) => (Inside::Code, 1),
            (Inside::BlockComment, [b'*', b'/', ..]) => (Inside::Code, 2),
            (inside, _) => (inside, 1),
        };
        self.inside = inside;
        length
    }

    fn count(&mut self, byte: u8) {
        match byte {
            b'{' => self.braces += 1,
            b'}' => self.braces = self.braces.saturating_sub(1),
            _ if self.braces > 0 || byte.is_ascii_whitespace() => return,
            b'(' => self.parentheses += 1,
            b')' => self.parentheses = self.parentheses.saturating_sub(1),
            b';' if self.start != FOR => self.parentheses = 0,
            _ => {}
        }
        if matches!(byte, b';' | b'}')
            && self.braces == 0
            && (self.parentheses == 0 || self.start == FOR && byte == b'}')
        {
            self.parentheses = 0;
            self.start.clear();
        } else if self.start.len() < FOR.len() && self.braces == 0 {
            self.start.push(byte);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_complete(text: &str) -> bool {
        let mut balance = Balance::default();
        text.split_inclusive('\n').for_each(|line| balance.feed(line));
        balance.is_complete()
    }

    #[test]
    fn waits_for_the_end_of_a_statement() {
        for text in ["", "1;", "1; // {", "if (1) { \"}\"; }", "for (i=1;i<3;i++)\n{\n}\n", "f(1;"] {
            assert!(is_complete(text), "{text}");
        }
        for text in
            ["1", "\"a;", "/* ;", "proc f() {\n 1;\n", "for (i=1;i<3;i++)", "for (i=1;\n", "apply(l,x->{x}"]
        {
            assert!(!is_complete(text), "{text}");
        }
    }
}
