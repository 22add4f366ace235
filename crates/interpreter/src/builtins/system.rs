//! Time, chance and the operating system

use std::fs::File;
use std::io::{self, Read, Seek};
use std::os::unix::fs::OpenOptionsExt;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{env, fs, thread};

use ecart_core::Integer;
use ecart_macros::builtin;

use super::requests::algebra_request;
use crate::error::{Error, Result, bail};
use crate::host::{Host, Random, temporary_name};
use crate::value::{IntMat, List, Value, checked_size};
use crate::{Interpreter, Setup};

/// The release of Singular whose language Ecart speaks, as libraries ask for it.
const LANGUAGE_VERSION: i64 = 44105;

/// An int from `low` to `high`. Every session draws the same numbers, unless `system("random", seed)` says otherwise.
///
/// ~~~example
/// > system("random", 1);
/// > random(1, 100), random(1, 100);
/// 8 50
/// ~~~
#[builtin]
fn random(interpreter: &mut Interpreter, low: i64, high: i64) -> Result<i64> {
    if low > high {
        bail!("there is no int from {low} to {high}");
    }
    Ok(interpreter.host.random.between(low, high))
}

/// With a shape, an intmat with entries from `-bound` to `bound`.
#[builtin(name = "random")]
fn random_intmat(interpreter: &mut Interpreter, bound: i64, rows: usize, columns: usize) -> Result<IntMat> {
    let bound = bound.saturating_abs();
    let entry = |_| if bound == 0 { 0 } else { interpreter.host.random.between(-bound, bound) };
    IntMat::new(rows, columns, (0..checked_size(rows, columns)?).map(entry).collect())
}

/// The processor time that all threads have used, in seconds, or in the ticks that
/// `system("--ticks-per-sec", n)` sets. While a positive number has been assigned to it, each statement at
/// the top level that takes longer than `system("--min-time")` seconds reports its time.
///
/// ~~~example
/// > int start = timer;
/// > timer - start >= 0;
/// 1
/// ~~~
#[builtin(variable)]
fn timer(interpreter: &Interpreter) -> i64 {
    interpreter.host.ticks(Host::processor_time())
}

/// The time on the clock since the session began, in the ticks of `timer`. Assigning to it works as for `timer`.
///
/// ~~~example
/// > rtimer >= 0;
/// 1
/// ~~~
#[builtin(variable)]
fn rtimer(interpreter: &Interpreter) -> i64 {
    interpreter.host.ticks(interpreter.host.started.elapsed())
}

#[builtin(name = "timer=")]
fn set_timer(interpreter: &mut Interpreter, switch: i64) {
    interpreter.host.reports_time[0] = switch > 0;
}

#[builtin(name = "rtimer=")]
fn set_rtimer(interpreter: &mut Interpreter, switch: i64) {
    interpreter.host.reports_time[1] = switch > 0;
}

/// Bytes of memory: for 0 the data in use, for 1 all that the process holds, and for 2 the most that it has held.
///
/// ~~~example
/// > memory(0) <= memory(2);
/// 1
/// ~~~
#[builtin]
fn memory(kind: i64) -> Result<Integer> {
    let key = match kind {
        0 => return Ok(ecart_core::limits::memory::in_use().into()),
        1 => "VmRSS:",
        _ => "VmHWM:",
    };
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix(key));
    let kibibytes = line.and_then(|line| line.split_whitespace().next()?.parse::<u64>().ok());
    Ok(Integer::from(kibibytes.ok_or_else(|| Error::unsupported("`memory` on this operating system"))?)
        * 1024)
}

/// The date and the time of day.
///
/// ~~~example
/// > typeof(datetime());
/// string
/// ~~~
#[builtin]
fn datetime() -> Result<String> {
    output_of("date")
}

fn output_of(program: &str) -> Result<String> {
    let output =
        Command::new(program).output().map_err(|reason| Error::io(format!("run `{program}`"), reason))?;
    Ok(String::from_utf8_lossy(&output.stdout).trim_end().to_string())
}

