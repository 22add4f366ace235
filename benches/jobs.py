"""The benchmark jobs: what a user types into Ecart, and the quickest ways to the same answer elsewhere."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path

SMALL, LARGE = 32003, 2147483647


@dataclass
class System:
    """A call of families.lib in so many variables. It is expanded beforehand, so that no program is timed on it."""
    call: str
    variables: int
    characteristic: int
    ordering: str = "dp"

    def names(self) -> str:
        return ",".join(f"x{i}" for i in range(1, self.variables + 1))

    def ring(self) -> str:
        return f"ring r = {self.characteristic}, ({self.names()}), {self.ordering};\n"


@dataclass
class Job:
    """The scripts find the system, if there is one, in the ideal i. Singular's must print what Ecart's does."""
    name: str
    script: str
    system: System | None = None
    singular: list[str] = field(default_factory=list)
    msolve: bool = False
    macaulay2: str | None = None


def basis(name: str, call: str, variables: int, characteristic: int) -> Job:
    script = "option(redSB); size(std(i));"
    rivals = [script] if name.startswith("sparse") else []
    return Job(name, script, System(call, variables, characteristic), rivals, msolve=True)


def versus(name: str, frame: str, ours: str, theirs: list[str], system: System) -> Job:
    return Job(name, frame % ours, system, [frame % command for command in theirs])


def same(name: str, script: str) -> Job:
    return Job(name, script, singular=[script])


def bases() -> Iterator[Job]:
    families = {"cyclic": "cyclicRoots()", "katsura": "katsuraSystem()", "eco": "ecoSystem()", "noon": "noonSystem()",
                "reimer": "reimerSystem()", "quadrics": "genericForms(nvars(r), monomialsUpTo(2, nvars(r)))"}
    for group, characteristic, sizes in [
        ("prime", SMALL, {"cyclic": 8, "katsura": 11, "eco": 12}),
        ("prime", LARGE, {"cyclic": 8, "katsura": 12, "eco": 12, "noon": 8, "reimer": 7, "quadrics": 11}),
        ("large", LARGE, {"cyclic": 9, "katsura": 13, "eco": 13, "noon": 9}),
        ("rational", 0, {"cyclic": 7, "katsura": 10, "eco": 11, "noon": 8, "quadrics": 7}),
    ]:
        suffix = f"-p{16 if characteristic == SMALL else 31}" if characteristic else ""
        for family, n in sizes.items():
            yield basis(f"{group}/{family}{n}{suffix}", families[family], n, characteristic)
    yield basis("sparse/permanents3x5", "permanents(3, 3)", 15, SMALL)
    yield basis("sparse/adjacent-minors5x5", "adjacentMinors(5)", 25, SMALL)


def eliminations() -> Iterator[Job]:
    for name, call, n, p in [("cyclic7-p16", "cyclicRoots()", 7, SMALL), ("katsura9-p16", "katsuraSystem()", 9, SMALL),
                             ("katsura7-q", "katsuraSystem()", 7, 0)]:
        yield versus(f"elimination/lex-{name}", "option(redSB); size(%s(i));", "std", ["stdfglm"], System(call, n, p, "lp"))
    for name, degree, p in [("surface4-p16", 4, SMALL), ("surface3-q", 3, 0)]:
        yield versus(f"elimination/{name}", 'LIB "elim.lib"; size(%s(i, x1*x2)[1]);', "eliminate", ["elim"],
                     System(f"surfaceGraph({degree})", 5, p))


def germs() -> Iterator[Job]:
    sparse = "x8y6+x10y5+x8y7+2x7y8+x7y6z2+x16+x6y10+y18+z20"
    for name, variables, f in [
        ("tjurina3101-q", "x,y,z", sparse),
        ("milnor3933-p16", "x,y,z", sparse),
        ("tjurina601-q", "x,y,z", "xyz*(x+y+z)^2+(x+y+z)^3+x25+y26+z27"),
        ("milnor383-p16", "x,y,z", "(x2+y3+z4)^2*(x+2y+3z)^2+(y2+xz+z3)^4+x15+y16+z17+5x4y4z4"),
        ("milnor302-q", "x,y,z", "(x3+y4+z5+xyz)^2+(xy+yz2+z3x)^3+x13+y14+z15"),
        ("tjurina424-p16", "x,y,z,w", "(x2+y3+z2w)^2+(y2+z3+xw2)^3+x7+y8+z9+w10+xyzw*(x+y+z+w)^2"),
    ]:
        ideal = "jacob(f)" if name.startswith("milnor") else "jacob(f) + f"
        ring = f"ring r = {0 if name.endswith('-q') else SMALL}, ({variables}), ds;"
        yield same(f"local/{name}", f"{ring} poly f = {f}; vdim(std({ideal}));")


def resolutions() -> Iterator[Job]:
    frame = 'resolution f = %s; print(betti(f), "betti");'
    for name, call, n in [("rational-normal-curve13", "rationalNormalCurve()", 14), ("permanents3x4", "permanents(3, 2)", 12),
                          ("adjacent-minors3x5", "adjacentMinors(3)", 15)]:
        yield versus(f"resolution/{name}", frame, "res(i, 0)", ["fres(std(i), 0)"], System(call, n, SMALL))
    quadrics = System("genericForms(14, maxideal(2))", 9, SMALL)
    yield Job("resolution/14-quadrics-in-9", frame % "res(i, 0)", quadrics, macaulay2="print minimalBetti I")


def decompositions() -> Iterator[Job]:
    for name, call, n, p in [("adjacent-minors3x4", "adjacentMinors(3)", 12, 0), ("adjacent-minors2x8", "adjacentMinors(2)", 16, 0),
                             ("permanents4x4", "permanents(4, 2)", 16, SMALL), ("primes-cyclic6", "cyclicRoots()", 6, 0),
                             ("primes-adjacent-minors4x4", "adjacentMinors(4)", 16, SMALL)]:
        ours, theirs = ("minAssGTZ", "minAssGTZ") if name.startswith("primes") else ("primdecGTZ", "primdecSY")
        yield versus(f"decomposition/{name}", 'LIB "primdec.lib"; size(%s(i));', ours, [theirs], System(call, n, p))


def normalizations() -> Iterator[Job]:
    for name, p, f in [("deep-cusp-q", 0, "(y3-x5)^3+x11y3+x17"), ("deeper-cusp-p16", SMALL, "(y3-x7)^4+x19y4+x31"),
                       ("many-points-q", 0, "(x2+y2-1)^7+27x6y6*(x-y)^2")]:
        yield same(f"normalization/{name}", f'LIB "normal.lib"; printlevel = -1; ring r = {p}, (x,y), dp;'
                                            f'list n = normal(ideal({f}), "withDelta"); n[3][2];')


def binomials() -> Iterator[Job]:
    degrees = [4001, 5003, 6007, 7013, 8017]
    graph = ", ".join(f"x({i})-t^{degree}" for i, degree in enumerate(degrees, 1))
    yield same("binomial/monomial-curve", f"ring r = 0, (t, x(1..5)), wp{(1, *degrees)};"
                                          f"size(minbase(eliminate(ideal({graph}), t)));")
    graph = ", ".join(f"u({i})-t*{m}" for i, m in enumerate(["x13", "y17", "z21", "x4y5z6", "x7y3z2", "xy9z5"], 1))
    yield same("binomial/rees-ideal", f"ring r = 0, (t, x, y, z, u(1..6)), dp; size(std(eliminate(ideal({graph}), t)));")
    cells = list(product(range(3), repeat=3))
    margins = sorted({(axis, cell[:axis] + cell[axis + 1:]) for cell in cells for axis in range(3)})
    entries = ",".join(str(int(cell[:axis] + cell[axis + 1:] == rest)) for axis, rest in margins for cell in cells)
    yield same("binomial/markov3x3x3", f'LIB "toric.lib"; ring r = 0, x(1..27), dp; intmat a[27][27] = {entries};'
                                       'size(minbase(toric_ideal(a, "du")));')


def scripts() -> Iterator[Job]:
    """scripts/GROUP/NAME.sing is Ecart's. Singular runs each NAME.METHOD.sing, or else the same file."""
    for path in sorted(Path(__file__).with_name("scripts").glob("*/*.sing")):
        if len(path.suffixes) == 1:
            rivals = sorted(path.parent.glob(f"{path.stem}.*.sing")) or [path]
            yield Job(f"{path.parent.name}/{path.stem}", path.read_text(), singular=[rival.read_text() for rival in rivals])


def all_jobs() -> list[Job]:
    return [*bases(), *eliminations(), *germs(), *resolutions(), *decompositions(), *normalizations(), *binomials(),
            *scripts()]
