#include "driver/commands.h"
#include "driver/report.h"

bool command_test(const Options *options, Diags *diags) {
    (void)options;
    return report_error(diags, "`rillc test` is not available yet");
}
