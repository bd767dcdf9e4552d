package draw_test

import (
	"image/color"
	"math"
	"slices"
)

// effectFormulas compute on the CPU what the effects in testdata/effects draw.
var effectFormulas = map[string]func(x, y int) color.RGBA{
	"blur_box": makePixelFunction(func(x, y, channel int) (mean float64) {
		const diameter = 2*corpusCount + 1
		for i := range diameter * diameter {
			mean += getCorpusTexel(x+i%diameter-corpusCount, y+i/diameter-corpusCount)[channel] / (diameter * diameter)
		}
		return mean
	}),
	"blur_break": makePixelFunction(func(x, y, channel int) (mean float64) {
		for i := range corpusCount {
			mean += getCorpusTexel(x, y+i)[channel] / corpusCount
		}
		return mean
	}),
	"blur_weights": makePixelFunction(func(x, y, channel int) (sum float64) {
		for i := -2; i <= 2; i++ {
			sum += float64(blurWeights[max(i, -i)]) * getCorpusTexel(x+2*i, y+i)[channel]
		}
		return sum
	}),
	"blur_bilateral": makePixelFunction(bilateralFormula),
	"median": makePixelFunction(func(x, y, channel int) float64 {
		var values []float64
		for i := range 9 {
			values = append(values, getCorpusTexel(x+i%3-1, y+i/3-1)[channel])
		}
		slices.Sort(values)
		return values[4]
	}),
	"sobel": makePixelFunction(func(x, y, _ int) float64 {
		var gradientX, gradientY float64
		for i, weight := range []float64{1, 2, 1} {
			gradientX += weight * (getCorpusTexel(x+1, y+i-1)[1] - getCorpusTexel(x-1, y+i-1)[1])
			gradientY += weight * (getCorpusTexel(x+i-1, y+1)[1] - getCorpusTexel(x+i-1, y-1)[1])
		}
		return math.Hypot(gradientX, gradientY) / 4
	}),
	"sharpen": makePixelFunction(func(x, y, channel int) float64 {
		at := func(dx, dy int) float64 { return getCorpusTexel(x+dx, y+dy)[channel] }
		return 3*at(0, 0) - (at(1, 0)+at(-1, 0)+at(0, 1)+at(0, -1))/2
	}),
	"outline": makePixelFunction(func(x, y, channel int) float64 {
		for i := range 25 {
			if getCorpusTexel(x, y)[0] < 1 && getCorpusTexel(x+i%5-2, y+i/5-2)[0] == 1 {
				return 1
			}
		}
		return getCorpusTexel(x, y)[channel]
	}),
	"aberration": makePixelFunction(func(x, y, channel int) float64 { return getCorpusTexel(x+2*channel-2, y)[channel] }),
	"pixelate":   func(x, y int) color.RGBA { return getCorpusPixel(x-x%corpusCount, y-y%corpusCount) },
	"dither": makePixelFunction(func(x, y, channel int) float64 {
		rank := func(x, y int) int { return 2*((x^y)&1) + y&1 }
		return boolToFloat(getCorpusTexel(x, y)[channel] >= (float64(4*rank(x, y)+rank(x/2, y/2))+0.5)/16)
	}),
	"palette_nearest": makePixelFunction(func(x, y, channel int) float64 {
		var distances []float64
		for _, c := range corpusPalette {
			distances = append(distances, squaredDistance(getCorpusTexel(x, y), [3]float64{float64(c[0]), float64(c[1]), float64(c[2])}))
		}
		return float64(corpusPalette[slices.Index(distances, slices.Min(distances))][channel])
	}),
	"palette_cosine": makePixelFunction(func(x, y, channel int) float64 {
		c := getCorpusTexel(x, y)
		return rainbowFormula(0.299*c[0]+0.587*c[1]+0.114*c[2]+corpusTime, channel)
	}),
	"palette_switch": func(x, y int) color.RGBA {
		shades := [4]color.RGBA{{}, {51, 51, 102, 255}, {153, 204, 51, 255}, {204, 255, 153, 255}}
		if x < corpusSize/2 {
			shades[1] = color.RGBA{51, 102, 51, 255}
		}
		return shades[int(getCorpusTexel(x, y)[1]*3.99)]
	},
	"hue_shift": makePixelFunction(func(x, y, channel int) float64 {
		c := getCorpusTexel(x, y)
		// A 90° rotation takes (redness, yellowness) to (-yellowness, redness).
		redness := -corpusTime * ((c[0]+c[1])/2 - c[2])
		yellowness := (c[0] - c[1]) / corpusTime
		mean := (c[0] + c[1] + c[2]) / 3
		return mean + [3]float64{yellowness/3 + redness/2, yellowness/3 - redness/2, -2 * yellowness / 3}[channel]
	}),
	"tonemap": makePixelFunction(func(x, y, channel int) float64 {
		c := getCorpusTexel(x, y)
		encoded := c[channel]
		if x >= corpusSize/2 {
			encoded = slices.Max(c[:])
		}
		return math.Log10(1 + 9*max(min(encoded, 0.04045)/12.92, math.Pow((encoded+0.055)/1.055, 2.4)))
	}),
	"vignette": makePixelFunction(func(x, y, channel int) float64 {
		t := min(max((0.7-math.Hypot(getCorpusUV(x)-0.5, getCorpusUV(y)-0.5))/0.5, 0), 1)
		return getCorpusTexel(x, y)[channel] * t * t * (3 - 2*t)
	}),
	"histogram": makePixelFunction(func(x, y, channel int) (share float64) {
		for i, weight := range []float64{1, 0, 2, 1, 1, 0, 1, 1} {
			shade := getCorpusTexel(x+i, y)[1]
			if int(boolToFloat(shade >= 0.3)+boolToFloat(shade >= 0.7)) == channel {
				share += weight / 7
			}
		}
		return share * [3]float64{0.5, 1, 1}[channel]
	}),
	"glitch": makePixelFunction(func(x, y, channel int) float64 {
		if y%8 < 2 {
			channel = (channel + 1) % 3
		}
		return getCorpusTexel(x+int(12*hashFormula(y/8, 7))-6, y)[channel]
	}),
	"noise_white": makePixelFunction(func(x, y, _ int) float64 { return hashFormula(x-32, y-32) }),
	"plasma": makePixelFunction(func(x, y, channel int) float64 {
		u, v := 8*getCorpusUV(x), 8*getCorpusUV(y)
		waves := math.Sin(u+corpusTime) + math.Sin(u+v+corpusTime) + math.Sin(math.Hypot(u-4, v-4)+corpusTime)
		return rainbowFormula(waves/5, channel)
	}),
	"life": makePixelFunction(func(x, y, channel int) float64 {
		self := boolToFloat(hashFormula(x, y) > 0.6)
		neighbours := -self
		for i := range 9 {
			neighbours += boolToFloat(hashFormula(x+i%3-1, y+i/3-1) > 0.6)
		}
		return [3]float64{self, boolToFloat(neighbours == 2), boolToFloat(neighbours == 3)}[channel]
	}),
}

