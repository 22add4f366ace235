//! The kernel, driven by Jupyter's own client. The checks are in `tests/notebook.py`.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{ecart, repository, run};

/// A Python of its own under `target`, into which the client is installed on first use.
fn python() -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("jupyter");
    let python = folder.join("bin/python");
    if !Command::new(&python)
        .args(["-c", "import jupyter_client"])
        .output()
        .is_ok_and(|it| it.status.success())
    {
        let made = run(Command::new("python3").args(["-m", "venv", "--clear"]).arg(&folder));
        assert_eq!(made.status, Some(0), "Python's `venv` is needed, and `make test` installs it: {made:?}");
        let installed = run(Command::new(&python).args(["-m", "pip", "install", "jupyter_client>=8,<9"]));
        assert_eq!(installed.status, Some(0), "{installed:?}");
    }
    python
}

#[test]
fn jupyters_client_works_with_the_installed_kernel() {
    let folder = tempfile::tempdir().unwrap();
    let data = folder.path().join("data");
    let installed =
        run(ecart(folder.path()).env("JUPYTER_DATA_DIR", &data).args(["--install-kernel", "--threads=1"]));
    assert!(installed.status == Some(0) && installed.output.contains("kernels/ecart"), "{installed:?}");
    let mut client = Command::new(python());
    client
        .current_dir(&folder)
        .env("HOME", folder.path())
        .env("JUPYTER_DATA_DIR", &data)
        .env_remove("JUPYTER_PATH");
    let run = run(client.arg("-B").arg(repository().join("crates/ecart/tests/notebook.py")));
    assert!(run.status == Some(0), "{}", run.errors);
}
