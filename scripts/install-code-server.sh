#!/usr/bin/env bash
# Install VS Code for the browser (code-server) from npm packages alone, unless this version is already there.
# Usage: install-code-server.sh [FOLDER], then FOLDER/code-server. Linux only; needs npm, g++, make and python3.
set -euo pipefail

folder=${1:-${CNOIDAL_CODE_SERVER:-$HOME/.cache/cnoidal/code-server}}
editor_version=4.139.1
node_version=24.21.0

# The launcher is written last, so an interrupted installation is done again.
if [ -x "$folder/code-server" ] && grep -qsF "\"$editor_version\"" "$folder/editor/package.json"; then
    exit 0
fi

[ "$(uname)" = Linux ] || { echo "code-server is installed this way on Linux only. Use the desktop VS Code." >&2; exit 1; }
for tool in node npm g++ make python3; do
    command -v "$tool" >/dev/null || { echo "Installing code-server needs $tool, which is not on PATH." >&2; exit 1; }
done

echo "Installing code-server $editor_version into $folder (about 800 MB)."
mkdir -p "$folder"
cd "$folder"
rm -f code-server

fetch() {
    mkdir -p "$1"
    (cd "$1" && echo '{"private":true}' >package.json && npm install --save-exact --ignore-scripts --loglevel=error "$2")
}

# code-server needs a newer Node, and that Node's headers.
node_package=node-linux-$(node -p process.arch)
fetch node "$node_package@$node_version"
node_home=$PWD/node/node_modules/$node_package
export PATH=$node_home/bin:$PATH npm_config_nodedir=$node_home

# Its own install script downloads binaries, so that script's work is done here.
fetch editor "code-server@$editor_version"
vscode=$PWD/editor/node_modules/code-server/lib/vscode
for part in "$vscode" "$vscode/extensions"; do
    (cd "$part" && npm install --omit=dev --ignore-scripts --loglevel=error)
done
# `npm run` passes its project's settings down, and they may turn scripts off.
(cd "$vscode" && JOBS=2 npm rebuild --ignore-scripts=false --loglevel=error @vscode/spdlog @vscode/native-watchdog)

cat >code-server <<'LAUNCHER'
#!/bin/sh
here=$(dirname "$(readlink -f "$0")")
export EXTENSIONS_GALLERY='{}' XDG_CONFIG_HOME=$here/state/config XDG_DATA_HOME=$here/state/data XDG_CACHE_HOME=$here/state/cache
exec "$here"/node/node_modules/node-linux-*/bin/node "$here/editor/node_modules/code-server/out/node/entry.js" --extensions-dir "$here/extensions" "$@"
LAUNCHER
chmod +x code-server
./code-server --version
