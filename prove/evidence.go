package prove

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/forall"
	"github.com/vicheck/vicheck/prove/internal/lang"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// evidence holds the best of what the checker has accepted for one instance.
// Every verdict is read from it, whether the witnesses were found or loaded.
type evidence struct {
	claim    *lang.Claim
	instance lang.Instance
	// reduced is the instance's programme, with any irrational constants rounded. It is nil if the parameters range
	// over a region, or if the rounding would change the claim.
	reduced *check.Reduction

	// Each pair has a proof of the factor 1, and one of the least factor. An ordinary proof is of reduced, and a
	// theorem is for the whole region and the exact constants.
	asWritten, tightest      *checkedProof
	theorem, tightestTheorem *forall.Proof

	counterexample, worst *checkedCase
	admissible            *checkedCase // any case that meets the hypotheses
	bothSidesZero         bool

	// remarks are what the search has to tell the user. No status rests on them.
	remarks []string
}

type checkedProof struct {
	program.Proof
	check.Remainder
}

// A site is the claim at one point of its region. Only [evidence.siteAt] and [evidence.roundedSite] make one.
type site struct {
	lang.Instance
	point []lang.Setting // the values of the parameters that range freely
}

type checkedCase struct {
	program.Example
	check.Sides
	site site
	// ratio is at most left/right, and nil unless right > 0.
	ratio *big.Rat
}

// newEvidence fails if ctx ends, or if solving the instance's equations passes a limit.
func newEvidence(ctx context.Context, claim *lang.Claim, instance lang.Instance) (*evidence, error) {
	e := &evidence{claim: claim, instance: instance}
	if instance.Symbolic() {
		return e, ctx.Err()
	}
	reduced, err := check.Reduce(ctx, instance.Model)
	if err == nil && (!instance.Rounded || roundingIsHarmless(ctx, e.asTheorem(), instance, reduced)) {
		e.reduced = reduced
	}
	return e, cmp.Or(err, ctx.Err())
}

// asTheorem returns the instance as a theorem, as yet without invariants.
func (e *evidence) asTheorem() lang.Theorem {
	return lang.Theorem{Claim: e.claim, Settings: e.instance.Settings}
}

// siteAt returns the claim with exact constants at a point, which must lie in the region.
func (e *evidence) siteAt(point []lang.Setting) (site, error) {
	if !e.instance.Symbolic() && !e.instance.Rounded {
		return site{Instance: e.instance}, nil
	}
	instance, err := e.asTheorem().At(point, lang.Exactly)
	return site{instance, point}, err
}

// roundedSite returns the instance itself, whose irrational constants are rounded.
func (e *evidence) roundedSite() site { return site{Instance: e.instance} }

func (e *evidence) addProof(ctx context.Context, proof program.Proof) error {
	if e.reduced == nil || e.instance.Identity {
		return errors.New("this claim needs a proof of another kind")
	}
	remainder, err := check.Proof(ctx, &e.reduced.Program, proof)
	if err != nil {
		return err
	}
	if e.instance.Moved && !program.Rational(proof.Factor).Equal(program.One) {
		return errors.New("where norms are subtracted, only the factor 1 says anything of the claim")
	}
	checked := &checkedProof{proof, remainder}
	if e.asWritten == nil && program.Rational(proof.Factor).Equal(program.One) {
		e.asWritten = checked
	}
	if e.tightest == nil || proof.Factor.Cmp(e.tightest.Factor) < 0 {
		e.tightest = checked
	}
	return nil
}

func (e *evidence) addTheorem(ctx context.Context, certificate *forall.Certificate) error {
	proof, err := forall.Check(ctx, e.claim, e.instance.Settings, certificate)
	if err != nil {
		return err
	}
	if e.theorem == nil && proof.Factor.Equal(program.One) {
		e.theorem = proof
	}
	if proof.Mixed && !proof.Factor.Equal(program.One) {
		return nil
	}
	if e.tightestTheorem == nil || proof.Factor.Compare(e.tightestTheorem.Factor) < 0 {
		e.tightestTheorem = proof
	}
	return nil
}

// addCase has the checker judge a case, and ranks it. One for rounded constants is never a counterexample.
func (e *evidence) addCase(ctx context.Context, at site, c program.Example) (err error) {
	defer program.Recover(&err)
	sides, err := check.Case(ctx, at.Model, c)
	if err != nil || at.Rounded && sides.Broken {
		return err
	}
	checked := &checkedCase{Example: c, Sides: sides, site: at}
	if sides.Right.Sign() > 0 && !at.Moved {
		checked.ratio = lowerRatio(sides)
	}
	e.admissible = cmp.Or(e.admissible, checked)
	if sides.Broken && (e.counterexample == nil || checked.length() < e.counterexample.length()) {
		e.counterexample = checked
	}
	if checked.ratio != nil && (e.worst == nil || checked.isWorseThan(e.worst)) {
		e.worst = checked
	}
	return nil
}

