//! What can be wrong with program text.

use crate::Span;

/// A fault in the text, and where it is.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{kind}")]
pub struct SyntaxError {
    pub kind: SyntaxErrorKind,
    pub span: Span,
}

#[derive(Clone, Debug, Default, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SyntaxErrorKind {
    #[default]
    #[error("this character has no meaning here")]
    StrayCharacter,
    #[error("`{0}` is a curly quote; a string needs the straight one, `\"`")]
    CurlyQuote(char),
    #[error("the character `{}` (U+{:04X}) has no meaning outside strings and comments", .0.escape_debug(), u32::from(*.0))]
    ForeignCharacter(char),
    #[error("this string has no closing quote")]
    OpenString,
    #[error("this comment has no closing `*/`")]
    OpenComment,
    #[error("this `{{` has no closing `}}`")]
    OpenBlock,
    #[error("the text ends in the middle of this statement, before its `;`")]
    Unfinished,
    #[error("this text is nested more than {} levels deep", crate::tree::MAX_DEPTH)]
    TooDeep,
    #[error("expected {expected}, found `{found}`")]
    Expected { expected: &'static str, found: String },
    #[error("unexpected `{0}`")]
    Unexpected(String),
}

impl SyntaxErrorKind {
    /// For a character that starts no token. One that may pass for another is spelt out.
    pub(crate) fn stray(text: &str) -> SyntaxErrorKind {
        match text.chars().next() {
            Some(quote @ ('\u{2018}'..='\u{201f}' | '«' | '»' | '″')) => {
                SyntaxErrorKind::CurlyQuote(quote)
            }
            Some(other) if !other.is_ascii_graphic() => SyntaxErrorKind::ForeignCharacter(other),
            _ => SyntaxErrorKind::StrayCharacter,
        }
    }

    pub(crate) fn is_stray(&self) -> bool {
        use SyntaxErrorKind::*;
        matches!(self, StrayCharacter | CurlyQuote(_) | ForeignCharacter(_))
    }

    pub(crate) fn at(self, span: Span) -> SyntaxError {
        SyntaxError { kind: self, span }
    }
}
