package msaa

import (
	"fmt"
	"strings"
)

// Policy is a strategy for planning a frame's passes. Every policy draws the same
// pixels; those other than Auto are baselines for measurement.
type Policy uint8

// The policies.
const (
	// Auto gives each target one pass and stores only what is needed.
	Auto Policy = iota
	// StoreAll has Auto's passes, with RESOLVE_AND_STORE and STORE throughout.
	StoreAll
	// PerSwitch starts a pass at each change of target and stores everything.
	PerSwitch
	// SeparateResolve is Auto, except that samples are stored and then
	// resolved in a pass of their own.
	SeparateResolve
)

var policyNames = []string{"Auto", "StoreAll", "PerSwitch", "SeparateResolve"}

// String returns the name of the policy's constant.
func (p Policy) String() string { return getName(p, policyNames...) }

// MarshalText returns the policy's name, or an error if p is not a Policy constant.
func (p Policy) MarshalText() ([]byte, error) {
	if int(p) >= len(policyNames) {
		return nil, newUnknownPolicyError(fmt.Sprint(uint8(p)))
	}
	return []byte(p.String()), nil
}

// UnmarshalText reads a policy's name, ignoring case, hyphens and underscores.
func (p *Policy) UnmarshalText(text []byte) error {
	plain := strings.NewReplacer("-", "", "_", "").Replace(strings.TrimSpace(string(text)))
	for i, candidate := range policyNames {
		if strings.EqualFold(plain, candidate) {
			*p = Policy(i)
			return nil
		}
	}
	return newUnknownPolicyError(string(text))
}

func newUnknownPolicyError(text string) error {
	return fmt.Errorf("unknown policy %q; the policies are %s", text, strings.Join(policyNames, ", "))
}
