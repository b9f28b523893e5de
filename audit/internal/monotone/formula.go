package monotone

import (
	"math/big"
	"slices"

	"github.com/vicheck/vicheck/audit/internal/exact"
	"github.com/vicheck/vicheck/audit/internal/region"
	"github.com/vicheck/vicheck/internal/interval"
	"github.com/vicheck/vicheck/problem"
)

// Each stage of the examination of a formula stops after this much work.
const stageWork = 1e8

// maxJacobian is the largest dimension in which a formula's Jacobian is formed.
const maxJacobian = 300

// A study is the examination of one operator given by formulas.
type study struct {
	f, jacobian *problem.Program // jacobian is nil if it is too large
	minimized   int
	domain      *region.Region
	bounds      []interval.Interval
	center      []*big.Rat
	basis       []exact.Row
	ar          *interval.Arithmetic
	otherWork   int64 // an estimate of what ar does not count
}

// Formula tries a proof on the whole domain, then a refutation, then a proof in pieces.
// If f is a saddle operator, its first minimized variables are those of the minimum; otherwise that is 0.
func Formula(f *problem.Program, minimized int, domain *region.Region) Result {
	s := &study{f: f, minimized: minimized, domain: domain, bounds: domain.Bounds()}
	if len(f.Variables) <= maxJacobian {
		s.jacobian, _ = f.Jacobian()
	}
	s.center, s.basis = domain.Hull()
	s.beginStage()
	if sign := s.signOver(s.bounds, signWork); sign.Semidefinite {
		return Result{Proved: true, Modulus: sign.Modulus}
	}
	s.beginStage()
	if result := s.sample(); result.X != nil {
		return result
	}
	s.beginStage()
	return s.subdivide()
}

func (s *study) beginStage() { s.ar, s.otherWork = interval.New(64), 0 }

func (s *study) exhausted() bool { return s.ar.Work()+s.otherWork > stageWork }

// enclose returns the Jacobian's entries over a box, or nil unless it exists on all of it.
func (s *study) enclose(box []interval.Interval) []interval.Interval {
	if s.jacobian == nil {
		return nil
	}
	s.otherWork += int64(30_000 + 3000*len(s.jacobian.Outputs))
	entries, _ := s.ar.Eval(s.jacobian, box)
	return entries
}

// signOver examines a form that lies below zᵀJz for every Jacobian J over the box.
func (s *study) signOver(box []interval.Interval, work int64) exact.Sign {
	entries := s.enclose(box)
	if entries == nil {
		return exact.Sign{}
	}
	return s.signBelow(entries, work)
}

// signBelow puts each Jᵢⱼ + Jⱼᵢ at its midpoint. As |zᵢzⱼ| ≤ (zᵢ² + zⱼ²)/2, half
// its radius taken from both diagonal entries makes up for that.
func (s *study) signBelow(jacobian []interval.Interval, work int64) exact.Sign {
	n := len(s.center)
	moves := make([]bool, n) // false where every direction has zᵢ = 0
	for _, row := range s.basis {
		for _, i := range row.Index {
			moves[i] = true
		}
	}
	matrix := make([][]*big.Rat, n)
	for i := range matrix {
		matrix[i] = slices.Repeat([]*big.Rat{new(big.Rat)}, n)
		if !moves[i] {
			continue
		}
		if matrix[i][i] = jacobian[i*n+i].Lo; matrix[i][i] == nil {
			return exact.Sign{}
		}
		for j := range i {
			if !moves[j] {
				continue
			}
			sum := s.symmetricSum(jacobian, i, j)
			if !sum.Bounded() {
				return exact.Sign{}
			}
			mid, radius := sum.Split()
			half := new(big.Rat).Mul(radius, big.NewRat(1, 2))
			matrix[i][j], matrix[i][i], matrix[j][j] = mid, new(big.Rat).Sub(matrix[i][i], half), new(big.Rat).Sub(matrix[j][j], half)
		}
	}
	form, ok := exact.NewForm(matrix)
	if !ok {
		return exact.Sign{}
	}
	return form.SignOn(s.basis, work)
}

// symmetricSum encloses Jᵢⱼ + Jⱼᵢ, for j < i. However wide their enclosures, it is
// exactly 0 for a saddle's mixed derivatives, and where one entry is written as minus the other.
func (s *study) symmetricSum(jacobian []interval.Interval, i, j int) interval.Interval {
	n := len(s.center)
	a, b := s.jacobian.Outputs[i*n+j], s.jacobian.Outputs[j*n+i]
	negates := s.jacobian.Nodes[max(a, b)]
	if j < s.minimized && s.minimized <= i || negates.Op == problem.Neg && negates.A == min(a, b) {
		return interval.Int(0)
	}
	return s.ar.Add(jacobian[i*n+j], jacobian[j*n+i])
}

// subdivide halves the domain's box until the Jacobian is semidefinite on every
// piece. A piece where that fails is also a good place to look for a refutation.
func (s *study) subdivide() Result {
	if s.jacobian == nil {
		return Result{}
	}
	result, strong := Result{Proved: true}, true
	for pieces := [][]interval.Interval{s.bounds}; len(pieces) > 0; pieces = pieces[1:] {
		if s.exhausted() {
			return Result{}
		}
		box := pieces[0]
		if sign := s.signOver(box, stageWork/10); sign.Semidefinite {
			if strong = strong && sign.Modulus != nil; strong && (result.Modulus == nil || sign.Modulus.Cmp(result.Modulus) < 0) {
				result.Modulus = sign.Modulus
			}
			continue
		}
		mid, radii, bounded := region.Split(box)
		if !bounded {
			return Result{}
		}
		if refutation := s.refuteNear(mid); refutation.X != nil {
			return refutation
		}
		i := slices.Index(radii, slices.MaxFunc(radii, (*big.Rat).Cmp))
		left, right := slices.Clone(box), slices.Clone(box)
		left[i].Hi, right[i].Lo = mid[i], mid[i]
		pieces = append(pieces, left, right)
	}
	if !strong {
		result.Modulus = nil
	}
	return result
}
