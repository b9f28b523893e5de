"""The syntax of expressions."""
from dataclasses import dataclass
from fractions import Fraction

from refusal import Refusal, require
from tokens import END, MOST_BYTES, tokenise

MOST_NESTING = 100
MOST_DIGITS = 3000  # of a number in a claim
MOST_PROOF_DIGITS = 50_000

node = dataclass(frozen=True)


@node
class Literal:
    value: Fraction
    text: str = ""


@node
class Reference:
    name: str
    indices: tuple = ()


@node
class Call:
    callee: Reference
    arguments: tuple


@node
class Chain:
    """A run of + and -, a run of * and /, or one ^. links holds pairs of an operator and an operand."""

    first: object
    links: tuple


@node
class Negation:
    operand: object


@node
class Bars:
    operand: object


@node
class Range:
    variable: str
    first: object
    last: object


@node
class Fold:
    name: str  # "sum", "min" or "max"
    over: Range
    body: object


def mentions(x, name):
    """Whether the name occurs in x, other than as what is called."""
    if isinstance(x, Reference):
        return x.name == name or any(mentions(index, name) for index in x.indices)
    if isinstance(x, Call):
        parts = x.callee.indices + x.arguments
    elif isinstance(x, Chain):
        parts = [x.first] + [operand for _, operand in x.links]
    elif isinstance(x, Fold):
        parts = [x.over.first, x.over.last, x.body]
    else:
        parts = [] if isinstance(x, Literal) else [x.operand]
    return any(mentions(part, name) for part in parts)


def called_names(x):
    """The names without indices that x calls. x may be None."""
    if isinstance(x, Reference):
        parts = x.indices
    elif isinstance(x, Call):
        parts = x.callee.indices + x.arguments
    elif isinstance(x, Chain):
        parts = [x.first] + [operand for _, operand in x.links]
    elif isinstance(x, Fold):
        parts = [x.over.first, x.over.last, x.body]
    else:
        parts = [] if x is None or isinstance(x, Literal) else [x.operand]
    own = {x.callee.name} if isinstance(x, Call) and not x.callee.indices else set()
    return own.union(*map(called_names, parts))


def has_name(x):
    """Whether x reads or calls anything by its name."""
    if isinstance(x, Chain):
        return has_name(x.first) or any(has_name(operand) for _, operand in x.links)
    if isinstance(x, Fold):
        return any(map(has_name, (x.over.first, x.over.last, x.body)))
    return isinstance(x, (Reference, Call)) or not isinstance(x, Literal) and has_name(x.operand)


class ExpressionParser:
    """Reads the tokens of one line."""

    def __init__(self, text, most_digits=MOST_PROOF_DIGITS):
        require(len(text.encode("utf-8")) <= MOST_BYTES, "a text is too long")
        self.tokens, self.at, self.depth, self.most_digits = tokenise(text), 0, 0, most_digits

    def peek(self, ahead=0):
        return self.tokens[min(self.at + ahead, len(self.tokens) - 1)]

    def next(self):
        token = self.peek()
        self.at += token != END
        return token

    def accept(self, text):
        found = self.peek().text == text
        if found:
            self.next()
        return found

    def expect(self, text):
        require(self.accept(text), f"expected `{text or 'the end of the line'}`, found `{self.peek().text}`")

    def whole(self, item):
        """Reads one item, which must be all that is left."""
        result = item()
        self.expect("")
        return result

    def name(self):
        require(self.peek().kind == "name", f"expected a name, found `{self.peek().text}`")
        return self.next().text

    def list(self, item):
        items = [item()]
        while self.accept(","):
            items.append(item())
        return tuple(items)

    def expression(self):
        return self.chain(("+", "-"), self.product)

    def product(self):
        return self.chain(("*", "/"), self.signed)

    def chain(self, operators, operand):
        first, links = operand(), []
        while self.peek().text in operators:
            links.append((self.next().text, operand()))
        return Chain(first, tuple(links)) if links else first

    def signed(self):
        """A power with its signs: -x^2 is -(x^2), and 2^-1 is allowed."""
        self.depth += 1
        require(self.depth <= MOST_NESTING, "an expression is nested too deeply")
        if self.accept("-"):
            result = Negation(self.signed())
        elif self.accept("+"):
            result = self.signed()
        elif self.accept("√"):
            result = Call(Reference("sqrt"), (self.signed(),))
        else:
            result = self.operand()
            if self.accept("^"):
                result = Chain(result, (("^", self.signed()),))
        self.depth -= 1
        return result

    def operand(self):
        if self.peek().kind == "name":
            reference = self.reference()
            return self.call(reference) if self.accept("(") else reference
        token = self.next()
        if token.kind == "number":
            digits, _, shift = token.text.lower().partition("e")
            require(len(digits) + abs(int(shift or 0)) <= self.most_digits, "a number has too many digits")
            return Literal(Fraction(token.text), token.text)
        if token.text in ("(", "|", "‖"):
            inner = self.expression()
            self.expect(")" if token.text == "(" else token.text)
            return inner if token.text == "(" else Bars(inner)
        if token.text in ("⟨", "<"):
            arguments = self.list(self.expression)
            if not self.accept(">"):
                self.expect("⟩")
            return Call(Reference("dot"), arguments)
        raise Refusal(f"expected a number, a name or a bracket, found `{token.text}`")

    def reference(self):
        name, indices = self.name(), ()
        while self.accept("["):
            indices += self.list(self.expression)
            self.expect("]")
        return Reference(name, indices)

    def call(self, callee):
        has_range = self.peek().kind == "name" and self.peek(1).text == "in"
        if not callee.indices and (callee.name == "sum" or has_range and callee.name in ("min", "max")):
            result = Fold(callee.name, self.range(), self.expression())
        else:
            result = Call(callee, self.list(self.expression))
        self.expect(")")
        return result

    def range(self):
        """Reads `t in a..b:`."""
        variable = self.name()
        self.expect("in")
        first = self.expression()
        self.expect("..")
        last = self.expression()
        self.expect(":")
        return Range(variable, first, last)


def parse_expression(text):
    parser = ExpressionParser(text)
    return parser.whole(parser.expression)
