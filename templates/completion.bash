# shellcheck shell=bash
# Bash completion for rillc.

_rillc_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@" -- "$word" || true)
}

_rillc_offer_files() {
    compopt -o filenames 2>/dev/null
    _rillc_offer -o plusdirs -f "$@"
}

_rillc_offer_options() {
    local shared='-O0 -O2 -I --max-iter --output --allow --entry --help'
    case ${COMP_WORDS[1]} in
    run | eval) _rillc_offer -W "$shared -g --check-facts --static" ;;
    check) _rillc_offer -W "$shared --format --strict --fix" ;;
    fmt) _rillc_offer -W '--check --help' ;;
    test) _rillc_offer -W '-O0 -O2 -I --max-iter --allow --only --help' ;;
    lsp) _rillc_offer -W '-I --help' ;;
    *) _rillc_offer -W "$shared -g --check-facts --static -o --emit-c -c -MF --explain --version" ;;
    esac
}

_rillc() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    COMPREPLY=()
    # Bash splits `--output=json` into three words.
    [[ $word == = ]] && word=
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}

    case $previous in
    --output) _rillc_offer -W 'text json lines none' ;;
    --format) _rillc_offer -W 'text json' ;;
    --allow) _rillc_offer -W 'read write env exec net' ;;
    --max-iter) _rillc_offer -W none ;;
    --entry | --explain | --only) ;;
    -I | read | write) _rillc_offer_files -X '*' ;;
    -o | -MF) _rillc_offer_files ;;
    *)
        if [[ ${COMP_WORDS[1]} == run && "${COMP_WORDS[*]:0:COMP_CWORD} " == *".rill "* ]]; then
            _rillc_offer_files # The program's own arguments.
        elif [[ $word == -* ]]; then
            _rillc_offer_options
        else
            ((COMP_CWORD == 1)) && _rillc_offer -W 'run eval check fmt test lsp'
            _rillc_offer_files -X '!*.rill'
            _rillc_offer -f -X '!*.[co]'
        fi
        ;;
    esac
}

complete -F _rillc rillc
