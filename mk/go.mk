# Tests and linters of the Go packages.

TEST_TARGETS += test-go test-race
LINT_TARGETS += lint-go

FUZZ_TIME ?= 2m

.SECONDEXPANSION:
.PHONY: test-go test-race fuzz lint-go
# Tests that compare with another program skip without it, which this target does not let pass.
test-go: $$(PYTHON_TOOLS) ## Test the Go packages
	@$(call need,Singular,apt-get install singular)
	@$(call need,octave,apt-get install octave)
	@$(call need,$(CXX),apt-get install g++)
	PATH="$(abspath $(PYTHON_ENV))/bin:$$PATH" $(GO) test -timeout 20m ./...

test-race: ## Test what runs on several threads under the race detector
	$(GO) test -race -run 'Concurrent|Threads|Cancel' ./engine ./engine/internal/solve

fuzz: ## Run each fuzzer for FUZZ_TIME
	@git grep -o '^func Fuzz[A-Za-z]*' -- '*_test.go' | sed 's|/[^/]*:func | |' | while read -r package name; do \
	  $(GO) test ./$$package -run '^$$' -fuzz "^$$name$$" -fuzztime $(FUZZ_TIME) || exit 1; \
	done

lint-go: ## Lint the Go packages
	@$(call need,golangci-lint,go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0)
	golangci-lint run ./...
