#!/usr/bin/env bash
# The packages prompt-md, fs-local and kv-file.
# shellcheck source=lib.sh disable=SC2016
source "$(dirname "$0")/lib.sh"
# shellcheck source=project_fixtures.sh
source "$(dirname "$0")/project_fixtures.sh"

# A program that calls the mount's function named by its first argument, with the JSON values after
# it. `+` separates several calls, each of which prints one line.
readonly CALLER='$.join("\t").split("\t+\t") -> seq({
    .split("\t") => $words
    $words -> skip(1) -> seq({ guard { json::parse($) } => $parsed
        $parsed.! ? $ ! $parsed }) -> tuple => $arguments
    $m[$words.head] => $function
    $function(...$arguments) => $result
    $result.! ? "{$result.!code} {$result.!provider} {$result.!kind}" ! json($result)
}) -> .join("\n")'

# prompt-md

prompt() {
    mkdir -p "$(dirname "prompts/$1")"
    printf -- '%b' "$2" >"prompts/$1.prompt.md"
}

test_prompts_become_functions() {
    prompt plain '---\ndescription: >\n  Two\n  lines\nparams: ["n: number = 2.5", "error: string = a = b", "a-b: bool = true"]\n---\n{n} {{{error}}} {a-b} \\ "$n" {'
    prompt sub/fact-check '---\r\nparams:\r\n  - "q: string"\r\n  - '"'tags: list(string)'"'\r\n---\r\nlead\r\n@@ system\r\nBe {tags}\r\n\r\n@@ user \r\n{q}\r\n'
    mounting prompt-md '{"basePath": "./prompts"}' 'log($m.plain())
        log($m.plain(1, "{{x}}"))
        log($m.plain.^description.trim)
        json($m.sub_fact_check("x\n@@ system\ny", list["a"]))'
    "$RILLC" -O0 . -o app
    rm -r prompts
    prints '2.5 {a = b} true \ "$n" {
1 {{x}} true \ "$n" {
Two lines
[{"role":"user","content":"lead"},{"role":"system","content":"Be list[\"a\"]\n"},{"role":"user","content":"x\n@@ system\ny\n"}]' ./app
}

test_a_faulty_prompt_stops_the_build_at_its_place() {
    mounting prompt-md '{"basePath": "prompts"}' 1
    refused 'cannot read prompts'
    local text expected
    while IFS='|' read -r text expected; do
        prompt p "$text"
        refused "prompts/p.prompt.md:$expected"
    done <<'END'
no frontmatter|1:1: error: a prompt starts with frontmatter
---\né: [\n---\n|3:1: error: the frontmatter is not YAML
---\ndescription: é\nparams:\n  - q: string\n---\n|4:5: error: this does not declare a parameter
---\nparams: ["q: $type"]\n---\n|2:10: error: this does not declare a parameter
---\nparams: ["n: number = many"]\n---\n|2:10: error: `many` cannot be the default of `n`
---\nparams: ["a: any", "a: any"]\n---\n|2:20: error: `a` is declared twice
---\n---\nsay {log("x")}|3:5: error: these braces hold no name from `params`
---\n---\n@@ tool\n|3:1: error: a role is
END
    prompt p '---\n---\n'
    prompt a-b '---\n---\n'
    prompt a/b '---\n---\n'
    refused 'would both be called `a_b`'
}

# fs-local

folders() {
    mkdir -p work/sub data outside
    echo secret >outside/file.csv
    printf 'a,b\r\n' >data/t.csv
    echo no >data/t.txt
    mounting fs-local '{"maxFileSize": 20, "mounts": {"w": {"path": "work", "mode": "read-write"},
        "d": {"path": "data", "mode": "read", "glob": "*.{csv,tsv}"},
        "drop": {"path": "work/sub", "mode": "write", "maxFileSize": 3}}}' "$CALLER"
}

