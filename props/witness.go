package props

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
)

// Origin says where a case came from.
type Origin string

// The origins of a case.
const (
	FromCorpus Origin = "corpus"
	FromSearch Origin = "search"
	FromRandom Origin = "random"
)

// Witness is a case with the comparison that matters most on it.
type Witness struct {
	// Origin and Index locate the case in its run, or the case it was shrunk from.
	Origin Origin `json:"origin,omitempty"`
	Index  int    `json:"index"`
	// Comparison is the label of the comparison. For a bound, Left and Right are
	// its sides before any scaling. For an identity, Left is the distance between
	// its sides and Right is their size.
	Comparison string  `json:"comparison"`
	Identity   bool    `json:"identity,omitempty"`
	Left       float64 `json:"left"`
	Right      float64 `json:"right"`
	// Ratio is the case's largest left side over right side, less rounding.
	Ratio float64 `json:"ratio"`
	// Cause says why the case could not be decided.
	Cause string `json:"cause,omitempty"`
	// Text is the case as mathematics, and Case as values.
	Text string          `json:"text"`
	Case json.RawMessage `json:"case,omitempty"`

	value Case // kept until render, as most witnesses are soon outdone
}

func newWitness(c Case, j judgement, origin Origin, index int) *Witness {
	w := &Witness{
		Origin: origin, Index: index, Ratio: j.ratio, value: c,
		Comparison: j.decisive.Label, Identity: j.decisive.Identity, Left: j.decisive.Small.Hi, Right: j.decisive.Large.Hi,
	}
	if j.verdict == undecided {
		w.Cause = j.cause.Error()
	}
	return w
}

// render fills in Text and Case. A case that JSON cannot hold has only its text.
func (w *Witness) render() {
	if w == nil || w.value == nil {
		return
	}
	w.Text = fmt.Sprint(w.value) // fmt survives a String method that panics
	w.Case, _ = json.Marshal(w.value)
	w.value = nil
}

// earlier returns whichever comes first in a run; nil comes last.
func earlier(a, b *Witness) *Witness {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	order := []Origin{FromCorpus, FromSearch, FromRandom}
	if cmp.Or(slices.Index(order, a.Origin)-slices.Index(order, b.Origin), a.Index-b.Index) <= 0 {
		return a
	}
	return b
}

// worse returns the one with the larger ratio, or else the earlier.
func worse(a, b *Witness) *Witness {
	switch {
	case a == nil || b == nil || a.Ratio == b.Ratio:
		return earlier(a, b)
	case a.Ratio > b.Ratio:
		return a
	}
	return b
}
