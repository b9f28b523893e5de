package prove

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/internal/system/lists"
)

const rangingClaim = "param c in [0, 1]; point x; show c*|x|^2 <= |x|^2"

// stages runs claims on one worker, and returns what it is told of their progress.
func stages(t *testing.T, claims []Claim, options Options) (told []string, report *Report) {
	t.Helper()
	options.Workers = 1
	options.Progress = func(instance string, done, total int) {
		told = append(told, fmt.Sprintf("%d/%d %s", done, total, instance))
	}
	report, err := Run(t.Context(), claims, options)
	require.NoError(t, err)
	return told, report
}

func TestEachInstanceIsRunOnceAndSavedUnderANameOfItsOwn(t *testing.T) {
	var claims []Claim
	for _, text := range []string{
		"claim a/b\nparam c = 1, 2\nparam d = 1\npoint x\nshow c*|x|^2 <= d*|x|^2",
		"claim a/b-c\nshow 1 <= 2", "claim a/b-c\nshow 1 <= 2", "claim a-b/c\nshow 2 <= 1",
	} {
		claim, err := Read("inline", strings.NewReader(text))
		require.NoError(t, err)
		claims = append(claims, claim)
	}
	t.Chdir(t.TempDir())
	told, report := stages(t, claims, Options{Set: []string{"c=2,3", "d=2"}})
	assert.Equal(t, []string{"0/4 a/b at c = 2, d = 2", "1/4 a/b at c = 3, d = 2", "2/4 a/b-c", "3/4 a-b/c"}, told)
	assert.False(t, report.Partial)
	saved, _ := filepath.Glob("*")
	assert.Empty(t, saved, "no folder was named")

	_, report = stages(t, claims[1:], Options{Out: "out"})
	proved, refuted := report.Claims[0].Instances[0], report.Claims[1].Instances[0]
	assert.Equal(t, filepath.Join("out", "a-b-c.json"), *proved.Proof)
	assert.Equal(t, filepath.Join("out", "a-b-c.2.json"), *refuted.Counterexample)
	assert.Nil(t, proved.Counterexample)
	assert.Nil(t, refuted.Proof)
	again, err := Replay(t.Context(), *refuted.Counterexample)
	require.NoError(t, err)
	assert.Equal(t, refuted.Counterexample, again.Claims[0].Instances[0].Counterexample)
}

func TestARunNeedsAClaimAndASettingNeedsAParameter(t *testing.T) {
	_, err := Run(t.Context(), nil, Options{})
	require.ErrorContains(t, err, "no claim")
	_, err = Replay(t.Context())
	require.ErrorContains(t, err, "no file")
	_, err = Run(t.Context(), inline(t, "show 1 <= 2"), Options{Set: []string{"n=1"}})
	require.ErrorContains(t, err, "no claim has a parameter;")
}

func TestANegativeCountOfWorkersIsTheDefault(t *testing.T) {
	report, err := Run(t.Context(), inline(t, "show 1 <= 2"), Options{Workers: -1})
	require.NoError(t, err)
	assert.Equal(t, Proved, report.Status)
}

func TestAnUndecidedClaimIsSavedOnlyIfAFactorIsProved(t *testing.T) {
	const setting = "operator F: monotone, lipschitz(1); point a, b; assume F(a) = F(b); e = F((a + 2*b)/3) - F(a); "
	for goal, hasFactor := range map[string]bool{"show |e|^2 <= 0": false, "show |e|^2 <= |a - b|^2/1000": true} {
		report, err := Run(t.Context(), inline(t, setting+goal), Options{Out: t.TempDir()})
		require.NoError(t, err)
		instance := report.Claims[0].Instances[0]
		require.Equal(t, Undecided, instance.Status, goal)
		assert.Equal(t, hasFactor, instance.Ratio.Upper != nil, goal)
		assert.Equal(t, hasFactor, instance.Proof != nil, goal)
	}
}

func TestAFileThatCannotBeSavedIsAnErrorAndIsNotNamed(t *testing.T) {
	options := Options{Out: written(t, nil)} // a file is no folder
	report, err := Run(t.Context(), inline(t, "show 1 <= 2"), options)
	require.ErrorContains(t, err, "cannot write")
	assert.Equal(t, Proved, report.Status)
	assert.Nil(t, report.Claims[0].Instances[0].Proof)

	paths, err := Export(t.Context(), inline(t, "point x; show |x|^2 <= 2*|x|^2"), options)
	require.ErrorContains(t, err, "cannot write")
	assert.Empty(t, paths)
}

