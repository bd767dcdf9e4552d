package main

import (
	_ "embed"
	"errors"
	"fmt"
	"syscall/js"
)

//go:embed webpage.js
var webPageScript string

//go:embed webpage.html
var webPageMarkup string

// webPage shows a run's progress in the browser, and then its results.
type webPage struct {
	view          js.Value // see webpage.js
	index, scenes int
}

func openWebPage() *webPage {
	script := js.Global().Get("Function").New(webPageScript + "\nreturn View;")
	return &webPage{view: script.Invoke().New(webPageMarkup)}
}

func (p *webPage) warn(message string) { p.view.Call("warn", message) }

func (p *webPage) begin(name string, index, scenes int) {
	p.index, p.scenes = index, scenes
	p.view.Call("begin", fmt.Sprintf("Scene %d of %d: %s", index+1, scenes, name), name == rampScene.name)
	p.advance(0)
}

func (p *webPage) advance(done float64) {
	p.view.Call("advance", (float64(p.index)+done)/float64(p.scenes))
}

func (p *webPage) end() {}

func (p *webPage) finish(rows []row, err error) {
	if len(rows) > 0 {
		err = errors.Join(err, checkPixels(rows), p.showResults(rows))
	}
	if err != nil {
		p.warn("The run failed: " + err.Error())
	}
	p.view.Call("finish")
}

func (p *webPage) showResults(rows []row) error {
	json, err := formatJSON(rows)
	if err != nil {
		return err
	}
	html, err := makePage(rows).HTML()
	if err != nil {
		return err
	}
	p.view.Call("showResults", json, string(html))
	return nil
}
