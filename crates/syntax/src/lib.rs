//! Lexer and parser for the Singular language.
