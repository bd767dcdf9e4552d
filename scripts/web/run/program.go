package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"
	"syscall"
)

// program has the launch parameters. The page receives its exported fields as JSON.
type program struct {
	Args      []string          `json:"args"`
	Env       map[string]string `json:"env"`
	OpenFlags map[string]int    `json:"openFlags"`
	UID       int               `json:"uid"`
	GID       int               `json:"gid"`
	PID       int               `json:"pid"`

	wasm []byte
}

func newProgram(args []string) (*program, error) {
	wasm, err := os.ReadFile(args[0])
	if err != nil {
		return nil, err
	}
	if !bytes.HasPrefix(wasm, []byte("\x00asm")) {
		return nil, fmt.Errorf("%s is not WebAssembly; build it with GOOS=js GOARCH=wasm", args[0])
	}
	return &program{
		Args: args,
		Env:  fitEnvironment(args),
		OpenFlags: map[string]int{
			"O_WRONLY": os.O_WRONLY, "O_RDWR": os.O_RDWR, "O_CREAT": os.O_CREATE, "O_TRUNC": os.O_TRUNC,
			"O_APPEND": os.O_APPEND, "O_EXCL": os.O_EXCL, "O_DIRECTORY": syscall.O_DIRECTORY,
		},
		UID:  os.Getuid(),
		GID:  os.Getgid(),
		PID:  os.Getpid(),
		wasm: wasm,
	}, nil
}

// fitEnvironment returns the environment, without its longest variables if it would
// exceed the 8 KiB that Go on wasm has for arguments and environment.
func fitEnvironment(args []string) map[string]string {
	// Each string has a NUL terminator, padding to 8 bytes, and a pointer.
	cost := func(text string) int { return (len(text)+8)/8*8 + 8 }
	remainingBytes := 8192 - 3*8
	for _, arg := range args {
		remainingBytes -= cost(arg)
	}
	variables := os.Environ()
	slices.SortStableFunc(variables, func(a, b string) int { return cmp.Compare(len(a), len(b)) })
	env := map[string]string{}
	for _, variable := range variables {
		name, value, _ := strings.Cut(variable, "=")
		remainingBytes -= cost(variable)
		if remainingBytes < 0 {
			fmt.Fprintf(os.Stderr, "browser: leaving out $%s, since a wasm program has 8 KiB for arguments and environment\n", name)
			continue
		}
		env[name] = value
	}
	return env
}
