package fixup

import (
	"fmt"
	"slices"
)

func (s *statement) isSwitch() bool { return s.startsWith("switch (") || s.isDefaultOnlySwitch() }

// isDefaultOnlySwitch recognises the do-while loop that SPIRV-Cross emits for a switch
// with only a default case, which wrongly captures a continue. A real loop has a space
// after while.
func (s *statement) isDefaultOnlySwitch() bool { return s.end == "} while(false);" }

// moveContinuesOut replaces each continue in a selected switch with a flag and a break,
// and tests the flag after the switch.
func moveContinuesOut(block *statement, isSelected func(*statement) bool, flags *int) {
	for i := 0; i < len(block.body); i++ {
		s := block.body[i]
		moveContinuesOut(s, isSelected, flags)
		if !isSelected(s) {
			continue
		}
		flag := fmt.Sprintf("onepass_continue%d", *flags)
		if !replaceContinues(s, flag+" = true; break;") {
			continue
		}
		*flags++
		test := s.newSibling("if (" + flag + ")")
		test.end = "}"
		test.add("continue;")
		block.body = slices.Replace(block.body, i, i+1, s.newSibling("bool "+flag+" = false;"), s, test)
		i += 2
	}
}

func replaceContinues(block *statement, with string) (found bool) {
	for _, s := range block.body {
		if s.text == "continue;" {
			s.text = with
			found = true
		} else if !s.isLoop() && replaceContinues(s, with) {
			found = true
		}
	}
	return found
}
