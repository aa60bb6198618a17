// entry.c: `--entry`, which calls a closure with arguments read from flags.
#include "program/entry.h"

#include "core/closure.h"
#include "core/list.h"
#include "core/output.h"
#include "core/program.h"
#include "lang/format.h"
#include "lang/search.h"
#include "modules/permissions.h"

#include <ctype.h>

enum { USAGE_STATUS = 2 };

typedef struct {
    RillAt at;
    RillCommand command;
    RillValue words; // The command line.
    size_t next;
    RillListBuilder *given; // For each flag, its values so far.
    int usage_status;
    RillListBuilder operands; // The words that are no flags.
} Parser;

static RillValue with_hyphens(RillValue name) {
    RillText text = {0};
    rill_text_add_string(&text, name);
    for (size_t i = 0; i < text.length; i++)
        if (text.data[i] == '_') text.data[i] = '-';
    return rill_text_finish(&text);
}

static RillValue annotation(RillValue annotations, RillValue key) {
    return rill_is_set(annotations) ? rill_dict_get(annotations, key) : rill_unset();
}

// Anything but one letter or digit is an annotation like any other, which `--help` merely shows.
static char letter_of(RillValue annotations) {
    RillValue given = annotation(annotations, RILL_TEXT("short"));
    bool is_letter = rill_kind(given) == RILL_STRING && rill_length(given) == 1 &&
                     isalnum((unsigned char)given.text[0]);
    return is_letter ? given.text[0] : '\0';
}

static RillFlag flag_for(const RillTypeField *param, RillValue annotations,
                         bool takes_lists_whole) {
    RillValue positional = annotation(annotations, RILL_TEXT("positional"));
    RillFlag flag = {.name = with_hyphens(param->name),
                     .type = param->type,
                     .fallback = param->fallback,
                     .annotations = annotations,
                     .is_positional = rill_kind(positional) == RILL_BOOL && positional.bits,
                     .letter = letter_of(annotations)};
    if (rill_is_any(flag.type) && rill_is_set(flag.fallback))
        flag.type = rill_bare_type(rill_kind(flag.fallback));
    if (flag.type->kind == RILL_LIST && (!takes_lists_whole || flag.is_positional)) {
        flag.repeats = true;
        flag.type = flag.type->element ? flag.type->element : rill_bare_type(RILL_UNSET);
    }
    if (rill_is_switch(&flag) && !rill_is_set(flag.fallback)) flag.fallback = rill_bool(false);
    // As for `cat`, naming no files is allowed: an empty source is standard input.
    if (flag.is_positional && flag.repeats && !rill_is_set(flag.fallback))
        flag.fallback = rill_empty_list();
    return flag;
}

static RillValue annotations_for(RillValue closure, RillValue description) {
    RillDictBuilder *annotations = rill_dict_builder();
    if (rill_is_set(description)) rill_dict_put(annotations, RILL_TEXT("description"), description);
    rill_dict_put_all(annotations, rill_closure_annotations(closure));
    return rill_dict_finish(annotations);
}

static RillCommand command_for(RillAt at, RillValue closure, RillConventions conventions) {
    const RillType *signature = rill_infer(at, closure, false);
    size_t count = signature->count;
    RillFlag *flags = rill_new(rill_array_size(count, sizeof *flags));
    for (size_t i = 0; i < count; i++)
        flags[i] = flag_for(&signature->fields[i], rill_param_details(closure, i).annotations,
                            conventions.takes_lists_whole);
    return (RillCommand){rill_process.name, annotations_for(closure, conventions.description),
                         flags, count};
}

// Ends

RILL_PRINTF(2) _Noreturn static void wrong_usage(const Parser *parser, const char *format, ...) {
    RillText text = {0};
    rill_text_add_bytes(&text, parser->command.name, strlen(parser->command.name));
    rill_text_add_c(&text, ": error: ");
    va_list args;
    va_start(args, format);
    rill_text_vprintf(&text, format, args);
    va_end(args);
    rill_text_add_char(&text, '\n');
    rill_format_usage(&text, &parser->command);
    rill_text_add_c(&text, "\nhelp: `--help` describes each flag\n");
    rill_output_error(text.data, text.length);
    rill_exit(parser->usage_status);
}

_Noreturn static void show_help(const Parser *parser) {
    RillText text = {0};
    rill_format_help(&text, &parser->command);
    rill_output_string(rill_text_finish(&text));
    rill_exit(0);
}

// Reading the words

