# shellcheck shell=bash
# Projects for the tests of projects. Each is made in the current folder.

# project FIELDS SOURCE: FIELDS are further members of the config, which may replace `main`.
project() {
    printf '{"main": "main.rill"%s}\n' "${1:+, $1}" >rill-config.json
    printf '%s\n' "$2" >main.rill
}

# mounting PACKAGE SETTINGS SOURCE: a built-in package, which the source has as $m.
mounting() {
    project "\"extensions\": {\"mounts\": {\"m\": \"@rcrsr/rill-ext-$1\"}, \"config\": {\"m\": $2}}" \
        "use<ext:m> => \$m
$3"
}

go() { "$RILLC" run -O0 . "$@"; }

# refused TEXT: the build stops with that text.
refused() { fails 1 "$1" "$RILLC" check .; }

# ends STATUS TEXT COMMAND…: the command exits with STATUS, having printed exactly TEXT.
ends() {
    run "${@:3}"
    expect_status "$1"
    expect_stdout "$2"
}
