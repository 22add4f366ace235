//! The command line.

use std::num::NonZero;
use std::path::PathBuf;
use std::thread;

/// A computer algebra system that speaks the Singular language.
///
/// Runs the files and exits. Without any it reads standard input, or opens a prompt on a terminal.
#[derive(clap::Parser)]
#[command(name = "ecart", version)]
pub struct Flags {
    /// Scripts to run, one after the other
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,

    /// Run TEXT before the files
    #[arg(short = 'c', long, value_name = "TEXT", allow_hyphen_values = true)]
    pub execute: Option<String>,

    /// Stay at the prompt after the files
    #[arg(short, long)]
    interactive: bool,

    /// Do not show the banner
    #[arg(short, long)]
    pub quiet: bool,

    /// Do not run the start-up file, .ecartrc or .singularrc
    #[arg(long)]
    pub no_rc: bool,

    /// Compute on N threads [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZero<usize>>,

    /// Stop a statement that needs more than SIZE, such as 256M [default: most of the memory]
    #[arg(long, value_name = "SIZE", value_parser = crate::limits::parse_size)]
    pub max_memory: Option<usize>,

    /// Write the reference, as Markdown pages, into FOLDER and exit
    #[arg(long, value_name = "FOLDER")]
    pub write_reference: Option<PathBuf>,
}

impl Flags {
    pub fn threads(&self) -> usize {
        self.threads.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get)
    }

    pub fn reads_input(&self) -> bool {
        self.interactive || self.files.is_empty() && self.execute.is_none()
    }
}
