package proptest

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/target"
)

// program is the statements of consecutive frames. Each frame begins by clearing the
// subject, the target whose pixels are compared.
type program struct {
	subject    target.Options
	background draw.Color
	frames     [][]statement
}

// statement is a chain of Canvas methods, of which the last draws, or else an action.
type statement struct {
	target targetID
	calls  []call
	// children are the body of a final Group call, or else draw on the derived canvas.
	children []statement
	action   *action
	// marked statements are the ones that a law's two runs treat differently.
	marked bool
}

type targetID int

const (
	subjectTarget targetID = iota
	firstSourceTarget
	secondSourceTarget
	unrelatedTarget // no other target samples it
	targetCount
)

var targetNames = [targetCount]string{"subject", "firstSource", "secondSource", "unrelated"}

// action is a statement that needs no canvas, such as an upload or a read.
type action struct {
	text    string
	execute func(*run)
}

// call is a call of a Canvas method by reflection, so that it can be printed as source.
type call struct {
	method    string
	arguments []argument
}

// argument is a value that may depend on the resources and options of a run.
type argument struct {
	text     string
	evaluate func(*run) reflect.Value
}

func newArgument[T any](text string, evaluate func(*run) T) argument {
	return argument{text, func(r *run) reflect.Value { return reflect.ValueOf(evaluate(r)) }}
}

// newCall takes arguments, and literals that are convertible to the method's parameters.
func newCall(method string, values ...any) call {
	c := call{method: method}
	for _, value := range values {
		a, isArgument := value.(argument)
		if !isArgument {
			a = argument{formatLiteral(value), func(*run) reflect.Value { return reflect.ValueOf(value) }}
		}
		c.arguments = append(c.arguments, a)
	}
	return c
}

var (
	zeroFieldPattern = regexp.MustCompile(`\w+:(0x0|0|false|<nil>|[\w.\[\]]+\(nil\)|\([\w.*]+\)\(nil\)|""|draw.Color\{straight:0x0, set:false\}|\[3\]float32\{0, 0, 0\})(, |(\}))`)
	colorPattern     = regexp.MustCompile(`draw.Color\{straight:0x\w+, set:true\}`)
)

// formatLiteral returns Go source for a value, without its zero fields.
func formatLiteral(value any) string {
	text := zeroFieldPattern.ReplaceAllString(fmt.Sprintf("%#v", value), "$3")
	return colorPattern.ReplaceAllStringFunc(strings.ReplaceAll(text, ", }", "}"), func(match string) string {
		var packed uint32
		_, _ = fmt.Sscanf(match, "draw.Color{straight:%v,", &packed) // the pattern has matched
		return fmt.Sprintf("draw.RGBA(%d, %d, %d, %d)", uint8(packed), uint8(packed>>8), uint8(packed>>16), packed>>24)
	})
}

// invoke calls the method on canvas, and returns the canvas that it derives, if any.
func (c call) invoke(r *run, canvas draw.Canvas, extra ...reflect.Value) draw.Canvas {
	method := reflect.ValueOf(canvas).MethodByName(c.method)
	var values []reflect.Value
	for i, a := range c.arguments {
		parameter := method.Type().In(min(i, method.Type().NumIn()-1))
		if method.Type().IsVariadic() && i >= method.Type().NumIn()-1 {
			parameter = parameter.Elem()
		}
		if value := a.evaluate(r); value.IsValid() {
			values = append(values, value.Convert(parameter))
		} else {
			values = append(values, reflect.Zero(parameter))
		}
	}
	if results := method.Call(append(values, extra...)); len(results) == 1 {
		canvas, _ = reflect.TypeAssert[draw.Canvas](results[0])
	}
	return canvas
}

func (c call) String() string {
	var texts []string
	for _, a := range c.arguments {
		texts = append(texts, a.text)
	}
	return c.method + "(" + strings.Join(texts, ", ") + ")"
}

func (p *program) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "subject: %s, cleared to %s\n", formatLiteral(p.subject), formatLiteral(p.background))
	for i, frame := range p.frames {
		fmt.Fprintf(&b, "frame %d:\n", i)
		writeStatements(&b, frame, 1)
	}
	return b.String()
}

func writeStatements(b *strings.Builder, statements []statement, depth int) {
	for _, s := range statements {
		b.WriteString(strings.Repeat("\t", depth))
		if s.marked {
			b.WriteString("/* marked */ ")
		}
		switch {
		case s.action != nil:
			b.WriteString(s.action.text)
		case depth > 1 && s.target == subjectTarget:
			b.WriteString("group")
		default:
			b.WriteString(targetNames[s.target])
		}
		for _, c := range s.calls {
			b.WriteString("." + c.String())
		}
		b.WriteString("\n")
		writeStatements(b, s.children, depth+1)
	}
}

// shrink returns a locally minimal program for which fails is still true.
func shrink(p program, fails func(program) bool) program {
	for progressed := true; progressed; {
		progressed = false
		for i := 0; i < len(p.frames); i++ {
			withFrames := func(replacement ...[]statement) program {
				smaller := p
				smaller.frames = slices.Concat(p.frames[:i], replacement, p.frames[i+1:])
				return smaller
			}
			if smaller := withFrames(); len(smaller.frames) > 0 && fails(smaller) {
				p, progressed = smaller, true
				break
			}
			frame, changed := shrinkStatements(p.frames[i], func(s []statement) bool { return fails(withFrames(s)) })
			p, progressed = withFrames(frame), progressed || changed
		}
	}
	return p
}

// worldPositionMethods apply a run's world offset, so deleting one would cause a new failure.
var worldPositionMethods = []string{"Viewed2D", "Translated", "Transformed"}

// shrinkStatements makes one pass that deletes statements, replaces groups by their
// children, and deletes the calls that precede a draw.
func shrinkStatements(list []statement, fails func([]statement) bool) (_ []statement, changed bool) {
	for i := len(list) - 1; i >= 0; i-- {
		withStatements := func(replacement ...statement) []statement { return slices.Concat(list[:i], replacement, list[i+1:]) }
		tryReplacing := func(replacement ...statement) bool {
			smaller := withStatements(replacement...)
			if !fails(smaller) {
				return false
			}
			list, changed = smaller, true
			return true
		}
		if tryReplacing() || len(list[i].children) > 0 && !list[i].marked && list[i].target == subjectTarget && tryReplacing(list[i].children...) {
			continue
		}
		// A marked statement's calls are the premise of the law.
		for j := len(list[i].calls) - 2; j >= 0 && !list[i].marked; j-- {
			s := list[i]
			if slices.Contains(worldPositionMethods, s.calls[j].method) {
				continue
			}
			s.calls = slices.Concat(s.calls[:j], s.calls[j+1:])
			tryReplacing(s)
		}
		s := list[i]
		children, childrenChanged := shrinkStatements(s.children, func(children []statement) bool {
			s.children = children
			return fails(withStatements(s))
		})
		s.children = children
		list, changed = withStatements(s), changed || childrenChanged
	}
	return list, changed
}
