package problem

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func matched(p *Problem, text string) (*Certificate, error) {
	c, err := ParseCertificate("c", []byte(text))
	if err != nil {
		return nil, err
	}
	return c.Match(p)
}

var fuels = named("coal", "gas")

// honouredLabels all put 1, 2, … in the variables' order.
var honouredLabels = []struct {
	p    *Problem
	text string
	by   Matching
}{
	{fuels, "name,value\ngas,2\ncoal,1", ByName},
	{fuels, "value;name\n2;GAS\n1;Coal", ByName},
	{fuels, "name,value\ngas (MW),2\ncoal [t/h],1", ByName},
	{fuels, "unit,name,value,note\nMW,gas,2,ok\nMW,coal,1,ok", ByName},
	{fuels, ",name,value\n0,gas,2\n1,coal,1", ByName},
	{fuels, "name value\ngas 2\ncoal 1", ByName},
	{fuels, "gas,2\ncoal,1", ByName},
	{fuels, "gas = 2\ncoal = 1", ByName},
	{fuels, "gas: 2\ncoal: 1", ByName},
	{fuels, "gas     2.0\ncoal    1.0\ndtype: float64", ByName},
	{fuels, "# Solution file\ngas 2\ncoal 1", ByName},
	{fuels, "gas (MW),coal (MW)\n2,1", ByName},
	{fuels, "gas,coal\nMW,MW\n2,1", ByName},
	{fuels, "\"gas\",\"coal\"\n2,1", ByName},
	{fuels, "# gas,coal\n2,1", ByName},
	{fuels, "# gas coal\n2\n1", ByName},
	{fuels, "# gas, coal\n[2, 1]", ByName},
	{fuels, "variables: gas, coal\n2 1", ByName},
	{fuels, "['gas', 'coal']\n[2. 1.]", ByName},
	{fuels, " gas coal \n   2    1 ", ByName},
	{fuels, ",gas,coal\n0,2,1", ByName},
	{fuels, "run,gas,coal\nbest,2,1", ByName},
	{fuels, "2 # gas\n1 # coal", ByName},
	{fuels, "[2, # gas\n 1, # coal\n]", ByName},
	{fuels, `{"x": [2, 1], "variables": ["gas", "coal"]}`, ByName},
	{fuels, `{"x": [2, 1], "plants": ["gas", "coal"]}`, ByName},
	{fuels, `{"x": {"gas": 2, "coal": 1}}`, ByName},
	{fuels, `{'gas': 2, 'coal': 1}`, ByName},
	{named("x", "y"), `{"y": 2, "x": 1}`, ByName},
	{named("x", "y"), "y = 2\nx = 1", ByName},
	{named("x2", "x1"), "name,value\nx[1],2\nx[2],1", ByName},
	{named("2", "1"), "name,value\n1,2\n2,1", ByName},
	{named("λ₁", "λ₂"), "λ2,λ1\n2,1", ByName},
	{named("a", "A"), "A,a\n2,1", ByName},
	{named("part", "total"), "name,value\ntotal,2\npart,1", ByName},
	{fuels, "name,value\nx2,2\nx1,1", ByIndex},
	{unnamed(2), "name,value\nx[2],2\nx[1],1", ByIndex},
	{unnamed(2), "name,value\nx(1),2\nx(0),1", ByIndex},
	{unnamed(2), "x_02 (kg);x_01 (kg)\n2;1", ByIndex},
	{unnamed(2), "x[2] = 2\nx[1] = 1", ByIndex},
	{unnamed(2), "name,value\nsecond,2\nfirst,1", ByIndex},
	{unnamed(2), "index,value\n1,2\n0,1", ByIndex},
	{unnamed(2), "index,value\n1,1\n2,2", ByIndex},
	{unnamed(2), ",0\n1,2\n0,1", ByIndex},
	{unnamed(2), ",name,value\n0,x2,2\n1,x1,1", ByIndex},
	{unnamed(2), ",1,0\n0,2,1", ByIndex},
	{unnamed(2), `{"x": [2, 1], "index": [1, 0]}`, ByIndex},
	{twoByTwo, "y1,y2,x2,x1\n3,4,2,1", ByIndex},
	{unnamed(1), "index,value\n0,1", ByPosition},
	{unnamed(2), "name,value\ngas,1\ncoal,2", ByPosition},
	{unnamed(2), "year,value\nFY2020,1\nFY2025,2", ByPosition},
	{unnamed(2), "value,unit\n1,kg\n2,kg", ByPosition},
	{fuels, "Use of gas, final\n1\n2", ByPosition},
	{named("x", "y"), "x =\n1 2", ByPosition},
	{named("x", "y"), "x values\n1 2", ByPosition},
	{fuels, "2024-01-03\n1\n2", ByPosition},
	{fuels, "status: ok\niterations: 12\n1, 2", ByPosition},
	{fuels, "Run 7\narray([1, 2])", ByPosition},
	{fuels, "name,value\nruns,7\n1,2", ByPosition},
	{unnamed(1), "status: ok\niterations: 12\nx: 1", ByPosition},
	{fuels, `{"x": [1, 2], "order": [2], "name": ["run"]}`, ByPosition},
	{fuels, "# 2 1\n1\n2", ByPosition},
	{fuels, "Final answer\n1\n2", ByPosition},
	{fuels, `{"x": [1, 2], "y": [3], "name": "run", "variables": 2, "log": ["start", "end"]}`, ByPosition},
	{twoByTwo, "[[1, 2], [3, 4]]", ByPosition},
	{twoByTwo, `{"x": [1, 2], "y": [3, 4]}`, ByPosition},
	{twoByTwo, `{"x": [1, 2, 3, 4], "y": [0, 0]}`, ByPosition},
	{twoByTwo, "(array([1., 2.]), array([3.,\n  4.], dtype=float32))", ByPosition},
	{twoByTwo, "[(array([1, 2]), array([3, 4]))]", ByPosition},
	{twoByTwo, "([np.float64(1), np.float64(2)], [3, 4])", ByPosition},
	{twoByTwo, "((1, 2), (3, 4))", ByPosition},
	{twoByTwo, "[[1 2]\n [3 4]]", ByPosition},
	{twoByTwo, "x = [1 2]\ny = [3 4]", ByPosition},
}

