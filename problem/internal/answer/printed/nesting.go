package printed

import "slices"

// measureDepths gives each of the lines' cells the number of brackets that hold both it and the cell before.
func measureDepths(lines []line, cells []cell) {
	depth, lowest := 0, 0
	for _, l := range lines {
		for i, r := range l.bare {
			// A cell that was cut from full-width text may seem to start inside the character before it.
			for len(cells) > 0 && cells[0].start <= l.start+i {
				cells[0].depth, cells, lowest = lowest, cells[1:], depth
			}
			switch r {
			case '[', '(':
				depth++
			case ']', ')':
				depth--
				lowest = min(lowest, depth)
			}
		}
	}
}

const nestedMessage = "the brackets hold several vectors; a point is one row or one column"

// secondVector returns where the second of two vectors starts, or 0 if the cells make one. It refuses any other
// grouping. Brackets around a single entry, or around all, group nothing.
func (s *reader) secondVector(cells []cell) int {
	joints := cells[1:]
	if !slices.ContainsFunc(joints, func(c cell) bool { return c.depth != joints[0].depth }) {
		return 0
	}
	outer := slices.MinFunc(joints, func(a, b cell) int { return a.depth - b.depth })
	cut := slices.Index(joints, outer)
	inner := slices.Concat(joints[:cut], joints[cut+1:])
	if slices.ContainsFunc(inner, func(c cell) bool { return c.depth != inner[0].depth }) {
		s.Fail(outer.start, nestedMessage)
	}
	return cut + 1
}
