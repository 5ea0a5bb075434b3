package exact

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rootsmith/internal/property"
)

func TestOperations(t *testing.T) {
	for _, c := range []struct{ operation, left, right, want string }{
		{"add", "1 2 1/2 0.1", "1 2 1/3 -010/100", "1 2 5/6 0"},
		{"subtract", "1 1 9007199254740993", "1 1 1e3", "1 1 9007199254739993"},
		{"multiply", "1 1 4294967297", "1 1 4294967297", "1 1 18446744082299486209"},
		{"divide", "2 1 6 1", "2 1 -4 1/7", "2 1 -3/2 7"},
		{"power", "1 3 2 -2/3 -1", "1 3 64 -3 100000000001", "1 3 18446744073709551616 -27/8 -1"},
		{"mod", "1 6 -1 1/3 7/2 5 1 7/2", "1 6 7 7 2 0 -3 1", "1 6 6 5 3/2 5 -2 1/2"},
		{"gcd", "1 1 -12", "1 1 18", "1 1 6"},
		{"floor", "1 2 -7/2 7/2", "", "1 2 -4 3"},
		{"round_to_double", "1 2 1/3 1e400", "", "1 2 0.3333333333333333 +Inf"},
		{"rref", "2 3 0 0 0 2 3 1", "", "2 3 0 0 1 0 0 1"},
		{"det", "2 2 1 2 2 4", "", "1 1 0"},
		{"det", "0 0", "", "1 1 1"},
	} {
		if got, err := Apply(c.operation, c.left, c.right); got != c.want || err != nil {
			t.Errorf("%s(%s; %s) = %q, %v; want %q", c.operation, c.left, c.right, got, err, c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ operation, left, right, want string }{
		{"divide", "1 1 1", "1 1 0", "division by zero"},
		{"power", "1 1 0", "1 1 -1", "division by zero"},
		{"power", "1 1 2", "1 1 1e30", "limit"},
		{"power", "1 1 2", "1 1 1/2", "integer"},
		{"add", "1 2 1 2", "1 1 1", "2 and 1 entries"},
		{"add", "2 2 1", "", "do not make"},
		{"add", "1 1 1/0", "", "not an integer"},
		{"det", "1 2 1 2", "", "no determinant"},
		{"sqrt", "1 1 4", "", "no exact operation"},
		{"floor", "", "", "rows and columns"},
	} {
		if _, err := Apply(c.operation, c.left, c.right); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s(%s; %s) gave %v; want %q", c.operation, c.left, c.right, err, c.want)
		}
	}
}

func TestDeterminantFollowsSarrus(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		a := rapid.SliceOfN(rapid.IntRange(-3, 3), 9, 9).Draw(t, "entries")
		want := 0
		for k := range 3 {
			want += a[k] * (a[3+(k+1)%3]*a[6+(k+2)%3] - a[3+(k+2)%3]*a[6+(k+1)%3])
		}
		got, err := Apply("det", "3 3 "+strings.Trim(fmt.Sprint(a), "[]"), "")
		if err != nil || got != fmt.Sprint("1 1 ", want) {
			t.Fatalf("got %q, %v; want %d", got, err, want)
		}
	})
}
