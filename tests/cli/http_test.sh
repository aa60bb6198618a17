#!/usr/bin/env bash
# The module `http` and the sample that uses it, against a server that each test starts.
# shellcheck source=lib.sh disable=SC2016
source "$(dirname "$0")/lib.sh"

# Requests must go straight to that server.
unset http_proxy https_proxy all_proxy HTTP_PROXY HTTPS_PROXY ALL_PROXY SSL_CERT_FILE SSL_CERT_DIR

# serve [CERTIFICATE]: sets $port, $site, and $alias, which is the same server by another name.
serve() {
    python3 "$ROOT/tests/cli/http_server.py" "$ROOT/samples/data" "$@" 2>server.log &
    server=$!
    trap 'kill $server' EXIT
    wait_until test -s port
    port=$(<port)
    site=http://127.0.0.1:$port
    alias=http://localhost:$port
}

# build SCOPE SOURCE: ./client, in which $url is the first argument.
build() {
    printf '%s\n' '$[0] => $url' "$2" >client.rill
    "$RILLC" -O0 --max-iter none --allow "$1" client.rill
}

test_get_gives_status_headers_and_body() {
    serve
    build net 'http::get($url) -> { json(list["{$.status}", $.headers.("x-tag"), $.body]) }'
    prints '["200","a, b","one\r\ntwo"]' ./client "$site/status?code=200"
    prints '["404","a, b","one\r\ntwo"]' ./client "$site/status?code=404"
}

test_post_sends_text_or_json() {
    serve
    build net 'list["é", ""] -> seq({ http::post($url, $) }) => $texts
        list[...$texts, http::post($url, dict[n: 1])] -> seq({
            json::parse($.body) -> { log("{$.method} {$.headers.("content-type")} <{$.body}>") }
        })
        http::post($url, "a", dict[headers: dict["Content-Type": "text/csv", "X-Empty": ""]])
            -> { json::parse($.body).headers } -> { "{$.("content-type")} <{$.("x-empty")}>" }'
    prints 'POST text/plain; charset=utf-8 <é>
POST text/plain; charset=utf-8 <>
POST application/json <{"n":1}>
text/csv <>' ./client "$site/echo"
}

test_request_sends_any_method() {
    serve
    build net=127.0.0.1 'http::request($[1], $url, json::parse($[2])) => $reply
        ($reply.body == "") ? $reply.status ! (json::parse($reply.body) -> { "{$.method} <{$.body}>" })'
    prints 'PUT <{"n":1}>' ./client "$site/echo" put '{"body": {"n": 1}}'
    prints 'PATCH <>' ./client "$site/echo" PATCH '{}'
    prints 'DELETE <>' ./client "$site/echo" DELETE '{}'
    prints 200 ./client "$site/echo" HEAD '{}'
    prints 'PUT <a>' ./client "$site/redirect?to=/echo&code=302" PUT '{"body": "a"}'
    prints 'GET <>' ./client "$site/redirect?to=/echo&code=303" PUT '{"body": "a"}'
    prints 'GET <>' ./client "$site/redirect?to=/echo&code=302" POST '{"body": "a"}'
    fails 1 "the method must be" ./client "$site/echo" 'GET /other' '{}'
    fails 1 "#FORBIDDEN" ./client "$alias/echo" PUT '{}'
}

test_headers_cannot_be_injected() {
    serve
    build net 'http::get($url, dict[headers: json::parse($[1])]).status'
    prints 200 ./client "$site/echo" '{"X-Fine": "a: b"}'
    for headers in '{"X-A": "a\r\nX-B: b"}' '{"X-A": "a\nb"}' '{"X-A": "a\u0000"}' \
        '{"X-A: a\r\nX-B": "b"}' '{"": "a"}' '{"HOST": "localhost"}' '{"Content-Length": "0"}'; do
        fails 1 'error[#INVALID_INPUT]: cannot send the header' ./client "$site/status" "$headers"
    done
    expect_equal "$(<requests)" /echo
}

test_only_http_and_https() {
    serve
    echo secret >file
    build net 'http::get($url).body'
    for url in "file://$PWD/file" "ftp://127.0.0.1:$port/" "127.0.0.1:$port/echo" "$site/a b" ""; do
        fails 1 'error[#INVALID_INPUT]' ./client "$url"
    done
    fails 1 'error[#PROTOCOL]' ./client "$site/redirect?to=file://$PWD/file"
    expect_stdout ""
}

