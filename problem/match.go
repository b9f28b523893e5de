package problem

import (
	"cmp"
	"slices"

	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/problem/internal/answer"
	"github.com/vicheck/vicheck/problem/internal/answer/labels"
	"github.com/vicheck/vicheck/problem/internal/fault"
)

// Match returns c with its entries in the order of p's variables, and Matching set.
// Labels that are p's names, or that number the entries, are honoured. Labels that
// nearly are, or that suggest some other order, are an [*Error], as is a point of the
// wrong length. Match does not modify c, and returns one that is already matched as it is.
func (c *Certificate) Match(p *Problem) (*Certificate, error) {
	if c == nil || c.Matching != "" {
		return c, nil
	}
	return catch(func() *Certificate {
		matched := c.match(p)
		matched.check(p.Dim())
		matched.read = nil
		return matched
	})
}

// Arrange is [Certificate.Match] in place. If the labels cannot be matched it leaves the
// entries as they are, and [Certificate.Validate] says why.
func (c *Certificate) Arrange(p *Problem) {
	if c.Matching == "" {
		c.refusal = fault.Attempt(func() { *c = *c.match(p) })
	}
}

func (c *Certificate) match(p *Problem) *Certificate {
	c.checkSense(p)
	m, read := *c, cmp.Or(c.read, &answer.Answer{})
	m.refusal, m.read = nil, &answer.Answer{Hint: read.Hint}
	m.Warnings, m.Cautions = slices.Clip(c.Warnings), slices.Clip(c.Cautions)
	v := labels.Variables{Count: p.Dim(), Names: p.Variables()}
	if game, ok := p.Operator.(Game); ok {
		v.RowStrategies = game.matrix().height()
	}
	if keyed := read.ByKeys; keyed != nil && len(c.X) != v.Count && labels.Find(keyed.Labels, v).Entry != nil {
		// {"x": 1, "y": 2} names two variables, and is no certificate.
		read, m.X, m.Value, m.Normal, m.Epsilon, m.Digits = keyed, keyed.X, nil, nil, nil, keyed.Digits()
	} else if c.read != nil {
		c.checkHasPoint()
	}
	var found labels.Match
	if read.Listing != nil {
		found = m.takeListing(read.Listing, v, p)
	} else {
		m.takeSecond(read, v, p)
		found = m.takeLabels(read, v)
	}
	if _, hasObjective := p.Operator.(Quadratic); hasObjective && read.ValueIsLone && m.Value != nil {
		m.Warnings = append(m.Warnings,
			`"value" is read as the claimed F(x); if it is the objective's value, call it "objective"`)
	}
	switch m.Matching = ByPosition; {
	case found.ByName:
		m.Matching, m.Names = ByName, v.Names
	case found.Entry != nil:
		m.Matching = ByIndex
	}
	if found.Note != "" {
		m.Cautions = append(m.Cautions, Caution{"labels", found.Note})
	}
	return &m
}

func (c *Certificate) takeListing(l *answer.Listing, v labels.Variables, p *Problem) labels.Match {
	l = labels.WithoutRemarks(l, v)
	if l.RowsMayLead {
		l = c.withLeadingRows(l, p)
	}
	found := labels.FindListed(l, v)
	c.X = zeros(v.Count)
	for j, k := range found.Entry {
		if k < 0 {
			continue
		}
		c.X[j] = l.Columns[k].Value
		if dual := l.Columns[k].Dual; dual != nil {
			if c.BoundMultipliers == nil {
				c.BoundMultipliers = zeros(v.Count)
			}
			c.BoundMultipliers[j] = dual
		}
	}
	if polytope, ok := p.Domain.(Polytope); ok {
		c.RowMultipliers = labels.Duals(l.Rows, polytope.RowNames, len(polytope.Lower))
	}
	return found
}

// takeSecond appends a game's second strategy. For a polytope, "z" and "y" are what
// CVXOPT calls the multipliers of the inequalities and of the equations.
func (c *Certificate) takeSecond(read *answer.Answer, v labels.Variables, p *Problem) {
	rows, columns := v.RowStrategies, v.Count-v.RowStrategies
	polytope, isPolytope := p.Domain.(Polytope)
	switch multipliers := slices.Concat(read.Z, read.Y); {
	case read.IsPair && rows == 0:
		fault.Refuse(fault.New("", "the file holds two vectors, but the problem is not a game; a point is one flat list, one row or one column"))
	case rows > 0 && (read.IsPair || read.Y != nil && len(c.X) != v.Count):
		fault.Demand(len(c.X) == rows && len(read.Y) == columns, "",
			"the two strategies have %d and %d entries, but the payoff is %d×%d; the row player's comes first", len(c.X), len(read.Y), rows, columns)
		c.X = slices.Concat(c.X, read.Y)
	case isPolytope && len(multipliers) == len(polytope.Lower) && !slices.Contains(multipliers, nil):
		c.RowMultipliers = multipliers
	}
}

func (c *Certificate) takeLabels(read *answer.Answer, v labels.Variables) labels.Match {
	var lists []answer.Labels
	for _, l := range read.Labels {
		if len(l.Texts) == len(c.X) {
			lists = append(lists, l)
		} else if l.Role == answer.Key {
			fault.Refuse(fault.New("", "the list of names that starts with %s has %s, but the point has %d", fault.Quote(l.Texts[0]), fault.Entries(len(l.Texts)), len(c.X)))
		}
	}
	if c.Names != nil && !slices.ContainsFunc(lists, func(l answer.Labels) bool { return slices.Equal(l.Texts, c.Names) }) { // set in code
		checkLength("names", c.Names, len(c.X))
		lists = []answer.Labels{{Texts: c.Names, Role: answer.Key}}
	}
	var found labels.Match
	if err := fault.Attempt(func() { found = labels.Find(lists, v) }); err != nil {
		if len(c.X) != v.Count {
			err.Cause += read.Hint
		}
		fault.Refuse(err)
	}
	if found.Reorders() {
		c.X, c.Normal, c.Value = reordered(c.X, found.Entry), reordered(c.Normal, found.Entry), reordered(c.Value, found.Entry)
		c.Names = reordered(c.Names, found.Entry)
		c.Warnings = append(c.Warnings, "the point's entries are matched to the variables by their labels, not taken in the file's order")
	} else if !found.ByName && found.Note == "" {
		found.Note = labels.Doubt(read.Remarks, v.Names)
	}
	return found
}

// reordered leaves a list of the wrong length for validation to report.
func reordered[T any](list []T, entry []int) []T {
	if len(list) != len(entry) {
		return list
	}
	return lists.Map(entry, func(k int) T { return list[k] })
}
