package prove

import (
	"encoding/json"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// savedWith returns the path of a proof file, for a claim whose lines are separated by semicolons.
func savedWith(t *testing.T, lines, fields string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "proof.json")
	text := `{"format": "vicheck-proof/2", "claim": "claim a/b\n` + strings.ReplaceAll(lines, "; ", `\n`) + `", ` +
		fields + `}`
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

// caseWith is the field "cases" of a file, for a claim with one vector.
func caseWith(fields, x string) string {
	return `"cases": [{` + fields + `"metric": ["1"], "vectors": [["` + x + `"]], "values": []}]`
}

func TestEachWitnessMustFitItsRegionAndItsConstants(t *testing.T) {
	const ranging = "param c in [0, 1]; point x; show c*|x| <= |x|/2"
	const theorem = `"theorems": [{"conclusion": {"identity": {"weights": ["1"]}}}]`
	const unit = `"parameters": [{"name": "c", "range": "[0, 1]"}], `
	const golden, none = "c = (1 + sqrt(5))/2; point x; show c*|x|^2 <= |x|^2", `"parameters": [], `
	const proof = `"proofs": [{"factor": "1", "weights": ["1"], "multipliers": []}]`
	at := func(c string) string { return caseWith(`"at": [{"name": "c", "value": "`+c+`"}], `, "1") }
	for name, c := range map[string]struct {
		claim, fields string
		status        Status // none if the file is invalid
		ratio         float64
	}{
		"a point of the region":  {ranging, unit + at("3/4"), Refuted, 1.5},
		"a point that is true":   {ranging, unit + at("1/4"), Undecided, 0.5},
		"a point outside":        {ranging, unit + at("2"), "", 0},
		"a point of no number":   {ranging, unit + at("1/0"), "", 0},
		"no point":               {ranging, unit + caseWith("", "1"), "", 0},
		"an ordinary proof":      {ranging, unit + proof, "", 0},
		"a wrong theorem":        {ranging, unit + theorem, "", 0},
		"a null theorem":         {ranging, unit + `"theorems": [null]`, "", 0},
		"a value and a range":    {ranging, `"parameters": [{"name": "c", "value": "0", "range": "[0, 1]"}]`, "", 0},
		"a range that is none":   {ranging, `"parameters": [{"name": "c", "range": "[0,"}]`, "", 0},
		"a value that is none":   {ranging, `"parameters": [{"name": "c", "value": "x"}], ` + proof, "", 0},
		"nothing to round":       {"point x; show |x|^2 <= 0", none + caseWith(`"rounded": true, `, "1"), "", 0},
		"a coordinate's root":    {golden, none + caseWith("", "sqrt(5)"), Refuted, 1.618},
		"a coordinate of no one": {golden, none + caseWith("", "sqrt(y)"), "", 0},
	} {
		report, err := Replay(t.Context(), savedWith(t, c.claim, c.fields))
		if c.status == "" {
			assert.Error(t, err, name)
			continue
		}
		require.NoError(t, err, name)
		assert.Equal(t, c.status, report.Status, name)
		assert.InDelta(t, c.ratio, *report.Claims[0].Instances[0].Ratio.Lower, 1e-3, name)
	}
}

func TestFilesShareAClaimOnlyIfTheyDifferInNothingButValues(t *testing.T) {
	file := func(value, shown string) string {
		return savedWith(t, "param c = 1; point x; show "+shown, `"parameters": [{"name": "c", "value": "`+value+`"}]`)
	}
	report, err := Replay(t.Context(), file("1", "c*|x| <= |x|"), file("1", "|x| <= c*|x|"), file("2", "c*|x| <= |x|"))
	require.NoError(t, err)
	require.Len(t, report.Claims, 2)
	assert.Len(t, report.Claims[0].Instances, 2)
	assert.Contains(t, report.Claims[1].Text, "|x| <= c*|x|")
}

// Half of the numbers are floats, whose shortest decimal lies on one side of them or the other.
func TestABoundIsOnItsSideInBinaryAndInDecimal(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		sevenths := big.NewRat(random.Int64N(99)-49, 7)
		for _, x := range []*big.Rat{sevenths, new(big.Rat).SetFloat64(random.NormFloat64())} {
			for _, side := range []int{-1, 1} {
				f := *bound(x, false, side)
				decimal, _ := new(big.Rat).SetString(strconv.FormatFloat(f, 'e', -1, 64))
				require.NotEqual(t, -side, decimal.Cmp(x), x)
				require.NotEqual(t, -side, new(big.Rat).SetFloat64(f).Cmp(x), x)
			}
		}
	}
}

