//! Lists the libraries of this folder, so that adding one needs no other change.
//!
//! A library is a file `NAME.lib`, or a folder `NAME` whose parts are joined: `NAME.lib` first, then the others in
//! alphabetical order.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = env::var("CARGO_MANIFEST_DIR")?;
    println!("cargo::rerun-if-changed={folder}");
    let mut entries = Vec::new();
    for entry in fs::read_dir(&folder)? {
        let path = entry?.path();
        let name = path.with_extension("lib").file_name().unwrap_or_default().to_owned();
        let mut parts = parts_of(path)?;
        parts.sort_by_key(|part| (!part.ends_with(&name), part.clone()));
        let texts: Vec<_> = parts.iter().map(|part| format!("include_str!({part:?})")).collect();
        if !texts.is_empty() {
            entries.push(format!("({name:?}, concat!({}))", texts.join(",")));
        }
    }
    entries.sort();
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("libraries.rs"), format!("&[{}]", entries.join(",")))?)
}

fn parts_of(library: PathBuf) -> io::Result<Vec<PathBuf>> {
    let mut files = match library.is_dir() {
        true => fs::read_dir(library)?.map(|file| Ok(file?.path())).collect::<io::Result<_>>()?,
        false => vec![library],
    };
    files.retain(|file| file.extension().is_some_and(|it| it == "lib"));
    Ok(files)
}
