#include "driver/commands.h"
#include "driver/project.h"
#include "driver/translate.h"

bool command_check(const Options *options, Diags *diags) {
    VEC_EACH (script, options->scripts) {
        Compiled compiled;
        bool is_sound = translate(options, *script, diags, &compiled);
        if (is_sound && compiled.project && !options->json) print_reaches(compiled.project);
    }
    bool ok = diags->error_count == 0;
    if (options->json) {
        diags_print(diags, DIAGS_JSON, stdout);
        *diags = (Diags){.arena = diags->arena};
    }
    return ok;
}
