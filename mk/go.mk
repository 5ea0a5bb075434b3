# Tests and linters of the Go packages.

TEST_TARGETS += test-go test-race
LINT_TARGETS += lint-go

FUZZ_TIME ?= 2m

.PHONY: test-go test-race fuzz lint-go
test-go: ## Test the Go packages
	$(GO) test ./...

test-race: ## Test what runs on several threads under the race detector
	$(GO) test -race -run 'Concurrent|Threads|Cancel' ./engine ./engine/internal/solve

fuzz: ## Run each fuzzer for FUZZ_TIME
	@git grep -o '^func Fuzz[A-Za-z]*' -- '*_test.go' | sed 's|/[^/]*:func | |' | while read -r package name; do \
	  $(GO) test ./$$package -run '^$$' -fuzz "^$$name$$" -fuzztime $(FUZZ_TIME) || exit 1; \
	done

lint-go: ## Lint the Go packages
	@$(call need,golangci-lint,go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0)
	golangci-lint run ./...
