#!/usr/bin/env bash
# rillc as its users get it: installed and then moved, fetched by CMake, or from the .deb.
# shellcheck source=../cli/lib.sh
source "$(dirname "$0")/../cli/lib.sh"
skip_if_sanitized

build_dir=$(dirname "$RILLC")

succeeds() {
    run "$@"
    expect_status 0
}

install_and_move() {
    succeeds cmake --install "$build_dir" --prefix "$PWD/first"
    mv first moved
    prefix=$PWD/moved
}

# Lets the clock move on, so that an edit is newer than the build before it.
edit() {
    sleep 0.05
    sed -i "$@"
}

test_the_tree_is_complete_and_can_be_moved() {
    install_and_move
    local file
    for file in include/rill/rill.h lib/libtree-sitter-rill.so share/man/man1/rillc.1 \
        share/bash-completion/completions/rillc share/tree-sitter/queries/rill/highlights.scm; do
        [[ -s $prefix/$file ]] || fail "$file was not installed"
    done
    prints 42 "$prefix/bin/rillc" eval '6 * 7'
    run grep -rlF -e "$PWD/first" -e "$ROOT" "$prefix/lib/cmake" "$prefix/lib/pkgconfig"
    expect_stdout ""
}

# check_cmake_sample CMAKE-OPTION…
check_cmake_sample() {
    cp -r "$ROOT/samples/cmake-project" 'my project'
    succeeds cmake -S 'my project' -B out -DCMAKE_C_FLAGS='-Wall -Wextra -Werror' "$@"
    succeeds cmake --build out -j 2
    prints "** Hi, Ada from Linux **" env GREETING=Hi out/greet --name Ada --system
    run ldd out/greet
    [[ $stdout != *libcurl* ]] || unmet "libcurl is linked, but not used"

    edit 's/\*\*/==/g' 'my project/text/banner.rill'
    succeeds cmake --build out
    prints "== Hello, world ==" out/greet
}

test_find_package() {
    install_and_move
    check_cmake_sample -G 'Unix Makefiles' -DCMAKE_PREFIX_PATH="$prefix"
}

test_cmake_builds_are_reproducible() {
    install_and_move
    local folder
    for folder in "$PWD/one" "$PWD/another"; do
        cp -r "$ROOT/samples/cmake-project" "$folder"
        succeeds cmake -S "$folder" -B "$folder/out" -G Ninja -DCMAKE_PREFIX_PATH="$prefix" \
            -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS="-ffile-prefix-map=$folder=."
        succeeds cmake --build "$folder/out"
    done
    cmp one/out/greet another/out/greet
}

test_other_systems_are_refused() {
    need clang
    local configure=(cmake -S "$ROOT" -G Ninja -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY)
    CC='clang --target=i686-linux-gnu' fails 1 'rill runs only on 64-bit' "${configure[@]}" -B a
    CC='clang --target=aarch64_be-linux-gnu' fails 1 'rill runs only on' "${configure[@]}" -B b
    # Like musl's, this <features.h> names no library.
    mkdir include
    touch include/features.h
    CFLAGS=-I$PWD/include fails 1 'rill needs Linux with glibc' "${configure[@]}" -B c
}

test_the_manual_has_the_licence_of_each_library() {
    local archive count=0
    install_and_move
    for archive in $(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --libs rill); do
        [[ $archive == *.a ]] || continue
        archive=${archive##*/}
        grep -qF "\`${archive/_a./.}\`" "$ROOT/docs/shipping.md" || fail "$archive is not listed"
        count=$((count + 1))
    done
    ((count > 0))
}

test_a_project_in_cmake() {
    install_and_move
    mkdir -p source/app/prompts
    cp "$ROOT/tests/cli/counter.c" source/app
    printf '%s\n' 'cmake_minimum_required(VERSION 3.21)' 'project(app C)' 'find_package(Rill REQUIRED)' \
        'rill_add_executable(app app)' >source/CMakeLists.txt
    echo '{"main": "main.rill", "extensions": {
        "mounts": {"n": "./counter.c", "p": "@rcrsr/rill-ext-prompt-md"},
        "config": {"n": {"name": "n", "from": 5}, "p": {"basePath": "prompts"}}}}' >source/app/rill-config.json
    echo '"{n::add(1)} {use<ext:p> -> .keys}"' >source/app/main.rill
    succeeds cmake -S source -B out -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_C_FLAGS='-Wall -Wextra -Werror'
    succeeds cmake --build out
    run out/app
    expect_stdout '6 list[]'

    edit 's/5/7/' source/app/rill-config.json
    succeeds cmake --build out
    sleep 0.05
    printf -- '---\n---\nHello' >source/app/prompts/new.prompt.md
    succeeds cmake --build out
    run out/app
    expect_stdout '8 list["new"]'
}

test_fetch_content() {
    mkdir upstream
    cp -r "$ROOT"/{CMakeLists.txt,grammar,transpiler,runtime,templates,docs} upstream/
    git -C upstream init -q -b main
    git -C upstream add .
    git -C upstream -c user.name=test -c user.email=test@example.org commit -q -m Snapshot
    check_cmake_sample -G Ninja -DRILL_GIT_URL="file://$PWD/upstream"
}

test_make_and_pkg_config() {
    install_and_move
    export PATH=$prefix/bin:$PATH PKG_CONFIG_PATH=$prefix/lib/pkgconfig
    cp -r "$ROOT/samples/make-project/." .
    prints "" env -u RILLC make -s
    prints $'2 the\n1 cat\n1 hat' ./wordfreq <<<'The cat, the hat'
    succeeds make -q

    edit 's/$ != ""/$ != "" \&\& $ != "the"/' words.rill
    prints "" env -u RILLC make -s
    prints $'1 cat\n1 hat' ./wordfreq <<<'The cat, the hat'
}

test_debian_package() {
    need dpkg-shlibdeps
    succeeds cpack --config "$build_dir/CPackConfig.cmake" -B "$PWD"
    run dpkg-deb --field rillc_*.deb Depends
    expect_in_stdout libgc-dev
    expect_in_stdout "libc6 (>="
    dpkg-deb --extract rillc_*.deb root
    cd root/usr/share/doc/rillc/samples || fail "the samples were not packaged"
    succeeds "$OLDPWD/root/usr/bin/rillc" run log-report.rill data/access.log
    expect_in_stdout /api/orders
}

run_tests
