package audit_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/vicheck/vicheck/audit"
	"github.com/vicheck/vicheck/problem"
)

func parse(t *testing.T, text string) *problem.Problem {
	p, err := problem.Parse("test", []byte(text))
	require.NoError(t, err)
	return p
}

func cautionKinds(r *audit.Report) (kinds []string) {
	for _, caution := range r.Cautions.All() {
		kinds = append(kinds, caution.Kind)
	}
	return kinds
}

func TestCautions(t *testing.T) {
	for _, c := range []struct{ f, domain, x, want string }{
		{"x", box("-1", "1"), "[0]", ""},
		{"-x", box("-1", "1"), "[0]", "not-monotone"},
		{"-x", box("-1", "1"), "[0.5]", ""},
		{"1e-9*x", box("-1", "1"), "[0.5]", "loose-tolerance"},
		{"x", box("0", "1e-8"), "[1e-8]", "loose-tolerance"},
		{"1e-9*(x - 1e6)", box("0", "null"), "[1e6]", ""},
		{"0", box("0", "1"), "[1]", ""},
		{"1e-9", box("1", "1"), "[1]", ""},
		{"1e-9*x", box("-1", "1"), "[0]", "loose-tolerance"},
		{"1e-9*(x + 1e6)", box("null", "0"), "[-1e6]", ""},
		{"1e-9*log(x)", box("0", "1"), "[1]", ""},
	} {
		report := check(t, formulas(t, c.f, c.domain), certificate(t, c.x), audit.Options{})
		assert.Equal(t, c.want, strings.Join(cautionKinds(report), " "), c)
	}
}

func TestAReportPassesOnWhatTheReadersSaw(t *testing.T) {
	p, c := formulas(t, "x", box("0", "1")), certificate(t, "[0.5]")
	p.Cautions, c.Cautions = []problem.Caution{{Kind: "a"}}, []problem.Caution{{Kind: "b"}}
	c.Outcome, c.Status = problem.Stopped, "Stopped on iterations"
	report := check(t, p, c, audit.Options{})
	assert.Equal(t, []string{"a", "b"}, cautionKinds(report))
	assert.Equal(t, "position", report.Matched)
	assert.Contains(t, report.Message, "Stopped on iterations")

	data, err := json.Marshal(report)
	require.NoError(t, err)
	var decoded audit.Report
	require.NoError(t, json.Unmarshal(data, &decoded))
	assert.Equal(t, *report, decoded)
}

func TestATinyMoveIsReported(t *testing.T) {
	for x, want := range map[string]float64{"[1, 1e-20]": 5e-41, "[1, 1e-300]": 5e-324} {
		assert.Equal(t, want, check(t, formulas(t, "-1; 0", ball("0, 0", "1")), certificate(t, x), audit.Options{}).Moved)
	}
}

const farm = `NAME farm
OBJSENSE
 MAX
ROWS
 N profit
 L land
 L labour
COLUMNS
 wheat profit 3 land 1
 wheat labour 1
 beans profit 5 land 1
 beans labour 3
RHS
 rhs land 10 labour 20
 rhs profit -2
ENDATA
`

func TestARejectionSaysWhereByHowMuchAndWhatToTry(t *testing.T) {
	for x, wants := range map[string][]string{
		"[5, 5.001]":          {"row labour", "above its upper bound 20 by 0.003", "--eps 0.00016", "only 4 significant digits"},
		"[-1, 7]":             {"(wheat) is below its lower bound 0 by 1", "No setting"},
		"[10, 0]":             {"relative KKT error is", "the worst variable is coordinate 2 (beans)", "the worst row is row labour"},
		"[4.99999, 5.000003]": {"verified"},
	} {
		report := check(t, parse(t, farm), certificate(t, x), audit.Options{})
		for _, want := range wants {
			assert.Contains(t, string(report.Verdict)+" "+report.Message, want)
		}
	}
	report := check(t, formulas(t, "x + 1", box("0", "1")), certificate(t, "[1e-7]"), audit.Options{})
	assert.Contains(t, report.Message, "With --snap 1e-07 the point would be verified. It would also be verified with --measure natural, relative-kkt, kkt or gap")
	report = check(t, formulas(t, "x + 1", box("0", "1")), certificate(t, "[1e-7]"), audit.Options{KeepMeasure: true})
	assert.NotContains(t, report.Message, "--measure")
}

