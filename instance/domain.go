package instance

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
