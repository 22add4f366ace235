//! Turns text in the Singular language into trees. Knows no algebra.
//!
//! The language runs statements as it reads them, and parses a `{...}` block only when it is first run.
//! So a [`Parser`] cuts the text into statements and hands each to the grammar, and a [`Block`] keeps its
//! text until someone asks for its statements.

mod balance;
mod encoding;
mod error;
mod highlight;
mod lexer;
mod library;
mod name;
mod parser;
mod source;
mod tree;

lalrpop_util::lalrpop_mod!(grammar);

pub use balance::Balance;
pub use encoding::{decode, is_utf16};
pub use error::{SyntaxError, SyntaxErrorKind};
pub use highlight::{Piece, pieces};
pub use library::{Library, LibraryProc};
pub use name::Name;
pub use parser::Parser;
pub use source::{Source, Span};
pub use tree::{
    BinaryOp, Block, Command, Declaration, Declarator, Expr, ExprKind, Loop, Parameter, ProcDefinition,
    Statement, StatementKind, UnaryOp,
};
