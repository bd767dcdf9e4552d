//go:build !js

package main

import "os"

const inBrowser = false

func main() { os.Exit(run(os.Args[1:], allScenes, os.Stdout, os.Stderr)) }
