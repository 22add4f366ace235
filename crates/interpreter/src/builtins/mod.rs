//! The built-ins. Each file or folder here is a subject, and a page of the reference under its name.
//!
//! A function marked `#[builtin]` is one overload, and nothing else need be registered:
//!
//! - It is named as in the language, or says `name = "jet"`, and perhaps `alias = "NF"`. An operator is named by
//!   its symbol. Of the comparisons only `==` and `<` are declared.
//! - A parameter of type `&mut Interpreter`, `&Interpreter`, `&Context` or `&Ring` (the basering) is supplied.
//!   Every other takes an argument, converted if need be, and its type implements `FromValue`. `Option<T>` is
//!   optional, `Vec<T>` takes all the rest, and `Given<T>` also tells the name and attributes.
//! - The result is any `IntoValue`, or a `Result` of one. `Value::tuple` returns several values.
//! - The overload that needs the mildest conversions is chosen.
//! - `foreign = [1]` looks that argument up in the ring that the first argument gives. A sole overload may take
//!   `&[Expr]`, the unevaluated arguments, and then shows its signature with `usage = "..."`.
//! - `variable` makes a system variable `NAME`, and a built-in named `NAME=` assigns to it.
//! - The doc comment is the help. It holds an example between `~~~example` and `~~~`: lines that start with `> `
//!   are input and the others output, and the tests check it. Each name needs help on at least one overload.

mod arithmetic;
mod bases;
mod calculus;
mod decomposition;
mod fields;
mod generators;
mod hilbert;
mod integer_matrices;
mod interpolation;
mod language;
mod linear_systems;
mod links;
mod maps;
mod matrices;
mod normalization;
mod operations;
mod order_change;
mod output;
mod pictures;
mod plane_curves;
mod requests;
mod resolutions;
mod ring_facts;
mod saving;
mod sequences;
mod singularities;
mod submodule;
mod system;
mod syzygies;
mod terms;
