#!/usr/bin/env python3
"""Hunts for small problems on which Torus is wrong, or takes over twice Macaulay2's time.

Each seed gives one problem: an operation, a ring and random input. Both programs run the same code. Where they print
different answers, Macaulay2 decides whether these mean the same. Times are CPU times of all threads, without the start
of the program. Under 0.05 s nothing counts as slow, and a problem that Macaulay2 refuses or needs over a second for is
skipped. Each finding is printed as a script, the shortest of its kind first. M2 must be on the PATH.
"""
import argparse
import itertools
import resource
import signal
import subprocess
import sys
from collections import Counter, defaultdict
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from macaulay2 import Macaulay2
from problems import OPERATIONS, RELATIONS, Problem, draw

ALLOWED_RATIO = 2
# Torus's clock ticks a hundred times a second.
NOISE_SECONDS = 0.05
EVERYDAY_SECONDS = 1
# Past the allowed ratio for every everyday problem.
STALL_SECONDS = 3
SEPARATOR = " ## "


class Verdict(Enum):
    WRONG = "wrong"
    FAILED = "failed"
    STALLED = "stalled"
    SLOW = "slow"
    UNDECIDED = "undecided"
    RIGHT = "right"


@dataclass(frozen=True)
class Answer:
    seconds: float
    invariants: list[str]

    @staticmethod
    def parse(line: str) -> "Answer":
        microseconds, *invariants = line.split(SEPARATOR)
        return Answer(int(microseconds) / 1e6, invariants)


@dataclass(frozen=True)
class Failure:
    verdict: Verdict
    message: str


@dataclass(frozen=True)
class Trial:
    problem: Problem
    expected: Answer
    outcome: Answer | Failure


@dataclass(frozen=True)
class Finding:
    verdict: Verdict
    problem: Problem
    remark: str

    def script(self) -> str:
        heading = f"seed {self.problem.seed}: {self.problem.operation} over {self.problem.ring_kind}"
        comments = "".join(f"-- {line}\n" for line in [heading, *self.remark.splitlines()])
        prints = "".join(f"print toString({invariant.expression});\n" for invariant in self.problem.task.invariants)
        return f"{comments}{self.problem.code}\n{prints}"


def timed(problem: Problem) -> str:
    """Code whose value is a line for `Answer.parse`."""
    texts = "".join(f', "{SEPARATOR}", toString({invariant.expression})' for invariant in problem.task.invariants)
    return f"began = cpuTime();\n{problem.code}\nspent = cpuTime() - began;\nconcatenate(toString floor(10^6 * spent){texts})"


def limit_processor_time() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (STALL_SECONDS, STALL_SECONDS + 1))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def run_torus(program: str, problem: Problem) -> Answer | Failure:
    command = [program, "--memory-limit", "2G", "--time-limit", "60", "-e", f"print({timed(problem)})"]
    run = subprocess.run(command, capture_output=True, text=True, preexec_fn=limit_processor_time)
    if run.returncode in (-signal.SIGXCPU, -signal.SIGKILL):
        return Failure(Verdict.STALLED, f"stopped after {STALL_SECONDS} s")
    if run.returncode != 0:
        return Failure(Verdict.FAILED, run.stderr.partition("\n")[0] or f"exit code {run.returncode}")
    return Answer.parse(run.stdout.splitlines()[-1])


def comparison(trial: Trial) -> str:
    """Macaulay2 code that says whether Torus's answer means the same as its own; a constant if the texts decide."""
    if isinstance(trial.outcome, Failure):
        return "false"
    conditions = []
    for invariant, ours, theirs in zip(trial.problem.task.invariants, trial.outcome.invariants, trial.expected.invariants):
        if ours == theirs:
            continue
        if invariant.relation is None:
            return "false"
        conditions.append(f"{invariant.relation}({ours}, {theirs})")
    return trial.problem.inputs + " and ".join(conditions) if conditions else "true"


