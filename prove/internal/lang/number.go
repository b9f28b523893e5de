package lang

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/vicheck/vicheck/prove/internal/poly"
	"github.com/vicheck/vicheck/prove/internal/program"
)

func parseNumber(t token) program.Number {
	digits, exponent, _ := strings.Cut(strings.ToLower(t.text), "e")
	shift, _ := strconv.ParseFloat(strings.TrimLeft(exponent, "+-"), 64)
	if float64(len(digits))+shift > mostProofDigits || t.line > 0 && float64(len(digits))+shift > mostDigits {
		t.fail("the number has more than %d digits", mostDigits)
	}
	value, _ := new(big.Rat).SetString(t.text)
	return program.Rational(value)
}

// power returns xʸ.
func (e *evaluator) power(at position, x, y program.Number) program.Number {
	if !y.IsRational() {
		return e.symbolicPower(at, x, y)
	}
	exponent := y.Rat()
	if exponent.Denom().Cmp(big.NewInt(mostRootDegree)) > 0 {
		at.fail("the exponent's denominator is above %d", mostRootDegree)
	}
	degree := int(exponent.Denom().Int64())
	if degree > 1 {
		e.require(at, program.Fact{Value: x}, fmt.Sprintf("the negative number %s has no root", x))
	}
	if exponent.Sign() < 0 {
		e.requireDivisor(at, x)
		x = program.One.Over(x)
	}
	times := new(big.Int).Abs(exponent.Num())
	if degree > 1 && e.digits != exactly && x.IsRational() {
		return e.roundedRoot(at, wholePower(at, x, times).Rat(), degree)
	}
	for prime := 2; degree > 1; prime++ {
		for ; degree%prime == 0; degree /= prime {
			x = e.exactRoot(at, x, prime)
		}
	}
	return wholePower(at, x, times)
}

// wholePower returns xⁿ for n ≥ 0.
func wholePower(at position, x program.Number, n *big.Int) program.Number {
	growth := int64(x.Bits() - 1)
	if !x.IsRational() {
		growth++
	}
	if growth > 0 && n.Cmp(big.NewInt(mostBits/growth)) > 0 {
		at.fail("the power has more than %d digits", mostDigits)
	}
	if !x.IsRational() {
		return x.Power(int(n.Int64()))
	}
	above, below := new(big.Int).Exp(x.Rat().Num(), n, nil), new(big.Int).Exp(x.Rat().Denom(), n, nil)
	return program.Rational(new(big.Rat).SetFrac(above, below))
}

// exactRoot returns the n-th root of x ≥ 0, for a prime n. For x = a/b with b > 0, it is that of a·bⁿ⁻¹, over b.
func (e *evaluator) exactRoot(at position, x program.Number, n int) program.Number {
	e.charge(at, rootWork+n*x.Bits()*x.Bits()/64)
	scale, top, bottom := x.Parts()
	above, below := e.symbols.Polynomial(top).Times(program.Rational(scale)), e.symbols.Polynomial(bottom)
	if !e.atMost(at, program.Number{}, below) {
		above, below = above.Negated(), below.Negated()
	}
	e.requireDivisor(at, below)
	root := e.symbols.Root(above.Times(below.Power(n-1)), n)
	e.dependent = e.dependent || !root.IsConstant()
	e.learn(program.Fact{Value: root, Strict: e.model.Facts.Positive(x)})
	return root.Over(below)
}

// roundedRoot returns the n-th root of x ≥ 0, exactly if it is rational, and else to the nearest of the run's digits.
func (e *evaluator) roundedRoot(at position, x *big.Rat, n int) program.Number {
	floorRoot := func(x *big.Int) (*big.Int, bool) {
		const newtonSteps = 12 // once it is near; getting there takes up to n more
		e.charge(at, (n+newtonSteps)*(operationWork+len(x.Bits())*len(x.Bits())))
		return program.FloorRoot(x, n)
	}
	above, exactAbove := floorRoot(x.Num())
	below, exactBelow := floorRoot(x.Denom())
	if exactAbove && exactBelow {
		return program.Rational(new(big.Rat).SetFrac(above, below))
	}
	e.model.Rounded, e.doubt.raised = true, true
	// Shift the root until it has a digit to spare. It is irrational, so there is no tie.
	shift := e.digits + 2 + len(x.Denom().String())/n
	scaled := new(big.Int).Mul(x.Num(), tenTo(shift*n))
	digits, _ := floorRoot(scaled.Quo(scaled, x.Denom()))
	unit := tenTo(len(digits.String()) - e.digits)
	digits.Add(digits, new(big.Int).Rsh(unit, 1)).Quo(digits, unit).Mul(digits, unit)
	return program.Rational(new(big.Rat).SetFrac(digits, tenTo(shift)))
}

