package colorspace

// A lut is the device-to-PCS pipeline of a lut8Type, lut16Type or lutAToBType tag.
// Its stages run in the order of the fields, and each may be absent.
type lut struct {
	inputCurves  []sampledCurve
	grid         *grid
	matrixCurves []sampledCurve
	matrix       *[3][4]float32 // the last column is an offset
	outputCurves []sampledCurve

	isLab    bool
	pcsScale float32 // corrects lut16Type's legacy Lab encoding, whose maximum is 0xff00
	blackY   float32 // the luminance of the darkest colour, which is mapped to black
}

// A grid is a multidimensional table of three outputs (a CLUT).
type grid struct {
	counts, strides []int // per input; the first input varies slowest
	values          []float32
}

// parseLUT returns nil if d is absent, malformed, or does not have inputCount inputs and three outputs.
func parseLUT(d iccData, inputCount int, isLab bool) *lut {
	if d.readUint(8, 1) != inputCount || d.readUint(9, 1) != 3 {
		return nil
	}
	l := &lut{isLab: isLab, pcsScale: 1}
	ok := false
	switch d.readSignature(0) {
	case "mft1":
		ok = l.parseTables(d.skip(48), inputCount, d.readUint(10, 1), 256, 256, 1)
	case "mft2":
		ok = l.parseTables(d.skip(52), inputCount, d.readUint(10, 1), d.readUint(48, 2), d.readUint(50, 2), 2)
		if isLab {
			l.pcsScale = float32(0xffff) / 0xff00
		}
	case "mAB ":
		ok = l.parseAToB(d, inputCount)
	}
	if !ok {
		return nil
	}
	// Black point compensation: without it, the darkest ink would be grey.
	var darkest [4]float32
	if inputCount == 4 {
		darkest = [4]float32{0.75, 0.68, 0.67, 0.90} // what editors convert RGB black to, within a press's ink limit
	}
	const maxBlackY = 0.18 // L* = 50
	if _, y, _ := l.convertToXYZ(darkest); y > 0 && y < maxBlackY {
		l.blackY = y
	}
	return l
}

// parseTables reads the consecutive tables of a lut8Type or lut16Type, whose values have length bytes.
func (l *lut) parseTables(d iccData, inputCount, gridCount, inputEntries, outputEntries, length int) (ok bool) {
	readCurves := func(curveCount, entryCount int) (curves []sampledCurve) {
		for range curveCount {
			table := d.readUnorms(entryCount, length)
			if len(table) < 2 {
				return nil
			}
			curves = append(curves, table)
			d = d.skip(entryCount * length)
		}
		return curves
	}
	l.inputCurves = readCurves(inputCount, inputEntries)
	l.grid = parseGrid(d, []int{gridCount, gridCount, gridCount, gridCount}[:inputCount], length)
	if l.inputCurves == nil || l.grid == nil {
		return false
	}
	d = d.skip(len(l.grid.values) * length)
	l.outputCurves = readCurves(3, outputEntries)
	return l.outputCurves != nil
}

func (l *lut) parseAToB(d iccData, inputCount int) (ok bool) {
	const outputField, matrixField, matrixCurvesField, gridField, inputField = 12, 16, 20, 24, 28
	ok = true
	readCurves := func(field, count int) (curves []sampledCurve) {
		offset := d.readUint(field, 4)
		for ; offset != 0 && len(curves) < count; offset = (offset + 3) &^ 3 {
			c, length := parseCurve(d.skip(offset))
			if c == nil {
				ok = false
				return nil
			}
			curves = append(curves, c.resample())
			offset += length
		}
		return curves
	}
	l.inputCurves = readCurves(inputField, inputCount)
	l.matrixCurves = readCurves(matrixCurvesField, 3)
	l.outputCurves = readCurves(outputField, 3)
	if offset := d.readUint(matrixField, 4); offset != 0 {
		if len(d.skip(offset)) < 48 {
			return false
		}
		l.matrix = new([3][4]float32)
		for row := range 3 {
			for column := range 3 {
				l.matrix[row][column] = float32(d.readFixed(offset + 4*(3*row+column)))
			}
			l.matrix[row][3] = float32(d.readFixed(offset + 4*(9+row)))
		}
	}
	offset := d.readUint(gridField, 4)
	if offset == 0 {
		return ok && inputCount == 3 && l.outputCurves != nil
	}
	counts := make([]int, inputCount)
	for i := range counts {
		counts[i] = d.readUint(offset+i, 1)
	}
	if length := d.readUint(offset+16, 1); length == 1 || length == 2 {
		l.grid = parseGrid(d.skip(offset+20), counts, length)
	}
	return ok && l.grid != nil && l.outputCurves != nil
}

