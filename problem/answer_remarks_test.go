package problem

import (
	"strings"
	"testing"

	"github.com/vicheck/vicheck/problem/internal/limit"
)

const saysGasFirst = `names "gas" before "coal"`

func TestIgnoredTextThatNamesAnotherOrder(t *testing.T) {
	// Each file holds the point 1, 2, and a text that names the variables A and B in that order.
	for _, layout := range []string{
		"// A, B\n[1, 2]", "/* A, B */ [1, 2]", "[1, 2] // A, B", "/* the order:\n * A\n * B\n */\n[1, 2]",
		"[1, // A\n 2 // B\n]", "[/* A */ 1, /* B */ 2]", "/* ok */\n# A, B\n[1, 2]",
		"{\n  # A, B\n  \"x\": [1, 2]\n}", "{\"x\": [1, 2]} // first A (MW), then B.",
		"// A, B\n{\"x\": [1, 2], \"index\": [0, 1], \"value\": [0, 0]} // A, B",
		"A,B\n" + strings.Repeat("#\n", 10) + "1,2", "1 2 # A and B", "1\n2\n% 'A'/'B'", "The use of A and B\n1\n2",
		"# A, B\nindex,value\n0,1\n1,2", "# the use of A, and\n# that of B\n1 2",
	} {
		by := " by position"
		if strings.Contains(layout, "index") {
			by = " by index"
		}
		checkAnswersRead(t, []answerRead{
			{fuels, strings.NewReplacer("A", "coal", "B", "gas").Replace(layout), "1 2" + by, ""},
			{fuels, strings.NewReplacer("A", "gas", "B", "COAL").Replace(layout), "1 2" + by, saysGasFirst},
		})
	}
	const read, three = "1 2 by position", "1 2 3 by position"
	checkAnswersRead(t, []answerRead{
		{fuels, "// coal prices\n// gas, coal\n[1, 2]", read, saysGasFirst},
		{fuels, "// coal or gas, but not coal alone\n[1, 2]", read, ""},
		{named("u", "v", "w"), "// u, w, v\n[1, 2, 3]", three, `names "w" before "v"`},
		{named("u", "v", "w"), "// u, w\n[1, 2, 3]", three, ""},
		{named("u", "v", "w"), "// u v w\n// v\n// u\n// w v\n[1, 2, 3]", three, `names "w" before "v"`},
		{named("x[1,1]", "x[1,2]"), "// x_1_2,x(1, 1)\n[1, 2]", read, `names "x[1,2]" before "x[1,1]"`},
		{named("x1", "x2"), "// x[2] x[1]\n[1, 2]", read, `names "x2" before "x1"`},
		{named("gas", "gas oil"), "// gas oil, gas\n[1, 2]", read, `names "gas oil" before "gas"`},
		{named("gas oil", "oil"), "// gas oil, oil\n[1, 2]", read, ""},
		{named("oil", "gas oil"), "// gas oil\n[1, 2]", read, `calls entry 1 "gas oil"`},
		{named("oil", "gas oil"), "// with gas oil\n[1, 2]", read, ""},
		{named("coal (t)", "gas (MW)"), "// gas, coal\n[1, 2]", read, `names "gas (MW)" before "coal (t)"`},
		{named("a", "A"), "// a, A\n[1, 2]", read, ""},
		{named("a", "A"), "// A, a\n[1, 2]", read, `names "A" before "a"`},
		{named("1", "2"), "// run 2 of 1\n[1, 2]", read, ""},
		{named("as", "gas"), "// gases, as\n[1, 2]", read, ""},
		{unnamed(2), "// gas, coal\n[1, 2]", read, ""},
		{named("Coal", "GAS"), "// gas, coal\n[1, 2]", read, `names "GAS" before "Coal"`},
		{fuels, "{'x': [1, 2], 'tag': '# gas, coal'}", read, ""},
		{named("value", "x"), `{"x": [1, 2], "value": [0, 0], "url": "//x/value"}`, read, ""},
		// Labels that are honoured, or that have a caution, need no other.
		{fuels, "// gas, coal\n{\"gas\": 2, \"coal\": 1}", "1 2 by name", ""},
		{fuels, "// gas, coal\n{\"x\": {\"coal\": 1, \"gas\": 2}}", "1 2 by name", ""},
		{fuels, "# gas is before coal\nx2,2\nx1,1", "1 2 by index", ""},
		{fuels, "# gas is before coal\nu,1\nv,2", read, `"u", "v" are not names`},
	})
}

