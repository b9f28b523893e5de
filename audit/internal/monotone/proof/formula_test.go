package proof

import (
	"cmp"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/internal/exact/interval"
	"github.com/vicheck/vicheck/internal/exact/rational"
	"github.com/vicheck/vicheck/internal/system/work"
	"github.com/vicheck/vicheck/problem"
	"github.com/vicheck/vicheck/problem/formula"
)

func compile(t *testing.T, components ...string) *formula.Program {
	p, err := problem.AsProgram(problem.Formula{Variables: []string{"x", "y", "z"}[:len(components)],
		Components: components})
	require.NoError(t, err)
	return p
}

// A script is a finder that completes the square in two dimensions, and cuts where it is told to.
type script struct {
	meter *work.Meter
	cuts  []float64 // of side 0, in turn
	lie   func(*Form) Bound
}

func (s *script) Bound(f *Form, wantModulus bool) Bound {
	if s.lie != nil {
		return s.lie(f)
	}
	if b := f.Check(s.meter, Witness{}); b.Proved() && wantModulus || len(f.Rows) != 2 {
		return b
	}
	second := Vector{{0, new(big.Int).Neg(f.Rows[0].At(1))}, {1, f.Rows[0].At(0)}}
	return f.Check(s.meter, Witness{Bases: []Basis{{{1, second}}}})
}

func (s *script) Cut([]interval.Interval) (side int, at *big.Rat, ok bool) {
	if len(s.cuts) == 0 {
		return 0, nil, false
	}
	at, s.cuts = problem.Number(s.cuts[0]), s.cuts[1:]
	return 0, at, true
}

func prepare(p *formula.Program, minimized int, lower, upper []*big.Rat, cuts ...float64) *Formula {
	meter := plenty()
	return NewFormula(meter, &script{meter: meter, cuts: cuts}, p, minimized, boxDomain(lower, upper))
}

func TestPiecesMustCoverTheBox(t *testing.T) {
	for k, c := range []struct {
		f    string
		cuts []float64
		want string
	}{
		// The derivative x² − 2x + 5 is enclosed term by term.
		{"x^3/3 - x^2 + 5*x", nil, "none"}, {"x^3/3 - x^2 + 5*x", []float64{2}, "1"},
		{"x^3/3 - x^2 + 5*x", []float64{1.5, 3}, "5/4"},
		{"x^3/3 - x^2 + 5*x", []float64{2.25}, "1/2"}, {"x^3/3 - x^2 + 5*x", []float64{-1, 2}, "none"},
		{"x^2 - x", []float64{1}, "none"}, {"6*x - x^2", []float64{1}, "none"},
	} {
		assert.Equal(t, c.want, modulusOf(prepare(compile(t, c.f), 0, point(0), point(4), c.cuts...).Prove()), k)
	}
}

func TestABoundForAnotherFormIsRefused(t *testing.T) {
	f := prepare(compile(t, "-x"), 0, point(0), point(1))
	f.finder = &script{lie: func(*Form) Bound { return form([]float64{1}).Check(plenty(), Witness{}) }}
	assert.False(t, f.Prove().Proved())
}

func TestWhatAProofOnOneBoxGives(t *testing.T) {
	for text, want := range map[string]string{
		"3*x + y^2; 4*y": "2", "4*x + y^2; 3*y": "2", "2*x + exp(y); y - exp(y)*x": "none", "x*y^2; 9*y": "none",
		"-x^3 + 4*x; 9*y":            "1",
		"(x + 2*y)^3; 2*(x + 2*y)^3": "0", "12*(x + y) - (x + y)^3; 12*(x + y) - (x + y)^3": "0",
		"11*(x + y) - (x + y)^3; 11*(x + y) - (x + y)^3": "none",
		"(x + 2*y)^3; 2.001*(x + 2*y)^3":                 "none",
		"x + abs(x); y":                                  "0", "x + 1.01*abs(x); y": "none", "-1/x; y": "none",
		"x; y + 0*log(x)": "none",
		"x^3 + y^3; -y^3": "none", "x + x*y; 9*y - x^2/2": "0",
		"x + 3*y; y": "none", "x - 3*y; y": "none", "max(x + 2*y, 0); 2*max(x + 2*y, 0)": "0",
	} {
		assert.Equal(t, want, modulusOf(prepare(compile(t, strings.Split(text, ";")...), 0, point(-1, -1),
			point(1, 1)).Prove()), text)
	}
	for text, want := range map[string]string{
		"x^3; y":       "0",
		"-x^3; y":      "none",
		"x + y^2; y":   "none",
		"x + x*y^2; y": "none",
	} {
		assert.Equal(t, want, modulusOf(prepare(compile(t, strings.Split(text, ";")...), 0, point(-inf, -inf),
			point(inf, inf)).Prove()), text)
	}
	assert.True(t, prepare(compile(t, "x + exp(x)*y", "x^2 - y"), 0, point(-inf, 2), point(inf, 2)).Prove().Proved(),
		"y cannot move")
	assert.False(t, prepare(compile(t, "-x", "y"), 0, point(-inf, 2), point(inf, 2)).Prove().Proved())
}

