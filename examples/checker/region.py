"""What one run of a claim knows of its parameters, and the arithmetic that depends on it."""
from fractions import Fraction

from arithmetic import (Symbol, Symbols, bits, equal, floor_root, is_constant, is_polynomial, is_rational, is_whole,
                        parts_of, sign, symbols_in)
from expressions import MOST_DIGITS
from facts import Fact, Facts, Requirement
from polynomial import exponents
from refusal import EmptyRegion, require

MOST_BITS = MOST_DIGITS * 10 // 3
MOST_FACTS = 200
MOST_ROOT_DEGREE = 64


class Region:
    def __init__(self, digits=None, choices=()):
        """An irrational constant is rounded to so many digits, or for None is kept exact."""
        self.digits, self.rounded = digits, False
        self.choices = list(choices)
        self.symbols, self.facts, self.requirements = Symbols(), Facts(), []
        # The plain facts rest on no requirement. Once a value has depended on one, no later fact is plain.
        self.plain, self.dependent = [], False
        # While a loop is run at any index, the facts are about that index, of which there may be none.
        self.indices_in_use = 0

    def restrict(self, value, strict=False):
        """Narrows the region to where value >= 0, or value > 0."""
        fact = Fact(value - 1) if strict and is_whole(value) else Fact(value, strict)
        if is_constant(value) and not Facts().show(fact):
            require(self.indices_in_use == 0, "a condition on numbers fails at a step of a loop")
            raise EmptyRegion("no value of the parameters meets their conditions")
        self.learn(fact)
        if not self.dependent and is_plain(value) and not is_constant(value):
            self.plain.append(fact)

    def learn(self, fact):
        known = Facts(f for f in self.facts if fact.derived or not f.derived)
        if not is_constant(fact.value) and not known.show(fact):
            require(len(self.facts) < MOST_FACTS, "there are too many conditions on the parameters")
            self.facts = Facts(self.facts + (fact,))

    def require(self, value, fault, strict=False):
        """Makes sure that value >= 0, or value > 0. If that is not evident, the proof will have to show it."""
        fact = Fact(value, strict)
        if not self.facts.show(fact):
            require(not is_constant(value), fault)
            self.requirements.append(Requirement(fact, self.facts))
            self.learn(Fact(value, strict, derived=True))

    def require_divisor(self, x):
        if self.facts.positive(x) or self.facts.positive(-x):
            return
        require(not is_constant(x), "division by zero")
        if not self.facts.positive(x * x):
            self.requirements.append(Requirement(Fact(x, strict=True), self.facts, either_sign=True))
            self.learn(Fact(x * x, strict=True, derived=True))

    def at_most(self, x, y):
        """True only if x <= y throughout, and false only if x >= y. Where neither is evident, the proof chooses."""
        gap = y - x
        self.dependent = self.dependent or not is_constant(gap)
        if self.facts.non_negative(gap):
            return True
        if self.facts.non_negative(-gap):
            return False
        chosen = self.choices.pop(0) if self.choices else True
        self.require(gap if chosen else -gap, "a wrong choice")
        return chosen

    def absolute(self, x):
        return x if self.at_most(0, x) else -x

    def extreme(self, name, numbers):
        """The least or the greatest, for the name "min" or "max"."""
        require(numbers, f"the range of {name} is empty")
        best = numbers[0]
        for x in numbers[1:]:
            if self.at_most(best, x) == (name == "max"):
                best = x
        return best

    def power(self, x, y):
        if not is_rational(y):
            return self.symbolic_power(x, y)
        degree, times = y.denominator, abs(y.numerator)
        require(degree <= MOST_ROOT_DEGREE, "a root's degree is too high")
        if degree > 1:
            self.require(x, "a negative number has no root")
        if y < 0:
            self.require_divisor(x)
            x = 1 / x
        if degree > 1 and self.digits and is_rational(x):
            return self.rounded_root(whole_power(x, times), degree)
        for prime in range(2, degree + 1):
            while degree % prime == 0:
                x, degree = self.exact_root(x, prime), degree // prime
        return whole_power(x, times)

    def exact_root(self, x, n):
        """For x = a/b with b > 0, the root is that of a*b^(n - 1), over b."""
        scale, top, bottom = parts_of(x)
        above, below = self.symbols.quotient(scale, top), self.symbols.quotient(Fraction(1), bottom)
        if not self.at_most(0, below):
            above, below = -above, -below
        self.require_divisor(below)
        root = self.symbols.root(above * below ** (n - 1), n)
        self.dependent = self.dependent or not is_constant(root)
        self.learn(Fact(root, self.facts.positive(x)))
        return root / below

    def rounded_root(self, x, n):
        exact = Fraction(floor_root(x.numerator, n), floor_root(x.denominator, n))
        if exact ** n == x:
            return exact
        self.rounded = True
        shift = 10 ** (self.digits + 2 + len(str(x.denominator)) // n)  # which leaves a digit to spare
        digits = floor_root(int(x * shift ** n), n)
        unit = 10 ** (len(str(digits)) - self.digits)
        return Fraction((digits + unit // 2) // unit * unit, shift)

    def symbolic_power(self, x, y):
        """x^y for a y that is linear in integer parameters. With the symbol P for r^n, r^(2n + 1) is r*P^2."""
        require(is_polynomial(y) and all(s.kind == "integer" for s in symbols_in(y)), "an exponent is not supported")
        if not x:
            self.dependent = self.dependent or not Facts(self.plain).positive(y)
            self.require(y, "0 has a power that is not positive", strict=True)
            return x
        product = Fraction(1)
        for monomial, coefficient in sorted(y.top.terms.items(), reverse=True):
            c = y.scale * coefficient
            if not monomial:
                product *= self.power(x, c)
                continue
            base = self.power(self.absolute(x) if c % 2 == 0 else x, Fraction(1, c.denominator))
            require(sum(exponents(monomial)) == 1, "an exponent is not linear in the parameters")
            product *= self.power(self.power_symbol(base, exponents(monomial).index(1)), Fraction(c.numerator))
        return product

    def power_symbol(self, base, n):
        require(not is_constant(base) or sign(base) >= 0, "the sign of a power changes with its exponent")
        self.require(base, "the base of a power is not positive", strict=True)
        self.dependent = True
        power = known_power(self.symbols, base, n)
        if power is None:
            power = self.symbols.add(Symbol("power", base=base, exponent=n))
        self.learn(Fact(power, strict=True))
        if self.facts.non_negative(self.symbols.number(n)):
            if self.facts.at_most(base, 1):
                self.learn(Fact(1 - power))
            elif self.facts.at_most(1, base):
                self.learn(Fact(power - 1))
        return power


def is_plain(x):
    """Whether x has a value whatever the parameters are."""
    return is_polynomial(x) and all(s.constant or s.kind in ("real", "integer") for s in symbols_in(x))


def whole_power(x, n):
    growth = bits(x) - is_rational(x)
    require(growth == 0 or n <= MOST_BITS // growth, "a power has too many digits")
    return x ** n


def known_power(symbols, base, n):
    """base to the power of symbol n: as 1, or as a power in the table, its square or the reciprocal of either."""
    if equal(base, 1):
        return base
    for i, symbol in enumerate(symbols.table):
        for k in (1, 2) if symbol.kind == "power" and symbol.exponent == n else ():
            if equal(base, symbol.base ** k):
                return symbols.number(i) ** k
            if equal(base * symbol.base ** k, 1):
                return 1 / symbols.number(i) ** k
    return None
