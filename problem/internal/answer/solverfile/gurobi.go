package solverfile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/vicheck/vicheck/problem/internal/answer"
	"github.com/vicheck/vicheck/problem/internal/jsondoc"
	"github.com/vicheck/vicheck/problem/internal/source"
)

// Gurobi's .sol lists every variable, and has no status:
//
//	# Solution for model FARM
//	# Objective value = -2.3333333333333332e+01
//	wheat 3.3333333333333335e+00

var gurobiHeading = regexp.MustCompile(`^# (?:Solution for model|Objective value =)`)

func isGurobi(head []string) bool {
	first := slices.IndexFunc(head, func(line string) bool { return !strings.HasPrefix(line, "#") })
	if first < 0 || head[first] == "" { // so far every name starts with #
		first = slices.IndexFunc(head, func(line string) bool { return !gurobiHeading.MatchString(line) })
	}
	return gurobiHeading.MatchString(head[0]) && first > 0 &&
		startsListing(head[first:], strings.HasPrefix(head[0], "# Solution"))
}

func (r *reader) gurobi() {
	for _, line := range r.lines {
		text := source.Trim(line.Text)
		if value, ok := strings.CutPrefix(text, "# Objective value ="); ok {
			r.objective(value, usualDigits)
		} else {
			r.namedValue(line)
		}
	}
}

// gurobiStatus names Gurobi's status codes, from 1.
var gurobiStatus = []string{
	"LOADED", "OPTIMAL", "INFEASIBLE", "INF_OR_UNBD", "UNBOUNDED", "CUTOFF", "ITERATION_LIMIT", "NODE_LIMIT", "TIME_LIMIT",
	"SOLUTION_LIMIT", "INTERRUPTED", "NUMERIC", "SUBOPTIMAL", "INPROGRESS", "USER_OBJ_LIMIT", "WORK_LIMIT", "MEM_LIMIT",
}

// ReadJSON reads Gurobi's JSON solution, which leaves out zeros. It returns nil for any
// other document.
func ReadJSON(root jsondoc.Value) *answer.Answer {
	info, ok := root.Member("solutioninfo")
	if !ok {
		return nil
	}
	a := &answer.Answer{Solver: "Gurobi"}
	if status, ok := info.Member("status"); ok {
		a.Status = "status " + status.TextOrNumber()
		if code, known := status.Whole(1, len(gurobiStatus)); known {
			a.Status = gurobiStatus[code-1]
		}
	}
	if objective, ok := info.Member("objval"); ok {
		_ = root.Source().Try(func() { a.StateObjective(objective.Numeral(), usualDigits) })
	}
	variables, ok := root.Member("vars")
	if !ok {
		return a
	}
	item := func(v jsondoc.Value, name, dual string) answer.Item {
		v.Source().Keep(1, v.Start())
		o := v.Object([]string{name, dual}, func(_, _ jsondoc.Value) {})
		item := answer.Item{Index: -1}
		if text, ok := o.Optional(name); ok {
			item.Name = source.Trim(text.Text())
		}
		if number, ok := o.Optional(dual); ok {
			item.Dual = number.Numeral().Rat()
		}
		return item
	}
	a.Listing = &answer.Listing{OmitsZeros: true}
	a.Listing.Columns = jsondoc.Each(variables, func(v jsondoc.Value) answer.Item {
		column := item(v, "VarName", "RC")
		x, ok := v.Member("x")
		if !ok || column.Name == "" {
			v.Fail(`expected "VarName" and "X"; a file with tags in place of names lists only the tagged variables`)
		}
		column.Value = a.Entry(v.Source(), x.Raw(), x.Numeral())
		return column
	})
	if rows, ok := root.Member("constrs"); ok {
		a.Listing.Rows = jsondoc.Each(rows, func(v jsondoc.Value) answer.Item { return item(v, "ConstrName", "Pi") })
	}
	return a
}
