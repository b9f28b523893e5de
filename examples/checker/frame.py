"""How a theorem runs a loop, a sum or a minimum whose ends are symbols, which is called open.

The body is run at a few steps only, and only where they evidently lie in the range. Whatever else those steps read is
a new unknown, of which nothing is assumed. So every hypothesis of the model is one that the whole run has too.
"""
from dataclasses import dataclass

from arithmetic import Symbol, equal, is_number, is_rational
from claim import Sort
from classes import ONE, ZERO
from expressions import Bars, Call, Chain, Fold, Literal, Range, Reference, mentions
from extents import Extent, Extents, OpenLoop, is_shift
from facts import Fact
from forms import Form, Vector
from refusal import EmptyRegion, Refusal, require
from statements import Comparison, Declaration, Definition, Loop, Points
from values import Index, Norm

MOST_UNROLLED = 12
MOST_LEADING_TERMS = 4


@dataclass
class OpenFold:
    """The unknown for a sum or a minimum. Two have one term only if their terms are the same at every index."""

    term: object
    first: object
    last: object
    value: object


class Frame:
    def __init__(self, run):
        self.run, self.region = run, run.region
        self.steps = []  # rising, as far as that is evident
        self.generic = []  # in the goal "defined", a symbol for each depth of open loops and sums
        self.extents, self.folds, self.in_open_loop = Extents(run.region), [], False
        self.supposing = False  # numbers are being evaluated for steps that the run may not have

    def is_open(self, first, last):
        if not is_rational(first) or not is_rational(last):
            return True
        return self.run.pinned_integer and last - first >= MOST_UNROLLED

    def add_step(self, step):
        if step not in self.steps:
            later = (k for k, other in enumerate(self.steps) if self.region.facts.at_most(step, other))
            self.steps.insert(next(later, len(self.steps)), step)

    def steps_within(self, first, last):
        facts = self.region.facts
        return [step for step in self.steps if facts.at_most(first, step) and facts.at_most(step, last)]

    def at_any_index(self, first, last, body):
        """In the goal "defined", runs body at a symbol for any index, and then forgets what it learnt and named."""
        run, region = self.run, self.region
        if not self.generic:
            return
        require(region.indices_in_use < len(self.generic), "open loops and sums are nested too deeply")
        index = self.generic[region.indices_in_use]
        bounds = index - first, last - index
        if any(is_rational(bound) and bound < 0 for bound in bounds):
            return
        before = region.facts, dict(run.names), list(self.folds)
        for bound in bounds:
            region.learn(Fact(bound))
        region.indices_in_use += 1
        body(index)
        region.indices_in_use -= 1
        region.facts, run.names, self.folds = before

    def run_open_loop(self, statement, first, last):
        loop, is_inner = OpenLoop(statement.over.variable, first, last), self.in_open_loop
        if not is_inner:
            self.supposing = True
            self.survey(loop, statement.body)
            self.supposing = False

        def run_step(step):
            loop.now, self.in_open_loop = step, True
            with self.run.setting(loop.variable, step):
                self.run.execute(statement.body)
            loop.now, self.in_open_loop = None, is_inner

        self.at_any_index(first, last, run_step)
        for step in self.steps_within(first, last):
            run_step(step)

    def note_definition(self, name, indices, value):
        if self.generic:
            require_sort(value, self.run.claim.sort_of_name(name))
        if not self.in_open_loop:
            self.extents.add(name, Extent(indices, indices, declared=isinstance(value, Index)))

    def survey(self, loop, body):
        """Records the extents of an open loop's statements, without running them."""
        for s in body:
            if self.run.skips(s):
                continue
            require(not isinstance(s, Declaration), "a family must have a fixed number of members")
            if isinstance(s, Points):
                for name in s.names:
                    self.survey_name(loop, name, None)
            elif isinstance(s, Definition):
                self.survey_name(loop, s.name, s.value)
            elif isinstance(s, Loop) and defines_names(s):
                fault = "a loop that defines names within an open one must have fixed ends"
                require(not mentions(s.over.first, loop.variable) and not mentions(s.over.last, loop.variable), fault)
                first, last = self.run.ends(s.over)
                require(not self.is_open(first, last), fault)
                self.run.repeat(s.over, first, last, lambda: self.survey(loop, s.body))

    def survey_name(self, loop, name, value):
        axes = [k for k, index in enumerate(name.indices) if mentions(index, loop.variable)]
        require(len(axes) == 1 and is_shift(name.indices[axes[0]], loop.variable),
                f"one index of {name.name} must be the loop's variable plus a constant")
        self.run.refuse_second_meanings(value)
        with self.run.setting(loop.variable, ZERO):
            indices = self.run.indices(name)
        axis = axes[0]
        first, last = (indices[:axis] + (end + indices[axis],) + indices[axis + 1:] for end in (loop.first, loop.last))
        self.extents.add(name.name, Extent(first, last, loop, axis, indices[axis], value, self.run.local))

    def from_another_step(self, name, indices):
        """The value of an indexed name that no step of the frame has defined."""
        require(self.extents.is_defined(name, indices), f"{name} is not evidently defined at some index")
        sort = self.run.claim.sort_of_name(name)
        if sort == Sort.NUMBER:
            return self.unfold(name, indices)
        value = self.opaque(sort)
        self.run.define(name, indices, value)
        return value

    def unfold(self, name, indices):
        """Evaluates the definition of a number at the step that gives it these indices."""
        facts = self.region.facts
        for extent in self.extents.of(name):
            ends = extent.along(indices, extent.axis)
            if not ends or not extent.loop or self.run.depth >= MOST_UNROLLED:
                continue
            index = indices[extent.axis]
            if facts.at_most(ends[0], index) and facts.at_most(index, ends[1]):
                with self.run.among({**extent.local, extent.loop.variable: index - extent.offset}, deeper=1):
                    return self.run.evaluate(extent.value)
        raise Refusal(f"no one line gives the number {name} a formula in the parameters")

    def opaque(self, sort):
        require(sort not in (Sort.NUMBER, Sort.MIXED), "an unknown must be a vector or a scalar")
        return self.run.unknown() if sort == Sort.VECTOR else Form(values=self.run.unknown_value())

    def term(self, fold, index):
        with self.run.setting(fold.over.variable, index):
            return self.run.evaluate(fold.body)

    def has_term(self, fold, index):
        """Whether a term can be evaluated. In an invariant, the earliest may need a call of a step not run."""
        if not self.run.in_invariant:
            return True
        try:
            self.term(fold, index)
        except EmptyRegion:
            raise
        except Refusal:
            return False
        return True

    def open_sum(self, fold, first, last):
        """Takes off the last term for as long as that is at one of the steps, and leaves the rest an unknown."""
        self.at_any_index(first, last, lambda index: require_sort(self.run.sum(fold, index, index),
                                                                  self.run.term_sort(fold)))
        is_short = is_rational(last - first) and last - first < MOST_UNROLLED
        if not is_short and self.run.term_sort(fold) == Sort.NUMBER:
            return self.series(fold, first, last)
        facts, end = self.region.facts, last
        while end in self.steps and facts.at_most(first, end) and self.has_term(fold, end):
            end -= 1
        if is_rational(end - first) and end - first < MOST_UNROLLED:
            return self.run.sum(fold, first, last)
        earlier = ZERO
        if not facts.positive(first - end):
            earlier = self.fold_unknown(fold, first, end, lambda: self.opaque(self.run.term_sort(fold)))
        return self.run.algebra.add(earlier, self.run.sum(fold, end + 1, last))

    def series(self, fold, first, last):
        """A symbol for a sum of numbers. If no term can be negative, it is at least its first few terms."""
        region = self.region
        is_nested = self.supposing or any(mentions(fold.body, name) for name in self.run.local)
        require(not is_nested, "a sum of numbers with symbolic ends depends on another loop or sum")
        self.run.refuse_second_meanings(fold.body)
        region.dependent = True
        if region.symbols.series(fold, first, last) is None:
            region.symbols.add(Symbol("series", series=(fold.over.variable, fold.body, first, last)))
        total = region.symbols.number(region.symbols.series(fold, first, last))
        if self.has_no_negative_term(fold, first, last):
            count = 0
            while count < MOST_LEADING_TERMS and region.facts.positive(last - (first + count - 1)):
                count += 1
            region.learn(Fact(total - self.run.sum(fold, first, first + count - 1)))
        return total

    def has_no_negative_term(self, fold, first, last):
        """Whether that is evident at a new symbol for any index, with no requirement. It leaves no trace."""
        region = self.region
        facts, symbols, choices = region.facts, len(region.symbols.table), list(region.choices)
        requirements, self.supposing = len(region.requirements), True
        try:
            index = region.symbols.add(Symbol("integer", "any index"))
            region.learn(Fact(index - first))
            region.learn(Fact(last - index))
            term = self.term(fold, index)
            return is_number(term) and region.facts.non_negative(term) and len(region.requirements) == requirements
        except Refusal:
            return False
        finally:
            region.facts, region.choices, self.supposing = facts, choices, False
            del region.symbols.table[symbols:], region.requirements[requirements:]

    def open_minimum(self, fold, first, last):
        self.region.require(last - first, "the range of min is empty")
        return self.fold_unknown(fold, first, last, lambda: self.new_minimum(fold, first, last))

    def new_minimum(self, fold, first, last):
        """An unknown that is at most the term at each step, and at most the minimum over any smaller range."""
        run = self.run
        facts, term = self.region.facts, self.term_key(fold)
        covers = [other for other in self.folds
                  if other.term == term and facts.at_most(other.first, first) and facts.at_most(last, other.last)]
        is_norm = run.term_sort(fold) == Sort.NORM
        if is_norm and run.in_invariant:
            require(isinstance(fold.body, Bars) or covers, "a term of a minimum might be negative")
        least = Norm(ONE, run.unknown()) if is_norm else self.opaque(Sort.SCALAR)

        def compared_with_term(index):
            value = self.term(fold, index)
            require(not is_norm or isinstance(value, Norm) or is_number(value), "a term is not one norm")
            return run.algebra.sides([least, value])

        self.at_any_index(first, last, compared_with_term)
        for step in self.steps_within(first, last):
            if self.has_term(fold, step):
                run.add_assumption(*compared_with_term(step))
        facts = self.region.facts
        for other in self.folds:
            if other.term == term and facts.at_most(first, other.first) and facts.at_most(other.last, last):
                run.add_assumption(*run.algebra.sides([least, other.value]))
            if other.term == term and facts.at_most(other.first, first) and facts.at_most(last, other.last):
                run.add_assumption(*run.algebra.sides([other.value, least]))
        return least

    def fold_unknown(self, fold, first, last, create):
        term = self.term_key(fold)
        for known in self.folds:
            if known.term == term and equal(known.first, first) and equal(known.last, last):
                return known.value
        value = create()
        self.folds.append(OpenFold(term, first, last, value))
        return value

    def term_key(self, fold):
        local = {}
        for name, value in self.run.local.items():
            if is_number(value) or isinstance(value, Vector):
                local[name] = ("value", value)
            else:
                require(not mentions(fold.body, name), "the term of an open fold uses an argument that is a scalar")
        return fold.name, with_values(fold.body, {**local, fold.over.variable: ("index",)})


def require_sort(value, sort):
    """An unknown of the sort may stand for the value elsewhere. Of numbers, only 0 is a vector."""
    require(sort != Sort.VECTOR or not is_number(value) or not value, "a number other than 0 stands among vectors")


def defines_names(s):
    return any(map(defines_names, s.body)) if isinstance(s, Loop) else not isinstance(s, Comparison)


def with_values(x, local):
    """The expression with each local name replaced."""
    def within(part):
        return with_values(part, local)

    if isinstance(x, Literal):
        return x
    if isinstance(x, Reference):
        return Reference(x.name, tuple(map(within, x.indices))) if x.indices else local.get(x.name, x)
    if isinstance(x, Call):
        callee = within(x.callee) if x.callee.indices else x.callee  # no local name can be called
        return Call(callee, tuple(map(within, x.arguments)))
    if isinstance(x, Chain):
        return Chain(within(x.first), tuple((operator, within(operand)) for operator, operand in x.links))
    if isinstance(x, Fold):
        inner = {name: value for name, value in local.items() if name != x.over.variable}
        over = Range(x.over.variable, within(x.over.first), within(x.over.last))
        return Fold(x.name, over, with_values(x.body, inner))
    return type(x)(within(x.operand))
