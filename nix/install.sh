#!/bin/sh
# Builds keymap-card with a JDK alone, and installs it. Run it in the root of the source.
#
#   install.sh PREFIX VERSION JAR...
set -eu
prefix=$1 version=$2
shift 2

classes=$(mktemp -d)
trap 'rm -rf "$classes" "$classes.sources"' EXIT
for jar in "$@"; do (cd "$classes" && jar xf "$jar"); done
rm -rf "$classes/META-INF" "$classes/module-info.class"

find server/src/main/java -name '*.java' | sort >"$classes.sources"
javac --release 17 -encoding UTF-8 -nowarn -proc:none -XDstringConcat=inline \
  -cp "$classes" -d "$classes" "@$classes.sources"
cp -R server/src/main/resources/. "$classes"
chmod -R u+w "$classes"
cp nix/helpers.nix nix/modules.nix "$classes/dev/keymapcard/source/session"
echo "$version" >"$classes/dev/keymapcard/system/version.txt"

mkdir -p "$prefix/bin" "$prefix/lib"
jar --create --file "$prefix/lib/keymap-card.jar" -C "$classes" .
cp bin/keymap-card "$prefix/bin"
cp -R share "$prefix"
