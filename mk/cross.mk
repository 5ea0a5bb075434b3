# Builds the library for other systems, and runs the C test on each in an emulator.

ARM64_CC   ?= aarch64-linux-gnu-gcc
ARM64_RUN  ?= qemu-aarch64 -L /usr/aarch64-linux-gnu
WINDOWS_CC ?= x86_64-w64-mingw32-gcc
WINE       ?= wine

WINE_RUN    = WINEPREFIX="$(abspath $(BUILD))/windows/wine" WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml= $(WINE)
WINE_SYSTEM = $(BUILD)/windows/wine/drive_c/windows/system32

# $(call cross_build,FOLDER,GOOS,GOARCH,COMPILER,PROGRAM) builds everything, and the C test as PROGRAM.
cross_build = GOOS=$(2) GOARCH=$(3) $(MAKE) BUILD=$(1) CC=$(4) all static && \
  $(4) -std=gnu11 -O2 $(WARNINGS) -Iinclude tests/c/api_test.c -o $(1)/$(5) -L$(1) -lrootsmith -lm

.PHONY: cross cross-arm64 cross-windows
cross: cross-arm64 cross-windows ## Cross-build for linux/arm64 and Windows, and run the C test on both

cross-arm64:
	@$(call need,$(ARM64_CC),install gcc-aarch64-linux-gnu and libc6-dev-arm64-cross)
	@$(call need,$(ARM64_RUN),install qemu-user)
	+$(call cross_build,$(BUILD)/linux-arm64,linux,arm64,$(ARM64_CC),api_test)
	cd $(BUILD)/linux-arm64 && $(ARM64_RUN) -E LD_LIBRARY_PATH=. ./api_test

cross-windows:
	@$(call need,$(WINDOWS_CC),install gcc-mingw-w64-x86-64)
	@$(call need,$(WINE),install wine and wine64)
	+$(call cross_build,$(BUILD)/windows,windows,amd64,$(WINDOWS_CC),api_test.exe)
	! $$($(WINDOWS_CC) -print-prog-name=objdump) -p $(BUILD)/windows/rootsmith.dll | \
	  sed -n '/Name Pointer. Table/,/^$$/s/.*[0-9]\] //p' | grep -v 'rootsmith_'
	test -d $(WINE_SYSTEM) || $(WINE_RUN) wineboot --init
	test -f $(WINE_SYSTEM)/bcryptprimitives.dll || \
	  $(WINDOWS_CC) -shared $(WARNINGS) tests/cpp/wine_prng.c -o $(WINE_SYSTEM)/bcryptprimitives.dll -ladvapi32
	cd $(BUILD)/windows && $(WINE_RUN) api_test.exe
