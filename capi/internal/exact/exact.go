// Package exact does arithmetic on matrices of rational numbers, for bindings whose language has
// no long integers. A matrix is text: its rows, its columns, and its entries column by column.
package exact

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
)

// maxBits bounds the size of a number, so that a mistaken power is refused and not computed.
const maxBits = 1 << 20

var (
	errZeroDivisor = errors.New("division by zero")
	errTooLong     = fmt.Errorf("a number would pass the limit of %d bits", maxBits)
)

var entrywise = map[string]func(a, b *big.Rat) (*big.Rat, error){
	"add":      func(a, b *big.Rat) (*big.Rat, error) { return a.Add(a, b), nil },
	"subtract": func(a, b *big.Rat) (*big.Rat, error) { return a.Sub(a, b), nil },
	"multiply": func(a, b *big.Rat) (*big.Rat, error) { return a.Mul(a, b), nil },
	"divide":   divide,
	"power":    power,
	"mod":      mod,
	"gcd":      gcd,
}

// Apply does an operation of rootsmith_exact. Those with one operand ignore right.
func Apply(operation, left, right string) (string, error) {
	m, err := parse(left)
	if err != nil {
		return "", err
	}
	switch operation {
	case "round_to_double":
		return m.text(func(value *big.Rat) string {
			nearest, _ := value.Float64()
			return strconv.FormatFloat(nearest, 'g', -1, 64)
		}), nil
	case "floor":
		for _, value := range m.entries {
			value.Set(floor(value))
		}
	case "rref":
		m.reduce()
	case "det":
		if m.rows != m.cols {
			return "", fmt.Errorf("a %d by %d matrix has no determinant", m.rows, m.cols)
		}
		m = matrix{1, 1, []*big.Rat{m.reduce()}}
	default:
		if err := combine(operation, m, right); err != nil {
			return "", err
		}
	}
	return m.text((*big.Rat).RatString), nil
}

// combine overwrites each entry of m with the result of an operation with two operands.
func combine(operation string, m matrix, right string) error {
	apply, known := entrywise[operation]
	if !known {
		return fmt.Errorf("there is no exact operation %.40q", operation)
	}
	other, err := parse(right)
	if err != nil {
		return err
	}
	if len(other.entries) != len(m.entries) {
		return fmt.Errorf("the operands have %d and %d entries", len(m.entries), len(other.entries))
	}
	for k, value := range m.entries {
		if m.entries[k], err = apply(value, other.entries[k]); err != nil {
			return err
		}
		if bits(m.entries[k]) > maxBits {
			return errTooLong
		}
	}
	return nil
}

func bits(a *big.Rat) int { return max(a.Num().BitLen(), a.Denom().BitLen()) }

func floor(a *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(a.Num(), a.Denom())) }

func divide(a, b *big.Rat) (*big.Rat, error) {
	if b.Sign() == 0 {
		return nil, errZeroDivisor
	}
	return a.Quo(a, b), nil
}

func power(a, b *big.Rat) (*big.Rat, error) {
	if !b.IsInt() {
		return nil, errors.New("an exponent must be an integer")
	}
	exponent := new(big.Int).Abs(b.Num())
	if growth := big.NewInt(int64(bits(a) - 1)); growth.Mul(growth, exponent).Cmp(big.NewInt(maxBits)) > 0 {
		return nil, errTooLong
	}
	result := new(big.Rat).SetFrac(new(big.Int).Exp(a.Num(), exponent, nil), new(big.Int).Exp(a.Denom(), exponent, nil))
	if b.Sign() < 0 {
		return divide(big.NewRat(1, 1), result)
	}
	return result, nil
}

// mod is a - b·⌊a/b⌋, and a where b is 0. If b is an integer, the fraction n/d stands for n times
// the inverse of d modulo b, where there is one.
func mod(a, b *big.Rat) (*big.Rat, error) {
	if b.Sign() == 0 {
		return a, nil
	}
	if !a.IsInt() && b.IsInt() && bits(b) > 1 {
		if inverse := new(big.Int).ModInverse(a.Denom(), b.Num()); inverse != nil {
			a.SetInt(inverse.Mul(inverse, a.Num()))
		}
	}
	multiple := floor(new(big.Rat).Quo(a, b))
	return a.Sub(a, multiple.Mul(multiple, b)), nil
}

func gcd(a, b *big.Rat) (*big.Rat, error) {
	if !a.IsInt() || !b.IsInt() {
		return nil, errors.New("gcd takes integers")
	}
	return a.SetInt(new(big.Int).GCD(nil, nil, a.Num(), b.Num())), nil
}
