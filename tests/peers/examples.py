#!/usr/bin/env python3
"""Runs the examples of the reference in Macaulay2, and lists those for which it prints something else.

An example that Macaulay2 cannot run is only counted: many use names of Torus's own. M2 must be on the PATH.
"""
import argparse
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

REFERENCE = Path(__file__).resolve().parents[2] / "docs/reference"
SHARED_TOPICS = ["core", "lists", "tables", "text", "numbers", "files", "rings", "ideals", "matrices", "decomposition"]
EXAMPLE = re.compile(r"```macaulay2\n(.*?)\n```\n(?:\n```text\n(.*?)\n```\n)?", re.S)
# These would end the session, or change it for the examples after them.
DISRUPTIVE = re.compile(r"\b(exit|quit|end|protect|printWidth|printing[A-Z]\w*|defaultPrecision|gbTrace)\b")
MARK = "@example"
RESET = f'clearAll; flush stdio; setRandomSeed 0; print "{MARK}"; lineNumber = 0;'


@dataclass(frozen=True)
class Example:
    code: str
    recorded: str


def read_examples(topic: str) -> list[Example]:
    found = EXAMPLE.findall((REFERENCE / f"{topic}.md").read_text())
    return [Example(code, recorded) for code, recorded in dict.fromkeys(found) if not DISRUPTIVE.search(code)]


def transcripts(examples: list[Example]) -> list[str]:
    typed = "".join(f"{RESET}\n{example.code}\n" for example in examples)
    with tempfile.TemporaryDirectory() as folder:
        command = ["M2", "--silent", "-q", "--no-readline", "--no-debug", "--no-prompts", "--print-width", "100"]
        run = subprocess.run(command, input=typed, cwd=folder, text=True, errors="replace", timeout=300,
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return run.stdout.split(f"{MARK}\n")[1:]


def printed_lines(transcript: str) -> list[str]:
    """Without prompts, comments, blank lines and the numbers of outputs."""
    lines = (re.sub(r"^o\d+ ", "oo ", line.rstrip()) for line in transcript.splitlines())
    return [line for line in lines if line and not re.match(r"i\d+ :| -- ", line)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("topics", nargs="*", default=SHARED_TOPICS, help="pages of the reference")
    same = different = refused = 0
    for topic in parser.parse_args().topics:
        examples = read_examples(topic)
        for example, transcript in zip(examples, transcripts(examples), strict=True):
            typed = [RESET, *example.code.splitlines()]
            theirs = [line for line in printed_lines(transcript) if line not in typed]
            if "error: " in transcript:
                refused += 1
            elif theirs == printed_lines(example.recorded):
                same += 1
            else:
                different += 1
                print(f"-- {topic}: {example.code}", "-- Torus", *printed_lines(example.recorded), sep="\n")
                print("-- Macaulay2", *theirs, "", sep="\n")
    print(f"{same} agree, {different} differ, and Macaulay2 cannot run {refused}")
    return int(different > 0)


if __name__ == "__main__":
    sys.exit(main())
