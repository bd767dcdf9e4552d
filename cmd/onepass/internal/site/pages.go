package site

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"embed"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"

	"github.com/onepass/onepass/cmd/onepass/internal/gobuild"
)

var (
	//go:embed loader.js
	loader string
	//go:embed program.html gallery.html
	templates embed.FS

	pages = template.Must(template.ParseFS(templates, "*.html"))
)

// launch is the argument of start in loader.js.
type launch struct {
	URL  string   `json:"url"`
	Args []string `json:"args"`
	Env  []string `json:"env"`
}

// buildIDPattern matches the only text of a page that depends on the program's code: a
// digest and the size. It is in the URLs, so that a cache cannot pair a new page with an old program.
var buildIDPattern = regexp.MustCompile(`\bwasm-[0-9a-f]{12}-[0-9]+`)

func renderProgramPage(program gobuild.Program, title string, wasm []byte, opts Options) []byte {
	digest := sha256.Sum256(wasm)
	buildID := fmt.Sprintf("wasm-%x-%d", digest[:6], len(wasm))
	return renderTemplate("program.html", map[string]any{
		"Title":   title,
		"BuildID": buildID,
		"Loader":  template.JS(loader),
		"Launch": launch{
			URL:  "program.wasm?v=" + buildID,
			Args: append([]string{program.Name()}, opts.Args...),
			Env:  append([]string{}, opts.Env...),
		},
	})
}

func (s Site) addIndex(programs []gobuild.Program, opts Options) error {
	type card struct{ Name, Doc, Thumbnail string }
	var cards []card
	for _, program := range programs {
		c := card{Name: program.Name(), Doc: program.Doc}
		if opts.ThumbnailDirectory != "" {
			thumbnail, err := os.ReadFile(filepath.Join(opts.ThumbnailDirectory, c.Name+".png"))
			if err == nil {
				c.Thumbnail = c.Name + "/picture.png"
				s[c.Thumbnail] = thumbnail
			} else if !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
		cards = append(cards, c)
	}
	s["index.html"] = renderTemplate("gallery.html", map[string]any{"Title": cmp.Or(opts.Title, "Gallery"), "Cards": cards})
	return nil
}

func renderTemplate(page string, data map[string]any) []byte {
	var text bytes.Buffer
	if err := pages.ExecuteTemplate(&text, page, data); err != nil {
		panic(err) // the templates and the types of their data are fixed
	}
	return text.Bytes()
}
