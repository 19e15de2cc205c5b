#!/usr/bin/env python3
"""Compares Torus with Macaulay2 on random ideals, over QQ and prime fields and in every kind of order.

    groebner.py [--program PATH] [--count N] [--seed N]

Both run one script, which prints reduced bases and the results of operations on ideals. M2 must be on the PATH.
"""
import argparse
import random
import subprocess
import sys
import tempfile

# Macaulay2 1.26 computes modulo the low 32 bits of a larger prime, so none is here.
FIELDS = ["QQ", "QQ", "ZZ/2", "ZZ/3", "ZZ/101", "ZZ/32003", "ZZ/1073741827", "ZZ/2147483647", "ZZ/4294967291"]
ORDERS = ["GRevLex", "Lex", "GLex", "Eliminate 1", "Eliminate 2", "{Weights => {3, 1, 2}}", "{GRevLex => 2, Lex}", "{1, 2}"]
QUESTIONS = ["I", "I", "I", "eliminate(I, a)", "saturate(I, b)", "I : ideal(a*c)", "intersect(I, ideal(a - b, c^2))"]


def polynomial(source: random.Random, variables: str, degree: int, homogeneous: bool) -> str:
    def term() -> str:
        factors = source.choices(variables, k=degree if homogeneous else source.randint(0, degree))
        return "*".join([f"({source.randint(-20, 20)})", *factors])
    return " + ".join(["0_R", *(term() for _ in range(source.randint(2, 4)))])


def case(source: random.Random) -> str:
    variables, homogeneous = "abcd"[:source.randint(3, 4)], source.random() < 0.3
    degree = 3 if homogeneous or len(variables) == 3 else 2
    generators = ", ".join(polynomial(source, variables, source.randint(2, degree), homogeneous) for _ in range(source.randint(2, 3)))
    return (f"R = {source.choice(FIELDS)}[{', '.join(variables)}, MonomialOrder => {source.choice(ORDERS)}]; "
            f"I = ideal({generators}); J = {source.choice(QUESTIONS)}; "
            "print toString(dim J, degree J, flatten entries gens gb J);")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--program", default="target/release/torus")
    parser.add_argument("--count", type=int, default=500)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    source = random.Random(args.seed)
    cases = [case(source) for _ in range(args.count)]
    with tempfile.NamedTemporaryFile("w", suffix=".m2") as script:
        script.write("\n".join(cases) + "\n")
        script.flush()
        ours, theirs = (subprocess.run([program, "--script", script.name], stdout=subprocess.PIPE, text=True).stdout.splitlines()
                        for program in (args.program, "M2"))
    for text, mine, other in zip(cases, ours, theirs):
        if mine != other:
            print(f"{text}\n  Torus:     {mine[:300]}\n  Macaulay2: {other[:300]}")
    same = sum(mine == other for mine, other in zip(ours, theirs))
    print(f"{same} of {len(cases)} agree")
    return int(same < len(cases))


if __name__ == "__main__":
    sys.exit(main())
