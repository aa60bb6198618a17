#include "driver/options.h"

#include "driver/files.h"
#include "driver/report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *const *args; // Those still to read.
    Options *options;
    Diags *diags;
    Arena *arena;
    Words grants, include_dirs, extension_names;
    bool options_ended;
} Parser;

typedef enum {
    FLAG_OUTPUT_PATH,
    FLAG_EMIT_C,
    FLAG_OBJECT,
    FLAG_DEPFILE,
    FLAG_O0,
    FLAG_O2,
    FLAG_DEBUG,
    FLAG_CHECK_FACTS,
    FLAG_STATIC,
    FLAG_INCLUDE,
    FLAG_MAX_ITER,
    FLAG_OUTPUT,
    FLAG_ALLOW,
    FLAG_ENTRY,
    FLAG_FORMAT,
    FLAG_STRICT,
    FLAG_FIX,
    FLAG_CHECK,
    FLAG_ONLY,
    FLAG_STDIO,
    FLAG_EXPLAIN,
    FLAG_HELP,
    FLAG_VERSION,
} FlagId;

enum {
    IN_BUILD = 1 << COMMAND_BUILD,
    IN_RUN = 1 << COMMAND_RUN | 1 << COMMAND_EVAL,
    IN_CHECK = 1 << COMMAND_CHECK,
    IN_FMT = 1 << COMMAND_FMT,
    IN_TEST = 1 << COMMAND_TEST,
    IN_LSP = 1 << COMMAND_LSP,
    IN_COMPILING = IN_BUILD | IN_RUN | IN_CHECK | IN_TEST,
    IN_ALL = IN_COMPILING | IN_FMT | IN_LSP,
};

typedef struct {
    const char *name;
    FlagId id;
    unsigned commands;
    const char *value; // What it takes, as messages put it, or NULL.
} Flag;

static const Flag flags[] = {
    {"-o", FLAG_OUTPUT_PATH, IN_BUILD, "a path"},
    {"--emit-c", FLAG_EMIT_C, IN_BUILD, NULL},
    {"-c", FLAG_OBJECT, IN_BUILD, NULL},
    {"-MF", FLAG_DEPFILE, IN_BUILD, "a path"},
    {"-O0", FLAG_O0, IN_COMPILING, NULL},
    {"-O2", FLAG_O2, IN_COMPILING, NULL},
    {"-g", FLAG_DEBUG, IN_BUILD | IN_RUN, NULL},
    {"--check-facts", FLAG_CHECK_FACTS, IN_BUILD | IN_RUN, NULL},
    {"--static", FLAG_STATIC, IN_BUILD | IN_RUN, NULL},
    {"-I", FLAG_INCLUDE, IN_COMPILING | IN_LSP, "a folder"},
    {"--max-iter", FLAG_MAX_ITER, IN_COMPILING, "a whole number from 1 to 2^53, or `none`"},
    {"--output", FLAG_OUTPUT, IN_BUILD | IN_RUN | IN_CHECK, "`text`, `json`, `lines` or `none`"},
    {"--allow", FLAG_ALLOW, IN_COMPILING,
     "`read`, `write`, `env`, `exec` or `net`, or one with `=SCOPE`"},
    {"--entry", FLAG_ENTRY, IN_BUILD | IN_RUN | IN_CHECK, "the name of a closure"},
    {"--format", FLAG_FORMAT, IN_CHECK, "`text` or `json`"},
    {"--strict", FLAG_STRICT, IN_CHECK, NULL},
    {"--fix", FLAG_FIX, IN_CHECK, NULL},
    {"--check", FLAG_CHECK, IN_FMT, NULL},
    {"--only", FLAG_ONLY, IN_TEST, "part of a test's name"},
    {"--stdio", FLAG_STDIO, IN_LSP, NULL},
    {"--explain", FLAG_EXPLAIN, IN_BUILD, "a code such as RILL-R010"},
    {"--help", FLAG_HELP, IN_ALL, NULL},
    {"-h", FLAG_HELP, IN_ALL, NULL},
    {"--version", FLAG_VERSION, IN_ALL, NULL},
};

static const char *const command_names[] = {
    [COMMAND_BUILD] = "build", [COMMAND_RUN] = "run", [COMMAND_EVAL] = "eval",
    [COMMAND_CHECK] = "check", [COMMAND_FMT] = "fmt", [COMMAND_TEST] = "test",
    [COMMAND_LSP] = "lsp",
};

static bool runs_program(const Options *options) { return (1 << options->command) & IN_RUN; }

static bool only_informs(const Options *options) { return !((1 << options->command) & IN_ALL); }

// ---- Values

static bool is_one_of(Parser *parser, const char *value, const char *choices) {
    return words_contain(words_split(parser->arena, choices, ' '), value);
}

