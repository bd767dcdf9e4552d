package draw_test

import (
	"fmt"
	"image"
	"image/color"
	"io/fs"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/msaa"
	"github.com/onepass/onepass/target"
)

const (
	fuzzSeedCount  = 25
	fuzzFrameCount = 3
	fuzzCallCount  = 60 // in each frame

	// A run past either limit is a hang or a runaway allocation.
	fuzzTimeout         = time.Minute
	fuzzAllocationLimit = 1 << 30
)

// FuzzRandomCalls makes random calls with valid and invalid arguments. It finds methods
// by reflection, so that a new one is covered at once. API_FUZZ_SEEDS=FROM-TO runs
// a range of seeds on one device, which is faster than -fuzz on a slow driver.
func FuzzRandomCalls(f *testing.F) {
	from, to := uint64(1), gputest.GetSeedCount(fuzzSeedCount)
	if seeds := os.Getenv("API_FUZZ_SEEDS"); seeds != "" {
		_, err := fmt.Sscanf(seeds, "%d-%d", &from, &to)
		gputest.Must(f, err)
	}
	for seed := from; seed <= to; seed++ {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		m := newAPIFuzzer(t, seed)
		watchdog := time.AfterFunc(fuzzTimeout, func() {
			debug.SetTraceback("all")
			panic("seed " + strconv.FormatUint(seed, 10) + " hangs")
		})
		defer watchdog.Stop()
		defer func() {
			if panicked := recover(); panicked != nil {
				t.Errorf("panic: %v\n%s", panicked, debug.Stack())
			}
			if t.Failed() {
				t.Logf("seed %d ended with:\n%s", seed, strings.Join(m.log[max(len(m.log)-12, 0):], "\n"))
			}
		}()
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		for range fuzzFrameCount {
			m.runFrame()
		}
		runtime.ReadMemStats(&after)
		if after.TotalAlloc-before.TotalAlloc > fuzzAllocationLimit {
			t.Errorf("the calls allocated %d MiB", (after.TotalAlloc-before.TotalAlloc)>>20)
		}
		m.expectValidFrame()
	})
}

// apiFuzzer retains the results of calls, as arguments for later calls.
type apiFuzzer struct {
	*rand.Rand
	t      *testing.T
	device *draw.Device
	pools  map[reflect.Type][]reflect.Value
	live   []draw.Canvas // of this frame
	// invalidChance is the probability that each value of this call is invalid.
	invalidChance float64
	log           []string
}

func (m *apiFuzzer) runFrame() {
	f, err := m.device.Begin()
	gputest.Must(m.t, err)
	m.live = []draw.Canvas{f.Screen(), f.Screen().Viewed(geom.Camera{})}
	m.add(f, f.Raw())
	for range fuzzCallCount {
		m.invalidChance = chooseOneOf(m, 0, 0, 0.05, 0.15, 0.5)
		switch kind := m.IntN(20); {
		case kind < 14:
			m.callMethod(m.makeValue(reflect.TypeFor[draw.Canvas]()))
		case kind < 15:
			if c := f.On(makeValueOf[*target.Target](m)); c != (draw.Canvas{}) {
				m.live = append(m.live, c, c.Viewed(geom.Camera{}))
			}
		case kind < 16:
			f.Raw().Draw(makeValueOf[*target.Target](m), m.makeRawDraw())
		case kind < 17:
			function := reflect.ValueOf(chooseOneOf(m, fuzzFunctions...))
			m.call(runtime.FuncForPC(function.Pointer()).Name(), function)
		default:
			m.callMethod(m.makeValue(reflect.TypeOf(chooseOneOf(m, fuzzReceivers...))))
		}
	}
	m.add(m.live[len(m.live)-1])
	m.log = append(m.log, "End")
	if err := f.End(); err != nil && strings.Contains(err.Error(), "SDL_") {
		m.t.Errorf("a usage error reached SDL: %v", err)
	}
}

var (
	fuzzFunctions = []any{
		draw.NewImage, draw.NewMesh, draw.NewModel, draw.LoadImage, draw.LoadFont, draw.LoadModel, draw.MeasureText, draw.ColorOf,
		draw.LoadAnimatedImage, draw.NewGridFont, draw.NewTorus, draw.NewHeightField, draw.NewEnvironment,
		target.New, target.NewBuffer[uint32], target.NewBuffer[fuzzVertex], target.NewBuffer[string],
	}
	fuzzReceivers = []any{
		new(draw.Device), new(target.Device), new(draw.Frame), new(target.Frame), new(target.Target), new(target.Target),
		new(draw.Image), new(draw.Mesh), new(draw.Model), new(draw.Environment), new(draw.Font), new(draw.Path), new(draw.Path),
		new(draw.TextLayout), new(draw.TextLayout), new(draw.AnimatedImage),
		draw.Part{}, draw.Color{}, draw.Rect{}, new(target.Buffer), new(target.Input), new(target.Gamepad), new(target.FixedStep),
	}
)

