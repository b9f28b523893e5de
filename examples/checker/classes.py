"""What each class of operators, functions and sets means: its slopes, its conditions and its bound on norms."""
from dataclasses import dataclass, field, replace
from fractions import Fraction

from arithmetic import equal, is_constant
from forms import Form, Vector, dot, square
from refusal import require

ZERO, ONE = Fraction(0), Fraction(1)

# Each class of each kind, and whether it takes a constant.
CLASSES = {
    "operator": {"monotone": False, "strongly_monotone": True, "cocoercive": True, "comonotone": True,
                 "lipschitz": True, "nonexpansive": False, "firmly_nonexpansive": False,
                 "linear": False, "symmetric": False, "skew": False},
    "function": {"convex": False, "strongly_convex": True, "smooth": True,
                 "nonconvex": False, "weakly_convex": True, "lipschitz": True, "quadratic": False},
    "set": {"convex": False, "diameter": True},
}
# The classes that cannot go with a class, unless their constant is 0.
CONFLICTS = {
    ("operator", "skew"): ("symmetric", "strongly_monotone"),
    ("function", "nonconvex"): ("convex", "strongly_convex"),
    ("function", "lipschitz"): ("strongly_convex", "quadratic"),
}


@dataclass
class Sample:
    """g is in F(x), in the subdifferential at x, or in the normal cone at x. For a function, value is f(x)."""

    x: Vector = Vector()
    g: Vector = Vector()
    value: Vector = Vector()
    slacks: tuple = ()
    # Samples with one call, one step and one argument are the same sample.
    call: str = "element"
    step: object = ZERO
    argument: Vector = Vector()

    def substitute(self, vectors, values):
        return Sample(self.x.substitute(vectors), self.g.substitute(vectors), self.value.substitute(values),
                      tuple(w.substitute(vectors) for w in self.slacks),
                      self.call, self.step, self.argument.substitute(vectors))


@dataclass
class Slopes:
    """The range of (F(x) - F(y))/(x - y) on the line. If they are partial, the class allows other quotients too."""

    least: object = ZERO
    most: object = None  # for no bound
    partial: bool = False


@dataclass
class Condition:
    """form(a, b) >= 0 at two samples, or = 0 for an equality. With a slack, it is the squared distance of theirs."""

    form: object
    over: str = "pairs"  # or "ordered pairs", "singles" or "with original"
    equality: bool = False
    slack: int = 0


@dataclass
class Bound:
    """constant + of_x*|d| + of_g*|e| >= 0, for the differences d and e of two samples or for a single one's x and g."""

    of_x: object = ZERO
    of_g: object = ZERO
    constant: object = ZERO
    single: bool = False


@dataclass
class Membership:
    name: str
    constant: object
    slopes: Slopes = None
    conditions: list = field(default_factory=list)
    bound: Bound = None


@dataclass
class Object:
    """An operator, a function or a set."""

    name: str
    kind: str
    classes: list
    slopes: Slopes
    conditions: list = field(default_factory=list)
    samples: list = field(default_factory=list)
    original: int = None  # the index of the linear map whose adjoint this is

    def is_in(self, *names):
        return any(m.name in names for m in self.classes)

    def is_linear(self):
        return self.is_in("linear", "symmetric", "skew", "quadratic")

    def slack_count(self):
        return max((c.slack for c in self.conditions), default=0)

    def is_defined_everywhere(self):
        return self.slopes.most is not None or self.is_linear() or self.is_in("lipschitz")

    def has_resolvent(self, step, facts):
        least = self.slopes.least
        by_slopes = not self.slopes.partial and (facts.non_negative(least) or facts.positive(1 + step * least))
        return self.is_in("skew") or by_slopes

    def adjoint(self, index):
        conditions = self.conditions + [mirrored("with original")]
        return replace(self, name=self.name + "*", conditions=conditions, samples=[], original=index)


def on_differences(dd, de, ee):
    def form(a, b):
        d, e = a.x - b.x, a.g - b.g
        return square(d) * dd + dot(d, e) * de + square(e) * ee

    return Condition(form)


def membership(kind, name, c, facts):
    """c is the class's constant, or 0 if it takes none."""
    if kind == "set" and name == "convex":
        return Membership(name, c, conditions=[Condition(lambda a, b: dot(a.g, a.x - b.x), "ordered pairs")])
    if name == "diameter":
        within = Condition(lambda a, b: Form(c * c) - square(a.x - b.x))
        return Membership(name, c, conditions=[within], bound=Bound(of_x=-ONE, constant=c))
    if kind == "function" and name == "lipschitz":
        bounded = Condition(lambda a, _: Form(c * c) - square(a.g), "singles")
        return Membership(name, c, conditions=[bounded], bound=Bound(of_g=-ONE, constant=c, single=True))
    if name in ("convex", "strongly_convex", "monotone", "strongly_monotone"):
        conditions = [on_differences(-c, ONE, ZERO)] if kind == "operator" else []
        return Membership(name, c, Slopes(c), conditions, Bound(-c, ONE) if name.startswith("strongly") else None)
    if name == "weakly_convex":
        return Membership(name, c, Slopes(-c))
    k = ONE if name.endswith("nonexpansive") else c
    if name in ("smooth", "lipschitz", "nonexpansive"):
        conditions = [on_differences(k * k, ZERO, -ONE)] if kind == "operator" else []
        return Membership(name, c, Slopes(-k, k), conditions, Bound(k, -ONE))
    if name in ("cocoercive", "comonotone", "firmly_nonexpansive"):
        slopes = Slopes(most=1 / k) if facts.positive(k) else Slopes(partial=not facts.non_negative(k))
        bound = None if name == "comonotone" else Bound(ONE, -k)
        return Membership(name, c, slopes, [on_differences(ZERO, ONE, -k)], bound)
    require(name in ("nonconvex", "quadratic", "linear", "symmetric", "skew"), f"the class {name} is unknown")
    return Membership(name, c)