func bilateralFormula(x, y, channel int) float64 {
	var sum, total float64
	for dy := -corpusCount; dy <= corpusCount; dy++ {
		halfWidth := int(math.Sqrt(float64(corpusCount*corpusCount - dy*dy)))
		for dx := -halfWidth; dx <= halfWidth; dx++ {
			c := getCorpusTexel(x+dx, y+dy)
			weight := math.Exp(-20 * squaredDistance(c, getCorpusTexel(x, y)))
			sum += weight * c[channel]
			total += weight
		}
	}
	return sum / total
}

// makePixelFunction returns opaque pixels from a formula for red, green and blue, which it
// clamps.
func makePixelFunction(formula func(x, y, channel int) float64) func(x, y int) color.RGBA {
	return func(x, y int) color.RGBA {
		at := func(channel int) float64 { return min(max(formula(x, y, channel), 0), 1) }
		return makeOpaqueColor(at(0), at(1), at(2))
	}
}

// getCorpusTexel clamps x and y to the image.
func getCorpusTexel(x, y int) [3]float64 {
	c := getCorpusPixel(min(max(x, 0), corpusSize-1), min(max(y, 0), corpusSize-1))
	return [3]float64{float64(c.R) / 255, float64(c.G) / 255, float64(c.B) / 255}
}

func getCorpusUV(pixel int) float64 { return (float64(pixel) + 0.5) / corpusSize }

func boolToFloat(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

func squaredDistance(a, b [3]float64) (sum float64) {
	for i := range a {
		sum += (a[i] - b[i]) * (a[i] - b[i])
	}
	return sum
}

func rainbowFormula(t float64, channel int) float64 {
	return 0.5 + 0.5*math.Cos(2*math.Pi*(t+[3]float64{0, 0.33, 0.67}[channel]))
}

func hashFormula(x, y int) float64 {
	h := uint32(x)*0x9e3779b1 ^ uint32(y)*0x7feb352d
	h = (h ^ h>>15) * 0x2c1b3c6d
	return float64(uint16(h^h>>13)) / math.MaxUint16
}