func TestEachSquareBearsItsShareOfTheVariation(t *testing.T) {
	for text, want := range map[string]string{
		"9*x; 3*y + z^2; 4*z": "2", "9*x; 4*y + z^2; 3*z": "2", "9*x; 9*y; 4*z + y*z": "5/2",
		"9*x; 5*y + (y + z)^2/2; 5*z - (y + z)^2/2": "3", // one indefinite form holds both squares
	} {
		assert.Equal(t, want, modulusOf(prepare(compile(t, strings.Split(text, ";")...), 0, point(-1, -1, -1),
			point(1, 1, 1)).Prove()), text)
	}
}

func TestASquareNeedsOnlyItsLowerEnd(t *testing.T) {
	p := pencil{{monomial: monomial{{0, 1, 1}}, form: coefficients{0: rational.One}}}
	assert.Equal(t, "[[{0 1/1}]]", fmt.Sprint(p.below(interval.New(Precision), []interval.Interval{{Lo: rational.One}},
		1)))
	assert.Nil(t, p.below(interval.New(Precision), []interval.Interval{{Hi: rational.One}}, 1))
}

// Writing 1 as x/(x + y) + y/(x + y) needs a term of the form that shows x + y not to be 0.
func TestASumIsClearedOnlyWhereItCanBeDividedBy(t *testing.T) {
	e := expand(plenty(), compile(t, "(x + y)^2", "y"), true)
	sum := e.monomials[e.nodes[e.Outputs[0]].numbers()[0]][0].node
	unit, partner := e.term(rational.One, nil).numbers()[0],
		e.term(rational.One, monomial{{0, 1, 1}, {sum, 1, -1}}).numbers()[0]
	forms := map[int]coefficients{unit: {0: rational.One}, partner: {}}
	e.clearSums(forms)
	assert.Len(t, forms[unit], 1)

	for number := range e.monomials {
		forms = map[int]coefficients{number: {0: rational.One}}
		if number != partner {
			e.clearSums(forms)
			assert.Len(t, forms[number], 1, "%v is alone", e.monomials[number])
		}
	}
}

// The derivative is 1 + log(x + 1) + x/(x + 1). Over the common denominator its terms would give only 1/2.
func TestTermsAreFirstTakenAsTheyStand(t *testing.T) {
	assert.Equal(t, "1", modulusOf(prepare(compile(t, "x + x*log(x + 1)"), 0, point(0), point(1)).Prove()))
}

// The form a·z₀² + b·z₀z₁ + c·z₁² has a sign just if b² ≤ 4ac.
func TestOnlyASemidefiniteFormHasASign(t *testing.T) {
	f := prepare(compile(t, "x", "y"), 0, point(0, 0), point(1, 1))
	for k := range int64(5 * 7 * 5) {
		a, b, c := k%5-2, k/5%7-3, k/35-2
		terms := coefficients{0: big.NewRat(a, 1), 2: big.NewRat(b, 1), 3: big.NewRat(c, 1)}
		want := 0
		if b*b <= 4*a*c {
			want = cmp.Compare(a+c, 0)
		}
		if form := (coefficients{}).add(rational.One, terms); len(form) > 0 {
			assert.Equal(t, want, f.signOf(form), "a = %d, b = %d, c = %d", a, b, c)
		}
	}
}

func TestAJacobianPastALimitGivesNoFormula(t *testing.T) {
	assert.Nil(t, prepare(compile(t, "1e9999*(1e9999*(1e9999*(1e9999*x)))"), 0, point(0), point(1)))
}

func TestSaddles(t *testing.T) {
	for objective, want := range map[string]bool{
		"exp(x)*(y + 2) - y^2": true, "x*y + y^2": false, "x*y - x^2": false, "x^2 - abs(x)": false,
		"x^2 + 1e-3*x*sin(9*y) - y^2":   true,
		"max(0, x + y)^2 - 2*y^2 + x^2": true,
	} {
		p, err := problem.AsProgram(problem.Saddle{Min: []string{"x"}, Max: []string{"y"}, Objective: objective})
		require.NoError(t, err)
		assert.Equal(t, want, prepare(p, 1, point(-1, -1), point(1, 1)).Prove().Proved(), objective)
	}
}

