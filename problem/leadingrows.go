package problem

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/vicheck/vicheck/problem/internal/answer"
	"github.com/vicheck/vicheck/problem/internal/answer/labels"
	"github.com/vicheck/vicheck/problem/internal/fault"
)

// CLP and CBC may list the rows above the variables, with nothing between them, and a row may have a variable's name:
//
//	Optimal - objective value 2
//	      0 1       2      1      (the row "1", or the variable "1"?)
//	     59 60      2      0
//
// A split says how many of the lines are rows. It is possible if the other lines are variables, and if their point
// gives each listed row its listed value and every other row 0. A split with no rows has nothing to check. Among
// several possible splits the stated objective decides, and if it does not, the file is refused. This only chooses how
// to read a file, so floating point will do.

// coinRounding is well above the relative error of CLP's eight digits, and above the size at which it drops a zero.
const coinRounding = 1e-6

// coinListsAll is the number of variables below which CLP lists the zeros too.
const coinListsAll = 50

const rowOrVariable = "%s in the solution file could be a row or a variable; " +
	"have the solver write it with -printingOptions all"

// withLeadingRows returns the listing with its rows moved out of its columns.
func (c *Certificate) withLeadingRows(l *answer.Listing, p *Problem) *answer.Listing {
	polytope, ok := p.Domain.(Polytope)
	if !ok {
		return l
	}
	rowNames := polytope.RowNames
	if p.Variables() == nil {
		rowNames = nil // G[0] and the like are not the solver's names
	}
	lines := listedLines{
		items:    l.Columns,
		asRow:    labels.Places(l.Columns, rowNames, len(polytope.Lower)),
		asColumn: labels.Places(l.Columns, p.Variables(), p.Dim()),
	}
	splits := lines.possibleSplits(polytope)
	switch {
	case len(splits) > 1:
		splits = []int{c.chooseSplit(lines, splits, p)}
	case len(splits) == 0 && rowNames != nil:
		splits = []int{lines.plainRows()}
	}
	if len(splits) == 0 || splits[0] == 0 {
		return l
	}
	rows := splits[0]
	if lines.asColumn[rows-1] >= 0 {
		c.Cautions = append(c.Cautions, Caution{"labels", fmt.Sprintf(
			"%s could be a row or a variable, and is read as a row, which fits the file's other numbers; "+
				"-printingOptions all leaves no doubt", fault.Quote(l.Columns[rows-1].Name))})
	}
	return &answer.Listing{Rows: l.Columns[:rows], Columns: l.Columns[rows:], OmitsZeros: l.OmitsZeros}
}

// listedLines have each line's place among the rows and among the variables, or −1.
type listedLines struct {
	items           []answer.Item
	asRow, asColumn []int
}

// possibleSplits returns them from the most rows to the fewest. Of those that give one point it keeps the last.
func (l listedLines) possibleSplits(domain Polytope) (splits []int) {
	most := slices.Index(l.asRow, -1)
	if most < 0 {
		most = len(l.items)
	}
	if most == 0 {
		return nil
	}
	columns, sums := domain.Rows().Transpose(), newRowSums(len(domain.Lower))
	for k, item := range l.items[:most] {
		sums.add(l.asRow[k], -roughly(item.Value))
	}
	samePoint := false // as that of the last split kept
	for split := len(l.items); ; split-- {
		if split == 0 || split <= most && sums.wrong == 0 {
			if samePoint {
				splits = splits[:len(splits)-1]
			}
			splits, samePoint = append(splits, split), true
		}
		k := split - 1 // the line that now becomes a variable
		if k < 0 || l.asColumn[k] < 0 {
			return splits
		}
		value := roughly(l.items[k].Value)
		if k < most {
			sums.add(l.asRow[k], value)
		}
		for _, e := range columns.Rows[l.asColumn[k]] {
			sums.add(e.Column, roughly(e.Value)*value)
		}
		samePoint = samePoint && value == 0
	}
}

// plainRows counts the first lines that name a row and no variable, and so are rows whatever their values. It
// refuses the next line if that names both.
func (l listedLines) plainRows() (rows int) {
	for rows < len(l.items) && l.asRow[rows] >= 0 {
		fault.Demand(l.asColumn[rows] < 0, "", rowOrVariable, fault.Quote(l.items[rows].Name))
		rows++
	}
	return rows
}

// rowSums hold each row's activity less its listed value, and count the rows for which that is not about 0.
type rowSums struct {
	sum, size []float64
	wrong     int
}

func newRowSums(rows int) *rowSums {
	return &rowSums{sum: make([]float64, rows), size: make([]float64, rows)}
}

func (s *rowSums) add(i int, term float64) {
	if !s.fits(i) {
		s.wrong--
	}
	s.sum[i] += term
	s.size[i] += math.Abs(term)
	if !s.fits(i) {
		s.wrong++
	}
}

func (s *rowSums) fits(i int) bool { return math.Abs(s.sum[i]) <= coinRounding*max(1, s.size[i]) }

func (c *Certificate) chooseSplit(l listedLines, splits []int, p *Problem) int {
	const mostTried = 10
	doubtful := l.items[splits[0]-1].Name
	if p.Dim() < coinListsAll && len(l.items) == p.Dim() && slices.Contains(splits, 0) {
		return 0
	}
	if f, ok := p.Operator.(Quadratic); ok && c.Objective != nil && len(splits) <= mostTried {
		splits = slices.DeleteFunc(splits, func(split int) bool {
			return !l.hasObjective(split, f, roughly(c.Objective.Value))
		})
	}
	fault.Demand(len(splits) == 1, "", rowOrVariable, fault.Quote(doubtful))
	return splits[0]
}

// hasObjective allows either sign, since some versions of CBC negate a maximum.
func (l listedLines) hasObjective(split int, f Quadratic, stated float64) bool {
	x := make([]float64, f.Dim())
	for k := split; k < len(l.items); k++ {
		x[l.asColumn[k]] = roughly(l.items[k].Value)
	}
	sum := roughly(f.Constant)
	size := math.Abs(sum)
	add := func(term float64) { sum, size = sum+term, size+math.Abs(term) }
	for i, row := range f.Matrix.Rows {
		add(roughly(f.Offset[i]) * x[i])
		for _, e := range row {
			add(roughly(e.Value) * x[i] * x[e.Column] / 2)
		}
	}
	tolerance := coinRounding * max(1, size)
	return math.Abs(sum-stated) <= tolerance || f.Maximize && math.Abs(sum+stated) <= tolerance
}

// roughly gives NaN for a value that is not finite.
func roughly(r *big.Rat) float64 {
	if r == nil {
		return math.NaN()
	}
	x, _ := r.Float64()
	return x
}
