LINT_TARGETS += lint-speed

SPEED          := $(BUILD)/speed
SPEED_PROBLEMS := relpose_5pt relpose_6pt_focal gen_relpose_6pt
SPEED_FLAGS     = -std=c++17 $(WARNINGS) -Iinclude $(patsubst -I%,-isystem %,$(shell pkg-config --cflags eigen3))

$(SPEED)/%.solver: problems/%.poly $(COMMAND)
	@mkdir -p $(@D)
	$(COMMAND) generate $< -o $@ >/dev/null

$(SPEED)/speed: $(wildcard bench/speed/*pp) include/rootsmith.h | $(LIBRARY)
	@pkg-config --exists eigen3 || { echo "the benchmark needs pkg-config, libeigen3-dev and libopengv-dev" >&2; exit 1; }
	@mkdir -p $(@D)
	$(CXX) -O2 $(SPEED_FLAGS) bench/speed/speed.cpp -o $@ $(LINK_LIBRARY) -lopengv

.PHONY: bench lint-speed
bench: $(LIBRARY) $(SPEED)/speed $(SPEED_PROBLEMS:%=$(SPEED)/%.solver) ## Time solvers beside OpenGV, then each stage and kernel
	$(SPEED)/speed $(SPEED) scaling
	@if $(COMMAND) info --json | grep -q '"kernels": *"avx512"'; then ROOTSMITH_KERNELS=avx2 $(SPEED)/speed $(SPEED); fi
	$(GO) test ./engine/internal/fast -run '^$$' -bench Stages -benchtime 15x
	$(MAKE) --no-print-directory bench-kernels

lint-speed:
	$(CXX) -fsyntax-only $(SPEED_FLAGS) bench/speed/speed.cpp
