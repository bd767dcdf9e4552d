package draw

import (
	"sync"

	"github.com/onepass/onepass/internal/asset/imagefile"
	"github.com/onepass/onepass/internal/framegraph/resource"
)

// An unconvertedImage provides the stored values of a file whose colours LoadImage
// converted to sRGB. Normal, roughness and occlusion maps need those, whatever profile
// the editor embedded. The file is decoded again on the first such use.
type unconvertedImage struct {
	mu    sync.Mutex
	file  []byte // nil once decoded or released
	image *resource.Image
}

// load returns nil if u is nil, or was released before its first use.
func (u *unconvertedImage) load() *resource.Image {
	if u == nil {
		return nil
	}
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.file != nil {
		// Neither call can fail, since both succeeded for this file in LoadImage.
		decoded, _ := imagefile.DecodeData(u.file)
		u.image, _ = resource.NewImage(decoded)
		u.file = nil
	}
	return u.image
}

func (u *unconvertedImage) release() {
	if u == nil {
		return
	}
	u.mu.Lock()
	defer u.mu.Unlock()
	u.file = nil
	if u.image != nil {
		u.image.Release()
	}
}

// findUnconvertedImage returns the image to sample when src, which setSource has
// accepted, is used as data. It returns nil if that is src's own image.
func findUnconvertedImage(src Source) *resource.Image {
	switch s := src.(type) {
	case *Image:
		return s.unconverted.load()
	case Part:
		return findUnconvertedImage(s.Of)
	case *Part:
		return findUnconvertedImage(s.Of)
	}
	return nil
}
