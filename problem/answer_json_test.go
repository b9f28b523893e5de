package problem

import "testing"

func TestShapesOfAJSONPoint(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{unnamed(2), "[[1], [2]]", "1 2 by position", ""},
		{gameOfShape(1, 2), "[[1], [2, 3]]", "1 2 3 by position", ""},
		{gameOfShape(2, 1), "[[1, 2], [3]]", "1 2 3 by position", ""},
		{twoByTwo, `{"x": [[1, 2], [3, 4]], "y": [5, 6]}`, "1 2 3 4 by position", ""},
		{unnamed(2), "[1, null]", "1 nil by position", "c:1:5: null is read as NaN"},
		{unnamed(2), `{"x": [1, 2], "normal": [0, null]}`, "1 2 by position", "null is read as NaN"},
	})
	checkAnswersRefused(t, []answerRefused{
		{gameOfShape(1, 2), "[1, [2, 3]]", "one flat list"},
		{gameOfShape(2, 1), "[[1, 2], 3]", "one flat list"},
		{twoByTwo, "[[1, 2], [3, 4], [5, 6]]", "one flat list"},
		{twoByTwo, `[{"a": 1}, [3, 4]]`, "expected a number, found an object"},
		{twoByTwo, `[[1], {"a": 1}]`, "expected a number, found an object"},
		{fuels, `{"x": {}}`, "the object is empty"},
		{fuels, `{"x": [1, 2], "value": true}`, "expected a list"},
	})
}

func TestAJSONObjectWithoutAPoint(t *testing.T) {
	checkAnswersRefused(t, []answerRefused{
		{fuels, `{}`, `the key "x" is missing`},
		{fuels, `{"status": "optimal"}`, `the first key that is not known is "status"`},
		{fuels, `{"runs": 1, "steps": 2}`, `the first key that is not known is "runs"`},
		{fuels, `{"gas": true, "coal": 1}`, `the first key that is not known is "gas"`},
		{fuels, `{"x": null, "solver": "mine"}`, "expected a list, found null"},
		{fuels, `{"q": [1, 2]}`, "this is a problem"},
		{fuels, `{"c": [1, 2], "status": "infeasible"}`, `reported "infeasible" and wrote no point`},
	})
}

func TestASolversOwnFieldsAreIgnored(t *testing.T) {
	var tests []answerRead
	for _, field := range []string{
		`"status": 0`, `"status": ["ok"]`, `"fun": null`, `"fun": "none"`, `"dual": [1, 0]`, `"dual": ["0", "1"]`,
		`"rows": ["c1", "c2"]`, `"log": ["gas", null]`, `"epsi": 1`, `"lamron": 1`, `"epsilon": 0, "tol": 1`,
	} {
		tests = append(tests, answerRead{fuels, `{"x": [1, 2], ` + field + "}", "1 2 by position", ""})
	}
	checkAnswersRead(t, tests)
	checkAnswersRefused(t, []answerRefused{
		{fuels, `{"x": [1, 2], "normals": [0, 0]}`, `unknown key "normals"`},
		{fuels, `{"x": [1, 2], "values": [0, 0]}`, `unknown key "values"`},
	})
}

// A list under a key of the solver's own may be about the rows, or may hold exact numbers as text.
func TestOnlyAListAboutThePointReordersIt(t *testing.T) {
	checkAnswersRead(t, []answerRead{
		{named("2", "gas"), `{"x": [2, 1], "plants": ["gas", 2]}`, "1 2 by name", ""},
		{fuels, `{"x": [2, 1], "ids": ["x2", "x1"]}`, "1 2 by index", ""},
		{fuels, `{"x": [2, 1], "names": ["v2", "v1"], "rows": ["c1", "c2"]}`, "1 2 by index", ""},
		{fuels, `{"x": [1, 2], "index": [0, 1], "dual": ["1", "0"]}`, "1 2 by index", ""},
	})
	checkAnswersRefused(t, []answerRefused{
		{fuels, `{"x": [1, 2], "dual": ["1", "0"]}`, `the list under "dual" may`},
		{fuels, `{"x": [1, 2], "active": ["c2", "c1"]}`, `the list under "active" may`},
		{fuels, `{"x": [1, 2], "names": ["v3", "v1"], "rows": ["c1", "c2"]}`, `"v1" comes after "v3"`},
	})
}
