#!/usr/bin/env python3
"""Time Ecart beside whichever of Singular, msolve and M2 are on the PATH, and print a Markdown table.

Each figure is the wall time of a whole process. The rival is the quickest one that finishes.
"""

import argparse
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from math import log10
from pathlib import Path
from statistics import geometric_mean

sys.dont_write_bytecode = True
from jobs import Job, System, all_jobs

HERE = Path(__file__).resolve().parent
ECART = str(HERE.parent / "target/release/ecart")


@dataclass
class Timing:
    program: str
    seconds: float
    mebibytes: float
    answer: list[str] | None


def measure(program: str, command: list[str], source: str, limit: float) -> Timing | None:
    """Runs the command with the source in the file `input`. None if it fails or is out of time."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as output:
        Path(folder, "input").write_text(source)
        start = time.perf_counter()
        # A command may be a wrapper, whose own child must not run on beside later jobs.
        child = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=output, start_new_session=True)
        watchdog = threading.Timer(limit, os.killpg, (child.pid, signal.SIGKILL))
        watchdog.start()
        try:
            _, child.returncode, usage = os.wait4(child.pid, 0)
        except KeyboardInterrupt:
            os.killpg(child.pid, signal.SIGKILL)
            raise
        finally:
            watchdog.cancel()
        seconds = time.perf_counter() - start
        output.seek(0)
        answer = [line.rstrip() for line in output if line.strip() and not line.startswith("//")]
    is_script = program in ("Ecart", "Singular")
    failed = child.returncode != 0 or any(line.startswith("   ? ") for line in answer)
    return None if failed else Timing(program, seconds, usage.ru_maxrss / 1024, answer if is_script else None)


def expand(system: System) -> str:
    """The generators as text that all programs read."""
    script = f'LIB "families.lib"; {system.ring()} string({system.call}); quit;'
    return subprocess.check_output([ECART, "-q", "--no-rc", "-c", script], cwd=HERE, text=True).strip()


def rivals(job: Job, generators: str, prelude: str, threads: int) -> Iterator[tuple[str, list[str], str]]:
    if job.system and job.msolve:
        p = job.system.characteristic
        source = f"{job.system.names()}\n{p}\n" + generators.replace(",", ",\n") + "\n"
        # Modulo a prime msolve has probabilistic and exact linear algebra. Over Q only -g 2 lifts the basis.
        for options in (["-g", "1", "-l", "44"], ["-g", "1", "-l", "2"]) if p else (["-g", "2"],):
            yield "msolve", ["msolve", "-f", "input", "-o", os.devnull, "-t", str(threads), *options], source
    if job.system and job.macaulay2:
        source = f"R = ZZ/{job.system.characteristic}[{job.system.names()}]; I = ideal({generators}); {job.macaulay2}"
        yield "Macaulay2", ["M2", "--script", "input"], source
    for script in job.singular:
        yield "Singular", ["Singular", "-q", "--no-rc", f"--cpus={threads}", "input"], prelude + script


def compare(job: Job, threads: int, limit: float) -> tuple[Timing, Timing | None]:
    generators = expand(job.system) if job.system else ""
    prelude = f"{job.system.ring()}ideal i = {generators};\n" if job.system else ""
    ours = measure("Ecart", [ECART, "-q", "--no-rc", f"--threads={threads}", "input"], prelude + job.script, limit)
    if not ours:
        sys.exit(f"{job.name}: Ecart failed")
    best: Timing | None = None
    for program, command, source in rivals(job, generators, prelude, threads):
        theirs = shutil.which(command[0]) and measure(program, command, source, best.seconds if best else limit)
        if theirs and theirs.answer not in (None, ours.answer):
            sys.exit(f"{job.name}: Ecart and {program} disagree")
        if theirs and (not best or theirs.seconds < best.seconds):
            best = theirs
    return ours, best


def write_chart(means: dict[str, float], path: Path) -> None:
    """One bar for each group, on a logarithmic scale that starts at a tie."""
    left, decade, row = 130, 220, 24
    lines = [f'<svg xmlns="http://www.w3.org/2000/svg" width="680" height="{row * len(means) + 44}" '
             'font-family="sans-serif" font-size="13">', '<rect width="100%" height="100%" fill="white"/>',
             f'<text x="{left}" y="20">Times as fast as the quickest rival (geometric mean, logarithmic scale)</text>']
    for i, (group, mean) in enumerate(means.items()):
        y, width = 32 + row * i, max(1, decade * log10(mean))
        lines += [f'<text x="{left - 8}" y="{y + 14}" text-anchor="end">{group}</text>',
                  f'<rect x="{left}" y="{y}" width="{width:.0f}" height="18" fill="#3b6ea5"/>',
                  f'<text x="{left + width + 6:.0f}" y="{y + 14}">{mean:.1f}</text>']
    path.write_text("\n".join([*lines, "</svg>", ""]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefixes", nargs="*", help="run only the jobs whose GROUP/NAME starts so")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--limit", type=float, default=300, help="seconds for one run")
    parser.add_argument("--chart", type=Path, help="also draw the means into this SVG file")
    arguments = parser.parse_args()
    ratios: dict[str, list[float]] = defaultdict(list)
    print("| Job | Ecart, s | MiB | Rival | s | MiB | Ratio |\n| --- | ---: | ---: | --- | ---: | ---: | ---: |")
    for job in (job for job in all_jobs() if job.name.startswith(tuple(arguments.prefixes or [""]))):
        ours, best = compare(job, arguments.threads, arguments.limit)
        rival = "none | | |"
        if best:
            ratios[job.name.split("/")[0]].append(best.seconds / ours.seconds)
            rival = f"{best.program} | {best.seconds:.3f} | {best.mebibytes:.0f} | {best.seconds / ours.seconds:.1f}"
        print(f"| {job.name} | {ours.seconds:.3f} | {ours.mebibytes:.0f} | {rival} |", flush=True)
    means = {group: geometric_mean(values) for group, values in ratios.items()}
    if means:
        print("\nGeometric means: " + ", ".join(f"{group} {mean:.1f}" for group, mean in means.items()) + ".")
    if arguments.chart:
        write_chart(means, arguments.chart)


if __name__ == "__main__":
    main()