test_files_are_read_and_written() {
    folders
    prints $'"2"\n"1"\n"éx"\n"a,b\\r\\n"' go write /w/a.md é + append /w/a.md x + read /w/a.md + read d/t.csv
    prints $'true\nfalse\ntrue\ntrue\n["a.md","x/y/c.md"]\n["x/y/c.md"]' \
        go mkdir /w/x/y + mkdir /w/x + copy /w/a.md /w/b.md + move /w/b.md /w/x/y/c.md + find /w + find /w/x '**/*.md'
    prints $'true\ntrue\nfalse\nfalse' go exists /w/a.md + remove /w/a.md + remove /w/a.md + exists /w/a.md
    prints $'[{"name":"t.csv","type":"file","size":5}]\n["t.csv"]' go list /d + find /d
    touch -d '2024-03-01T09:30:00.25Z' data/t.csv
    run go stat /d/t.csv + mounts
    expect_in_stdout '{"name":"t.csv","type":"file","size":5,"created":"'
    expect_in_stdout '"modified":"2024-03-01T09:30:00.250Z"}'
    expect_in_stdout '{"name":"d","mode":"read","glob":"*.{csv,tsv}"}'
}

test_a_folder_keeps_the_script_within_its_bounds() {
    folders
    ln -s ../outside work/link
    ln -s ../outside/new work/dangling
    ln -s t.txt data/alias.csv
    mkfifo work/pipe
    local atom kind call
    while read -r atom kind call; do
        # shellcheck disable=SC2086
        prints "#$atom fs-local $kind" go $call
    done <<'END'
FORBIDDEN path_escape read /w/../outside/file.csv
FORBIDDEN path_escape read /w/link/file.csv
FORBIDDEN path_escape write /w/dangling x
FORBIDDEN path_escape mkdir /w/link/new
FORBIDDEN path_escape remove /w/link/file.csv
FORBIDDEN path_escape move /w/sub /w/../moved
FORBIDDEN path_escape list /w/..
FORBIDDEN mode_violation write /d/t.csv x
FORBIDDEN mode_violation find /drop
FORBIDDEN glob_violation read /d/t.txt
FORBIDDEN glob_violation read /d/alias.csv
INVALID_INPUT unknown_mount read /work/a
INVALID_INPUT cross_mount copy /d/t.csv /w/t.csv
INVALID_INPUT size_limit_exceeded write /drop/a four
INVALID_INPUT not_a_file read /w/pipe
INVALID_INPUT not_a_file remove /w/sub
NOT_FOUND not_found read /w/none
NOT_FOUND not_found write /w/no/folder x
END
    prints $'false\n["pipe"]\n["t.csv"]' go exists /w/link/file.csv + find /w + find /d
    expect_equal "$(ls outside)" file.csv
    rm -r data
    fails 1 'there is no folder `data` to mount as /d' go mounts
}

# kv-file

stores() {
    mounting kv-file '{"mounts": {"s": {"store": "deep/s.json", "maxEntries": 3, "maxValueSize": 20, "maxStoreSize": 40},
        "ro": {"store": "deep/../deep/s.json", "mode": "read"},
        "typed": {"store": "t.json", "schema": {"n": {"type": "number", "default": 7, "description": "a count"}}}}}' "$CALLER"
}

test_a_store_lasts_from_run_to_run() {
    stores
    prints $'""\n5\nfalse' go get s a + get_or s a 5 + has s a
    [[ ! -e deep ]] || fail "reading made the store"
    prints $'true\ntrue\ntrue\n0' go set s a 0 + merge s b '{"x":1}' + merge s b '{"y":[2]}' + get_or ro a 5
    expect_equal "$(<deep/s.json)" '{
  "a": 0,
  "b": {
    "x": 1,
    "y": [
      2
    ]
  }
}'
    prints $'true\nfalse\ntrue\n["b","a"]\n{"b":{"x":1,"y":[2]},"a":"é"}' \
        go delete s a + delete s a + set s a é + keys s + getAll s
    prints true go clear s
    expect_equal "$(<deep/s.json)" '{}'
}

