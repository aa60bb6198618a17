#!/usr/bin/env bash
# The packages openai and anthropic, and the sample, against a server that each test starts.
# shellcheck source=lib.sh disable=SC2016
source "$(dirname "$0")/lib.sh"

# Requests must go straight to that server.
unset http_proxy https_proxy all_proxy HTTP_PROXY HTTPS_PROXY ALL_PROXY
export KEY=sk-test-0123456789abcdef
readonly PROVIDERS=(openai anthropic)
readonly GREETING=$'Grüße, 世界 🙂\nbye'

# One program serves every test, since a build is what takes time.
shared=$(mktemp -d)
trap 'rm -rf "$shared"' EXIT
"$RILLC" -O0 "$ROOT/tests/cli/model_client" -o "$shared/client" || exit 1

# Sets $SITE, which is all that the client's mounts ever connect to.
serve() {
    python3 "$ROOT/tests/cli/model_server.py" 2>server.log &
    server=$!
    trap 'kill $server' EXIT
    wait_until test -s port
    SITE=http://127.0.0.1:$(<port)
    export SITE
}

# ask MOUNT TASK PROMPT: the tasks are in model_client/main.rill.
ask() { "$shared/client" --mount "$1" --task "$2" --prompt "$3"; }

# both_print TEXT TASK PROMPT
both_print() {
    for provider in "${PROVIDERS[@]}"; do prints "${1//PROVIDER/$provider}" ask "$provider" "$2" "$3"; done
}

requests() { wc -l <requests.jsonl; }
last_request() { tail -1 requests.jsonl; }

test_a_reply_comes_in_pieces_however_it_is_cut() {
    serve
    for prompt in hello trickle 'trickle crlf'; do
        both_print '["Grüße",", 世界"," 🙂\n","bye"]' pieces "$prompt"
    done
    both_print '["Grüße, 世界 🙂\nbye"]' pieces whole
    both_print "$GREETING" stream hello
}

test_a_reply_resolves_to_the_conversation() {
    serve
    local messages='[{"role":"user","parts":[{"type":"text","text":"say hi"}]},{"role":"assistant","parts":[{"type":"text","text":"hi"}]}]'
    local start='{"messages":'$messages',"model":"model-1","usage":{"input":11,"output":7}'
    prints "$start"',"stop_reason":"stop","id":"reply-1"}' ask openai result 'say hi'
    prints "$start"',"stop_reason":"end_turn","id":"reply-1"}' ask anthropic result 'say hi'
    both_print '<>' text say
}

test_a_reply_may_have_more_events_than_the_ceiling() {
    serve
    both_print 12000 length 'long 12000'
}

test_the_first_piece_is_printed_before_the_reply_ends() {
    serve
    for provider in "${PROVIDERS[@]}"; do
        ask "$provider" stream "await $provider.go" >out &
        wait_until grep -qs Grüße out
        touch "$provider.go"
        wait $!
        expect_equal "$(<out)" "$GREETING"
        rm out
    done
}

test_replies_overlap_under_fan() {
    serve
    both_print 40 fan 'gather 40'
}

test_a_timeout_or_an_early_stop_closes_the_connection() {
    serve
    for provider in "${PROVIDERS[@]}"; do
        for job in 'timeout silent' 'timeout stall' 'take stall'; do
            # The client stays until its stdin ends, so only the cancellation can have hung up.
            rm -f hung-up
            run ask "$provider" "${job% *}" "${job#* }" < <(wait_until test -e hung-up && echo closed)
            expect_stdout "$([[ $job == take* ]] && echo Grüße || echo '#RILL_R082') closed"
        done
    done
}

test_the_setting_timeout_bounds_each_wait() {
    serve
    prints '#TIMEOUT openai request_timeout' ask hasty failure silent
    prints '#TIMEOUT openai request_timeout' ask hasty failure stall
}

test_statuses_become_atoms() {
    serve
    local code atom kind tries
    while read -r code atom kind tries; do
        rm -f requests.jsonl
        both_print "#$atom PROVIDER $kind" failure "status $code"
        expect_equal "$(requests)" $((2 * tries))
    done <<'END'
400 INVALID_INPUT http_error 1
401 AUTH authentication_failed 1
402 QUOTA_EXCEEDED quota_exceeded 1
403 FORBIDDEN forbidden 1
404 NOT_FOUND not_found 1
408 TIMEOUT request_timeout 3
409 CONFLICT conflict 3
412 CONFLICT conflict 1
429 RATE_LIMIT rate_limit_exceeded 3
500 UNAVAILABLE server_error 3
529 UNAVAILABLE server_error 3
END
}

