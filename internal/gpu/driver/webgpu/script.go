//go:build js

package webgpu

import (
	"embed"
	"errors"
	"io/fs"
	"strings"
	"sync"
	"sync/atomic"
	"syscall/js"
)

//go:embed *.js
var scripts embed.FS

// library evaluates the scripts once, and returns the classes that Go instantiates.
var library = sync.OnceValue(func() js.Value {
	var source strings.Builder
	source.WriteString(`"use strict";`)
	names, _ := fs.Glob(scripts, "*.js")
	for _, name := range names {
		text, _ := scripts.ReadFile(name)
		source.Write(text)
	}
	source.WriteString("return {GPU, Page};")
	return js.Global().Get("Function").New(source.String()).Invoke()
})

var callCount atomic.Int64

// Calls counts the calls into JavaScript so far, for tests.
func Calls() int { return int(callCount.Load()) }

// AroundWait, if a test sets it, wraps each wait for JavaScript.
var AroundWait func(wait func())

// object is an instance of a script class. Its methods return an error message, or
// undefined. An asynchronous method returns true instead, and later passes its result
// to the object's resume function.
type object struct {
	js.Value
	resume  js.Func
	results chan js.Value

	// These are fields so that AroundWait does not make a frame allocate.
	result      js.Value
	waitForTest func()
}

func newObject(class string, args ...any) *object {
	o := &object{Value: library().Get(class).New(args...), results: make(chan js.Value, 1)}
	o.resume = js.FuncOf(func(_ js.Value, args []js.Value) any {
		o.results <- args[0]
		return nil
	})
	o.waitForTest = func() { o.result = <-o.results }
	o.Set("resume", o.resume)
	return o
}

// call invokes a method. If the method is asynchronous, call blocks the goroutine but not the event loop.
func (o *object) call(method string, args ...any) error {
	callCount.Add(1)
	result := o.Call(method, args...)
	if result.Type() == js.TypeBoolean {
		result = o.wait()
	}
	if result.Type() == js.TypeString {
		return errors.New(result.String())
	}
	return nil
}

func (o *object) wait() js.Value {
	if AroundWait == nil {
		return <-o.results
	}
	AroundWait(o.waitForTest)
	return o.result
}

func (o *object) close() {
	_ = o.call("close") // it cannot fail
	o.resume.Release()
}

// sharedBytes is a Uint8Array that is stored in a property of a script object.
type sharedBytes struct {
	field string
	array js.Value
	size  int
}

func (s *sharedBytes) reserve(owner *object, size int) {
	if size <= s.size && s.size != 0 {
		return
	}
	const word = 8
	s.size = (size + size/2 + word) / word * word
	s.array = js.Global().Get("Uint8Array").New(s.size)
	owner.Set(s.field, s.array)
}

func (s *sharedBytes) send(owner *object, bytes []byte) {
	s.reserve(owner, len(bytes))
	callCount.Add(1)
	js.CopyBytesToJS(s.array, bytes)
}

func (s *sharedBytes) free(owner *object) {
	*s = sharedBytes{field: s.field}
	owner.Set(s.field, js.Null())
}

// receive copies the Uint8Array in the object's property field to bytes.
func (o *object) receive(field string, bytes []byte) {
	callCount.Add(2)
	js.CopyBytesToGo(bytes, o.Get(field))
}
