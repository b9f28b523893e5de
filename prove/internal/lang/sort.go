package lang

import "slices"

// A sort is what an expression stands for, as far as its text shows. A theorem needs that before it has a value: to run
// the statements on numbers first, and to make an unknown of the right kind for a step that it does not run.
type sort uint8

const (
	numberSort sort = iota // also the 0 that starts a sequence of vectors or scalars
	vectorSort
	normSort // a number times one norm
	scalarSort
	mixedSort // anything else
)

// with returns the sort of a sum, or of a name that has definitions of both sorts.
func (s sort) with(other sort) sort {
	switch {
	case s == numberSort || other == numberSort || s == other:
		return max(s, other)
	case s == vectorSort || other == vectorSort:
		return mixedSort
	}
	return max(s, other)
}

// sorts gives the sort of each name, whatever its indices; for an operator or a function, that of its results.
type sorts struct {
	names         map[string]sort
	abbreviations map[string]abbreviation
}

// A sorter finds the sorts of expressions in which some names are local.
type sorter struct {
	sorts
	locals []localSort
	visits *int
	depth  int // of abbreviations
}

type localSort struct {
	name string
	sort sort
}

func (s sorts) sorter() sorter { return sorter{sorts: s, visits: new(int)} }

// sortOf is for an expression that has no local names but numbers.
func (s sorts) sortOf(x expression) sort { return s.sorter().of(x) }

func findSorts(statements []statement) sorts {
	// A definition may use a name that a later line of its loop defines, so it takes rounds. They end, since a name's
	// sort only rises.
	s := sorts{map[string]sort{}, map[string]abbreviation{}}
	visitor := s.sorter()
	for changed := true; changed; {
		changed = visitor.visit(statements)
	}
	return s
}

// visit reports whether the statements have changed the sort of a name.
func (s sorter) visit(statements []statement) (changed bool) {
	note := func(name string, found sort) {
		*s.visits++
		joined := s.names[name].with(found)
		changed = changed || joined != s.names[name]
		s.names[name] = joined
	}
	for _, st := range statements {
		*s.visits++
		switch st := st.(type) {
		case parameter, comparison:
		case abbreviation:
			s.abbreviations[st.name.text] = st
		case declaration:
			for _, r := range st.names {
				if st.keyword.text == "function" {
					note(r.name, scalarSort)
				} else {
					note(r.name, vectorSort)
				}
			}
		case points:
			for _, r := range st.names {
				note(r.name, vectorSort)
			}
		case definition:
			note(st.name.name, s.of(st.value))
		case loop:
			changed = s.inside(st.over).visit(st.body) || changed
		}
	}
	return changed
}

func (s sorter) inside(r loopRange) sorter {
	s.locals = append(slices.Clip(s.locals), localSort{r.variable.text, numberSort})
	return s
}

func (s sorter) of(x expression) sort {
	*s.visits++
	if *s.visits > mostVisits {
		x.start().fail("it takes too long to tell which names are numbers, vectors or scalars; have a loop read " +
			"fewer names from its later lines, or have abbreviations use one another less")
	}
	if s.depth > mostNesting {
		x.start().fail("the abbreviations use one another too deeply, or one uses itself")
	}
	switch x := x.(type) {
	case literal:
		return numberSort
	case reference:
		for _, local := range slices.Backward(s.locals) {
			if local.name == x.name && x.indices == nil {
				return local.sort
			}
		}
		return s.names[x.name]
	case call:
		return s.ofCall(x)
	case negation:
		return s.of(x.operand)
	case bars:
		if s.of(x.operand) == numberSort {
			return numberSort
		}
		return normSort
	case fold:
		return s.inside(x.over).of(x.body)
	case chain:
		return s.ofChain(x)
	}
	panic("lang: an expression of no known kind")
}

// equatesScalars reports whether c is an equation that is proved as two inequalities.
func (s sorter) equatesScalars(c comparison) bool {
	return c.relation.text == "=" && s.of(c.left).with(s.of(c.right)) != vectorSort
}

func (s sorter) ofChain(c chain) sort {
	result := s.of(c.first)
	for _, l := range c.links {
		next := s.of(l.operand)
		scales := level(c) == productLevel && (result == numberSort || next == numberSort)
		if result = result.with(next); result == normSort && !scales {
			result = scalarSort
		}
	}
	return result
}

func (s sorter) ofCall(c call) (result sort) {
	if a := s.abbreviations[c.name]; c.indices == nil && len(a.arguments) == len(c.arguments) {
		inner := sorter{sorts: s.sorts, visits: s.visits, depth: s.depth + 1}
		for i, argument := range a.arguments {
			inner.locals = append(inner.locals, localSort{argument.text, s.of(c.arguments[i])})
		}
		return inner.of(a.body)
	}
	switch {
	case s.names[c.name] != numberSort && !slices.Contains(builtIn, c.name):
		return s.names[c.name]
	case c.name == "norm" && len(c.arguments) == 1:
		return s.of(bars{c.position, c.arguments[0]})
	case c.name == "dot":
		return scalarSort
	case slices.Contains(onNumbers, c.name):
		for _, argument := range c.arguments {
			result = result.with(s.of(argument))
		}
		return result
	}
	return vectorSort
}

// anyName accepts every name, for [mentions].
func anyName(string) bool { return true }

// mentions reports whether x, which may be nil, refers to a name that chosen accepts.
func mentions(x expression, chosen func(name string) bool) (found bool) {
	inspect(x, func(part expression) {
		r, isReference := part.(reference)
		found = found || isReference && chosen(r.name)
	})
	return found
}

// inspect calls visit on x, unless that is nil, and on every expression within it.
func inspect(x expression, visit func(expression)) {
	var parts []expression
	switch x := x.(type) {
	case nil:
		return
	case literal:
	case reference:
		parts = x.indices
	case call:
		parts = slices.Concat(x.indices, x.arguments)
	case negation:
		parts = []expression{x.operand}
	case bars:
		parts = []expression{x.operand}
	case fold:
		parts = []expression{x.over.from, x.over.to, x.body}
	case chain:
		parts = []expression{x.first}
		for _, l := range x.links {
			parts = append(parts, l.operand)
		}
	}
	visit(x)
	for _, part := range parts {
		inspect(part, visit)
	}
}
