//go:build !js

package libsdl

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Thread selects the OS thread for window and event calls. Goroutines migrate between
// threads, but SDL requires these calls to use a single one.
type Thread uint8

// The choices of thread.
const (
	// Own is one dedicated thread for the whole process. On macOS, which requires the
	// main thread, it is the caller's.
	Own Thread = iota
	// Callers is the calling thread, for a window and device that a host created on it.
	Callers
)

var (
	exclusive     sync.Mutex
	defaultWorker = sync.OnceValue(NewWorker)
	servingWorker atomic.Pointer[Worker] // see ServeHere
)

func init() {
	if runtime.GOOS == "darwin" {
		runtime.LockOSThread() // keeps the main goroutine on the main thread
	}
}

// IsCallers reports whether jobs run on the calling thread.
func (t Thread) IsCallers() bool {
	return t == Callers || runtime.GOOS == "darwin" && servingWorker.Load() == nil
}

func ownWorker() *Worker {
	if w := servingWorker.Load(); w != nil {
		return w
	}
	return defaultWorker()
}

// ServeHere makes the caller's thread the Own one while work runs on another
// goroutine. Called from the main goroutine, it lets tests use SDL on macOS.
func ServeHere(work func()) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	w := &Worker{make(chan func()), make(chan reply)}
	servingWorker.Store(w)
	defer servingWorker.Store(nil)
	go func() {
		defer close(w.jobs)
		work()
	}()
	w.serve()
}

// Do runs job with exclusive access to SDL's shared state, and waits for it. Calls
// must not nest.
func (t Thread) Do(job func()) {
	exclusive.Lock()
	defer exclusive.Unlock()
	if !t.IsCallers() {
		ownWorker().Do(job)
		return
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	job()
}

// Lend, called inside a job, releases the lock and runs work on the goroutine that
// called Do. work may call Do, and must not panic.
func (t Thread) Lend(work func()) {
	unlocked := func() {
		exclusive.Unlock()
		defer exclusive.Lock()
		work()
	}
	if t.IsCallers() {
		unlocked()
	} else {
		ownWorker().lend(unlocked)
	}
}

// Worker is an OS thread that runs one job at a time.
type Worker struct {
	jobs    chan func() // nil ends a nested serve loop
	replies chan reply
}

// reply reports the completion of a job, or passes a callback to the caller of Do.
type reply struct {
	panicked any
	lent     func()
}

// Threads are pooled, because SDL and GPU drivers retain memory for each.
var workerPool struct {
	sync.Mutex
	all []*Worker
}

// NewWorker returns a thread for the caller's exclusive use.
func NewWorker() *Worker {
	workerPool.Lock()
	defer workerPool.Unlock()
	if last := len(workerPool.all) - 1; last >= 0 {
		w := workerPool.all[last]
		workerPool.all = workerPool.all[:last]
		return w
	}
	w := &Worker{make(chan func()), make(chan reply)}
	go func() {
		runtime.LockOSThread()
		w.serve()
	}()
	return w
}

// Release returns the thread to the pool.
func (w *Worker) Release() {
	workerPool.Lock()
	defer workerPool.Unlock()
	workerPool.all = append(workerPool.all, w)
}

// Do runs job on the thread, and waits for it.
func (w *Worker) Do(job func()) {
	w.jobs <- job
	r := <-w.replies
	for r.lent != nil {
		r.lent()
		w.jobs <- nil
		r = <-w.replies
	}
	if r.panicked != nil {
		panic(r.panicked)
	}
}

func (w *Worker) lend(work func()) {
	w.replies <- reply{lent: work}
	w.serve()
}

func (w *Worker) serve() {
	for job := <-w.jobs; job != nil; job = <-w.jobs {
		w.run(job)
	}
}

func (w *Worker) run(job func()) {
	defer func() { w.replies <- reply{panicked: recover()} }()
	job()
}
