package draw_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/image/bmp"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/internal/testutil/gputest"
	"github.com/onepass/onepass/internal/testutil/testfiles"
)

// renderOverMagenta loads a file and draws it at its own size.
func renderOverMagenta(t *testing.T, files fs.FS, name string, samples int) *image.RGBA {
	t.Helper()
	img, err := draw.LoadImage(files, name)
	gputest.Must(t, err)
	defer img.Release()
	width, height := img.Size()
	return render(t, width, height, samples, func(c draw.Canvas) {
		c.Clear(draw.ColorOf(magenta))
		c.Image(img, c.Bounds())
	})
}

// holdAtlasPage keeps a page allocated, so that a test does not create one for each image.
func holdAtlasPage(t *testing.T) {
	img := newImage(t, gputest.GenerateImage(1, 1, numbered))
	render(t, 1, 1, 1, func(c draw.Canvas) { c.Image(img, c.Bounds()) })
}

func TestPngSuiteOnTheGPU(t *testing.T) {
	files := os.DirFS(testfiles.FindDirectory(t, "png"))
	names, _ := fs.Glob(files, "*.png")
	if len(names) == 0 {
		t.Fatal("no PNG files")
	}
	holdAtlasPage(t)
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			expected, err := fs.ReadFile(files, strings.TrimSuffix(name, "png")+"rgba")
			gputest.Must(t, err)
			atBothCounts(t, func(t *testing.T, samples int) {
				actual := renderOverMagenta(t, files, name, samples)
				if len(actual.Pix) != len(expected) {
					t.Fatalf("the size is %v", actual.Rect)
				}
				gputest.ExpectImage(t, actual, 2, func(x, y int) color.RGBA {
					p := expected[actual.PixOffset(x, y):]
					if p[3] == 0 {
						gputest.ExpectPixel(t, actual, x, y, magenta, 0)
					}
					a := float64(p[3]) / 255
					return unitColor(float64(p[0])/255*a+1-a, float64(p[1])/255*a, float64(p[2])/255*a+1-a, 1)
				})
			})
		})
	}
}

func TestJPEGColourSpacesOnTheGPU(t *testing.T) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	files := os.DirFS(filepath.Join(strings.TrimSpace(string(root)), "src/image/testdata"))
	if _, absent := fs.Stat(files, "video-001.cmyk.jpeg"); err != nil || absent != nil {
		t.Skip("Go's test images are absent")
	}
	holdAtlasPage(t)
	for name, reference := range map[string]string{"video-001.cmyk": "video-001.cmyk", "video-005.gray": "video-005.gray", "video-001.progressive": "video-001"} {
		data, err := fs.ReadFile(files, reference+".png")
		gputest.Must(t, err)
		expected, err := png.Decode(bytes.NewReader(data))
		gputest.Must(t, err)
		atBothCounts(t, func(t *testing.T, samples int) {
			gputest.ExpectImage(t, renderOverMagenta(t, files, name+".jpeg", samples), 8, func(x, y int) color.RGBA {
				return color.RGBAModel.Convert(expected.At(x, y)).(color.RGBA)
			})
		})
	}
}

func TestFilesLoadByContentWithExifOrientation(t *testing.T) {
	axisAligned := func(x, y int) color.RGBA { return quadrants(64)(x, 2*y) }
	var asGIF, asBMP bytes.Buffer
	gputest.Must(t, gif.Encode(&asGIF, gputest.GenerateImage(64, 32, axisAligned), nil))
	gputest.Must(t, bmp.Encode(&asBMP, gputest.GenerateImage(64, 32, axisAligned)))
	files := fstest.MapFS{"gif.png": {Data: asGIF.Bytes()}, "bmp.jpg": {Data: asBMP.Bytes()}}
	// Where each orientation stores the image's corners, in reading order.
	for i, corners := range []string{"0123", "1032", "3210", "2301", "0213", "1302", "3120", "2031"} {
		width, height := 64>>(i/4), 32<<(i/4)
		var file bytes.Buffer
		gputest.Must(t, jpeg.Encode(&file, gputest.GenerateImage(width, height, func(x, y int) color.RGBA {
			corner := int(corners[2*x/width+2*y/height*2] - '0')
			return quadrants(2)(corner%2, corner/2)
		}), &jpeg.Options{Quality: 100}))
		for mark, order := range map[string]binary.AppendByteOrder{"II": binary.LittleEndian, "MM": binary.BigEndian} {
			exif := order.AppendUint32(order.AppendUint16([]byte("Exif\x00\x00"+mark), 42), 8)
			exif = order.AppendUint16(order.AppendUint16(order.AppendUint16(exif, 1), 0x112), 3)
			exif = append(order.AppendUint16(order.AppendUint32(exif, 1), uint16(i+1)), 0, 0, 0, 0, 0, 0)
			files[fmt.Sprint(mark, i+1)] = &fstest.MapFile{Data: slices.Concat([]byte{0xff, 0xd8, 0xff, 0xe1, 0, byte(len(exif) + 2)}, exif, file.Bytes()[2:])}
		}
	}
	holdAtlasPage(t)
	for name := range files {
		t.Run(name, func(t *testing.T) {
			atBothCounts(t, func(t *testing.T, samples int) {
				gputest.ExpectSameImage(t, renderOverMagenta(t, files, name, samples), gputest.GenerateImage(64, 32, axisAligned), 8)
			})
		})
	}
}

