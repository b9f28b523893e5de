"""A parsed claim, and the sorts of its names: what each stands for, as far as the text shows."""
from enum import IntEnum

from expressions import MOST_NESTING, Bars, Call, Fold, Literal, Negation, Reference
from refusal import require
from statements import Abbreviation, ClaimParser, Comparison, Declaration, Definition, Loop, Parameter, Points

BUILT_IN = ("dot", "sqrt", "grad", "normal", "resolvent", "prox", "project", "sum", "min")
MOST_VISITS = 20_000_000


class Sort(IntEnum):
    NUMBER = 0  # also the 0 that starts a sequence of vectors or scalars
    VECTOR = 1
    NORM = 2  # a number times one norm
    SCALAR = 3
    MIXED = 4

    def joined(self, other):
        """The sort of a sum, or of a name that has definitions of both sorts."""
        clash = Sort.VECTOR in (self, other) and Sort.NUMBER not in (self, other) and self != other
        return Sort.MIXED if clash else max(self, other)


class Claim:
    def __init__(self, text):
        self.statements = ClaimParser(text).claim()
        self.parameters = [s.name for s in self.statements if isinstance(s, Parameter)]
        shown = [s for s in self.statements if isinstance(s, Comparison) and s.keyword == "show"]
        require(len(shown) == 1, "a claim has one `show`")
        self.shown = shown[0]
        self.sorts, self.abbreviations, self.visits = {}, {}, 0
        before = None
        while self.sorts != before:  # a definition may use a name that a later line of its loop defines
            before = dict(self.sorts)
            self.note_sorts(self.statements, {})
        looped = [inner for s in self.statements if isinstance(s, Loop) for inner in s.body]
        for s in shown + [s for s in looped if isinstance(s, Comparison) and s.keyword == "invariant"]:
            if s.relation == "=":
                self.sort_of_sides(s)  # which refuses the claim if they have none

    def sort_of_name(self, name):
        return self.sorts.get(name, Sort.NUMBER)

    def note_sorts(self, statements, local):
        def note(reference, sort):
            if sort != Sort.NUMBER:
                self.sorts[reference.name] = self.sort_of_name(reference.name).joined(sort)

        for s in statements:
            if isinstance(s, Abbreviation):
                self.abbreviations[s.name] = s
            elif isinstance(s, (Declaration, Points)):
                for name in s.names:
                    note(name, Sort.SCALAR if isinstance(s, Declaration) and s.kind == "function" else Sort.VECTOR)
            elif isinstance(s, Definition):
                note(s.name, self.sort_of(s.value, local))
            elif isinstance(s, Loop):
                self.note_sorts(s.body, {**local, s.over.variable: Sort.NUMBER})

    def sort_of(self, x, local, depth=0):
        """local gives the sorts of the local names, and depth counts abbreviations."""
        self.visits += 1
        require(self.visits <= MOST_VISITS, "it takes too long to find the sorts of the names")
        require(depth <= MOST_NESTING, "the abbreviations use one another too deeply")
        if isinstance(x, Literal):
            return Sort.NUMBER
        if isinstance(x, Reference):
            return local[x.name] if x.name in local and not x.indices else self.sort_of_name(x.name)
        if isinstance(x, Call):
            return self.sort_of_call(x, local, depth)
        if isinstance(x, Negation):
            return self.sort_of(x.operand, local, depth)
        if isinstance(x, Bars):
            return Sort.NUMBER if self.sort_of(x.operand, local, depth) == Sort.NUMBER else Sort.NORM
        if isinstance(x, Fold):
            return self.sort_of(x.body, {**local, x.over.variable: Sort.NUMBER}, depth)
        sort = self.sort_of(x.first, local, depth)
        for operator, operand in x.links:
            other = self.sort_of(operand, local, depth)
            scales = operator in "*/" and Sort.NUMBER in (sort, other)
            sort = sort.joined(other)
            if sort == Sort.NORM and not scales:
                sort = Sort.SCALAR
        return sort

    def sort_of_call(self, call, local, depth):
        name = call.callee.name
        abbreviation = self.abbreviations.get(name)
        if abbreviation and not call.callee.indices and len(abbreviation.arguments) == len(call.arguments):
            sorts = [self.sort_of(argument, local, depth) for argument in call.arguments]
            return self.sort_of(abbreviation.body, dict(zip(abbreviation.arguments, sorts)), depth + 1)
        if name in self.sorts and name not in BUILT_IN:
            return self.sorts[name]
        if name == "norm" and len(call.arguments) == 1:
            return self.sort_of(Bars(call.arguments[0]), local, depth)
        if name not in ("sqrt", "min", "max", "abs"):
            return Sort.SCALAR if name == "dot" else Sort.VECTOR
        sort = Sort.NUMBER
        for argument in call.arguments:
            sort = sort.joined(self.sort_of(argument, local, depth))
        return sort

    def sort_of_sides(self, comparison):
        return self.sort_of(comparison.left, {}).joined(self.sort_of(comparison.right, {}))
