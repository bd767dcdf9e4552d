package compiler

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/onepass/onepass/internal/shader"
	"github.com/onepass/onepass/internal/shader/abi"
	"github.com/onepass/onepass/internal/shader/glsl"
)

var updateABI = flag.Bool("update-abi", false, "write the descriptions of the current ABI versions; never change that of a released version")

// abiProbes use everything that the toolkit gives to each kind of shader.
var abiProbes = map[shader.Kind]string{
	shader.Effect: "vec4 effect(vec4 color, vec2 uv) { return source(uv / sourceSize()) * color; }",
	shader.Mesh: `vec4 vertex(inout Vertex v) { return project(v) + viewProjection() * modelMatrix()[3]; }
vec4 fragment(Surface s) { return shade(s); }`,
}

// describeABI lists the attributes, samplers, blocks and flag constants that the renderer must agree with.
func describeABI(s *Source, p *shader.Program) string {
	var text strings.Builder
	for _, input := range p.Inputs {
		fmt.Fprintf(&text, "attribute %s %v x%d\n", input.Name, input.Scalar, input.Components)
	}
	for id := range shader.FragmentStage + 1 {
		for _, sampler := range p.Stage(id).Samplers {
			fmt.Fprintf(&text, "%v %v %s\n", id, sampler.Dim, sampler.Name)
		}
		for _, block := range p.Stage(id).Blocks {
			fmt.Fprintf(&text, "%v block %s, %d bytes\n", id, block.Name, block.Size)
			describeMembers(&text, "  ", block.Members)
		}
	}
	for _, constants := range regexp.MustCompile(`(?m)^const uint [^;]*;`).FindAllString(joinLines(s.stages[shader.VertexStage]), -1) {
		fmt.Fprintln(&text, strings.Join(strings.Fields(constants), " "))
	}
	return text.String()
}

func describeMembers(text *strings.Builder, indent string, members []shader.Member) {
	for _, m := range members {
		fmt.Fprintf(text, "%s%d %s %v %dx%d %v\n", indent, m.Offset, m.Name, m.Scalar, m.Components, max(m.Columns, 1), m.Arrays)
		describeMembers(text, indent+"  ", m.Members)
	}
}

func TestABIMatchesItsVersion(t *testing.T) {
	t.Parallel()
	for kind, probe := range abiProbes {
		s, err := assemble("probe.glsl", storedFiles{{Path: "probe.glsl", Lines: []string{probe}}}, glsl.Files, nil)
		if err != nil {
			t.Fatal(err)
		}
		p, err := s.CompileSPIRV()
		if err != nil {
			t.Fatal(err)
		}
		actual := describeABI(s, p)
		path := fmt.Sprintf("../abi/testdata/%v_v%d.txt", kind, abi.GetVersion(kind))
		if *updateABI {
			if err := os.WriteFile(path, []byte(actual), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if expected, _ := os.ReadFile(path); newlines.Replace(string(expected)) != actual {
			t.Errorf("the %v ABI differs from %s. Increment its version in abi/version.go, run this test with -update-abi, and run go generate ./... It is now:\n%s", kind, path, actual)
		}
	}
}
