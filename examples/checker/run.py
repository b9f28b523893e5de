"""Runs the statements of a claim, to make its model."""
from dataclasses import dataclass

from arithmetic import Symbol, is_constant, is_number, whole_text
from claim import BUILT_IN, Sort
from classes import CLASSES, ONE, ZERO, declare, membership
from evaluator import Evaluator, can_be_named
from expressions import Fold, has_name
from forms import Vector
from norms import Relater
from refusal import require
from statements import Abbreviation, Comparison, Declaration, Definition, Loop, Parameter, Points, Values
from values import Index, Length, Norm, as_vector, is_length

BELOW, EQUAL, ABOVE = -1, 0, 1


@dataclass(frozen=True)
class Cut:
    """Leaves a parameter on one side of an expression."""

    parameter: str
    side: int
    at: object


class Run(Evaluator):
    def __init__(self, claim, settings, region, cuts=()):
        """settings has a Fraction or Values for each parameter."""
        super().__init__(claim, region)
        self.settings, self.cuts = settings, cuts
        self.parameters = {}  # their values, which a second pass keeps
        self.restricts = region.digits is None  # an assumption on numbers narrows the region
        self.numbers_only = False  # every statement that is not about numbers is left out
        self.pinned_integer = False
        self.compared_lengths = {}

    def execute(self, statements):
        for s in statements:
            if self.skips(s):
                continue
            if isinstance(s, Parameter):
                if s.name not in self.parameters:
                    self.parameters[s.name] = self.value_of(s.name, self.settings[s.name])
                else:
                    self.revisit(self.settings[s.name])
                self.define(s.name, (), self.parameters[s.name])
            elif isinstance(s, Declaration):
                self.declare(s)
            elif isinstance(s, Abbreviation):
                require(s.name not in BUILT_IN, f"{s.name} is built in")
                self.define(s.name, (), s)
            elif isinstance(s, Points):
                for name in s.names:
                    self.give(name.name, self.indices(name), self.unknown())
            elif isinstance(s, Definition):
                self.give(s.name.name, self.indices(s.name), self.evaluate(s.value))
            elif isinstance(s, Loop):
                self.loop(s)
            elif s.keyword == "show":
                self.show(s)
            else:
                self.assume(s)

    def finish(self):
        if self.algebra.norms:
            Relater(self.model, self.algebra).tie(self.compared_lengths)
        return self.model

    def skips(self, s):
        """An invariant is no part of the run. A proof lists those that it goes through."""
        if isinstance(s, (Parameter, Abbreviation)):
            return False
        if isinstance(s, Loop):
            return all(self.skips(inner) for inner in s.body)
        if isinstance(s, Comparison) and s.keyword == "invariant":
            return True
        if not self.numbers_only:
            return False
        if isinstance(s, Definition):
            return self.claim.sort_of_name(s.name.name) != Sort.NUMBER
        return not (isinstance(s, Comparison) and s.keyword == "assume" and self.claim.sort_of_sides(s) == Sort.NUMBER)

    def give(self, name, indices, value):
        require(can_be_named(value), "only a number, a scalar or a vector can be named")
        self.define_place(name, indices, value)

    def define_place(self, name, indices, value):
        self.define(name, indices, value)
        if self.frame and indices:
            self.frame.note_definition(name, indices, value)

    def loop(self, s):
        first, last = self.ends(s.over)
        if self.is_open(first, last):
            self.frame.run_open_loop(s, first, last)
        else:
            self.repeat(s.over, first, last, lambda: self.execute(s.body))

    def value_of(self, name, setting):
        if not isinstance(setting, Values):
            return setting
        if setting.kind == "one":
            return self.number(setting.first)
        evaluate = self.whole if setting.kind == "integer" else self.number
        first, last = (None if end is None else evaluate(end) for end in (setting.first, setting.last))
        x = self.variable(name, setting.kind)
        if first is not None:
            self.region.restrict(x - first, setting.open_below)
        if last is not None:
            self.region.restrict(last - x, setting.open_above)
        if first is not None and last is not None and is_constant(last - first):
            self.region.restrict(last - first, setting.open_below or setting.open_above)
        return x

    def revisit(self, setting):
        """Only the second pass of the goal "defined" looks at the terms of a series in a parameter's range."""
        for end in (setting.first, setting.last) if isinstance(setting, Values) else ():
            if end is not None:
                self.evaluate(end)

    def variable(self, name, kind):
        """A new symbol within its cuts, or the value at which a cut pins it."""
        evaluate = self.whole if kind == "integer" else self.number
        cuts = []
        for cut in self.cuts:
            if cut.parameter == name:
                cuts.append((cut.side, evaluate(cut.at)))
                if self.region.requirements and has_name(cut.at):  # where one fails, the place may have no value
                    self.region.dependent = True
        x = next((place for side, place in cuts if side == EQUAL), None)
        if x is None:
            x = self.region.symbols.add(Symbol(kind, name))
        else:
            self.pinned_integer = self.pinned_integer or kind == "integer"
        for side, place in cuts:
            if side != BELOW:
                self.region.restrict(x - place, side == ABOVE)
            if side != ABOVE:
                self.region.restrict(place - x, side == BELOW)
        return x

    def declare(self, s):
        for declared in s.names:
            indices = self.indices(declared)
            require(declared.name not in BUILT_IN, f"{declared.name} is built in")
            name = declared.name + (f"[{','.join(map(whole_text, indices))}]" if indices else "")
            classes = [self.membership(s.kind, written) for written in s.classes]
            index = self.add_object(declare(name, s.kind, classes, self.region))
            self.define_place(declared.name, indices, Index(index, s.kind))

    def membership(self, kind, written):
        name = written.callee.name
        require(name.isascii() and name.lower() in CLASSES[kind], f"the class {name} is unknown")
        name = name.lower()
        require(len(written.arguments) == CLASSES[kind][name], f"the class {name} has other arguments")
        constant = self.number(written.arguments[0]) if written.arguments else ZERO
        if name != "comonotone":
            self.region.require(constant, f"the constant of {name} is negative")
        return membership(kind, name, constant, self.region.facts)

    def assume(self, s):
        if s.relation == "in":
            v, target = self.vector(s.left), self.evaluate(s.right)
            require(isinstance(target, Index) and target.kind == "set", "`in` needs a set")
            self.sample(self.model.objects[target.index], "member", ZERO, v, lambda: (v, Vector()))
            return
        sides = [self.evaluate(s.left), self.evaluate(s.right)]
        if s.relation == "=" and any(isinstance(side, Vector) for side in sides):
            self.model.equations.append(as_vector(sides[0]) - as_vector(sides[1]))
            return
        on_numbers, strict = all(map(is_number, sides)), s.relation in ("<", ">")
        require(on_numbers or not strict, "only numbers can be compared strictly")
        forms = self.algebra.sides(sides)
        for smaller, larger in {"<": [(0, 1)], ">": [(1, 0)], "=": [(0, 1), (1, 0)]}[s.relation[0]]:
            if on_numbers and self.restricts:
                self.region.restrict(sides[larger] - sides[smaller], strict)
            require(not strict or sides[larger] - sides[smaller], "the two sides of a strict inequality are equal")
            name = self.add_assumption(forms[smaller], forms[larger])
            if not on_numbers and all(map(is_length, sides)):
                self.compared_lengths[name] = sides[smaller], sides[larger]

    def show(self, s):
        """Makes the comparison the model's goal."""
        if s.relation == ">=":
            larger = self.evaluate(s.left)
            sides = self.candidates(s.right) + [larger]
        else:
            sides = self.candidates(s.left) if s.relation == "<=" else [self.evaluate(s.left)]
            sides.append(self.evaluate(s.right))
        model = self.model
        model.identity = s.relation == "="
        if model.identity and any(isinstance(side, Vector) for side in sides):
            sides, model.identity = [Norm(ONE, as_vector(sides[0]) - as_vector(sides[1])), ZERO], False
        if all(map(is_length, sides)) and any(isinstance(side, Length) for side in sides):
            forms, model.moved = self.algebra.squared_lengths(sides)
        else:
            forms, model.moved = self.algebra.sides(sides), False
        *model.left, model.right = forms

    def candidates(self, x):
        """Values whose least is the smaller side x of a goal."""
        if not isinstance(x, Fold) or x.name != "min":
            return [self.evaluate(x)]
        first, last = self.ends(x.over)
        if self.is_open(first, last):
            return [self.frame.open_minimum(x, first, last)]
        require(first <= last, "the range of min is empty")
        terms = self.repeat(x.over, first, last, lambda: self.evaluate(x.body))
        if self.in_invariant and self.term_sort(x) == Sort.NORM:  # where it is assumed, the minimum is a norm
            for term in terms:
                require(isinstance(term, Norm) or is_number(term), "a term is not one norm")
                self.algebra.sides([Norm(ONE, Vector()), term])
        return terms