// lowerRatio returns at most left/right, for a right side that is positive. Dividing by many roots would take too long.
func lowerRatio(sides check.Sides) *big.Rat {
	const mostTerms = 4
	if _, top, _ := sides.Right.Parts(); len(top) <= mostTerms {
		return sides.Left.Over(sides.Right).Enclose(ratioBits).Lo
	}
	left, right := sides.Left.Enclose(ratioBits).Lo, sides.Right.Enclose(ratioBits)
	switch {
	case left == nil || !right.Positive():
		return nil
	case left.Sign() < 0:
		return new(big.Rat).Quo(left, right.Lo)
	}
	return new(big.Rat).Quo(left, right.Hi)
}

// isWorseThan prefers a case for the exact constants, and then the greater ratio. A case in fewer dimensions is
// worth a ratio that is less by a hair.
func (c *checkedCase) isWorseThan(other *checkedCase) bool {
	if c.site.Rounded != other.site.Rounded {
		return other.site.Rounded
	}
	lead := new(big.Rat).Sub(c.ratio, other.ratio)
	hair := new(big.Rat).Mul(new(big.Rat).Abs(other.ratio), big.NewRat(1, 25_000_000))
	if len(c.Metric) != len(other.Metric) && new(big.Rat).Abs(lead).Cmp(hair) < 0 {
		return len(c.Metric) < len(other.Metric)
	}
	return lead.Sign() > 0
}

// length measures how much work the case is to check by hand.
func (c *checkedCase) length() (length int) {
	for _, x := range slices.Concat(slices.Concat(c.Vectors...), c.Values) {
		scale, top, _ := x.Parts()
		length += len(top) * (scale.Num().BitLen() + scale.Denom().BitLen())
	}
	for _, weight := range c.Metric {
		length += weight.Num().BitLen() + weight.Denom().BitLen()
	}
	return length
}

func (e *evidence) status() Status {
	switch {
	case e.theorem != nil:
		return Proved
	case e.counterexample != nil: // it is exact, and an ordinary proof may be for rounded constants
		return Refuted
	case e.asWritten != nil:
		return Proved
	}
	return Undecided
}

// ratioBits is the precision of a ratio that is irrational.
const ratioBits = 256

// A provedFactor c has left ≤ c·right in every case. Its value is nil if there is none.
type provedFactor struct {
	value   *big.Rat
	squared bool // left and right are the squares of the claim's sides
	rounded bool // the proof is for rounded constants
}

// leastFactor returns the least factor proved. Once there is an exact proof, one for rounded constants does not count.
func (e *evidence) leastFactor() (least provedFactor) {
	if e.tightestTheorem != nil {
		least = provedFactor{value: e.tightestTheorem.Factor.Rat(), squared: e.tightestTheorem.Squared}
	}
	if e.tightest == nil || e.instance.Rounded && e.theorem != nil {
		return least
	}
	if least.value != nil && least.value.Cmp(e.tightest.Factor) <= 0 {
		return least
	}
	return provedFactor{e.tightest.Factor, e.instance.Squared, e.instance.Rounded}
}

func (e *evidence) ratio() (r Ratio) {
	if e.worst != nil && (!e.worst.site.Rounded || e.theorem == nil) {
		r.Lower = bound(e.worst.ratio, e.worst.site.Squared, -1)
	}
	if least := e.leastFactor(); least.value != nil {
		r.Upper = bound(least.value, least.squared, 1)
	}
	return r
}

// bound rounds x, or its root, down (side −1) or up (side 1). The result stays
// on that side whether it is read as binary or as the decimal that prints it.
func bound(x *big.Rat, root bool, side int) *float64 {
	if root && x.Sign() <= 0 {
		return new(0.0)
	}
	near := new(big.Float).SetPrec(128).SetRat(x)
	if root {
		near.Sqrt(near)
	}
	onSide := func(y *big.Rat) bool {
		if root {
			y.Mul(y, y)
		}
		return y.Cmp(x)*side >= 0
	}
	f, _ := near.Float64()
	for f = max(-math.MaxFloat64, min(f, math.MaxFloat64)); !math.IsInf(f, 0); f = math.Nextafter(f, math.Inf(side)) {
		decimal, _ := new(big.Rat).SetString(strconv.FormatFloat(f, 'e', -1, 64))
		if onSide(decimal) && onSide(new(big.Rat).SetFloat64(f)) {
			return &f
		}
	}
	return nil
}