func TestSizesOfRelativeErrors(t *testing.T) {
	affine := parse(t, `{"operator": {"type": "affine", "matrix": [[-2]], "offset": [-10]}, "domain": {"type": "box", "lower": null, "upper": null}}`)
	for p, want := range map[*problem.Problem]*big.Rat{affine: ratio(1, 4), formulas(t, "-2*x - 10", box("null", "null")): ratio(1, 1)} {
		for _, trial := range exactValue(want).trials() {
			report := check(t, p, certificate(t, "[-3]"), audit.Options{Measure: audit.RelativeKKT, Epsilon: trial.ε, VerdictOnly: true})
			assert.Equal(t, verdictFor(trial.within), report.Verdict, report.Message)
		}
	}
}

func TestEachMeasureOnIrrationalAndUndefinedValues(t *testing.T) {
	square := polytope("[1, 1], [1, -1]", "0, 0", "2, 2")
	for _, measure := range measures {
		for _, c := range []struct{ f, domain, x, want string }{
			{"exp(x + 1); -exp(y)", box("0, 0", "1, 1"), "[0, 1]", "verified"},
			{"exp(1); 1", square, "[0, 0]", "verified"},
			{"1; exp(1)", square, "[0, 0]", "residual"},
			{"log(x); y", box("0, 0", "1, 1"), "[0, 0]", "undefined"},
			{"1/(sqrt(x)^2 - 2)", box("0", "5"), "[2]", "undecided"},
		} {
			if c.domain == square && c.want == "verified" && (measure == audit.KKT || measure == audit.RelativeKKT) {
				c.want = "undecided" // no rational multipliers cancel e exactly
			}
			report := check(t, formulas(t, c.f, c.domain), certificate(t, c.x), audit.Options{Measure: measure, Epsilon: ratio(0, 1), VerdictOnly: true})
			assert.Contains(t, []string{string(report.Verdict), string(report.Reason)}, c.want, "%s %v", measure, c)
		}
	}
}

func TestValuesTooLargeToEnclose(t *testing.T) {
	for _, measure := range []audit.Measure{audit.Tangent, audit.Gap} {
		for _, c := range []struct {
			f, domain, x string
			want         audit.Verdict
		}{
			{"exp(1e9*y); 0; 0", triangle, "[0.5, 0.5, 0]", audit.Rejected},
			{"exp(-1e9*x); 0", ball("0, 0", "1"), "[-1, 0]", audit.Verified},
			{"exp(-1e9*x)", polytope("[1]", "-1", "1"), "[-1]", audit.Verified},
			{"exp(1e9*x)", polytope("[1]", "-1", "1"), "[1]", audit.Rejected},
		} {
			report := check(t, formulas(t, c.f, c.domain), certificate(t, c.x), audit.Options{Measure: measure, Epsilon: ratio(99, 1), VerdictOnly: true})
			assert.Equal(t, c.want, report.Verdict, "%s %v", measure, c)
		}
	}
}

// A program may pass numbers of any size, in any place.
func TestHugeAndTinyNumbersDoNotPanic(t *testing.T) {
	huge := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(3), 40_000))
	one := ratio(1, 1)
	for _, size := range (vector{huge, quo(one, huge)}) {
		for _, domain := range []problem.Domain{
			problem.Ball{Center: zeros(1), Radius: size}, problem.Ellipsoid{Center: zeros(1), Matrix: []vector{{size}}},
			problem.Box{Lower: zeros(1), Upper: vector{size}}, problem.Simplex{Dimension: 1, Total: size},
			problem.Polytope{Matrix: []vector{{size}}, Lower: zeros(1), Upper: vector{one}},
		} {
			for _, x := range (vector{ratio(0, 1), size}) {
				report := check(t, constant(vector{one}, domain), problem.Certificate{X: vector{x}}, audit.Options{})
				_, err := json.Marshal(report)
				assert.NoError(t, err, "%T", domain)
			}
		}
	}
}

func TestTheKKTMeasuresNeedAPolyhedron(t *testing.T) {
	c := certificate(t, "[0]")
	_, err := audit.Check(formulas(t, "x", ball("0", "1")), &c, audit.Options{Measure: audit.KKT})
	assert.ErrorContains(t, err, "needs a polyhedral domain")
	_, err = audit.Check(formulas(t, "x", ball("0", "1")), &c, audit.Options{Measure: "ktt"})
	assert.ErrorContains(t, err, `no measure "ktt"`)
}

func TestASolversMultipliersServeInEitherSign(t *testing.T) {
	for _, y := range []vector{problem.Vector(2, 1), problem.Vector(-2, -1), problem.Vector(7, -1)} {
		c := problem.Certificate{X: problem.Vector(5, 5), RowMultipliers: y, Matching: problem.ByName}
		report := check(t, parse(t, farm), c, audit.Options{})
		assert.Equal(t, audit.Verified, report.Verdict)
		assert.True(t, report.Error.Upper == 0 || abs(y[0]).Cmp(ratio(2, 1)) != 0, "exact multipliers leave no error")
	}
}

