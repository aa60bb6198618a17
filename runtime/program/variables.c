// variables.c: the `${NAME}` in a project's config, from the environment or else from ./.env.
//
// What .env holds never enters the environment, so neither `env::get` nor a child process sees it.
#include "core/failure.h"
#include "packages/mount.h"
#include "program/project.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>

// Reading .env, whose lines are `NAME=value`, perhaps after `export`

static const char *after_blanks(const char *text) { return text + strspn(text, " \t"); }

static const char *end_of_line(const char *text) { return text + strcspn(text, "\r\n"); }

// The quote that closes the one at `text`, perhaps on a later line; or NULL. Only a comment may
// follow it.
static const char *closing_quote(const char *text) {
    if (!*text || !strchr("\"'`", *text)) return NULL;
    for (const char *c = text + 1; (c = strchr(c, *text)); c++) {
        if (strchr("#\r\n", *after_blanks(c + 1))) return c;
        if (c[-1] != '\\') break;
    }
    return NULL;
}

// Within double quotes `\n` and `\r` are line ends. There are no other escapes.
static RillValue unquote(const char *opener, const char *closer) {
    RillText value = {.beyond_ascii = true};
    for (const char *c = opener + 1; c < closer; c++) {
        if (c[0] == '\r' && c[1] == '\n') continue;
        bool is_escape = *opener == '"' && c[0] == '\\' && (c[1] == 'n' || c[1] == 'r');
        c += is_escape;
        rill_text_add_char(&value, !is_escape ? *c : *c == 'n' ? '\n' : '\r');
    }
    return rill_text_finish(&value);
}

// Moves `*text` to the line on which the value ends.
static RillValue read_value(const char **text) {
    const char *start = after_blanks(*text), *end = closing_quote(start);
    if (end) {
        *text = end;
        return unquote(start, end);
    }
    end = start + strcspn(start, "#\r\n");
    while (end > start && isblank((unsigned char)end[-1])) end--;
    return rill_string(start, end - start);
}

// Gives where the line ends. One that sets nothing, such as a comment, is passed over.
static const char *read_line(const char *line, RillDictBuilder *variables) {
    const char *name = after_blanks(line);
    if (strncmp(name, "export ", strlen("export ")) == 0)
        name = after_blanks(name + strlen("export "));
    const char *end = name;
    while (isalnum((unsigned char)*end) || *end == '_') end++;
    const char *rest = after_blanks(end);
    if (end > name && (*rest == '=' || strncmp(end, ": ", 2) == 0)) {
        rest++;
        RillValue value = read_value(&rest);
        rill_dict_put(variables, rill_string(name, end - name), value);
    }
    return end_of_line(rest);
}

static RillValue read_dotenv(RillAt at) {
    static const char byte_order_mark[] = "\xef\xbb\xbf";
    RillValue bytes = RILL_TEXT("");
    int error = rill_read_bytes(".env", &bytes);
    // A folder of that name is usually Python's virtual environment.
    if (error && error != ENOENT && error != EISDIR)
        rill_halt(at, RILL_UNAVAILABLE, "cannot read `.env`: %s", strerror(error));
    if (memchr(bytes.text, '\0', rill_length(bytes))) {
        rill_help("save it as UTF-8");
        rill_halt(at, RILL_INVALID_INPUT, "cannot read `.env`: it is UTF-16, or no text at all");
    }
    const char *text = rill_c_string(at, rill_string(bytes.text, rill_length(bytes)));
    if (strncmp(text, byte_order_mark, strlen(byte_order_mark)) == 0)
        text += strlen(byte_order_mark);
    RillDictBuilder *variables = rill_dict_builder();
    while (*(text += strspn(text, "\r\n"))) text = read_line(text, variables);
    return rill_dict_finish(variables);
}

// Variables

// Unset if it is not set. The file is read only when the environment lacks something.
static RillValue look_up(RillAt at, RillValue name) {
    static RillValue from_file;
    const char *value = getenv(rill_c_string(at, name));
    if (value) return rill_string(value, strlen(value));
    if (!rill_is_set(from_file)) from_file = read_dotenv(at);
    return rill_dict_get(from_file, name);
}

void rill_require_variables(RillAt at, RillArgs names) {
    RillText missing = {0};
    size_t count = 0;
    for (size_t i = 0; i < names.count; i++) {
        if (rill_is_set(look_up(at, names.items[i]))) continue;
        rill_text_printf(&missing, "%s%.*s", count++ ? ", " : "", RILL_SPELL(names.items[i]));
    }
    if (count == 0) return;
    rill_help("set %s in the environment, or as NAME=value in the file .env of this folder",
              count == 1 ? "it" : "them");
    rill_halt((RillAt){0}, RILL_NOT_FOUND, "%s not set: %.*s",
              count == 1 ? "this variable is" : "these variables are",
              RILL_SPELL(rill_text_view(&missing)));
}

// The NAME of a `${NAME}` at the start of the text; or unset.
static RillValue leading_variable(RillValue text) {
    size_t start = strlen("${"), end = start, length = rill_length(text);
    if (length <= start || memcmp(text.text, "${", start) != 0) return rill_unset();
    for (; end < length; end++) {
        unsigned char c = text.text[end];
        if (!isupper(c) && c != '_' && !(isdigit(c) && end > start)) break;
    }
    bool is_closed = end > start && end < length && text.text[end] == '}';
    return is_closed ? rill_substring(text, start, end - start) : rill_unset();
}

RillValue rill_expand_variables(RillAt at, RillValue text) {
    RillText expanded = {.beyond_ascii = true};
    for (size_t i = 0; i < rill_length(text);) {
        RillValue name = leading_variable(rill_substring(text, i, rill_length(text) - i));
        RillValue value = rill_is_set(name) ? look_up(at, name) : rill_unset();
        if (rill_is_set(value)) {
            rill_text_add_string(&expanded, value);
            i += rill_length(name) + strlen("${}");
        } else {
            rill_text_add_char(&expanded, text.text[i++]);
        }
    }
    return rill_text_finish(&expanded);
}
