//! Ctrl-C and the progress of long computations.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use crate::prompt::Prompt;
use crate::{ecart, run_script};

const CYCLIC: &str = "LIB \"polylib.lib\";";

/// Stops a call that would take very long, once the live line shows this text.
fn check_stops(set_up: &str, call: &str, progress: &str) {
    let home = tempfile::tempdir().unwrap();
    let mut prompt = Prompt::open_with(home.path(), &["-t", "--threads=2"], "1");
    prompt.press(&format!("{set_up} list kept = 111; bigint before = memory(0); 12 * 12;\r"), &["144", "> "]);
    prompt.press(&format!("kept = {call};\r"), &[progress]);
    prompt.press("\x03", &["\r\x1b[K", "interrupted", "> "]);
    prompt.press("kept[1] * 7 + (memory(0) - before < 500000);\r", &["778"]);
}

#[test]
fn engines_can_be_stopped() {
    check_stops(&format!("{CYCLIC} ring r = 32003,x(1..12),dp;"), "std(cyclic(12))", "pairs left, matrix");
    check_stops(&format!("{CYCLIC} ring r = 0,x(1..10),dp;"), "primdec(cyclic(10))", " s, ");
    check_stops("ring r = 32003,x(1..14),dp;", "mres(maxideal(4), 0)", " s, ");
}

#[test]
fn calls_into_flint_can_be_stopped() {
    check_stops("ring r = 32003,x,dp;", "factorize(x^200000 + x + 3)", " s, working");
    check_stops("bigint two = 2;", "primefactors((two^521 - 1) * (two^607 - 1))", " s, working");
}

#[test]
fn calls_into_gmp_can_be_stopped() {
    check_stops("", "bigint(3)^1300000000", " s, working");
    check_stops("bigint n = bigint(2)^400000000 - 1;", "string(n)", " s, working");
}

#[test]
fn a_script_that_waits_for_input_exits_with_130() {
    let folder = tempfile::tempdir().unwrap();
    let mut child = ecart(folder.path()).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    input.write_all(b"1;\n").unwrap();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    assert!(Command::new("kill").args(["-INT", &child.id().to_string()]).status().unwrap().success());
    assert_eq!(child.wait().unwrap().code(), Some(130));
}

#[test]
fn a_pipe_gets_no_live_line() {
    let run = run_script("proc f() { while (1) {} } system(\"within\", 2, f);");
    assert_eq!((&*run.output, &*run.errors), ("empty list\n", ""));
}

#[test]
fn the_option_prot_logs_the_progress() {
    let script = format!("{CYCLIC} ring r = 0,x(1..6),dp; option(prot); size(std(cyclic(6)));");
    let run = run_script(&format!("{script} option(noprot); size(std(cyclic(6)));"));
    assert_eq!(run.output, "45\n45\n");
    assert_eq!(run.errors.lines().count(), run_script(&script).errors.lines().count());
    assert!(run.errors.contains("// F4: degree 7, ") && run.errors.contains(" primes done\n"), "{run:?}");
}