test_retries_wait_as_long_as_the_server_asks() {
    serve
    prints "<$GREETING>" ask openai text 'busy 1'
    prints "<$GREETING>" ask anthropic text 'busy date'
    prints "<$GREETING>" ask openai text drop
    expect_equal "$(requests)" 6
    both_print '#RATE_LIMIT PROVIDER rate_limit_exceeded' failure 'busy 3600'
    expect_equal "$(requests)" 8
}

test_a_reply_that_goes_wrong_halts_after_what_came() {
    serve
    both_print $'Grüße\n#UNAVAILABLE PROVIDER provider_error' logged fail
    both_print $'Grüße\n#UNAVAILABLE PROVIDER connection_failed' logged cut
    both_print $'Grüße\n#UNAVAILABLE PROVIDER connection_failed' logged stop
    both_print $'Grüße\n#PROTOCOL PROVIDER unexpected_response_format' logged garble
    expect_equal "$(requests)" 8
}

test_a_reply_in_another_format_is_refused() {
    serve
    for page in 'text/html <p>' 'application/json {}' 'application/json {"a":' \
        'application/json {"choices":[{"message":{"content":1}}],"content":[1]}'; do
        both_print '#PROTOCOL PROVIDER unexpected_response_format' failure "page $page"
    done
}

test_no_server_is_unavailable() {
    serve
    SITE=http://127.0.0.1:$(<deaf-port) prints '#UNAVAILABLE openai connection_failed' ask openai failure hello
}

test_a_halt_names_the_call_and_never_the_key() {
    serve
    for provider in "${PROVIDERS[@]}"; do
        fails 1 "error[#AUTH]: $provider: status 401: no luck with [api_key]" ask "$provider" text 'status 401'
        expect_in_stderr model_client/main.rill:
        fails 1 "$provider: lost [api_key]" ask "$provider" text fail
        KEY=sk-wrong-key fails 1 'Incorrect API key provided: [api_key]' ask "$provider" text hello
    done
    KEY=$'sk-one\nX-Two: b' fails 1 '`api_key` has a character that no key has' ask openai text hello
    [[ $stderr != *sk-one* ]] || unmet "the key is shown"
    KEY=$KEY$'\n' prints '<hi>' ask openai text 'say hi'
}

test_a_mount_stays_with_its_own_host() {
    serve
    # The same server, under another name.
    both_print '#FORBIDDEN PROVIDER connection_failed' failure "redirect http://localhost:$(<port)/v1/messages"
    expect_equal "$(requests)" 2
    prints '#FORBIDDEN' ask openai reach "$SITE"
    SITE='' fails 1 '`base_url` must start with http' ask openai text hello
}

test_settings_and_parts_reach_the_request() {
    serve
    ask tuned_openai history - >/dev/null
    expect_equal "$(last_request)" '{"model":"m","messages":[{"role":"system","content":"Be brief."},{"role":"system","content":"Be kind."},{"role":"user","content":"a"},{"role":"assistant","content":null,"tool_calls":[{"id":"c","type":"function","function":{"name":"f","arguments":"{\"x\":1}"}}]},{"role":"tool","tool_call_id":"c","content":"r"},{"role":"user","content":[{"type":"text","text":"see"},{"type":"image_url","image_url":{"url":"data:image/png;base64,AA=="}}]}],"max_completion_tokens":9,"stream":true,"stream_options":{"include_usage":true},"temperature":0,"user":"u","stop":null}'
    ask tuned_anthropic history - >/dev/null
    expect_equal "$(last_request)" '{"model":"m","messages":[{"role":"user","content":"a"},{"role":"assistant","content":[{"type":"tool_use","id":"c","name":"f","input":{"x":1}}]},{"role":"user","content":[{"type":"tool_result","tool_use_id":"c","content":"r","is_error":false},{"type":"text","text":"see"},{"type":"image","source":{"type":"base64","media_type":"image/png","data":"AA=="}}]}],"max_tokens":9,"stream":true,"system":"Be brief.\n\nBe kind.","temperature":0,"top_k":5}'
    both_print '4 again' continue 'say once'
}

