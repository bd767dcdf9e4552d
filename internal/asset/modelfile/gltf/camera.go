package gltf

import (
	"encoding/json"
	"fmt"
	"math"

	"github.com/onepass/onepass/internal/asset/modelfile"
	"github.com/onepass/onepass/internal/mathx"
)

type cameraJSON struct {
	Name, Type   string
	Perspective  struct{ AspectRatio, Yfov, Znear, Zfar float32 }
	Orthographic struct{ Xmag, Ymag, Znear, Zfar float32 }
}

// A cameraOrError is one of the file's cameras. Cameras are optional, so the error becomes a warning.
type cameraOrError struct {
	camera modelfile.Camera
	err    error
}

func (g *reader) readCameras() error {
	if g.doc.Cameras == nil {
		return nil
	}
	var list objects
	if err := unmarshal(g.doc.Cameras, &list); err != nil {
		g.Warn("cameras: %v", err)
	}
	if err := g.Charge(len(list), modelfile.ObjectBytes); err != nil {
		return fmt.Errorf("cameras: %w", err)
	}
	for _, raw := range list {
		camera, err := parseCamera(raw)
		g.cameras = append(g.cameras, cameraOrError{camera, err})
	}
	return nil
}

func parseCamera(raw json.RawMessage) (modelfile.Camera, error) {
	var in cameraJSON
	if err := unmarshal(raw, &in); err != nil {
		return modelfile.Camera{}, err
	}
	switch in.Type {
	case "perspective":
		p := in.Perspective
		if p.Yfov <= 0 || p.Yfov >= math.Pi || p.Znear <= 0 || p.Zfar != 0 && p.Zfar <= p.Znear {
			return modelfile.Camera{}, fmt.Errorf("its view volume is empty with yfov %v, znear %v and zfar %v", p.Yfov, p.Znear, p.Zfar)
		}
		return modelfile.Camera{Name: in.Name, FOV: p.Yfov, Aspect: max(p.AspectRatio, 0), Near: p.Znear, Far: p.Zfar}, nil
	case "orthographic":
		o := in.Orthographic
		camera := modelfile.Camera{Name: in.Name, Height: 2 * mathx.Abs(o.Ymag), Aspect: mathx.Abs(o.Xmag / o.Ymag), Near: o.Znear, Far: o.Zfar}
		if !mathx.IsFinite(camera.Aspect+camera.Height) || o.Zfar <= max(o.Znear, 0) {
			return modelfile.Camera{}, fmt.Errorf("its view volume is empty with ymag %v, znear %v and zfar %v", o.Ymag, o.Znear, o.Zfar)
		}
		return camera, nil
	}
	return modelfile.Camera{}, fmt.Errorf("unknown type %.20q", in.Type)
}

func (g *reader) attachCamera(node int, reference json.RawMessage) error {
	index := integer(absent)
	if err := unmarshal(reference, &index); err != nil || index == absent {
		return err
	}
	if err := modelfile.CheckIndex("camera", int(index), len(g.cameras)); err != nil {
		return err
	}
	read := g.cameras[index]
	if read.err != nil {
		return fmt.Errorf("cameras[%d]: %w", index, read.err)
	}
	read.camera.Node = node
	g.Model.Cameras = append(g.Model.Cameras, read.camera)
	return nil
}