// parseGrid returns nil if a dimension has fewer than two points, or d is too short.
func parseGrid(d iccData, counts []int, length int) *grid {
	g := &grid{counts: counts, strides: make([]int, len(counts))}
	total := 3
	for i := len(counts) - 1; i >= 0; i-- {
		if counts[i] < 2 || total > len(d)/counts[i] {
			return nil
		}
		g.strides[i] = total
		total *= counts[i]
	}
	if g.values = d.readUnorms(total, length); g.values == nil {
		return nil
	}
	return g
}

// interpolate uses simplex (tetrahedral) interpolation, which reads n+1 vertices instead of 2ⁿ.
func (g *grid) interpolate(input *[4]float32) (out [4]float32) {
	var fractions [5]float32 // in descending order, and then 0
	var strides [5]int
	offset := 0
	for axis, count := range g.counts {
		index, fraction := locateInGrid(input[axis], count)
		offset += index * g.strides[axis]
		rank := axis
		for ; rank > 0 && fractions[rank-1] < fraction; rank-- {
			fractions[rank], strides[rank] = fractions[rank-1], strides[rank-1]
		}
		fractions[rank], strides[rank] = fraction, g.strides[axis]
	}
	previous := float32(1)
	for rank := range len(g.counts) + 1 {
		weight, vertex := previous-fractions[rank], g.values[offset:offset+3]
		out[0] += weight * vertex[0]
		out[1] += weight * vertex[1]
		out[2] += weight * vertex[2]
		previous = fractions[rank]
		offset += strides[rank]
	}
	return out
}

func applyCurves(curves []sampledCurve, values *[4]float32) {
	for i, c := range curves {
		values[i] = c.evaluate(values[i])
	}
}

// convertToXYZ converts device values in [0, 1] to D50 XYZ.
func (l *lut) convertToXYZ(v [4]float32) (x, y, z float32) {
	applyCurves(l.inputCurves, &v)
	if l.grid != nil {
		v = l.grid.interpolate(&v)
	}
	applyCurves(l.matrixCurves, &v)
	if l.matrix != nil {
		input := v
		for i, row := range l.matrix {
			v[i] = row[0]*input[0] + row[1]*input[1] + row[2]*input[2] + row[3]
		}
	}
	applyCurves(l.outputCurves, &v)
	whiteX, whiteZ := float32(d50[0]), float32(d50[2])
	if l.isLab {
		fy := (100*l.pcsScale*v[0] + 16) * (1.0 / 116)
		x = whiteX * decodeLab(fy+(255*l.pcsScale*v[1]-128)*(1.0/500))
		y = decodeLab(fy)
		z = whiteZ * decodeLab(fy-(255*l.pcsScale*v[2]-128)*(1.0/200))
	} else {
		const xyzScale = 65535.0 / 32768
		x, y, z = xyzScale*v[0], xyzScale*v[1], xyzScale*v[2]
	}
	scale := 1 / (1 - l.blackY)
	return (x - whiteX*l.blackY) * scale, (y - l.blackY) * scale, (z - whiteZ*l.blackY) * scale
}

// decodeLab is the inverse of CIELAB's compression function.
func decodeLab(f float32) float32 {
	const threshold = 6.0 / 29
	if f > threshold {
		return f * f * f
	}
	return 3 * threshold * threshold * (f - 4.0/29)
}
