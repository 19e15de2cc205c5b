"""The operations that the hunter tries, and what it compares of their answers."""
from collections.abc import Callable
from dataclasses import dataclass, replace
from random import Random

from rings import ORDERS, Ring, braces, random_ring

# How Macaulay2 compares two answers that are printed differently. Elements are read into the problem's ring R.
RELATIONS = """
inR = L -> apply(L, f -> promote(f, R));
idealOf = L -> ideal prepend(0_R, inR L);
sameElements = (L, M) -> #L == #M and all(inR L, inR M, (f, g) -> f - g == 0);
sameIdeal = (L, M) -> idealOf L == idealOf M;
sameBasis = (L, M) -> #L == #M and sameIdeal(L, M) and sameIdeal(leadTerm \\ inR L, leadTerm \\ inR M);
occurrences = (J, L) -> number(L, other -> sameIdeal(J, other));
sameIdeals = (L, M) -> #L == #M and all(L, J -> occurrences(J, L) == occurrences(J, M));
columnSpan = (n, L) -> image map(R^n, , transpose matrix(R, prepend(toList(n : 0_R), inR \\ L)));
sameSubmodule = (L, M) -> #L + #M == 0 or (n := #first join(L, M); columnSpan(n, L) == columnSpan(n, M));
"""


@dataclass(frozen=True)
class Invariant:
    """What right answers share: an expression in `answer`, and its relation. Without one, the texts must be equal."""
    expression: str
    relation: str | None = None


VALUE = Invariant("answer")
ELEMENT = Invariant("{answer}", "sameElements")
PRINCIPAL_IDEAL = Invariant("{answer}", "sameIdeal")
IDEAL = Invariant("answer_*", "sameIdeal")
IDEALS = Invariant("apply(answer, J -> J_*)", "sameIdeals")
BASIS = Invariant("flatten entries answer", "sameBasis")
COLUMN_SPAN = Invariant("entries transpose answer", "sameSubmodule")
COLUMN_DEGREES = Invariant("sort degrees source answer")


@dataclass(frozen=True)
class Task:
    """Statements that leave their result in `answer`."""
    code: str
    invariants: tuple[Invariant, ...]


def task(inputs: dict[str, str], operation: str, *invariants: Invariant) -> Task:
    assignments = "".join(f"{name} = {value};\n" for name, value in inputs.items())
    return Task(f"{assignments}answer = {operation};", invariants)


def if_minimal(R: Ring, invariant: Invariant) -> list[Invariant]:
    """Minimal generators have fixed degrees only in the graded case over a field."""
    return [invariant] if R.is_graded and R.domain.is_field else []


def small_matrix(R: Ring) -> str:
    rows = R.random.randint(1, 3)
    return R.matrix(rows, rows + R.random.randint(1, 3))


def divisor(R: Ring) -> str:
    return R.random.choice([R.random.choice(R.variables), R.polynomial(1), R.ideal(1, 2), "ideal(x, y)", "ideal gens R"])


def redundant_ideal(R: Ring) -> str:
    return f"(J = {R.ideal()}; ideal(J_0 * x) + J + ideal({R.polynomial(1)}) * J)"


def of_ideal(operation: str, *invariants: Invariant) -> Callable[[Ring], Task]:
    return lambda R: task({"I": R.ideal()}, operation, *invariants)


def of_reducible(operation: str, *invariants: Invariant) -> Callable[[Ring], Task]:
    return lambda R: task({"I": R.random.choice([R.reducible_ideal(), R.ideal(2, 3)])}, operation, *invariants)


def with_divisor(operation: str) -> Callable[[Ring], Task]:
    return lambda R: task({"I": R.random.choice([R.reducible_ideal(), R.ideal()]), "J": divisor(R)}, operation, IDEAL)


def remainder(R: Ring) -> Task:
    return task({"I": R.ideal(), "f": R.polynomial(R.random.randint(2, 5))}, "f % I", ELEMENT)


def containment(R: Ring) -> Task:
    member = f"ideal(I_0 * ({R.polynomial(1)}) + I_1 * ({R.polynomial(1)}))"
    return task({"I": R.ideal(), "J": R.random.choice([member, R.ideal(1, 2)])}, "isSubset(J, I)", VALUE)


