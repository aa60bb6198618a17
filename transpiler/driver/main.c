// main.c: rillc's entry point, and its exit statuses.
#include "driver/commands.h"
#include "driver/config.h"
#include "driver/help.h"
#include "driver/report.h"

#include <stdio.h>

typedef enum { STATUS_OK, STATUS_FAULT, STATUS_USAGE } Status;

static Status status_of(bool ok) { return ok ? STATUS_OK : STATUS_FAULT; }

static Status explain(const char *code, Diags *diags) {
    const char *text = explain_code(diags->arena, error_manual, code);
    if (!text) text = explain_code(diags->arena, warning_manual, code);
    if (!text) {
        report_error(diags, "unknown code `%s`", code);
        report_help(diags, "give it as a diagnostic shows it: RILL-R010, or '#INVALID_INPUT'");
        return STATUS_USAGE;
    }
    fputs(text, stdout);
    return STATUS_OK;
}

static Status perform(const Options *options, Diags *diags) {
    switch (options->command) {
    case COMMAND_BUILD: return status_of(command_build(options, diags));
    case COMMAND_RUN:
    case COMMAND_EVAL: return status_of(command_run(options, diags));
    case COMMAND_CHECK: return status_of(command_check(options, diags));
    case COMMAND_FMT: return status_of(command_fmt(options, diags));
    case COMMAND_TEST: return status_of(command_test(options, diags));
    case COMMAND_LSP: return status_of(command_lsp(options, diags));
    case COMMAND_EXPLAIN: return explain(options->code, diags);
    case COMMAND_HELP: fputs(usage_text, stdout); break;
    case COMMAND_VERSION: puts("rillc " RILLC_VERSION); break;
    }
    return STATUS_OK;
}

int main(int argc, char **argv) {
    Arena arena = {0};
    Diags diags = {.arena = &arena};
    Options options;
    const char *const *args = (const char *const *)argv + (argc > 0);
    Status status =
        parse_options(args, &options, &diags) ? perform(&options, &diags) : STATUS_USAGE;
    if (fflush(stdout) != 0 || ferror(stdout))
        status = status_of(report_errno(&diags, "write", "<stdout>"));
    report_flush(&diags);
    arena_free(&arena);
    return (int)status;
}
