// Gen compiles the variant table of package builtin into its pack files.
//
// Usage, in the directory of package builtin:
//
//	go run ./gen [-spirv]
//
// Only sections whose source has changed are compiled again, and the output of each
// tool is cached in the user's cache directory. -spirv updates only the SPIR-V pack,
// for quick iteration on Vulkan.
package main

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	brotli "github.com/molecule-man/go-brrr"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/builtin"
	"github.com/onepass/onepass/internal/shader/builtin/pack"
	"github.com/onepass/onepass/internal/shader/compiler"
)

const brotliQuality = 9

func main() {
	log.SetFlags(0)
	directory := flag.String("o", ".", "the `directory` of the pack files")
	spirvOnly := flag.Bool("spirv", false, "update only the SPIR-V pack")
	flag.Parse()
	languages := pack.Languages
	if *spirvOnly {
		languages = []pack.Language{pack.SPIRV}
	}
	if err := enableToolCache(); err != nil {
		log.Fatal(err)
	}
	if err := generatePacks(*directory, languages); err != nil {
		log.Fatal(err)
	}
}

func enableToolCache() error {
	if os.Getenv(compiler.CacheVariable) != "" {
		return nil
	}
	directory, err := os.UserCacheDir()
	if err != nil {
		return err
	}
	return os.Setenv(compiler.CacheVariable, filepath.Join(directory, "onepass", "shader-cache"))
}

// sourceFile is a GLSL file with its assembled variants.
type sourceFile struct {
	name     string
	hash     string
	variants []*compiler.Source
	programs []*shader.Program // nil until compiled
}

func assembleFiles() ([]*sourceFile, error) {
	var files []*sourceFile
	for _, v := range builtin.Variants {
		source, err := compiler.AssembleBuiltin(v.Name, v.File, v.Macros)
		if err != nil {
			return nil, err
		}
		index := slices.IndexFunc(files, func(f *sourceFile) bool { return f.name == v.File })
		if index < 0 {
			index = len(files)
			files = append(files, &sourceFile{name: v.File})
		}
		f := files[index]
		f.variants = append(f.variants, source)
		f.hash = fmt.Sprintf("%x", sha256.Sum256([]byte(f.hash+v.Name+source.Hash)))
	}
	return files, nil
}

func generatePacks(directory string, languages []pack.Language) error {
	files, err := assembleFiles()
	if err != nil {
		return err
	}
	for _, language := range languages {
		path := filepath.Join(directory, language.FileName())
		stored, _ := os.ReadFile(path)
		previous, err := pack.Decode(stored)
		if err != nil {
			previous = new(pack.Pack) // missing or corrupt: every section is rebuilt
		}
		updated := pack.Pack{Language: language}
		for _, f := range files {
			section := previous.FindSection(f.name)
			if section == nil || section.SourceHash != f.hash {
				if section, err = f.buildSection(language, len(languages) == 1); err != nil {
					return err
				}
			}
			updated.Sections = append(updated.Sections, *section)
		}
		if data := updated.Encode(); !bytes.Equal(data, stored) {
			if err := os.WriteFile(path, data, 0o666); err != nil {
				return err
			}
		}
	}
	return nil
}

func (f *sourceFile) buildSection(language pack.Language, spirvOnly bool) (*pack.Section, error) {
	if f.programs == nil {
		if err := f.compileVariants(spirvOnly); err != nil {
			return nil, err
		}
	}
	compressed, err := brotli.Compress(pack.Serialize(f.programs, language), brotliQuality)
	return &pack.Section{File: f.name, SourceHash: f.hash, Compressed: compressed}, err
}

func (f *sourceFile) compileVariants(spirvOnly bool) error {
	f.programs = make([]*shader.Program, len(f.variants))
	failures := make([]error, len(f.variants))
	semaphore := make(chan struct{}, runtime.GOMAXPROCS(0))
	var workers sync.WaitGroup
	for i, source := range f.variants {
		workers.Go(func() {
			semaphore <- struct{}{}
			f.programs[i], failures[i] = compileVariant(source, spirvOnly)
			<-semaphore
		})
	}
	workers.Wait()
	// An error in shared code fails every variant, so only the first is reported.
	for i, err := range failures {
		if err != nil {
			return fmt.Errorf("variant %s: %w", f.variants[i].Name, err)
		}
	}
	return nil
}

func compileVariant(source *compiler.Source, spirvOnly bool) (*shader.Program, error) {
	if spirvOnly {
		return source.CompileSPIRV()
	}
	p, err := source.Compile()
	if err != nil {
		return nil, err
	}
	return p, source.AddWGSL(p)
}
