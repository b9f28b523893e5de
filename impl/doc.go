// Package impl is the paper made executable, one sub-package a subject. Every
// algorithm is generic over [github.com/vicheck/vicheck/impl/num.Real], so it
// is written once and runs in float64 and in double-double.
//
// The paper is "Matching Higher-Order Oracle Complexity for Smooth Monotone
// Variational Inequalities" by Haihan Zhang, Wendao Wu, Chenheng Zhang, Cong
// Fang, Haoxuan Li and Zhouchen Lin. Numbers such as (4.1) are its own.
package impl
