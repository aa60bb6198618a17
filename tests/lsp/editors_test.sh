#!/usr/bin/env bash
# A real Neovim, set up as docs/editors.md says, and each editor's queries.
# NVIM names another Neovim to try.
source "$(dirname "$0")/../cli/lib.sh"

# The first shell example under a heading of the page.
commands_under() {
    sed -n "/^## $1/,\$p" "$ROOT/docs/editors.md" | sed -n '/^```sh/,/^```$/{/^```$/q;/^```/!p}'
}

captures_in() { grep -v '^;' "$ROOT/grammar/queries/$1" | grep -o '@[a-z.]*' | sort -u | xargs; }

test_neovim_shows_a_diagnostic_jumps_and_renames_beyond_the_bmp() {
    need "${NVIM:-nvim}"
    skip_if_sanitized # Neovim cannot load a sanitized parser.
    ln -s "$(dirname "$RILLC")" build
    ln -s "$ROOT/grammar" grammar
    export HOME=$PWD PATH=$PWD/build:$PATH
    unset XDG_DATA_HOME XDG_CONFIG_HOME XDG_STATE_HOME XDG_CACHE_HOME
    commands_under Neovim | bash -e

    printf '%s\n' '|word| "📣 {$word}" => $shout' 'dict[shout: $shout]' >voice.rill
    printf '%s\n' 'use<module:voice> => $voice' 'list["😀", "𝄞é"] => $faces' \
        '"😀😀 {$faces[0]} 😀 {$faces.length}" => $text' '"😀" -> $voice.shout' >main.rill
    run "${NVIM:-nvim}" --headless -n -i NONE main.rill -c "luafile $ROOT/tests/lsp/neovim.lua"
    expect_status 0
    expect_equal "$(sed -n 2,3p main.rill)" 'list["😀", "𝄞é"] => $moods
"😀😀 {$moods[0]} 😀 {$moods.len}" => $text'
}

test_each_editor_gets_only_the_captures_that_it_knows() {
    expect_equal "$(captures_in indents.scm)" \
        "@indent.auto @indent.begin @indent.branch @indent.end"
    expect_equal "$(captures_in helix/indents.scm)" "@indent @outdent"
}

test_the_highlights_for_helix_are_up_to_date() {
    cd "$ROOT/grammar/queries"
    sed -f helix/highlights.sed highlights.scm | diff - helix/highlights.scm
}

run_tests