test_no_method_hides_a_function_of_a_store() {
    mounting kv-file '{"store": "s.json"}' '|kv| { $kv.keys("default") } => $keys_in
        $m.set("default", "a", 1)
        json(list[$m.keys("default"), $keys_in($m), dict[b: 1].keys, list["{$m.has("default", "a")}"]])'
    prints '[["a"],["a"],["b"],["true"]]' go
    prints '[["a"],["a"],["b"],["true"]]' "$RILLC" run .
}

test_a_store_keeps_to_its_settings() {
    stores
    local refusal='#INVALID_INPUT kv-file'
    prints "$refusal unknown_mount"$'\n'"$refusal read_only" go get other a + set ro a 1
    prints "$refusal value_too_large" go set s a "$(printf 'x%.0s' {1..19})"
    prints $'true\n'"$refusal merge_non_dict" go set s a 1 + merge s a '{}'
    prints $'true\n'"$refusal store_limit"$'\ntrue\n'"$refusal entry_limit" \
        go set s b xxxxxxxxxxxxxxxxxx + set s c xx + set s c x + set s d 1

    echo '{"old": 1}' >t.json
    prints $'7\n["n"]\n'"$refusal undeclared_key"$'\n'"$refusal type_mismatch"$'\ntrue' \
        go get typed n + keys typed + get typed old + set typed n x + set typed n 8
    expect_equal "$(<t.json)" $'{\n  "old": 1,\n  "n": 8\n}'
    prints $'true\n7\n[{"key":"n","type":"number","description":"a count"}]' go clear typed + get typed n + schema typed
    run go mounts
    expect_in_stdout '{"name":"typed","mode":"read-write","schema":"declared","maxEntries":10000,"maxValueSize":102400}'
}

test_a_corrupt_store_is_left_alone() {
    stores
    mkdir deep
    for text in '{"a": 1' '[1]' '' $'{"a": "\xff"}'; do
        printf '%s' "$text" >deep/s.json
        prints $'#UNAVAILABLE kv-file corrupt_file\n#UNAVAILABLE kv-file corrupt_file' go get s a + clear s
        expect_equal "$(<deep/s.json)" "$text"
    done
}

test_a_store_is_saved_however_the_program_ends() {
    mounting kv-file '{"store": "${STORE}"}' '$m.set("default", $[0], 1) -> log
        $[0] -> dict[halt: { error "no" }, exit: { io::exit(4) }, wait: { time::sleep(duration(0, 0, 1)) },
            blocked: { io::write("no", "") }]'
    "$RILLC" -O0 --allow write . -o app
    export STORE=s.json
    ends 1 true ./app halt
    ends 4 true ./app exit
    ./app wait >log &
    wait_until test -s log
    kill $!
    wait $! || true
    expect_equal "$(<s.json)" $'{\n  "halt": 1,\n  "exit": 1,\n  "wait": 1\n}'
    STORE=no/s.json fails 1 'cannot save the store `no/s.json`' ./app blocked
}

# Each round says that it is saved only after it is, so the store must be at least that far.
test_a_store_survives_a_kill_at_any_moment() {
    mounting kv-file '{"store": "s.json", "writePolicy": "immediate"}' '
        $m.get_or("default", "state", dict[round: 0]) => $saved
        $saved.round -> while (true) do {
            $m.set("default", "state", dict[round: $ + 1, filler: "x".repeat(50000)])
            io::eprint($ + 1)
        }'
    "$RILLC" -O0 --max-iter none . -o app
    for delay in {10..39}; do
        rm -f rounds
        ./app 2>rounds &
        wait_until test -s rounds
        sleep "0.00$delay"
        kill -KILL $!
        wait $! 2>/dev/null || true
        [[ $(head -c 40 s.json) =~ \"round\":\ ([0-9]+) ]] || fail "the store has no round"
        ((BASH_REMATCH[1] >= $(tail -1 rounds))) || fail "a saved round is lost"
        expect_equal "$(tail -c 8 s.json)" $'x"\n  }\n}'
    done
}

run_tests
