#include "modules/http/headers.h"

#include "core/dict.h"
#include "core/text.h"

#include <ctype.h>
#include <strings.h>

static const char *const reserved[] = {"host", "content-length", "transfer-encoding", NULL};
static const char *const credentials[] = {"authorization", "proxy-authorization", "cookie", NULL};

static bool is_named(RillValue name, const char *wanted) {
    return rill_length(name) == strlen(wanted) &&
           strncasecmp(name.text, wanted, strlen(wanted)) == 0;
}

static bool is_among(RillValue name, const char *const *names) {
    while (*names && !is_named(name, *names)) names++;
    return *names;
}

static size_t count_of(RillValue headers) {
    return rill_is_set(headers) ? rill_dict_count(headers) : 0;
}

// Requests

static bool is_token(RillValue name) {
    for (size_t i = 0; i < rill_length(name); i++) {
        unsigned char c = name.text[i];
        if (c == 0 || c >= 0x80 || (!isalnum(c) && !strchr("!#$%&'*+-.^_`|~", c))) return false;
    }
    return rill_length(name) > 0;
}

static bool has_control_character(RillValue text) {
    for (size_t i = 0; i < rill_length(text); i++) {
        unsigned char c = text.text[i];
        if ((c < ' ' && c != '\t') || c == 0x7f) return true;
    }
    return false;
}

static const char *fault_of(RillValue name, RillValue value) {
    if (!is_token(name)) return "its name may hold only letters, digits and signs such as `-`";
    if (is_among(name, reserved)) return "the URL and the body decide it";
    if (rill_kind(value) != RILL_STRING) return "its value must be a string";
    if (has_control_character(value)) return "its value holds a line end or a control character";
    return NULL;
}

void rill_check_headers(RillAt at, RillValue headers) {
    for (size_t i = 0; i < count_of(headers); i++) {
        RillValue name = rill_dict_key(headers, i);
        const char *fault = fault_of(name, rill_dict_value(headers, i));
        if (!fault) continue;
        rill_halt(at, RILL_INVALID_INPUT, "cannot send the header `%.*s`: %s",
                  RILL_SPELL(rill_excerpt(name)), fault);
    }
}

static struct curl_slist *prepend(struct curl_slist *rest, RillValue name, RillValue value) {
    size_t blanks = 0;
    while (blanks < rill_length(value) && isblank((unsigned char)value.text[blanks])) blanks++;
    RillText text = {0};
    rill_text_add_string(&text, name);
    // To libcurl `name:` means to leave the header out, and `name;` to send it empty.
    rill_text_add_c(&text, blanks == rill_length(value) ? ";" : ": ");
    rill_text_add_string(&text, rill_substring(value, blanks, rill_length(value) - blanks));
    rill_text_add_char(&text, '\0');

    struct curl_slist *line = rill_alloc(sizeof *line);
    *line = (struct curl_slist){(char *)rill_text_finish(&text).text, rest};
    return line;
}

struct curl_slist *rill_header_lines(RillValue headers, const char *content_type, bool trusted) {
    // As a browser does, it sends a body without asking first. libcurl would ask for a large one,
    // wait a second for servers that do not answer, and send the request twice to those that
    // object.
    static struct curl_slist no_expectation = {"Expect:", NULL};
    struct curl_slist *lines = &no_expectation;
    for (size_t i = count_of(headers); i-- > 0;) {
        RillValue name = rill_dict_key(headers, i);
        if (is_named(name, "content-type")) content_type = NULL;
        if (is_named(name, "expect") || (!trusted && is_among(name, credentials))) continue;
        lines = prepend(lines, name, rill_dict_value(headers, i));
    }
    if (!content_type) return lines;
    return prepend(lines, RILL_TEXT("Content-Type"), rill_static_string(content_type));
}

// Responses

static RillValue lowered(const char *name, size_t length) {
    char *lower = rill_new_text(length);
    for (size_t i = 0; i < length; i++) lower[i] = (char)tolower((unsigned char)name[i]);
    return rill_string(lower, length);
}

static void extend(RillValue *value, const char *separator, const char *start, const char *end) {
    while (start < end && isspace((unsigned char)*start)) start++;
    while (start < end && isspace((unsigned char)end[-1])) end--;
    RillText text = {0};
    if (rill_is_set(*value)) rill_text_add_string(&text, *value);
    if (text.length > 0 && start < end) rill_text_add_c(&text, separator);
    rill_text_add_bytes(&text, start, end - start);
    *value = rill_text_finish(&text);
}

RillValue rill_parse_headers(const char *lines, size_t length) {
    RillDictBuilder *headers = rill_dict_builder();
    RillValue *latest = NULL; // The value that a line which starts with a blank goes on with.
    for (size_t done = 0; done < length;) {
        const char *line = lines + done, *end = memchr(line, '\n', length - done);
        if (!end) end = lines + length;
        done += end - line + 1;
        if (isblank((unsigned char)*line)) {
            if (latest) extend(latest, " ", line, end);
            continue;
        }
        const char *colon = memchr(line, ':', end - line);
        latest =
            colon && colon > line ? rill_dict_slot(headers, lowered(line, colon - line)) : NULL;
        if (latest) extend(latest, ", ", colon + 1, end);
    }
    return rill_dict_finish(headers);
}
