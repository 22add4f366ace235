//! The prompt, through a pseudo-terminal.

use std::path::Path;

use rexpect::session::{PtySession, spawn_command};

/// Generous, since it is only reached when a test fails.
const PATIENCE_IN_MILLISECONDS: u64 = 120_000;

pub struct Prompt(PtySession);

impl Prompt {
    fn open(home: &Path) -> Prompt {
        Prompt::open_with(home, &[], "1")
    }

    pub fn open_with(home: &Path, flags: &[&str], no_colour: &str) -> Prompt {
        let mut command = crate::ecart(home);
        command
            .args(flags)
            .env("TERM", "xterm")
            .env("NO_COLOR", no_colour)
            .stdin(std::process::Stdio::inherit());
        let mut prompt = Prompt(spawn_command(command, Some(PATIENCE_IN_MILLISECONDS)).unwrap());
        prompt.expect(&["Ecart", "> "]);
        prompt
    }

    fn expect(&mut self, texts: &[&str]) {
        texts.iter().for_each(|text| _ = self.0.exp_string(text).unwrap());
    }

    /// Sends the keys and waits for the texts, one after the other.
    pub fn press(&mut self, keys: &str, texts: &[&str]) {
        self.0.send(keys).and_then(|_| self.0.flush()).unwrap();
        self.expect(texts);
    }
}

#[test]
fn a_statement_may_span_lines_and_an_error_does_not_end_the_session() {
    let home = tempfile::tempdir().unwrap();
    let mut prompt = Prompt::open(home.path());
    prompt.press("proc twice(int n) {\r", &[". "]);
    prompt.press("return(2 * n); }\r", &["\n", "> "]);
    prompt.press("twise(1);\r", &["did you mean `twice`?", "> "]);
    prompt.press("twice(21);\r", &["42", "> "]);
    prompt.press("quit;\r", &[]);
    prompt.0.exp_eof().unwrap();
}

#[test]
fn control_c_stops_a_computation_and_keeps_the_variables() {
    let home = tempfile::tempdir().unwrap();
    let mut prompt = Prompt::open(home.path());
    prompt.press("int kept = 111; proc f() { kept * 3; while (1) {} } f();\r", &["333"]);
    prompt.press("\x03", &["interrupted", "> "]);
    prompt.press("kept +\r", &[". "]);
    prompt.press("\x03", &["> "]);
    prompt.press("kept * 7 + voice;\r", &["778"]);
}

#[test]
fn tab_completes_builtins_variables_and_libraries() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("zebra.lib"), "proc stripes() { return(12 * 12); }").unwrap();
    let mut prompt = Prompt::open(home.path());
    prompt.press("int longName = 5;\r", &["\n", "> "]);
    prompt.press("typeo\t(longN\t..6);\r", &["intvec", "> "]);
    prompt.press("LIB \"zeb\t\";\r", &["\n", "> "]);
    prompt.press("strip\t();\r", &["144"]);
}

#[test]
fn the_history_is_kept_between_runs() {
    let home = tempfile::tempdir().unwrap();
    Prompt::open(home.path()).press("123 * 3;\r", &["369", "> "]);
    Prompt::open(home.path()).press("\x1b[A\r", &["369"]);
}

#[test]
fn syntax_is_coloured_and_brackets_are_matched() {
    let home = tempfile::tempdir().unwrap();
    let mut prompt = Prompt::open_with(home.path(), &[], "");
    let pieces = ["\x1b[36mint\x1b[0m n = \x1b[34msize\x1b[0m\x1b[1;4m(\x1b[0m\x1b[32m\"(\"\x1b[0m)"];
    prompt.press("int n = size(\"(\")", &pieces);
    prompt.press("; /*\r", &[". "]);
    prompt.press("1 */ if (1) { n * 777; }\r", &["\x1b[2m1 */ \x1b[0m\x1b[35mif", "\n", "777"]);
}

#[test]
fn no_color_and_no_tty_leave_the_text_plain() {
    let home = tempfile::tempdir().unwrap();
    for (flags, no_colour, escape) in [(&[][..], "1", "\x1b[0m"), (&["-t"], "", "\x1b")] {
        let mut prompt = Prompt::open_with(home.path(), flags, no_colour);
        prompt.press("if (1) {\n", &[". "]);
        prompt.press("size(\"a\") * 6 * 111; }\n", &[]);
        let shown = prompt.0.exp_string("666").unwrap();
        assert!(!shown.contains(escape), "{shown:?}");
    }
}

#[test]
fn lines_that_are_typed_ahead_all_run() {
    let home = tempfile::tempdir().unwrap();
    Prompt::open(home.path()).press("int n = 111;\rn = n * 2;\rn * 4;\r", &["888"]);
}

#[test]
fn stopping_on_an_error_keeps_the_prompt() {
    let home = tempfile::tempdir().unwrap();
    let mut prompt = Prompt::open_with(home.path(), &["--stop-on-error"], "1");
    prompt.press("int n = 111; nonsense; n = 0;\r", &["not defined", "> "]);
    prompt.press("n * 5;\r", &["555"]);
}