/// Asks the system, or changes a setting. The requests are:
///
/// - `"sh", command` runs a shell and gives its wait status, which is 0 for success;
/// - `"getenv", name` and `"setenv", name, value`; `"executable", name` finds a program;
/// - `"pid"`, `"uname"`, `"hostname"`, and `"Singular"` or `"SingularBin"` for this program or its folder;
/// - `"version"` is the release of Singular whose language this is, and `"with", feature` asks for a feature;
/// - `"random"`, `"--random"`, `"--ticks-per-sec"`, `"--min-time"`, `"--no-warn"`, `"--no-out"`, `"--echo"` and
///   `"--user-option"` give a setting or take a new value; `"--no-shell"`, `"--no-stdlib"` and `"--certify"` give one;
/// - `"nblocks"` counts the blocks of an ordering, `"rref", matrix` is the reduced row echelon form,
///   `"verifyGB", ideal` tests for a standard basis, and `"reduce_bound", f, ideal, degree` reduces a jet;
/// - `"sat", module, ideal` is the saturation, `"neworder", ideal` suggests an order of the variables for
///   `char_series`, and `"HC"` is 2 plus the degree of the highest corner of the ring's last standard basis;
/// - `"getPrecDigits"` is the precision of the basering, and `"complexNearZero", number, digits` tests for a small one;
/// - `"Mwalk", ideal, start, target` and the other Groebner walks give the reduced basis for the target weights;
/// - `"pcvP2CV", list, low, high` turns the terms of degrees from `low` to `high - 1` into vectors of coefficients,
///   and `"pcvCV2P"` back; `"pcvBasis"`, `"pcvDim"`, `"pcvMinDeg"`, `"pcvLAddL"` and `"pcvPMulL"` go with them;
/// - `"cpu"` is 1, since a script runs in one process, and `"--threads"` counts the threads;
/// - `"LLL", matrix` gives zero rows and then a reduced basis of the lattice of the rows;
/// - `"within", seconds, procedure, arguments...` gives the list of the results of a call, or the empty list if that
///   takes too long;
/// - `"semaphore", action, number` counts within this session, with the actions `"init"`, `"exists"`, `"acquire"`,
///   `"try_acquire"`, `"release"` and `"get_value"`;
/// - `"install", type, operator, procedure, arguments` overloads an operator for a `newstruct`.
///
/// ~~~example
/// > system("setenv", "GREETING", "hello");
/// hello
/// > system("sh", "test $GREETING = hello");
/// 0
/// ~~~
#[builtin]
fn system(interpreter: &mut Interpreter, request: &str, arguments: Vec<&Value>) -> Result<Value> {
    match (request, &arguments[..]) {
        ("install", _) => return interpreter.install(&arguments).map(Value::from),
        ("within", [seconds, procedure, rest @ ..]) => {
            return within(interpreter, seconds.get()?, procedure, rest);
        }
        ("semaphore", [action, number, count @ ..]) => {
            let count = count.first().map(|count| count.get()).transpose()?;
            return semaphore(&mut interpreter.host, action.get()?, number.get()?, count).map(Value::from);
        }
        // These ask for types that are always there.
        ("reference" | "shared", []) => return Ok(Value::None),
        _ => {}
    }
    for answer in [machine_request, setting_request, algebra_request] {
        if let Some(value) = answer(interpreter, request, &arguments)? {
            return Ok(value);
        }
    }
    let error =
        Error::unsupported(format!("`system(\"{request}\")` with {} more arguments", arguments.len()));
    Err(error.with_hint("`help system;` lists the requests"))
}

