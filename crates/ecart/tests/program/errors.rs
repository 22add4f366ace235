//! Errors name their cause, show their place, suggest a way out, and lose nothing.

use crate::run_script;

#[track_caller]
fn check_error(script: &str, parts: &[&str]) {
    let run = run_script(script);
    assert_eq!(run.status, Some(1), "{run:?}");
    for part in parts {
        assert!(run.errors.contains(part), "`{part}` is missing from\n{}", run.errors);
    }
}

/// Runs the set-up, a statement that fails, and then a probe.
#[track_caller]
fn check_unchanged(set_up: &str, failing: &str, probe: &str) {
    let (before, after) =
        (run_script(&format!("{set_up} {probe}")), run_script(&format!("{set_up} {failing} {probe}")));
    assert_eq!((before.status, after.status), (Some(0), Some(1)), "{before:?} {after:?}");
    assert_eq!(before.output, after.output.replace("// ** redefining a\n", ""));
}

#[test]
fn an_error_shows_its_line_and_the_calls_that_led_there() {
    let script = "proc inner(int n)\n{\n  return(1 + 1 div n);\n}\nproc outer() { inner(0); }\nouter();\n";
    let expected = "\
error: division by zero
 --> test.sing:3:14
  |
3 |   return(1 + 1 div n);
  |              ^^^^^^^ in `inner`
  |
  = note: called from `outer` at test.sing:5
  = note: called from test.sing:6
";
    assert_eq!(run_script(script).errors, expected);
}

#[test]
fn the_toric_library_checks_its_arguments() {
    let check = |call: &str, message: &str| {
        check_error(&format!("LIB \"toric.lib\"; ring r; intmat A[1][3] = 1,2,3; {call};"), &[message]);
    };
    check("toric_ideal(A, \"fast\")", "unknown method fast");
    check("toric_ideal(A, \"hs\", intvec(1,2))", "one entry for each column");
    check("toric_ideal(intmat(1..4, 1, 4), \"pt\")", "more columns than the ring has variables");
    check("toric_std(ideal(x-y, x+y))", "generator 2 is not a difference of two monomials");
}

#[test]
fn errors_about_names_give_hints() {
    check_error("int length; lenght;", &["`lenght` is not defined", "did you mean `length`?"]);
    check_error("intvex v;", &["did you mean `intvec`?"]);
    check_error("poly f;", &["no ring is active", "ring r = 0"]);
    check_error("x + y;", &["no ring is active"]);
    check_error("ring a; poly f; ring b; f;", &["belongs to the ring `a`"]);
    check_error(
        "proc g() { secret; } proc f() { int secret; g(); } f();",
        &["local variables of its caller"],
    );
    check_error("ring r; cyclic(3);", &["`LIB \"polylib.lib\";`"]);
    check_error("n = 1;", &["declared with its type"]);
    check_error("int size;", &["reserved name"]);
}

#[test]
fn habits_from_other_languages_get_hints() {
    check_error("ring r; factor(x2 - 1);", &["written `factorize`"]);
    check_error("ring r = 0, (x,y), dp; x + z;", &["the variables of the basering are x, y"]);
    check_error("string s = 'a';", &["double quotes"]);
    check_error("LIB primdec.lib;", &["`LIB \"primdec.lib\";`"]);
    check_error("int n = 1\nint m;", &["the line before"]);
    check_error("int n; if (n = 1) {}", &["`==` compares"]);
    check_error("int n; n += 1;", &["`a = a + 1;`"]);
    check_error("int n; for (n = 1, n < 3, n++) {}", &["a loop is written"]);
    check_error("while (0) 1;", &["in braces"]);
    check_error("help Hilbert series;", &["mentions it", "hilb"]);
}

#[test]
fn a_wrong_call_shows_what_is_accepted() {
    check_error("execute(1);", &["cannot be applied to (int)", "execute(string text)"]);
    check_error(
        "proc f(int n, string s) {} f(1, 2);",
        &["expected string for the parameter `s`", "f(int n, string s)"],
    );
    check_error("ring r; twostd(ideal(x));", &["non-commutative"]);
}

#[test]
fn nothing_wraps_or_overflows_the_stack() {
    assert!(run_script("2^62 * 2;").output.ends_with("bigint\n9223372036854775808\n"));
    check_error("int n = 2^64;", &["cannot take a value of type bigint"]);
    check_error("ring r; x3000000000;", &["exponent"]);
    check_error("proc f() { f(); } f();", &["nested", "more calls"]);
    check_error("string s = \"execute(s);\"; execute(s);", &["nested too deeply"]);
    check_error("list l; l[2000000000] = 1;", &["too large"]);
    check_error(&format!("{}1{};", "-(".repeat(5000), ")".repeat(5000)), &["levels deep"]);
}

#[test]
fn a_failed_statement_leaves_every_variable_as_it_was() {
    check_unchanged("int a = 1;", "int a = 1 div 0;", "a;");
    check_unchanged("", "int a, b = 1, \"two\";", "defined(a), defined(b);");
    check_unchanged("int a, b = 1, 2;", "a, b = 3, \"four\";", "a, b;");
    check_unchanged("list a = 1, intvec(2);", "a[2][3] = \"x\";", "a;");
    check_unchanged("list a = 1;", "a = a + list(1 div 0);", "a;");
    check_unchanged("ring a = 0,x,dp; poly f = x;", "ring a = 0,y,nonsense;", "f, nameof(basering);");
    check_unchanged("ring a; proc f() { ring b; 1 div 0; }", "f();", "nameof(basering), voice;");
}

#[test]
fn a_weight_without_a_negative_is_refused() {
    check_error("ring r = 0, (x,y), ws(intvec(1, -2^62-2^62));", &["a weight is too large"]);
}

#[test]
fn a_remainder_may_have_more_components_than_its_vector() {
    let run = run_script(
        "ring r = 0, (x,y), (c,ds); module M = std(module([1,0,y]));
        module N = reduce(module([x]), M, 3, 1:2); N, nrows(N);
        N = reduce(module([x]), matrix(1), M, 3); N, nrows(N);",
    );
    assert_eq!(run.output, "N[1]=[0,0,-xy] 3\n".repeat(2));
    check_error("ring r = 0, x, ds; reduce(x, 1, std(module([1,x])), 3);", &["only a vector or a module"]);
}

#[test]
fn an_argument_from_another_ring_is_converted_there() {
    let rings = "ring r = (7,a), (x,y), dp; minpoly = a2+1; number n = 1/(a+1); ring s = (9,a), (x,y), dp;";
    check_error(&format!("{rings} frwalk(r, n);"), &["the same variables and coefficients"]);
    let run = run_script(
        "ring r = 0, (x,y,z), dp; number n = 2; ring s = 0, t, dp; setring r; ideal f = x; setring s; preimage(r, f, n);",
    );
    assert_eq!(run.output, "_[1]=1\n");
}
