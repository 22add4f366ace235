//! The libraries that ship with Ecart, embedded as text.

const LIBRARIES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/libraries.rs"));

/// The file name and the text of each library, in alphabetical order.
pub fn libraries() -> impl Iterator<Item = (&'static str, &'static str)> {
    LIBRARIES.iter().copied()
}

/// The text of the library with this file name, such as `sing.lib`.
pub fn library(file: &str) -> Option<&'static str> {
    libraries().find(|library| library.0 == file).map(|library| library.1)
}
