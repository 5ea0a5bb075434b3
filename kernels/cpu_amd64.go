//go:build !noasm

package kernels

import "github.com/klauspost/cpuid/v2"

// cpuid reports a feature only when the operating system also saves its registers.
func assemblySets() (available []set) {
	if cpuid.CPU.Supports(cpuid.AVX512F, cpuid.AVX512DQ) {
		available = append(available, set{"avx512", &routinesAVX512})
	}
	if cpuid.CPU.Supports(cpuid.AVX2, cpuid.FMA3) {
		available = append(available, set{"avx2", &routinesAVX2})
	}
	return available
}