// What follows `prefix`; unset if `word` does not start with it.
static RillValue after(RillValue word, const char *prefix) {
    size_t length = strlen(prefix);
    if (rill_length(word) < length || memcmp(word.text, prefix, length) != 0) return rill_unset();
    return rill_substring(word, length, rill_length(word) - length);
}

static const RillFlag *flag_named(const Parser *parser, RillValue name) {
    for (size_t i = 0; rill_is_set(name) && i < parser->command.count; i++)
        if (rill_same_string(parser->command.flags[i].name, name)) return &parser->command.flags[i];
    return NULL;
}

static const RillFlag *flag_with_letter(const Parser *parser, char letter) {
    for (size_t i = 0; i < parser->command.count; i++)
        if (letter && parser->command.flags[i].letter == letter) return &parser->command.flags[i];
    return NULL;
}

static const char *example_of(const RillType *type) {
    switch (type->kind) {
    case RILL_BOOL: return " (true or false)";
    case RILL_DATETIME: return " (such as 2024-03-01T09:30:00Z)";
    case RILL_DURATION: return " (such as 1h30m)";
    case RILL_LIST:
    case RILL_DICT:
    case RILL_TUPLE:
    case RILL_ORDERED: return " (as JSON)";
    default: return "";
    }
}

static void give(Parser *parser, const RillFlag *flag, RillValue text) {
    RillValue v = rill_read_flag_value(parser->at, text, flag->type);
    if (!rill_is_set(v)) {
        RillValue type = rill_type_text(rill_type_value(flag->type)), shown = rill_quote(text);
        wrong_usage(parser, "wrong value for `%.*s`: expected %.*s%s, got %.*s",
                    RILL_SPELL(rill_flag_label(flag)), RILL_SPELL(type), example_of(flag->type),
                    RILL_SPELL(shown));
    }
    RillListBuilder *given = &parser->given[flag - parser->command.flags];
    if (given->count > 0 && !flag->repeats)
        wrong_usage(parser, "`--%.*s` is given twice", RILL_SPELL(flag->name));
    rill_list_push(given, v);
}

// The value of a flag that has no `=`. Another flag is never taken for one.
static RillValue implied_value(Parser *parser, const RillFlag *flag) {
    if (rill_is_switch(flag)) return RILL_TEXT("true");
    if (parser->next < rill_length(parser->words)) {
        RillValue word = rill_item(parser->words, parser->next++);
        if (!rill_is_set(after(word, "--"))) return word;
    }
    wrong_usage(parser, "`--%.*s` needs a value", RILL_SPELL(flag->name));
}

static void read_flag(Parser *parser, RillValue word) {
    size_t equals = rill_find(word, RILL_TEXT("="));
    bool has_value = equals != RILL_NO_OCCURRENCE;
    RillValue written = has_value ? rill_substring(word, 0, equals) : word;
    RillValue name = with_hyphens(written);
    const RillFlag *flag = flag_named(parser, after(name, "--"));
    const RillFlag *negated = flag_named(parser, after(name, "--no-"));

    if (flag && has_value) {
        give(parser, flag, rill_substring(word, equals + 1, rill_length(word) - equals - 1));
    } else if (flag) {
        give(parser, flag, implied_value(parser, flag));
    } else if (negated && rill_is_switch(negated) && !has_value) {
        give(parser, negated, RILL_TEXT("false"));
    } else if (rill_string_is(word, "--help")) {
        show_help(parser);
    } else {
        wrong_usage(parser, "unknown flag `%.*s`", RILL_SPELL(rill_excerpt(word)));
    }
}

// `-v`, `-n 5`, `-n5`, `-n=5`, or several at once, as in `-vn5`.
static void read_letters(Parser *parser, RillValue word) {
    for (size_t i = 1; i < rill_length(word); i++) {
        const RillFlag *flag = flag_with_letter(parser, word.text[i]);
        if (!flag && rill_string_is(word, "-h")) show_help(parser);
        if (!flag) wrong_usage(parser, "unknown flag `%.*s`", RILL_SPELL(rill_excerpt(word)));
        RillValue rest = rill_substring(word, i + 1, rill_length(word) - i - 1);
        RillValue assigned = after(rest, "=");
        if (rill_length(rest) == 0 || (rill_is_switch(flag) && !rill_is_set(assigned))) {
            give(parser, flag, implied_value(parser, flag));
            continue;
        }
        if (rill_is_set(assigned)) rest = assigned;
        rill_note_named_path(rill_c_string(parser->at, rest));
        give(parser, flag, rest);
        return;
    }
}