func TestLabelsAreHonoured(t *testing.T) {
	for _, test := range honouredLabels {
		c, err := matched(test.p, test.text)
		if assert.NoError(t, err, "%q", test.text) {
			assert.Equal(t, "1 2 3 4"[:2*test.p.Dim()-1], exact(c.X), "%q", test.text)
			assert.Equal(t, test.by, c.Matching, "%q", test.text)
		}
	}
}

var refusedAnswers = []answerRefused{
	{fuels, "name,value\ngas,1\ncole,2", `"cole" is not a variable of the problem; did you mean "coal"?`},
	{fuels, "name,value\ngass,1\ncole,2", `"gass" is not a variable`},
	{fuels, "name,value\ngas output,1\ncoal output,2", `"gas output" is not a variable`},
	{fuels, "value,name\n1,gas\n2,cole", `"cole"`},
	{fuels, "gas,cole\n1,2", `"cole"`},
	{named("gas", "köl"), "gas,k\xf6l\n1,2", "not UTF-8"},
	{fuels, "gas cole\n1 2", `"cole"`},
	{fuels, "# gas,cole\n1,2", `"cole"`},
	{fuels, "name,value\ngas,1\ngas,2", `the label "gas" is repeated`},
	{fuels, "name,value\ngas,1\nGas,2", `no entry for the variable "coal"`},
	{fuels, "name,value\ngas,1\ncoal,2\noil,3", `"oil" is not a variable of the problem; remove`},
	{fuels, `{"x": [1, 2], "variables": ["gas", "oil"]}`, `"oil"`},
	{fuels, `{"x": [1, 2], "variables": ["gas"]}`, "has 1 entry, but the point has 2"},
	{fuels, `{"x": [1, 2], "variables": ["gas", "coal"], "names": ["coal", "gas"]}`, "different orders"},
	{fuels, `{"x": {"gas": 1, "gas": 2}}`, "repeated"},
	{fuels, `{"gas": 1, "cole": 2}`, `"cole"`},
	{unnamed(2), `{"objective": 1, "iterations": 2}`, `the key "x", which holds the point, is missing`},
	{named("gas (MW)", "coal (MW)"), "name,value\ngas (kW),1\ncoal (kW),2", `"gas (kW)"`},
	{named("x0", "x1"), "x1,x2\n1,2", `"x2"`},
	{named("a", "b", "c"), "name,value\nb,1\na,2", `no entry for the variable "c"`},
	{unnamed(2), "name,value\na,1\na,2", `"a" is repeated`},
	{unnamed(2), "x1,x1\n1,2", `"x1" is repeated`},
	{unnamed(2), "x1,x3\n1,2", `skip from "x1" to "x3"`},
	{unnamed(2), "x3,x2\n1,2", `"x2" comes after "x3"`},
	{unnamed(2), "y,x\n1,2", `"x" comes after "y"`},
	{unnamed(2), "x[2,1];x[1,1]\n1;2", "comes after"},
	{unnamed(3), "x2,x1,price\n1,2,3", `"x1" comes after "x2"`},
	{unnamed(2), "index,value\n3,1\n7,2", "skip from"},
	{twoByTwo, "x1,x2,x3,y1\n1,2,3,4", "the row player has 2 strategies"},

	{unnamed(2), "name,value\nx1,1\nx2,2\nTotal,3", `"Total" looks like a total`},
	{unnamed(3), "name,value\nx1,1\nx2,2\nSum,3", `"Sum" looks like a total`},
	{unnamed(2), "index,value\n0,1\n1,2\nTotal,3", `"Total" looks like a total`},
	{fuels, "coal,gas,Total\n1,2,3", `"Total" looks like a total`},
	{unnamed(2), "1\n2\nTotal,3", `c:3:1: "Total" looks like a total`},
	{unnamed(2), "1\n2\nTotal: 3", `c:3:1: "Total" looks like a total`},
	{unnamed(2), "1.5\n2\n3.5", "the sum of the others"},
	{unnamed(2), "value\n\"1,250.5\"\n2", `c:2:2: "1,250.5" seems to have a thousands separator`},
	{unnamed(2), "1,250.5\n2", "thousands separator"},
	{unnamed(1), "1,250.5", "thousands separator"},
	{unnamed(2), "1'250.5\n2", "thousands separator"},
	{unnamed(2), "name;value\na;1.250,5\nb;2", `c:2:3: "1.250,5" has a thousands separator`},
	{unnamed(2), "name,value\na,1,250.5\nb,2", "c:2:1: this row has 3 cells, but the header has 2; if a number has a thousands separator"},
	{unnamed(2), `["1,250.5", 2]`, "thousands separator"},
	{fuels, "name,value\ncoal,1\ngas,", "c:3:5: this cell is empty"},
	{fuels, "name,value\ncoal,\ngas,1", "c:2:6: this cell is empty"},
	{fuels, "coal,gas\n,2", "line 2 starts or ends with an empty cell"},
	{unnamed(3), "value\n1\n\n2", "line 3 is empty"},
	{unnamed(2), "low,high\n1,2\n3,4", `the columns "low" and "high" both hold numbers`},
	{fuels, "gas 1,5\ncoal 2,5", "ambiguous"},

	{unnamed(4), "[[1, 2], [3, 4]]", "not a game"},
	{unnamed(4), "[[1 2]\n [3 4]]", "not a game"},
	{twoByTwo, "[[1, 2, 3], [4]]", "3 and 1 entries, but the payoff is 2×2"},
	{twoByTwo, "y = [3 4]\nx = [1 2]", "second value"},
	{twoByTwo, "(array([1, 2]), array([3, ..., 4]))", "c:1:27"},
	{fuels, `{"status": "primal infeasible", "x": null}`, `reported "primal infeasible" and wrote no point`},
}

