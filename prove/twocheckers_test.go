package prove

import (
	"encoding/json"
	"flag"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/prove/internal/pythontest"
)

var (
	mutations    = flag.Int("mutations", 25, "how often each stored proof is changed, to compare the two checkers")
	mutationSeed = flag.Uint64("mutation-seed", 1, "decides those changes")
)

func written(t testing.TB, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "written.json")
	require.NoError(t, os.WriteFile(path, data, 0o600))
	return path
}

// storedFiles between them use every part of the format, and every class.
func storedFiles(t *testing.T) []string {
	t.Helper()
	paths, err := filepath.Glob("testdata/proofs/*.json")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	return append(paths, storedProof, storedCounterexample)
}

// neverWritten matches the spellings that no finder uses. A certificate's texts are saved again just as they were read.
var neverWritten = regexp.MustCompile(`\\[tu]|[\x{85}\x{a0}\p{Cf}∇]|for \S+ =`)

// requireAgreement holds the checkers to two rules. Python gives no verdict that Go does not, and it gives Go's verdict
// on the file that Go would write. It returns that verdict.
func requireAgreement(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	verdict := "invalid"
	report, fault := Replay(t.Context(), path)
	if fault == nil {
		verdict = string(report.Status)
	}
	first, _ := pythontest.Verdict(t, path)
	require.Contains(t, []string{verdict, "invalid"}, first, "%v\n%s", fault, data)
	if fault != nil {
		return verdict
	}
	again := report.Claims[0].Instances[0].evidence.encode()
	if _, certificates, _ := strings.Cut(string(again), `"theorems"`); neverWritten.MatchString(certificates) {
		return verdict
	}
	require.NoError(t, os.WriteFile(path, again, 0o600))
	second, notes := pythontest.Verdict(t, path)
	require.Equal(t, verdict, second, "%s\n%s", notes, again)
	replayed, err := Replay(t.Context(), path)
	require.NoError(t, err, "%s", again)
	require.Equal(t, report.Claims[0].Checked, replayed.Claims[0].Checked)
	require.Equal(t, report.Status, replayed.Status)
	require.NotContains(t, report.Text(), "cannot be written out")
	return verdict
}

func TestTheTwoCheckersAgreeOnChangedFiles(t *testing.T) {
	pythontest.SkipIfShort(t)
	verdicts := make(map[string]int)
	for i, stored := range storedFiles(t) {
		t.Run(filepath.Base(stored), func(t *testing.T) {
			data, err := os.ReadFile(stored)
			require.NoError(t, err)
			path := written(t, data)
			require.Contains(t, []string{"proved", "refuted"}, requireAgreement(t, path))
			m := mutator{rand.New(rand.NewPCG(*mutationSeed, uint64(i)))}
			for range *mutations {
				require.NoError(t, os.WriteFile(path, m.file(t, data), 0o600))
				verdicts[requireAgreement(t, path)]++
			}
		})
	}
	t.Log(verdicts)
	// If nearly every change made the file invalid, the comparison would show little.
	require.Greater(t, 5*(verdicts["proved"]+verdicts["refuted"]), verdicts["invalid"])
}

// A mutator changes a proof file a little.
type mutator struct{ *rand.Rand }

func (m mutator) of(choices ...string) string { return choices[m.IntN(len(choices))] }

func (m mutator) file(t *testing.T, data []byte) []byte {
	var file map[string]any
	require.NoError(t, json.Unmarshal(data, &file))
	for range 1 + m.IntN(2) {
		claim, _ := file["claim"].(string)
		switch m.IntN(5) {
		case 0:
			file["claim"] = m.lines(claim)
		case 1:
			file["claim"] = m.respelt(claim)
		case 2:
			file["claim"] = m.token(claim)
		default:
			key := m.of("parameters", "proofs", "theorems", "theorems", "theorems", "cases", "cases")
			if file[key] != nil {
				file[key] = m.value(file[key])
			}
		}
	}
	changed, err := json.Marshal(file)
	require.NoError(t, err)
	return changed
}

// value changes one thing, deep within a JSON value.
func (m mutator) value(v any) any {
	const stopsEarly = 8 // one time in so many
	switch v := v.(type) {
	case map[string]any:
		if len(v) > 0 {
			key := m.of(slices.Sorted(maps.Keys(v))...)
			v[key] = m.value(v[key])
			if m.IntN(stopsEarly) == 0 {
				delete(v, key)
			}
		}
	case []any:
		if len(v) == 0 {
			return v
		}
		i, j := m.IntN(len(v)), m.IntN(len(v))
		switch m.IntN(2 * stopsEarly) {
		case 0:
			return slices.Delete(v, i, i+1)
		case 1:
			return append(v, v[i])
		case 2:
			v[i], v[j] = v[j], v[i]
		default:
			v[i] = m.value(v[i])
		}
	case string:
		return m.of(m.token(v), m.token(v), m.respelt(v), "-"+v, "("+v+")*1", v+" + 0", "0", "1", "sqrt(4)/2*("+v+")")
	case float64:
		return v + float64(m.IntN(3)-1)
	case bool:
		return !v
	}
	return v
}

