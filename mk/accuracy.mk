.PHONY: bench-accuracy
bench-accuracy: ## Print the table of docs/robustness.md and draw its plot in the build folder (about five minutes)
	$(GO_BUILD) -o $(BUILD)/bench-accuracy ./bench/accuracy
	$(BUILD)/bench-accuracy --quadrics 7 --plot $(BUILD)/accuracy.svg
