#!/usr/bin/env bash
# Projects: the config, results, handlers, variables, and mounts of the project's own files.
# shellcheck source=lib.sh disable=SC2016
source "$(dirname "$0")/lib.sh"
# shellcheck source=project_fixtures.sh
source "$(dirname "$0")/project_fixtures.sh"

readonly HANDLER='"main": "main.rill:run"'

test_a_script_prints_and_exits_by_its_result() {
    project '' '$[0] -> dict[
        text: "hi", no: false, empty: "", verdict: tuple[3, "bye"], quiet: tuple[0, ""],
        huge: tuple[256, "over"], number: 0, invalid: { guard { $ -> number } },
        nested: dict[b: list[tuple[1, "é"]], "2": ordered[], at: datetime("1970-01-02")]]'
    prints hi go text
    prints 0 go number
    prints "" go quiet
    ends 1 "" go no
    ends 1 "" go empty
    ends 3 bye go verdict
    ends 1 over go huge
    fails 1 RILL-R038 go invalid
    prints '{
  "2": {},
  "b": [
    [
      1,
      "é"
    ]
  ],
  "at": {
    "unix": 86400000,
    "iso": "1970-01-02T00:00:00.000Z"
  }
}' go nested
}

test_a_stream_is_drained_past_the_ceiling() {
    project '' '|| { 0 -> while ($ < 10001) do<limit: 20000> { "x" -> yield
        $ + 1 }
        dict[a: 1] -> yield }:stream(any) => $chunks
        $chunks()'
    prints "$(printf 'x%.0s' {0..10000})"'{"a":1}' go
}

test_a_chosen_output_brings_back_the_conventions_of_a_file() {
    project '' 'list[1, 2]'
    prints $'1\n2' "$RILLC" run -O0 --output lines .
    prints 'list[1, 2]' "$RILLC" run -O0 main.rill
}

test_a_handler_takes_flags() {
    project "$HANDLER" '|name: string, sizes: list(number) = [], opts: dict = [:], loud = false| {
        $loud ? tuple[3, $name] ! json(list["{$name}", "{$sizes}", "{$opts}"]) } => $run'
    prints '["a","list[1, 2]","dict[k: true]"]' go --name a --sizes '[1, 2]' --opts '{"k": true}'
    prints $'[\n  3,\n  "a"\n]' go --name=a --loud
    fails 1 '`--name` is required' go
    fails 1 'wrong value for `--sizes`' go --name a --sizes 1
    project '"main": "main.rill:other"' 1
    refused 'rill-config.json:1:31: error[RILL-R005]: `main` names `$other`'
}

test_help_and_version_need_no_variable_and_run_nothing() {
    local about='"name": "@team/tool", "version": "1.2.3", "description": "Does things",
        "context": {"schema": {"k": {"type": "string"}}, "values": {"k": "${UNSET_NAME}"}}'
    project "$about, $HANDLER" $'log("ran")\n|^("a word") word: string| { $word } => $run'
    "$RILLC" -O0 .
    prints 'tool 1.2.3' ./tool --version
    prints 'usage: tool --word STRING

Does things

options:
  --word STRING  a word (required)
  -h, --help     show this help' ./tool --help
    UNSET_NAME='' prints $'ran\n-h' ./tool --word -h
    project "$about" 1
    prints $'usage: tool [ARG...]\n\nDoes things' go --help
}

test_variables_are_read_when_the_program_starts() {
    project '"name": "app", "context": {
        "schema": {"who": {"type": "string"}, "n": {"type": "number"}, "on": {"type": "bool"}},
        "values": {"who": "${B_1}|${A}|${lower}|$A", "n": 2, "on": true}}' \
        '"{use<context:who>} {use<context:n> + 1} {use<("context:{$[0]}")>}"'
    A=secret-at-build B_1=x "$RILLC" -O0 .
    grep -q secret-at-build app && fail "the value is in the executable"
    fails 1 'these variables are not set: A, B_1' ./app on
    A='", ${B_1}' B_1='' prints '|", ${B_1}|${lower}|$A 3 true' ./app on
    printf '# a comment\r\nexport A = file # note\r\nB_1="two\\nlines # kept"\r\n' >.env
    prints $'two\nlines # kept|file|${lower}|$A 3 2' ./app n
    A=environment B_1=wins prints 'wins|environment|${lower}|$A 3 2' ./app n
}

