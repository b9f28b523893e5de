package problem

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/problem/internal/array"
	"github.com/vicheck/vicheck/problem/internal/source"
)

// A csvCase is a table, what its reference says of a header, and how it must be read.
type csvCase struct {
	text          string
	header        *bool
	want, warning string
}

func checkCSVCases(t *testing.T, tests []csvCase) {
	for _, test := range tests {
		got, warnings, err := readArray(test.text, array.Options{Header: test.header})
		assert.NoError(t, err, test.text)
		assert.Equal(t, test.want, got, test.text)
		assert.Contains(t, fmt.Sprint(warnings), test.warning, test.text)
		assert.Equal(t, test.warning == "", warnings == nil, "%q: %s", test.text, warnings)
	}
}

// checkBadArrays takes each file to a part of the error that it must get.
func checkBadArrays(t *testing.T, tests map[string]string) {
	for content, want := range tests {
		_, err := catch(func() *array.Array { return array.Read(source.New("m"), []byte(content), array.Options{}) })
		assert.ErrorContains(t, err, want, "%.200q", content)
	}
}

func TestCSVHeaders(t *testing.T) {
	checkCSVCases(t, []csvCase{
		{"0,1\n1.0,-1.0\n", nil, "0 1; 1 -1", "header that pandas writes"},
		{"0,1,2\n1,2,3\n", nil, "0 1 2; 1 2 3", "header that pandas writes"},
		{"0,1\n1.0,-1.0\n", new(true), "1 -1", ""},
		{"0,1\n1.0,-1.0\n", new(false), "0 1; 1 -1", ""},
		{"a,b\n0,1\n", nil, "0 1", ""},
		{"0\n5\n", new(true), "5", ""},
		{"2024-01\n5\n", new(true), "5", ""},
		{"Prices\n2023,2024,2025\n1,2,3\n4,5,6\n", new(true), "1 2 3; 4 5 6", ""},
		{"Prices\n2023,2024\n1,2\n", new(true), "1 2", ""},
		{"Prices\na,b\n1,2\n", new(true), "1 2", ""},
		{"Prices, in euros\nname,a,b,c\nup,1,2,3\n", new(true), "1 2 3", ""},
		{"\u00a0,\n2023,2024\n1,2\n", new(true), "1 2", ""},
		{"a,b\n1,2\n3,4\n", new(true), "1 2; 3 4", ""},
		{"a,b\n1,2,,\n3,4\n", new(true), "1 2; 3 4", ""},
		{"a,b\nup,1,2\ndown,3,4\n", new(true), "1 2; 3 4", ""},
		{",0,1\n0,1,2\n1,3,4\n", new(true), "1 2; 3 4", ""},
		{"a,b\n1,5,6\n2,7,8\n", new(true), "2 7 8", "m:2:1: this line is read as the header"},
		// Under a single heading may stand a row's number and its value, or one number with a decimal comma.
		{"x\n1,5\n2,6\n", new(true), "2 6", "m:2:1: this line is read as the header"},
		{"x\n1;5\n2;6\n", new(true), "2 6", "m:2:1: this line is read as the header"},
		{"x\n0;5\n1;6\n", new(true), "1 6", "m:2:1: this line is read as the header"},
		{"x\n1,2024\n2,6\n", new(true), "2 6", "m:2:1: this line is read as the header"},
		{"x\n3,2024\n2,6\n", new(true), "2 6", "m:2:1: this line is read as the header"},
		{"x\n2023,5\n7,25\n", new(true), "7 25", "m:2:1: this line is read as the header"},
		{"Prices\n10;20\n1;2\n", new(true), "1 2", ""},
		{"Prices\n1,2,3\n4,5,6\n", new(true), "4 5 6", ""},
		{"1e1,.5\n", nil, "10 1/2", ""},
	})
	checkBadArrays(t, map[string]string{"a,b,c\n,0,1\n1,2,3": "m:2:1: this cell is empty"})

	_, err := loadBeside(t, `{"P": {"file": "m"}, "q": [0, 0]}`, "0,1\n2,1\n1,2\n")
	assert.ErrorContains(t, err, "header that pandas writes")
	p, err := loadBeside(t, withMatrix(`{"file": "m", "header": true}`), "0,1\n2,1\n")
	require.NoError(t, err)
	assert.Equal(t, "2 1", dense(p.Operator.(Game).Rows()))
}