def shortened(answer: Answer) -> str:
    text = "; ".join(answer.invariants)
    return text if len(text) <= 200 else text[:200] + " ..."


def judge(trial: Trial, agreement: str) -> Finding:
    problem, expected, outcome = trial.problem, trial.expected, trial.outcome
    their_time = f"Macaulay2 takes {expected.seconds:.3f} s"
    if isinstance(outcome, Failure):
        return Finding(outcome.verdict, problem, f"{outcome.message}; {their_time}")
    answers = f"Torus:     {shortened(outcome)}\nMacaulay2: {shortened(expected)}"
    if agreement == "false":
        return Finding(Verdict.WRONG, problem, answers)
    if outcome.seconds > max(NOISE_SECONDS, ALLOWED_RATIO * expected.seconds):
        return Finding(Verdict.SLOW, problem, f"Torus takes {outcome.seconds:.2f} s; {their_time}")
    if agreement != "true":
        return Finding(Verdict.UNDECIDED, problem, f"Macaulay2 could not compare the answers\n{answers}")
    return Finding(Verdict.RIGHT, problem, "")


def hunt(program: str, peer: Macaulay2, problems: list[Problem]) -> list[Finding]:
    trials = []
    for problem, reply in zip(problems, peer.ask([timed(problem) for problem in problems])):
        if reply and (expected := Answer.parse(reply)).seconds <= EVERYDAY_SECONDS:
            trials.append(Trial(problem, expected, run_torus(program, problem)))
    questions = [comparison(trial) for trial in trials]
    return [judge(trial, agreement) for trial, agreement in zip(trials, peer.ask(questions))]


def report(findings: list[Finding], most_shown: int | None) -> None:
    for verdict in Verdict:
        by_operation = defaultdict(list)
        for finding in sorted(findings, key=lambda finding: len(finding.problem.code)):
            if finding.verdict == verdict != Verdict.RIGHT:
                by_operation[finding.problem.operation].append(finding)
        for operation, group in sorted(by_operation.items()):
            seeds = ", ".join(str(finding.problem.seed) for finding in group)
            print(f"---- {verdict.value}: {operation} (seeds {seeds})")
            print("\n".join(finding.script() for finding in group[:most_shown]))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--program", default="target/release/torus")
    parser.add_argument("--seed", type=int, default=0, help="the seed of the first problem")
    parser.add_argument("--count", type=int, default=200, help="how many problems to draw")
    parser.add_argument("--operation", nargs="+", choices=[operation.name for operation in OPERATIONS], metavar="NAME")
    parser.add_argument("--ring", default="", metavar="WORD", help="only such rings: frac, tower, inhomogeneous, ...")
    parser.add_argument("--show", type=int, metavar="N", help="print at most N scripts of each kind")
    parser.add_argument("--cache", type=Path, default=Path("target/hunter.json"), help="Macaulay2's answers")
    args = parser.parse_args()

    def is_wanted(problem: Problem) -> bool:
        return args.ring in problem.ring_kind and (not args.operation or problem.operation in args.operation)

    # A filter that fits nothing must not search for ever.
    seeds = range(args.seed, args.seed + 1000 * args.count)
    problems = list(itertools.islice(filter(is_wanted, map(draw, seeds)), args.count))
    findings = hunt(args.program, Macaulay2(RELATIONS, args.cache), problems)
    if not findings:
        sys.exit("no problem was drawn that Macaulay2 answers")
    report(findings, args.show)
    counts = Counter(finding.verdict for finding in findings)
    summary = ", ".join(f"{counts[verdict]} {verdict.value}" for verdict in Verdict)
    print(f"-- {len(problems)} problems: {summary}, {len(problems) - len(findings)} skipped")
    return int(counts[Verdict.RIGHT] + counts[Verdict.UNDECIDED] < len(findings))


if __name__ == "__main__":
    sys.exit(main())
