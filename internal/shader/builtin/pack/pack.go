// Package pack reads and writes the files that contain the built-in shaders.
//
// A pack has the programs in one language, with their reflection data. It is a list
// of sections, one for each source file. Variants of a file share most of their
// code, so a section is one Brotli stream. A program that draws no mesh never
// decompresses the mesh section.
package pack

import (
	"errors"

	brotli "github.com/molecule-man/go-brrr"

	"github.com/onepass/onepass/internal/shader"
)

// Language is the shader language of a pack.
type Language string

// Each language's value is also the base name of its pack file.
const (
	SPIRV Language = "spirv"
	HLSL  Language = "hlsl"
	MSL   Language = "msl"
	WGSL  Language = "wgsl"
)

// Languages lists every Language.
var Languages = []Language{SPIRV, HLSL, MSL, WGSL}

// FileName returns the name of the language's pack.
func (l Language) FileName() string { return string(l) + ".pack" }

// Pack is the content of a pack file.
type Pack struct {
	Language Language
	Sections []Section
}

// Section contains the variants of one source file.
type Section struct {
	File       string
	SourceHash string // of all its variants; only the generator compares it
	Compressed []byte
}

var errTruncated = errors.New("the pack is truncated")

func (c *codec) codePack(p *Pack) {
	c.codeString((*string)(&p.Language))
	codeSlice(c, &p.Sections, c.codeSection)
}

// Encode returns the pack file.
func (p *Pack) Encode() []byte {
	var c codec
	c.codePack(p)
	return c.data
}

// Decode reads a pack file without decompressing it. The result refers to data.
func Decode(data []byte) (*Pack, error) {
	p := new(Pack)
	c := codec{data: data, decoding: true}
	c.codePack(p)
	if c.truncated {
		return nil, errTruncated
	}
	return p, nil
}

// FindSection returns the section of a source file, or nil.
func (p *Pack) FindSection(file string) *Section {
	for i := range p.Sections {
		if p.Sections[i].File == file {
			return &p.Sections[i]
		}
	}
	return nil
}

// Serialize returns the uncompressed content of a section.
func Serialize(programs []*shader.Program, language Language) []byte {
	var c codec
	for _, p := range programs {
		c.codeString(&p.Name)
		c.codeProgram(p, language)
	}
	return c.data
}

// Load adds the variants of a source file in a pack file to programs, by name.
// A program that is already there gains the code in this pack's language.
func Load(data []byte, file string, programs map[string]*shader.Program) error {
	p, err := Decode(data)
	if err != nil {
		return err
	}
	section := p.FindSection(file)
	if section == nil {
		return nil
	}
	serialized, err := brotli.Decompress(section.Compressed)
	if err != nil {
		return err
	}
	c := codec{data: serialized, decoding: true}
	for len(c.data) > 0 && !c.truncated {
		var name string
		c.codeString(&name)
		if programs[name] == nil {
			programs[name] = &shader.Program{Name: name}
		}
		c.codeProgram(programs[name], p.Language)
	}
	if c.truncated {
		return errTruncated
	}
	return nil
}
