//! The command line.

use std::num::NonZero;
use std::path::PathBuf;
use std::thread;

use clap::ArgAction;
use ecart_interpreter::Setup;

/// A computer algebra system that speaks the Singular language.
///
/// Runs the files and exits. Without any it reads standard input, or opens a prompt on a terminal.
#[derive(clap::Parser)]
#[command(name = "ecart", version, disable_version_flag = true, args_override_self = true)]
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

    /// Do not load standard.lib
    #[arg(long)]
    no_stdlib: bool,

    /// Read plain lines at the prompt, without editing, history or colours
    #[arg(short = 't', long)]
    pub no_tty: bool,

    /// Show each line before it runs, down to this LEVEL of calls
    #[arg(short, long, value_name = "LEVEL", num_args = 0..=1, require_equals = true, default_missing_value = "1")]
    echo: Option<i64>,

    /// Start the numbers of `random` from SEED
    #[arg(short, long, value_name = "SEED", allow_negative_numbers = true)]
    random: Option<i64>,

    /// Let system("--user-option") give TEXT
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    user_option: Option<String>,

    /// Show no warnings
    #[arg(long)]
    no_warn: bool,

    /// Show nothing but errors
    #[arg(long)]
    no_out: bool,

    /// Refuse system("sh", ...) and pipe links
    #[arg(long)]
    no_shell: bool,

    /// End a script at its first error
    #[arg(long)]
    stop_on_error: bool,

    /// Use proved steps only, however long that takes
    #[arg(long)]
    pub certify: bool,

    /// After `timer = 1;` report the statements that take longer than this [default: 0.5]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    min_time: Option<f64>,

    /// Let `timer` and `rtimer` count N ticks in a second [default: 1]
    #[arg(long, value_name = "N")]
    ticks_per_sec: Option<NonZero<u32>>,

    /// Compute on N threads [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZero<usize>>,

    /// The same as --threads; of both the smaller counts
    #[arg(long, value_name = "N")]
    cpus: Option<NonZero<usize>>,

    /// Stop a statement that needs more than SIZE, such as 256M [default: most of the memory]
    #[arg(long, value_name = "SIZE", value_parser = crate::limits::parse_size)]
    pub max_memory: Option<usize>,

    /// Register Ecart with Jupyter, to start with the other flags given here, and exit
    #[arg(long, conflicts_with = "kernel")]
    pub install_kernel: bool,

    /// Serve a notebook; Jupyter starts this
    #[arg(long, value_name = "CONNECTION_FILE")]
    pub kernel: Option<PathBuf>,

    /// Write the reference, as Markdown pages, into FOLDER and exit
    #[arg(long, value_name = "FOLDER")]
    pub write_reference: Option<PathBuf>,

    /// Print the version
    #[arg(short = 'v', short_alias = 'V', long, action = ArgAction::Version)]
    version: (),

    /// Programs that drive Singular pass these, which mean nothing here
    #[arg(long = "browser", aliases = ["cntrlc", "flint-threads", "allow-net", "emacs"], hide = true)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "")]
    _ignored: Option<String>,
}

fn parse_seconds(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&seconds| seconds > 0.0).ok_or("expected a positive number, such as 0.1")
}

impl Flags {
    pub fn threads(&self) -> usize {
        let given = self.threads.into_iter().chain(self.cpus).min();
        given.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get)
    }

    pub fn setup(&self) -> Setup {
        let mut setup = Setup::default();
        setup.echo = self.echo.unwrap_or(setup.echo);
        setup.seed = self.random.unwrap_or(setup.seed);
        setup.user_option = self.user_option.clone().unwrap_or_default();
        setup.shows_output = !self.no_out;
        setup.shows_warnings = !self.no_warn;
        setup.loads_standard_library = !self.no_stdlib;
        setup.allows_shell = !self.no_shell;
        setup.stops_on_error = self.stop_on_error;
        setup.min_time = self.min_time.unwrap_or(setup.min_time);
        setup.ticks_per_second =
            self.ticks_per_sec.map_or(setup.ticks_per_second, |ticks| ticks.get().into());
        setup
    }

    pub fn reads_input(&self) -> bool {
        self.interactive || self.files.is_empty() && self.execute.is_none()
    }
}