static bool is_identifier(const char *text) {
    if (!*text || isdigit((unsigned char)*text)) return false;
    while (isalnum((unsigned char)*text) || *text == '_') text++;
    return !*text;
}

static bool is_ceiling(const char *text) {
    if (strcmp(text, "none") == 0) return true;
    if (text[strspn(text, "0123456789")]) return false;
    unsigned long long count = strtoull(text, NULL, 10);
    return count >= 1 && count <= 1ULL << 53;
}

static bool add_grants(Parser *parser, const char *list) {
    Words grants = words_split(parser->arena, list, ',');
    VEC_EACH (grant, grants) {
        const char *equals = strchrnul(*grant, '=');
        const char *what = arena_strndup(parser->arena, *grant, (size_t)(equals - *grant));
        // An empty scope is most likely an unset shell variable, and must not mean "everything".
        if (!is_one_of(parser, what, "read write env exec net") || strcmp(equals, "=") == 0)
            return false;
    }
    words_extend(parser->arena, &parser->grants, grants);
    return true;
}

// False when the value is not one that the flag takes.
static bool apply_flag(Parser *parser, FlagId id, const char *value) {
    Options *options = parser->options;
    switch (id) {
    case FLAG_OUTPUT_PATH: options->output_path = value; break;
    case FLAG_EMIT_C: options->product = PRODUCT_C; break;
    case FLAG_OBJECT: options->product = PRODUCT_OBJECT; break;
    case FLAG_DEPFILE: options->depfile_path = value; break;
    case FLAG_O0: options->compile.optimise = false; break;
    case FLAG_O2: options->compile.optimise = true; break;
    case FLAG_DEBUG: options->compile.debug = true; break;
    case FLAG_CHECK_FACTS: options->compile.check_facts = true; break;
    case FLAG_STATIC: options->link_static = true; break;
    case FLAG_INCLUDE: WORDS_ADD(parser->arena, &parser->include_dirs, value); break;
    case FLAG_STRICT: options->strict = true; break;
    case FLAG_FIX: options->fix = true; break;
    case FLAG_CHECK: options->check_only = true; break;
    case FLAG_ONLY: options->only = value; break;
    case FLAG_STDIO: break; // Some editors pass it unasked, and there is no other transport.
    case FLAG_HELP: options->command = COMMAND_HELP; break;
    case FLAG_VERSION: options->command = COMMAND_VERSION; break;
    case FLAG_ALLOW: return add_grants(parser, value);
    case FLAG_MAX_ITER: options->compile.max_iter = value; return is_ceiling(value);
    case FLAG_OUTPUT:
        options->compile.output = value;
        return is_one_of(parser, value, "text json lines none");
    case FLAG_ENTRY:
        options->compile.entry = value + (*value == '$');
        return is_identifier(options->compile.entry);
    case FLAG_FORMAT:
        options->json = strcmp(value, "json") == 0;
        return is_one_of(parser, value, "text json");
    case FLAG_EXPLAIN:
        options->command = COMMAND_EXPLAIN;
        options->code = value;
        break;
    }
    return true;
}

// ---- Flags

// `-1 + 2` and frontmatter begin with a dash too, but are scripts for `eval`.
static bool looks_like_flag(const char *arg) {
    return arg[0] == '-' && isalpha((unsigned char)arg[arg[1] == '-' ? 2 : 1]);
}

// A value may be joined to its flag, as in `-Ilib` and `--output=json`.
static const Flag *find_flag(const char *arg, const char **joined_value) {
    for (const Flag *flag = flags; flag < flags + COUNT_OF(flags); flag++) {
        if (!starts_with(arg, flag->name)) continue;
        const char *rest = arg + strlen(flag->name);
        bool is_long = flag->name[1] == '-';
        if (!*rest) return flag;
        if (!flag->value || (is_long && *rest != '=')) continue;
        *joined_value = rest + is_long;
        return flag;
    }
    return NULL;
}

static bool read_flag(Parser *parser, const char *arg) {
    Diags *diags = parser->diags;
    Command command = parser->options->command;
    const char *value = NULL;
    const Flag *flag = find_flag(arg, &value);
    if (!flag) {
        report_error(diags, "unknown option `%s`", arg);
        return report_help(diags, "`rillc --help` lists the options");
    }
    if (!(flag->commands & 1U << command)) {
        return report_error(diags, "`%s` does not apply to `rillc %s`", flag->name,
                            command == COMMAND_BUILD ? "FILE.rill" : command_names[command]);
    }
    if (!flag->value) return apply_flag(parser, flag->id, "");

    if (!value && *parser->args) value = *parser->args++;
    if (!value || !*value) return report_error(diags, "`%s` needs %s", flag->name, flag->value);
    if (apply_flag(parser, flag->id, value)) return true;
    report_error(diags, "`%s` takes %s, not `%s`", flag->name, flag->value, value);
    return flag->id == FLAG_OUTPUT && report_help(diags, "to name the file to write, use `-o`");
}

