//! Changing a file in one step: a new one is written beside it, and takes its name only when it is complete.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use crate::host::temporary_name;

/// Returns the new file, open at its end.
pub(super) fn write(path: &Path, text: &str, appends: bool) -> io::Result<File> {
    // A symbolic link stays one.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    // Renaming would not notice that the file is protected.
    let old = path.exists().then(|| OpenOptions::new().read(true).write(true).open(&path)).transpose()?;
    let temporary = path.with_file_name(temporary_name());
    let mut new = File::create_new(&temporary)?;
    let fill = || {
        if let Some(mut old) = old {
            new.set_permissions(old.metadata()?.permissions())?;
            if appends {
                io::copy(&mut old, &mut new)?;
            }
        }
        new.write_all(text.as_bytes())?;
        new.sync_all()?;
        fs::rename(&temporary, &path)
    };
    fill().inspect_err(|_| _ = fs::remove_file(&temporary)).map(|()| new)
}
