package draw

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/onepass/onepass/internal/asset/imagefile"
	"github.com/onepass/onepass/internal/framegraph/resource"
	"github.com/onepass/onepass/internal/gpu"
	"github.com/onepass/onepass/internal/mathx"
	"github.com/onepass/onepass/internal/render/scene3d/environment"
	"github.com/onepass/onepass/target"
)

// Environment is an environment map for image-based lighting (IBL), used by an
// Ambient [Light] and by [Canvas.Sky]. It is prefiltered once, when it is created.
// Its methods are safe for concurrent use.
type Environment struct{ inner *environment.Environment }

// LoadEnvironment reads a Radiance .hdr panorama; see [NewEnvironment].
func LoadEnvironment(fsys fs.FS, name string) (*Environment, error) {
	panorama, err := imagefile.LoadHDR(fsys, name)
	if err != nil {
		return nil, err
	}
	return NewEnvironment(panorama.Width, panorama.Height, panorama.Pix)
}

// NewEnvironment copies an equirectangular panorama of linear radiance. The first
// row is +y and the last is -y. The center column is +x, and +z is a quarter of the
// width to its right.
//
// It fails if len(pixels) is not width*height, or a value is negative or not finite.
func NewEnvironment(width, height int, pixels [][3]float32) (*Environment, error) {
	inner, err := environment.New(width, height, pixels)
	if err != nil {
		return nil, fmt.Errorf("draw.NewEnvironment: %w", err)
	}
	return &Environment{inner}, nil
}

// ReadEnvironment creates an environment (a reflection probe) from the current
// contents of a cube target, whose faces were drawn with [geom.CubeView]. It waits for
// the GPU, as Read does, and prefilters on the CPU, so do not call it every frame. Only
// an RGBA16F cube stores values above 1. Alpha is ignored.
//
// It fails as Read does, and if cube is not an entire cube target with a colour format.
func (d *Device) ReadEnvironment(cube *target.Target) (*Environment, error) {
	faces, err := d.readCube(cube)
	if err != nil {
		return nil, fmt.Errorf("Device.ReadEnvironment: %w", err)
	}
	inner, err := environment.FromCube(faces)
	if err != nil {
		return nil, fmt.Errorf("Device.ReadEnvironment: %w", err)
	}
	return &Environment{inner}, nil
}

func (d *Device) readCube(cube *target.Target) (_ *environment.Cube, err error) {
	inner := resource.TargetOf(cube)
	if !inner.Valid() || inner.Desc().Shape != gpu.ShapeCube || inner.Desc().Outputs == 0 || inner.View != (resource.View{}) {
		return nil, errors.New("cube must be a colour target whose Shape is Cube, not a slice or the depth of one")
	}
	var faces environment.Cube
	faces.Size, _ = cube.Size()
	for i := range faces.Faces {
		if faces.Faces[i], err = d.ReadValues(cube.Slice(0, i)); err != nil {
			return nil, err
		}
		if len(faces.Faces[i]) != faces.Size*faces.Size {
			return nil, errors.New("the target was resized while it was read")
		}
		if !inner.Desc().Formats[0].IsLinear() {
			for j, encoded := range faces.Faces[i] {
				faces.Faces[i][j] = mathx.DecodePremultipliedSRGB(encoded)
			}
		}
	}
	return &faces, nil
}

// Release frees the environment. Canvases that it already lights are unaffected;
// later use is an error. Releasing twice does nothing.
func (e *Environment) Release() {
	if e != nil && e.inner != nil {
		e.inner.Release()
	}
}

// getMaps returns the environment's textures on d, or nil if e is nil.
func (e *Environment) getMaps(d *Device) (*environment.Maps, error) {
	switch {
	case e == nil:
		return nil, nil
	case e.inner == nil:
		return nil, environment.ErrMissing
	}
	return e.inner.GetMaps(d.engine.Recorder.Device)
}

// Sky draws the canvas's environment as a skybox, behind every 3D draw. blur is a
// roughness: 0 is sharp, and 1 is the reflection in the roughest metal. The Look's
// exposure and tone apply; fog, tint, blend and shader do not.
func (c Canvas) Sky(blur float32) {
	if s := c.getScene("Canvas.Sky"); s != nil {
		s.Sky(c.getDrawState3D(), blur)
	}
}
