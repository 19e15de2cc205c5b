"""Random rings of every kind, and random polynomials in them, as Macaulay2 source."""
import itertools
from dataclasses import dataclass, field, replace
from random import Random

Monomial = tuple[str, ...]
Degree = tuple[int, ...]


@dataclass(frozen=True)
class Domain:
    kind: str
    source: str
    # Coefficients beside the small integers.
    elements: tuple[str, ...] = ()
    # Macaulay2 has no ZZ/n for a composite n; the polynomial ring is divided by n.
    modulus: int = 0

    @property
    def is_field(self) -> bool:
        return self.source != "ZZ"


GENERATOR_POWERS = ("a", "a^2", "(a+1)", "(a^3+a)")
DOMAINS = [
    *[Domain("QQ", "QQ")] * 3,
    Domain("QQ", "QQ", ("(1/2)", "(-7/3)", "1000003")),
    Domain("ZZ/p small", "ZZ/2"),
    Domain("ZZ/p small", "ZZ/3"),
    Domain("ZZ/p small", "ZZ/7"),
    *[Domain("ZZ/p", "ZZ/32003")] * 2,
    # Macaulay2 factors only below 2^29, and computes modulo the low 32 bits of a prime past 2^32.
    Domain("ZZ/p large", "ZZ/536870909", ("123456789",)),
    Domain("ZZ/p large", "ZZ/2147483647", ("123456789",)),
    Domain("GF", "GF(9, Variable => symbol a)", GENERATOR_POWERS),
    Domain("GF", "GF(256, Variable => symbol a)", GENERATOR_POWERS),
    *[Domain("ZZ", "ZZ")] * 2,
    Domain("ZZ/n", "ZZ", modulus=8),
    Domain("ZZ/n", "ZZ", modulus=60),
    Domain("frac", "frac(QQ[s])", ("s", "(s+1)", "(1/s)", "(s^2-2)")),
    Domain("frac", "frac(ZZ/101[s,t])", ("s", "t", "(s+t)", "(s/(t+1))")),
    Domain("toField", "toField(QQ[a]/(a^2-2))", ("a", "(a+1)")),
    Domain("toField", "toField(ZZ/101[a]/(a^3+a+1))", GENERATOR_POWERS),
]
SHAPES = ["polynomial"] * 5 + ["quotient", "quotient", "tower", "multigraded", "weighted"]
ORDERS = ["Lex", "Lex", "GLex", "Eliminate 1", "Eliminate 2", "{Weights => {3, 1, 2}}", "{GRevLex => 2, Lex}", "{1, 2}"]