test_redirects_are_followed() {
    serve
    build net 'http::post($url, "data", dict[headers: dict[Authorization: "key"]])
        -> { json::parse($.body) } -> { "{$.method} <{$.body}> {$.headers.authorization ?? "-"}" }'
    prints 'GET <> key' ./client "$site/redirect?code=303&to=/echo"
    prints 'POST <data> key' ./client "$site/redirect?code=307&to=/echo"
    prints 'POST <data> -' ./client "$site/redirect?code=308&to=$alias/echo"
    fails 1 'after 20 redirects' ./client "$site/redirect"
}

test_the_scope_holds() {
    serve
    local call
    for call in 'http::get($url)' 'http::post($url, "")' 'http::lines($url)' \
        '"ext:http" => $name
        use<$name> => $web
        $web.get($url)'; do
        build net=127.0.0.1 "$call"$'\n"reached"'
        prints reached ./client "$site/redirect?to=/status?code=200"
        for url in "$alias/echo" "$site/redirect?to=$alias/echo" \
            "$site/redirect?code=307&to=//localhost:$port/echo" \
            "http://127.0.0.1@localhost:$port/echo"; do
            fails 1 'error[#FORBIDDEN]' ./client "$url"
        done
    done
    expect_equal "$(sed -n '\|^/echo|p' requests)" ""
}

test_a_scope_with_a_port_covers_no_other() {
    serve
    build "net=127.0.0.1:$port" 'http::get($url).status'
    prints 200 ./client "$site/echo"
    fails 1 'error[#FORBIDDEN]' ./client "$site/redirect?to=http://127.0.0.1:$(<closed-port)/"
}

test_a_computed_name_grants_nothing() {
    serve
    fails 1 'error[' "$RILLC" eval '$[0] => $url
        "ext:http" => $name
        use<$name> => $web
        $web.get($url)' "$site/echo"
    expect_equal "$(<requests)" ""
}

# Serves https, with a new certificate.pem that nothing trusts.
serve_securely() {
    make_certificate certificate.pem
    cat key.pem certificate.pem >server.pem
    serve server.pem
}

make_certificate() {
    need openssl
    openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj "/CN=$1" \
        -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out "$1" 2>openssl.log
}

# with_system_folder FOLDER COMMAND…: only that command sees FOLDER as the system's certificates.
with_system_folder() {
    unshare --map-root-user --mount sh -c 'mount --bind "$0" /etc/ssl/certs && exec "$@"' "$@"
}

test_a_named_certificate_file_replaces_the_systems() {
    make_certificate unrelated.pem
    serve_securely
    mkdir trusted
    cp certificate.pem "trusted/$(openssl x509 -hash -noout <certificate.pem).0"
    cp certificate.pem trusted/ca-certificates.crt
    build net 'http::get($url).status'
    local url=https://127.0.0.1:$port/echo
    SSL_CERT_FILE=unrelated.pem SSL_CERT_DIR=trusted prints 200 ./client "$url"

    with_system_folder trusted true 2>unshare.log || skip "mount namespaces are not available"
    prints 200 with_system_folder trusted ./client "$url"
    SSL_CERT_FILE=unrelated.pem fails 1 'error[#AUTH]' with_system_folder trusted ./client "$url"
}

test_certificates_are_verified() {
    serve_securely
    build net 'http::get($url).status'
    fails 1 'error[#AUTH]' ./client "https://127.0.0.1:$port/echo"
    SSL_CERT_FILE=missing.pem fails 1 'error[#AUTH]' ./client "https://127.0.0.1:$port/echo"
    expect_in_stderr "help: install the system's trusted certificates"
    export SSL_CERT_FILE=certificate.pem
    prints 200 ./client "https://127.0.0.1:$port/echo"
    fails 1 'error[#AUTH]' ./client "https://localhost:$port/echo"
}

test_failures_are_catchable() {
    serve
    build net 'guard { http::get($url) } => $r
        list[$r.!code]'
    prints 'list[#UNAVAILABLE]' ./client "http://127.0.0.1:$(<closed-port)/"
    prints 'list[#UNAVAILABLE]' ./client "$site/cut"
}

test_a_timeout_ends_a_request() {
    serve
    build net 'timeout<total: duration(...dict[ms: 100])> { http::get($url) }'
    fails 1 'error[RILL-R082]' ./client "$site/silent"
}

test_requests_overlap() {
    serve
    build net 'range(0, 8) -> fan({ http::get($url).body }) -> .join("")'
    prints metmetmetmetmetmetmetmet ./client "$site/meet"
}

