//go:build !noasm

package kernels

// Every CPU that Go's arm64 port runs on has NEON.
func assemblySets() []set { return []set{{"neon", &routinesNEON}} }