test_modules_are_found_by_alias() {
    mkdir -p app/lib/b
    echo 'dict[deep: use<module:a.b.c>]' >app/lib/index.rill
    echo '"deep"' >app/lib/b/c.rill
    (cd app && project '"modules": {"a": "./lib"}' 'use<module:a> -> .deep')
    "$RILLC" -O0 app/ -MF deps
    expect_equal "$(head -1 deps)" \
        'app/app: app/main.rill app/rill-config.json app/lib/index.rill app/lib/b/c.rill'
    rm -r app/lib
    prints deep app/app
    fails 1 'cannot find module `a`: app/main.rill -> app/lib/index.rill' "$RILLC" check app
}

test_a_file_never_picks_up_the_config_beside_it() {
    mounting kv-file '{"store": "s.json"}' '$m.keys("default")'
    fails 1 'there is no extension `m`' "$RILLC" run -O0 main.rill
    rm rill-config.json
    fails 1 'cannot read `rill-config.json`' "$RILLC" .
}

test_faults_in_the_config_name_their_place() {
    local fields expected
    while IFS='|' read -r fields expected; do
        project "$fields" 1
        refused "rill-config.json:1:$expected"
    done <<'END'
"name": 1|31: error: `name` must be a string, got a number
"name": "a",|35: error: this is not JSON: expected a name in double quotes
"runtime": "^0.19.0"|34: error: `^0.19.0` does not admit rill 0.20.0
"runtime": "new"|34: error: `new` is not a range of versions
"main": "gone.rill"|31: error: cannot read gone.rill
"main": "${MAIN}"|31: error: `main` is needed to build
"context": {"schema": {"a": {"type": "bool"}}, "values": {"a": 1}}|86: error: `a` must be true or false
"context": {"schema": {"a": {"type": "bool"}}, "values": {}}|70: error: `values` needs the member `a`
"extensions": {"mounts": {}, "config": {"a": {}}}|63: error: there is no mount `a`
"extensions": {"mounts": {"a b": "x"}}|49: error: `a b` cannot be the path of a mount
"extensions": {"mounts": {"a": "main.rill", "a.b": "main.rill"}}|67: error: the mounts `a` and `a.b` lie
"extensions": {"mounts": {"a": "./a.js"}}|54: error: `./a.js` is JavaScript
"extensions": {"mounts": {"a": "@rcrsr/rill-ext-openai"}}|49: error: "a" needs the setting `api_key`
"extensions": {"mounts": {"a": "@rcrsr/rill-ext-kv-file@what"}}|54: error: `what` is not a range
END
    project '"host": {"timeout": "x"}, "other": "${NEVER_READ}"' 1
    prints 1 go
}

test_an_unknown_package_is_answered_with_the_list() {
    mounting gemini '{}' 1
    refused '`@rcrsr/rill-ext-gemini` is not a package that rillc has'
    for name in openai anthropic prompt-md fs-local kv-file; do expect_in_stderr "rill-ext-$name"; done
}

test_a_function_that_a_package_lacks_draws_a_warning() {
    local package settings
    mkdir prompts
    printf -- '---\n---\n' >prompts/hello.prompt.md
    while read -r package settings; do
        mounting "$package" "$settings" '|| { $m.messages(1) } => $unused
            $m.keys.join(", ")'
        run go
        expect_in_stderr 'warning[RILL-R002]: the mount `m` has no function `messages`'
        # The compiler's list is the program's own.
        [[ $stderr$'\n' == *"help: it has: $stdout"$'\n'* ]] || unmet "the lists differ"
    done <<'END'
openai {"api_key": "k", "model": "m", "base_url": "http://127.0.0.1:1"}
prompt-md {"basePath": "prompts"}
fs-local {"mounts": {"a": {"path": ".", "mode": "read"}}}
kv-file {"store": "s.json"}
END
}

test_settings_are_checked_without_showing_a_key() {
    mounting openai '{"api_key": "sk-written-out-0123456789", "model": "m", "temperature": 3,
        "max_turns": 0, "extra": {"stream": false}, "baseUrl": "x"}' 1
    refused '`temperature` must be from 0 to 2'
    expect_in_stderr '`max_turns` must be a whole number from 1 up'
    expect_in_stderr '`extra` cannot hold `stream`'
    expect_in_stderr 'warning: the setting `baseUrl` is ignored'
    expect_in_stderr 'warning: this key will be in the executable'
    [[ $stderr != *written-out* ]] || unmet "the key is shown"
}

