//! An interpreter for the Singular language.
