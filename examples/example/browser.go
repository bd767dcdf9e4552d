//go:build js

package example

import (
	"path/filepath"
	"syscall/js"
)

// InBrowser says that the example runs in a browser, where the only files are
// those dropped on it.
const InBrowser = true

// writeFile offers the file as a link, since a page cannot write one.
func writeFile(path string, content []byte) error {
	window, name := js.Global(), filepath.Base(path)
	bytes := window.Get("Uint8Array").New(len(content))
	js.CopyBytesToJS(bytes, content)
	blob := window.Get("Blob").New([]any{bytes})

	document := window.Get("document")
	link := document.Call("createElement", "a")
	link.Set("href", window.Get("URL").Call("createObjectURL", blob))
	link.Set("download", name)
	link.Set("textContent", "Save "+name)
	link.Set("style", "margin: 1em")
	document.Get("body").Call("append", link)
	return nil
}
