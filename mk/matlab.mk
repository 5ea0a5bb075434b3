# The MEX gateway for MATLAB or Octave, and the tests and linters of bindings/matlab.

TEST_TARGETS += test-matlab
LINT_TARGETS += lint-matlab

MATLAB ?= matlab
OCTAVE ?= octave-cli
MEX_SOURCES  := $(wildcard bindings/matlab/mex/*.[ch])
RUN_OCTAVE   := ROOTSMITH_BUILD="$(abspath $(BUILD))" $(OCTAVE) --norc --no-history --quiet
BUILD_MEX    := addpath('bindings/matlab'); rootsmith.build()
HAS_MATLAB   := $(shell command -v $(MATLAB) 2>/dev/null)
MISS_HIT     := $(BUILD)/miss-hit
MATLAB_FILES := bindings/matlab examples/matlab

.PHONY: matlab test-matlab lint-matlab
matlab: $(if $(HAS_MATLAB),$(LIBRARY),$(BUILD)/matlab/rootsmith_mex.mex) ## Build the MEX gateway for MATLAB, or else for Octave
	$(if $(HAS_MATLAB),ROOTSMITH_BUILD="$(abspath $(BUILD))" $(MATLAB) -batch "$(BUILD_MEX)")

$(BUILD)/matlab/rootsmith_mex.mex: $(MEX_SOURCES) $(LIBRARY)
	@$(call need,$(OCTAVE),apt-get install octave octave-dev)
	@$(call need,mkoctfile,apt-get install octave-dev)
	$(RUN_OCTAVE) --eval "$(BUILD_MEX)"

test-matlab: $(BUILD)/matlab/rootsmith_mex.mex ## Test the MATLAB binding under Octave; ONLY=word picks files
	$(RUN_OCTAVE) --path "$(CURDIR)/bindings/matlab/tests" --eval "exit(run_tests('$(ONLY)'))"

$(MISS_HIT)/bin/mh_lint:
	@$(call need,python3,apt-get install python3 python3-venv)
	python3 -m venv $(MISS_HIT)
	$(MISS_HIT)/bin/python -m pip install --quiet --disable-pip-version-check miss_hit==0.9.44

lint-matlab: $(MISS_HIT)/bin/mh_lint ## Lint the MATLAB binding, and its gateway with both layouts of complex numbers
	@$(call need,mkoctfile,apt-get install octave-dev)
	$(MISS_HIT)/bin/mh_lint --brief $(MATLAB_FILES)
	$(MISS_HIT)/bin/mh_style --brief $(MATLAB_FILES)
	for layout in 0 1; do \
	  $(CC) -std=c99 -fsyntax-only -pedantic $(WARNINGS) -DMX_HAS_INTERLEAVED_COMPLEX=$$layout -Iinclude \
	    $$(mkoctfile -p INCFLAGS | sed 's/-I/-isystem /g') $(filter %.c,$(MEX_SOURCES)) || exit 1; \
	done