// A lone `-` names standard input, and `-5` is a number unless some flag has that digit.
static bool is_operand(const Parser *parser, RillValue word) {
    if (rill_length(word) < 2 || word.text[0] != '-') return true;
    return isdigit((unsigned char)word.text[1]) && !flag_with_letter(parser, word.text[1]);
}

static void read_words(Parser *parser) {
    bool flags_have_ended = false;
    while (parser->next < rill_length(parser->words)) {
        RillValue word = rill_item(parser->words, parser->next++);
        if (flags_have_ended || is_operand(parser, word)) {
            rill_list_push(&parser->operands, word);
        } else if (rill_string_is(word, "--")) {
            flags_have_ended = true;
        } else if (word.text[1] == '-') {
            read_flag(parser, word);
        } else {
            read_letters(parser, word);
        }
    }
}

// A positional parameter can still be given by its name, and then takes no operand.
static bool wants_operands(const Parser *parser, size_t index) {
    const RillFlag *flag = &parser->command.flags[index];
    return flag->is_positional && (flag->repeats || parser->given[index].count == 0);
}

// Parameters take the operands in order, but each leaves enough for the required ones after it. So
// a list can come before a last parameter, as in `cp FILE… DIR`.
static void share_operands(Parser *parser) {
    RillValue operands = rill_list_finish(&parser->operands);
    size_t taken = 0, count = rill_length(operands), reserved = 0;
    for (size_t i = 0; i < parser->command.count; i++)
        reserved += wants_operands(parser, i) && !rill_is_set(parser->command.flags[i].fallback);

    for (size_t i = 0; i < parser->command.count; i++) {
        const RillFlag *flag = &parser->command.flags[i];
        bool is_required = wants_operands(parser, i) && !rill_is_set(flag->fallback);
        reserved -= is_required;
        while (wants_operands(parser, i) && taken + (is_required ? 0 : reserved) < count)
            give(parser, flag, rill_item(operands, taken++));
    }
    if (taken == count) return;
    wrong_usage(parser, "unexpected argument `%.*s`",
                RILL_SPELL(rill_excerpt(rill_item(operands, taken))));
}

static RillValue argument_for(const Parser *parser, size_t index) {
    const RillFlag *flag = &parser->command.flags[index];
    RillValue values = rill_list_finish(&parser->given[index]);
    if (rill_length(values) > 0) return flag->repeats ? values : rill_item(values, 0);
    if (rill_is_set(flag->fallback)) return flag->fallback;
    wrong_usage(parser, "`%.*s` is required", RILL_SPELL(rill_flag_label(flag)));
}

static void check_letters(const Parser *parser) {
    for (size_t i = 0; i < parser->command.count; i++) {
        const RillFlag *flag = &parser->command.flags[i];
        const RillFlag *first = flag_with_letter(parser, flag->letter);
        if (!first || first == flag) continue;
        rill_halt_fatal(parser->at, RILL_INVALID_INPUT,
                        "both `--%.*s` and `--%.*s` have the short form `-%c`",
                        RILL_SPELL(first->name), RILL_SPELL(flag->name), flag->letter);
    }
}

RillValue rill_run_command(RillAt at, RillValue closure, RillValue name, RillValue arguments,
                           RillConventions conventions) {
    if (rill_kind(closure) != RILL_CLOSURE)
        rill_halt_fatal(at, RILL_R002, "the entry `$%.*s` must be a closure, got %s",
                        RILL_SPELL(name), rill_type_name(closure));
    // A block has no parameter to name a flag after, so its `$` is the whole command line.
    if (rill_is_block(closure)) return rill_call(at, closure, RILL_ARGS(arguments));

    Parser parser = {.at = at,
                     .command = command_for(at, closure, conventions),
                     .words = arguments,
                     .usage_status = conventions.usage_status};
    check_letters(&parser);
    size_t count = parser.command.count;
    parser.given = rill_new(rill_array_size(count, sizeof *parser.given));
    read_words(&parser);
    share_operands(&parser);

    RillValue *values = rill_new_items(count);
    for (size_t i = 0; i < count; i++) values[i] = argument_for(&parser, i);
    return rill_call(at, closure, (RillArgs){values, count, 0});
}

RillValue rill_run_entry(RillAt at, RillValue closure, RillValue name, RillValue arguments) {
    return rill_run_command(at, closure, name, arguments,
                            (RillConventions){.usage_status = USAGE_STATUS});
}
