package proptest

import (
	"errors"
	"flag"
	"fmt"
	"image"
	"image/color"
	"os"
	"testing"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

var (
	programCount = flag.Uint64("programs", 1, "number of random programs for each law")
	firstSeed    = flag.Uint64("seed", 0, "seed of the first program")
)

func TestMain(m *testing.M) {
	// Random programs use many pipelines for few pixels, so lavapipe's optimizer costs
	// more than it saves.
	os.Setenv("GALLIVM_PERF", "nopt")
	gputest.Main(m)
}

var errInvalidPixel = errors.New("a channel exceeds alpha")

// law says that two runs of each generated program agree.
type law struct {
	// generate returns a program, and the variants that give the expected and actual pixels.
	generate func(seed uint64) (p program, expected, actual variant)
	// tolerance is the largest error in a channel, in 8-bit levels. maxOutliers pixels of
	// a frame may exceed it.
	tolerance, maxOutliers int
	// getError is the error of one pixel. The default is gputest.Distance.
	getError func(actual, expected color.RGBA) int
}

// edgeOutliers is for laws that round positions differently, so that a sample on a
// triangle's edge or on the border of two texels may fall on the other side.
const edgeOutliers = 4

var sharedDevice *draw.Device

// getDevice returns the device of all laws, since a software driver compiles pipelines slowly.
func getDevice(t *testing.T) *draw.Device {
	opts := gputest.EnableValidation(t, draw.Options{Headless: true, Width: subjectSize, Height: subjectSize, DesignWidth: subjectSize, DesignHeight: subjectSize})
	if sharedDevice == nil {
		var err error
		sharedDevice, err = draw.Open(opts)
		gputest.Must(t, err)
	}
	return sharedDevice
}

// mismatch is a frame that breaks a law.
type mismatch struct {
	description      string
	actual, expected *image.RGBA
}

func (l law) check(t *testing.T) {
	d := getDevice(t)
	for seed := *firstSeed; seed < *firstSeed+*programCount; seed++ {
		p, expected, actual := l.generate(seed)
		found, err := l.findMismatch(t, d, p, expected, actual)
		if found == nil && err == nil {
			continue
		}
		// Deleting a call can cause a usage error, which is not the same failure.
		p = shrink(p, func(smaller program) bool {
			smallerFound, smallerErr := l.findMismatch(t, d, smaller, expected, actual)
			if found != nil && smallerFound != nil {
				found = smallerFound
				return true
			}
			return err != nil && smallerErr != nil && smallerErr.Error() == err.Error()
		})
		if err != nil {
			t.Errorf("-seed %d: %v\n%v", seed, err, &p)
			continue
		}
		path := gputest.SaveImage(t, fmt.Sprint(seed), makeComparisonImage(found.actual, found.expected))
		t.Errorf("-seed %d: %s; %s shows actual and expected\n%v", seed, found.description, path, &p)
	}
}

func (l law) findMismatch(t *testing.T, d *draw.Device, p program, expectedVariant, actualVariant variant) (*mismatch, error) {
	expectedFrames, err := execute(t, d, p, expectedVariant)
	if err != nil {
		return nil, err
	}
	actualFrames, err := execute(t, d, p, actualVariant)
	if err != nil {
		return nil, err
	}
	getError := l.getError
	if getError == nil {
		getError = gputest.GetColorDistance
	}
	for frame, expected := range expectedFrames {
		actual := actualFrames[frame]
		outlierCount, worstError, worst := 0, 0, image.Point{}
		for i := range subjectSize * subjectSize {
			x, y := i%subjectSize, i/subjectSize
			pixelError := getError(actual.RGBAAt(x, y), expected.RGBAAt(x, y))
			if pixelError > l.tolerance {
				outlierCount++
			}
			if pixelError > worstError {
				worstError, worst = pixelError, image.Pt(x, y)
			}
		}
		if outlierCount > l.maxOutliers {
			description := fmt.Sprintf("frame %d has %d wrong pixels; %v is %v, expected %v",
				frame, outlierCount, worst, actual.RGBAAt(worst.X, worst.Y), expected.RGBAAt(worst.X, worst.Y))
			return &mismatch{description, actual, expected}, nil
		}
	}
	return nil, nil
}

// makeComparisonImage returns two frames side by side, magnified.
func makeComparisonImage(left, right *image.RGBA) *image.RGBA {
	const zoom = 6
	return gputest.GenerateImage(2*zoom*subjectSize, zoom*subjectSize, func(x, y int) color.RGBA {
		return [...]*image.RGBA{left, right}[x/zoom/subjectSize].RGBAAt(x/zoom%subjectSize, y/zoom)
	})
}
