package target

import (
	"fmt"
	"os"
	"strconv"
)

func (o *DeviceOptions) applyEnvironment() error {
	if name := os.Getenv("ONEPASS_POLICY"); name != "" {
		if err := o.Policy.UnmarshalText([]byte(name)); err != nil {
			return wrapError("ONEPASS_POLICY", err)
		}
	}
	for name, option := range map[string]*bool{"ONEPASS_POISON": &o.Poison, "ONEPASS_DEBUG": &o.Debug} {
		if text := os.Getenv(name); text != "" {
			on, err := strconv.ParseBool(text)
			if err != nil {
				return fmt.Errorf("%s is %q; it must be 1 or 0", name, text)
			}
			*option = *option || on
		}
	}
	return nil
}
