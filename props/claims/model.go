package claims

import (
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
			Generate: anyPair,
			Fast:     lemmas.TaylorValue[num.F64], Precise: lemmas.TaylorValue[num.DD],
		}),
		props.Define(props.Definition[lemmas.AtPair]{
			Info: props.Info{
				ID: "taylor/jacobian", Reference: "Lemma 4.1", Hypotheses: instance.Lipschitz,
				Statement: "The Taylor polynomial's Jacobian misses the operator's by at most a (p − 1)-th power of the step.",
				Formula:   "‖DG(y) − DḠₓ(y)‖ ≤ Lₚ‖y − x‖ᵖ⁻¹/(p − 1)!",
			},
			Generate: anyPair,
			Fast:     lemmas.TaylorJacobian[num.F64], Precise: lemmas.TaylorJacobian[num.DD],
		}),
		props.Define(props.Definition[lemmas.AtPair]{
			Info: props.Info{
				ID: "model/jacobian", Reference: "Lemma 4.2", Hypotheses: instance.Monotonicity | instance.Lipschitz,
				Statement: "In the affine hull of the domain, the regularised model is strictly monotone away from its centre.",
				Formula:   "sym DMₓ(z) ≽ Lₚ‖z − x‖ᵖ⁻¹/(p − 1)!·I",
			},
			Generate: anyPair,
			Fast:     lemmas.ModelJacobian[num.F64], Precise: lemmas.ModelJacobian[num.DD],
		}),
		props.Define(props.Definition[lemmas.AtPair]{
			Info: props.Info{
				ID: "model/unique", Reference: "Lemma 4.2", Identity: true, Hypotheses: instance.Monotonicity | instance.Lipschitz,
				Statement: "The model step, from whatever start, solves (4.1) and finds the same point.",
				Formula:   "0 ∈ Ḡₓ(y) + β‖y − x‖ᵖ⁻¹(y − x) + N(y) for exactly one y",
			},
			Generate: anyPair,
			Fast:     lemmas.ModelUnique[num.F64], Precise: lemmas.ModelUnique[num.DD],
		}),
		props.Define(props.Definition[lemmas.AtPair]{
			Info: props.Info{
				ID: "model/continuous", Reference: "Lemma 4.2", Hypotheses: instance.Monotonicity | instance.Lipschitz,
				Statement: "The model's solution y moves continuously with its centre x. The modulus is ours, from the lemma's Jacobian bound.",
				Formula:   "Lₚ‖y − y′‖ᵖ/(2ᵖ⁻¹p!) ≤ ‖Mₓ(y) − Mₓ′(y)‖",
			},
			Generate: anyPair,
			Fast:     lemmas.ModelContinuous[num.F64], Precise: lemmas.ModelContinuous[num.DD],
		}),
	}
}
