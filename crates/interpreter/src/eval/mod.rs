//! The tree walker.

mod append;
mod assignment;
mod coercion;
mod command;
mod declaration;
mod echo;
mod expression;
mod index;
mod names;
mod operator;
mod procedure;
mod statement;
mod target;

pub(crate) use coercion::{int_entries, not_assignable};
pub(crate) use echo::{Echo, Label};
pub(crate) use index::position;
pub(crate) use names::Reference;
pub(crate) use statement::{Flow, Sequence};
pub(crate) use target::{Step, Target};

/// The values of an expression list. Most are short, and then need no allocation.
pub(crate) type Values = smallvec::SmallVec<[crate::value::Value; 4]>;
