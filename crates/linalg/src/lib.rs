//! Vectorised linear algebra over prime fields.
