#!/usr/bin/env bash
# Scopes of `read`, `write` and `env`. Paths come on stdin, since arguments may always be read.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

make_folders() {
    mkdir -p data/sub data-private outside
    echo inside >data/file
    echo secret | tee data-private/file outside/file >file
    ln -s ../outside data/to-folder
    ln -s ../outside/file data/to-file
    ln -s "$PWD/outside/new" data/dangling
    ln -s loop data/loop
    ln -s data/file way-in
}

ways_out=(file data/../file data/sub/../../file data/absent/../../file data-private/file
    data/to-folder/file data/to-folder/../file data/absent/../to-file data/to-file data/dangling
    data/loop outside/absent '')

# build ACTION FLAG…: makes ./program, which prints the outcome of ACTION for each $name on stdin.
build() {
    echo "io::lines() -> seq(|name| { guard { $1 } => \$r
        \$r.! ? \"{\$r.!code}\" ! \$r })" >program.rill
    "$RILLC" -O0 --output lines "${@:2}" program.rill
}

expect_no_way_out() {
    for path in "${ways_out[@]}" "$PWD/file"; do prints '#FORBIDDEN' ./program <<<"$path"; done
    expect_equal "$(cat file outside/* data-private/*)" $'secret\nsecret\nsecret'
}

test_read_stays_in_its_folder() {
    make_folders
    build 'io::read($name).trim' --allow read=data
    expect_no_way_out
    for path in data/file ./data//sub/../file "$PWD/data/file" way-in; do
        prints inside ./program <<<"$path"
    done
    prints '#NOT_FOUND' ./program <<<data/absent
}

test_every_reader_is_held() {
    make_folders
    for reader in io::lines io::list json::read json::lines csv::rows; do
        build "$reader(\$name)" --allow read=data,write
        expect_no_way_out
    done
}

test_write_stays_in_its_folder() {
    make_folders
    for writer in io::write io::append; do
        build "$writer(\$name, \"text\")" --allow read,write=data/
        expect_no_way_out
        prints data/sub/new ./program <<<data/sub/new
    done
    expect_equal "$(cat data/sub/new)" texttext
}

test_scopes_may_be_links_files_and_several() {
    make_folders
    build 'io::read($name).trim' --allow read=data/to-folder --allow read=data/file
    prints $'secret\ninside\n#FORBIDDEN' ./program <<<$'outside/file\ndata/file\ndata/sub'
}

test_files_named_by_arguments_may_be_read() {
    make_folders
    build 'io::read($name).trim'
    prints $'inside\ninside\n#FORBIDDEN' ./program data/file <<<$'data/file\n./way-in\nfile'
    prints inside ./program --input=data/file <<<data/file
    prints '#FORBIDDEN' ./program data <<<data/file
}

test_an_argument_cannot_be_written() {
    make_folders
    build 'io::write($name, "")' --allow write=data
    prints '#FORBIDDEN' ./program file <<<file
}

test_a_refusal_names_the_flag() {
    fails 1 '--allow read=notes.txt' "$RILLC" eval 'io::read("notes.txt")'
    fails 1 '--allow env' "$RILLC" eval 'env::get("HOME")'
}

test_env_gives_only_the_named_variables() {
    build 'env::get($name)' --allow env=COLOUR,env=UNSET
    prints $'blue\n#FORBIDDEN\n#NOT_FOUND' env COLOUR=blue COLOURS=all ./program <<<$'COLOUR\nCOLOURS\nUNSET'
    prints none "$RILLC" eval --allow env 'env::get("UNSET", "none")'
}

test_a_dynamic_use_is_held_too() {
    make_folders
    build '"ext:{$name}" => $id
        use<$id> => $f
        ($name == "io.write" || $name == "io.append") ? $f("file", "") ! $f("file")'
    for function in io.read io.write io.append io.list env.get exec.run exec.lines; do
        prints '#FORBIDDEN' ./program <<<"$function"
    done
    expect_equal "$(cat file)" secret
}

run_tests