test_check_lists_what_the_config_reaches() {
    cp "$ROOT/tests/cli/counter.c" .
    project '"name": "app", "extensions": {
        "mounts": {"a": "@rcrsr/rill-ext-anthropic@^0.19.0", "o": "@rcrsr/rill-ext-openai",
            "f": "@rcrsr/rill-ext-fs-local", "k": "@rcrsr/rill-ext-kv-file", "c": "./counter.c"},
        "config": {"a": {"api_key": "${KEY}", "model": "m"},
            "o": {"api_key": "${KEY}", "model": "m", "base_url": "http://me:pw@localhost:1/v1"},
            "f": {"mounts": {"in": {"path": "${IN}/x\u001b", "mode": "read"}}}, "k": {"store": "s.json"}}}' 1
    prints 'app reaches:
  host      api.anthropic.com  mount `a`
  host      localhost:1        mount `o`
  folder    ${IN}/x?           mount `f`, read
  file      s.json             mount `k`, read-write
  anything  counter.c          mount `c`, written in C
  variable  IN                 from the environment or .env
  variable  KEY                from the environment or .env' "$RILLC" check --strict .
}

test_a_mount_gives_the_script_no_permission() {
    echo secret >file
    mounting fs-local '{"mounts": {"here": {"path": "${HERE}", "mode": "read-write"}}}' 'io::read("file")'
    HERE=. fails 1 '#FORBIDDEN' go
    mounting openai '{"api_key": "${KEY}", "model": "m", "base_url": "http://127.0.0.1:1"}' \
        'http::get(env::get("KEY"))'
    refused '`http::get` needs the flag --allow net'
    expect_in_stderr '`env::get` needs the flag --allow env'
}

test_c_mounts_have_their_own_state_and_are_disposed_of() {
    cp "$ROOT/tests/cli/counter.c" "$ROOT/samples/extension/app.c" .
    project '"name": "out", "extensions": {
        "mounts": {"n.a": "./counter.c", "n.b": "counter.c", "plain": "./app.c"},
        "config": {"n.a": {"name": "${NAME}", "from": 0}, "n.b": {"name": "b", "from": 10}}}' '
        use<ext:n> => $n
        use<ext:n.a.add> => $add
        list[$add(1), $n.a.add(1), n::b::add(5), use<ext:plain> -> .len -> { ($ > 0) ? 1 ! 0 }] -> log
        guard { $add(-1) } => $failed
        log("{$failed.!provider} {$failed.!kind}")
        $[0] -> dict[halt: { $add(-1) }, wait: { time::sleep(duration(0, 0, 1)) }, end: "done"]'
    "$RILLC" -O0 . -MF deps
    grep -q counter.c deps || fail "the depfile lacks the mount"
    export NAME=first
    local disposal=$'b ended at 15\nfirst ended at 2'
    ends 0 $'list[1, 2, 15, 1]\ncounter negative\ndone' ./out end
    expect_stderr "$disposal"
    fails 1 "$disposal" ./out halt
    ./out wait >log 2>errors &
    wait_until grep -qs negative log
    kill $!
    wait $! || true
    expect_equal "$(<errors)" "$disposal"
}

test_a_mount_that_cannot_open_ends_the_program() {
    cp "$ROOT/tests/cli/counter.c" .
    project '"extensions": {"mounts": {"a": "./counter.c", "b": "./counter.c"},
        "config": {"a": {"name": "a", "from": 1}}}' 'log("ran")'
    ends 1 "" go
    expect_in_stderr 'rill-config.json:1:69: error[#INVALID_INPUT]: `from` must be a number'
    expect_in_stderr 'a ended at 1'
}

test_a_rill_mount_runs_once_with_its_settings() {
    echo '$.greeting -> log => $greeting
        dict[greet: |name| "{$greeting}, {$name}"]' >greeter.rill
    echo 'dict[shout: |name| (text::greet($name) -> .upper)]' >loud.rill
    project '"extensions": {"mounts": {"text": "./greeter.rill", "de": "./greeter.rill", "loud": "./loud.rill"},
        "config": {"text": {"greeting": "hello"}, "de": {"greeting": "hallo"}}}' \
        'list["a", "b"] -> seq({ "{text::greet($)} {de::greet($)} {loud::shout($)}" }) -> .join("; ")'
    prints $'hello\nhallo\nhello, a hallo, a HELLO, A; hello, b hallo, b HELLO, B' go
    prints $'hello\nhallo\nhello, a hallo, a HELLO, A; hello, b hallo, b HELLO, B' "$RILLC" run .
}

test_a_mount_hides_no_module_from_a_package() {
    echo 'dict[]' >nothing.rill
    project '"extensions": {"mounts": {"json": "./nothing.rill", "m": "@rcrsr/rill-ext-openai"},
        "config": {"m": {"api_key": "k", "model": "m", "base_url": "http://127.0.0.1:1"}}}' 1
    run "$RILLC" --emit-c -o - .
    expect_in_stdout rill_fn_json_parse
}

run_tests
