//! Tokens. A whole `{...}` block is one token, and so is a monomial such as `3/4x2y`.

use logos::{FilterResult, Lexer, Logos};

use crate::tree::MAX_DEPTH;
use crate::{Balance, Command, SyntaxErrorKind};

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(error = SyntaxErrorKind)]
#[logos(skip r"[\s\u{1a}\u{ad}\u{200b}\u{2060}\u{feff}]+|//[^\n]*|#![^\n]*|\\\r?\n")]
pub(crate) enum Token<'s> {
    #[regex(r"[a-zA-Z@'][a-zA-Z0-9@'_]*|_|#")]
    Name(&'s str),
    #[regex(r"[0-9]+", number)]
    #[regex(r"\.[0-9]+", number)]
    Number(&'s str),
    #[token("\"", string)]
    String(&'s str),
    #[token("{", block)]
    Block,
    #[token("/*", comment)]
    Comment,

    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("for")]
    For,
    #[token("while")]
    While,
    #[token("break")]
    Break,
    #[token("continue")]
    Continue,
    #[token("return")]
    Return,
    #[token("parameter")]
    Parameter,
    #[token("alias")]
    Alias,
    #[token("example")]
    Example,
    #[token("help", topic)]
    #[token("?", topic)]
    Help(&'s str),
    #[token("kill", |_| Command::Kill)]
    #[token("export", |_| Command::Export)]
    #[token("setring", |_| Command::SetRing)]
    #[token("keepring", |_| Command::KeepRing)]
    #[token("type", |_| Command::Type)]
    #[token("LIB", |_| Command::Lib)]
    #[token("quit", |_| Command::Quit)]
    #[token("exit", |_| Command::Quit)]
    #[token("$", |_| Command::Quit)]
    #[token("~", |_| Command::Breakpoint)]
    Command(Command),
    /// The word `proc` where it begins a definition; only the parser can tell.
    Proc,

    #[token("+")]
    Plus,
    #[token("-")]
    #[regex(r"[\u{2010}-\u{2013}\u{2212}]")]
    Minus,
    #[token("*")]
    #[token("\u{2217}")]
    Star,
    #[token("/")]
    Slash,
    #[token("div")]
    Div,
    #[token("mod")]
    #[token("%")]
    Mod,
    #[token("^")]
    #[token("**")]
    #[token("\u{2c6}")]
    Caret,
    #[token("==")]
    Equal,
    #[token("!=")]
    #[token("<>")]
    NotEqual,
    #[token("<")]
    Less,
    #[token("<=")]
    LessEqual,
    #[token(">")]
    Greater,
    #[token(">=")]
    GreaterEqual,
    #[token("and")]
    #[token("&&")]
    #[token("&")]
    And,
    #[token("or")]
    #[token("||")]
    #[token("|")]
    Or,
    #[token("not")]
    #[token("!")]
    Not,
    #[token("++")]
    PlusPlus,
    #[token("--")]
    #[token("\u{2212}\u{2212}")]
    MinusMinus,
    #[token("=")]
    Assign,
    #[token("->")]
    #[token("\u{2212}>")]
    Arrow,
    #[token(".")]
    Dot,
    #[token("..")]
    DotDot,
    #[token(":")]
    Colon,
    #[token("::")]
    ColonColon,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("(")]
    OpenParenthesis,
    #[token(")")]
    CloseParenthesis,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("`")]
    OpenBacktick,
    /// A backtick that follows an operand inside backticks; only the parser can tell.
    CloseBacktick,
}

/// Whether the lexer skips the character. Text from a PDF or a word processor has many kinds of blank.
pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace() || "\u{1a}\u{ad}\u{200b}\u{2060}\u{feff}".contains(character)
}

type TokenLexer<'s> = Lexer<'s, Token<'s>>;

/// Extends the first digits over a denominator or decimals, and then over the letters of a monomial.
fn number<'s>(lexer: &mut TokenLexer<'s>) -> &'s str {
    let is_decimal = lexer.slice().starts_with('.') || digits_after(lexer, &["."]);
    if !is_decimal {
        digits_after(lexer, &["/"]);
    }
    let has_exponent = digits_after(
        lexer,
        if is_decimal { &["e+", "e-", "e\u{2212}"] } else { &[".e+", ".e-", ".e\u{2212}"] },
    );
    if !is_decimal && !has_exponent {
        let is_letter_or_digit = |byte: &u8| byte.is_ascii_alphanumeric() || b"@'".contains(byte);
        lexer.bump(lexer.remainder().bytes().take_while(is_letter_or_digit).count());
    }
    lexer.slice()
}

/// Consumes one of `marks` if digits follow it, and the digits.
fn digits_after(lexer: &mut TokenLexer, marks: &[&str]) -> bool {
    let length = marks.iter().find_map(|mark| {
        let digits = lexer.remainder().strip_prefix(mark)?.bytes().take_while(u8::is_ascii_digit).count();
        (digits > 0).then_some(mark.len() + digits)
    });
    lexer.bump(length.unwrap_or(0));
    length.is_some()
}

/// The text between the quotes, with its backslashes.
fn string<'s>(lexer: &mut TokenLexer<'s>) -> Result<&'s str, SyntaxErrorKind> {
    let rest = lexer.remainder();
    let mut protected = false;
    let end = rest.bytes().position(|byte| {
        let closes = byte == b'"' && !protected;
        protected = byte == b'\\' && !protected;
        closes
    });
    lexer.bump(end.map_or(rest.len(), |end| end + 1));
    end.map(|end| &rest[..end]).ok_or(SyntaxErrorKind::OpenString)
}

fn block(lexer: &mut TokenLexer) -> Result<(), SyntaxErrorKind> {
    let length = Balance::block_length(lexer.remainder());
    lexer.bump(length.unwrap_or(lexer.remainder().len()));
    length.ok_or(SyntaxErrorKind::OpenBlock)?;
    // Each level is scanned once more for every block around it.
    match Balance::is_deeper(lexer.slice(), usize::from(MAX_DEPTH) + 1) {
        true => Err(SyntaxErrorKind::TooDeep),
        false => Ok(()),
    }
}

fn comment(lexer: &mut TokenLexer) -> FilterResult<(), SyntaxErrorKind> {
    let end = lexer.remainder().find("*/");
    lexer.bump(end.map_or(lexer.remainder().len(), |end| end + 2));
    end.map_or(FilterResult::Error(SyntaxErrorKind::OpenComment), |_| FilterResult::Skip)
}

/// The topic of `help` is any text, since it may be a keyword, an operator or a file name.
fn topic<'s>(lexer: &mut TokenLexer<'s>) -> &'s str {
    let rest = lexer.remainder();
    let end = rest.find([';', '\n']).unwrap_or(rest.len());
    lexer.bump(end);
    rest[..end].trim().trim_start_matches('(').trim_end_matches(')').trim_matches('"')
}

/// The value of a string literal: a backslash protects the next character.
pub(crate) fn unescape(literal: &str) -> String {
    let mut text = String::with_capacity(literal.len());
    let mut characters = literal.chars();
    while let Some(character) = characters.next() {
        text.extend(if character == '\\' { characters.next() } else { Some(character) });
    }
    text
}
