//! Variables, procedures and the basic types

mod attributes;
mod casts;
mod integers;
mod listing;
mod packages;
mod procedures;
mod rings;
mod sequences;
mod settings;
mod structs;
mod variables;
