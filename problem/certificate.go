package problem

import "math/big"

// A Certificate is a claimed solution. In its vectors a nil entry stands for a
// value that is not finite: NaN or an infinity.
type Certificate struct {
	X       []*big.Rat
	Normal  []*big.Rat // a claimed element of N(X), or nil
	Value   []*big.Rat // the claimed F(X), or nil
	Epsilon *big.Rat   // the claimed accuracy, or nil
}
