// Package poly holds monomials, their orders, and polynomials over a prime field.
package poly

import (
	"fmt"
	"strings"

	"rootsmith/engine/internal/system"
)

// Monomial holds an exponent for each variable.
type Monomial = system.Monomial

// Variable returns variable v as a monomial in n variables.
func Variable(n, v int) Monomial {
	m := make(Monomial, n)
	m[v] = 1
	return m
}

// Degree returns the sum of the exponents.
func Degree(m Monomial) int {
	degree := 0
	for _, e := range m {
		degree += e
	}
	return degree
}

// Mul returns a·b.
func Mul(a, b Monomial) Monomial {
	product := make(Monomial, len(a))
	for v := range a {
		product[v] = a[v] + b[v]
	}
	return product
}

// Div returns a/b, which has negative exponents unless b divides a.
func Div(a, b Monomial) Monomial {
	quotient := make(Monomial, len(a))
	for v := range a {
		quotient[v] = a[v] - b[v]
	}
	return quotient
}

// Divides reports whether no exponent of a exceeds that of b.
func Divides(a, b Monomial) bool {
	for v := range a {
		if a[v] > b[v] {
			return false
		}
	}
	return true
}

// LCM returns the least common multiple of a and b.
func LCM(a, b Monomial) Monomial {
	multiple := make(Monomial, len(a))
	for v := range a {
		multiple[v] = max(a[v], b[v])
	}
	return multiple
}

// Format writes m in the problem language, such as "x^2*y" or "1".
func Format(m Monomial, names []string) string {
	var factors []string
	for v, e := range m {
		if e == 1 {
			factors = append(factors, names[v])
		} else if e != 0 {
			factors = append(factors, fmt.Sprintf("%s^%d", names[v], e))
		}
	}
	if factors == nil {
		return "1"
	}
	return strings.Join(factors, "*")
}
