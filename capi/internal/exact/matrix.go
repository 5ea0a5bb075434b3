package exact

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// A matrix holds its entries column by column.
type matrix struct {
	rows, cols int
	entries    []*big.Rat
}

func (m matrix) at(row, col int) *big.Rat { return m.entries[row+col*m.rows] }

func parse(text string) (matrix, error) {
	words := strings.Fields(text)
	if len(words) < 2 {
		return matrix{}, fmt.Errorf("a matrix starts with its rows and columns, but this one is %q", text)
	}
	rows, rowsErr := strconv.ParseUint(words[0], 10, 31)
	cols, colsErr := strconv.ParseUint(words[1], 10, 31)
	if rowsErr != nil || colsErr != nil || rows*cols != uint64(len(words)-2) {
		return matrix{}, fmt.Errorf("%d entries do not make a %.20s by %.20s matrix", len(words)-2, words[0], words[1])
	}
	m := matrix{rows: int(rows), cols: int(cols)}
	for _, word := range words[2:] {
		entry, ok := new(big.Rat).SetString(withoutLeadingZeros(word))
		if !ok {
			return matrix{}, fmt.Errorf("%.40q is not an integer, a fraction or a decimal", word)
		}
		m.entries = append(m.entries, entry)
	}
	return m, nil
}

// withoutLeadingZeros keeps math/big from reading the parts of a fraction as octal.
func withoutLeadingZeros(word string) string {
	top, bottom, isFraction := strings.Cut(word, "/")
	numerator, topOK := new(big.Int).SetString(top, 10)
	denominator, bottomOK := new(big.Int).SetString(bottom, 10)
	if !isFraction || !topOK || !bottomOK {
		return word
	}
	return numerator.String() + "/" + denominator.String()
}

func (m matrix) text(entry func(*big.Rat) string) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%d %d", m.rows, m.cols)
	for _, value := range m.entries {
		text.WriteString(" " + entry(value))
	}
	return text.String()
}

// reduce overwrites m with its reduced row echelon form. If m was square, it returns its determinant.
func (m matrix) reduce() *big.Rat {
	determinant, product := big.NewRat(1, 1), new(big.Rat)
	for row, col := 0, 0; row < m.rows && col < m.cols; col++ {
		pivot := row
		for pivot < m.rows && m.at(pivot, col).Sign() == 0 {
			pivot++
		}
		if pivot == m.rows {
			determinant.SetInt64(0)
			continue
		}
		if pivot != row {
			determinant.Neg(determinant)
		}
		determinant.Mul(determinant, m.at(pivot, col))
		inverse := new(big.Rat).Inv(m.at(pivot, col))
		for j := col; j < m.cols; j++ {
			product.Mul(m.at(pivot, j), inverse)
			m.at(pivot, j).Set(m.at(row, j))
			m.at(row, j).Set(product)
		}
		for i := range m.rows {
			if i == row || m.at(i, col).Sign() == 0 {
				continue
			}
			for j := m.cols - 1; j >= col; j-- {
				m.at(i, j).Sub(m.at(i, j), product.Mul(m.at(i, col), m.at(row, j)))
			}
		}
		row++
	}
	return determinant
}
