package emit

import "testing"

// ForceTables makes every back end print sums as tables until the test ends.
func ForceTables(t *testing.T) {
	for language, back := range backEnds {
		t.Cleanup(func() { backEnds[language] = back })
		changed := back
		changed.straightTerms = 0
		backEnds[language] = changed
	}
}
