//! What `docs/limits.md` promises, in a process whose memory and processor time are capped.

use std::fs;
use std::process::{Command, Stdio};

use crate::{PROGRAM, Run, run};

/// Runs the script with so many MiB of address space, and a last statement that shows that the program went on.
fn capped(mebibytes: usize, flags: &[&str], script: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("test.sing"), format!("{script};\n\"went on\";")).unwrap();
    let caps = format!("ulimit -v {}; ulimit -t 120; exec \"$@\"", mebibytes << 10);
    let mut command = Command::new("sh");
    command.args(["-c", &caps, "sh", PROGRAM, "--no-rc", "--threads=1"]).args(flags).arg("test.sing");
    let mut run = run(command.current_dir(folder.path()).stdin(Stdio::null()));
    let Some(output) = run.output.strip_suffix("went on\n") else { panic!("{run:?}") };
    run.output = output.trim_end().to_string();
    run
}

#[track_caller]
fn check_works(script: &str, expected: &str) {
    let run = capped(2048, &[], script);
    assert_eq!((run.status, &*run.output, &*run.errors), (Some(0), expected, ""));
}

#[track_caller]
fn check_refused(script: &str, cause: &str) {
    let run = capped(2048, &[], &format!("ring r = 0,(x,y,z),dp; {script}"));
    assert!(run.status == Some(1) && run.errors.lines().next().unwrap().contains(cause), "{run:?}");
}

/// The statement fails under a limit of 32 MiB. The variable `kept` survives, and so does what `probe` shows.
#[track_caller]
fn check_runs_out(set_up: &str, statement: &str, probe: &str) {
    let script =
        format!("ring r = 32003,x(1..40),dp; poly kept = x(1); {set_up} {statement} kept^2, {probe};");
    let run = capped(2048, &["--max-memory=32M"], &script);
    assert!(run.errors.starts_with("error: out of memory: the limit is 32 MiB"), "{run:?}");
    assert_eq!((run.errors.matches("error: ").count(), &*run.output), (1, "x(1)^2 1"), "{run:?}");
}

#[test]
fn deep_text_and_deep_recursion_work() {
    check_works(&format!("{}0{};", "(1+".repeat(500), ")".repeat(500)), "500");
    check_works(&format!("{}1;{}", "if (1) {".repeat(500), "}".repeat(500)), "1");
    check_works("proc f(int n) { if (n == 0) { return(0); } return(1 + f(n - 1)); } f(5000);", "5000");
}

#[test]
fn a_polynomial_may_be_typed_with_300_000_terms() {
    let terms: Vec<String> = (0..300_000).map(|k| format!("2x{}y{}", k % 1000, k / 1000)).collect();
    check_works(
        &format!("ring r = 0,(x,y),dp; poly f = {}; size(f), deg(f);", terms.join("+")),
        "300000 1298",
    );
}

#[test]
fn many_variables_and_high_exponents_work() {
    check_works("ring r = 0,x(1..2000),dp; dim(std(ideal(x(1)^2 - x(2000), x(2) * x(2000) - 1)));", "1998");
    check_works("ring r = 7,x(1..300),dp; vdim(std(maxideal(1)));", "1");
    let high = "ring r = 0,(x,y),dp; poly f = x^1000000000 + y;";
    check_works(&format!("{high} vdim(std(ideal(f, y^2))), size(factorize(f, 1));"), "2000000000 1");
}

#[test]
fn endless_recursion_and_absurd_nesting_are_errors() {
    check_refused("proc f() { f(); } f();", "nested");
    check_refused("string s = \"execute(s);\"; execute(s);", "nested too deeply");
    check_refused(&format!("{}1{};", "size(".repeat(20_000), ")".repeat(20_000)), "levels deep");
    check_refused(&format!("{}{}", "{".repeat(100_000), "}".repeat(100_000)), "levels deep");
}

