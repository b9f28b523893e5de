package instance

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/vicheck/vicheck/impl/domain"
	"github.com/vicheck/vicheck/impl/num"
)

// DomainKind says which fields of a [Domain] apply.
type DomainKind string

// The kinds of domain, each with the fields it uses.
const (
	Box       DomainKind = "box"       // Lower, Upper
	Ball      DomainKind = "ball"      // Center, Radius
	Ellipsoid DomainKind = "ellipsoid" // SemiAxes, about the origin
	Simplex   DomainKind = "simplex"   // Dimension, Total
	Polytope  DomainKind = "polytope"  // the box Lower, Upper less its Cuts; Apex
	Product   DomainKind = "product"   // Factors
	Embedded  DomainKind = "embedded"  // Inner padded with zeros, reflected in Mirrors, moved by Center
)

// Domain describes a nonempty compact convex set.
type Domain struct {
	Kind      DomainKind  `json:"kind"`
	Lower     []float64   `json:"lower,omitempty"`
	Upper     []float64   `json:"upper,omitempty"`
	Apex      []float64   `json:"apex,omitempty"`
	Cuts      []Cut       `json:"cuts,omitempty"`
	Center    []float64   `json:"center,omitempty"`
	Radius    float64     `json:"radius,omitempty"`
	SemiAxes  []float64   `json:"semi_axes,omitempty"`
	Dimension int         `json:"dimension,omitempty"`
	Total     float64     `json:"total,omitempty"`
	Factors   []Domain    `json:"factors,omitempty"`
	Mirrors   [][]float64 `json:"mirrors,omitempty"`
	Inner     *Domain     `json:"inner,omitempty"`
}

// Cut is the halfspace ⟨Normal, x − Apex⟩ ≤ Slack. The apex lies in the box and
// no slack is negative, so a polytope is never empty, and cuts without slack
// meet exactly in a degenerate vertex.
type Cut struct {
	Normal []float64 `json:"normal"`
	Slack  float64   `json:"slack"`
}

// Dim returns the dimension of the ambient space.
func (x Domain) Dim() (d int) {
	switch x.Kind {
	case Box, Polytope:
		return len(x.Lower)
	case Ball, Embedded:
		return len(x.Center)
	case Ellipsoid:
		return len(x.SemiAxes)
	case Simplex:
		return x.Dimension
	}
	for _, factor := range x.Factors {
		d += factor.Dim()
	}
	return d
}

// Validate reports why x does not describe a nonempty compact convex set.
func (x Domain) Validate() error {
	if err := x.validateFields(); err != nil {
		return err
	}
	if d := x.Dim(); d < 1 || d > maxDimension {
		return fmt.Errorf("the %s has dimension %d; it must be 1 to %d", x.Kind, d, maxDimension)
	}
	return nil
}

func (x Domain) validateFields() (err error) {
	d := x.Dim()
	switch x.Kind {
	case Box:
		return checkOrdered("lower", x.Lower, "upper", x.Upper)
	case Ball:
		return cmp.Or(checkNumbers("center", d, x.Center...), checkNonnegative("radius", x.Radius))
	case Ellipsoid:
		for _, axis := range x.SemiAxes {
			err = cmp.Or(err, checkPositive("a semi-axis", axis))
		}
		return err
	case Simplex:
		return checkNonnegative("total", x.Total)
	case Polytope:
		for _, cut := range x.Cuts {
			err = cmp.Or(err, checkNumbers("a cut's normal", d, cut.Normal...), checkNonnegative("a cut's slack", cut.Slack))
		}
		return cmp.Or(checkOrdered("lower", x.Lower, "apex", x.Apex), checkOrdered("apex", x.Apex, "upper", x.Upper), err)
	case Product:
		for _, factor := range x.Factors {
			err = cmp.Or(err, within("factors", factor.Validate()))
		}
		return err
	case Embedded:
		if x.Inner == nil || x.Inner.Dim() > d {
			return errors.New("an embedded domain needs an inner one of at most its own dimension")
		}
		return cmp.Or(checkNumbers("center", d, x.Center...), checkRows("mirrors", d, x.Mirrors), within("inner", x.Inner.Validate()))
	}
	return fmt.Errorf("unknown kind of domain %q", x.Kind)
}

func checkOrdered(lowName string, low []float64, highName string, high []float64) error {
	if err := cmp.Or(checkNumbers(lowName, len(low), low...), checkNumbers(highName, len(low), high...)); err != nil {
		return err
	}
	for i := range low {
		if low[i] > high[i] {
			return fmt.Errorf("%s[%d] = %g is above %s[%d] = %g", lowName, i, low[i], highName, i, high[i])
		}
	}
	return nil
}

// ValidateVector reports why the vector called name is not one of the ambient
// space, with entries of a usable size.
func (x Domain) ValidateVector(name string, v []float64) error {
	return checkNumbers(name, x.Dim(), v...)
}

// ValidatePoint reports why the point called name is not in x, up to float64
// rounding. The domain must be valid.
func (x Domain) ValidatePoint(name string, point []float64) error {
	if err := x.ValidateVector(name, point); err != nil {
		return err
	}
	X, v := BuildDomain[num.F64](x), num.VecOf[num.F64](point)
	if !domain.Contains(X, v) {
		return fmt.Errorf("%s is outside the domain, by %.3g", name, domain.Project(X, v).Distance(v))
	}
	return nil
}
