package page

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/runtime"
)

// Problems returns the uncaught exceptions and the browser's rendering warnings and
// errors, which include WebGPU's. Call [Page.Settle] first to include the latest.
func (p *Page) Problems() []string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return slices.Clone(p.problems)
}

// trackDevices runs before a page's own scripts, so that Settle can find its devices.
const trackDevices = `if (globalThis.GPUAdapter) {
	const request = GPUAdapter.prototype.requestDevice;
	const devices = globalThis[Symbol.for("devices")] = [];
	GPUAdapter.prototype.requestDevice = async function (descriptor) {
		const device = await request.call(this, descriptor);
		devices.push(new WeakRef(device));
		return device;
	};
}`

// Settle waits until the GPU has completed the page's submits, and their errors have been logged.
func (p *Page) Settle() error {
	return p.Evaluate(`(async () => {
		const devices = globalThis[Symbol.for("devices")] ?? [];
		await Promise.allSettled(devices.map(device => device.deref()?.queue.onSubmittedWorkDone()));
		await new Promise(resolve => setTimeout(resolve, 50));
	})()`, nil)
}

func (p *Page) recordEvent(event any) {
	var text string
	var isProblem bool
	switch event := event.(type) {
	case *runtime.EventConsoleAPICalled:
		text = formatValues(event.Args...)
	case *runtime.EventExceptionThrown:
		text = event.ExceptionDetails.Text + " " + formatValues(event.ExceptionDetails.Exception)
		// A timer or promise that outlives the Go program is not an error.
		if strings.Contains(text, "Go program has already exited") {
			return
		}
		isProblem = true
	case *log.EventEntryAdded:
		entry := event.Entry
		if entry.Level != log.EntryLevelWarning && entry.Level != log.EntryLevelError {
			return
		}
		text = entry.Text
		isProblem = entry.Source == log.EntrySourceRendering
	default:
		return
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if isProblem {
		p.problems = append(p.problems, text)
	}
	if p.console != nil {
		fmt.Fprintln(p.console, text)
	}
}

func formatValues(values ...*runtime.RemoteObject) string {
	var words []string
	for _, value := range values {
		if value == nil {
			continue
		}
		word := value.Description
		if word == "" && json.Unmarshal(value.Value, &word) != nil {
			word = string(value.Value)
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}
