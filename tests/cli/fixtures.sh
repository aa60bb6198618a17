# shellcheck shell=bash
# Files that the tests of building and of running both need.

# Writes app.c, whose app::answer() gives the ANSWER of answer.h, and main.rill, which calls it.
write_extension() {
    echo "#define ANSWER $1" >answer.h
    echo 'app::answer()' >main.rill
    cat >app.c <<'END'
#include "answer.h"
#include <rill/rill.h>
static RillValue answer(RillAt at, RillArgs args) {
    (void)at, (void)args;
    return rill_number(ANSWER);
}
static const RillNative functions[] = {{"answer", answer, RILL_IS(NUMBER), {RILL_NO_PARAMS}}};
RILL_EXTENSION(app, functions);
END
}

# write_compiler LINE…: a shell script named ./fake-cc.
write_compiler() {
    printf '%s\n' '#!/bin/sh' "$@" >fake-cc
    chmod +x fake-cc
}
