//! A running shell command, with its input and its output.

use std::io::{self, BufRead, BufReader, PipeReader, PipeWriter, Write};
use std::process::Command;
use std::thread;

/// Dropping it closes both streams, which tells the command to end.
#[derive(Debug)]
pub(super) struct Pipe {
    input: PipeWriter,
    output: BufReader<PipeReader>,
}

impl Pipe {
    pub fn start(mut command: Command) -> io::Result<Pipe> {
        let ((its_input, input), (output, its_output)) = (io::pipe()?, io::pipe()?);
        let mut child = command.stdin(its_input).stdout(its_output).spawn()?;
        thread::Builder::new().spawn(move || child.wait())?;
        Ok(Pipe { input, output: BufReader::new(output) })
    }

    pub fn write(&mut self, text: &str) -> io::Result<()> {
        self.input.write_all(text.as_bytes())
    }

    /// Without its line break.
    pub fn read_line(&mut self) -> io::Result<Vec<u8>> {
        let mut line = Vec::new();
        if self.output.read_until(b'\n', &mut line)? == 0 {
            return Err(io::Error::other("its output has ended"));
        }
        line.pop_if(|last| *last == b'\n');
        Ok(line)
    }
}
