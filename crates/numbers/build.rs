fn main() {
    let files = ["src/flint/bridge.c", "src/limits/guard.c"];
    files.iter().for_each(|file| println!("cargo::rerun-if-changed={file}"));
    cc::Build::new().files(files).warnings(false).compile("bridge");
    println!("cargo::rustc-link-lib=flint");
}
