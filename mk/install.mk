# Installing, the static library, and the checks of what a linker sees.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib

ARCHIVE := $(BUILD)/librootsmith.a
ifeq ($(TARGET_OS),windows)
  ARCHIVE_LIBS := -lwinmm -lntdll -lws2_32
else ifeq ($(TARGET_OS),darwin)
  ARCHIVE_LIBS := -lresolv -framework CoreFoundation
else
  ARCHIVE_LIBS := -lpthread -ldl -lm
endif

INSTALL_ENV = DESTDIR="$(DESTDIR)" PREFIX="$(PREFIX)" LIBDIR="$(LIBDIR)" VERSION=$(VERSION) TARGET_OS=$(TARGET_OS) \
  LIBRARY="$(LIBRARY)" SONAME=$(SONAME) ARCHIVE="$(ARCHIVE)" ARCHIVE_LIBS="$(ARCHIVE_LIBS)" COMMAND="$(COMMAND)"

.PHONY: static install uninstall test-install test-abi abi
static: $(ARCHIVE) ## Build the static library

$(ARCHIVE): $(SOURCES)
	@$(call need,$(GO),install Go 1.26 or later)
	@$(call need,$(CC),install a C compiler such as gcc)
	$(CGO_ENV) $(GO_BUILD) -buildmode=c-archive -o $@ ./capi
	@rm -f $(basename $@).h && touch $@

ifeq ($(TARGET_OS),windows)
# A DLL that Go links exports the library's inner entry points too, so this one is linked from the
# archive, without the directives that ask for them.
$(LIBRARY): $(ARCHIVE)
	$(shell $(CC) -print-prog-name=objcopy) --remove-section .drectve $(ARCHIVE) $@.a
	$(CC) -shared -o $@ -Wl,--whole-archive $@.a -Wl,--no-whole-archive $(ARCHIVE_LIBS) -Wl,--export-all-symbols \
	  -Wl,--version-script=capi/exports.map -Wl,--out-implib,$(BUILD)/librootsmith.dll.a
	@rm $@.a
endif

install: $(LIBRARY) $(ARCHIVE) $(COMMAND) ## Install under PREFIX (/usr/local), staged in DESTDIR
	@$(INSTALL_ENV) sh packaging/install.sh install

uninstall: ## Remove what install put under PREFIX
	@$(INSTALL_ENV) sh packaging/install.sh uninstall

ifeq ($(TARGET_OS),linux)
  TEST_TARGETS += test-install test-abi
endif

test-install: $(LIBRARY) $(ARCHIVE) $(COMMAND) ## Build an outside project against an installed tree
	@$(call need,cmake,install cmake)
	@$(call need,pkg-config,install pkg-config)
	MAKE="$(MAKE)" CC="$(CC)" SONAME=$(SONAME) sh tests/cpp/install_test.sh

$(BUILD)/abi.txt: $(LIBRARY) packaging/abi.sh
	CC="$(CC)" sh packaging/abi.sh $(LIBRARY) > $@.new && mv $@.new $@

test-abi: $(BUILD)/abi.txt ## Compare the exported names and struct layouts with packaging/abi.txt
	@diff -u packaging/abi.txt $< || \
	  { echo "The ABI has changed. If lines were only added, record them with 'make abi'." >&2; exit 1; }
	@echo "ok   the ABI matches packaging/abi.txt"

abi: $(BUILD)/abi.txt ## Record the exported names and struct layouts
	cp $< packaging/abi.txt
