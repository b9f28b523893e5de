"""Which indices of a name have been defined, when the loops that define them have symbolic ends."""
from dataclasses import dataclass

from arithmetic import equal, is_rational
from expressions import Chain, Reference, mentions
from refusal import require


@dataclass
class OpenLoop:
    variable: str
    first: object
    last: object
    now: object = None  # the step under way, if there is one


@dataclass
class Extent:
    """The indices that one statement gives to a name, from first to last. At most one differs between the two."""

    first: tuple
    last: tuple
    # The rest is for a statement in an open loop, whose index number axis is the loop's variable plus offset.
    loop: OpenLoop = None
    axis: int = 0
    offset: object = 0
    value: object = None
    local: dict = None
    declared: bool = False  # a member of a family of objects, for which no unknown can stand

    def is_symbolic(self):
        return self.loop is not None or not all(map(is_rational, self.first))

    def along(self, indices, axis):
        """The first and last index given so far along one axis, if the others are these; or else None."""
        if self.declared or len(indices) != len(self.first) or self.loop and axis != self.axis:
            return None
        if not all(equal(own, index) for k, (own, index) in enumerate(zip(self.first, indices)) if k != axis):
            return None
        running = self.loop and self.loop.now is not None
        return self.first[axis], self.loop.now + self.offset - 1 if running else self.last[axis]


class Extents:
    def __init__(self, region):
        self.region, self.by_name = region, {}

    def of(self, name):
        return self.by_name.setdefault(name, [])

    def add(self, name, extent):
        for other in self.of(name):
            if len(other.first) == len(extent.first) and (extent.is_symbolic() or other.is_symbolic()):
                require(self.before(extent, other) or self.before(other, extent), f"{name} may be defined twice")
        self.of(name).append(extent)

    def before(self, a, b):
        return any(self.region.facts.positive(first - last) for last, first in zip(a.last, b.first))

    def is_defined(self, name, indices):
        """That may take several extents, each of which starts by the time that the one before it ends."""
        facts = self.region.facts
        for axis, index in enumerate(indices):
            unused = list(filter(None, (extent.along(indices, axis) for extent in self.of(name))))
            starts = [index]
            for start in starts:
                reached = [ends for ends in unused if facts.at_most(ends[0], start)]
                if any(facts.at_most(index, last) for _, last in reached):
                    return True
                unused = [ends for ends in unused if ends not in reached]
                starts += [last + 1 for _, last in reached]
        return False


def is_shift(x, variable):
    """Whether x is written as the variable, plus or minus what does not depend on it."""
    if not isinstance(x, Chain) or x.links[0][0] not in "+-":
        return x == Reference(variable)
    terms = [(sign, term) for sign, term in (("+", x.first),) + x.links if mentions(term, variable)]
    return len(terms) == 1 and terms[0][0] == "+" and is_shift(terms[0][1], variable)
