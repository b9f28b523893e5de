package claims

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/props"
)

var (
	editedCases = flag.Uint64("edited.cases", 1, "cases of each claim to edit")
	editsEach   = flag.Int("edited.edits", 12, "edits to try on each case")
)

// An edit that Validate accepts keeps the hypotheses, so the claim still holds.
// A violation here is one that replay would wrongly lay at the paper's door.
func TestAnEditedCaseIsRefusedOrStillHolds(t *testing.T) {
	for _, claim := range All() {
		t.Run(claim.ID, func(t *testing.T) {
			t.Parallel()
			for seed := range *editedCases {
				random := rand.New(rand.NewPCG(seed, uint64(len(claim.Statement))))
				edits := editsOf("", drawnCase(t, claim, seed+1))
				random.Shuffle(len(edits), func(i, j int) { edits[i], edits[j] = edits[j], edits[i] })
				for _, e := range edits[:min(len(edits), *editsEach)] {
					assertRefusedOrHolds(t, claim, e)
				}
			}
		})
	}
}

func assertRefusedOrHolds(t *testing.T, claim props.Claim, e edit) {
	values, err := json.Marshal(e.make())
	require.NoError(t, err)
	c, err := claim.Decode(values)
	if err != nil {
		assert.NotContains(t, err.Error(), "malformed", "Validate panicked after %s: %s", e.name, values)
		return
	}
	assert.NotPanics(t, func() { _ = c.String() }, "after %s: %s", e.name, values)
	comparisons, violated, err := claim.Evaluate(c)
	if err != nil {
		assert.NotContains(t, err.Error(), "panicked", "after %s: %s", e.name, values)
	}
	assert.False(t, violated, "violated after %s: %s\n%v", e.name, values, comparisons)
}

// drawnCase returns a generated case as a JSON tree.
func drawnCase(t *testing.T, claim props.Claim, seed uint64) (tree any) {
	report, err := props.Check(t.Context(), []props.Claim{claim}, props.Options{Seed: seed, Cases: 2})
	require.NoError(t, err)
	for report.Claims[0].Worst == nil { // both were trivial
		seed += 1 << 32
		report, err = props.Check(t.Context(), []props.Claim{claim}, props.Options{Seed: seed, Cases: 2})
		require.NoError(t, err)
	}
	decoder := json.NewDecoder(bytes.NewReader(report.Claims[0].Worst.Case))
	decoder.UseNumber()
	require.NoError(t, decoder.Decode(&tree))
	return tree
}

// edit makes a changed copy of a JSON tree.
type edit struct {
	name string
	make func() any
}

// editsOf lists single changes to the tree at path. Of a list it visits the two
// ends, so that a matrix does not crowd out the scalars.
func editsOf(path string, tree any) (edits []edit) {
	become := func(value any, how string) {
		edits = append(edits, edit{path + " " + how, func() any { return value }})
	}
	inside := func(step string, child any, with func(child any) any) {
		for _, e := range editsOf(path+"/"+step, child) {
			edits = append(edits, edit{e.name, func() any { return with(e.make()) }})
		}
	}
	switch node := tree.(type) {
	case bool:
		become(!node, "flipped")
	case string:
		for _, name := range []string{"box", "ball", "product", "power", "kink", "exp", "isometry", "approach", "prober", "paper"} {
			become(name, "set to "+name)
		}
	case json.Number:
		x, _ := node.Float64()
		for _, y := range []float64{-x, 0, x / 2, x + 1, x - 1, x * 1e6, x * 1e-6, x * 1e25, x * 1e-25, 1e-55, 1e-160, 1e-300, 1e55} {
			become(y, fmt.Sprint("set to ", y))
		}
	case []any:
		if len(node) == 0 {
			break
		}
		become(node[1:], "shortened")
		become(append(slices.Clone(node), node[0]), "lengthened")
		for _, i := range slices.Compact([]int{0, len(node) - 1}) {
			inside(strconv.Itoa(i), node[i], func(child any) any { return slices.Replace(slices.Clone(node), i, i+1, child) })
		}
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(node)) {
			without := maps.Clone(node)
			delete(without, key)
			become(without, "without "+key)
			inside(key, node[key], func(child any) any {
				changed := maps.Clone(node)
				changed[key] = child
				return changed
			})
		}
	}
	return edits
}
