package invariant

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/prove/internal/identity"
	"github.com/vicheck/vicheck/prove/internal/program"
	"github.com/vicheck/vicheck/prove/internal/region"
)

// write returns the invariants of a solution as lines of a claim file.
func (p *plan) write(solution []*big.Rat) (lines []string) {
	for i, ph := range p.phases {
		step, err := p.open(p.scenes(i)[0], ph.expressions())
		if err != nil {
			return nil
		}
		at, _ := ph.instanceAt(step, step.Probed[:len(ph.expressions())])
		units := p.unitPowers(ph, step.Symbols)
		coefficients := make([]program.Number, len(ph.template.atoms))
		for _, u := range ph.template.unknowns {
			term := program.Rational(solution[u.number]).Times(at.factorValues[u.factor])
			coefficients[u.atom] = coefficients[u.atom].Plus(term.Times(units(u)))
		}
		if line := p.writeForm(ph, p.region(step), coefficients); line != "" {
			lines = append(lines, p.header(ph)+line)
		}
	}
	return lines
}

// unitPowers returns, for an unknown, the powers of the units that give its term the dimension of the first.
func (p *plan) unitPowers(ph *phase, symbols *program.Symbols) func(unknown) program.Number {
	unscaled := func(unknown) program.Number { return program.One }
	if len(p.symmetries.units) == 0 {
		return unscaled
	}
	run, err := p.reference(ph, ph.expressions())
	if err != nil {
		return unscaled
	}
	at, _ := ph.instanceAt(run, run.Probed[:len(ph.expressions())])
	units := identity.Units(p.region(run), &run.Reduced.Program)
	return func(u unknown) program.Number {
		product := program.One
		for _, unit := range units {
			name := run.Symbols.List[unit.Symbol].Name
			base := symbols.Number(slices.IndexFunc(symbols.List,
				func(s program.Symbol) bool { return s.Name == name }))
			ofFactor := unit.Dimension(program.Constant(at.factorValues[u.factor]))
			own := unit.Dimension(at.atomForms[u.atom]).Plus(ofFactor)
			missing := unit.Dimension(at.atomForms[0]).Minus(own).Rat()
			if missing.Sign() < 0 {
				base = program.One.Over(base)
			}
			product = product.Times(base.Power(int(new(big.Int).Abs(missing.Num()).Int64())))
		}
		return product
	}
}

// A term is a coefficient times the text of an atom.
type term struct {
	coefficient program.Number
	atom        string
}

// writeForm writes Σ coefficient·atom ≥ 0 with the negative terms on the left. It is empty if there are no terms.
func (p *plan) writeForm(ph *phase, r *region.Region, coefficients []program.Number) string {
	content := r.Content(coefficients)
	if content.IsZero() {
		return ""
	}
	divisor, factors := r.Factor(content)
	for _, f := range factors {
		if r.Facts.Positive(f.Base) && f.Exponent > 0 {
			divisor = divisor.Times(f.Base.Power(f.Exponent))
		} else if r.Facts.Positive(f.Base) {
			divisor = divisor.Over(f.Base.Power(-f.Exponent))
		}
	}
	inside, _ := r.Sampler().Next(0)
	if sign, _ := inside.Sign(divisor); sign < 0 {
		divisor = divisor.Negated()
	}
	scaled := lists.Map(coefficients, func(c program.Number) program.Number { return c.Over(divisor) })
	squares := ph.squares(r, scaled)
	mayHavePole := slices.ContainsFunc(squares, func(t term) bool {
		return !r.Facts.Positive(region.Denominator(t.coefficient))
	})
	byProducts, bySquares := sides(r, inside, ph.terms(r, scaled)), sides(r, inside, squares)
	if len(bySquares) < len(byProducts) && !mayHavePole {
		return bySquares
	}
	return byProducts
}

func sides(r *region.Region, inside region.Point, terms []term) string {
	var left, right []string
	for _, t := range terms {
		if sign, _ := inside.Sign(t.coefficient); sign < 0 {
			left = append(left, productText(r, t.coefficient.Negated(), t.atom))
		} else {
			right = append(right, productText(r, t.coefficient, t.atom))
		}
	}
	side := func(terms []string) string {
		if len(terms) == 0 {
			return "0"
		}
		return strings.ReplaceAll(strings.Join(terms, " + "), "+ -", "- ")
	}
	return side(left) + " <= " + side(right)
}

// productText writes a coefficient in factors, times an atom if there is one.
func productText(r *region.Region, c program.Number, atom string) string {
	constant, factors := r.Factor(c)
	inside, _ := r.Sampler().Next(0)
	var above, below []string
	for _, f := range factors {
		base := f.Base
		if sign, _ := inside.Sign(base); sign < 0 {
			base = base.Negated()
			constant = constant.Times(program.MinusOne.Power(max(f.Exponent, -f.Exponent)))
		}
		text := base.Factor()
		if size := max(f.Exponent, -f.Exponent); size > 1 && strings.Contains(text, "^") &&
			!strings.HasSuffix(text, ")") {
			text = fmt.Sprintf("(%s)^%d", text, size)
		} else if size > 1 {
			text = fmt.Sprintf("%s^%d", text, size)
		}
		if f.Exponent > 0 {
			above = append(above, text)
		} else {
			below = append(below, "/"+text)
		}
	}
	if atom != "" {
		above = append(above, atom)
	}
	if !constant.Equal(program.One) || len(above) == 0 {
		above = slices.Insert(above, 0, constant.Factor())
	}
	return strings.Join(above, "*") + strings.Join(below, "")
}
