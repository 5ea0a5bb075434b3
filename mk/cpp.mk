# The C++ header, the two-view example, and the library as a guest in a host's process.

EIGEN_FLAGS ?= $(patsubst -I%,-isystem %,$(shell pkg-config --cflags eigen3 2>/dev/null))
FILM_TRACKS ?= ../shared/data/film_tracks.json

CPP_HEADERS  := include/rootsmith.h include/rootsmith.hpp
CPP_COMPILE   = $(CXX) -std=c++17 $(WARNINGS) -Iinclude $(EIGEN_FLAGS)
need_eigen    = test -n "$(EIGEN_FLAGS)" || { echo "Eigen is missing: install libeigen3-dev and pkg-config" >&2; exit 1; }
TWO_VIEW_DEPS := $(wildcard examples/cpp/*pp) $(CPP_HEADERS)

TEST_TARGETS += test-cpp two-view
ifeq ($(TARGET_OS),linux)
  TEST_TARGETS += test-guest
endif

.PHONY: test-cpp test-guest two-view bench-two-view
$(BUILD)/wrapper_test: tests/cpp/wrapper_test.cpp tests/cpp/check.h $(CPP_HEADERS) | $(LIBRARY)
	@$(need_eigen)
	$(CPP_COMPILE) -Wpedantic -Wshadow -Wconversion $< -o $@ $(LINK_LIBRARY)

test-cpp: $(BUILD)/wrapper_test $(LIBRARY) ## Test rootsmith.hpp
	$<

$(BUILD)/guest_test: tests/cpp/guest_test.c tests/cpp/check.h include/rootsmith.h | $(LIBRARY)
	$(CC) -std=gnu11 -O1 $(WARNINGS) -Iinclude $< -o $@ -pthread -ldl -lm

test-guest: $(BUILD)/guest_test $(LIBRARY) ## Test threads, signals, dlclose and memory in a C host
	$< $(abspath $(LIBRARY))

# $(call run_two_view,PROGRAM) runs on the synthetic scene, and on the film tracks where they are.
run_two_view = $(1) && if test -f $(FILM_TRACKS); then $(1) $(FILM_TRACKS); else echo "skipped: no $(FILM_TRACKS)"; fi

$(BUILD)/two_view: $(TWO_VIEW_DEPS) | $(LIBRARY)
	@$(need_eigen)
	$(CPP_COMPILE) -O2 -DNDEBUG examples/cpp/main.cpp -o $@ $(LINK_LIBRARY)

two-view: $(BUILD)/two_view $(LIBRARY) ## Run the C++ RANSAC example
	@$(call run_two_view,$<)

$(BUILD)/two_view_opengv: $(TWO_VIEW_DEPS) | $(LIBRARY)
	@$(need_eigen)
	$(CPP_COMPILE) -O2 -DNDEBUG -DWITH_OPENGV examples/cpp/*.cpp -o $@ $(LINK_LIBRARY) -lopengv

bench-two-view: $(BUILD)/two_view_opengv $(LIBRARY) ## Run the RANSAC example beside OpenGV's RANSAC
	@$(call run_two_view,$<)

# Emitted C is timed as a careful user builds it, and as PoseLib's own times were taken.
EMITTED       := $(addprefix $(BUILD)/emitted/,relpose_5pt relpose_6pt_focal)
EMITTED_FLAGS := '-std=c99 -O2' '-O3 -march=native'

.PHONY: bench-emit bench-latency
$(EMITTED:=.c): $(BUILD)/emitted/%.c: $(COMMAND)
	@mkdir -p $(@D)
	$(COMMAND) generate problems/$*.poly -o $(@D)/$*.solver > /dev/null
	$(COMMAND) emit $(@D)/$*.solver --lang c -o $@

$(BUILD)/emitted/bench.o: bench/emit/emitted.cpp $(wildcard bench/speed/*.hpp)
	@$(need_eigen)
	@mkdir -p $(@D)
	$(CPP_COMPILE) -O2 -c $< -o $@

bench-emit: $(BUILD)/emitted/bench.o $(EMITTED:=.c) ## Time emitted C beside OpenGV
	@set -e; for flags in $(EMITTED_FLAGS); do \
	  printf '\n%s\n\n' "$(CC) $$flags"; \
	  for solver in $(EMITTED); do $(CC) $$flags $(WARNINGS) -c $$solver.c -o $$solver.o; done; \
	  $(CXX) $< $(EMITTED:=.o) -o $(BUILD)/emitted/bench -lopengv; \
	  $(BUILD)/emitted/bench; \
	done

$(BUILD)/latency: bench/emit/latency.cpp $(CPP_HEADERS) | $(LIBRARY)
	$(CPP_COMPILE) -O2 $< -o $@ $(LINK_LIBRARY) -pthread

bench-latency: $(BUILD)/latency $(LIBRARY) ## Time single solves while another thread generates
	$<
