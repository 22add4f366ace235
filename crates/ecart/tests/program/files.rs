//! Files as people save them, and files that cannot be written.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::os::unix::ffi::OsStrExt;

use crate::{ecart, run, run_script};

const SCRIPT: &str = "// Grüße – €\nLIB \"mine.lib\";\nring r = 0, (x,y), dp;\n\
    for (int i = 2; i > 1; i--) { f(x - y); }\n\"é€\n\" == \"é€\" + newline, size(\"é€\");\n";
const LIBRARY: &str =
    "info = \"Bézout\";\n// A comment\nproc f(poly g)\n\"Its square.\"\n{\n  return(g^2 - 1);\n}\n";
const OUTPUT: &str = "x2-2xy+y2-1\n1 5\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn windows_1252(text: &str) -> Vec<u8> {
    text.replace('€', "\u{80}").replace('–', "\u{96}").chars().map(|character| character as u8).collect()
}

fn ways_to_save(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (marked, pasted) =
        (format!("\u{feff}{text}"), text.replace("LIB ", "LIB\u{202f}").replace(' ', "\u{a0}"));
    vec![
        ("plain", text.into()),
        ("byte-order mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(text, u16::to_le_bytes)),
        ("Windows-1252", windows_1252(&text.replace(" - ", " – "))),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last newline", text.trim_end().into()),
        ("#!", format!("#!/usr/bin/env ecart\n{text}").into()),
        ("pasted", pasted.replace('-', "\u{2212}").replace(";\n", ";\u{a0}\n").into()),
    ]
}

#[test]
fn scripts_and_libraries_mean_the_same_however_they_are_saved() {
    for ((way, script), (_, library)) in ways_to_save(SCRIPT).into_iter().zip(ways_to_save(LIBRARY)) {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("main.sing"), script).unwrap();
        fs::write(folder.path().join("mine.lib"), library).unwrap();
        let runs = [
            run(ecart(folder.path()).arg("main.sing")),
            run(ecart(folder.path()).stdin(File::open(folder.path().join("main.sing")).unwrap())),
            run(ecart(folder.path()).args(["-c", "< \"main.sing\";"])),
            run(ecart(folder.path()).args(["-c", "execute(read(\"main.sing\"));"])),
        ];
        runs.iter().for_each(|run| assert_eq!((&*run.output, &*run.errors), (OUTPUT, ""), "{way}"));
    }
}

#[test]
fn a_file_may_have_any_name() {
    let scripts =
        [&b"no-ending"[..], "Grüße (2).TXT".as_bytes(), b"-q", b"caf\xe9.sing"].map(OsStr::from_bytes);
    for (script, library) in scripts.into_iter().zip(["mine", "2nd try.v1.LIB", "é-ö.lib", "mine.lib.txt"])
    {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join(script), SCRIPT.replace("mine.lib", library)).unwrap();
        fs::write(folder.path().join(library), LIBRARY).unwrap();
        let run = run(ecart(folder.path()).arg("--").arg(script));
        assert_eq!((&*run.output, &*run.errors), (OUTPUT, ""), "{library}");
    }
}

#[test]
fn the_message_names_what_makes_a_text_ambiguous() {
    let cases = [
        ("string s = “a”;", "`“` is a curly quote"),
        ("deﬁned(x);", "`ﬁ` (U+FB01)"),
        ("int n = 1;\nn + 1", "ends in the middle of this statement, before its `;`"),
        ("proc f() {\n 1;\n", "no closing `}`"),
    ];
    for (script, cause) in cases {
        let run = run_script(script);
        assert!(run.status == Some(1) && run.errors.contains(cause), "{run:?}");
    }
}

#[test]
fn a_full_disk_or_an_unwritable_file_is_an_error() {
    for statement in [
        "write(\"/dev/full\", 1);",
        "dump(\":w /dev/full\");",
        "write(\":w no/folder\", 1);",
        "dump(\":w .\");",
    ] {
        let run = run_script(&format!("{statement} 2;"));
        assert!(
            run.status == Some(1) && run.output == "2\n" && run.errors.contains("cannot write to"),
            "{run:?}"
        );
    }
    let folder = tempfile::tempdir().unwrap();
    let run = run(ecart(folder.path()).args(["-c", "1;"]).stdout(File::create("/dev/full").unwrap()));
    assert!(run.status == Some(1) && run.errors.contains("cannot write the output"), "{run:?}");
}

#[test]
fn a_pipe_link_holds_a_dialogue_with_a_command() {
    let run =
        run_script("link l = \"|: read a; echo $a$a; echo end\"; write(l, 21); read(l), read(l); read(l);");
    assert!(run.output == "2121 end\n" && run.errors.contains("its output has ended"), "{run:?}");
}