func TestMixedDerivativesAreLeftOutOnlyIfTheyAreContinuous(t *testing.T) {
	for objective, leftOut := range map[string]bool{"x*y": true, "max(0, x + y)^2": false} {
		p, err := problem.AsProgram(problem.Saddle{Min: []string{"x"}, Max: []string{"y"}, Objective: objective})
		require.NoError(t, err)
		f := prepare(p, 1, point(-1, -1), point(1, 1))
		assert.Equal(t, []bool{true, !leftOut, !leftOut, true},
			[]bool{f.counts(0, 0), f.counts(0, 1), f.counts(1, 0), f.counts(1, 1)})
	}
}

func TestWhichNodesAreAffine(t *testing.T) {
	for text, want := range map[string]bool{
		"-y": true, "x + y": true, "x - y": true, "y*2": true, "2*y": true, "y/2": true,
		"-exp(y)": false, "x + exp(y)": false, "exp(y) - x": false, "exp(y)*2": false, "2*exp(y)": false,
		"exp(y)/2": false, "2/y": false, "x*y": false, "y^2": false,
	} {
		p := compile(t, text, "y")
		assert.Equal(t, want, affineNodes(p).Nodes[p.Outputs[0]].Op != formula.Const, text)
	}
}

// −1/(x − 1/2) rises on each side of its pole, and a cut there must not hide the pole.
func TestAPoleInsideIsNotCutOut(t *testing.T) {
	for _, x := range []float64{0.25, 0.75} {
		f := prepare(compile(t, "-1/(x - 0.5)"), 0, point(0), point(1), 0.5)
		f.UseInterior(point(x))
		assert.False(t, f.Prove().Proved())
	}
}

func TestWhatIsTooLargeToExpandStandsForItself(t *testing.T) {
	long := "x"
	for k := range maxTerms {
		long += fmt.Sprintf(" + exp(x + %d)", k)
	}
	for _, text := range []string{"1e400*x", "x/1e400", "x^33", "x^-33", "x^(1/18446744073709551618)", long} {
		p := compile(t, text)
		e := expand(plenty(), p, true)
		assert.Equal(t, monomial{{p.Outputs[0], 1, 1}}, e.monomials[e.nodes[p.Outputs[0]].numbers()[0]], "%.30s", text)
	}
	e := expand(plenty(), compile(t, "x"), true)
	for _, exponent := range []int{maxExponent + 1, -maxExponent - 1} {
		assert.False(t, e.isShort(e.term(rational.One, monomial{{0, 1, exponent}})), "an exponent must not overflow")
	}
}

func TestOnlyAffineNodesAreKnownNotToVanishInside(t *testing.T) {
	for _, c := range []struct {
		f    string
		x    float64
		want bool
	}{
		{"log(x)", 0.5, true}, {"log(x)", 0, false}, {"log(x)", 2, false}, {"-log(1 - x)", 0.5, true},
		{"-1/(x - 1)", 0.5, true}, {"-1/(x - 1)", 1, false},
		{"-1/(x - 0.25)", 0.5, false}, {"-1/(x - 0.75)", 0.5, false}, {"log(x + x*2)", 0.5, true},
		{"-log(-(x/2) + 0.5)", 0.5, true}, {"log(x) + 2^x", 0.5, true},
		{"log(x) + 0*0^x", 0.5, false}, {"log(x) + 0*(x + 1)^x", 0.5, false}, {"log(x) + x^2", 0.5, true},
		// Each of these denominators vanishes at 1/4.
		{"x + 0/(x - 0.25)^2", 0.5, false}, {"x + 0/-(x - 0.25)^2", 0.5, false},
		{"x + 0/(2*abs(x - 0.25))", 0.5, false}, {"x + 0/(abs(x - 0.25)/2)", 0.5, false},
		{"x + 0/((x - 0.25)*(x - 0.25))", 0.5, false}, {"x + 0/(1 - min(4*x, 1))", 0.125, false},
		{"x + 0/(min(4*x, 1) - 1)", 0.125, false}, {"x + 0/(-1 + max(4*x, 1))", 0.5, false},
	} {
		f := prepare(compile(t, c.f), 0, point(0), point(1))
		f.UseInterior(point(c.x))
		assert.Equal(t, c.want, f.Prove().Proved(), c)
	}
}

