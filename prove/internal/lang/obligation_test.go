package lang

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// This file runs the goals of small claims, and writes what they give as text.

var (
	theConclusion = Goal{Kind: Conclusion}
	firstBase     = Goal{Kind: Base}
)

// theoremAsWritten reads a claim whose lines are separated by semicolons. The first of them is line 2.
func theoremAsWritten(t *testing.T, lines string) Theorem {
	t.Helper()
	claim, err := Parse("c", "claim a/b\n"+strings.ReplaceAll(lines, "; ", "\n"))
	require.NoError(t, err, lines)
	settings, err := claim.Settings()
	require.NoError(t, err, lines)
	return Theorem{Claim: claim, Settings: settings[0], Invariants: claim.Invariants()}
}

func obligationOf(t *testing.T, lines string, goal Goal, view View) *Obligation {
	t.Helper()
	o, err := theoremAsWritten(t, lines).Run(goal, view)
	require.NoError(t, err, lines)
	return o
}

func conclusionAt(t *testing.T, lines string, steps ...string) *Obligation {
	t.Helper()
	return obligationOf(t, lines, theConclusion, View{Steps: steps})
}

// firstFault runs every goal with no hints, and returns the first error.
func firstFault(t *testing.T, lines string) error {
	t.Helper()
	theorem := theoremAsWritten(t, lines)
	for _, goal := range theorem.Goals() {
		if _, err := theorem.Run(goal, View{}); err != nil {
			return err
		}
	}
	return nil
}

func requireFault(t *testing.T, err error, kind ErrorKind, text, lines string) {
	t.Helper()
	var fault *Error
	require.ErrorAs(t, err, &fault, lines)
	require.ErrorContains(t, err, text, lines)
	require.Equal(t, kind, fault.Kind, lines)
}

// barred returns the names of the unknown vectors, with |v| for norm(v).
func barred(m program.Model) []string {
	return lists.Map(m.Vectors, func(name string) string {
		if inner, isNorm := strings.CutPrefix(name, "norm("); isNorm {
			return "|" + strings.TrimSuffix(inner, ")") + "|"
		}
		return name
	})
}

// multipliedOut writes a form's inner products as x·y, in the order of the unknowns, then its values and its constant.
func multipliedOut(m program.Model, f program.Form) string {
	vectors := barred(m)
	var names []string
	for _, a := range vectors {
		for _, b := range vectors {
			names = append(names, a+"·"+b)
		}
	}
	var sum program.Vector
	for _, term := range f.Terms {
		for _, u := range term.U {
			for _, v := range term.V {
				pair := min(u.Index, v.Index)*len(vectors) + max(u.Index, v.Index)
				sum = sum.Plus(term.Coefficient.Times(u.Value).Times(v.Value), program.Unit(pair))
			}
		}
	}
	for _, entry := range f.Values {
		sum = sum.Plus(entry.Value, program.Unit(len(names)+entry.Index))
	}
	text := Combination(sum, append(names, m.Values...))
	switch {
	case len(sum) == 0:
		return f.Constant.String()
	case f.Constant.IsZero():
		return text
	}
	return fmt.Sprintf("%s + (%s)", text, f.Constant)
}

func goalAsText(m program.Model) string {
	left := lists.Map(m.Left, func(f program.Form) string { return multipliedOut(m, f) })
	return strings.Join(left, ", ") + " <= " + multipliedOut(m, m.Right)
}

func assumptionNames(o *Obligation) (names []string) {
	for _, h := range o.Assumptions {
		names = append(names, h.Name)
	}
	return names
}

// factsAsText puts a derived fact in brackets.
func factsAsText(facts program.Facts) string {
	return strings.Join(lists.Map(facts, func(f program.Fact) string {
		if f.Derived {
			return "(" + f.String() + ")"
		}
		return f.String()
	}), ", ")
}

func requirementsAsText(o *Obligation) string {
	return strings.Join(lists.Map(o.Requirements, func(r program.Requirement) string {
		if r.EitherSign {
			return r.Value.String() + " != 0"
		}
		return r.String()
	}), ", ")
}
