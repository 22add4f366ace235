.PHONY: run build test lint bench reference setup

# Opens the prompt, or runs a script: make run FILE=examples/standard-bases.sing
run: build
	@target/release/ecart $(if $(FILE),"$(FILE)")

build: setup
	$(CARGO) build --release --locked

test:
	@sh scripts/setup.sh test
	$(CARGO) test --workspace --locked

lint: setup
	$(CARGO) fmt --check
	$(CARGO) clippy --all-targets -- -D warnings

# Rewrites docs/reference from the help of the built-ins and libraries.
reference:
	$(CARGO) build --quiet
	rm -rf docs/reference && target/debug/ecart --write-reference docs/reference

# Times Ecart beside its rivals: make bench JOBS="prime local"
bench: build
	python3 benches/run.py $(JOBS)

setup:
	@sh scripts/setup.sh

# A toolchain that rustup has just installed is not on this shell's PATH yet.
CARGO = PATH="$$PATH:$$HOME/.cargo/bin" cargo
