package labels

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vicheck/vicheck/problem/internal/answer"
	"github.com/vicheck/vicheck/problem/internal/fault"
)

func TestAreShuffled(t *testing.T) {
	lists := [][]string{{"a", "b"}, {"r2", "r1"}}
	assert.False(t, AreShuffled([]string{"a", "b"}, lists))
	assert.True(t, AreShuffled([]string{"b", "a"}, lists))
	assert.False(t, AreShuffled([]string{"r2", "r1"}, lists))
	assert.True(t, AreShuffled([]string{"x2", "x1"}, lists))
}

func TestAnEmptyListSaysNothing(t *testing.T) {
	assert.Equal(t, Match{}, Find([]answer.Labels{{Role: answer.Key}}, Variables{Count: 1}))
}

func TestSlipsAreSoughtAmongTwoHundredNames(t *testing.T) {
	find := func(label string, count int) *fault.Error {
		v := Variables{Count: count, Names: []string{"coal"}}
		for len(v.Names) < count {
			v.Names = append(v.Names, fmt.Sprint("v", len(v.Names)))
		}
		return fault.Attempt(func() { Find([]answer.Labels{{Texts: []string{label}, Role: answer.Key}}, v) })
	}
	assert.NotNil(t, find("cole", 200))
	assert.NotNil(t, find("coal", 201))
	assert.Nil(t, find("north", 201))
}

func TestPlacesByIndex(t *testing.T) {
	items := []answer.Item{{Index: -2}, {Index: 0}, {Index: 1}, {Index: 2}}
	assert.Equal(t, []int{-1, 0, 1, -1}, Places(items, nil, 2))
}

// A solver drops the spaces from a name or writes _ for them. That must pick out one name.
func TestPlacesOfNamesWithSpaces(t *testing.T) {
	names := []string{"a bc", "ab c", "d e", "de"}
	for name, want := range map[string]int{"a bc": 0, "a_bc": 0, "ab_c": 1, "abc": -1, "d_e": 2, "de": 3} {
		assert.Equal(t, []int{want}, Places([]answer.Item{{Name: name}}, names, len(names)), name)
	}
	assert.NotNil(t, fault.Attempt(func() {
		FindListed(&answer.Listing{Columns: []answer.Item{{Name: "abc"}}, OmitsZeros: true}, Variables{4, names, 0})
	}))
}

// A multiplier goes by its name. It goes by its index if a name is lacking, or is unknown in a list of all the rows.
func TestDuals(t *testing.T) {
	dual := func(name string, index int, value int64) answer.Item {
		return answer.Item{Name: name, Index: index, Dual: big.NewRat(value, 1)}
	}
	names := []string{"r", "s"}
	for _, test := range []struct {
		items []answer.Item
		names []string
		want  string
	}{
		{[]answer.Item{dual("s", 0, 2), dual("r", 1, 1)}, names, "[1/1 2/1]"},
		{[]answer.Item{dual("", 1, 2)}, names, "[0/1 2/1]"},
		{[]answer.Item{dual("s", 1, 2)}, nil, "[0/1 2/1]"},
		{[]answer.Item{dual("a", 1, 2), dual("b", 0, 1)}, names, "[1/1 2/1]"},
		{[]answer.Item{dual("a", 1, 2)}, names, "[]"},
		{[]answer.Item{dual("a", 0, 1), dual("b", 1, 2), dual("c", 2, 3)}, names, "[]"},
		{[]answer.Item{dual("", -1, 1), dual("", 2, 3)}, names, "[]"},
	} {
		assert.Equal(t, test.want, fmt.Sprint(Duals(test.items, test.names, 2)), "%v", test.items)
	}
}
