"""Checks everything that a proof file lists, and says what follows."""
from typing import NamedTuple

from cases import breaks_claim, lifted, read_case
from claim import Claim
from equations import Reduction
from facts import Facts
from frame import Frame
from instances import ROUNDED_DIGITS, Instance, check_proof, rounding_is_harmless
from prooffile import fraction, read_file
from refusal import Refusal, require
from region import Region
from run import Run
from statements import StatementParser, Values
from theorems import check_theorem


class Verdict(NamedTuple):
    status: str  # "proved", "refuted" or "undecided"
    notes: list  # what it is a verdict on


def judge(path):
    saved = read_file(path)
    claim = Claim(saved["claim"])
    require([p["name"] for p in saved["parameters"]] == claim.parameters, "the claim has other parameters")
    settings = {p["name"]: read_setting(p) for p in saved["parameters"]}
    # These replace the values on the claim's own `param` lines, so they are always shown.
    notes = [f"for {p['name']} {'in' if p['range'] else '='} {p['range'] or p['value']}" for p in saved["parameters"]]

    if any(map(is_free, settings.values())):
        require_region(claim, settings)
        require(not saved["proofs"], "an ordinary proof is for one value of each parameter")
        instance, factors = None, []
    else:
        instance = Instance(claim, settings, ROUNDED_DIGITS)
        factors = ordinary_factors(claim, settings, instance, saved["proofs"])
    exact_factors = [check_theorem(claim, settings, certificate) for certificate in saved["theorems"]]
    refutations = [refutes(claim, settings, instance, case, saved["version"]) for case in saved["cases"]]

    if 1 in exact_factors:
        return Verdict("proved", notes)
    if any(refutations):  # a counterexample is exact, and an ordinary proof may be for rounded constants
        return Verdict("refuted", notes)
    if 1 in factors:
        return Verdict("proved", notes + [f"for constants rounded to {ROUNDED_DIGITS} digits"] * instance.rounded)
    return Verdict("undecided", notes)


def is_free(setting):
    """Whether the parameter ranges by itself, and is neither a value nor an expression in what comes before it."""
    return isinstance(setting, Values) and setting.kind != "one"


def read_setting(parameter):
    if not parameter["range"]:
        return fraction(parameter["value"])
    require(not parameter["value"], "a parameter has both a value and a range")
    parser = StatementParser(parameter["range"])
    return parser.whole(parser.values)


def require_region(claim, settings):
    """Refuses a region that is evidently empty, or whose statements on numbers make no sense."""
    run = Run(claim, settings, Region())
    run.frame, run.numbers_only = Frame(run), True
    run.execute(claim.statements)


def ordinary_factors(claim, settings, instance, proofs):
    if not proofs:
        return []
    reduction = Reduction(instance.model, Facts())
    if instance.rounded and not rounding_is_harmless(claim, settings, reduction):
        return []  # they are proofs of another claim, which the rounding has made
    return [check_proof(reduction, proof) for proof in proofs]


def refutes(claim, settings, instance, saved, version):
    """instance is the claim with rounded constants, or None if a parameter has a range."""
    is_rounded = instance is not None and instance.rounded
    require(is_rounded or not saved["rounded"], "a case is for rounded constants, and the claim has none")
    require(not any(p["range"] for p in saved["at"]), "a case gives a parameter a range")
    point = {p["name"]: fraction(p["value"]) for p in saved["at"]}
    free = [name for name, setting in settings.items() if is_free(setting)]
    require(sorted(p["name"] for p in saved["at"]) == sorted(free), "a case is not at one point of the region")
    if instance is not None and not is_rounded:
        return breaks_claim(read_case(saved, instance), instance)
    if not saved["rounded"] and version > 1:
        exact = Instance(claim, settings, None, point)
        return breaks_claim(read_case(saved, exact), exact)
    # A case for rounded constants must be valid for those. It refutes only if it can be carried to the exact ones.
    case = read_case(saved, instance)
    breaks_claim(case, instance)
    try:
        exact = Instance(claim, settings, None, point)
        return breaks_claim(lifted(case, exact.model), exact)
    except Refusal:
        return False
