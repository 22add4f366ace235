fn main() {
    println!("cargo::rerun-if-changed=src/flint/bridge.c");
    cc::Build::new().file("src/flint/bridge.c").warnings(false).compile("bridge");
    println!("cargo::rustc-link-lib=flint");
}
