// project.h: a folder with a rill-config.json, read and checked.
//
// Loading reads the config, and the prompts and rill files that its mounts name. It leaves the main
// script and its modules to the later stages. It never reads the environment: a `${NAME}` stays as
// it is written, for the program to replace when it starts. Faults go to `diags`, with their place.
#ifndef RILLC_PROJECT_H
#define RILLC_PROJECT_H

#include "ast/ast.h"
#include "support/json.h"
#include "support/map.h"

#define PROJECT_CONFIG_NAME "rill-config.json"

typedef VEC(const char *) Texts;

// One entry of `extensions.mounts`. It has an `extension`, a `script` or both.
typedef struct {
    const char *path; // As in `use<ext:PATH>`.
    Span span;
    const char *settings;  // A JSON object. That of a built-in package has its defaults filled in.
    const char *extension; // The C part, as the end of the symbol rill_extension_NAME.
    const Script *script;  // Gives the mount's value. Its `$` is the settings.
    // A language model's package has all three, which `assemble` in runtime/packages/model.c joins.
    const Script *wire_format;
    Texts functions; // Those of a built-in package. Nothing is known of what a file gives.
} Mount;

// Something outside the program that the config lets it reach.
typedef struct {
    const char *kind; // "host", "folder", "file", "variable" or "anything".
    const char *what;
    const char *why; // As in "mount `fs`, read-write".
} Reach;

typedef struct Project {
    const char *folder; // Empty, or ending in `/`, so that a relative path can follow it.
    Span span;          // The start of the config.
    const char *name;   // For the executable: never empty, and with no `/`.
    const char *version, *description; // Or NULL.

    const char *main_path;
    const char *handler; // The closure to call, without its `$`; or NULL.
    Span main_span;

    VEC(const Json *) aliases; // The members of `modules`.
    VEC(const Json *) context; // The members of `context.values` that the schema declares.
    VEC(Mount) mounts;         // In written order, which is the order they are opened in.
    Texts variables;           // Every NAME that a `${NAME}` asks for, sorted.
    VEC(Reach) reaches;

    Map package_scripts; // The parsed scripts of runtime/packages/chat/ by name, if any is mounted.
    Texts c_files;       // Those that mounts name, each once.
    Texts inputs;        // Every other file and folder that was read.
} Project;

// Whether the command line means a project by `path`: it is a folder, or names the config itself.
bool is_project_path(const char *path);

// NULL after an error.
const Project *project_load(Arena *arena, const char *path, Diags *diags);

// For an editor: the project in the folder of `file`, or in the nearest one above it. NULL if there
// is none. A faulty config is reported, and gives as much of the project as could be read.
const Project *project_around(Arena *arena, const char *file, Diags *diags);

// A path from the config, as seen from the current folder.
const char *project_path(Arena *arena, const Project *project, const char *path);

// Whether the text holds a `${NAME}`.
bool has_variable(const char *text);

#endif
