#!/bin/sh
# Installs or uninstalls Rootsmith: `install.sh install|uninstall`. The Makefile runs it and sets
# DESTDIR, PREFIX, LIBDIR, VERSION, TARGET_OS, LIBRARY, SONAME, ARCHIVE, ARCHIVE_LIBS and COMMAND.
# No installed file holds the prefix, so the tree can be moved.
set -eu

action=$1
PREFIX=${PREFIX%/}
case $LIBDIR in
  "$PREFIX"/?*) lib=$(printf '%s' "${LIBDIR#"$PREFIX"/}" | sed 's|//*|/|g; s|^/||; s|/$||') ;;
  *) echo "LIBDIR ($LIBDIR) must lie inside PREFIX ($PREFIX)" >&2; exit 1 ;;
esac
root=$DESTDIR$PREFIX
lib_to_prefix=$(printf '%s' "$lib" | sed 's|[^/][^/]*|..|g')

# place PATH COMMAND... removes what is at PATH, which leaves running programs their old copy, and
# then has COMMAND... PATH write it if this is an install.
place() {
  path=$root/$1
  shift
  rm -f "$path"
  if [ "$action" = install ]; then
    mkdir -p "$(dirname "$path")"
    "$@" "$path"
  fi
}

fill_in() {
  sed -e "s|@VERSION@|$VERSION|g" -e "s|@LIB@|$lib|g" -e "s|@LIB_TO_PREFIX@|$lib_to_prefix|g" \
      -e "s|@SHARED@|$shared|g" -e "s|@SONAME@|$SONAME|g" -e "s|@ARCHIVE_LIBS@|$ARCHIVE_LIBS|g" \
      -e "s|@COMMAND@|$(basename "$COMMAND")|g" "$1" >"$2"
}

umask 022
case $TARGET_OS in
  windows) shared=bin/rootsmith.dll ;;
  darwin) shared=$lib/librootsmith.$VERSION.dylib ;;
  *) shared=$lib/librootsmith.so.$VERSION ;;
esac
place "$shared" install -m 755 "$LIBRARY"
if [ "$TARGET_OS" = windows ]; then
  place "$lib/librootsmith.dll.a" install -m 644 "$(dirname "$LIBRARY")/librootsmith.dll.a"
else
  place "$lib/$SONAME" ln -s "$(basename "$shared")"
  place "$lib/$(basename "$LIBRARY")" ln -s "$SONAME"
fi
place "$lib/librootsmith.a" install -m 644 "$ARCHIVE"
place "bin/$(basename "$COMMAND")" install -m 755 "$COMMAND"
place include/rootsmith.h install -m 644 include/rootsmith.h
place include/rootsmith.hpp install -m 644 include/rootsmith.hpp
place share/doc/rootsmith/LICENSE install -m 644 LICENSE
place "$lib/pkgconfig/rootsmith.pc" fill_in packaging/rootsmith.pc.in
for file in rootsmith-config.cmake rootsmith-config-version.cmake; do
  place "$lib/cmake/rootsmith/$file" fill_in "packaging/$file.in"
done

if [ "$action" = install ]; then
  echo "Installed Rootsmith $VERSION in ${root:-/}"
else
  rmdir "$root/$lib/cmake/rootsmith" "$root/share/doc/rootsmith" 2>/dev/null || true
fi
