// Painter makes a canvas, as a game does.
package main

import (
	"fmt"
	"syscall/js"
)

func main() {
	fmt.Println("for the console alone")
	document := js.Global().Get("document")
	document.Get("body").Call("append", document.Call("createElement", "canvas"))
	select {}
}
