#!/usr/bin/env bash
# Makes a repository of the files as they are now, whatever the checkout's history, and prints its URL.
# Usage: snapshot.sh NEW_FOLDER
set -euo pipefail

git init --quiet --bare "$1"
git=(git -c user.name=ci -c user.email=ci@example.org --git-dir "$1" --work-tree "$PWD")
"${git[@]}" add --all
"${git[@]}" commit --quiet --no-verify --no-gpg-sign --message "The files under test"
echo "file://$1"
