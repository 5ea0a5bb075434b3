# The demo, and the tests that drive the built library and command.

TEST_TARGETS += test-c test-end-to-end demo

C_PROGRAM = mkdir -p $(@D) && $(CC) -std=gnu11 -O2 $(WARNINGS) -Iinclude $< -o $@ $(LINK_LIBRARY) -lm -pthread

$(BUILD)/c/%: tests/c/%.c tests/c/check.h $(LIBRARY)
	$(C_PROGRAM)

$(BUILD)/c/%: examples/c/%.c $(LIBRARY)
	$(C_PROGRAM)

.PHONY: demo test-c test-end-to-end
demo: $(BUILD)/c/five_point $(COMMAND) ## Generate the five-point solver and run it from C
	@$< problems/relpose_5pt.poly

test-c: $(BUILD)/c/api_test $(BUILD)/c/process_test ## Test the C library
	cd $(BUILD)/c && ./api_test && ./process_test

test-end-to-end: $(BUILD)/c/driver $(COMMAND) ## Test hard inputs and real data through the command and C
	ROOTSMITH_BUILD='$(abspath $(BUILD))' $(GO) test -count=1 -tags endtoend ./tests
