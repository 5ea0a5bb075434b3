# Tests, linters, the wheel and the benchmark of the Python package.

PYTHON ?= python3

PYTHON_ENV     := $(BUILD)/venv
PYTHON_TOOLS   := $(PYTHON_ENV)/installed
PYTHON_SOURCES := bindings/python examples/python bench/python
RUN_PYTHON     := ROOTSMITH_LIBRARY="$(abspath $(LIBRARY))" PYTHONPATH=bindings/python $(PYTHON_ENV)/bin/python
PIP_INSTALL    := $(PYTHON_ENV)/bin/python -m pip install --quiet --disable-pip-version-check --no-compile

TEST_TARGETS += test-python
LINT_TARGETS += lint-python

$(PYTHON_TOOLS): bindings/python/requirements-dev.txt
	@$(call need,$(PYTHON),install Python 3.10 or later)
	$(PYTHON) -m venv $(PYTHON_ENV)
	$(PIP_INSTALL) --requirement $<
	@touch $@

.PHONY: test-python lint-python wheel bench-python
test-python: $(LIBRARY) $(PYTHON_TOOLS) ## Test the Python package, its examples and its installation
	$(RUN_PYTHON) -m pytest -q $(PYTEST_FLAGS)

lint-python: $(PYTHON_TOOLS) ## Lint and type-check the Python code
	$(PYTHON_ENV)/bin/ruff check $(PYTHON_SOURCES)
	$(PYTHON_ENV)/bin/ruff format --check $(PYTHON_SOURCES)
	$(PYTHON_ENV)/bin/mypy --strict

wheel: $(PYTHON_TOOLS) ## Build the Python wheel in dist/
	$(PYTHON_ENV)/bin/python -m hatchling build --target wheel

$(BUILD)/bench/c_loop.so: bench/python/c_loop.c $(LIBRARY)
	@mkdir -p $(@D)
	$(CC) -O2 $(WARNINGS) -shared -fPIC -Iinclude -o $@ $< $(LINK_LIBRARY)

bench-python: $(BUILD)/bench/c_loop.so $(PYTHON_TOOLS) ## Time Python beside the C ABI and poselib
	$(PIP_INSTALL) poselib
	OPENBLAS_NUM_THREADS=1 $(RUN_PYTHON) bench/python/five_point.py $(abspath $<)