def division(R: Ring) -> Task:
    rows = R.random.randint(1, 2)
    inputs = {"A": R.matrix(rows, rows + 2), "B": f"A * map(source A, , {R.matrix(rows + 2, 1)})"}
    return task(inputs, "B // A", Invariant("flatten entries(A * answer)", "sameElements"))


def change_matrix(R: Ring) -> Task:
    product = Invariant("flatten entries(gens I * answer)", "sameBasis")
    return task({"I": R.ideal(2, 3)}, "getChangeMatrix gb(gens I, ChangeMatrix => true)", product)


def module_basis(R: Ring) -> Task:
    return task({"A": small_matrix(R)}, "gens gb A", COLUMN_SPAN, *if_minimal(R, COLUMN_DEGREES))


def syzygies(R: Ring) -> Task:
    matrix = R.random.choice([small_matrix(R), f"gens {R.ideal()}"])
    return task({"A": matrix}, "syz A", COLUMN_SPAN)


def second_syzygies(R: Ring) -> Task:
    return task({"I": R.ideal(3, 5)}, "syz syz mingens I", COLUMN_DEGREES)


def elimination(R: Ring) -> Task:
    variables = R.random.sample(R.variables[:3], R.random.randint(1, 2))
    return task({"I": R.ideal()}, f"eliminate({braces(variables)}, I)", IDEAL)


def trimming(R: Ring) -> Task:
    return task({"I": redundant_ideal(R)}, "trim I", IDEAL, *if_minimal(R, Invariant("sort degrees answer")))


def minimal_generators(R: Ring) -> Task:
    matrix = f"(B = {small_matrix(R)}; B | x * B)"
    return task({"A": matrix}, "mingens image A", COLUMN_SPAN, *if_minimal(R, COLUMN_DEGREES))


def pruning(R: Ring) -> Task:
    fitting_ideal = Invariant("(minors(numgens answer, presentation answer))_*", "sameIdeal")
    module = f"coker({R.matrix(3, 3)} | matrix(R, {{{{1}}, {{0}}, {{2}}}}))"
    return task({"M": module}, "prune M", fitting_ideal, *if_minimal(R, Invariant("sort degrees answer")))


def hilbert_function(R: Ring) -> Task:
    degree = braces([str(R.random.randint(2, 6)) for _ in R.degrees["x"]])
    return task({"I": R.ideal()}, f"hilbertFunction({degree}, I)", VALUE)


def primary_decomposition(R: Ring) -> Task:
    radicals = Invariant("apply(answer, Q -> (radical Q)_*)", "sameIdeals")
    intersection = Invariant("(intersect append(answer, ideal 1_R))_*", "sameIdeal")
    return task({"I": R.reducible_ideal()}, "primaryDecomposition I", radicals, intersection)


def factorization(R: Ring) -> Task:
    powers = Invariant("for p in toList answer list if #support(p#0) > 0 then {p#0^(p#1)} else continue", "sameIdeals")
    return task({"f": f"{R.product(4)} * ({R.polynomial(3)})"}, "factor f", powers)


def common_divisor(R: Ring) -> Task:
    inputs = {"h": R.product(2), "f": f"h * {R.product(3)}", "g": f"h * {R.product(3)}"}
    return task(inputs, "gcd(f, g)", PRINCIPAL_IDEAL)


def determinant(R: Ring) -> Task:
    size = R.random.randint(3, 6)
    return task({"A": R.matrix(size, size)}, "det A", ELEMENT)


def minors(R: Ring) -> Task:
    rows = R.random.randint(2, 4)
    return task({"A": R.matrix(rows, rows + 1)}, f"minors({R.random.randint(2, rows)}, A)", IDEAL)


