#!/bin/sh
# Prints what a compiled program relies on: the names that the library exports, and the struct
# layouts and enum values of rootsmith.h. Fails unless exports and declarations are the same set.
set -eu
library=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The header without comments or includes, and with a declaration or an enum value on each line.
grep -v '^#include' include/rootsmith.h | $CC -E -P -x c - | tr '\n' ' ' |
  sed 's/[{;]/&\n/g; s/}/\n}/g' >"$work/header"

nm -D --defined-only "$library" | awk '$2 != "A" { sub(/@.*/, "", $3); print $3 }' | LC_ALL=C sort >"$work/exported"
grep -o 'rootsmith_[a-z0-9_]*(' "$work/header" | tr -d '(' | LC_ALL=C sort >"$work/declared"
diff "$work/declared" "$work/exported" >&2 || {
  echo "rootsmith.h declares the names marked <, and the library exports those marked >" >&2
  exit 1
}
sed 's/^/function /' "$work/exported"

awk '
  BEGIN { print "#include <stdio.h>\n#include <rootsmith.h>\nint main(void) {" }
  /typedef (struct|enum) [a-z_]* \{/ {
    kind = $(NF - 2); type = $(NF - 1)
    printf "printf(\"%s %s size %%zu\\n\", sizeof(%s));\n", kind, type, type
    next
  }
  /^}/ { kind = "" }
  kind != "" {
    gsub(/\[[^]]*\]|=[^,]*|;/, "")
    count = split($0, parts, ",")
    for (i = 1; i <= count; i++) {
      if (!match(parts[i], /[A-Za-z0-9_]+ *$/)) continue
      name = substr(parts[i], RSTART); sub(/ +$/, "", name)
      if (kind == "enum")
        printf "printf(\"  %s = %%d\\n\", (int)%s);\n", name, name
      else
        printf "printf(\"  %s at %%zu size %%zu\\n\", offsetof(%s, %s), sizeof(((%s *)0)->%s));\n", name, type, name, type, name
    }
  }
  END { print "}" }
' "$work/header" | $CC -Iinclude -x c - -o "$work/layout"
"$work/layout"
