# `make help` lists the targets. A file in mk/ adds its own to TEST_TARGETS and LINT_TARGETS.

GO    ?= go
BUILD ?= build

TARGET_OS := $(shell $(GO) env GOOS 2>/dev/null)
VERSION   := $(shell sed -n 's/.*define ROOTSMITH_VERSION "\(.*\)"/\1/p' include/rootsmith.h)
SOVERSION := $(firstword $(subst ., ,$(VERSION)))

ifeq ($(TARGET_OS),windows)
  LIBRARY    := $(BUILD)/rootsmith.dll
  EXE        := .exe
else ifeq ($(TARGET_OS),darwin)
  LIBRARY    := $(BUILD)/librootsmith.dylib
  SONAME     := librootsmith.$(SOVERSION).dylib
  LINK_FLAGS := -Wl,-install_name,@rpath/$(SONAME) -Wl,-exported_symbol,_rootsmith_*
else
  LIBRARY    := $(BUILD)/librootsmith.so
  SONAME     := librootsmith.so.$(SOVERSION)
  LINK_FLAGS := -Wl,-soname,$(SONAME) '-Wl,--version-script=$(CURDIR)/capi/exports.map'
endif
COMMAND := $(BUILD)/rootsmith$(EXE)

# Go's cache does not see a header outside the package, so its checksum goes into the flags.
CGO_ENV := CGO_ENABLED=1 CGO_CPPFLAGS="$(CGO_CPPFLAGS) -DROOTSMITH_HEADER=$(firstword $(shell cksum include/rootsmith.h))"
GO_BUILD := $(GO) build -trimpath -buildvcs=false
SOURCES  := go.mod include/rootsmith.h $(shell find capi cmd engine internal kernels problems -type f \
              ! -name '*_test.go' ! -path '*/testdata/*' 2>/dev/null)

WARNINGS     := -Wall -Wextra -Werror
LINK_LIBRARY := -L$(BUILD) -lrootsmith -Wl,-rpath,'$(abspath $(BUILD))'

# $(call need,COMMAND,HOW TO GET IT) stops a recipe that lacks a tool.
need = command -v $(firstword $(1)) >/dev/null 2>&1 || { echo "$(firstword $(1)) is missing: $(2)" >&2; exit 1; }

TEST_TARGETS :=
LINT_TARGETS :=

.PHONY: all test lint clean help
all: $(LIBRARY) $(COMMAND) ## Build the shared library and the command

# mk/install.mk links the Windows DLL.
ifneq ($(TARGET_OS),windows)
$(LIBRARY): $(SOURCES)
	@$(call need,$(GO),install Go 1.26 or later)
	@$(call need,$(CC),install a C compiler such as gcc)
	$(CGO_ENV) $(GO_BUILD) -buildmode=c-shared -ldflags="-extldflags \"$(LINK_FLAGS)\"" -o $@ ./capi
	@rm -f $(basename $@).h && touch $@
	@ln -sf $(notdir $@) $(BUILD)/$(SONAME)
endif

$(COMMAND): $(SOURCES)
	@$(call need,$(GO),install Go 1.26 or later)
	CGO_ENABLED=0 $(GO_BUILD) -o $@ ./cmd/rootsmith
	@touch $@

include $(sort $(wildcard mk/*.mk))

test: $(TEST_TARGETS) ## Run every test

lint: $(LINT_TARGETS) ## Run every linter

clean: ## Remove what was built
	rm -rf $(BUILD)

help: ## List the targets
	@sed -n 's/^\([a-z0-9-]*\):.*## \(.*\)/\1|\2/p' $(MAKEFILE_LIST) | sort | awk -F'|' '{printf "  %-18s %s\n", $$1, $$2}'
