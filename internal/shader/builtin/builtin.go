// Package builtin provides the toolkit's precompiled shaders. variants.go declares
// them, and go generate writes one pack file for each shader language. Build tags
// embed only the packs that the platform's back ends use.
package builtin

import (
	"strings"
	"sync"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/builtin/pack"
)

//go:generate go run ./gen

// Shader returns a built-in program. The first call decompresses the variants of its source file.
type Shader func() *shader.Program

// Variant is a row of the variant table.
type Variant struct {
	Name   string
	File   string   // in package glsl
	Macros []string // NAME or NAME=VALUE
}

// Variants lists the variant table in declaration order.
var Variants []Variant

// sections maps a source file to the loader of its programs.
var sections = map[string]func() map[string]*shader.Program{}

func declare(name, file, macros string) Shader {
	Variants = append(Variants, Variant{name, file, strings.Fields(macros)})
	if sections[file] == nil {
		sections[file] = sync.OnceValue(func() map[string]*shader.Program { return loadSection(file) })
	}
	return sync.OnceValue(func() *shader.Program {
		p := sections[file]()[name]
		if p == nil {
			panic("onepass: built-in shader " + name + " is not generated: run go generate ./internal/shader/builtin")
		}
		return p
	})
}

func loadSection(file string) map[string]*shader.Program {
	programs := map[string]*shader.Program{}
	for _, data := range embeddedPacks {
		if err := pack.Load(data, file, programs); err != nil {
			panic("onepass: the built-in shaders of " + file + " are corrupt: " + err.Error())
		}
	}
	return programs
}
