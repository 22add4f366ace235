//! The top level of a library file. Bodies are skipped, not parsed, so loading is quick.
//!
//! Singular passes over stray text between procedures and in their help, and libraries in use rely on that.

use std::rc::Rc;

use crate::lexer::{Token, unescape};
use crate::parser::Spanned;
use crate::{Block, Command, Parser, ProcDefinition, Source, Span, StatementKind, SyntaxError};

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
        let (version, category, info, imports, procs) = Default::default();
        let mut library = Library { source: source.clone(), version, category, info, imports, procs };
        let mut parser = Parser::new(source);
        let mut is_static = false;
        while let Some(next) = parser.token() {
            let first @ (_, token, _) = match next {
                Err(error) if error.kind.is_stray() => continue,
                other => other?,
            };
            match token {
                Token::Name("version") => library.version = next_string(&mut parser)?,
                Token::Name("category") => library.category = next_string(&mut parser)?,
                Token::Name("info") => library.info = next_string(&mut parser)?,
                Token::Command(Command::Lib) => library.imports.push(next_string(&mut parser)?),
                Token::Name("proc") => {
                    let definition = definition(&mut parser, first, source)?;
                    library.procs.push(LibraryProc { definition, is_static, example: None });
                }
                Token::Example => {
                    let (start, _, end) = parser.skip_to_block()?;
                    let example = Rc::new(Block::in_braces(source, Span::new(start, end)));
                    library
                        .procs
                        .last_mut()
                        .into_iter()
                        .for_each(|last| last.example = Some(example.clone()));
                }
                _ => {}
            }
            is_static = token == Token::Name("static");
        }
        Ok(library)
    }
}

fn next_string(parser: &mut Parser) -> Result<String, SyntaxError> {
    loop {
        match parser.required_token()? {
            (_, Token::String(text), _) => return Ok(unescape(text)),
            (_, Token::Assign | Token::Equal | Token::OpenParenthesis, _) => {}
            (start, _, end) => return Err(parser.expected("a string", Span::new(start, end))),
        }
    }
}

/// Whatever stands between the header and the body is help.
fn definition<'s>(
    parser: &mut Parser<'s>,
    first: Spanned<'s>,
    source: &Rc<Source>,
) -> Result<Rc<ProcDefinition>, SyntaxError> {
    let mut header = vec![first, parser.required_token()?];
    if parser.rest().trim_start().starts_with('(') {
        while header.last().is_some_and(|last| !matches!(last.1, Token::CloseParenthesis | Token::Block)) {
            header.extend(Some(parser.required_token()?).filter(|next| next.1 != Token::Semicolon));
        }
    }
    let after_header = header.last().map_or(0, |last| last.2);
    let body = parser.skip_to_block()?;
    let between = &source.text()[after_header..body.0];
    if let (Some(open), Some(close)) = (between.find('"'), between.rfind('"'))
        && open < close
    {
        header.push((after_header + open, Token::String(""), after_header + close + 1));
    }
    header.push(body);
    let statement = parser.parse(header)?;
    match statement.kind {
        StatementKind::Proc(definition) => Ok(definition),
        _ => Err(parser.expected("a procedure", statement.span)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_procedures_with_their_help_and_examples() {
        let text = r#"version="1"; info="a \"b\""; LIB "other.lib";
            proc f(int n, list #) "help {" { return("}"); } example { f(1); }
            static proc g; "a "quoted" word"; { ( }"#;
        let library = Library::scan(&Source::new("test.lib", text)).unwrap();
        assert_eq!((&*library.info, &library.imports[..]), ("a \"b\"", &["other.lib".to_string()][..]));
        let [f, g] = &library.procs[..] else { panic!("expected two procedures") };
        assert_eq!(f.definition.help_text(), "help {");
        assert_eq!(f.example.as_ref().unwrap().text(), " f(1); ");
        assert_eq!(g.definition.help_text(), "a \"quoted\" word");
        assert!(g.is_static && !f.is_static);
    }
}
