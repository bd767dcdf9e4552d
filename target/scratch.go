package target

import (
	"cmp"
	"errors"

	"github.com/onepass/onepass/internal/framegraph/resource"
)

// scratchTarget has the objects of one Scratch call in a single allocation.
type scratchTarget struct {
	public Target
	inner  resource.Target
	views  views
}

// Scratch returns a transient render target: it starts transparent, is valid until the
// frame ends, and needs no Resize or Release. Its memory is pooled, and its passes are
// culled if nothing reads it. Using it in a later frame is an error.
//
// Arguments that [New] would reject, or a Keep other than KeepNothing, are a usage
// error. Scratch then returns nil.
func (f *Frame) Scratch(width, height int, opts Options) *Target {
	if f == nil || f.device == nil {
		return nil
	}
	inner, err := f.acquireScratch(width, height, opts)
	if err != nil {
		f.recorder().FailCall("Frame.Scratch", err)
		return nil
	}
	t := f.device.scratch.New(scratchTarget{inner: inner})
	t.public = Target{resource.WrapInPlace(&t.inner), &t.views}
	return &t.public
}

func (f *Frame) acquireScratch(width, height int, opts Options) (resource.Target, error) {
	if !f.isOpen() {
		return resource.Target{}, errEnded
	}
	if opts.Keep&^KeepNothing != 0 {
		return resource.Target{}, errors.New("a Scratch target keeps nothing; use target.New for one that lasts")
	}
	opts.Name = cmp.Or(opts.Name, "scratch")
	opts.Keep = KeepNothing
	desc, err := opts.describe()
	if err != nil {
		return resource.Target{}, err
	}
	return f.device.engine().Resources.AcquireScratch(desc, width, height)
}