def declare(name, kind, classes, region):
    """The object that is in all the classes, as yet without samples."""
    for m in classes:
        for other in classes:
            is_void = CLASSES[kind][other.name] and not other.constant
            require(is_void or other.name not in CONFLICTS.get((kind, m.name), ()), f"{name}'s classes conflict")
    if kind == "set" or kind == "function" and all(m.name in ("convex", "strongly_convex", "smooth") for m in classes):
        classes = [membership(kind, "convex", ZERO, region.facts)] + classes
    if kind != "operator":
        classes = tightest(classes, region)
    o = Object(name, kind, classes, common_slopes(kind, classes, region))
    o.conditions = conditions_of(o, region)
    if o.slopes.most is not None:
        region.require(o.slopes.most - o.slopes.least, f"nothing is in all the classes of {name}")
    for m in classes:  # the greatest slope is 1/c wherever c > 0, though that may be only on a part of the region
        if m.name in ("cocoercive", "comonotone") and m.slopes.most is None:
            if not region.facts.non_negative(-m.constant):
                region.require(1 - o.slopes.least * m.constant, f"nothing is in all the classes of {name}")
    require(kind != "function" or o.is_linear() or not o.slopes.partial, f"{name}'s classes give it no gradients")
    return o


def tightest(classes, region):
    """Keeps one membership of each class. A least slope is tighter when larger, and any other constant when smaller."""
    kept = {}
    for m in classes:
        if m.name in kept:
            is_least = all(equal(n.constant, (n.slopes or Slopes()).least) for n in (m, kept[m.name]))
            if region.at_most(kept[m.name].constant, m.constant) != is_least:
                continue
        kept[m.name] = m
    return list(kept.values())


def common_slopes(kind, classes, region):
    ranges = [m.slopes for m in classes if m.slopes]
    if not ranges:
        return Slopes(partial=kind != "set")
    common = Slopes(ranges[0].least, partial=any(s.partial for s in ranges))
    for s in ranges:
        if not region.at_most(s.least, common.least):
            common.least = s.least
        if common.most is None or s.most is not None and not region.at_most(common.most, s.most):
            common.most = s.most
    return common


def own_conditions(classes):
    return [c for m in classes for c in m.conditions]


def conditions_of(o, region):
    if o.is_in("quadratic"):
        return [Condition(trapezoid, equality=True)] + with_slacks(spectrum(o.slopes))
    if o.is_in("skew"):
        others = own_conditions(m for m in o.classes if m.name != "monotone")
        return [replace(on_differences(ZERO, ONE, ZERO), equality=True)] + with_slacks(others)
    if o.is_in("symmetric"):
        slopes = common_slopes(o.kind, [m for m in o.classes if m.name != "comonotone"], region)
        others = own_conditions(m for m in o.classes if m.name == "comonotone")
        return [mirrored("pairs")] + with_slacks(spectrum(slopes) + others)
    if o.is_in("linear"):
        return with_slacks(own_conditions(o.classes))
    return (curvature(o.slopes) if o.kind == "function" else []) + own_conditions(o.classes)


def curvature(slopes):
    """The conditions on a function whose gradient has these slopes (Taylor, Hendrickx and Glineur, 2017)."""
    least = slopes.least
    width = None if slopes.most is None else slopes.most - least

    def excess(a, b):
        return square(a.g - b.g - (a.x - b.x) * least)

    def above_tangent(a, b):
        d = a.x - b.x
        gap = Form(values=a.value - b.value) - dot(b.g, d) - square(d) * (least / 2)
        if not width:
            return gap
        if is_constant(width):
            return gap - excess(a, b) * (1 / (2 * width))
        return gap * width - excess(a, b) * Fraction(1, 2)  # which also holds where the width is 0

    conditions = [Condition(above_tangent, "ordered pairs")]
    return conditions + [Condition(lambda a, b: excess(a, b) * -1)] if width == 0 else conditions


def trapezoid(a, b):
    return Form(values=a.value - b.value) - dot(a.g + b.g, a.x - b.x) * Fraction(1, 2)


def mirrored(over):
    return Condition(lambda a, b: dot(a.x, b.g) - dot(a.g, b.x), over, equality=True)


def spectrum(slopes):
    """That a symmetric matrix has its eigenvalues among the slopes."""
    def form(a, b):
        d, e = a.x - b.x, a.g - b.g
        above = e - d * slopes.least
        return dot(above, d) if slopes.most is None else dot(above, e - d * slopes.most) * -1

    return [] if slopes.partial else [Condition(form)]


def with_slacks(conditions):
    return [replace(c, slack=k) for k, c in enumerate(conditions, 1)]
