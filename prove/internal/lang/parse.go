package lang

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Claim is a claim file whose syntax is right.
type Claim struct {
	File, Text               string
	ID, Reference, Statement string
	// Assertion is what follows `show`, as written.
	Assertion string

	statements []statement
	shown      comparison
	sorts
	// These two rest on sorts. Finding a sort can fail, so they are part of the parse.
	hasConverse bool
	invariants  []Invariant
}

// format is the version of the language, and that of a file which names none.
const format = "vicheck-claim/1"

var (
	keywords = []string{
		"claim", "reference", "statement", "param", "operator", "function", "set", "point", "for", "assume", "show",
		"invariant",
	}
	lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u0085", "\n", "\u2028", "\n", "\u2029", "\n")
)

// A sourceLine is a line that holds more than a comment.
type sourceLine struct {
	position     // of its first character
	indent, text string
}

type parser struct {
	*Claim
	lines []sourceLine
	// The texts of the `reference` and `statement` lines.
	references, statementLines []string
}

// Parse reads the text of a claim file, in UTF-8. Errors call it file.
func Parse(file, text string) (claim *Claim, err error) {
	defer catch(file, &err, nil)
	first := position{1, 1}
	if len(text) > MostBytes {
		first.fail("the file is larger than %d MiB", MostBytes>>20)
	}
	p := parser{Claim: &Claim{File: file, Text: text}, lines: splitLines(text)}
	if len(p.lines) == 0 {
		first.fail("the file is empty; a claim starts with a line such as `claim family/name`")
	}
	last := p.lines[len(p.lines)-1]
	p.statements = p.block(0)
	switch {
	case len(p.lines) > 0:
		p.lines[0].fail("this line is indented less than the first")
	case p.ID == "":
		first.fail("the claim has no id; start with a line such as `claim family/name`")
	case p.Assertion == "":
		last.fail("the file ends without a `show` line, so it asserts nothing")
	}
	p.Reference = oneLine(strings.Join(p.references, " "))
	p.Statement = oneLine(strings.Join(p.statementLines, " "))
	p.sorts = findSorts(p.statements)
	p.hasConverse = p.sorter().equatesScalars(p.shown)
	p.invariants = findInvariants(p.statements, p.sorter())
	return p.Claim, nil
}

func splitLines(text string) (lines []sourceLine) {
	for i, line := range strings.Split(lineEnds.Replace(text), "\n") {
		line = strings.TrimLeft(line, "\ufeff")
		after := func(start string) position { return position{i + 1, utf8.RuneCountInString(start) + 1} }
		if !utf8.ValidString(line) || strings.Contains(line, "\x00") {
			valid := span(line, func(r rune) bool { return r != utf8.RuneError && r != 0 })
			after(valid).fail("this is not text in UTF-8; save the file in that encoding")
		}
		line, _, _ = strings.Cut(line, "#")
		if indent := span(line, blank); indent != line {
			lines = append(lines, sourceLine{after(indent), strings.ReplaceAll(indent, "\u00a0", " "), line})
		}
	}
	return lines
}

// block reads the lines that are indented like the next one, inside so many loops.
func (p *parser) block(loops int) (statements []statement) {
	indent := p.lines[0].indent
	for len(p.lines) > 0 {
		line := p.lines[0]
		switch {
		case line.indent == indent:
		case strings.HasPrefix(indent, line.indent):
			return statements
		case strings.HasPrefix(line.indent, indent):
			line.fail("this line's indentation matches no block; only the lines after `for …:` are indented, all alike")
		default:
			line.fail("this line's tabs and spaces differ from those of the line before")
		}
		p.lines = p.lines[1:]
		if loops == 0 && p.heading(line) {
			continue
		}
		tokens := &lineParser{tokens: tokenise(line.text, line.line)}
		if loops == 0 && !tokens.startsDefinition() && tokens.accept("param") {
			statements = append(statements, tokens.parameters()...)
		} else {
			statements = append(statements, p.statement(tokens, line, loops))
		}
	}
	return statements
}

