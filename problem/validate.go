package problem

import (
	"math/big"
	"slices"
)

// Validate checks a problem built in code as reading checks a file: shapes,
// missing numbers, formulas, and bounds that plainly leave the domain empty.
// Whether a polytope is empty, or an ellipsoid's matrix definite, takes the
// arithmetic of package audit. Any error is an [*Error].
func (p *Problem) Validate() error {
	if err := attempt(p.check); err != nil {
		return err
	}
	return nil
}

func (p *Problem) check() {
	demand(p != nil && p.Operator != nil, "", `the problem has no "operator"`)
	checkOperator(p.Operator)
	dim, domain := p.Dim(), p.FeasibleSet()
	demand(dim <= maxDimension, "operator", "the dimension %d is past the limit of %d", dim, maxDimension)
	demand(domain != nil, "", `the problem has no "domain"; only a game needs none`)
	checkDomain("domain", domain, 0)
	demand(domain.Dim() == dim, "domain", "the domain has dimension %d, but the operator has %s", domain.Dim(), count(dim, "variable", "variables"))
	if p.Start != nil {
		checkVector("start", p.Start, dim)
	}
}

func demand(holds bool, path, format string, args ...any) {
	if !holds {
		refuse(fault(path, format, args...))
	}
}

func checkOperator(operator Operator) {
	switch o := operator.(type) {
	case Affine:
		checkSquare("operator.matrix", o.Matrix)
		checkVector("operator.offset", o.Offset, o.Dim())
	case Formula:
		o.compile()
	case Saddle:
		o.compile()
	case Game:
		checkMatrix("operator.payoff", o.Payoff)
	default:
		refuse(fault("operator", "%T is not an operator: pass the value, not a pointer", o))
	}
}

func checkDomain(path string, domain Domain, depth int) {
	switch d := domain.(type) {
	case Box:
		demand(len(d.Lower) > 0, path+".lower", "the list is empty")
		checkBounds(path, d.Lower, d.Upper, len(d.Lower))
	case Ball:
		checkVector(path+".center", d.Center, d.Dim())
		checkSize(path+".radius", d.Radius)
	case Ellipsoid:
		checkSquare(path+".matrix", d.Matrix)
		checkVector(path+".center", d.Center, len(d.Matrix))
	case Simplex:
		demand(1 <= d.Dimension && d.Dimension <= maxDimension, path+".dimension", "the dimension must be from 1 to the limit of %d", maxDimension)
		checkSize(path+".total", d.Total)
	case Polytope:
		checkMatrix(path+".matrix", d.Matrix)
		checkBounds(path, d.Lower, d.Upper, len(d.Matrix))
	case Product:
		demand(depth < maxNesting, path, "products are nested deeper than the limit of %d", maxNesting)
		demand(len(d.Factors) > 0, path+".factors", "the list is empty")
		for i, factor := range d.Factors {
			checkDomain(item(path+".factors", i), factor, depth+1)
		}
	default:
		refuse(fault(path, "%T is not a domain: pass a value, not a pointer or nil", d))
	}
}

func checkSize(path string, size *big.Rat) {
	demand(size != nil, path, "the number is missing or not finite")
	demand(size.Sign() >= 0, path, "it is negative, so the domain is empty")
}

func checkLength(path string, vector []*big.Rat, length int) {
	demand(len(vector) > 0, path, "the list is empty")
	demand(len(vector) == length, path, "expected %s, found %d", entries(length), len(vector))
}

func checkVector(path string, vector []*big.Rat, length int) {
	checkLength(path, vector, length)
	if i := slices.Index(vector, nil); i >= 0 {
		refuse(fault(item(path, i), "the number is missing or not finite"))
	}
}

func checkMatrix(path string, matrix [][]*big.Rat) {
	demand(len(matrix) > 0, path, "the matrix has no rows")
	for i, row := range matrix {
		checkVector(item(path, i), row, columns(matrix))
	}
}

func checkSquare(path string, matrix [][]*big.Rat) {
	checkMatrix(path, matrix)
	demand(len(matrix) == columns(matrix), path, "the matrix must be square, but is %d×%d", len(matrix), columns(matrix))
}

func checkBounds(path string, lower, upper []*big.Rat, length int) {
	checkLength(path+".lower", lower, length)
	checkLength(path+".upper", upper, length)
	for i := range lower {
		if lower[i] != nil && upper[i] != nil && lower[i].Cmp(upper[i]) > 0 {
			refuse(fault(item(path+".lower", i), "the lower bound %.40s is above the upper bound %.40s, so the domain is empty",
				FormatNumber(lower[i]), FormatNumber(upper[i])))
		}
	}
}

// Validate checks that c fits a problem with dim variables. Entries that are
// not finite pass: they are for the auditor to reject. Any error is an [*Error].
func (c *Certificate) Validate(dim int) error {
	if c == nil {
		return fault("", "there is no certificate")
	}
	for _, v := range c.vectors() {
		if len(v.entries) != dim && (v.entries != nil || v.key == "x") {
			return fault(v.key, "wrong length: it has %s, but the problem has %s%s",
				entries(len(v.entries)), count(dim, "variable", "variables"), lengthHint(v.entries, dim))
		}
	}
	if c.Epsilon != nil && c.Epsilon.Sign() < 0 {
		return fault("epsilon", "it must not be negative")
	}
	return nil
}

func lengthHint(vector []*big.Rat, dim int) string {
	whole := !slices.ContainsFunc(vector, func(r *big.Rat) bool { return r == nil || !r.IsInt() })
	switch {
	case whole && dim < len(vector) && len(vector) <= 2*dim:
		return "; if the file has decimal commas, write points or separate the numbers with semicolons"
	case len(vector) == dim+1 && vector[0] != nil && vector[0].Sign() == 0:
		return "; if the first 0 is a column's name, remove it"
	}
	return ""
}
