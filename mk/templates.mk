.PHONY: bench-templates
bench-templates: ## Print the tables of docs/templates.md (some minutes)
	$(GO_BUILD) -o $(BUILD)/bench-templates ./bench/templates
	$(BUILD)/bench-templates sizes --objective size
	$(BUILD)/bench-templates sizes --objective speed
	$(BUILD)/bench-templates gains relpose_4pt_angle relpose_6pt_focal fundamental_8pt_radial \
	  stitching p4pfr three_cubics
	$(BUILD)/bench-templates quadrics 5 6 7
	$(BUILD)/bench-templates quadrics --set template_only=true 8 9
