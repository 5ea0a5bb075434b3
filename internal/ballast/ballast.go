// Package ballast makes the collector wait for a larger heap, in a program that imports it.
// Generation makes much garbage and keeps little, and would spend a quarter of its time collecting.
// Unlike a higher GOGC, this adds a fixed amount to a large heap.
package ballast

// Ballast counts as live memory. It is never touched, and so takes none.
var Ballast = make([]byte, 24<<20)
