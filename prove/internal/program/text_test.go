package program

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestNumbersAreWrittenAsAClaimFileWould(t *testing.T) {
	symbols := &Symbols{}
	γ, μ := symbols.Add(Symbol{Name: "γ"}), symbols.Add(Symbol{Name: "μ"})
	square, cube := symbols.Root(Whole(2), 2), symbols.Root(Whole(3), 3)
	for want, x := range map[string]Number{
		"-γ - 1":                  MinusOne.Minus(γ),
		"γ - μ - 1":               γ.Minus(μ).Minus(One),
		"γ^2*μ":                   γ.Squared().Times(μ),
		"((3)^(1/3))^2":           cube.Squared(),
		"(γ - sqrt(2))/(γ^2 - 2)": One.Over(γ.Plus(square)),
		"1/(3)^(1/3)":             One.Over(cube),
	} {
		assert.Equal(t, want, x.String())
	}
}

func TestOnlyABareSumIsBracketedAsAFactor(t *testing.T) {
	γ := (&Symbols{}).Add(Symbol{Name: "γ"})
	sum := γ.Plus(One)
	for want, x := range map[string]Number{
		"(γ + 1)": sum, "(γ + 1)/2": sum.Times(Half), "(γ + 1)/γ": sum.Over(γ), "-γ": γ.Negated(),
	} {
		assert.Equal(t, want, x.Factor())
	}
}

func TestAFactSaysWhetherItIsStrict(t *testing.T) {
	assert.Equal(t, "1 >= 0", Fact{Value: One}.String())
	assert.Equal(t, "1 > 0", Fact{Value: One, Strict: true}.String())
}