func TestAnswersAreRefusedForTheirCause(t *testing.T) { checkAnswersRefused(t, refusedAnswers) }

// However the rows of a table are ordered and whichever label is spoilt, no entry goes
// to another variable.
func TestNoLabelledEntryIsMisplaced(t *testing.T) {
	names := []string{"coal", "gas", "wind", "price"}
	rapid.Check(t, func(t *rapid.T) {
		p, labels := named(names...), slices.Clone(names)
		if rapid.Bool().Draw(t, "numbered") {
			p, labels = unnamed(4), []string{"x[1]", "x[2]", "x[3]", "x[4]"}
		}
		k := rapid.IntRange(0, 3).Draw(t, "spoilt")
		labels[k] = rapid.SampledFrom([]string{labels[k], labels[k] + " (MW)", strings.ToUpper(labels[k]), labels[(k+1)%4]}).Draw(t, "label")
		separator := rapid.SampledFrom([]string{",", ";", "\t"}).Draw(t, "separator")
		var header, row, lines []string
		for _, i := range rapid.Permutation([]int{0, 1, 2, 3}).Draw(t, "order") {
			header, row, lines = append(header, labels[i]), append(row, strconv.Itoa(i+1)), append(lines, labels[i]+separator+strconv.Itoa(i+1))
		}
		for _, text := range []string{
			strings.Join(lines, "\n"), "name" + separator + "value\n" + strings.Join(lines, "\n"),
			strings.Join(header, separator) + "\n" + strings.Join(row, separator),
		} {
			if c, err := matched(p, text); labels[k] == labels[(k+1)%4] {
				require.ErrorContains(t, err, "repeated", text)
			} else {
				require.NoError(t, err, text)
				require.Equal(t, "1 2 3 4", exact(c.X), text)
			}
		}
	})
}

