package kernels

// SubtractProduct sets C = C - A·B for row-major matrices: C is rows × cols, A is rows × inner and
// B is inner × cols. cols is a multiple of Lanes. Rows of A lie aStride apart, the others stride.
// A may overlap the first Lanes columns of C, each of its rows in the same row; B may not overlap C.
func SubtractProduct(c, a, b []float64, stride, aStride, rows, inner, cols int) {
	if rows <= 0 || inner <= 0 || cols <= 0 {
		return
	}
	require(cols%Lanes == 0 && stride >= 0 && aStride >= 0)
	_, _, _ = c[(rows-1)*stride+cols-1], a[(rows-1)*aStride+inner-1], b[(inner-1)*stride+cols-1]
	if active.assembly != nil {
		active.assembly.subtractProduct(&c[0], &a[0], &b[0], stride*floatBytes, aStride*floatBytes, rows, inner, cols/Lanes, cols*floatBytes)
		return
	}
	for i := range rows {
		row := c[i*stride:][:cols]
		head := Vec(row)
		for k, factor := range a[i*aStride:][:inner] {
			source := b[k*stride:][:cols]
			subtractMultiple(head[:], source[:Lanes], factor)
			subtractMultiple(row[Lanes:], source[Lanes:], factor)
		}
		copy(row, head[:])
	}
}

func subtractMultiple(dst, src []float64, factor float64) {
	dst = dst[:len(src)]
	for j, x := range src {
		dst[j] -= factor * x
	}
}
