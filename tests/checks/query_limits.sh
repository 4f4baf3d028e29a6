#!/usr/bin/env bash
# Shows that a query past each default limit gets a clear refusal, and that a huge result is printed, under a cap on memory.
# Run it from the repository's root, with FRBROO set to a built `frbroo` command.
set -euo pipefail

: "${FRBROO:?set FRBROO to the path of the frbroo command}"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
failures=0

for number in $(seq 1000); do
    echo "<urn:x:$number> <urn:x:next> <urn:x:$((number + 1))> ."
done >"$scratch/chain.nt"

# run MIB QUERY [OPTION...]: sets `status`, and leaves the size of the output in a file.
run() {
    echo "$2" >"$scratch/query.rq"
    status=0
    (
        ulimit -v $(($1 * 1024))
        # glibc would reserve 64 MiB of address space for each thread.
        MALLOC_ARENA_MAX=1 exec "$FRBROO" query "$scratch/chain.nt" --query-file "$scratch/query.rq" "${@:3}"
    ) 2>"$scratch/message" | wc --bytes >"$scratch/size" || status=$?
}

fail() {
    echo "FAILED: $1 gave status $status and $(<"$scratch/size") bytes: $(tail -c 500 "$scratch/message")"
    failures=$((failures + 1))
}

# refused WHAT LIMIT QUERY [OPTION...]
refused() {
    run 1536 "${@:3}"
    if [[ $status == 2 && $(<"$scratch/size") -eq 0 && $(<"$scratch/message") == *"--$2-limit"* ]]; then
        echo "ok: $1 is past the $2 limit"
    else
        fail "$1"
    fi
}

# printed WHAT QUERY [OPTION...]: the result is larger than all the memory that the command may have.
printed() {
    run 128 "${@:2}"
    if [[ $status == 0 && $(<"$scratch/size") -gt $((128 << 20)) ]]; then
        echo "ok: $1 is printed"
    else
        fail "$1"
    fi
}

# steps COUNT EXPRESSION: binds ?v1, ?v2 and so on, each to the expression of the one before, which it calls ?v.
steps() {
    echo 'BIND("ab" AS ?v0)'
    for number in $(seq "$1"); do
        echo "BIND(${2//\?v/?v$((number - 1))} AS ?v$number)"
    done
}

product='?a ?p ?b . ?c ?q ?d . ?e ?r ?f . ?g ?s ?h'
refused "doubling CONCAT" memory "ASK { $(steps 60 'CONCAT(?v, ?v)') }"
refused "squaring REPLACE" memory "ASK { $(steps 9 'REPLACE(?v, ".", ?v)') }"
refused "GROUP_CONCAT of a product" memory "SELECT (GROUP_CONCAT(STR(?a)) AS ?all) { $product }"
refused "sorting a product" memory "SELECT * { $product } ORDER BY ?a"
refused "grouping a product" memory "SELECT (COUNT(*) AS ?n) { $product } GROUP BY ?a ?c ?e ?g"
refused "DISTINCT of a product" memory "SELECT (COUNT(*) AS ?n) { SELECT DISTINCT ?a ?c ?e ?g { $product } }"
refused "distinct values of an expression" memory "SELECT (COUNT(DISTINCT RAND()) AS ?n) { $product }"
refused "an optional product" memory "ASK { OPTIONAL { $product } }"

long_text=$(steps 7 'CONCAT(?v, ?v)')
refused "an endless result" result "SELECT ?v15 { { $(steps 15 'CONCAT(?v, ?v)') } $product }" --format csv --exact-csv
refused "an endless graph" result "CONSTRUCT { [] ?p ?a } { $product }"
for format in table json xml csv tsv; do
    printed "a huge result as $format" "SELECT ?a ?c ?v7 { { $long_text } ?a ?p ?b . ?c ?q ?d } LIMIT 500000" --format "$format"
done

exit $((failures > 0))