func TestClaimedVectorsFollowThePoint(t *testing.T) {
	read, err := ParseCertificate("c", []byte(`{"variables": ["gas", "coal"], "x": [2, 1], "normal": [4, 3], "value": [6, 5]}`))
	require.NoError(t, err)
	data, err := read.MarshalJSON()
	require.NoError(t, err)
	c, err := matched(fuels, string(data))
	require.NoError(t, err)
	assert.Equal(t, "1 2 3 4 5 6", exact(slices.Concat(c.X, c.Normal, c.Value)))

	again, err := c.Match(fuels)
	require.NoError(t, err)
	assert.Equal(t, "1 2", exact(again.X))
	_, err = read.Match(fuels)
	require.NoError(t, err)
	assert.Equal(t, "2 1", exact(read.X), "Match must not modify its receiver")
}

func TestIgnoredLabelsAndUnitsGetACaution(t *testing.T) {
	for text, want := range map[string]string{
		"name,value\nnorth,1\nsouth,2":        "taken in the file's order",
		"gas (MW),coal (MW)\n2,1":             "without their units",
		`{"x": [1, 2], "status": "max_iter"}`: "does not claim",
	} {
		c, err := matched(fuels, text)
		require.NoError(t, err)
		require.Len(t, c.Cautions, 1, text)
		assert.Contains(t, c.Cautions[0].Message, want)
	}
}

func TestWhatIsNotMatchedDoesNotValidate(t *testing.T) {
	c := &Certificate{X: Vector(1, 2), Names: []string{"gas", "cole"}}
	c.Arrange(fuels)
	assert.ErrorContains(t, c.Validate(2), "cole")

	c, err := ParseCertificate("c", []byte("[[1, 2], [3, 4]]"))
	require.NoError(t, err)
	assert.ErrorContains(t, c.Validate(2), "must first be matched")
}

func TestPrintedDigits(t *testing.T) {
	for text, want := range map[string]int{"[0.00123, 1.5]": 3, "1.2500e+03\n0": 5, `["1/3", 0.25]`: 0, npyFile(1, "<f8", "(1,)", 0.5): 0} {
		c, err := ParseCertificate("c", []byte(text))
		require.NoError(t, err)
		assert.Equal(t, want, c.Digits, text)
	}
}
