#!/usr/bin/env bash
# Reads and imports every public file of MARC records, and lists the editions of Pride and Prejudice.
set -euo pipefail

corpus=$SHARED/corpus/marc
examples=$CARGO_TARGET_DIR/debug/examples
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cargo build --quiet --workspace --examples
python3 tests/checks/marc.py "$examples/print"

import() {
    "$FRBROO" import "$@" --copies sirsi 2>"$scratch/log" || { cat "$scratch/log" && return 1; }
}

files=()
for file in "$corpus"/*.{mrc,mrk,mrk8,xml,json} "$corpus"/utf8_*.dat "$corpus"/works/*.gz; do
    import "$file" -o "$scratch/one.nt"
    echo "${file##*/}: $(grep '^Imported' "$scratch/log")"
    "$FRBROO" check --deny warnings "$scratch/one.nt" >"$scratch/log" 2>&1 || { cat "$scratch/log" && exit 1; }
    [[ $file == */works/* ]] || files+=("$file")
done

if "$FRBROO" import "$corpus/testunimarc.dat" -o "$scratch/none.nt" 2>"$scratch/log"; then exit 1; fi
grep UNIMARC "$scratch/log"

echo "All of them into one catalogue, one by one and then again"
for file in "${files[@]}"; do
    case $file in
    *uva*) ;;
    *with-many-errors*)
        # The catalogue has these records from the file that was mended. Two show signs of lost text, and replace nothing.
        if import "$file" -o "$scratch/library.sqlite" >/dev/null; then exit 1; fi
        diff <(echo "275 356") <(sed -nE 's/^error: .* record ([0-9]+) at .*/\1/p' "$scratch/log" | xargs)
        (($(grep -c 'its other version, which was kept' "$scratch/log") == 2))
        grep '^Imported' "$scratch/log"
        ;;
    *) import "$file" -o "$scratch/library.sqlite" ;;
    esac
done
"$FRBROO" check --deny warnings "$scratch/library.sqlite"
novel=$corpus/pride-and-prejudice-fixed.mrc
for round in first second; do
    import "$novel" "$corpus"/*.xml -o "$scratch/library.sqlite"
    "$FRBROO" convert "$scratch/library.sqlite" -o "$scratch/$round.nt"
done
cmp "$scratch/first.nt" "$scratch/second.nt"

"$examples/editions" "$novel" "Pride and prejudice" >"$scratch/editions"
cat "$scratch/editions"
for language in French Spanish Chinese Polish; do
    grep -q "^$language.*translation" "$scratch/editions"
done
(($(grep -c '^    ' "$scratch/editions") > 100))
