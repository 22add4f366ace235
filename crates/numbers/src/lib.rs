//! Coefficient domains for Ecart.
