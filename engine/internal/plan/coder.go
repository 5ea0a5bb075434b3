package plan

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"
	"math/big"
	"unsafe"
)

const (
	// maxMemory bounds what the lists of one file may take, since a byte can stand for a large struct.
	maxMemory = 1 << 30
	// maxNumberBytes bounds a numerator or denominator: reducing a fraction takes quadratic time.
	maxNumberBytes = 1 << 17
)

// coder writes or reads the primitives of the format, so that the layout is described only once.
// Writing never changes what it is pointed at. After a failure, reading gives zeros.
type coder struct {
	reading bool
	data    []byte // what was written, or what is left to read
	memory  int    // the bytes that reading may still allocate
	err     error
}

func (c *coder) fail(cause string) {
	if c.err == nil {
		c.err, c.data = errors.New(cause), nil
	}
}

// integer codes a zigzag varint that fits in 32 bits.
func integer[T ~int | ~int32 | ~uint8](c *coder, value *T) {
	if !c.reading {
		c.data = binary.AppendVarint(c.data, int64(*value))
		return
	}
	n, size := binary.Varint(c.data)
	if size <= 0 || n < -math.MaxInt32 || n > math.MaxInt32 || int64(T(n)) != n {
		c.fail("a number is cut short or out of range")
		return
	}
	*value, c.data = T(n), c.data[size:]
}

// relative codes a value by its distance from base, which is shorter where they are close.
func relative[T ~int32](c *coder, base T, value *T) {
	distance := *value - base
	if integer(c, &distance); c.reading {
		*value = base + distance
	}
}

func (c *coder) flag(value *bool) {
	bit := 0
	if *value {
		bit = 1
	}
	if integer(c, &bit); c.reading {
		*value = bit != 0
	}
}

// length codes how many items follow. Each takes at least a byte here, and size bytes in memory.
func (c *coder) length(n, size int) int {
	if integer(c, &n); !c.reading {
		return n
	}
	if n < 0 || n > len(c.data) || n > c.memory/size {
		c.fail("a list is longer than the file or the memory limit allows")
		return 0
	}
	c.memory -= n * size
	return n
}

func list[S ~[]T, T any](c *coder, items *S, code func(*T)) {
	var item T
	n := c.length(len(*items), int(unsafe.Sizeof(item)))
	if c.reading && n > 0 {
		*items = make(S, n)
	}
	for i := 0; i < n && c.err == nil; i++ {
		code(&(*items)[i])
	}
}

func integers[S ~[]T, T ~int | ~int32](c *coder, values *S) {
	list(c, values, func(value *T) { integer(c, value) })
}

func (c *coder) bytes(value *[]byte) {
	n := c.length(len(*value), 1)
	if !c.reading {
		c.data = append(c.data, *value...)
	} else if n > 0 {
		*value, c.data = bytes.Clone(c.data[:n]), c.data[n:]
	}
}

func (c *coder) text(value *string) {
	encoded := []byte(*value)
	if c.bytes(&encoded); c.reading {
		*value = string(encoded)
	}
}

// rational codes a sign, and the magnitudes of the numerator and denominator in big-endian bytes.
func (c *coder) rational(value **big.Rat) {
	var negative bool
	var numerator, denominator []byte
	if !c.reading {
		negative, numerator, denominator = (*value).Sign() < 0, (*value).Num().Bytes(), (*value).Denom().Bytes()
	}
	c.flag(&negative)
	c.bytes(&numerator)
	c.bytes(&denominator)
	if !c.reading {
		return
	}
	c.memory -= int(unsafe.Sizeof(big.Rat{}))
	top, bottom := new(big.Int).SetBytes(numerator), new(big.Int).SetBytes(denominator)
	if bottom.Sign() == 0 || max(len(numerator), len(denominator)) > maxNumberBytes || c.memory < 0 {
		c.fail("a constant is too long, or divides by zero")
		return
	}
	if negative {
		top.Neg(top)
	}
	*value = new(big.Rat).SetFrac(top, bottom)
}