def map_kernel(R: Ring) -> Task:
    """The source takes the name R in the end, since the answer lies there."""
    support = R.support(2) if R.is_graded else [monomial for monomial in R.support(2) if set(monomial) <= set("xy")]
    images = [R.combination(support, R.most_terms // 2) for _ in range(R.random.randint(3, 4))]
    inputs = {"F": braces(images), "S": "R", "R": f"K[{','.join('bcde'[:len(images)])}]"}
    return task(inputs, "kernel map(S, R, F)", IDEAL)


@dataclass(frozen=True)
class Operation:
    name: str
    draw: Callable[[Ring], Task]
    # Where the question has an answer that Macaulay2 can give.
    applies: Callable[[Ring], bool] = lambda R: True


def over_field(R: Ring) -> bool:
    return R.domain.is_field


def is_graded(R: Ring) -> bool:
    return R.is_graded and R.domain.is_field


def is_factorial(R: Ring) -> bool:
    return R.is_polynomial_ring and R.domain.kind != "toField"


def decomposes(R: Ring) -> bool:
    return R.domain.is_field and R.domain.kind != "toField"


OPERATIONS = [
    Operation("gb", of_ideal("gens gb I", BASIS)),
    Operation("gb in an order", of_ideal("gens gb I", BASIS)),
    Operation("gb of a matrix", module_basis),
    Operation("ChangeMatrix", change_matrix),
    Operation("%", remainder),
    Operation("isSubset", containment),
    Operation("//", division),
    Operation("syz", syzygies),
    Operation("syz syz", second_syzygies, is_graded),
    Operation("kernel", lambda R: task({"A": small_matrix(R)}, "gens kernel A", COLUMN_SPAN)),
    Operation("eliminate", elimination, lambda R: R.is_polynomial_ring and R.shape != "tower"),
    Operation("saturate", with_divisor("saturate(I, J)")),
    Operation(":", with_divisor("I : J")),
    Operation("intersect", lambda R: task({"I": R.ideal(1, 3), "J": R.ideal(1, 3)}, "intersect(I, J)", IDEAL)),
    Operation("trim", trimming),
    Operation("mingens", minimal_generators),
    Operation("prune", pruning),
    Operation("annihilator", lambda R: task({"A": small_matrix(R)}, "annihilator coker A", IDEAL)),
    Operation("dim", of_ideal("dim I", VALUE)),
    Operation("degree", of_ideal("degree I", VALUE), over_field),
    Operation("hilbertSeries", of_ideal("numerator hilbertSeries I", VALUE), is_graded),
    Operation("hilbertFunction", hilbert_function, is_graded),
    Operation("hilbertPolynomial", of_ideal("hilbertPolynomial(I, Projective => false)", VALUE),
              lambda R: is_graded(R) and R.shape in ("polynomial", "quotient")),
    Operation("radical", of_reducible("radical I", IDEAL), decomposes),
    Operation("minimalPrimes", of_reducible("minimalPrimes I", IDEALS), decomposes),
    Operation("primaryDecomposition", primary_decomposition, decomposes),
    Operation("isPrime", of_reducible("isPrime I", VALUE), lambda R: R.domain.kind != "toField"),
    Operation("factor", factorization, is_factorial),
    Operation("gcd", common_divisor, is_factorial),
    Operation("det", determinant),
    Operation("minors", minors),
    Operation("rank", lambda R: task({"A": R.matrix(4, 3), "B": R.matrix(3, 4)}, "rank(A * B)", VALUE),
              lambda R: R.is_polynomial_ring),
    Operation("kernel of a ring map", map_kernel, lambda R: not R.domain.modulus),
]


@dataclass(frozen=True)
class Problem:
    seed: int
    operation: str
    ring_kind: str
    definition: str
    task: Task

    @property
    def code(self) -> str:
        return f"{self.definition}\n{self.task.code}"

    @property
    def inputs(self) -> str:
        """The code without the operation: enough to read an answer."""
        return self.code.rpartition("answer = ")[0]


def draw(seed: int) -> Problem:
    """Consecutive seeds go through the operations in turn."""
    random = Random(seed)
    operation = OPERATIONS[seed % len(OPERATIONS)]
    ring = random_ring(random)
    while not operation.applies(ring):
        ring = random_ring(random)
    if operation.name == "gb in an order":
        ring = replace(ring, order=random.choice(ORDERS))
    return Problem(seed, operation.name, ring.kind, ring.definition(), operation.draw(ring))
