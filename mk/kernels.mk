# The assembly is generated and committed, so that a plain `go build` gets it.

TEST_TARGETS += test-kernels
LINT_TARGETS += lint-kernels

LANE_PACKAGES := ./kernels ./engine/internal/lanes ./engine/internal/fast

.PHONY: kernels test-kernels lint-kernels bench-kernels
kernels: ## Write the assembly again from kernels/gen
	$(GO) generate ./kernels

test-kernels: ## Test the NEON kernels, under qemu-user unless this is an arm64 machine
ifeq ($(shell $(GO) env GOHOSTARCH 2>/dev/null),arm64)
	$(GO) test $(LANE_PACKAGES)
else
	@$(call need,qemu-aarch64,install qemu-user)
	GOARCH=arm64 $(GO) test -short -exec qemu-aarch64 $(LANE_PACKAGES)
endif

lint-kernels:
	$(GO) vet -C kernels/gen .
	$(GO) vet -tags noasm ./kernels
	@mkdir -p $(BUILD)/kernels && $(GO) run -C kernels/gen . -o $(abspath $(BUILD))/kernels
	@for file in $(BUILD)/kernels/*; do cmp $$file kernels/$${file##*/} || { echo "run: make kernels" >&2; exit 1; }; done

bench-kernels: ## Time each kernel on each instruction set, beside gonum and the core's peak
	$(GO) test ./kernels -run '^$$' -bench . -benchtime 0.3s