func TestIgnoredTextThatMisnamesAnEntry(t *testing.T) {
	// Each file holds the point 1, 2, and calls one entry N.
	for entry, layouts := range [][]string{
		{
			"1 # N\n2", "[1, // N\n 2]", "[1 /* N */, 2]", "[1, /* N */\n 2]", "[/* N */ 1, 2]", "[\n // N\n 1,\n 2]",
			"N,\n1,2", ",N,\n,1,2", "N\n1\n2", "# ok\n\t% N (MW)\n1\n2", "{\"x\": [1, # N\n 2]}", "N\n[1, 2]",
		},
		{
			"1\n2 # N", "[1,\n 2] // N", "[1, /* N */\t2]", "[1,\n // N\n 2]", "1\n# N\n2", ",N\n1.0,2", "\tN\n1.0\t2",
			"[1, // ok\n // N\n 2]", "// coal\n[1,\n 2] // N", "[1,\n2// N\n]",
		},
	} {
		names := fuels.Variables()
		for _, layout := range layouts {
			right, wrong := names[entry], names[1-entry]
			checkAnswersRead(t, []answerRead{
				{fuels, strings.Replace(layout, "N", right, 1), "1 2 by position", ""},
				{fuels, strings.Replace(layout, "N", wrong, 1), "1 2 by position",
					`"` + wrong + `", but that entry is read as "` + right + `"`},
			})
		}
	}
	checkAnswersRefused(t, []answerRefused{{fuels, "1\n2\n3 # gas", "wrong length"}})
	const read = "1 2 by position"
	game := &Problem{Operator: Game{Sparse: zeroMatrix(2), Variables: []string{"up", "down", "left", "right"}}}
	checkAnswersRead(t, []answerRead{
		{fuels, "// coal\n// gas\n[1, 2]", read, ""},
		{fuels, "// coal\n//\n// gas\n[1, 2]", read, ""},
		{fuels, ",,gas\n1.0,2", read, ""},
		{fuels, ",,gas\n1.0,2,", read, ""},
		{fuels, ",,coal\n1.0,2,", read, ""},
		{fuels, "[1, 2]\n// gas", read, ""},
		{fuels, "{\"x\": [1, 2],\n \"value\": [0, // coal\n 0]}", read, ""},
		{named("p", "x"), "x\n1\n2", read, ""},
		{named("x", "p"), "[1, 2] // x", read, ""},
		{named("u", "v", "w"), "[null, 2, // w\n 3]", "nil 2 3 by position", "NaN\n" + `calls entry 2 "w"`},
		{game, "[1 # up\n 2 # down\n] [3 # left\n 4 # right\n]", "1 2 3 4 by position", ""},
		{game, "[1 # down\n 2 # up\n] [3 4]", "1 2 3 4 by position", `names "down" before "up"`},
		{game, "[1 # éééééééé\n 2] [3 # right\n 4]", "1 2 3 4 by position", `calls entry 3 "right"`},
		{game, "[1 # éééééééé\n 2] [\n# right\n3\n4]", "1 2 3 4 by position", `calls entry 3 "right"`},
		{game, "[[1, 2], [3, // right\n 4]]", "1 2 3 4 by position", `calls entry 3 "right"`},
		{game, "{\"x\": [1, 2], \"y\": [3, // left\n 4 // right\n]}", "1 2 3 4 by position", ""},
		{game, "{\"y\": [3, // left\n 4 // right\n], \"x\": [1, 2]}", "1 2 3 4 by position", ""},
	})
}

func TestTheCommentsOfASmallFileAreLimited(t *testing.T) {
	text := swollen("[1, 2] //", "gas ", limit.Kept(0)/len("gas "), "")
	checkAnswersRefused(t, []answerRefused{{fuels, text, swollenMessage}})
}