#[test]
fn values_deeper_than_the_stack_can_be_killed() {
    let nest = "newstruct(\"node\", \"list next\"); node a, b; list l;
        for (int i = 0; i < 20000; i++) { l = list(a, 1); attrib(l, \"mark\", 1); b.next = l; a = b; }";
    check_works(
        &format!("bigint before = memory(0); {nest} kill a, b, l; memory(0) - before < 100000;"),
        "1",
    );
}

#[test]
fn what_cannot_fit_is_refused() {
    check_refused("matrix m[100000][100000];", "too large");
    check_refused("matrix m[10000][10000];", "out of memory");
    check_refused("(x + y + z + 1)^100000;", "too large");
    check_refused("bigint(10)^(2^40);", "too large");
    check_refused("maxideal(100000);", "too large");
    check_refused("laguerre(x^2147483647, 4);", "too large");
    check_refused("ring s = 0, (u,v), wp(5:1000000);", "variables");
    check_refused("koszul(100000, 100000);", "out of memory");
    check_refused("ring s = 0,x(1..2000),dp; matrix m[100000][1]; jacob(m);", "out of memory");
    check_refused("ring s = (real,2000000),x,dp;", "at most 1048576 digits");
    check_refused("x^2147483647 * x;", "exponent exceeds");
}

#[test]
fn the_limit_on_memory_stops_the_statement() {
    let product = "for (i = 1; i <= 40; i++) { f = f * (1 + x(i)); }";
    check_runs_out("int i; poly f = 1;", product, "size(f) == 2^(i - 1)");
    check_runs_out("list l;", "while (1) { l = l + list(1..1000); }", "size(l) > 1000");
    check_runs_out("string s = \"a\";", "while (1) { s = s + s; }", "size(s) > 1000000");
    check_runs_out("bigint n = 5;", "n = bigint(3)^400000000;", "n == 5");
    check_runs_out("", "gcd(x(1)^100000000 - 2, x(1)^999 + x(1) - 1);", "memory(0) < 8000000");
    let product = "proc f() { ring s = (0,a),x,dp; return(size(number(7)^3000000 * (a+1)^3000)); }";
    check_runs_out(product, "f();", "memory(0) < 8000000");
    check_runs_out("", "intvec v = 1..100000000;", "!defined(v)");
}

#[test]
fn the_limit_on_memory_stops_many_small_steps() {
    let long = "bigint n = bigint(7)^300000;";
    check_runs_out(long, "bigintvec(1..30000) + n;", "n > 0");
    check_runs_out(long, "n * bigintvec(1..30000);", "n > 0");
    check_runs_out(&format!("{long} bigintmat m[200][200];"), "m - n;", "n > 0");
    let shared = "list l = maxideal(3); list m = l[1:100000];";
    check_runs_out(shared, "m;", "size(m) == 100000");
    check_runs_out(shared, "string(m);", "size(m) == 100000");
}

#[test]
fn large_arguments_with_a_small_answer_work() {
    let ring = "ring r = 2,(x,y,z),dp;";
    check_works(&format!("{ring} matrix m[100000][1]; size(minor(m, 1000));"), "0");
    check_works(&format!("{ring} size(annihilator(module(z*gen(100000), [y])));"), "0");
    check_works(&format!("{ring} size(intersect(freemodule(200000), x * freemodule(2)));"), "2");
    let long = "vector v = transpose(module(maxideal(300)))[1];";
    check_works(&format!("{ring} {long} size(v[1:3000000]);"), "1");
}

#[test]
fn quadratic_work_on_large_arguments_can_be_stopped() {
    for call in ["ring s = 0,u(1..1000),M(random(9,1000,1000))", "chinrem(1:3000000, 2..3000001)"] {
        check_works(&format!("proc f() {{ {call}; }} system(\"within\", 1, f);"), "empty list");
    }
}

#[test]
fn the_limit_of_the_process_is_the_default() {
    let run = capped(1024, &[], "list l; while (1) { l = l + list(1..100000); } kill l;");
    assert!(run.errors.starts_with("error: out of memory"), "{run:?}");
}

#[test]
fn rings_that_come_and_go_leave_no_memory_behind() {
    let rounds = if cfg!(debug_assertions) { 5000 } else { 100_000 };
    let script = format!(
        "bigint early;
        for (int i = 1; i <= {rounds}; i++) {{
            ring r = 0,(x,y,z),dp; ideal s = std(ideal(x2 + i*y, xy - z, z2 - x)); kill r;
            if (i == 100) {{ early = memory(0); }}
        }}
        memory(0) - early < {rounds};"
    );
    check_works(&script, "1");
}
