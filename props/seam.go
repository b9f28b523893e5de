package props

import (
	"context"
	"encoding/json"
	"strings"
)

func (Claim) hunt(context.Context, whatIf, uint64) (worst, smallest Case) { return nil, nil }

func (Claim) shrinkDrawn(context.Context, whatIf, uint64) Case { return nil }

func (claim Claim) counterexampleFile(_ whatIf, smallest Case) (name string, data []byte, err error) {
	data, err = json.Marshal(smallest)
	return strings.ReplaceAll(claim.ID, "/", "-") + ".json", data, err
}

type saved struct {
	path, claimID string
	c             Case
}

func loadCorpus(string, []Claim) ([]saved, error) { return nil, nil }