func TestAFileIsRefusedForItsFirstFault(t *testing.T) {
	const (
		plain, root = "point x; show |x|^2 <= 0", "point x; show sqrt(2)*|x|^2 <= 0"
		two         = "param a in [0, 1]; param b in [0, 1]; point x; show (a + b)*|x|^2 <= 0"
		ranges      = `"parameters": [{"name": "a", "range": "[0, 1]"}, {"name": "b", "range": "[0, 1]"}], `
		a, b        = `{"name": "a", "value": "1"}`, `{"name": "b", "value": "1"}`
		matrix      = `{"operator": "F", "rows": [["1"]]}`
	)
	for fault, path := range map[string]string{
		"more than 50000 digits": savedWith(t, plain, caseWith("", strings.Repeat("1", 50_001))),
		`"x" is not a whole`:     savedWith(t, plain, `"cases": [{"metric": ["x", "y"], "vectors": [["sqrt(4)"]]}]`),
		"its claim:3:":           savedWith(t, "point x; show |x", caseWith("", "1")),
		"one value to each":      savedWith(t, two, ranges+caseWith(`"at": [`+a+`, `+a+`], `, "1")),
		"and to no other":        savedWith(t, root, caseWith(`"at": [`+a+`], `, "1")),
		"would be claimed":       savedWith(t, two, ranges+`"cases": [{"at": [`+a+`, {"name": "b", "value": "2"}]}]`),
		"two matrices": savedWith(t, "operator F: monotone; "+plain,
			caseWith(`"matrices": [`+matrix+`, `+matrix+`], `, "1")),
	} {
		_, err := Replay(t.Context(), path)
		assert.ErrorContains(t, err, fault)
	}
	for _, path := range []string{
		savedWith(t, plain, caseWith("", strings.Repeat("1", 50_000))),
		savedWith(t, two, ranges+caseWith(`"at": [`+a+`, `+b+`], `, "1")),
	} {
		report, err := Replay(t.Context(), path)
		require.NoError(t, err)
		assert.Equal(t, Refuted, report.Status)
	}
}

func TestAFileOfVersion1HoldsNothingOfVersion2(t *testing.T) {
	const root = "point x; show sqrt(2)*|x|^2 <= 0"
	for _, path := range []string{
		savedWith(t, "param c in [0, 1]; show c <= 1", `"parameters": [{"name": "c", "range": "[0, 1]"}]`),
		savedWith(t, "show 0 <= 1", `"theorems": [{"conclusion": {"identity": {"weights": ["1"]}}}]`),
		savedWith(t, root, caseWith(`"at": [], `, "1")),
		savedWith(t, root, caseWith(`"rounded": true, `, "1")),
		savedWith(t, root, caseWith("", "sqrt(2)")),
	} {
		_, err := Replay(t.Context(), path)
		require.NoError(t, err)
		_, err = Replay(t.Context(), edited(t, path, "proof/2", "proof/1"))
		assert.ErrorContains(t, err, "only the format vicheck-proof/2")
	}
}

