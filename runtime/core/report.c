#include "core/report.h"

#include "core/hints.h"
#include "core/interrupt.h"
#include "core/output.h"
#include "core/program.h"
#include "core/text.h"
#include "core/unwind.h"

#include <stdio.h>

enum {
    INNER_CALLS = 8,
    OUTER_CALLS = 4,
    // A halt that may be caught looks no further up, so that its cost does not grow with depth.
    QUICK_WALK = 500,
    // Of a longer line, only this many characters on each side of the place are shown.
    CONTEXT = 80,
    RECORD_SHOWN = 200 // Characters.
};

// The outermost calls go round in the last places of `sites`.
typedef struct RillCallStack {
    size_t depth;
    bool is_partial;
    const RillSite *sites[INNER_CALLS + OUTER_CALLS];
} RillCallStack;

static size_t place_of_call(size_t index) {
    return index < INNER_CALLS ? index : INNER_CALLS + (index - INNER_CALLS) % OUTER_CALLS;
}

const RillCallStack *rill_capture_callers(RillAt at) {
    if (!at.caller && !(at.site && at.site->inlined_at)) return NULL;
    size_t most = rill_is_wanted(RILL_UNWIND_HALT) ? QUICK_WALK : SIZE_MAX;
    RillCallStack *stack = rill_new(sizeof *stack);
    const RillAt *call = &at;
    for (; call && stack->depth < most; call = call->caller)
        for (const RillSite *site = call->site; site; site = site->inlined_at)
            if (site->width > 0 || site == at.site)
                stack->sites[place_of_call(stack->depth++)] = site;
    stack->is_partial = call != NULL;
    return stack;
}

static void print_place(const RillSite *site) {
    fprintf(stderr, "%s:%u:%u", site->source->path, site->line, site->column);
}

static void print_string(RillValue string) {
    if (rill_length(string) > 0) fwrite(string.text, 1, rill_length(string), stderr);
}

// Everything up to the message.
static void print_heading(const RillSite *site, const char *severity, RillCode code) {
    rill_status_erase();
    if (site) {
        print_place(site);
    } else {
        fputs(rill_process.name, stderr);
    }
    const char *name = rill_code_name(code);
    bool is_numbered = strncmp(name, "RILL_", 5) == 0;
    fprintf(stderr, ": %s[%s%s]: ", severity, is_numbered ? "RILL-" : "#", name + 5 * is_numbered);
}

static RillValue source_line(const RillSite *site) {
    const char *start = site->source->text, *end = start + site->source->length;
    for (uint32_t line = 1;; line++) {
        const char *newline = memchr(start, '\n', end - start);
        if (line < site->line && newline) {
            start = newline + 1;
            continue;
        }
        if (newline) end = newline;
        if (end > start && end[-1] == '\r') end--;
        return rill_string_view(start, end - start, false);
    }
}

static RillValue characters(RillValue line, size_t first, size_t last) {
    size_t start = rill_code_point_offset(line, first);
    return rill_substring(line, start, rill_code_point_offset(line, last) - start);
}

static void print_excerpt(const RillSite *site) {
    if (!site->source->text) return;
    RillValue line = source_line(site);
    size_t column = site->column > 0 ? site->column - 1 : 0;
    RillValue before = characters(line, column > CONTEXT ? column - CONTEXT : 0, column);
    RillValue after = characters(line, column, column + CONTEXT);
    fprintf(stderr, "%5u | %.*s%.*s\n      | ", site->line, RILL_SPELL(before), RILL_SPELL(after));

    for (size_t i = 0; i < rill_length(before); i += rill_utf8_width(before.text[i]))
        fputc(before.text[i] == '\t' ? '\t' : ' ', stderr);
    size_t room = rill_count_code_points(after);
    for (size_t i = 1; i < site->width && i < room; i++) fputc('^', stderr);
    fputs("^\n", stderr);
}

static void print_origin(const RillFailure *failure) {
    const RillTrace *first = failure->trace;
    while (first && first->earlier) first = first->earlier;
    if (!first || !first->site || first->site == failure->site) return;
    fputs("      = note: the value has been invalid since ", stderr);
    print_place(first->site);
    fputc('\n', stderr);
}