@dataclass
class Ring:
    """A ring called R, with the stream from which its elements are drawn."""
    random: Random
    domain: Domain
    shape: str
    is_graded: bool
    order: str | None
    variables: list[str]
    most_terms: int
    top_degree: int
    degrees: dict[str, Degree] = field(init=False)

    def __post_init__(self) -> None:
        self.degrees = {name: self.degree_at(position) for position, name in enumerate(self.variables)}

    def degree_at(self, position: int) -> Degree:
        if self.shape == "weighted":
            return (1 + position // 2,)
        if self.shape in ("tower", "multigraded"):
            return (1, 0) if position < 3 else (0, 1)
        return (1,)

    @property
    def kind(self) -> str:
        return f"{self.domain.kind}, {self.shape}, {'homogeneous' if self.is_graded else 'inhomogeneous'}"

    @property
    def is_polynomial_ring(self) -> bool:
        return self.shape != "quotient" and not self.domain.modulus

    def definition(self) -> str:
        own, base = self.variables, "K"
        if self.shape == "tower":
            own, base = self.variables[:3], f"K[{','.join(self.variables[3:])}]"
        options = f", MonomialOrder => {self.order}" if self.order else ""
        if self.shape in ("weighted", "multigraded"):
            options += f", Degrees => {braces([braces(list(map(str, degree))) for degree in self.degrees.values()])}"
        text = f"K = {self.domain.source}; R = {base}[{','.join(own)}{options}];"
        relations = [f"{self.domain.modulus}_R"] if self.domain.modulus else []
        if self.shape == "quotient":
            relations += [self.polynomial(2) for _ in range(self.random.randint(1, len(self.variables) // 2))]
        return f"{text} R = R/ideal({', '.join(relations)});" if relations else text

    def degree(self, monomial: Monomial) -> Degree:
        return tuple(map(sum, zip(*(self.degrees[name] for name in monomial))))

    def monomials(self, degree: int) -> list[Monomial]:
        return list(itertools.combinations_with_replacement(self.variables, degree))

    def support(self, degree: int) -> list[Monomial]:
        """The monomials that may stand beside each other in a polynomial of about this degree."""
        if not self.is_graded:
            lower = [monomial for low in range(degree) for monomial in self.monomials(low)]
            return self.monomials(degree) + lower
        wanted = self.degree(self.random.choice(self.monomials(degree)))
        candidates = (monomial for total in range(1, 2 * degree + 1) for monomial in self.monomials(total))
        return [monomial for monomial in candidates if self.degree(monomial) == wanted]

    def coefficient(self) -> str:
        if self.domain.elements and self.random.random() < 0.5:
            return self.random.choice(self.domain.elements)
        return self.random.choice(["1", "1", "1", "2", "3", "5", "6", "11"])

    def combination(self, support: list[Monomial], most_terms: int) -> str:
        count = min(len(support), self.random.randint(2, most_terms))
        terms = [term(self.coefficient(), monomial) for monomial in self.random.sample(support, count)]
        return terms[0] + "".join(self.random.choice("+-") + later for later in terms[1:])

    def polynomial(self, degree: int) -> str:
        return self.combination(self.support(degree), self.most_terms)

    def product(self, most_factors: int) -> str:
        def factor() -> str:
            base = self.combination(self.support(self.random.randint(1, 2)), most_terms=3)
            return f"({base}){self.random.choice(['', '', '', '^2'])}"
        return "*".join(factor() for _ in range(self.random.randint(1, most_factors)))

    def ideal(self, fewest: int = 2, most: int = 4) -> str:
        count = min(self.random.randint(fewest, most), len(self.variables))
        degrees = [self.random.randint(2, self.top_degree) for _ in range(count)]
        return f"ideal({', '.join(map(self.polynomial, degrees))})"

    def reducible_ideal(self) -> str:
        return f"ideal({', '.join(self.product(2) for _ in range(self.random.randint(2, self.top_degree)))})"

    def matrix(self, rows: int, columns: int) -> str:
        supports = [self.support(self.random.randint(1, 2)) for _ in range(columns)]

        def entry(support: list[Monomial]) -> str:
            return "0" if self.random.random() < 0.15 else self.combination(support, self.most_terms // 2)
        return f"matrix(R, {braces([braces([entry(support) for support in supports]) for _ in range(rows)])})"


def braces(items: list[str]) -> str:
    return "{" + ", ".join(items) + "}"


def term(coefficient: str, monomial: Monomial) -> str:
    exponents = {name: monomial.count(name) for name in monomial}
    powers = [name if exponent == 1 else f"{name}^{exponent}" for name, exponent in exponents.items()]
    return "*".join(powers if coefficient == "1" and powers else [coefficient, *powers])


def random_ring(random: Random) -> Ring:
    shape = random.choice(SHAPES)
    count = random.randint(4 if shape in ("tower", "multigraded") else 3, 6)
    order = random.choice(ORDERS) if random.random() < 0.3 else None
    ring = Ring(random, random.choice(DOMAINS), shape, is_graded=random.random() < 0.4, order=order,
                variables=list("xyzuvw"[:count]), most_terms=random.choice([4, 4, 6]), top_degree=random.choice([3, 3, 4]))
    if ring.domain.kind == "frac":
        # Macaulay2 gives up on most of the larger ones.
        return replace(ring, variables=ring.variables[:4], most_terms=4, top_degree=3)
    return ring