// The case meets the equation only with √2 rounded. A case for the exact root is computed from it.
func TestACaseIsForRoundedConstantsIfItSaysSoOrIsOfVersion1(t *testing.T) {
	const claim = "point x, y; assume y = sqrt(2)*x; show |y|^2 <= |x|^2"
	e := noEvidence(t, claim)
	y := e.instance.Equations[0][0].Value.Over(e.instance.Equations[0][1].Value).Negated().String()
	rounded := savedWith(t, claim, `"cases": [{"rounded": true, "metric": ["1"], "vectors": [["1"], ["`+y+`"]]}]`)
	unmarked := edited(t, rounded, `"rounded": true, `, "")
	for _, path := range []string{rounded, edited(t, unmarked, "proof/2", "proof/1")} {
		report, err := Replay(t.Context(), path)
		require.NoError(t, err)
		assert.Equal(t, Refuted, report.Status)
	}
	_, err := Replay(t.Context(), unmarked)
	assert.ErrorContains(t, err, "equation")
}

func TestAFileHoldsWhatItsVerdictNeedsInTheFirstVersionThatCan(t *testing.T) {
	const plain, root = "point x; show |x|^2 <= 2*|x|^2", "point x; y = sqrt(2)*x; show |y|^2 <= 4*|x|^2"
	for _, c := range []struct {
		claim      string
		hasTheorem bool
		format     string
		proofs     int
	}{
		{plain, false, firstProofFormat, 1}, {plain, true, proofFormat, 1},
		{root, false, proofFormat, 1}, {root, true, proofFormat, 0},
	} {
		e := noEvidence(t, c.claim)
		require.NoError(t, e.addProof(t.Context(), proofOfFactor(1, 1)))
		assert.Equal(t, c.claim == root, strings.Contains(string(e.encode()), proofFormat))
		require.NoError(t, e.offer(t.Context(), caseOf("0")))
		if c.hasTheorem {
			require.NoError(t, e.addTheorem(t.Context(), theoremOfFactor("1")))
		}
		var file proofFile
		require.NoError(t, json.Unmarshal(e.encode(), &file))
		assert.Equal(t, c.format, file.Format, c)
		assert.Len(t, file.Proofs, c.proofs, c)
		assert.Len(t, file.Cases, 1, "the case shows that the hypotheses can hold")
		assert.Contains(t, string(e.encode()), "<=")
	}
}

func TestOnlyAFileThatSaysSoIsAProofFile(t *testing.T) {
	assert.True(t, IsProofFile(written(t, []byte(`{"format": "vicheck-proof/9"}`))))
	for _, path := range []string{
		t.TempDir(), "missing.json", written(t, []byte(`{"format": "vicheck-proofs/1"}`)),
		written(t, []byte(`["vicheck-proof/1"]`)), written(t, []byte(`{"format": "", "format": "vicheck-proof/1"}`)),
	} {
		assert.False(t, IsProofFile(path), path)
	}
}

func TestAClaimWhosePlainSpellingIsTooLongIsSavedAsItWasWritten(t *testing.T) {
	const depth, lines = 80, 3500 // indented by four spaces a level, these are over a megabyte
	text := ""
	for level := range depth {
		text += fmt.Sprintf("%[1]sassume 0 <= 1; %[1]sfor i%[2]d in 1..0:; ", strings.Repeat(" ", level), level)
	}
	text += strings.Repeat(strings.Repeat(" ", depth)+"assume 0 <= 1; ", lines)
	e := noEvidence(t, text+"show 0 <= 1")
	assert.Equal(t, len(e.claim.Text), len(e.savedClaim()))
}

func TestACoordinatesRootIsExactThoughTheClaimHasNone(t *testing.T) {
	path := savedWith(t, "point x; assume |x|^2 = 2; show |x|^2 <= 1", caseWith("", "sqrt(2)"))
	report, err := Replay(t.Context(), path)
	require.NoError(t, err)
	assert.Equal(t, Refuted, report.Status)
	requireInPython(t, "refuted", path)
}
