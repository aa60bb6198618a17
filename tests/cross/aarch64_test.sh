#!/usr/bin/env bash
# Programs built for aarch64, under qemu. `./dev cross test` builds that runtime and runs this.
# shellcheck source=../cli/lib.sh disable=SC2016
source "$(dirname "$0")/../cli/lib.sh"

build_dir=$(dirname "$RILLC")
export CC=aarch64-linux-gnu-gcc QEMU_LD_PREFIX=$build_dir/aarch64/root
unset http_proxy all_proxy HTTP_PROXY ALL_PROXY

test_the_cases() {
    local level
    for level in -O0 -O2; do
        "$ROOT/tests/run_cases.py" --rillc "$RILLC" --flags=$level --emulator qemu-aarch64 \
            --jobs "${JOBS:-$(nproc)}"
    done
}

test_a_static_program_from_either_compiler() {
    local script=$ROOT/samples/log-report.rill log=$ROOT/samples/data/access.log report
    report=$(CC=cc "$RILLC" run "$script" "$log")
    for CC in "$CC" 'clang --target=aarch64-linux-gnu'; do
        need "${CC%% *}"
        prints "" "$RILLC" --static "$script" -o log-report
        prints "$report" env -u QEMU_LD_PREFIX qemu-aarch64 ./log-report "$log"
    done
}

test_http() {
    python3 "$ROOT/tests/cli/http_server.py" "$ROOT/samples/data" 2>server.log &
    server=$!
    trap 'kill $server' EXIT
    wait_until test -s port
    echo 'http::get($[0]).status' >client.rill
    prints "" "$RILLC" --allow net client.rill
    prints 200 qemu-aarch64 ./client "http://127.0.0.1:$(<port)/echo"
}

test_a_cmake_project() {
    cmake --install "$build_dir" --prefix prefix >install.log
    cmake --install "$build_dir/aarch64" --prefix prefix >>install.log
    cmake -S "$ROOT/samples/cmake-project" -B out -G Ninja -DCMAKE_SYSTEM_NAME=Linux \
        -DCMAKE_PREFIX_PATH="$PWD/prefix" >cmake.log
    cmake --build out >>cmake.log
    prints "** Hello, Ada **" qemu-aarch64 out/greet --name Ada
}

run_tests
