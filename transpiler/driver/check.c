#include "driver/commands.h"
#include "driver/translate.h"

bool command_check(const Options *options, Diags *diags) {
    VEC_EACH (script, options->scripts) {
        Compiled unused;
        translate(options, *script, diags, &unused);
    }
    bool ok = diags->error_count == 0;
    if (options->json) {
        diags_print(diags, DIAGS_JSON, stdout);
        *diags = (Diags){.arena = diags->arena};
    }
    return ok;
}
