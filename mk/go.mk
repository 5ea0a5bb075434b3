# Tests and linters of the Go packages.

TEST_TARGETS += test-go
LINT_TARGETS += lint-go

.PHONY: test-go lint-go
test-go: ## Test the Go packages
	$(GO) test ./...

lint-go: ## Lint the Go packages
	@$(call need,golangci-lint,go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0)
	golangci-lint run ./...
