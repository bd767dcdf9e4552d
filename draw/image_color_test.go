package draw_test

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"hash/crc32"
	"image"
	"image/png"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/onepass/onepass/draw"
	"github.com/onepass/onepass/draw/geom"
	"github.com/onepass/onepass/draw/model"
	"github.com/onepass/onepass/internal/asset/colorspace/icctest"
	"github.com/onepass/onepass/internal/testutil/gputest"
)

// encodeProfiledTexel returns a file system whose a.png is one pixel with an ICC profile.
func encodeProfiledTexel(t *testing.T, profile []byte, r, g, b uint8) fstest.MapFS {
	var file bytes.Buffer
	gputest.Must(t, png.Encode(&file, newTexelImage(r, g, b, 255)))
	chunk := bytes.NewBufferString("iCCPname\x00\x00")
	compressor := zlib.NewWriter(chunk)
	_, err := compressor.Write(profile)
	gputest.Must(t, err)
	gputest.Must(t, compressor.Close())
	iccp := icctest.EncodeUints(4, chunk.Len()-4) + chunk.String() + icctest.EncodeUints(4, int(crc32.ChecksumIEEE(chunk.Bytes())))
	const headerBytes = 33
	return fstest.MapFS{"a.png": {Data: slices.Insert(file.Bytes(), headerBytes, []byte(iccp)...)}}
}

func TestDisplayP3ImageIsConvertedExceptInModels(t *testing.T) {
	files := encodeProfiledTexel(t, icctest.EncodeRGB(icctest.DisplayP3, icctest.SRGBCurve), 234, 51, 35)
	img, err := draw.LoadImage(files, "a.png")
	gputest.Must(t, err)
	actual := render(t, 1, 1, 1, func(c draw.Canvas) { c.Image(img, rect(0, 0, 1, 1)) })
	gputest.ExpectPixel(t, actual, 0, 0, gputest.Red, 1)

	files["a.gltf"] = &fstest.MapFile{Data: []byte(`{"asset":{"version":"2.0"},"images":[{"uri":"a.png"}],"textures":[{"source":0}],
		"materials":[{"pbrMetallicRoughness":{"baseColorTexture":{"index":0}}}]}`)}
	m, err := model.Load(files, "a.gltf")
	gputest.Must(t, err)
	if texel := fmt.Sprint(m.Images[0].At(0, 0)); texel != "{234 51 35 255}" {
		t.Errorf("the model's texel is %s, expected the stored values", texel)
	}
}

func TestDataMapsIgnoreColorProfiles(t *testing.T) {
	files := encodeProfiledTexel(t, icctest.EncodeRGB(icctest.DisplayP3, icctest.EncodeCurve()), 100, 90, 200)
	profiled, err := draw.LoadImage(files, "a.png")
	gputest.Must(t, err)
	plain := newImage(t, newTexelImage(100, 90, 200, 255))
	renderWith := func(src draw.Source) *image.RGBA {
		return render(t, 16, 16, 1, func(c draw.Canvas) {
			c = c.Viewed(frontCamera).Lit(draw.Light{Direction: xyz{1, 0.5, -0.5}})
			c = c.WithMaterial(draw.Material{NormalMap: src, MetallicRoughnessMap: draw.Part{Of: src}, OcclusionMap: src})
			c.Mesh(newTestMesh(t, newSquareData()), geom.Identity(), draw.White)
		})
	}
	gputest.ExpectSameImage(t, renderWith(profiled), renderWith(plain), 0)
	for _, img := range []*draw.Image{profiled, plain} {
		gputest.Must(t, img.Upload(newTexelImage(160, 200, 220, 255), 0, 0))
	}
	gputest.ExpectSameImage(t, renderWith(profiled), renderWith(plain), 0)
}