/// Gives -1 for a semaphore that has not been made.
fn semaphore(host: &mut Host, action: &str, number: i64, initial: Option<i64>) -> Result<i64> {
    Ok(match (action, host.semaphores.get_mut(&number), initial) {
        ("exists", count, None) => count.is_some().into(),
        ("init", Some(_), Some(_)) => 0,
        ("init", None, Some(count)) => host.semaphores.insert(number, count).is_none().into(),
        ("acquire" | "try_acquire" | "release" | "get_value", None, None) => -1,
        ("get_value", Some(count), None) => *count,
        ("try_acquire", Some(..=0), None) => 0,
        ("acquire", Some(..=0), None) => {
            bail!("the semaphore {number} is taken, and nothing could release it")
        }
        ("acquire" | "try_acquire" | "release", Some(count), None) => {
            *count = count.saturating_add(if action == "release" { 1 } else { -1 });
            1
        }
        _ => bail!(
            "a semaphore takes \"init\" with a count, \"exists\", \"acquire\", \"try_acquire\", \"release\" or \"get_value\""
        ),
    })
}

/// A watcher interrupts the call just as the user could.
fn within(
    interpreter: &mut Interpreter,
    seconds: usize,
    procedure: &Value,
    arguments: &[&Value],
) -> Result<Value> {
    let flag = interpreter.context().interrupt_flag().clone();
    let (running, end) = mpsc::channel::<()>();
    let watch = move || {
        let is_late = end.recv_timeout(Duration::from_secs(seconds as u64)) == Err(RecvTimeoutError::Timeout);
        flag.fetch_or(is_late, Ordering::Relaxed);
        is_late
    };
    let watcher = thread::Builder::new().spawn(watch).map_err(|reason| Error::io("start a timer", reason))?;
    let outcome = interpreter.call_value(procedure, arguments.iter().copied().cloned().collect());
    drop(running);
    if watcher.join().unwrap_or(false) {
        interpreter.context().interrupt_flag().store(false, Ordering::Relaxed);
        return Ok(List::default().into());
    }
    Ok(List::from(outcome?.spread().to_vec()).into())
}

fn machine_request(
    interpreter: &mut Interpreter,
    request: &str,
    arguments: &[&Value],
) -> Result<Option<Value>> {
    let program = || env::current_exe().map_err(|reason| Error::io("find this program", reason));
    let text = |path: &Path| path.display().to_string();
    Ok(Some(match (request, arguments) {
        ("sh", [command]) => shell(interpreter, command.get()?)?.into(),
        ("getenv", [name]) => interpreter.host.variable(name.get()?).unwrap_or_default().into(),
        ("setenv", [name, value]) => {
            interpreter.host.environment.insert(name.get::<&str>()?.into(), value.get::<&str>()?.into());
            Value::clone(value)
        }
        ("executable", [name]) => {
            executable(&interpreter.host, name.get()?).map_or(String::new(), |path| text(&path)).into()
        }
        ("pid", []) => i64::from(std::process::id()).into(),
        ("uname", []) => format!("{}-{}", env::consts::ARCH, output_of("uname")?).into(),
        ("hostname", []) => output_of("hostname")?.into(),
        // Libraries that see more than one processor try to fork.
        ("cpu" | "--cpus", []) => Value::Int(1),
        ("--threads", []) => interpreter.context().threads().into(),
        ("Singular", []) => text(&program()?).into(),
        ("SingularBin", []) => text(&program()?.with_file_name("")).into(),
        ("SingularLib", []) => {
            let paths = ["ECARTPATH", "SINGULARPATH"].into_iter().filter_map(|name| env::var(name).ok());
            paths.collect::<Vec<String>>().join(":").into()
        }
        ("version", []) => LANGUAGE_VERSION.into(),
        ("with", []) => format!("Ecart {}", env!("CARGO_PKG_VERSION")).into(),
        ("with", [feature]) => ["Namespaces", "flint", "factory"].contains(&feature.get()?).into(),
        _ => return Ok(None),
    }))
}

