package problem

import (
	"io/fs"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func parsedCertificate(t *testing.T, text string) *Certificate {
	t.Helper()
	c, err := ParseCertificate("c", []byte(text))
	require.NoError(t, err, text)
	return c
}

func TestAnAnswerThatDoesNotFitIsRefused(t *testing.T) {
	for _, test := range []struct {
		p          *Problem
		text, want string
	}{
		{twoByTwo, "[[1], [2, 3]]", "have 1 and 2 entries"},
		{twoByTwo, "[[1, 2], [3]]", "have 2 and 1 entries"},
		{twoByTwo, "[[1, 2], [3, 4, 5]]", "have 2 and 3 entries"},
		{twoByTwo, "[[1, 2, 3, 4], [5, 6]]", "have 4 and 2 entries"},
		{twoByTwo, `{"x": [1, 2, 3, 4, 5], "y": [6, 7]}`, "have 5 and 2 entries"},
		{twoByTwo, "[1, 2]", "x: wrong length"},
		{fuels, `{"x": [1], "y": [2]}`, "x: wrong length"},
		{fuels, `{"x": [1, 2], "variables": ["gas", "coal", "oil"]}`, "has 3 entries, but the point has 2"},
		{fuels, `{"x": [1, 2], "variables": ["gas", "coal"], "normal": [0, 0, 7]}`, "normal: wrong length"},
		{fuels, `{"x": [1, 2], "format": "vicheck/2"}`, `reads only "vicheck/1"`},
		{fuels, sampleMPS, "this is an MPS problem"},
		{unnamed(1), "null", "no numbers"},
	} {
		_, err := matched(test.p, test.text)
		assert.ErrorContains(t, err, test.want, test.text)
	}
	_, err := (&Certificate{}).Match(fuels)
	assert.ErrorContains(t, err, "x: wrong length")
	empty := &Certificate{}
	empty.Arrange(fuels)
	assert.ErrorContains(t, empty.Validate(2), "x: wrong length")
}

func TestBadLabelsGetTheFilesHintIfTheLengthIsWrong(t *testing.T) {
	for _, p := range []*Problem{named("gas"), fuels, named("gas", "coal", "oil")} {
		_, err := matched(p, "gas,cole\n1,2,")
		require.ErrorContains(t, err, `"cole" is not a variable`)
		assert.Equal(t, p.Dim() != 2, strings.Contains(err.Error(), "an empty cell"), err)
	}
}

func TestAPointIsNotTakenForAnotherKindOfFile(t *testing.T) {
	for _, text := range []string{
		`{"x": [1, 2], "format": 1}`, `{"x": [1, 2], "format": []}`, "# ENDATA\n1\n2", "st\n1\n2", "max\n1\n2",
		`{"x": [1, 2], "labels": ["a", "b", "c"]}`, "Final answer\n1\n2",
		"[1, /* 5 */ 2] # note", "['1', 2] # note", "[1, // 5\n2]", "[1, 2]#5", "/* 5 */\n[1, 2] # note",
	} {
		c := parsedCertificate(t, text)
		assert.Equal(t, "1 2", exact(c.X), text)
		assert.Nil(t, c.Names, text)
		assert.Empty(t, c.Warnings, text)
	}
	assert.Len(t, parsedCertificate(t, "[(2.5)] # note").Warnings, 1)
}

func TestAPlainAnswerIsOneThatCodeCouldBuild(t *testing.T) {
	for _, text := range []string{`{"x": [1, 2], "status": "mine"}`, "[1,\n\n2]"} {
		c := parsedCertificate(t, text)
		assert.Equal(t, &Certificate{X: c.X, Digits: 1}, c, text)
	}
}

func TestAnObjectOfNumbersIsACertificateIfItsPointFits(t *testing.T) {
	c, err := matched(named("x"), `{"x": 1, "epsilon": 0.5}`)
	require.NoError(t, err)
	assert.Equal(t, "1 1/2", exact(append(c.X, c.Epsilon)))
}

func TestOnlyAStatusHasNoPoint(t *testing.T) {
	assert.False(t, (&Certificate{}).HasPoint())
	for _, text := range []string{"[1]", `{"gas": 1}`, "=obj= 2\ngas 2"} {
		assert.True(t, parsedCertificate(t, text).HasPoint(), text)
	}
	err := parsedCertificate(t, "=obj= 2\ngas 2").Validate(2)
	assert.ErrorContains(t, err, "must first be matched")
	assert.NotErrorIs(t, err, ErrNoPoint)

	err = parsedCertificate(t, "Model status\nOptimal\n").Validate(2)
	assert.ErrorContains(t, err, `HiGHS reported "Optimal" and wrote no point`)
	assert.ErrorIs(t, err, ErrNoPoint)
	assert.NotErrorIs(t, err, fs.ErrNotExist)
}

func TestWhatIsMatchedIsLeftAsItIs(t *testing.T) {
	for _, c := range []*Certificate{nil, {X: Vector(1, 2), Names: []string{"gas", "coal"}, Matching: ByPosition}} {
		again, err := c.Match(fuels)
		require.NoError(t, err)
		assert.Same(t, c, again)
		if c != nil {
			c.Arrange(fuels)
			assert.Equal(t, "1 2", exact(c.X))
		}
	}
}

func TestMatchesOfOneAnswerShareNoWarnings(t *testing.T) {
	room := make([]string, 1)
	c, err := (&Certificate{X: Vector(2, 1), Names: []string{"gas", "coal"}, Warnings: room[:0]}).Match(fuels)
	require.NoError(t, err)
	assert.Len(t, c.Warnings, 1)
	assert.Empty(t, room[0])
}

func TestNamesSetInCodeReplaceTheFiles(t *testing.T) {
	c := parsedCertificate(t, "coal,gas\n2,1")
	c.Names = []string{"x2", "x1"}
	m, err := c.Match(fuels)
	require.NoError(t, err)
	assert.Equal(t, "1 2", exact(m.X))
	assert.Equal(t, []string{"x1", "x2"}, m.Names)

	c.Names = c.Names[:1]
	_, err = c.Match(fuels)
	assert.ErrorContains(t, err, "names: expected 2 entries")
}

func TestALoneValueBesideAnObjectiveGetsAWarning(t *testing.T) {
	line, plane := mustParse(t, `{"q": [1]}`), mustParse(t, `{"q": [1, 1]}`)
	for _, test := range []struct {
		p      *Problem
		text   string
		warned bool
	}{
		{line, `{"x": [0], "value": 1}`, true}, {line, `{"x": [0], "value": [1]}`, false},
		{plane, `{"x": [0, 0], "value": 1}`, false}, {unnamed(1), `{"x": [0], "value": 1}`, false},
	} {
		c, err := matched(test.p, test.text)
		require.NoError(t, err)
		assert.Equal(t, test.warned, strings.Contains(strings.Join(c.Warnings, ""), `call it "objective"`), test.text)
	}
}

func TestMultipliersAreKeptIfTheyFit(t *testing.T) {
	p := mustParse(t, `{"q": [1], "G": [[1], [2]], "h": [1, 1]}`)
	for z, want := range map[string]string{"[3, 4]": "3 4", "[3]": "", "[3, 4, 5]": "", "[3, NaN]": ""} {
		c, err := matched(p, `{"x": [0], "z": `+z+`}`)
		require.NoError(t, err)
		assert.Equal(t, want, exact(c.RowMultipliers), z)
	}
	c, err := matched(fuels, "Optimal - objective value 0\n0 gas 2 4\n1 coal 1 3")
	require.NoError(t, err)
	assert.Equal(t, "3 4", exact(c.BoundMultipliers))

	c, err = (&Certificate{X: Vector(1, 2), RowMultipliers: Vector(3)}).Match(fuels)
	require.NoError(t, err)
	assert.Equal(t, "3", exact(c.RowMultipliers))
}
