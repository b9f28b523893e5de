package claims

import (
	"github.com/vicheck/vicheck/generators"
	"github.com/vicheck/vicheck/impl/num"
	"github.com/vicheck/vicheck/instance"
	"github.com/vicheck/vicheck/lemmas"
	"github.com/vicheck/vicheck/props"
)

// modelClaims are Lemmas 4.1 to 4.4.
func modelClaims() []props.Claim {
	return []props.Claim{
		props.Define(props.Definition[lemmas.AtPair]{
			Info: props.Info{
				ID: "taylor/value", Reference: "Lemma 4.1", Hypotheses: instance.Lipschitz,
				Statement: "The Taylor polynomial of degree p − 1 misses the operator by at most a p-th power of the step.",
				Formula:   "‖G(y) − Ḡₓ(y)‖ ≤ Lₚ‖y − x‖ᵖ/p!",
			},
			Generate: atPair(generators.VIOptions{}),
			Fast:     lemmas.TaylorValue[num.F64], Precise: lemmas.TaylorValue[num.DD],
		}),
		props.Define(props.Definition[lemmas.AtPair]{
			Info: props.Info{
				ID: "taylor/jacobian", Reference: "Lemma 4.1", Hypotheses: instance.Lipschitz,
				Statement: "The Taylor polynomial's Jacobian misses the operator's by at most a (p − 1)-th power of the step.",
				Formula:   "‖DG(y) − DḠₓ(y)‖ ≤ Lₚ‖y − x‖ᵖ⁻¹/(p − 1)!",
			},
			Generate: atPair(generators.VIOptions{}),
			Fast:     lemmas.TaylorJacobian[num.F64], Precise: lemmas.TaylorJacobian[num.DD],
		}),
	}
}
