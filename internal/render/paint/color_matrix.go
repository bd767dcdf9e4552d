package paint

import "github.com/onepass/onepass/internal/shader/abi"

// ConcatColorMatrices returns the matrix that applies first, and then second.
func ConcatColorMatrices(first, second *abi.ColorMatrix) abi.ColorMatrix {
	product := abi.ColorMatrix{Offset: multiplyVector(second, first.Offset)}
	for i := range 4 {
		product.Columns[i] = multiplyVector(second, first.Columns[i])
		product.Offset[i] += second.Offset[i]
	}
	return product
}

// multiplyVector applies the linear part of m.
func multiplyVector(m *abi.ColorMatrix, v [4]float32) (product [4]float32) {
	for column, weight := range v {
		for row := range product {
			product[row] += m.Columns[column][row] * weight
		}
	}
	return product
}
