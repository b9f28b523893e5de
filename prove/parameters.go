package prove

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/vicheck/vicheck/internal/system/lists"
	"github.com/vicheck/vicheck/prove/internal/lang"
)

// Parameters are in the file's order. In JSON they are one object.
type Parameters []Parameter

// A Parameter has a rational Value, such as "3" or "1/4", or a range as a claim file writes it, such as "1.." or
// "(0, 1/L]". The Value may also be an expression in parameters that have ranges.
type Parameter struct{ Name, Value string }

// isListed reports whether the parameter has one rational value.
func (p Parameter) isListed() bool {
	_, isRational := new(big.Rat).SetString(p.Value)
	return isRational
}

// isFree reports whether the parameter ranges by itself.
func (p Parameter) isFree() bool {
	_, inWords := p.written()
	return inWords != ""
}

// isFixed reports whether one of the parameters has just one value: a rational, or any expression if none ranges.
func (p Parameters) isFixed(one Parameter) bool {
	return one.isListed() || !slices.ContainsFunc(p, Parameter.isFree)
}

// written returns how a claim file would declare the parameter and, if it ranges by itself, how a theorem would.
func (p Parameter) written() (declared, inWords string) {
	declared = p.Name + " = " + p.Value
	if p.isListed() {
		return declared, ""
	}
	s, err := lang.ParseSetting(p.Name, p.Value)
	if err != nil || !s.Free() {
		return declared, ""
	}
	return s.Declared(), s.InWords()
}

// String gives "n = 3, γ = 1/4", or "n = 1.., γ in (0, 1]".
func (p Parameters) String() string {
	return strings.Join(lists.Map(p, func(parameter Parameter) string {
		declared, _ := parameter.written()
		return declared
	}), ", ")
}

// Phrase gives "at n = 3", or "for all whole n ≥ 1, at γ = 1/4". It is empty if there is no parameter.
func (p Parameters) Phrase() string { return p.phrase(func(formula string) string { return formula }) }

// phrase passes each formula through mark.
func (p Parameters) phrase(mark func(formula string) string) string {
	var ranging, fixed, parts []string
	for _, parameter := range p {
		declared, inWords := parameter.written()
		formula, isWhole := strings.CutPrefix(inWords, "whole ")
		switch {
		case inWords == "":
			fixed = append(fixed, mark(declared))
		case isWhole:
			ranging = append(ranging, "whole "+mark(formula))
		default:
			ranging = append(ranging, mark(inWords))
		}
	}
	if ranging != nil {
		parts = append(parts, "for all "+strings.Join(ranging, ", "))
	}
	if fixed != nil {
		parts = append(parts, "at "+strings.Join(fixed, ", "))
	}
	return strings.Join(parts, ", ")
}

// coverage sums up the parameters of a claim's instances. It starts with "all" only if none of them is listed.
func coverage(instances []Parameters) string {
	const mostSpeltOut = 4
	if len(instances) == 0 || len(instances[0]) == 0 {
		return ""
	}
	var listed, ranging []string
	product := 1
	for i, first := range instances[0] {
		var values []Parameter
		for _, p := range instances {
			if !slices.Contains(values, p[i]) {
				values = append(values, p[i])
			}
		}
		product = min(product*len(values), len(instances)+1)
		declared, inWords := first.written()
		switch {
		case len(values) > 1 || instances[0].isFixed(first):
			listed = append(listed, first.Name+" = "+listOrRange(values))
		case inWords == "":
			ranging = append(ranging, declared)
		default:
			ranging = append(ranging, inWords)
		}
	}
	if ranging != nil {
		listed = append(listed, "all "+strings.Join(ranging, ", "))
	}
	switch {
	case product <= len(instances):
		return strings.Join(listed, "; ")
	case len(instances) <= mostSpeltOut:
		return "(" + strings.Join(lists.Map(instances, Parameters.String), "), (") + ")"
	}
	return fmt.Sprintf("%d combinations of %s", len(instances), strings.Join(listed, "; "))
}

// listOrRange writes three or more whole numbers that have no gap between them by their ends.
func listOrRange(parameters []Parameter) string {
	values := lists.Map(parameters, func(p Parameter) string { return p.Value })
	numbers := make([]int, len(values))
	for i, value := range values {
		_, _ = fmt.Sscan(value, &numbers[i]) // any other value fails the next test
		if fmt.Sprint(numbers[i]) != value {
			return strings.Join(values, ", ")
		}
	}
	least, most := slices.Min(numbers), slices.Max(numbers)
	if len(values) < 3 || most-least != len(values)-1 {
		return strings.Join(values, ", ")
	}
	return fmt.Sprintf("%d to %d", least, most)
}

// MarshalJSON keeps the order.
func (p Parameters) MarshalJSON() ([]byte, error) {
	members := make([][]byte, len(p))
	for i, parameter := range p {
		name, _ := json.Marshal(parameter.Name)
		value, _ := json.Marshal(parameter.Value)
		members[i] = fmt.Appendf(nil, "%s:%s", name, value)
	}
	return fmt.Appendf(nil, "{%s}", bytes.Join(members, []byte(","))), nil
}

// UnmarshalJSON reads what MarshalJSON writes.
func (p *Parameters) UnmarshalJSON(data []byte) error {
	var values map[string]string
	if err := json.Unmarshal(data, &values); err != nil {
		return err
	}
	*p = nil
	tokens := json.NewDecoder(bytes.NewReader(data))
	_, err := tokens.Token()
	for err == nil && tokens.More() {
		var key json.Token
		if key, err = tokens.Token(); err == nil {
			name, _ := key.(string)
			*p = append(*p, Parameter{name, values[name]})
			_, err = tokens.Token()
		}
	}
	return err
}
