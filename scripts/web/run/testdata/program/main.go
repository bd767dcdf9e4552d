// Program does what its first argument names, for the runner's tests.
package main

import (
	"fmt"
	"io"
	"os"
	"syscall/js"
)

func main() {
	switch os.Args[1] {
	case "echo":
		input, _ := io.ReadAll(os.Stdin)
		fmt.Printf("%q %s %s", os.Args[2:], os.Getenv("GREETING"), input)
		fmt.Fprint(os.Stderr, "to standard error")
		os.Exit(7)
	case "panic":
		panic("on purpose")
	case "wait":
		fmt.Println("waiting")
		select {}
	case "throw":
		js.Global().Call("eval", `setTimeout(() => { throw new Error("thrown on purpose") })`)
		select {}
	case "gpu":
		// The program ends at once, so an error is logged only after its exit.
		adapter := await(js.Global().Get("navigator").Get("gpu").Call("requestAdapter"))
		js.Global().Get("Function").New("device", os.Args[2]).Invoke(await(adapter.Call("requestDevice")))
	}
}

func await(promise js.Value) js.Value {
	result := make(chan js.Value, 1)
	promise.Call("then", js.FuncOf(func(_ js.Value, args []js.Value) any {
		result <- args[0]
		return nil
	}))
	return <-result
}
