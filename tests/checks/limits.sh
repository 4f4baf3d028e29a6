#!/usr/bin/env bash
# Shows that input past each reading limit gets a clear refusal, under a cap on memory and time.
# Run it from the repository's root, with FRBROO set to a built `frbroo` command.
set -euo pipefail

: "${FRBROO:?set FRBROO to the path of the frbroo command}"
memory_cap_kib=$((512 * 1024))
readonly rdf='<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:x="x:">'

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
failures=0

# repeat TEXT COUNT
repeat() {
    head -n "$2" < <(yes -- "$1") | tr -d '\n'
}

# mebibytes CHARACTER COUNT
mebibytes() {
    head -c "$(($2 << 20))" /dev/zero | tr '\0' "$1"
}

# expect_refusal SUBCOMMAND FILE WORDS SECONDS: the file's content comes on standard input.
expect_refusal() {
    local file="$scratch/$2" status=0
    cat >"$file"
    (
        ulimit -v "$memory_cap_kib"
        # glibc would reserve 64 MiB of address space for each thread.
        MALLOC_ARENA_MAX=1 exec timeout "$4" "$FRBROO" "$1" "$file"
    ) >/dev/null 2>"$scratch/message" || status=$?
    # The command may wrap its message.
    if [[ $status == 2 && $(tr -s ' \n' ' ' <"$scratch/message") == *"$3"* ]]; then
        echo "ok: $2 is refused with \"$3\""
    else
        echo "FAILED: $2 should be refused with \"$3\", and gave status $status: $(head -c 500 "$scratch/message")"
        failures=$((failures + 1))
    fi
    rm "$file"
}

# refused FILE LIMIT [SECONDS]: RDF on standard input that is past a limit.
refused() {
    expect_refusal check "$1" "raise the $2 limit" "${3:-20}"
}

refused brackets.ttl nesting < <(echo '<x:s> <x:p>' && repeat '[ <x:p> ' 1000000)
refused lists.ttl nesting < <(echo '<x:s> <x:p>' && repeat '(' 1000000)
refused elements.rdf nesting < <(echo "$rdf" && repeat '<x:C><x:p>' 1000000)
refused objects.jsonld nesting < <(repeat '{"x:p":' 1000000)
refused arrays.jsonld nesting < <(repeat '[' 1000000)

# entities LEVELS: a document type in which each entity is ten of the one before.
entities() {
    echo '<!DOCTYPE rdf:RDF [<!ENTITY e0 "0123456789">'
    for level in $(seq "$1"); do
        echo "<!ENTITY e$level \"$(repeat "&e$((level - 1));" 10)\">"
    done
    echo "]>$rdf"
}
refused one-entity.rdf 'token size' < <(entities 12 && echo '<x:C x:p="&e12;"/></rdf:RDF>')
refused many-entities.rdf 'entity expansion' < <(
    entities 5 && repeat '<rdf:Description xml:space="&e5;"/>' 100000 && echo '</rdf:RDF>'
)
refused prefix.ttl 'entity expansion' < <(
    echo "@prefix x: <x:/$(repeat a 100000)> ." && repeat 'x:s x:p x:o . ' 10000
)
refused vocabulary.jsonld 'entity expansion' < <(
    echo "{\"@context\": {\"@vocab\": \"x:$(repeat a 100000)\"}, \"p\": [$(repeat 1, 100000) 1]}"
)

refused literal.ttl 'token size' < <(printf '<x:s> <x:p> """' && mebibytes a 40)
refused iri.nt 'token size' < <(printf '<x:s> <x:p> <x:' && mebibytes a 40)
refused text.rdf 'token size' < <(printf '%s<x:C><x:p>' "$rdf" && mebibytes a 40)
refused string.jsonld 'token size' < <(printf '{"x:p": "' && mebibytes a 40)

# gzip files may be joined, so the 4 GiB need not be compressed here. They must be unpacked to be refused.
{ printf '#' && mebibytes a 8 && echo; } | gzip >"$scratch/comment.gz"
refused comments.ttl.gz 'decompressed size' 120 < <(for _ in $(seq 513); do cat "$scratch/comment.gz"; done)

# JSON-LD may hold 512 MiB, and a growing buffer reserves up to twice what it holds.
memory_cap_kib=$((1536 * 1024))
repeat '{"@id": "x:s", "x:p": "o"},' 400000 | gzip >"$scratch/nodes.gz"
refused late-context.jsonld.gz 'held size' < <(
    printf '{"@graph": [' | gzip && for _ in $(seq 100); do cat "$scratch/nodes.gz"; done
)
refused one-node.jsonld 'held size' < <(printf '{"x:p": [' && repeat 1, 10000000)

# marc_refused FILE LINES WORDS [START]: gzip of about 1 MB that unpacks to LINES, with | between them, over and over.
marc_refused() {
    head -c $((16 << 20)) < <(yes -- "$2" | tr '|' '\n') | gzip >"$scratch/piece.gz"
    expect_refusal import "$1" "$3" 60 < <(
        printf '%b' "${4:-}" | gzip && for _ in $(seq 50); do cat "$scratch/piece.gz"; done
    )
}

marc_refused leaders.mrk.gz '=LDR' 'records are damaged'
marc_refused tags.xml.gz '<record><leader>' 'records are damaged'
marc_refused keys.json.gz '{"leader": 1}' 'records are damaged'
marc_refused tiny.mrk.gz '=LDR|=500' 'times its size'
marc_refused empty.xml.gz '<record></record>' 'times its size'
marc_refused long.mrk.gz "=LDR|=500  10\$a$(repeat a 10000)" 'times its size'
marc_refused blank.mrk.gz ' ' 'times its size' '=LDR\n=500\n'

exit $((failures > 0))