fn shell(interpreter: &mut Interpreter, command: &str) -> Result<i64> {
    interpreter.flush()?;
    let (mut command, mut output) = (interpreter.host.shell(command)?, Vec::new());
    let status = match interpreter.writes_to_standard_output() {
        true => interpreter.wait_for(|_| command.status()),
        false => run_into(command, &mut output),
    };
    interpreter.print(&String::from_utf8_lossy(&output))?;
    Ok(status.map_err(|reason| Error::io("run a shell", reason))?.into_raw().into())
}

/// Collects both streams of a program. A pipe would also wait for what the program leaves in the background.
fn run_into(mut command: Command, output: &mut Vec<u8>) -> io::Result<ExitStatus> {
    let path = env::temp_dir().join(temporary_name());
    let mut file = File::options().read(true).append(true).create_new(true).mode(0o600).open(&path)?;
    fs::remove_file(path)?;
    let status = command.stdin(Stdio::null()).stdout(file.try_clone()?).stderr(file.try_clone()?).status()?;
    file.rewind()?;
    file.read_to_end(output).map(|_| status)
}

fn executable(host: &Host, name: &str) -> Option<PathBuf> {
    env::split_paths(&host.variable("PATH")?).map(|folder| folder.join(name)).find(|path| path.is_file())
}

fn setting_request(
    interpreter: &mut Interpreter,
    request: &str,
    arguments: &[&Value],
) -> Result<Option<Value>> {
    let host = &mut interpreter.host;
    match (request, arguments) {
        ("random", []) => return Ok(Some(host.random.state.into())),
        ("--random", []) => return Ok(Some(host.random.seed.into())),
        ("--certify", []) => return Ok(Some(interpreter.context().is_certifying().into())),
        // A script sees no banner.
        ("--quiet", []) => return Ok(Some(true.into())),
        ("random" | "--random", [seed]) => host.random = Random::new(seed.get()?),
        ("--ticks-per-sec", [ticks]) if ticks.get::<i64>()? < 1 => bail!("a second has at least one tick"),
        ("--ticks-per-sec", [ticks]) => host.setup.ticks_per_second = ticks.get()?,
        ("--no-warn", [is_quiet]) => host.setup.shows_warnings = !is_quiet.get::<bool>()?,
        ("--no-out", [is_quiet]) => host.setup.shows_output = !is_quiet.get::<bool>()?,
        ("--user-option", [text]) => host.setup.user_option = text.get::<&str>()?.into(),
        ("--echo", [level]) => (host.setup.echo, interpreter.settings.echo) = (level.get()?, level.get()?),
        ("--min-time", [seconds]) => host.setup.min_time = positive_seconds(seconds)?,
        // These tune parts of Singular that Ecart does not have, and change no result.
        ("--cpus" | "--threads" | "--flint-threads" | "--browser" | "--allow-net", [_]) => {}
        (flag, []) => return Ok(flag_value(&host.setup, flag)),
        _ => return Ok(None),
    }
    Ok(Some(Value::None))
}

fn flag_value(setup: &Setup, flag: &str) -> Option<Value> {
    Some(match flag {
        "--echo" => setup.echo.into(),
        "--min-time" => setup.min_time.to_string().into(),
        "--no-out" => (!setup.shows_output).into(),
        "--no-shell" => (!setup.allows_shell).into(),
        "--no-stdlib" => (!setup.loads_standard_library).into(),
        "--no-warn" => (!setup.shows_warnings).into(),
        "--ticks-per-sec" => setup.ticks_per_second.into(),
        "--user-option" => setup.user_option.as_str().into(),
        _ => return None,
    })
}

fn positive_seconds(value: &Value) -> Result<f64> {
    let seconds = match value.plain() {
        Value::Int(seconds) => Some(*seconds as f64),
        other => other.get::<&str>()?.trim().parse().ok(),
    };
    seconds
        .filter(|&seconds| seconds > 0.0)
        .ok_or_else(|| Error::invalid("expected a positive time, such as \"0.1\""))
}
