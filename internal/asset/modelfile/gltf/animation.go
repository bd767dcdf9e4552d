package gltf

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/onepass/onepass/internal/asset/modelfile"
)

type animationJSON struct {
	Name               string
	Channels, Samplers objects
}

type animationSamplerJSON struct {
	Input, Output integer
	Interpolation string
}

type channelJSON struct {
	Sampler integer
	Target  struct {
		Node integer
		Path string
	}
}

var (
	interpolations = map[string]modelfile.Interpolation{"LINEAR": modelfile.Linear, "STEP": modelfile.Step, "CUBICSPLINE": modelfile.CubicSpline}
	properties     = map[string]modelfile.Property{"translation": modelfile.Translation, "rotation": modelfile.Rotation, "scale": modelfile.Scale, "weights": modelfile.MorphWeights}
)

func (g *reader) readAnimations() error {
	noChannel := channelJSON{Sampler: absent}
	noChannel.Target.Node = absent
	return forEachObject(&g.Budget, "animations", g.doc.Animations, animationJSON{}, func(in *animationJSON) error {
		var samplers []animationSamplerJSON
		err := forEachObject(&g.Budget, "samplers", in.Samplers, animationSamplerJSON{absent, absent, "LINEAR"}, func(keys *animationSamplerJSON) error {
			if _, known := interpolations[keys.Interpolation]; !known {
				return fmt.Errorf("unknown interpolation %.20q", keys.Interpolation)
			}
			samplers = append(samplers, *keys)
			return nil
		})
		if err != nil {
			return err
		}
		animation := modelfile.Animation{Name: in.Name}
		err = forEachObject(&g.Budget, "channels", in.Channels, noChannel, func(channel *channelJSON) error {
			return g.addChannel(&animation, channel, samplers)
		})
		g.Model.Animations = append(g.Model.Animations, animation)
		return err
	})
}

func (g *reader) addChannel(to *modelfile.Animation, in *channelJSON, samplers []animationSamplerJSON) error {
	err := cmp.Or(checkRequired("sampler", in.Sampler, len(samplers)), checkOptional("node", in.Target.Node, len(g.Model.Nodes)))
	if err != nil {
		return err
	}
	if reason := g.findUnsupportedReason(in); reason != "" {
		g.Warn("animations[%d]: a channel is ignored: %s", len(g.Model.Animations), reason)
		return nil
	}
	keys, property := samplers[in.Sampler], properties[in.Target.Path]
	times, err := g.readFloats(keys.Input, requireFinite, "SCALAR")
	if err == nil {
		err = g.Charge(len(times.values), 4)
	}
	if err != nil {
		return fmt.Errorf("input: %w", err)
	}
	flags := requireFinite
	if property == modelfile.Rotation || property == modelfile.MorphWeights {
		flags |= forceNormalized
	}
	kind := [...]string{modelfile.Translation: "VEC3", modelfile.Rotation: "VEC4", modelfile.Scale: "VEC3", modelfile.MorphWeights: "SCALAR"}[property]
	values, err := g.readFloats(keys.Output, flags, kind)
	if err == nil {
		err = g.Charge(len(values.values), 4)
	}
	if err != nil {
		return fmt.Errorf("output: %w", err)
	}
	if len(times.values) > 0 {
		to.Duration = max(to.Duration, slices.Max(times.values))
	}
	to.Channels = append(to.Channels, modelfile.Channel{
		Node: int(in.Target.Node), Property: property, Interpolation: interpolations[keys.Interpolation],
		Times: times.values, Values: values.values,
	})
	return nil
}

func (g *reader) findUnsupportedReason(in *channelJSON) string {
	property, known := properties[in.Target.Path]
	if !known {
		return fmt.Sprintf("the path %.20q is not supported", in.Target.Path)
	}
	if in.Target.Node == absent {
		return "it has no target node"
	}
	switch node := &g.Model.Nodes[in.Target.Node]; {
	case property == modelfile.MorphWeights && (node.Mesh < 0 || len(g.Model.Meshes[node.Mesh].Weights) == 0):
		return fmt.Sprintf("node %d has no morph targets", in.Target.Node)
	case property != modelfile.MorphWeights && node.Matrix != nil:
		return fmt.Sprintf("node %d has a matrix instead of TRS properties", in.Target.Node)
	}
	return ""
}
