//! The top level of a library file. Bodies are skipped, not parsed, so loading is quick.

use std::rc::Rc;

use crate::lexer::{Token, unescape};
use crate::parser::Spanned;
use crate::{
    Block, Command, Parser, ProcDefinition, Source, Span, StatementKind, SyntaxError, SyntaxErrorKind,
};

/// What a library declares.
#[derive(Debug)]
pub struct Library {
    pub source: Rc<Source>,
    pub version: String,
    pub category: String,
    pub info: String,
    /// The libraries named in `LIB` lines.
    pub imports: Vec<String>,
    pub procs: Vec<LibraryProc>,
}

#[derive(Debug)]
pub struct LibraryProc {
    pub definition: Rc<ProcDefinition>,
    pub is_static: bool,
    pub example: Option<Rc<Block>>,
}

impl Library {
    pub fn scan(source: &Rc<Source>) -> Result<Library, SyntaxError> {
        let mut parser = Parser::new(source);
        let (version, category, info, imports, procs) = Default::default();
        let mut library = Library { source: source.clone(), version, category, info, imports, procs };
        let mut item = Vec::new();
        while let Some(next) = parser.token() {
            item.push(next?);
            if library.take(&item, &parser)? {
                item.clear();
            }
        }
        match item.first() {
            Some(&(start, _, end)) => Err(SyntaxErrorKind::Unfinished.at(Span::new(start, end))),
            None => Ok(library),
        }
    }

    /// Records `item` if its tokens are complete, and tells whether they were.
    fn take<'s>(&mut self, item: &[Spanned<'s>], parser: &Parser<'s>) -> Result<bool, SyntaxError> {
        let source = &self.source;
        use Token::{Assign, Example, Name, Semicolon, String};
        match *item {
            [(_, Semicolon | Token::CloseParenthesis, _)] => {}
            [(_, Name("version"), _), (_, Assign, _), (_, String(text), _)] => self.version = unescape(text),
            [(_, Name("category"), _), (_, Assign, _), (_, String(text), _)] => {
                self.category = unescape(text)
            }
            [(_, Name("info"), _), (_, Assign, _), (_, String(text), _)] => self.info = unescape(text),
            [(_, Token::Command(Command::Lib), _), .., (_, String(file), _)] => {
                self.imports.push(unescape(file))
            }
            [(_, Example, _), .., (start, Token::Block, end)] => {
                if let Some(last) = self.procs.last_mut() {
                    last.example = Some(Rc::new(Block::in_braces(source, Span::new(start, end))));
                }
            }
            [(start, first, end), .., (_, Token::Block | Semicolon, _)] => {
                let StatementKind::Proc(definition) = parser.parse(item.to_vec())?.kind else {
                    let found = source.text()[start..end].to_string();
                    let expected = "`proc`, `example`, `LIB`, `version`, `category` or `info`";
                    return Err(SyntaxErrorKind::Expected { expected, found }.at(Span::new(start, end)));
                };
                self.procs.push(LibraryProc {
                    definition,
                    is_static: first == Name("static"),
                    example: None,
                });
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_procedures_with_their_help_and_examples() {
        let text = r#"version="1"; info="a \"b\""; LIB "other.lib";
            proc f(int n, list #) "help {" { return("}"); } example { f(1); }
            static proc g { ( }"#;
        let library = Library::scan(&Source::new("test.lib", text)).unwrap();
        assert_eq!((&*library.info, &library.imports[..]), ("a \"b\"", &["other.lib".to_string()][..]));
        let [f, g] = &library.procs[..] else { panic!("expected two procedures") };
        assert_eq!(f.definition.help_text(), "help {");
        assert_eq!(f.example.as_ref().unwrap().text(), " f(1); ");
        assert!(g.is_static && !f.is_static);
    }
}
