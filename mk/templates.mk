.PHONY: bench-templates
bench-templates: ## Print the tables of docs/templates.md (about ten minutes)
	$(GO_BUILD) -o $(BUILD)/bench-templates ./bench/templates
	$(BUILD)/bench-templates sizes --objective size
	$(BUILD)/bench-templates sizes --objective speed
	$(BUILD)/bench-templates gains
	$(BUILD)/bench-templates quadrics