func (m *apiFuzzer) callMethod(receiver reflect.Value) {
	i := m.IntN(receiver.NumMethod())
	name := receiver.Type().Method(i).Name
	switch r := receiver.Interface().(type) {
	case *draw.Path, *target.Input, *target.FixedStep:
		if receiver.IsNil() {
			return // their zero values are ready, and nothing returns a nil one
		}
	case *draw.Device:
		if r == nil && name != "Begin" {
			return // Go itself panics on the way to a nil pointer's embedded field
		}
	}
	// The device and its frame must last the run. Closed and ended ones are in the pools.
	switch r := receiver.Interface(); {
	case (name == "Close" || name == "Begin") && (r == any(m.device) || r == any(m.device.Device)):
	case name == "End" && m.IntN(4) > 0:
	case name == "Capture": // a random string would name a file to write
	default:
		m.call(receiver.Type().String()+"."+name, receiver.Method(i))
	}
}

func (m *apiFuzzer) call(name string, function reflect.Value) {
	signature := function.Type()
	args, shown := make([]reflect.Value, signature.NumIn()), ""
	for i := range args {
		args[i] = m.makeValue(signature.In(i))
		shown += fmt.Sprintf(" %.200s", fmt.Sprintf("%+v", []any{args[i].Interface()}))
	}
	switch {
	case strings.HasSuffix(name, ".Shaded"):
		if !m.shouldBeInvalid() {
			shader, uniforms := m.makeShading()
			args = []reflect.Value{reflect.ValueOf(shader), reflect.ValueOf(uniforms)}
		}
	case strings.HasSuffix(name, "Gradient"):
		if stops := args[len(args)-1].Interface().([]draw.Stop); !m.shouldBeInvalid() {
			for i := range stops {
				stops[i].Offset = float32(i) / float32(len(stops))
			}
		}
	}
	m.log = append(m.log, name+shown)
	invoke := function.Call
	if signature.IsVariadic() {
		invoke = function.CallSlice
	}
	for _, result := range invoke(args) {
		if c, ok := reflect.TypeAssert[draw.Canvas](result); ok && c != (draw.Canvas{}) {
			m.live = append(m.live, c)
		} else if _, pooled := m.pools[result.Type()]; pooled && !result.IsZero() {
			m.add(result.Interface())
		}
	}
}

func (m *apiFuzzer) expectValidFrame() {
	t, d := m.t, m.device
	gputest.Must(t, d.SetPolicy(msaa.Auto))
	gputest.Must(t, d.SetSamples(0))
	gputest.Must(t, d.SetMaxFrameRate(0))
	d.SetInspector(false)
	frameError(t, d, func(*draw.Frame) {}) // consumes any usage error that followed an early End
	img := newImage(t, gputest.GenerateImage(32, 32, gputest.MakeUniform(gputest.Blue)))
	frame(t, d, func(f *draw.Frame) {
		c := f.Screen()
		c.Region(rect(0, 0, 32, 32)).Viewed(geom.Camera{Eye: [3]float32{0, 0, 5}}).WithMaterial(draw.Material{Unlit: true}).
			Cube([3]float32{}, [3]float32{9, 9, 1}, red)
		c.FillPolygon([][2]float32{{32, 0}, {64, 0}, {64, 32}, {32, 32}}, green)
		c.Image(img, rect(0, 32, 32, 32))
		c.Clipped(rect(32, 32, 32, 32)).Text("█", 24, 20, draw.TextStyle{Size: 80})
	})
	gputest.ExpectImage(t, read(t, d, d.Screen()), 0, quadrants(64))
}

func (m *apiFuzzer) shouldBeInvalid() bool { return m.Float64() < m.invalidChance }

func chooseOneOf[T any](m *apiFuzzer, choices ...T) T { return choices[m.IntN(len(choices))] }

func makeValueOf[T any](m *apiFuzzer) T {
	value, _ := reflect.TypeAssert[T](m.makeValue(reflect.TypeFor[T]()))
	return value
}