func tenTo(n int) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil) }

// symbolicPower returns xʸ for a y that is linear in integer parameters. The power ρⁿ is one more positive symbol P,
// so ρ^(2n + 1) is ρ·P².
func (e *evaluator) symbolicPower(at position, x, y program.Number) program.Number {
	isInteger := func(s program.Symbol) bool { return s.Kind == program.Integer }
	if !y.IsPolynomial() || !y.HoldsOnly(isInteger) {
		if y.IsConstant() {
			at.fail("an exponent must be rational")
		}
		at.unsupported("an exponent may depend only on parameters that are whole numbers")
	}
	if x.IsZero() {
		e.dependent = e.dependent || !e.plain.Positive(y) // the other facts may rest on a requirement
		e.require(at, program.Fact{Value: y, Strict: true}, fmt.Sprintf("the power %s of 0 may not be positive", y))
		return x
	}
	scale, top, _ := y.Parts()
	product := program.One
	for _, term := range top {
		c := program.Rational(new(big.Rat).Mul(scale, new(big.Rat).SetInt(term.Coefficient)))
		if term.Monomial == (poly.Monomial{}) {
			product = product.Times(e.power(at, x, c))
			continue
		}
		base := x
		if c.Times(program.Half).IsWhole() {
			base = e.absolute(at, x)
		}
		base = e.power(at, base, program.Rational(new(big.Rat).SetFrac(big.NewInt(1), c.Rat().Denom())))
		power := e.powerSymbol(at, base, e.symbolOf(at, term.Monomial))
		product = product.Times(e.power(at, power, program.Rational(new(big.Rat).SetInt(c.Rat().Num()))))
	}
	return product
}

func (e *evaluator) symbolOf(at position, m poly.Monomial) int {
	for i := range e.symbols.List {
		if poly.Symbol(i)[0].Monomial == m {
			return i
		}
	}
	at.unsupported("an exponent must be linear in the parameters")
	return 0
}

// powerSymbol returns base to the power of the integer symbol n.
func (e *evaluator) powerSymbol(at position, base program.Number, n int) program.Number {
	if base.IsConstant() && base.Sign() < 0 {
		at.unsupported("the sign of a power of %s changes with its exponent", base)
	}
	e.require(at, program.Fact{Value: base, Strict: true}, "the base of this power may not be positive")
	e.dependent = true
	power, known := knownPower(e.symbols, base, n)
	if !known {
		name := fmt.Sprintf("(%s)^%s", base, e.symbols.List[n].Name)
		power = e.symbols.Add(program.Symbol{Name: name, Kind: program.Power, Base: base, Exponent: n})
	}
	e.learn(program.Fact{Value: power, Strict: true})
	if facts := e.model.Facts; facts.NonNegative(e.symbols.Number(n)) {
		if facts.AtMost(base, program.One) {
			e.learn(program.Fact{Value: program.One.Minus(power)})
		} else if facts.AtMost(program.One, base) {
			e.learn(program.Fact{Value: power.Minus(program.One)})
		}
	}
	return power
}

// knownPower writes baseⁿ as 1, or as a power in the table, its square or the reciprocal of either.
func knownPower(symbols *program.Symbols, base program.Number, n int) (power program.Number, known bool) {
	if base.Equal(program.One) {
		return base, true
	}
	for i, symbol := range symbols.List {
		for k := 1; k <= 2 && symbol.Kind == program.Power && symbol.Exponent == n; k++ {
			switch other := symbol.Base.Power(k); {
			case base.Equal(other):
				return symbols.Number(i).Power(k), true
			case base.Times(other).Equal(program.One):
				return program.One.Over(symbols.Number(i).Power(k)), true
			}
		}
	}
	return power, false
}
