#!/bin/sh
# Installs into a staging folder, moves the tree, and builds outside programs against it.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
fail() { echo "FAIL $1" >&2; exit 1; }
quietly() { "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2; fail "$*"; }; }

quietly "$MAKE" install DESTDIR="$work/stage" PREFIX=/opt/rootsmith
tree="$work/moved here"
mv "$work/stage/opt/rootsmith" "$tree"
readelf -d "$tree/lib/librootsmith.so" | grep -qF "soname: [$SONAME]" || fail "the soname is not $SONAME"

cp -R tests/cpp/consumer "$work/source"
quietly cmake -S "$work/source" -B "$work/build" -DCMAKE_PREFIX_PATH="$tree"
quietly cmake --build "$work/build"
for program in shared static emitted; do
  [ "$("$work/build/$program")" = "3 4" ] || fail "the CMake project's $program program"
done
if readelf -d "$work/build/static" | grep -q librootsmith; then fail "the static program needs the library"; fi
echo "ok   a CMake project builds against the moved tree"

lib=lib/multi-arch
quietly "$MAKE" install PREFIX="$work/prefix" LIBDIR="$work/prefix/$lib"
flags=$(PKG_CONFIG_PATH="$work/prefix/$lib/pkgconfig" pkg-config --cflags --libs rootsmith)
# shellcheck disable=SC2086 # the flags are several words
quietly $CC "$work/source/linked.c" $flags -o "$work/linked"
[ "$(LD_LIBRARY_PATH="$work/prefix/$lib" "$work/linked")" = "3 4" ] || fail "the pkg-config program"
echo "ok   a program builds with pkg-config"

quietly "$MAKE" uninstall PREFIX="$work/prefix" LIBDIR="$work/prefix/$lib"
[ -z "$(find "$work/prefix" ! -type d)" ] || fail "uninstall left $(find "$work/prefix" ! -type d)"
echo "ok   uninstall removes every file"
