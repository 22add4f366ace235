//! How a session starts.

/// The choices that the flags of the program make.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Setup {
    /// The first value of `echo`.
    pub echo: i64,
    /// For `random`.
    pub seed: i64,
    /// What `system("--user-option")` gives.
    pub user_option: String,
    pub shows_output: bool,
    pub shows_warnings: bool,
    pub loads_standard_library: bool,
    /// Whether `system("sh", ...)` and pipe links work.
    pub allows_shell: bool,
    /// Whether an error skips the rest of the text that is being run.
    pub stops_on_error: bool,
    /// The seconds that a statement must take before `timer = 1;` reports it.
    pub min_time: f64,
    pub ticks_per_second: i64,
}

impl Default for Setup {
    fn default() -> Setup {
        Setup {
            echo: 0,
            seed: 12345678,
            user_option: String::new(),
            shows_output: true,
            shows_warnings: true,
            loads_standard_library: true,
            allows_shell: true,
            stops_on_error: false,
            min_time: 0.5,
            ticks_per_second: 1,
        }
    }
}
