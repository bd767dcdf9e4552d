//go:build !js

package example

import "os"

// InBrowser says that the example runs in a browser, where the only files are
// those dropped on it.
const InBrowser = false

func writeFile(path string, content []byte) error { return os.WriteFile(path, content, 0o666) }
