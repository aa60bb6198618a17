#include "driver/project.h"

#include "driver/files.h"
#include "driver/report.h"

#include <ctype.h>
#include <string.h>

bool names_project(const Options *options, const char *script) {
    return options->command != COMMAND_EVAL && is_project_path(script);
}

// The command line may name a mounted file too, as a build system that compiles it does.
static bool add_c_file(Options *options, const char *path, Diags *diags) {
    const char *name = path_stem(diags->arena, path);
    VEC_EACH (given, options->extensions) {
        if (strcmp(path_stem(diags->arena, *given), name) != 0) continue;
        return same_file(*given, path) ||
               report_error(diags, "`%s` and `%s` are both named `%s`", *given, path, name);
    }
    WORDS_ADD(diags->arena, &options->extensions, path);
    return true;
}

const Options *adopt_project(const Options *options, const Project *project, Diags *diags) {
    if (!project) return options;
    Options *adopted = ARENA_NEW(diags->arena, Options);
    *adopted = *options;
    adopted->compile.project = project;
    VEC_EACH (path, project->c_files) {
        if (!add_c_file(adopted, *path, diags)) return NULL;
    }
    if (adopted->output_path) return adopted;
    adopted->output_path =
        arena_printf(diags->arena, "%s%s%s", *project->folder ? project->folder : "./",
                     project->name, product_suffix(options->product));
    adopted->output_is_default = true;
    if (options->command != COMMAND_BUILD || !is_project_path(adopted->output_path)) return adopted;
    report_error(diags, "the project is named like its folder `%s`", adopted->output_path);
    report_help(diags, "name the output with `-o`");
    return NULL;
}

// The list is what someone decides by whether to trust a config, so that no text in the config may
// move the cursor over part of it.
static void print_padded(const char *text, size_t width) {
    size_t length = strlen(text);
    for (size_t i = 0; i < length || i < width; i++)
        putchar(i >= length ? ' ' : iscntrl((unsigned char)text[i]) ? '?' : text[i]);
}

void print_reaches(const Project *project) {
    print_padded(project->name, 0);
    puts(project->reaches.count ? " reaches:" : " reaches no host, file or variable");
    size_t width = 0;
    VEC_EACH (reach, project->reaches) {
        if (strlen(reach->what) > width) width = strlen(reach->what);
    }
    VEC_EACH (reach, project->reaches) {
        printf("  %-10s", reach->kind);
        print_padded(reach->what, width + 2);
        print_padded(reach->why, 0);
        putchar('\n');
    }
}
