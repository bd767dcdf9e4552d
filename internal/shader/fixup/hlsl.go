package fixup

import (
	"fmt"
	"slices"
	"strings"
)

// HLSL returns a stage's code in a form that Microsoft's compiler (FXC) accepts. Comments
// give the FXC error codes that each step prevents.
func HLSL(code string) string {
	file, ok := parse(renameReserved(code, hlslNames))
	if !ok {
		return code
	}
	derivatives := newTokenSet("Sample SampleBias ddx ddy ddx_fine ddy_fine ddx_coarse ddy_coarse fwidth")
	for _, f := range file.listFunctions() {
		dropHints(f.statement)
		if disableUnrolling(f.statement, derivatives) {
			derivatives[f.name] = true
		}
		moveContinuesOut(f.statement, (*statement).isSwitch, new(int)) // X3708
		f.walk(terminateCase)
		f.walk(zeroInitialize)
		if f.lacksFinalReturn() { // X3507
			f.add(fmt.Sprintf("return (%s)0;", f.result))
		}
	}
	replaceIndexedWrites(file)
	return file.String()
}

// dropHints removes attributes that are hints in GLSL, but errors in HLSL if they cannot
// be honoured (X3511, X3528).
func dropHints(block *statement) {
	block.body = slices.DeleteFunc(block.body, func(s *statement) bool { return s.text == "[unroll]" || s.text == "[branch]" })
	for _, s := range block.body {
		dropHints(s)
	}
}

// disableUnrolling adds [loop] to each loop that takes a derivative, as a texture sample
// does. FXC would unroll it, and fails if the trip count is dynamic (X3511). It reports
// whether block takes a derivative.
func disableUnrolling(block *statement, derivatives map[string]bool) (found bool) {
	for i := 0; i < len(block.body); i++ {
		s := block.body[i]
		inBody := disableUnrolling(s, derivatives)
		if !inBody && !containsAnyToken(s.text, derivatives) && !containsAnyToken(s.end, derivatives) {
			continue
		}
		found = true
		if s.isLoop() && (i == 0 || block.body[i-1].text != "[loop]") {
			block.body = slices.Insert(block.body, i, s.newSibling("[loop]"))
			i++
		}
	}
	return found
}

func containsAnyToken(code string, names map[string]bool) bool {
	for _, word := range iterateTokens(code) {
		if names[word] {
			return true
		}
	}
	return false
}

// terminateCase adds a break to a case that ends with another statement, such as discard
// (X3533). No case falls through, because SPIRV-Cross duplicates the code.
func terminateCase(s *statement) {
	if s.end == "" || !s.startsWith("case ", "default:") {
		return
	}
	if last := s.last(); !last.startsWith("return ", "return;") && !strings.HasSuffix(last.text, "break;") {
		s.add("break;")
	}
}

// zeroInitialize adds an initialiser to a declaration that has none. Otherwise a function
// that writes only part of the variable is an error (X3508).
func zeroInitialize(s *statement) {
	if strings.Contains(s.text, "=") {
		return
	}
	if d, ok := parseDeclaration(s.text); ok && d.name != "stage_output" {
		s.text = fmt.Sprintf("%s = (%s%s)0;", strings.TrimSuffix(s.text, ";"), d.base, d.formatDimensions())
	}
}
