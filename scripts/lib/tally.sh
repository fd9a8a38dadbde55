# shellcheck shell=bash
# Sourced by scripts that run tests: counts them, and says why any was skipped.

passed=0 failed=0 skipped=0

# skip REASON [COUNT]
skip() {
    echo "SKIPPED ${2:-1}: $1"
    skipped=$((skipped + ${2:-1}))
}

# run_xunit ASSEMBLY|PROGRAM.exe [XUNIT OPTION...]
run_xunit() {
    local log status=0 faults=0 count reason unexplained runner=(dotnet)
    local totals='Total: ([0-9]+), Errors: ([0-9]+), Failed: ([0-9]+), Skipped: ([0-9]+), Not Run: ([0-9]+)'
    log=$(mktemp)
    if [[ $1 == *.exe ]]; then runner=(timeout 20m ${WINEPREFIX:+wine}); fi
    "${runner[@]}" "$1" -noLogo -noColor "${@:2}" </dev/null | tee "$log" || status=$?
    if [[ $(<"$log") =~ $totals ]]; then
        passed=$((passed + BASH_REMATCH[1] - BASH_REMATCH[3] - BASH_REMATCH[4] - BASH_REMATCH[5]))
        faults=$((BASH_REMATCH[2] + BASH_REMATCH[3])) unexplained=${BASH_REMATCH[4]}
        ((BASH_REMATCH[5] == 0)) || skip "It is slow, and runs only with -explicit on." "${BASH_REMATCH[5]}"
        while read -r count reason; do
            skip "$reason" "$count"
            unexplained=$((unexplained - count))
        done < <(tr -d '\r' <"$log" | sed -n '/ \[SKIP\]$/{n;s/^ *//p}' | sort | uniq -c)
        ((unexplained == 0)) || skip "The runner gave no reason." "$unexplained"
    fi

    # A test process that crashes prints no totals.
    failed=$((failed + (status != 0 && faults == 0 ? 1 : faults)))
    rm "$log"
}

# unexpected_skips PATTERN...: prints the lines of skip on stdin whose reason matches none of these whole.
unexpected_skips() {
    local IFS='|'
    grep -E '^SKIPPED [0-9]+: ' | grep -Ev "^SKIPPED [0-9]+: ($*)\$" || true
}

# Prints the closing line, and fails if a test failed or none passed.
close_tally() {
    echo "$passed passed, $failed failed, $skipped skipped"
    ((failed == 0 && passed > 0))
}
