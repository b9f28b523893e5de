package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vicheck/vicheck/props/claims"
)

func TestEveryMutantFitsTheSource(t *testing.T) {
	module, seen := trial{workshop: workshop{root: "../.."}, registry: claims.All()}, make(map[string]bool)
	for _, m := range catalogue() {
		_, _, err := module.graft(m)
		assert.NoError(t, err, "bring the mutant %s in ci/mutants up to date", m.name)
		_, err = module.plan(m)
		assert.NoError(t, err)
		assert.NotEqual(t, m.old, m.new, m.name)
		assert.False(t, seen[m.name], "two mutants are named %s", m.name)
		seen[m.name] = true
	}
}

func TestEveryIdentityHasAMutant(t *testing.T) {
	for _, claim := range claims.All() {
		aimed := slices.ContainsFunc(catalogue(), func(m mutant) bool { return slices.Contains(strings.Fields(m.claims), claim.ID) })
		assert.True(t, aimed || !claim.Identity, "add a mutant that %s kills to ci/mutants", claim.ID)
	}
}
