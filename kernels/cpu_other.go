//go:build noasm || !(amd64 || arm64)

package kernels

func assemblySets() []set { return nil }
