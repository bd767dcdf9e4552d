package fixup

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// MSL returns a stage's code in a form that Metal accepts.
func MSL(code string) string {
	file, ok := parse(renameReserved(code, findMetalCollisions(code)))
	if !ok {
		return code
	}
	for _, f := range file.listFunctions() {
		moveContinuesOut(f.statement, (*statement).isDefaultOnlySwitch, new(int))
		if f.lacksFinalReturn() && !strings.Contains(f.name, "spv") {
			f.add("return {};")
		}
	}
	widenColors(file)
	return file.String()
}

// findMetalCollisions returns the Metal library names that code declares as a function or
// a struct. "using namespace metal" makes those ambiguous, whereas a variable shadows the
// library's name.
func findMetalCollisions(code string) map[string]bool {
	taken := map[string]bool{}
	for line := range strings.Lines(code) {
		if strings.HasPrefix(line, " ") {
			continue
		}
		for at, word := range iterateTokens(line) {
			declared := line[:at] == "struct " || strings.HasPrefix(line[at+len(word):], "(")
			if declared && metalNames[word] {
				taken[word] = true
			}
		}
	}
	return taken
}

var (
	outputPattern = regexp.MustCompile(`^(\w+) (\w+) (\[\[.*\]\]);$`)

	// missingChannels completes a colour from (0, 0, 0, 1).
	missingChannels = map[string]string{"float": "0.0, 0.0, 1.0", "float2": "0.0, 1.0", "float3": "1.0"}
)

// widenColors makes the fragment function return four channels for each colour, since
// Metal rejects fewer than the attachment has.
func widenColors(file *statement) {
	at := slices.IndexFunc(file.body, func(s *statement) bool { return s.text == "struct main0_out" })
	if at < 0 || !slices.ContainsFunc(file.body[at].body, isNarrowColor) {
		return
	}
	wide := &statement{text: "struct onepass_out", end: "};"}
	widen := &statement{text: "static inline onepass_out onepass_widen(main0_out narrow)", end: "}"}
	widen.add("onepass_out wide;")
	for _, member := range file.body[at].body {
		m := outputPattern.FindStringSubmatch(member.text)
		if m == nil {
			continue
		}
		typeName, name, attribute := m[1], m[2], m[3]
		value := "narrow." + name
		if isNarrowColor(member) {
			value = fmt.Sprintf("float4(%s, %s)", value, missingChannels[typeName])
			typeName = "float4"
		}
		wide.add(fmt.Sprintf("%s %s %s;", typeName, name, attribute))
		widen.add(fmt.Sprintf("wide.%s = %s;", name, value))
		member.text = fmt.Sprintf("%s %s;", m[1], name)
	}
	widen.add("return wide;")
	for _, f := range file.listFunctions() {
		if f.name == "main0" {
			f.text = strings.Replace(f.text, "main0_out main0(", "onepass_out main0(", 1)
			f.walk(func(s *statement) { s.text = strings.Replace(s.text, "return out;", "return onepass_widen(out);", 1) })
		}
	}
	file.body = slices.Insert(file.body, at+1, new(statement), wide, new(statement), widen)
}

func isNarrowColor(member *statement) bool {
	m := outputPattern.FindStringSubmatch(member.text)
	return m != nil && missingChannels[m[1]] != "" && strings.HasPrefix(m[3], "[[color(")
}