// Many copies of one problem have its stationarity error, and are too large for exact pivoting.
func TestKKTOnALargeSparsePolytope(t *testing.T) {
	const copies = 300
	d := problem.Polytope{VariableLower: zeros(3 * copies)}
	var rows [][]problem.Entry
	for k := range copies {
		rows = append(rows, []problem.Entry{{Column: 3 * k, Value: ratio(1, 3)}, {Column: 3*k + 1, Value: ratio(1, 7)}, {Column: 3*k + 2, Value: ratio(1, 1)}})
	}
	d.Sparse, d.Lower, d.Upper = problem.NewSparse(3*copies, rows), slices.Repeat(vector{ratio(2, 1)}, copies), slices.Repeat(vector{ratio(2, 1)}, copies)
	c := problem.Certificate{X: slices.Repeat(problem.Vector(3, 7, 0), copies)}
	for _, test := range []struct {
		f    vector
		ε    float64
		want audit.Verdict
	}{
		{vector{ratio(1, 9), ratio(1, 21), ratio(1, 1)}, 0, audit.Verified},
		{problem.Vector(1, 0, 9), 0.299, audit.Rejected}, // the best multiplier leaves 3/10, less a little for the bounds
		{problem.Vector(1, 0, 9), 0.301, audit.Verified},
	} {
		report := check(t, constant(slices.Repeat(test.f, copies), d), c, audit.Options{Measure: audit.KKT, Epsilon: problem.Number(test.ε), VerdictOnly: true})
		assert.Equal(t, test.want, report.Verdict, report.Message)
	}
}

// The optimum of a linear program comes from the reference; that of ½‖x − z‖² is at the projection of z.
func TestTheBoundOnTheOptimumIsTrue(t *testing.T) {
	drawn, bounded := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		drawn++
		domain, member := drawProduct(t, polyhedralKinds)
		n, sides := len(member), sidesOf(domain)
		q, curved, sign := smallVector(t, n, -4), rapid.Bool().Draw(t, "curved"), ratio(rapid.SampledFrom([]int64{1, -1}).Draw(t, "sign"), 1)
		rows, weight := make([][]problem.Entry, n), ratio(0, 1)
		for i := 0; curved && i < n; i++ {
			rows[i], weight = []problem.Entry{{Column: i, Value: sign}}, ratio(1, 2)
		}
		value := func(x vector) *big.Rat { return add(ratio(7, 1), add(dot(q, x), mul(weight, square(x)))) }
		operator := problem.Quadratic{Matrix: problem.NewSparse(n, rows), Offset: times(sign, q), Constant: mul(sign, ratio(7, 1)), Maximize: sign.Sign() < 0}
		x := plus(member, ratio(1, 100), smallVector(t, n, 0))
		measure := rapid.SampledFrom(measures).Draw(t, "measure")
		r := check(t, &problem.Problem{Operator: operator, Domain: domain}, problem.Certificate{X: x}, audit.Options{Measure: measure, Epsilon: ratio(9, 1)})
		if r.Objective != nil {
			require.InDelta(t, float(mul(sign, value(x))), r.Objective.Lower, 1e-12)
		}
		optimum := value(projection(sides, opposite(q)))
		if !curved {
			fall := gain(sides, member, opposite(q))
			if require.Equal(t, fall == nil, r.NoSolution != nil); fall == nil {
				return
			}
			optimum = sub(value(member), fall)
		}
		requireBrackets(t, r, mul(sign, optimum))
		bounded++
	})
	assert.Greater(t, bounded, 3*drawn/10)
}

func requireBrackets(t require.TestingT, r *audit.Report, optimum *big.Rat) {
	require.NotNil(t, r.OptimumAtLeast, r.Message)
	require.NotNil(t, r.OptimumAtMost, r.Message)
	require.LessOrEqual(t, problem.Number(*r.OptimumAtLeast).Cmp(optimum), 0)
	require.GreaterOrEqual(t, problem.Number(*r.OptimumAtMost).Cmp(optimum), 0)
}

func TestTheObjectiveAndItsBound(t *testing.T) {
	report := check(t, parse(t, farm), certificate(t, "[5, 5]"), audit.Options{})
	assert.Equal(t, &audit.Enclosure{Lower: 42, Upper: 42}, report.Objective)
	assert.InDelta(t, 42, *report.OptimumAtMost, 1e-4)

	saddle := `{"operator": {"type": "saddle", "min": ["x"], "objective": %q}, "domain": {"type": "box", "lower": [0], "upper": [2]}}`
	report = check(t, parse(t, fmt.Sprintf(saddle, "(x - 1)^2 + 3")), certificate(t, "[1]"), audit.Options{})
	assert.Equal(t, 3.0, *report.OptimumAtLeast)
	report = check(t, parse(t, fmt.Sprintf(saddle, "-(x - 1)^2")), certificate(t, "[1]"), audit.Options{})
	assert.Nil(t, report.OptimumAtLeast, "the objective is not convex")
	for _, measure := range measures {
		report = check(t, parse(t, `{"P": [[-2]], "q": [0], "lb": [-1], "ub": [1]}`), certificate(t, "[0]"), audit.Options{Measure: measure})
		assert.Nil(t, report.OptimumAtLeast, "the objective is not convex")
	}
}

