// project.c: how a project starts: `--help` and `--version`, its variables and its settings.
#include "program/project.h"

#include "core/dict.h"
#include "core/output.h"
#include "core/program.h"
#include "core/text.h"
#include "modules/json/json.h"
#include "program/entry.h"

// What `rill_start_project` is told about the project; the names of its variables follow.
enum { NAME, VERSION, DESCRIPTION, FIRST_VARIABLE };

// Unset if the config has none.
static RillValue description;

static _Noreturn void show_version(RillAt at, RillArgs about) {
    RillText text = {0};
    rill_text_add_string(&text, about.items[NAME]);
    if (rill_is_set(about.items[VERSION])) {
        rill_text_add_char(&text, ' ');
        rill_text_add_string(&text, rill_expand_variables(at, about.items[VERSION]));
    }
    rill_output_string(rill_text_finish(&text));
    rill_exit(0);
}

static _Noreturn void show_script_help(void) {
    RillText text = {0};
    rill_text_printf(&text, "usage: %s [ARG...]", rill_process.name);
    if (rill_is_set(description)) rill_text_printf(&text, "\n\n%.*s", RILL_SPELL(description));
    rill_output_string(rill_text_finish(&text));
    rill_exit(0);
}

static bool asks_for_help(RillValue arguments) {
    for (size_t i = 0; i < rill_length(arguments); i++) {
        RillValue word = rill_item(arguments, i);
        if (rill_string_is(word, "--help") || rill_string_is(word, "-h")) return true;
    }
    return false;
}

// Both questions are answered before a variable is needed, so that they work where no key is set.
void rill_start_project(RillAt at, RillValue arguments, RillValue handler, RillArgs about) {
    if (rill_is_set(about.items[DESCRIPTION]))
        description = rill_expand_variables(at, about.items[DESCRIPTION]);
    bool is_lone = rill_length(arguments) == 1;
    if (is_lone && rill_string_is(rill_item(arguments, 0), "--version")) show_version(at, about);
    if (asks_for_help(arguments)) {
        if (is_lone && !rill_is_set(handler)) show_script_help();
        // This returns if `-h` was only the value of a flag.
        if (rill_kind(handler) == RILL_CLOSURE)
            rill_run_handler(at, handler, RILL_TEXT(""), arguments);
    }
    RillArgs variables = {about.items + FIRST_VARIABLE, about.count - FIRST_VARIABLE, 0};
    rill_require_variables(at, variables);
}

RillValue rill_run_handler(RillAt at, RillValue closure, RillValue name, RillValue arguments) {
    RillConventions conventions = {
        .takes_lists_whole = true, .usage_status = 1, .description = description};
    return rill_run_command(at, closure, name, arguments, conventions);
}

// Variables are replaced in the parsed strings, so no value of one can change the structure.
static RillValue expanded(RillAt at, RillValue v) {
    if (rill_kind(v) == RILL_STRING) return rill_expand_variables(at, v);
    if (rill_kind(v) == RILL_LIST) {
        RillListBuilder items = {0};
        for (size_t i = 0; i < rill_length(v); i++)
            rill_list_push(&items, expanded(at, rill_item(v, i)));
        return rill_list_finish(&items);
    }
    if (rill_kind(v) != RILL_DICT) return v;
    RillDict *dict = rill_dict_new(v.dict->shape);
    for (size_t i = 0; i < rill_dict_count(v); i++)
        dict->values[i] = expanded(at, rill_dict_value(v, i));
    return rill_dict_view(dict);
}

RillValue rill_configured(RillAt at, RillValue json) {
    return expanded(at, rill_from_json(at, json));
}
