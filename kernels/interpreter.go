package kernels

import "math"

// interpreter is the plain twin of runProgram.
type interpreter struct {
	code  []uint32
	slots []Vec
}

func (in *interpreter) next() *Vec {
	slot := &in.slots[in.code[0]/vecBytes]
	in.code = in.code[1:]
	return slot
}

func (in *interpreter) run() {
	for in.code[0] != opStop {
		opcode, first, second := in.code[0], in.code[1], in.code[2]
		in.code = in.code[3:]
		switch {
		case opcode < opLargest:
			in.sums(opcode, first, second)
		case opcode == opLargest:
			in.largest(first)
		default:
			in.apply(Function(opcode), first)
		}
	}
}

func (in *interpreter) sums(opcode, positive, negative uint32) {
	var bundle [Bundle]Vec
	totals := bundle[:opcode%Bundle+1]
	for t := range positive + negative {
		var a *Vec
		for i := range totals {
			if i == 0 || opcode&opShared == 0 {
				a = in.next()
			}
			b, total := in.next(), &totals[i]
			switch {
			case opcode&opAbsolute != 0:
				for l := range total {
					total[l] += math.Abs(a[l] * b[l])
				}
			case t < positive:
				for l := range total {
					total[l] += a[l] * b[l]
				}
			default:
				total.subtractProduct(a, b)
			}
		}
	}
	for i := range totals {
		*in.next() = totals[i]
	}
}

func (v *Vec) subtractProduct(a, b *Vec) {
	for l := range v {
		v[l] -= a[l] * b[l]
	}
}

func (in *interpreter) largest(terms uint32) {
	var largest Vec
	for range terms {
		a, b := in.next(), in.next()
		for l := range largest {
			size := math.Abs(a[l] * b[l])
			largest[l] = max(largest[l], size+0*size)
		}
	}
	*in.next() = largest
}

func (in *interpreter) apply(f Function, count uint32) {
	for range count {
		a, b, result := in.next(), in.next(), in.next()
		for l := range result {
			switch f {
			case Divide:
				result[l] = a[l] / b[l]
			case SignedRoot:
				result[l] = math.Copysign(math.Sqrt(a[l]), b[l])
			case CopySign:
				result[l] = math.Copysign(a[l], b[l])
			}
		}
	}
}
