// Echo prints its arguments & environment.
package main

import (
	"fmt"
	"os"
)

func main() {
	fmt.Printf("%q %q\n", os.Args, os.Environ())
	if os.Getenv("PANIC") != "" {
		panic("on purpose")
	}
}
