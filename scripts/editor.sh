#!/usr/bin/env bash
# Serve examples/ in VS Code for the browser, with the extension installed. Only this computer can reach it.
# Usage: editor.sh, after the .vsix is built. PORT chooses the port. Ctrl-C stops it.
set -euo pipefail

project=$(cd "$(dirname "$0")/.." && pwd)
folder=${CNOIDAL_CODE_SERVER:-$HOME/.cache/cnoidal/code-server}
address=127.0.0.1:${PORT:-8080}
vsix=$project/vscode-extension/cnoidal.vsix
config=$folder/state/config/code-server/config.yaml
settings=$folder/state/data/code-server/Machine/settings.json

[ -f "$vsix" ] || { echo "There is no $vsix yet. \"make editor\" builds it." >&2; exit 1; }
"$project/scripts/install-code-server.sh" "$folder"
"$folder/code-server" --install-extension "$vsix" --force
chmod 600 "$config"

# A folder opens in Restricted Mode, where its .venv is not tried, and the login shell resets PATH. So a setting
# names the server. This file lies apart from the user's own settings.
mkdir -p "$(dirname "$settings")"
python3 - "$project/.venv" >"$settings" <<'PYTHON'
import json, sys

settings = {
    "cnoidal.server.path": sys.argv[1],
    "chat.disableAIFeatures": True,
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "workbench.startupEditor": "none",
}
print(json.dumps(settings, indent=2))
PYTHON

cat <<MESSAGE

Open http://$address/ in a browser. This command shows the password:

    grep '^password:' "$config"

MESSAGE

exec "$folder/code-server" --bind-addr "$address" --auth password \
    --disable-telemetry --disable-update-check --disable-proxy --ignore-last-opened "$project/examples"