// Text from a file is shown on one line, and with no control character that a terminal would act
// on.
static void print_data(RillValue text) {
    char shown[RECORD_SHOWN * RILL_UTF8_MAX];
    size_t length = 0, end = rill_code_point_offset(text, RECORD_SHOWN);
    for (size_t i = 0; i < end; i++) {
        char c = text.text[i];
        bool is_control = ((unsigned char)c < ' ' && c != '\t') || c == '\x7f';
        shown[length++] = is_control ? ' ' : c;
        // A record of several lines does not need their indentation.
        while (c == '\n' && i + 1 < end && text.text[i + 1] == ' ') i++;
    }
    if (length > 0) fwrite(shown, 1, length, stderr);
    if (end < rill_length(text)) fputs("…", stderr);
}

static void print_input(const RillProvenance *input) {
    fprintf(stderr, "      = input: %s, %s %zu", input->file, input->unit, input->number);
    if (input->column) fprintf(stderr, ", column %zu", input->column);
    fputs(rill_length(input->text) ? ": " : ", which is empty", stderr);
    print_data(input->text);
    fputc('\n', stderr);
}

// A long record is cut short, so the value within it is shown too.
static void print_culprit(RillValue culprit) {
    if (rill_kind(culprit) == RILL_NUMBER)
        fprintf(stderr, "      = value: %.15g\n", culprit.number);
    if (rill_kind(culprit) != RILL_STRING) return;
    fputs("      = value: \"", stderr);
    print_data(culprit);
    fputs("\"\n", stderr);
}

static void print_calls(const RillCallStack *stack, size_t first, size_t end) {
    for (size_t i = first; i < end; i++) {
        const RillSite *site = stack->sites[place_of_call(i)];
        fputs("          at ", stderr);
        print_place(site);
        if (site->function) fprintf(stderr, ", in %s", site->function);
        fputc('\n', stderr);
    }
}

static void print_call_stack(const RillCallStack *stack) {
    if (!stack || stack->depth < 2) return;
    fputs("      = call stack:\n", stderr);
    if (stack->depth <= INNER_CALLS + OUTER_CALLS) {
        print_calls(stack, 0, stack->depth);
        return;
    }
    print_calls(stack, 0, INNER_CALLS);
    if (stack->is_partial) {
        fputs("          ... many more calls\n", stderr);
        return;
    }
    fprintf(stderr, "          ... %zu more calls\n", stack->depth - INNER_CALLS - OUTER_CALLS);
    print_calls(stack, stack->depth - OUTER_CALLS, stack->depth);
}

// Should the reader have gone, the error is still worth its message and its status.
static void flush_before_error(void) { (void)rill_output_try_flush(); }

void rill_report(const RillFailure *failure) {
    flush_before_error();
    print_heading(failure->site, "error", failure->code);
    print_string(failure->message);
    fputc('\n', stderr);
    if (failure->site) print_excerpt(failure->site);
    if (failure->input) {
        print_input(failure->input);
        print_culprit(failure->culprit);
    }
    const char *hint = rill_find_hint(failure->site);
    if (hint) {
        fprintf(stderr, "      = help: %.*s\n", (int)strcspn(hint, "\n"), hint);
    } else if (rill_length(failure->help) > 0) {
        fprintf(stderr, "      = help: %.*s\n", RILL_SPELL(failure->help));
    }
    print_origin(failure);
    print_call_stack(failure->callers);
}

void rill_report_warning(const RillSite *site, const char *code, const char *message,
                         const char *help) {
    rill_output_flush();
    print_place(site);
    fprintf(stderr, ": warning[%s]: %s\n", code, message);
    print_excerpt(site);
    fprintf(stderr, "      = help: %s\n", help);
}

static void print_message(const char *format, va_list args) {
    vfprintf(stderr, format, args);
    fputc('\n', stderr);
}

void rill_report_plain(RillCode code, const char *format, ...) {
    flush_before_error();
    print_heading(NULL, "error", code);
    va_list args;
    va_start(args, format);
    print_message(format, args);
    va_end(args);
}

void rill_warn(RillAt at, const char *format, ...) {
    rill_require_main_thread(at);
    rill_output_flush();
    print_heading(at.site, "warning", RILL_WARNING);
    va_list args;
    va_start(args, format);
    print_message(format, args);
    va_end(args);
    if (at.site) print_excerpt(at.site);
}
