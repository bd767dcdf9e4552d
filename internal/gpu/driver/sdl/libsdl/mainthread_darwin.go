package libsdl

import (
	"errors"

	"github.com/ebitengine/purego"
)

// CheckThread returns an error if SDL's video subsystem cannot be used from this thread.
func CheckThread() error {
	if int32(sharedArguments.invoke(findSymbol(purego.RTLD_DEFAULT, "pthread_main_np"))) == 0 {
		return errors.New("macOS allows graphics only on the main thread: call onepass from main, or from TestMain in a test")
	}
	return nil
}