func TestAProofThatIsCutShortIsNone(t *testing.T) {
	p := compile(t, "9*x - 1/(x + y) - x/(x + y)^2", "-y")
	for left := 0.0; left < 400_000; left += 4000 {
		f := prepare(p, 0, point(1, 1), point(2, 2), 1.5, 1.25)
		_ = f.meter.Run(t.Context(), left, func() { require.False(t, f.Prove().Proved()) })
		require.False(t, f.Prove().Proved(), "with what was kept from the first try")
	}
}

func randomFormula(random *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"x", "y", "(x + y)", "(2*y + 2*x)", "3", "(x - 2*y)", "sqrt(x + y)", "(x - x)",
			"1e200"}[random.IntN(9)]
	}
	shapes := []string{
		"(%s + %s)", "(%s - %s)", "(%s * %s)", "(%s * %s)", "(%s / %s)", "(%s / %s)", "max(%s, %s)", "(%s^2 * -%s)",
		"(%s^-3 + %s/7)", "(%s^(2/3) * %s)",
		"(%s^(-7/4) - %s)", "(sqrt(%s) * 5 / %s)", "(exp(%s/99) + abs(%s))", "(%s^40 + %s^0.1234567)",
	}
	return fmt.Sprintf(shapes[random.IntN(len(shapes))], randomFormula(random, depth-1),
		randomFormula(random, random.IntN(depth)))
}

// At a point, a pencil must sum to the Jacobian's form. Over a box, the matrix below it must stay below.
func TestPencilsAgreeWithTheJacobian(t *testing.T) {
	random, compared := rand.New(rand.NewPCG(5, 5)), 0
	x, ar := point(1.75, 0.5), interval.New(200)
	for range 250 {
		texts := []string{randomFormula(random, 3), randomFormula(random, 2)}
		p, err := problem.AsProgram(problem.Formula{Variables: []string{"x", "y"}, Components: texts})
		if err != nil {
			continue // past a limit on constants
		}
		f := prepare(p, 0, point(1.5, 0.5), point(2, 0.625))
		dense, _ := p.Jacobian()
		j, err := formula.Enclose(t.Context(), ar, dense, interval.Points(x))
		if err != nil {
			continue
		}
		compared++
		want := map[int]interval.Interval{0: j[0], 2: ar.Add(j[1], j[2]), 3: j[3]}
		atX, _ := formula.EncloseNodes(t.Context(), ar, f.jacobian.Program, interval.Points(x), f.known)
		overBox, errBox := formula.EncloseNodes(t.Context(), ar, f.jacobian.Program, f.domain.Box, f.known)
		for _, full := range []bool{false, true} {
			pencil := f.newPencil(full)
			for key, rest := range want {
				for _, s := range pencil {
					if c := s.form[key]; c != nil {
						rest = ar.Sub(rest, ar.Mul(interval.Point(c), s.monomial.enclose(ar, atX)))
					}
				}
				require.True(t, rest.Contains(rational.Zero), "%q: %v", texts, rest)
				require.True(t, rest.Bounded() || !want[key].Bounded(), "%q: %v", texts, rest)
			}
			if errBox != nil {
				continue
			}
			below := rational.Matrix{Columns: 2, Rows: pencil.below(ar, overBox, 2)}
			for _, z := range [][]*big.Rat{point(1, 0), point(0, 1), point(1, 1), point(1, -1)} {
				if below.Rows != nil {
					value := ar.Dot(interval.Points([]*big.Rat{rational.Abs(z[0]), rational.Mul(z[0], z[1]),
						rational.Abs(z[1])}), []interval.Interval{want[0], want[2], want[3]})
					require.False(t, ar.Sub(value, interval.Point(rational.Dot(z, below.Times(z)))).Negative(), "%q",
						texts)
				}
			}
		}
		ar = interval.New(200)
	}
	assert.Greater(t, compared, 60)
}

// Each of two firms adds a semidefinite form, but only once the terms have a common denominator.
func TestAnOligopolyIsProvedWithoutCuts(t *testing.T) {
	for _, price := range [][2]string{
		{"(5/(x + y))^0.9", "0.9*(5/(x + y))^0.9/(x + y)"},
		{"1/sqrt(x + y)", "(y + x)^-1.5/2"},
		{"-(x + y)^2", "2*(x + y)"},
	} {
		f := prepare(compile(t, "-"+price[0]+" + x*"+price[1], "-"+price[0]+" + y*"+price[1]), 0, point(0, 0),
			point(inf, inf))
		f.UseInterior(point(1, 1))
		assert.True(t, f.Prove().Proved(), price)
	}
}
