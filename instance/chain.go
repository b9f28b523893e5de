package instance

// Chain is the hard family under an affine change.
type Chain struct {
	Weight float64     `json:"weight"`
	Links  [][]float64 `json:"links"`
	At     []float64   `json:"at"`
}