var (
	extremeFloats = []float64{
		math.NaN(), math.Inf(1), math.Inf(-1), 0, math.Copysign(0, -1), -1, -50, 1e-45, 1e-30, 1e-6, 1e-3,
		1e4, 1e7, 1e11, -1e11, 1e19, 1e30, math.MaxFloat32, -math.MaxFloat32,
	}
	// Sizes that are legal but take gigabytes are left out.
	extremeInts    = []int64{0, -1, -7, 200, 16385, 1 << 31, 1 << 32, -1 << 31, math.MaxInt64, math.MinInt64}
	extremeStrings = []string{"", "\x00", "\xff\xfe", "\n\n\t\r", "\u202eשלום é\u0301 😀", "../x", "colorize.shader", strings.Repeat("W", 2000)}
)

// makeValue makes an argument of any type.
func (m *apiFuzzer) makeValue(t reflect.Type) reflect.Value {
	v := reflect.New(t).Elem()
	if special := m.makeSpecialValue(t); special != nil {
		v.Set(reflect.ValueOf(special))
		return v
	}
	bad := m.shouldBeInvalid()
	if pool, ok := m.pools[t]; ok {
		// A nil, a zero value or a stale one; or one of the latest.
		switch recent := pool[max(len(pool)-12, 0):]; {
		case bad && m.IntN(3) == 0:
		case bad && m.IntN(2) == 0 && t.Kind() == reflect.Pointer:
			v.Set(reflect.New(t.Elem()))
		case bad:
			v.Set(chooseOneOf(m, pool...))
		case t == reflect.TypeFor[draw.Canvas]():
			v.Set(reflect.ValueOf(chooseOneOf(m, m.live[max(len(m.live)-5, 0):]...)))
		case strings.HasSuffix(t.String(), "Frame") || strings.HasSuffix(t.String(), "Device"):
			v.Set(pool[len(pool)-1])
		default:
			v.Set(chooseOneOf(m, recent...))
		}
		return v
	}
	switch t.Kind() {
	case reflect.Bool:
		v.SetBool(m.IntN(4) == 0)
	case reflect.Float32, reflect.Float64:
		v.SetFloat(m.Float64() * chooseOneOf(m, 1.0, 1, 4, 64))
		if bad {
			v.SetFloat(chooseOneOf(m, extremeFloats...))
		}
	case reflect.Int, reflect.Int32, reflect.Int64:
		v.SetInt(m.Int64N(chooseOneOf[int64](m, 2, 5, 33)))
		if bad {
			v.SetInt(chooseOneOf(m, extremeInts...))
		}
	case reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64:
		v.SetUint(m.Uint64N(3))
		if bad {
			v.SetUint(chooseOneOf(m, m.Uint64N(10), m.Uint64(), math.MaxUint64))
		}
	case reflect.String:
		v.SetString("Some text\nto wrap")
		if bad {
			v.SetString(chooseOneOf(m, extremeStrings...))
		}
	case reflect.Slice:
		length := 3
		if bad {
			length = chooseOneOf(m, 0, 1, 2, 6, 17)
		}
		v.Set(reflect.MakeSlice(t, length, length))
		fallthrough
	case reflect.Array:
		for i := range v.Len() {
			v.Index(i).Set(m.makeValue(t.Elem()))
		}
	case reflect.Struct:
		for i := range t.NumField() {
			// Most fields of a large struct keep their defaults, or no call would succeed.
			if t.Field(i).IsExported() && (t.NumField() <= 5 || m.IntN(3) == 0) {
				v.Field(i).Set(m.makeValue(t.Field(i).Type))
			}
		}
	case reflect.Map:
		v.Set(reflect.MakeMap(t))
		for range m.IntN(3) {
			v.SetMapIndex(m.makeValue(t.Key()), m.makeValue(t.Elem()))
		}
	case reflect.Pointer:
		// A pose or an environment that is only zeros would fail every call that had one.
		optional := t == reflect.TypeFor[*model.Pose]() || t == reflect.TypeFor[*draw.Environment]()
		if bad == optional {
			v.Set(m.makeValue(t.Elem()).Addr())
		}
	case reflect.Interface:
		if !slices.Contains(fuzzInterfaces, t) {
			m.t.Fatalf("the fuzzer has no generator for %v", t)
		}
	default:
		m.t.Fatalf("the fuzzer has no generator for %v", t)
	}
	return v
}

// fuzzInterfaces are those that makeSpecialValue makes, and sometimes leaves nil.
var fuzzInterfaces = []reflect.Type{
	reflect.TypeFor[draw.Source](), reflect.TypeFor[image.Image](), reflect.TypeFor[color.Color](), reflect.TypeFor[fs.FS](), reflect.TypeFor[any](),
}
