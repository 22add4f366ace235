//! What a session knows of the machine: clocks, random numbers, the environment, and its log.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, RandomState};
use std::process::Command;
use std::time::{Duration, Instant};

use cpu_time::ProcessTime;

use crate::Setup;
use crate::error::{Result, bail};
use crate::link::Link;

pub(crate) struct Host {
    pub random: Random,
    pub started: Instant,
    /// As `system` has changed it since the start.
    pub setup: Setup,
    /// Whether `timer` and `rtimer` have been switched on, which reports slow statements.
    pub reports_time: [bool; 2],
    /// What `system("setenv", ...)` has set.
    pub environment: BTreeMap<String, String>,
    pub monitor: Option<Monitor>,
    /// The counts of `system("semaphore", ...)`.
    pub semaphores: BTreeMap<i64, i64>,
}

/// A log of the session.
pub(crate) struct Monitor {
    pub link: Link,
    pub has_input: bool,
    pub has_output: bool,
}

impl Host {
    pub fn new(setup: Setup) -> Host {
        Host {
            random: Random::new(setup.seed),
            started: Instant::now(),
            setup,
            reports_time: [false; 2],
            environment: BTreeMap::new(),
            monitor: None,
            semaphores: BTreeMap::new(),
        }
    }

    pub fn ticks(&self, time: Duration) -> i64 {
        (time.as_secs_f64() * self.setup.ticks_per_second as f64).round() as i64
    }

    /// The processor time and the time on the clock, each if it is reported.
    pub fn times(&self) -> [Option<Duration>; 2] {
        [
            self.reports_time[0].then(Host::processor_time),
            self.reports_time[1].then(|| self.started.elapsed()),
        ]
    }

    /// The lines that tell how long a statement took, given the times at its start.
    pub fn time_report(&self, start: [Option<Duration>; 2]) -> String {
        let ticks = self.setup.ticks_per_second;
        let unit = if ticks == 1 { String::new() } else { format!("/{ticks}") };
        let line = |(clock, start, end): (&str, Option<Duration>, Option<Duration>)| {
            let seconds = end?.saturating_sub(start?).as_secs_f64();
            (seconds > self.setup.min_time)
                .then(|| format!("//used {clock}: {:.2}{unit} sec\n", seconds * ticks as f64))
        };
        itertools::izip!(["time", "real time"], start, self.times()).filter_map(line).collect()
    }

    /// `sh -c text`, unless the session may not run other programs.
    pub fn shell(&self, text: &str) -> Result<Command> {
        if !self.setup.allows_shell {
            bail!("shell commands and pipe links are switched off by `--no-shell`");
        }
        let mut command = Command::new("sh");
        command.args(["-c", text]).envs(&self.environment);
        Ok(command)
    }

    pub fn processor_time() -> Duration {
        ProcessTime::try_now().map(|time| time.as_duration()).unwrap_or_default()
    }

    pub fn variable(&self, name: &str) -> Option<String> {
        self.environment.get(name).cloned().or_else(|| std::env::var(name).ok())
    }

    pub fn log_input(&self, statement: &str) -> Result<()> {
        let monitor = self.monitor.as_ref().filter(|monitor| monitor.has_input);
        monitor.map_or(Ok(()), |monitor| monitor.link.write(&format!("{statement}\n")))
    }

    pub fn log_output(&self, text: &str) -> Result<()> {
        let monitor = self.monitor.as_ref().filter(|monitor| monitor.has_output);
        monitor.map_or(Ok(()), |monitor| monitor.link.write(text))
    }
}

/// A name for a file that no other thread or process chooses.
pub(crate) fn temporary_name() -> String {
    format!(".ecart-{:016x}", RandomState::new().hash_one(std::process::id()))
}

/// Park and Miller's minimal standard generator, so that a seed gives the numbers that it gives in Singular.
pub(crate) struct Random {
    pub seed: i64,
    pub state: i64,
}

impl Random {
    const MODULUS: i64 = (1 << 31) - 1;

    pub fn new(seed: i64) -> Random {
        Random { seed, state: seed.rem_euclid(Random::MODULUS).max(1) }
    }

    /// Both ends are included.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        let count = u128::from(high.abs_diff(low)) + 1;
        let draws = if count <= Random::MODULUS as u128 { 1 } else { 4 };
        let bits = (0..draws).fold(0, |bits, _| bits << 31 | self.next() as u128);
        low.wrapping_add_unsigned((bits % count) as u64)
    }

    fn next(&mut self) -> i64 {
        self.state = self.state * 16807 % Random::MODULUS;
        self.state
    }
}