func TestExportRefusesWhatItCannotWrite(t *testing.T) {
	_, err := Export(t.Context(), nil, Options{})
	require.ErrorContains(t, err, "no claim")
	_, err = Export(t.Context(), inline(t, rangingClaim), Options{Out: t.TempDir()})
	require.ErrorContains(t, err, "--set")
	huge := inline(t, "point x, y; show dot(x, y) <= 1e400*|x|^2 + |y|^2")
	_, err = Export(t.Context(), huge, Options{Out: t.TempDir()})
	require.ErrorContains(t, err, "beyond the range of floating point")
}

func TestABuiltInClaimIsSearchedOnlyIfItsProofDoesNotServe(t *testing.T) {
	assert.True(t, slices.IsSorted(lists.Map(BuiltIn(), Claim.ID)))
	at := slices.IndexFunc(BuiltIn(), func(c Claim) bool { return c.ID() == "sharp/correction-length" })
	claims := BuiltIn()[at : at+1]
	copied, err := Read("copy", strings.NewReader(claims[0].Text()))
	require.NoError(t, err)
	isSearched := func(claims []Claim, options Options) bool {
		told, report := stages(t, claims, options)
		require.Equal(t, Proved, report.Status)
		return len(told) > 1
	}
	assert.False(t, isSearched(claims, Options{}))
	assert.True(t, isSearched(claims, Options{Search: true}))
	assert.True(t, isSearched(claims, Options{Set: []string{"p=3.."}}))
	assert.True(t, isSearched([]Claim{copied}, Options{}))

	for _, name := range []string{"gaps-proximal.json", "missing.json"} {
		e := noEvidence(t, "point x; show |x|^2 <= 0")
		assert.False(t, e.addBuiltInProof(t.Context(), name))
		assert.Equal(t, Undecided, e.status())
	}
}

func TestARunThatIsStoppedOnTheWayIsUndecidedAndSavesNothing(t *testing.T) {
	const forGood = time.Minute
	for _, c := range []struct {
		stage   string
		isStuck bool
	}{{"[0, 1]", false}, {"checking the region", false}, {"checking the region", true}} {
		ctx, cancel := context.WithCancel(t.Context())
		out := t.TempDir()
		progress := func(instance string, _, _ int) {
			assert.NoError(t, ctx.Err(), "told of %s after the stop", instance)
			if strings.HasSuffix(instance, c.stage) {
				cancel()
				if c.isStuck {
					select {
					case <-t.Context().Done():
					case <-time.After(forGood):
						t.Error("the run waited for a search that was stuck")
					}
				}
			}
		}
		report, err := Run(ctx, inline(t, rangingClaim), Options{Out: out, Progress: progress})
		cancel()
		require.NoError(t, err)
		assert.True(t, report.Partial, c)
		assert.Equal(t, Undecided, report.Status, c)
		saved, _ := os.ReadDir(out)
		assert.Empty(t, saved, c)
	}
}

// A stuckContext has ended, and keeps the first caller that asks why waiting, as one huge product would.
type stuckContext struct {
	context.Context //nolint:containedctx // it is one
	asked           atomic.Bool
}

func (c *stuckContext) Err() error {
	if !c.asked.Swap(true) {
		time.Sleep(time.Hour)
	}
	return c.Context.Err()
}

func TestAStoppedReplayOrExportClaimsNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ended, cancel := context.WithCancel(t.Context())
		cancel()
		path := savedWith(t, "show 0 <= 1", `"proofs": [{"factor": "1", "weights": ["1"]}]`)
		for _, ctx := range []context.Context{ended, &stuckContext{Context: ended}} {
			start := time.Now() // on the test's own clock
			report, err := Replay(ctx, path)
			require.NoError(t, err)
			assert.Less(t, time.Since(start), time.Second)
			assert.True(t, report.Partial)
			assert.Equal(t, Undecided, report.Status)
			assert.Nil(t, report.Claims[0].Instances[0].Proof)
		}
		for _, ctx := range []context.Context{ended, &stuckContext{Context: ended}} {
			paths, err := Export(ctx, inline(t, "point x; show |x|^2 <= 2*|x|^2"), Options{Out: t.TempDir()})
			require.ErrorIs(t, err, context.Canceled)
			assert.Empty(t, paths)
		}
		time.Sleep(2 * time.Hour) // for the work that was left behind
	})
}

func TestAPanicInASearchCostsOnlyItsVerdict(t *testing.T) {
	why, err := noEvidence(t, rangingClaim).searchSafely(t.Context(), func(string) { panic("out of order") })
	require.NoError(t, err)
	assert.Equal(t, "an internal error ended the search: out of order", why)
	assert.PanicsWithValue(t, "elsewhere", func() { completes(t.Context(), func() { panic("elsewhere") }) })
}
