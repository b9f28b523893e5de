package lang

import (
	"slices"
	"strings"

	"github.com/vicheck/vicheck/prove/internal/check"
	"github.com/vicheck/vicheck/prove/internal/program"
)

// otherClassNames are further names of classes, as [squeezed] leaves them.
var otherClassNames = map[string]string{
	"skewsymmetric": "skew", "selfadjoint": "symmetric", "lipschitzcontinuous": "lipschitz",
	"maximalmonotone": "monotone", "maximallymonotone": "monotone", "closedconvex": "convex",
	"hypoconvex": "weakly_convex",
}

var withoutMarks = strings.NewReplacer("_", "", "-", "", " ", "", "[", "", "]", "")

// squeezed leaves out what differs between the spellings of one name.
func squeezed(name string) string { return strings.ToLower(withoutMarks.Replace(name)) }

// classes reads the rest of a declaration. Commas between the classes may be left out, as in `L-smooth convex`.
func (p *lineParser) classes(kind program.Kind) []call {
	classes := []call{p.class(kind)}
	for p.peek().kind != endToken {
		p.accept(",")
		p.accept("and")
		classes = append(classes, p.class(kind))
	}
	return classes
}

// class reads smooth(L) or L-smooth, and gives it the name that the table has.
func (p *lineParser) class(kind program.Kind) call {
	written := call{position: p.peek().position}
	class, words := classAt(kind, p.tokens)
	if words == 0 && p.startsWithConstant(kind) {
		written.arguments = []expression{p.product()}
		p.expect("-", " between the constant and its class")
		class, words = classAt(kind, p.tokens)
	}
	if words == 0 {
		p.failClass(kind)
	}
	for range words {
		p.next()
	}
	written.name = class.Name
	if p.peek().text == "(" && (class.Constant != "" || !p.startsWithConstant(kind)) {
		p.next()
		written.arguments = append(written.arguments, list(p, p.expression)...)
		p.expect(")", " to close "+class.Name+"(")
	}
	if class.Constant == "" {
		written.expect(0, "without brackets")
	} else {
		written.expect(1, class.Usage())
	}
	return written
}

// classAt returns the class whose name takes the most of the first tokens, and how many that is.
func classAt(kind program.Kind, tokens []token) (class check.Class, count int) {
	const mostTokens = 5
	text := ""
	for i, t := range tokens[:min(len(tokens), mostTokens)] {
		if t.kind != nameToken && (t.text != "-" || i == 0) {
			break
		}
		text += squeezed(t.text)
		for _, c := range check.ClassesOf(kind) {
			if t.kind == nameToken && (squeezed(c.Name) == text || c.Name == otherClassNames[text]) {
				class, count = c, i+1
			}
		}
	}
	return class, count
}

// startsWithConstant reports whether the first class before the next comma follows a hyphen, and takes a constant.
func (p *lineParser) startsWithConstant(kind program.Kind) bool {
	for i, t := range p.tokens {
		if class, words := classAt(kind, p.tokens[i:]); words > 0 || t.text == "," {
			return i > 1 && p.tokens[i-1].text == "-" && class.Constant != ""
		}
	}
	return false
}

// failClass says what to write for a class that the table lacks.
func (p *lineParser) failClass(kind program.Kind) {
	var names, usages, words []string
	for _, c := range check.ClassesOf(kind) {
		names, usages = append(names, c.Name), append(usages, c.Usage())
	}
	for _, t := range p.tokens {
		if t.kind != nameToken && t.kind != numberToken && t.text != "-" {
			break
		}
		words = append(words, t.written)
	}
	all := "The classes are " + strings.Join(usages, ", ")
	if len(words) == 0 {
		p.peek().fail("expected a class, found %s. %s", p.peek(), all)
	}
	name := strings.ReplaceAll(strings.Join(words[:min(len(words), 5)], " "), " - ", "-")
	advice := classAdvice[kind]
	if i := slices.IndexFunc(words, func(word string) bool { return advice[squeezed(word)] != "" }); i >= 0 {
		p.peek().fail("%s is no class of %ss; %s", name, kind, advice[squeezed(words[i])])
	}
	if near, found := nearName(name, names); found {
		p.peek().fail("%s is no class of %ss; did you mean %s? %s", name, kind, near, all)
	}
	p.peek().fail("%s is no class of %ss. %s, and anything else can be stated with `assume`", name, kind, all)
}
