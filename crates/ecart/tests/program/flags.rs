//! The flags that Singular has too, and those that make a run stricter.

use crate::{Run, ecart, run};

fn run_with(flags: &[&str], text: &str) -> Run {
    run(ecart(tempfile::tempdir().unwrap().path()).args(flags).args(["-c", text]))
}

#[track_caller]
fn check(flags: &[&str], text: &str, expected: &str) {
    let run = run_with(flags, text);
    assert_eq!((run.status, &*run.output, &*run.errors), (Some(0), expected, ""));
}

#[test]
fn flags_set_what_a_script_can_ask_for() {
    check(&["-e"], "echo;", "echo;\n1\n");
    check(&["--echo=2"], "echo;", "echo;\n2\n");
    check(&["-r", "1"], "random(1, 100), system(\"--random\");", "8 1\n");
    check(&["--random=-5", "-u", "-n 3"], "system(\"--random\"), system(\"--user-option\");", "-5 -n 3\n");
    check(&["--cpus=3", "--threads=5"], "system(\"--threads\");", "3\n");
    check(&["--ticks-per-sec", "1000"], "int n = system(\"sh\", \"sleep 0.02\"); rtimer >= 20;", "1\n");
    check(&["--no-stdlib"], "defined(Standard);", "0\n");
    check(&["-qtq", "--browser=builtin", "--cntrlc=a"], "defined(Standard) != 0;", "1\n");
}

#[test]
fn warnings_and_output_can_be_silenced_but_errors_cannot() {
    check(&["--no-warn"], "int n; int n = 2; n;", "2\n");
    check(&["--no-out"], "int n; int n = 2; n; system(\"--no-out\", 0); n + 1;", "3\n");
    assert!(run_with(&["--no-out", "--no-warn"], "1 div 0;").errors.contains("division by zero"));
}

#[test]
fn a_timer_reports_the_statements_that_take_the_least_time() {
    let text = "rtimer = 1; int n = system(\"sh\", \"sleep 0.02\");";
    assert!(run_with(&["--min-time=0.01"], text).output.starts_with("//used real time: "));
    check(&["--min-time=1000"], text, "");
    assert_eq!(run_with(&["--min-time=0"], text).status, Some(2));
}

#[test]
fn the_first_error_may_end_the_run() {
    let run = run_with(&["--stop-on-error"], "1; 1 div 0; 2;");
    assert_eq!((run.status, &*run.output), (Some(1), "1\n"));
}

#[test]
fn without_a_shell_no_command_runs() {
    let uses =
        ["system(\"sh\", s)", "read(l)", "write(l, 1)", "open(l)", "dump(l)", "getdump(l)", "monitor(l)"];
    let text = format!(
        "string s = \"touch made\"; link l = \"|: \" + s; system(\"--no-shell\", 0); {};",
        uses.join("; ")
    );
    let folder = tempfile::tempdir().unwrap();
    let run = run(ecart(folder.path()).args(["--no-shell", "-c", &text]));
    assert_eq!(run.errors.matches("switched off by `--no-shell`").count(), uses.len(), "{run:?}");
    assert!(!folder.path().join("made").exists());
}

#[test]
fn certified_answers_are_the_usual_ones() {
    let text = "LIB \"polylib.lib\"; system(\"--certify\");
        ring r = 0, (a,b,c,d,e), dp; std(cyclic(5)); betti(res(homog(cyclic(4), e), 0));
        ring p = 2, (a,b,c,d,e), dp; std(cyclic(5));
        ring l = 0, (x,y,z), lp; std(ideal(x3+2y2+3z-7, 5xy2+z2-x, xz2-11y+1));
        LIB \"solve.lib\"; def C = solve(ideal(x2+y-3, y2-2z, z2+xy-1));
        ring s = 0, (x,y,z), ds; lead(std(jacob(x7+y7+(x-y)^2*x2y2+z2)));
        ring f = (0,t), (w,x,y,z), dp; std(cyclic(4) + ideal(w2x-tz3+y));
        ring n = (0,i), (w,x,y,z), dp; minpoly = i2+1; std(ideal(w2+ixy-z, x2+yz+i, y2+iwz-x, z2+wx+iy));";
    let usual = run_with(&[], text).output;
    check(&["--certify"], text, &usual.replacen('0', "1", 1));
    assert!(run_with(&["--certify"], "primefactors(bigint(2)^89 - 1);").errors.contains("a proof that"));
}

#[test]
fn a_method_can_be_forced_by_its_name() {
    let script = "ring r = 32003, (x,y), dp; option(prot); size(std(ideal(x2 + y + 1, xy + x + 2)));";
    let forcing = |method: &str| {
        run(ecart(tempfile::tempdir().unwrap().path()).env("ECART_METHOD", method).args(["-c", script]))
    };
    for (method, uses_f4) in [("f4", true), ("buchberger", false)] {
        let Run { output, errors, .. } = forcing(method);
        assert!(output.ends_with("3\n") && (output + &errors).contains("F4:") == uses_f4, "by {method}");
    }
    let unknown = forcing("f5");
    assert!(unknown.status == Some(1) && unknown.errors.contains("there is no method `f5`"));
}
