"""Asks Macaulay2 many questions in one process, with a limit on each, and remembers its answers."""
import hashlib
import json
import queue
import subprocess
import tempfile
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import IO

# An alarm ends a question after so many seconds. Some of the engine's loops ignore it; then the process is replaced.
ALARM_SECONDS = 3
PATIENCE_SECONDS = 15

MARK = "@answer "
# Small letters are cleared for each question: an element of an earlier ring may be no name for a variable.
SERVER = f"""
ask = question -> (
    for letter in characters "abcdefghijklmnopqrstuvwxyz" do (name := getSymbol letter; name <- name);
    alarm {ALARM_SECONDS};
    reply := try toString value question else "";
    alarm 0;
    stdio << endl << "{MARK}" << reply << endl << flush;);
"""


def lines_until_silence(stream: IO[str]) -> Iterator[str]:
    """The lines of a stream, until it ends or nothing comes for too long."""
    lines: queue.Queue[str | None] = queue.Queue()

    def forward() -> None:
        for line in stream:
            lines.put(line)
        lines.put(None)

    threading.Thread(target=forward, daemon=True).start()
    try:
        while (line := lines.get(timeout=PATIENCE_SECONDS)) is not None:
            yield line.rstrip("\n")
    except queue.Empty:
        return


def one_session(prelude: str, questions: list[str]) -> list[str]:
    """The replies to the first questions. If the session dies, the question that it died on has an empty one."""
    with tempfile.NamedTemporaryFile("w", suffix=".m2") as script:
        calls = "".join(f"ask {json.dumps(question)};\n" for question in ["true", *questions])
        script.write(SERVER + prelude + calls)
        script.flush()
        process = subprocess.Popen(["M2", "--script", script.name], text=True, errors="replace",
                                   stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        assert process.stdout
        try:
            replies = [line.removeprefix(MARK) for line in lines_until_silence(process.stdout) if line.startswith(MARK)]
        finally:
            process.kill()
            process.wait()
    if not replies or replies.pop(0) != "true":
        raise RuntimeError("Macaulay2 did not get past the prelude")
    return replies if len(replies) == len(questions) else [*replies, ""]


class Macaulay2:
    """`M2` from the PATH. Each session begins with the prelude, and replies are kept in the cache file."""

    def __init__(self, prelude: str, cache: Path) -> None:
        self.prelude = prelude
        self.cache = cache
        self.replies: dict[str, str] = json.loads(cache.read_text()) if cache.exists() else {}

    def key(self, question: str) -> str:
        return hashlib.sha256((self.prelude + question).encode()).hexdigest()

    def ask(self, questions: list[str]) -> list[str]:
        """The value of each piece of code, as one line. It is empty after an error, a crash or the alarm."""
        while unasked := [question for question in questions if self.key(question) not in self.replies]:
            self.replies.update(zip(map(self.key, unasked), one_session(self.prelude, unasked)))
            self.cache.parent.mkdir(parents=True, exist_ok=True)
            self.cache.write_text(json.dumps(self.replies))
        return [self.replies[self.key(question)] for question in questions]