test_a_faulty_prompt_sends_nothing() {
    serve
    local kind prompt
    while read -r kind prompt; do
        prints "#INVALID_INPUT openai $kind" ask openai faulty "$prompt"
    done <<'END'
empty_prompt " "
empty_messages []
invalid_message_format ["hi"]
invalid_role [{"role": "tool", "content": "a"}]
missing_message_content [{"role": "user"}]
trailing_assistant_turn [{"role": "assistant", "content": "a"}]
unsupported_part_type [{"role": "user", "parts": [{"type": "audio"}]}]
invalid_part_shape [{"role": "user", "parts": [{"type": "text", "text": 1}]}]
invalid_image_source [{"role": "user", "parts": [{"type": "image", "source": {"kind": "x", "data": ""}}]}]
END
    fails 1 'error[RILL-R001]' ask openai faulty 7
    [[ ! -e requests.jsonl ]] || fail "a request was sent"
}

test_tools_are_declared_and_run() {
    serve
    both_print 'Let me |see.|add {"a":2}|add 3|greet {"name":"é\"","mood":null}|greet {"to":"é\"","mood":"calm"}|Got |3 | {"to":"é\"","mood":"calm"}
turns 2, tokens 22 14, messages 4' tools 'call add {"a": 2}; greet {"name": "é\"", "mood": null}'
    [[ $(last_request) == *'{"name":"add","description":"Adds","input_schema":{"type":"object","properties":{"a":{"type":"number","description":"the first"},"b":{"type":"number"}},"required":["a"],"additionalProperties":false}}'* ]] ||
        fail "add is not declared in $(last_request)"
    [[ $(last_request) == *'"mood":{"type":"string","enum":["calm","wild"]}'* ]] || fail "no enum"
    both_print '<Got 5>' tool_text 'think add {"a": 4}'
}

test_a_failed_tool_is_reported_to_the_model() {
    serve
    both_print '<Got {"error":"out of order"}>' tool_text 'call broken {}'
    both_print '<Got {"error":"there is no tool `other`"}>' tool_text 'call other {}'
    both_print '<Got {"error":"the argument `a` must be a number, got string"}>' tool_text 'call add {"a": "x"}'
    both_print '<Got {"error":"the arguments are not a JSON object"}>' tool_text 'call add {"a": '
}

test_a_tool_loop_gives_up() {
    serve
    both_print '#UNAVAILABLE PROVIDER max_errors_exceeded' tool_failure 'insist broken {}'
    expect_equal "$(requests)" 6
    both_print '#INVALID_INPUT PROVIDER max_turns_exceeded' tool_failure 'insist add {"a": 1}'
    expect_equal "$(requests)" 14
}

test_generate_gives_data_of_the_type() {
    serve
    both_print '{"name":"Io","moons":[{"km":1}],"ringed":false}' generate 'say {"name": "Io", "moons": [{"km": 1}]}'
    [[ $(last_request) == *'"output_config":{"format":{"type":"json_schema","schema":{"type":"object","properties":{"name":{"type":"string","description":"in English"},"moons":{"type":"array","items":{"type":"object",'* ]] ||
        fail "the schema is not in $(last_request)"
    both_print '{"name":"","moons":[],"ringed":false}' generate 'say ```json {"name": "", "moons": [], "ringed": null} ```'
    both_print '#PROTOCOL PROVIDER schema_validation_failed' generate 'say {"name": 1, "moons": []}'
    both_print '#PROTOCOL PROVIDER json_parse_failed' generate 'say sorry'
}

test_embeddings_keep_the_order_of_their_texts() {
    serve
    prints '[1,3,2] 3 e' ask tuned_openai embed 'a bbb cc'
    both_print '#UNAVAILABLE PROVIDER feature_unavailable' embed a
}

test_the_sample_runs_alone_for_both_providers() {
    serve
    cp -r "$ROOT/samples/summarise" project
    "$RILLC" project -o summarise
    rm -r project
    mkdir empty
    cd empty
    export NOTES=$ROOT/samples/data/notes LLM_API_KEY=$KEY LLM_MODEL=m
    local expected='3 files summarised
boiler.txt: The boiler was serviced on 3 March.
bread.md: Sourdough needs a longer cold rise
trips/vienna.md: The night train to Vienna leaves at 19:12'
    expect_equal "$(LLM_BASE_URL=$SITE/v1 ../summarise --provider openai | sort)" "$expected"
    rm summaries.json
    for _ in asked remembered; do
        expect_equal "$(LLM_BASE_URL=$SITE ../summarise --provider anthropic | sort)" "$expected"
    done
    expect_equal "$(wc -l <../requests.jsonl)" 12
}

# The clients are not installed by `dev`: `pip install openai anthropic` to have this run.
test_the_server_satisfies_the_official_clients() {
    python3 -c 'import anthropic, openai' 2>/dev/null || skip "the official clients are not installed"
    serve
    prints 'both clients are satisfied' python3 "$ROOT/tests/cli/model_clients.py" "$SITE"
}

run_tests
