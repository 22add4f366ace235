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
    #[error("this string has no closing quote")]
    OpenString,
    #[error("this comment has no closing `*/`")]
    OpenComment,
    #[error("this `{{` has no closing `}}`")]
    OpenBlock,
    #[error("the text ends in the middle of this statement")]
    Unfinished,
    #[error("this text is nested more than {} levels deep", crate::tree::MAX_DEPTH)]
    TooDeep,
    #[error("expected {expected}, found `{found}`")]
    Expected { expected: &'static str, found: String },
    #[error("unexpected `{0}`")]
    Unexpected(String),
}

impl SyntaxErrorKind {
    pub(crate) fn at(self, span: Span) -> SyntaxError {
        SyntaxError { kind: self, span }
    }
}
