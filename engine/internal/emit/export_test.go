package emit

import "testing"

// ForbidStack makes every workspace too large for the stack until the test ends.
func ForbidStack(t *testing.T) {
	limit := stackLimit
	t.Cleanup(func() { stackLimit = limit })
	stackLimit = 0
}

// ForceTables makes every back end print sums as tables until the test ends.
func ForceTables(t *testing.T) {
	for language, back := range backEnds {
		t.Cleanup(func() { backEnds[language] = back })
		changed := back
		changed.straightTerms = 0
		backEnds[language] = changed
	}
}