func TestCSVColumnThatCountsTheRows(t *testing.T) {
	const counted, read = "0,5\n1,6\n2,7\n", "0 5; 1 6; 2 7"
	checkCSVCases(t, []csvCase{
		{counted, nil, read, "m:1:1: the first column, 0, 1, 2, …, is read as data"},
		{counted, new(false), read, ""},
		{"Prices\n0,5,5\n1,6,6\n2,7,7\n", nil, "0 5 5; 1 6 6; 2 7 7", "if it is an index"},
		{"a,b\n" + counted, nil, read, ""},
		{"index,\n" + counted, nil, "5; 6; 7", ""},
		{"index,,\n0,5,5\n1,6,6\n2,7,7\n", nil, "5 5; 6 6; 7 7", ""},
		{"a,b,c\n0,5\n1,6\n2,7\n", nil, read, ""},
		{"0,5\n1,6\n", nil, "0 5; 1 6", ""},
		{"0,5\n9,6\n2,7\n", nil, "0 5; 9 6; 2 7", ""},
		{"1,5\n2,6\n3,7\n", nil, "1 5; 2 6; 3 7", ""},
		{"0\n1\n2\n", nil, "0; 1; 2", ""},
		{"index\n5\n6\n", nil, "5; 6", ""},
		// R's write.table and pandas with index_label=False put no heading over their row numbers.
		{`"a" "b"` + "\n" + `"1" 5 6` + "\n" + `"2" 7 8`, nil, "1 5 6; 2 7 8", "the first column, 1, 2, 3, …, is read"},
		{"a,b\n0,5,6\n1,7,8\n", nil, "0 5 6; 1 7 8", "if it is an index"},
		{"a\n1,5\n2,6\n", nil, "1 5; 2 6", "if it is an index"},
		{"a,b\n0,5,6\n2,7,8\n", nil, "0 5 6; 2 7 8", ""},
	})
}

func TestCSVPointsAndCommas(t *testing.T) {
	const decimalPoint = `the point in "4.000" is read as a decimal point`
	checkCSVCases(t, []csvCase{
		{"1;4.000\n", nil, "1 4", decimalPoint},
		{"4.000;5.000\n", nil, "4 5", decimalPoint},
		{"0.5;4.000\n", nil, "1/2 4", ""},
		{"4.000;0.5\n", nil, "4 1/2", ""},
		{"0.125;4.000\n", nil, "1/8 4", ""},
		{"1\t4.000\n", nil, "1 4", ""},
		{"1,250;0,5\n", nil, "5/4 1/2", ""},
		{"0,250;0.5\n", nil, "1/4 1/2", ""},
	})
	checkBadArrays(t, map[string]string{
		"4.000;1\n0,5;2":   `m:1:1: "4.000" is ambiguous`,
		"0.5;4.000\n0,5;2": `m:1:5: "4.000" is ambiguous`,
		`"0,5",4.000`:      `m:1:7: "4.000" is ambiguous`,
		"1,250;2,250;0.5":  "write 1.250 or 1250",
		"1\t1,250":         `m:1:3: "1,250" is ambiguous`,
		"0.5;1,250":        `m:1:5: "1,250" is ambiguous`,
	})
}

func TestCSVCommentsAndSeparators(t *testing.T) {
	checkCSVCases(t, []csvCase{
		{"up,1,2\n#down,3,4\n", nil, "1 2", "read as a comment"},
		{"up,1\n#down,3\n", nil, "1", "read as a comment"},
		{"#note\n1,2\n", nil, "1 2", ""},
		{"up,1,\n#down,3,\n", nil, "1", "read as a comment"},
		{"1 2\n### 4\n", nil, "1 2", `the line that starts "###" is read as a comment`},
		{"1 2\n## 3 4\n", nil, "1 2", ""},
		{"### Run 7\n1 2\n", nil, "1 2", ""},
		{"########\n1\n2\n", nil, "1; 2", ""},
		{"########,,\n###,a,b\n1,2,3\n", nil, "1 2 3", ""},
		{"### Run,a,7\n1,2,3\n", nil, "1 2 3", ""},
		{"#a,b\n1,2\n", nil, "1 2", ""},
		{"#,3,4\n1,2\n", nil, "1 2", ""},
		{"# 3,4\n1,2\n", nil, "1 2", ""},
		{"Prices, today\n1 2\n3 4\n", nil, "1 2; 3 4", ""},
		{"1 2\n# low, high\n", nil, "1 2", ""},
		{"1 2\n,,\n", nil, "1 2", ""},
	})
	checkBadArrays(t, map[string]string{"1e1,2\n3": "this row has 1 cell", "1E1,2\n3": "this row has 1 cell"})
}

func TestCSVCellThatOverflowed(t *testing.T) {
	checkBadArrays(t, map[string]string{
		"1,2\n####,4\n5,6":        `m:2:1: "####" is not a number`,
		"###;####\n1;2":           `m:1:1: "###" is not a number`,
		"a,b,note\n1,2,\n###,4,x": `m:3:1: "###" is not a number`,
		"1,2\n3,####":             `m:2:3: "####" is not a number`,
	})
}

func TestCSVLabelsAndNotes(t *testing.T) {
	checkCSVCases(t, []csvCase{{"a,b,note\n1,2,ok\n3,4\n", nil, "1 2; 3 4", `m:1:5: the column "note"`}})
	checkBadArrays(t, map[string]string{
		",1,2\n,3,4":            "m:1:1: this cell is empty",
		"1,2,x":                 `"x" is not a number`,
		",a\n0,x":               `"x" is not a number`,
		"a,b,note\n1,2,ok\n3,x": `"x" is not a number`,
		"1,2\n3,4,x":            "this row has 3 cells",
	})
	for text, want := range map[string][]string{
		"a,b\n1,2":         {"a", "b"},
		"name,a,b\nup,1,2": {"a", "b"},
		"a,b\nup,1,2":      {"a", "b"},
		"a\n5,6":           nil,
		"a,b,c\n1,2":       nil,
	} {
		assert.Equal(t, want, array.Read(source.New("m"), []byte(text), array.Options{}).ColumnLabels, text)
	}
}
