#!/usr/bin/env bash
# Installs the Debian package of each program that is missing. Usage: install.sh PROGRAM=PACKAGE...
set -euo pipefail

missing=()
for pair in "$@"; do
    command -v "${pair%=*}" >/dev/null || missing+=("${pair##*=}")
done
((${#missing[@]})) || exit 0

as_root=()
[[ $EUID == 0 ]] || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