// heading reads a line of free text, if this is one.
func (p *parser) heading(line sourceLine) bool {
	text := strings.TrimLeftFunc(line.text, blank)
	keyword := span(text, continuesName)
	rest := oneLine(strings.TrimPrefix(text[len(keyword):], ":"))
	if strings.HasPrefix(rest, "=") || keyword == "format" && strings.HasPrefix(rest, "[") {
		return false
	}
	switch keyword {
	case "claim":
		if p.ID != "" {
			line.fail("a file holds one claim, and this one already holds %s", p.ID)
		}
		if !validID(rest) {
			line.fail("a claim's id has the form family/name, in letters, digits and hyphens")
		}
		p.ID = rest
	case "format":
		if rest != format {
			line.fail("the file has the format %.40q, and this version of vicheck reads %s", rest, format)
		}
	case "reference":
		p.references = append(p.references, rest)
	case "statement":
		p.statementLines = append(p.statementLines, rest)
	default:
		return false
	}
	return true
}

// validID keeps an id fit to name a file.
func validID(id string) bool {
	const longest = 150
	plain := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) }
	allowed := func(r rune) bool { return plain(r) || strings.ContainsRune("_.+-", r) }
	return len(id) <= longest && !slices.ContainsFunc(strings.Split(id, "/"), func(part string) bool {
		return span(part, plain) == "" || span(part, allowed) != part
	})
}

// oneLine leaves single spaces between words, and no character that could steer a terminal.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return blank(r) || unicode.IsControl(r) }), " ")
}

func (p *lineParser) startsDefinition() bool {
	return p.peek().kind == nameToken && (p.tokens[1].text == "=" || p.tokens[1].text == "[")
}

func (p *parser) statement(tokens *lineParser, line sourceLine, loops int) (s statement) {
	if tokens.startsDefinition() {
		name := tokens.reference()
		tokens.expect("=", " after the name being defined")
		s = definition{name, tokens.expression()}
	} else {
		s = p.keywordStatement(tokens, line, loops)
	}
	tokens.expect("", "")
	return s
}

func (p *parser) keywordStatement(tokens *lineParser, line sourceLine, loops int) statement {
	keyword := tokens.name("a statement, such as `assume` or `show`")
	switch keyword.text {
	case "claim", "reference", "statement", "param", "show":
		if loops > 0 {
			keyword.fail("`%s` cannot stand inside a loop", keyword.text)
		}
	}
	switch keyword.text {
	case "operator", "function", "set":
		return tokens.declaration(keyword)
	case "point":
		return points{list(tokens, tokens.reference)}
	case "for":
		return p.loop(keyword, tokens, line, loops+1)
	case "assume":
		return tokens.comparison(keyword, []rune(line.text))
	case "show":
		if p.Assertion != "" {
			keyword.fail("a file has one `show`, and this is the second")
		}
		c := tokens.comparison(keyword, []rune(line.text))
		p.Assertion, p.shown = c.text, c
		return c
	case "invariant":
		if loops != 1 {
			keyword.fail("an invariant stands in one loop, as in `for t in 0..n: invariant s <= u`")
		}
		return tokens.comparison(keyword, []rune(line.text))
	}
	if tokens.peek().text == "(" {
		a := tokens.abbreviation(keyword)
		if loops > 0 {
			keyword.fail("an abbreviation cannot stand inside a loop; to state an equation, start with `assume`")
		}
		return a
	}
	tokens.failStatement(keyword)
	return nil
}

func (p *parser) loop(keyword token, tokens *lineParser, line sourceLine, loops int) loop {
	if loops > mostNesting {
		keyword.fail("loops are nested more than %d deep", mostNesting)
	}
	l := loop{over: tokens.loopRange()}
	switch {
	case tokens.peek().kind != endToken:
		l.body = []statement{p.statement(tokens, line, loops)}
	case len(p.lines) > 0 && p.lines[0].indent != line.indent && strings.HasPrefix(p.lines[0].indent, line.indent):
		l.body = p.block(loops)
	default:
		tokens.peek().fail("the loop has no body; put a statement after the colon, or indent the lines below")
	}
	return l
}
