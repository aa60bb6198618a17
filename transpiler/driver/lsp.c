#include "driver/commands.h"
#include "driver/report.h"

bool command_lsp(const Options *options, Diags *diags) {
    (void)options;
    return report_error(diags, "`rillc lsp` is not available yet");
}
