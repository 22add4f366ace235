//! The libraries that ship with Ecart.