var roughToken = regexp.MustCompile(`[\pL_]+|\d+|<=|>=|\.\.|\S`)

// alike are groups of tokens, any of which can stand where another does.
var alike = [][]string{
	{"+", "-"}, {"*", "/", "^"}, {"<=", ">=", "=", "<", ">"}, {"(", "["}, {")", "]"}, {"0", "1", "2", "3", "4"},
	{"monotone", "nonexpansive", "firmly_nonexpansive", "linear", "symmetric", "skew"},
	{"lipschitz", "cocoercive", "comonotone", "strongly_monotone"}, {"convex", "nonconvex", "quadratic"},
	{"smooth", "strongly_convex", "weakly_convex", "lipschitz"}, {"sum", "min", "max"}, {"sqrt", "abs", "norm"},
	{"assume", "show", "invariant"},
}

// token replaces, drops or adds one.
func (m mutator) token(text string) string {
	places := roughToken.FindAllStringIndex(text, -1)
	if len(places) == 0 {
		return text
	}
	at := places[m.IntN(len(places))]
	old, other := text[at[0]:at[1]], m.of(roughToken.FindAllString(text, -1)...)
	odd := m.of(strings.Split("\u0085\ufeff\u200b\u2028\u00a0\u202e\t#√∇*+′²₀.", "")...)
	replacement := m.of(other, other, "", old+" "+other, odd+old, old+odd, "("+old+")", "-"+old)
	for _, group := range alike {
		if slices.Contains(group, old) && m.IntN(4) > 0 {
			replacement = m.of(group...)
		}
	}
	return text[:at[0]] + replacement + text[at[1]:]
}

// respelt mostly keeps the meaning.
func (m mutator) respelt(text string) string {
	spellings := [][2]string{
		{"<=", "≤"}, {">=", "⩾"}, {"-", "−"}, {"*", "·"}, {"/", "÷"}, {"^2", "²"}, {"^", "**"}, {"|", "‖"}, {"|", "||"},
		{"sqrt", "√"}, {" in ", " ∈ "}, {"..", "…"}, {" = ", " := "}, {" = ", " == "}, {"μ", "µ"}, {"inf", "∞"},
		{"\n", "\r\n"}, {"\n", "\u2029"}, {"\n", " # a comment\n\n"}, {" ", "\u00a0"}, {" ", "  "}, {"    ", "\t"},
		{"2", "2.0"}, {"1", "10e-1"}, {"x", "x*"}, {"x", "inf"}, {"y", "reference"}, {"z", "in"}, {"F", "norm"},
		{"monotone", "Monotone"}, {"lipschitz(1)", "1-Lipschitz"}, {"convex, ", "convex "}, {"\nparam", ","},
		{"grad(f, ", "∇f("}, {"grad(f, ", "grad f("}, {"0..n - 1", "range(n)"}, {"for t in", "for t ="},
	}
	spellings = slices.DeleteFunc(spellings, func(s [2]string) bool { return !strings.Contains(text, s[0]) })
	if len(spellings) == 0 {
		return text
	}
	s := spellings[m.IntN(len(spellings))]
	return strings.ReplaceAll(text, s[0], s[1])
}

// lines adds, drops or moves one.
func (m mutator) lines(text string) string {
	lines := strings.Split(text, "\n")
	i, j := m.IntN(len(lines)), m.IntN(len(lines))
	added := m.of(lines[j], "point extra", "extra = 2^(1/3)", "assume 1 <= 2", "assume 2 < 2", "assume 2 <= 1",
		"reference := 1", "reference [1] = 2", "statement = 3", "statement(v) = v", "statement: = 1",
		"format vicheck-claim/1", "format[1] = 2",
		"for k in 1..0: show 0 <= 1", "for k in 1..2: assume k >= 1", "V(k) = k^2", "abs = 1", "    point deeper")
	switch m.IntN(4) {
	case 0:
		lines = slices.Delete(lines, i, i+1)
	case 1:
		lines[i], lines[j] = lines[j], lines[i]
	default:
		lines = slices.Insert(lines, i, added)
	}
	return strings.Join(lines, "\n")
}
