package compiler

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	outputStructPattern = regexp.MustCompile(`(?s)struct SPIRV_Cross_Output\n\{\n(.*?)\};`)
	inputStructPattern  = regexp.MustCompile(`(?s)struct SPIRV_Cross_Input\n\{\n(.*?)\};`)
	elementPattern      = regexp.MustCompile(`(?m)^\s*((?:\w+ )*?)(\w+) (\w+)((?:\[\d+\])*) : (\w+);$`)
)

// element is a member of an HLSL stage's input or output struct.
type element struct{ qualifiers, typ, name, dimensions, semantic string }

// parseSignature returns the members of the struct that pattern matches in hlsl.
func parseSignature(pattern *regexp.Regexp, hlsl string) []element {
	var all []element
	for _, m := range elementPattern.FindAllStringSubmatch(pattern.FindString(hlsl), -1) {
		all = append(all, element{m[1], m[2], m[3], m[4], m[5]})
	}
	return all
}

func replaceSignature(pattern *regexp.Regexp, hlsl string, elements []element) string {
	var b strings.Builder
	for _, e := range elements {
		fmt.Fprintf(&b, "    %s%s %s%s : %s;\n", e.qualifiers, e.typ, e.name, e.dimensions, e.semantic)
	}
	at := pattern.FindStringSubmatchIndex(hlsl)
	return hlsl[:at[2]] + b.String() + hlsl[at[3]:]
}

// matchSignatures makes the fragment inputs begin with exactly the vertex outputs. D3D12
// links stages by register, which depends on the order, type and interpolation of the
// members, and SPIRV-Cross omits unread inputs.
func matchSignatures(vertex, fragment string) (string, string) {
	outputs, inputs := parseSignature(outputStructPattern, vertex), parseSignature(inputStructPattern, fragment)
	if outputs == nil || inputs == nil {
		return vertex, fragment
	}
	var mirrored []element
	for i, output := range outputs {
		input := output
		input.name = "onepass_unread_" + output.semantic
		if at := slices.IndexFunc(inputs, func(e element) bool { return e.semantic == output.semantic }); at >= 0 {
			input = inputs[at]
			inputs = slices.Delete(inputs, at, at+1)
			outputs[i].qualifiers = input.qualifiers
		}
		mirrored = append(mirrored, input)
	}
	return replaceSignature(outputStructPattern, vertex, outputs), replaceSignature(inputStructPattern, fragment, append(mirrored, inputs...))
}
