"""Evaluates the expressions of a claim, from left to right, and makes the unknowns and samples that they need."""
from contextlib import contextmanager
from fractions import Fraction

from arithmetic import bits, is_number, is_rational, is_whole
from classes import ONE, ZERO, Sample
from claim import Sort
from expressions import MOST_NESTING, Bars, Call, Fold, Literal, Negation, Reference, called_names
from forms import Form, Vector, dot
from model import Model
from refusal import require
from region import MOST_BITS
from statements import Abbreviation
from values import Algebra, Index, Length, Norm, as_vector, is_scalar, scaled

MOST_VECTORS = 200
MOST_STEPS = 100_000
MOST_INDEX = 1_000_000_000

# What each call on an object takes first, and how many arguments it has.
OBJECT_CALLS = {"grad": ("function", 2), "normal": ("set", 2), "project": ("set", 2), "adjoint": ("operator", 2),
                "resolvent": ("operator", 3), "prox": ("function", 3)}
FREE_NAMES = ("max", "abs", "norm", "adjoint")  # built in, unless the claim gives them a meaning


class Evaluator:
    def __init__(self, claim, region):
        self.claim, self.region, self.model = claim, region, Model()
        self.algebra = Algebra(region, self.auxiliary)
        # A place is a name with a tuple of indices. names maps each to its value; local names have no indices.
        self.names, self.local = {}, {}
        self.frame = None  # only a theorem has one
        self.in_invariant = False
        self.depth = self.steps = 0

    def find(self, name, indices=()):
        return self.local[name] if name in self.local and not indices else self.names.get((name, indices))

    def define(self, name, indices, value):
        require(self.find(name, indices) is None, f"{name} is defined twice")
        self.names[name, indices] = value

    def look_up(self, name, indices):
        value = self.find(name, indices)
        if value is None:
            require(self.frame and indices, f"{name} is not defined")
            return self.frame.from_another_step(name, indices)
        return value

    @contextmanager
    def among(self, local, deeper=0):
        """Puts other local names in place of the present ones."""
        outer = self.local, self.depth
        self.local, self.depth = local, self.depth + deeper
        try:
            yield
        finally:
            self.local, self.depth = outer

    def setting(self, variable, value):
        return self.among({**self.local, variable: value})

    def number(self, x):
        value = self.evaluate(x)
        require(is_number(value), "a number is needed")
        return value

    def whole(self, x):
        value = self.number(x)
        require(is_whole(value), "a whole number is needed")
        require(not is_rational(value) or abs(value) <= MOST_INDEX, "a whole number is too large")
        return value

    def vector(self, x):
        return as_vector(self.evaluate(x))

    def indices(self, reference):
        return tuple(self.whole(index) for index in reference.indices)

    def ends(self, over):
        first, last = self.whole(over.first), self.whole(over.last)
        require(self.find(over.variable) is None, f"the loop variable {over.variable} is already defined")
        return first, last

    def is_open(self, first, last):
        return self.frame is not None and self.frame.is_open(first, last)

    def repeat(self, over, first, last, body):
        """Runs body for each value of a range of constant length, and lists the results."""
        count, results = max(int(last - first) + 1, 0), []
        self.steps += count
        require(self.steps <= MOST_STEPS, "the loops take too many steps")
        for i in range(count):
            with self.setting(over.variable, first + i):
                results.append(body())
        return results

    def evaluate(self, x):
        if isinstance(x, Literal):
            return x.value
        if isinstance(x, Reference):
            return self.look_up(x.name, self.indices(x))
        if isinstance(x, Call):
            return bounded(self.call(x))
        if isinstance(x, Negation):
            return scaled(self.evaluate(x.operand), -ONE)
        if isinstance(x, Bars):
            return self.algebra.bars(self.evaluate(x.operand))
        if isinstance(x, Fold):
            return self.fold(x)
        value = self.evaluate(x.first)
        for operator, operand in x.links:
            value = bounded(self.algebra.apply(value, operator, self.evaluate(operand)))
        return value

    def fold(self, x):
        first, last = self.ends(x.over)
        if x.name == "sum":
            return self.frame.open_sum(x, first, last) if self.is_open(first, last) else self.sum(x, first, last)
        if self.term_sort(x) != Sort.NUMBER:
            require(x.name == "min" and self.in_invariant, f"this {x.name} of scalars cannot stand here")
            return self.frame.open_minimum(x, first, last)
        require(not self.is_open(first, last), f"a {x.name} of numbers needs fixed ends")
        return self.region.extreme(x.name, self.repeat(x.over, first, last, lambda: self.number(x.body)))

    def sum(self, x, first, last):
        total = ZERO

        def add_term():
            nonlocal total
            total = bounded(self.algebra.add(total, self.evaluate(x.body)))

        self.repeat(x.over, first, last, add_term)
        return total

    def term_sort(self, fold):
        local = {name: sort_of_value(value) for name, value in self.local.items()}
        return self.claim.sort_of(fold.body, {**local, fold.over.variable: Sort.NUMBER})

    def refuse_second_meaning(self, name):
        """Sums are told apart by their text, which must keep its meaning."""
        is_redefined = name in self.claim.abbreviations or self.claim.sort_of_name(name) != Sort.NUMBER
        require(not is_redefined, f"{name} is built in here, and gets another meaning further down")

    def refuse_second_meanings(self, x):
        """For a text that is put by without being evaluated, and the abbreviations that it calls."""
        names = list(called_names(x))
        for name in names:  # which grow
            defined = self.names.get((name, ()))
            if isinstance(defined, Abbreviation):
                names.extend(called_names(defined.body).difference(names))
            elif defined is None and name in FREE_NAMES:
                self.refuse_second_meaning(name)

    def call(self, x):
        name, indices = x.callee.name, self.indices(x.callee)
        defined = self.find(name, indices)
        if isinstance(defined, Abbreviation):
            return self.expand(defined, x.arguments)
        built_in = None if indices or name in FREE_NAMES and defined is not None else name
        if self.frame and built_in in FREE_NAMES:
            self.refuse_second_meaning(name)

        def count(wanted):
            require(len(x.arguments) == wanted, f"{name} takes {wanted} arguments")

        if built_in in ("min", "max"):
            return self.region.extreme(name, [self.number(argument) for argument in x.arguments])
        if built_in == "dot":
            count(2)
            return dot(self.vector(x.arguments[0]), self.vector(x.arguments[1]))
        if built_in in OBJECT_CALLS:
            count(OBJECT_CALLS[name][1])
            return self.call_on_object(name, *x.arguments)
        count(1)
        if built_in == "sqrt":
            return self.region.power(self.number(x.arguments[0]), Fraction(1, 2))
        if built_in in ("abs", "norm"):
            return self.algebra.bars((self.number if name == "abs" else self.evaluate)(x.arguments[0]))
        callee = self.look_up(name, indices)
        require(isinstance(callee, Index) and callee.kind != "set", f"{name} cannot be called")
        v = self.vector(x.arguments[0])
        if callee.kind == "operator":
            return self.element(callee.index, v).g
        known = next((s for s in self.model.objects[callee.index].samples if s.x == v), None)
        return Form(values=(known or self.element(callee.index, v)).value)

    def expand(self, abbreviation, arguments):
        values = [self.evaluate(argument) for argument in arguments]
        require(len(values) == len(abbreviation.arguments), f"{abbreviation.name} has other arguments")
        require(all(map(can_be_named, values)), "an argument must be a number, a scalar or a vector")
        require(self.depth < MOST_NESTING, "the abbreviations use one another too deeply")
        with self.among(dict(zip(abbreviation.arguments, values)), deeper=1):
            return self.evaluate(abbreviation.body)

    def call_on_object(self, name, target, *arguments):
        target = self.evaluate(target)
        require(isinstance(target, Index) and target.kind == OBJECT_CALLS[name][0], f"{name} needs another object")
        step = self.number(arguments[0]) if len(arguments) == 2 else ONE
        self.region.require(step, "a step is not positive", strict=True)
        v = self.vector(arguments[-1])
        if name == "adjoint":
            return self.adjoint(target.index, v)
        return self.element(target.index, v).g if name in ("grad", "normal") else self.resolvent(target.index, step, v)

    def element(self, index, v):
        o = self.model.objects[index]

        def create():
            require(not self.in_invariant or o.is_defined_everywhere(), "an invariant makes a call that may fail")
            return v, self.unknown()

        return self.sample(o, "element", ZERO, v, create)

    def resolvent(self, index, step, v):
        o = self.model.objects[index]
        if o.kind == "function":
            require(not o.slopes.partial, f"{o.name} may have no prox")
            if not self.region.facts.non_negative(o.slopes.least):
                self.region.require(1 + step * o.slopes.least, f"{o.name} has no prox of this step", strict=True)

        def create():
            exists = not self.in_invariant or o.has_resolvent(step, self.region.facts)
            require(exists, "an invariant makes a call that may fail")
            u = self.unknown()
            return u, (v - u) * (1 / step)

        return self.sample(o, "resolvent", step, v, create).x

    def adjoint(self, index, v):
        objects = self.model.objects
        require(objects[index].is_linear(), "only a linear map has an adjoint")
        if objects[index].is_in("skew", "symmetric"):
            return self.element(index, v).g * (-1 if objects[index].is_in("skew") else 1)
        adjoint = next((i for i, o in enumerate(objects) if o.original == index), None)
        return self.element(self.add_object(objects[index].adjoint(index)) if adjoint is None else adjoint, v).g

    def add_object(self, o):
        """Gives the object's index. A linear map has the origin as its first sample."""
        require(len(self.model.objects) < MOST_VECTORS, "the claim has too many objects")
        self.model.objects.append(o)
        if o.is_linear() and o.kind == "operator":
            self.sample(o, "element", ZERO, Vector(), lambda: (Vector(), Vector()))
        return len(self.model.objects) - 1

    def sample(self, o, call, step, argument, create):
        """The object's sample for a call, which create makes the first time by giving its x and g."""
        for s in o.samples:
            if (s.call, s.step, s.argument) == (call, step, argument):
                return s
        x, g = create()
        slacks = tuple(self.auxiliary() if o.samples else Vector() for _ in range(o.slack_count()))
        value = Vector()
        if o.kind == "function":
            value = next((s.value for s in o.samples if s.x == x), None) or self.unknown_value()
        o.samples.append(Sample(x, g, value, slacks, call, step, argument))
        return o.samples[-1]

    def unknown(self):
        require(not (self.frame and self.frame.supposing), "a step that may not be run needs a new vector")
        require(self.model.vectors < MOST_VECTORS, "the claim has too many unknown vectors")
        self.model.vectors += 1
        return Vector.unit(self.model.vectors - 1)

    def auxiliary(self):
        self.model.auxiliary.add(self.model.vectors)
        return self.unknown()

    def unknown_value(self):
        require(not (self.frame and self.frame.supposing), "a step that may not be run needs a new scalar")
        self.model.values += 1
        return Vector.unit(self.model.values - 1)

    def add_assumption(self, smaller, larger):
        """Takes the forms of the two sides, and gives the id."""
        name = f"assume {len(self.model.assumptions) + 1}"
        self.model.assumptions[name] = larger - smaller
        return name


def can_be_named(value):
    return is_scalar(value) or isinstance(value, Vector)


def sort_of_value(value):
    sorts = {Vector: Sort.VECTOR, Norm: Sort.NORM, Form: Sort.SCALAR, Length: Sort.SCALAR}
    return Sort.NUMBER if is_number(value) else sorts[type(value)]


def bounded(value):
    """Holds the numbers of a value to the limit on digits."""
    if isinstance(value, Form):
        numbers = [value.constant, *value.values.entries.values(), *(c for c, _, _ in value.terms)]
    elif isinstance(value, (Vector, Length)):
        numbers = (value if isinstance(value, Vector) else value.unknowns).entries.values()
    else:
        numbers = [value.factor if isinstance(value, Norm) else value]
    require(all(bits(x) <= MOST_BITS for x in numbers), "a number has too many digits")
    return value