test_more_requests_than_descriptors() {
    serve
    build net 'range(0, 600) -> fan({ http::get($url).status }) -> col::sum'
    ulimit -n 512
    prints 120000 ./client "$site/status?code=200"
}

test_lines() {
    serve
    build net 'http::lines($url) => $lines
        $lines -> take(600000) => $all
        "{$all.len} {$all[-1]}"'
    prints '2 two' ./client "$site/redirect?to=/status?code=200"
    prints '500000 line' ./client "$site/gzip"
    prints '600000 again' ./client "$site/endless"
    fails 1 'error[#NOT_FOUND]' ./client "$site/status?code=404"
    fails 1 'error[#RATE_LIMIT]' ./client "$site/status?code=429"
    fails 1 'error[#UNAVAILABLE]' ./client "$site/cut"
}

test_lines_hold_the_server_back() {
    serve
    build net 'http::lines($url).next() => $step
        time::sleep(duration(...dict[ms: 500]))
        $step.next().value'
    RILL_MAX_MEMORY=8M prints again ./client "$site/endless"
}

test_running_out_of_memory_is_a_halt() {
    serve
    build net 'range(0, 4) -> fan({ http::get($url).body.len })'
    RILL_MAX_MEMORY=8M fails 1 'error[#OUT_OF_MEMORY]' ./client "$site/large"
}

test_a_large_body_is_sent_once_without_asking() {
    serve
    build net 'http::post($url, "x".repeat(2000000), dict[headers: json::parse($[1])])
        -> { "{$.status} {$.body}" }'
    prints '201 2000000' ./client "$site/created" '{}'
    prints '201 2000000' ./client "$site/created" '{"Expect": "100-continue"}'
}

test_urls_beyond_ascii() {
    serve
    build net 'http::get($url).status'
    prints 404 ./client "$site/été/{a}?q=é&kept=%C3%A9&j={\"a\"}"
    expect_equal "$(<requests)" '/%C3%A9t%C3%A9/%7Ba%7D?q=%C3%A9&kept=%C3%A9&j={%22a%22}'

    # libcurl itself resolves every name under .localhost to the loopback address.
    local scope
    for scope in bücher.localhost xn--bcher-kva.localhost; do
        build "net=$scope" 'json::parse(http::get($url).body).headers.host'
        prints "xn--bcher-kva.localhost:$port" ./client "http://bücher.localhost:$port/echo"
        fails 1 'error[#FORBIDDEN]' ./client "http://büchér.localhost:$port/echo"
    done
}

test_a_body_that_expands_hugely() {
    need brotli
    yes 'a line that is repeated and repeated...' | head -c 80000000 | brotli -q 2 -w 24 >body.br
    serve
    build net 'http::get($url).body.len'
    prints 80000000 ./client "$site/brotli"
    RILL_MAX_MEMORY=8M fails 1 'error[#OUT_OF_MEMORY]' ./client "$site/brotli"
}

test_folded_and_interim_headers() {
    serve
    build net 'http::get($url).headers -> { "{$.("x-long")}|{$.("x-next")}|{$.("x-early") ?? "-"}" }'
    prints 'one, two three|four|-' ./client "$site/folded"
}

test_a_child_inherits_no_socket() {
    serve
    printf '%s\n' 'http::lines($[0]).next() => $open' \
        'exec::run("sh", list["-c", "ls /proc/$$/fd; true"]).stdout.trim.lines.join(" ")' >a.rill
    "$RILLC" -O0 --allow net --allow exec a.rill
    prints '0 1 2' ./a "$site/endless" 7</dev/null
}

test_check_urls_sample() {
    serve
    "$RILLC" --allow net "$ROOT/samples/check-urls.rill" -o check-urls
    run ./check-urls "$site" "$ROOT/samples/data/urls.txt"
    expect_status 1
    expect_stdout "ok   $site/access.log
ok   $site/orders.csv
FAIL $site/no-such-page: $site/no-such-page answered with status 404
1 of 3 failed"
    prints "ok   $site/flaky"$'\n0 of 1 failed' ./check-urls "$site" <<<"$site/flaky"
    run ./check-urls "$site" <<<"/status?code=500"
    expect_in_stdout "answered with status 500"
    expect_equal "$(grep -c code=500 requests)" 3
    expect_equal "$(grep -c no-such-page requests)" 1
}

run_tests