// ---- Operands

static bool is_extension(const Parser *parser, const char *arg) {
    if (parser->options->command == COMMAND_FMT) return false;
    if (!ends_with(arg, ".c") && !ends_with(arg, ".o")) return false;
    // A one-liner may end in `.c` as well.
    return parser->options->command != COMMAND_EVAL || (*parser->args && file_exists(arg));
}

static bool add_extension(Parser *parser, const char *path) {
    const char *name = path_stem(parser->arena, path);
    if (!is_identifier(name)) {
        report_error(parser->diags, "`%s` cannot be the name of an extension", name);
        return report_help(parser->diags, "rename `%s` with letters, digits and `_` only", path);
    }
    if (words_contain(parser->extension_names, name))
        return report_error(parser->diags, "two extensions are named `%s`", name);
    WORDS_ADD(parser->arena, &parser->extension_names, name);
    WORDS_ADD(parser->arena, &parser->options->extensions, path);
    return true;
}

static bool read_argument(Parser *parser) {
    Options *options = parser->options;
    const char *arg = *parser->args++;
    if (runs_program(options) && options->scripts.count) {
        WORDS_ADD(parser->arena, &options->arguments, arg);
    } else if (!parser->options_ended && strcmp(arg, "--") == 0) {
        parser->options_ended = true;
    } else if (!parser->options_ended && looks_like_flag(arg)) {
        return read_flag(parser, arg);
    } else if (is_extension(parser, arg)) {
        return add_extension(parser, arg);
    } else {
        WORDS_ADD(parser->arena, &options->scripts, arg);
    }
    return true;
}

static Command read_command(Parser *parser) {
    for (size_t i = 0; *parser->args && i < COUNT_OF(command_names); i++) {
        if (strcmp(*parser->args, command_names[i]) != 0) continue;
        parser->args++;
        return (Command)i;
    }
    return COMMAND_BUILD;
}

// ---- The whole

const char *product_suffix(Product product) {
    static const char *const suffixes[] = {
        [PRODUCT_EXECUTABLE] = "", [PRODUCT_OBJECT] = ".o", [PRODUCT_C] = ".c"};
    return suffixes[product];
}

static bool choose_output_path(Parser *parser) {
    Options *options = parser->options;
    const char *script = options->scripts.items[0];
    if (!ends_with(script, ".rill") || !*path_stem(parser->arena, script)) {
        report_error(parser->diags, "`%s` is not a command, nor named like FILE.rill", script);
        return report_help(parser->diags, "to build it all the same, name the output with `-o`");
    }
    int length = (int)(strlen(script) - strlen(".rill"));
    options->output_path =
        arena_printf(parser->arena, "%.*s%s", length, script, product_suffix(options->product));
    options->output_is_default = true;
    return true;
}

static bool check_operands(Parser *parser) {
    Options *options = parser->options;
    Words scripts = options->scripts;
    if (options->command == COMMAND_LSP) {
        return scripts.count == 0 ||
               report_error(parser->diags, "`rillc lsp` takes no script; the editor sends them");
    }
    if (scripts.count == 0 && options->command != COMMAND_FMT) {
        report_error(parser->diags, "no script was given");
        return report_help(parser->diags, "`rillc --help` shows how to call rillc");
    }
    if (options->command != COMMAND_BUILD) return true;
    if (scripts.count > 1) {
        report_error(parser->diags, "expected one script, but got `%s` and `%s`", scripts.items[0],
                     scripts.items[1]);
        return report_help(parser->diags, "`rillc --help` lists the commands; modules "
                                          "are found through `use<module:…>` and `-I`");
    }
    // A project's config has the name for its output.
    return options->output_path || is_project_path(scripts.items[0]) || choose_output_path(parser);
}

static StringList as_list(Words words) { return (StringList){words.items, words.count}; }

bool parse_options(const char *const *args, Options *options, Diags *diags) {
    Parser parser = {.args = args, .options = options, .diags = diags, .arena = diags->arena};
    *options = (Options){.command = read_command(&parser), .compile.optimise = true};
    while (*parser.args) {
        if (!read_argument(&parser)) return false;
        if (only_informs(options)) return true;
    }
    options->compile.grants = as_list(parser.grants);
    options->compile.include_dirs = as_list(parser.include_dirs);
    options->compile.extensions = as_list(parser.extension_names);
    return check_operands(&parser);
}