func TestProveNoSolution(t *testing.T) {
	lcp := `{"operator": {"type": "affine", "matrix": [[0, 1], [-1, 0]], "offset": [-1, %s]}, "domain": {"type": "box", "lower": 0, "upper": null}}`
	many := func(entry string) string { return "[" + strings.Repeat(entry+", ", 499) + entry + "]" }
	for text, want := range map[string]string{
		fmt.Sprintf(lcp, "-1"): "moves coordinate 2",
		fmt.Sprintf(lcp, "1"):  "",
		farm:                   "",
		`{"q": [1, -1], "G": [[1, 0]], "h": [1], "lb": [0, 0]}`:                         "improves without end",
		`{"q": [1, -1], "G": [[1, 0]], "h": [-1], "lb": [0, 0]}`:                        "the domain is empty: no point satisfies row G[0] within the variables' bounds",
		fmt.Sprintf(`{"q": %s, "G": [%s], "h": [-1], "lb": 0}`, many("1"), many("0.3")): "the domain is empty",
		fmt.Sprintf(`{"q": %s, "G": [%s], "h": [1], "ub": 0}`, many("1"), many("0.3")):  "improves without end",
	} {
		a, err := audit.New(parse(t, text))
		require.NoError(t, err)
		proof, ok := a.ProveNoSolution(t.Context())
		if require.Equal(t, want != "", ok, "%.80s", text); ok {
			assert.Contains(t, proof.Message, want)
		}
	}
}

func TestALargeEmptyPolytopeIsRefusedWhenAnAuditNeedsIt(t *testing.T) {
	const n = 500
	row := problem.SparseOf([]vector{slices.Repeat(vector{ratio(1, 3)}, n)})
	p := constant(zeros(n), problem.Polytope{Sparse: row, Lower: vector{nil}, Upper: problem.Vector(-1), VariableLower: zeros(n)})
	_, err := audit.Check(p, &problem.Certificate{X: zeros(n)}, audit.Options{})
	assert.ErrorIs(t, err, audit.ErrEmptyDomain)
}

func TestAnAuditStopsAtAnyStageAndSaysHowFarItGot(t *testing.T) {
	p, c := denseProblem("polytope", 6, 12)
	for stopAt, finished := 0, false; !finished; stopAt++ {
		a, err := audit.New(p)
		require.NoError(t, err)
		ctx, cancel := context.WithCancel(t.Context())
		var stages []string
		report, err := a.AuditContext(audit.WithProgress(ctx, func(stage string) {
			if stages = append(stages, stage); len(stages) > stopAt {
				cancel()
			}
		}), &c, audit.Options{})
		cancel()
		require.NoError(t, err)
		switch finished = len(stages) <= stopAt; {
		case stopAt == 0:
			assert.Equal(t, audit.Undecided, report.Verdict)
			assert.Equal(t, "interrupted before a verdict, while checking the tangent residual", report.Message)
		case finished:
			assert.Empty(t, report.LeftOut)
		default:
			assert.Equal(t, audit.Verified, report.Verdict)
			assert.Contains(t, report.Message, "within ε")
			assert.Contains(t, report.LeftOut, strings.TrimPrefix(stages[stopAt], "verified; now adding ")+" (interrupted)")
		}
		report, err = a.Audit(&c, audit.Options{})
		require.NoError(t, err)
		assert.Equal(t, audit.Proved, report.Monotone, "a stop must leave nothing half learnt")
	}
}

func TestASlowExtraIsLeftOutWithANote(t *testing.T) {
	p, c := denseProblem("dense-polytope", 40, 80)
	f := problem.Formula{}
	for i := range c.X {
		f.Variables, f.Components = append(f.Variables, fmt.Sprint("x", i)), append(f.Components, fmt.Sprintf("1e-9*exp(x%d + 1)", i))
	}
	p.Operator = f
	report := check(t, p, c, audit.Options{})
	assert.Equal(t, audit.Verified, report.Verdict)
	assert.Nil(t, report.Gap)
	assert.False(t, report.GapUnbounded)
	assert.Contains(t, report.LeftOut, "the gap (too slow)")
}
