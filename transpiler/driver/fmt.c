#include "driver/commands.h"
#include "driver/report.h"

bool command_fmt(const Options *options, Diags *diags) {
    (void)options;
    return report_error(diags, "`rillc fmt` is not available yet");
}
