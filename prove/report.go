package prove

import (
	"slices"

	"github.com/vicheck/vicheck/prove/internal/lang"
)

const reportFormat = "vicheck-prove-report/1"

// A Status says what has been checked exactly.
type Status string

// The statuses.
const (
	// Proved: the claim holds as written, for every operator of its classes and in every dimension.
	Proved Status = "proved"
	// Refuted: a rational case meets every hypothesis and breaks the claim, and
	// operators of the classes pass through its points.
	Refuted Status = "refuted"
	// Undecided: neither was shown.
	Undecided Status = "undecided"
)

// with returns the status of two instances together.
func (s Status) with(other Status) Status {
	if s == Proved || other == Refuted {
		return other
	}
	return s
}

// A Report is the outcome of [Run] or [Replay]. As JSON, it is what vicheck prove prints.
type Report struct {
	Format string `json:"format"`
	// Status is Refuted if one instance is, Proved if all are, and else Undecided.
	Status Status `json:"status"`
	// Partial is set if the run was stopped early.
	Partial bool     `json:"partial"`
	Claims  []Result `json:"claims"`
}

// A Result is the outcome for one claim file.
type Result struct {
	ID        string `json:"id"`
	Status    Status `json:"status"`
	Reference string `json:"reference,omitempty"`
	Statement string `json:"statement,omitempty"`
	// Assertion is what follows `show` in the file.
	Assertion string `json:"assertion"`
	// Checked is the claim as it was parsed, a line at a time and in the plain spelling. With an instance's parameters,
	// it is all that the instance's verdict is about, whatever the id or the statement suggests.
	Checked []string `json:"checked"`
	// Classes and Hypotheses are the lines of Checked that declare an object, and those that assume something.
	Classes    []string   `json:"classes"`
	Hypotheses []string   `json:"hypotheses"`
	Instances  []Instance `json:"instances"`
	// Text is the whole claim file. [Replay] prints it from what was parsed, with the parameters that were checked.
	Text string `json:"text"`

	source *lang.Claim
}

// An Instance is the outcome at one choice of the parameters, or over one region of them.
type Instance struct {
	Parameters Parameters `json:"parameters"`
	Status     Status     `json:"status"`
	Ratio      Ratio      `json:"ratio"`
	// Proof is the path of the saved proof, which for an undecided instance is one of
	// Ratio.Upper. Counterexample is the path for a refuted instance.
	Proof          *string `json:"proof"`
	Counterexample *string `json:"counterexample"`
	// Message says why the instance is undecided, and what else qualifies its status.
	Message string `json:"message,omitempty"`
	// Invariants are those that a proof by induction went through, given or found, as lines of a claim file.
	Invariants []string `json:"invariants,omitempty"`
	// Explanation is the counterexample or, if it is short, the proof, as text.
	Explanation string `json:"-"`

	evidence *evidence
	stopped  bool
}

// A Ratio encloses the worst ratio of the left side to the right side. For a
// claim that compares norms, it is a ratio of norms.
type Ratio struct {
	// Lower, unless nil, is reached by a case whose right side is positive.
	Lower *float64 `json:"lower"`
	// Upper, unless nil, is a factor with left ≤ Upper·right in every case.
	Upper *float64 `json:"upper"`
}

// Coverage says for which parameters the claim has the given status, such as "n = 1 to 5; γ = 1/4, 1/2" or
// "all whole n ≥ 1". It is empty for a claim without parameters.
func (r Result) Coverage(status Status) string {
	var chosen []Parameters
	for _, instance := range r.Instances {
		same := func(p Parameters) bool { return slices.Equal(p, instance.Parameters) }
		if instance.Status == status && !slices.ContainsFunc(chosen, same) {
			chosen = append(chosen, instance.Parameters)
		}
	}
	return coverage(chosen)
}

// Listed reports whether some parameter was taken at listed values, and not over a range.
func (r Result) Listed() bool {
	return slices.ContainsFunc(r.Instances, func(instance Instance) bool {
		return slices.ContainsFunc(instance.Parameters, func(p Parameter) bool {
			isOneOfSeveral := !p.isFree() && !slices.Contains(r.Instances[0].Parameters, p)
			return isOneOfSeveral || instance.Parameters.isFixed(p)
		})
	})
}

// add files an instance under its claim.
func (r *Report) add(claim *lang.Claim, instance Instance) {
	i := slices.IndexFunc(r.Claims, func(c Result) bool { return c.source == claim })
	if i < 0 {
		i = len(r.Claims)
		r.Claims = append(r.Claims, Result{
			ID: claim.ID, Reference: claim.Reference, Statement: claim.Statement, Assertion: claim.Assertion,
			Classes: append([]string{}, claim.Classes()...), Hypotheses: append([]string{}, claim.Hypotheses()...),
			Checked: append(claim.Method(), "show "+claim.Shown()), Text: claim.Text, source: claim,
		})
	}
	r.Claims[i].Instances = append(r.Claims[i].Instances, instance)
	r.Partial = r.Partial || instance.stopped
}

// conclude derives the statuses of the claims and of the report.
func (r *Report) conclude() {
	r.Format, r.Status = reportFormat, Proved
	for i := range r.Claims {
		claim := &r.Claims[i]
		claim.Status = Proved
		for _, instance := range claim.Instances {
			claim.Status = claim.Status.with(instance.Status)
		}
		r.Status = r.Status.with(claim.Status)
	}
}