func TestBadImagesNameTheFileAndTheCause(t *testing.T) {
	var full bytes.Buffer
	gputest.Must(t, png.Encode(&full, gputest.GenerateImage(9, 9, numbered)))
	for cause, data := range map[string][]byte{
		"empty": nil, "not a PNG": []byte("<html>"), "not enough pixel data": full.Bytes()[:60], "16384": []byte("GIF89a\xff\xff\xff\xff\x00\x00\x00"),
	} {
		_, err := draw.LoadImage(fstest.MapFS{"art/hero.png": {Data: data}}, "art/hero.png")
		gputest.ExpectError(t, err, "draw.LoadImage", "art/hero.png", cause)
	}
	_, err := draw.LoadImage(nil, "a.png")
	gputest.ExpectError(t, err, "nil")
	for cause, src := range map[string]image.Image{"nil": (*image.RGBA)(nil), "no pixels": new(image.RGBA), "limit": image.White} {
		_, err := draw.NewImage(src)
		gputest.ExpectError(t, err, "draw.NewImage", cause)
	}
}

func TestUploadAndOffsetBounds(t *testing.T) {
	full := gputest.GenerateImage(10, 10, numbered)
	patch := full.SubImage(image.Rect(7, 8, 9, 10))
	before := func(x, y int) color.RGBA { return numbered(x+2, y+3) }
	after := func(x, y int) color.RGBA {
		if x >= 1 && x < 3 && y >= 2 {
			return numbered(x+6, y+6)
		}
		return before(x, y)
	}
	atBothCounts(t, func(t *testing.T, samples int) {
		for _, filter := range []draw.Filter{draw.Nearest, draw.Mipmapped} {
			for _, wrap := range []draw.Wrap{draw.Clamp, draw.Repeat} {
				show := func(img *draw.Image, between func()) *image.RGBA {
					return render(t, 4, 4, samples, func(c draw.Canvas) {
						c.Filtered(filter).Wrapped(wrap).Image(img, c.Bounds())
						between()
					})
				}
				for _, midFrame := range []bool{false, true} {
					img := newImage(t, full.SubImage(image.Rect(2, 3, 6, 7)))
					upload := func() { gputest.Must(t, img.Upload(patch, 1, 2)) }
					gputest.ExpectImage(t, show(img, map[bool]func(){false: func() {}, true: upload}[midFrame]), 1, before)
					if !midFrame {
						upload()
					}
					gputest.ExpectImage(t, show(img, img.Release), 1, after)
				}
			}
		}
	})

	img := newImage(t, full)
	if n := gputest.MeasureAllocations(5, func() { gputest.Must(t, img.Upload(patch, 0, 0)) }); n != 0 {
		t.Errorf("Upload allocates %v times", n)
	}
	gputest.ExpectError(t, img.Upload(patch, 9, 0), "Image.Upload", "do not fit")
	gputest.ExpectError(t, img.Upload(patch, 0, -1), "do not fit")
	gputest.ExpectError(t, img.Upload(nil, 0, 0), "nil")
	img.Release()
	gputest.ExpectError(t, img.Upload(patch, 0, 0), "released")
	gputest.ExpectError(t, frameError(t, device(t), func(f *draw.Frame) { f.Screen().Image(img, rect(0, 0, 1, 1)) }), "Canvas.Image", "released")
}

func TestUploadRebuildsMipmapsAndOpacity(t *testing.T) {
	atBothCounts(t, func(t *testing.T, samples int) {
		img := newImage(t, gputest.GenerateImage(8, 8, gputest.MakeUniform(gputest.Red)))
		shrunk := func() *image.RGBA {
			return render(t, 1, 1, samples, func(c draw.Canvas) {
				c.FillRect(c.Bounds(), blue)
				c.Filtered(draw.Mipmapped).Image(img, c.Bounds())
			})
		}
		gputest.ExpectPixel(t, shrunk(), 0, 0, gputest.Red, 0)
		gputest.Must(t, img.Upload(image.NewAlpha(image.Rect(0, 0, 8, 2)), 0, 6))
		gputest.ExpectPixel(t, shrunk(), 0, 0, color.RGBA{191, 0, 64, 255}, 2)
	})
}

func TestAtlasSpaceIsReclaimed(t *testing.T) {
	d := open(t, draw.Options{Headless: true, Width: 16, Height: 1, Samples: 1})
	// Sixteen of these fill a page.
	pixels := gputest.GenerateImage(500, 500, gputest.MakeUniform(gputest.Green))
	fresh := func(n int) (images []*draw.Image) {
		for range n {
			img, err := draw.NewImage(pixels)
			gputest.Must(t, err)
			images = append(images, img)
		}
		return images
	}
	show := func(images []*draw.Image) (calls int) {
		frame(t, d, func(f *draw.Frame) {
			for i, img := range images {
				f.Screen().Image(img, rect(float32(i%16), 0, 1, 1))
			}
		})
		return d.Report().DrawCalls()
	}
	kept := fresh(8)
	for round := range 3 {
		passing := fresh(8)
		if calls := show(slices.Concat(kept, passing)); calls != 1 {
			t.Errorf("round %d spills to another page, in %d calls", round, calls)
		}
		gputest.ExpectImage(t, read(t, d, d.Screen()), 0, gputest.MakeUniform(gputest.Green))
		for _, img := range passing {
			img.Release()
		}
		show(nil)
	}
	if calls := show(slices.Concat(kept, fresh(9))); calls != 2 {
		t.Errorf("seventeen images took %d calls, expected one for each of two pages", calls)
	}
	gputest.WaitUntil(t, "collected images to free atlas space", func() bool {
		runtime.GC()
		show(nil)
		return show(slices.Concat(kept, fresh(8))) == 1
	})
	onePage := gputest.CountLiveObjects()
	for _, img := range kept {
		img.Release()
	}
	gputest.WaitUntil(t, "the last page to go", func() bool {
		runtime.GC()
		show(nil)
		return gputest.CountLiveObjects() < onePage
	})
}
