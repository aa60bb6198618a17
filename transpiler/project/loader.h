// loader.h: what the files of this stage share.
//
// A function that checks part of the config reports what is wrong and carries on where it can, so
// that one run shows every fault.
#ifndef RILLC_PROJECT_LOADER_H
#define RILLC_PROJECT_LOADER_H

#include "project/project.h"

typedef struct {
    Arena *arena;
    Diags *diags;
    Project *project;
} Loader;

// fields.c: members of the config

#define CONFIG_ERROR(loader, json, ...) diag_error((loader)->diags, (json)->span, NULL, __VA_ARGS__)

// Whether a member has the kind; reports it if not.
bool expect_kind(Loader *loader, const Json *member, JsonKind kind);
// The member of `object`, which may be NULL, if it is there and has the kind; else NULL.
const Json *optional_member(Loader *loader, const Json *object, const char *name, JsonKind kind);
// The same, but also reports a member that is missing from an object that is there.
const Json *required_member(Loader *loader, const Json *object, const char *name, JsonKind kind);
// Whether a member is a string that the build can use: one with no `${NAME}`. Reports it if not.
bool expect_fixed_text(Loader *loader, const Json *member);
// Adds the names of the variables in every string within `json`, which may be NULL.
void note_variables(Loader *loader, const Json *json);
void note_reach(Loader *loader, const char *kind, const char *what, const char *why);

// settings.c: the settings of the built-in packages

typedef struct Rule Rule;
struct Rule {
    const char *name; // NULL ends a list of rules.
    JsonKind kind;    // JSON_IS_NULL takes any.
    bool is_required;
    const char *fallback; // The default, as JSON; or NULL.
    double least, most;   // For a number. A `most` of 0 means any whole number from `least` up.
    const char *choices;  // For a string: the only ones allowed, with a blank between them.
    const Rule *each;     // For an object: the rules for each of its members, which are objects.
};

// Checks an object of settings, and gives it as JSON text with the defaults filled in. `settings`
// is NULL if the config has none for the mount, and then `mount` is the place of any fault.
const char *complete_settings(Loader *loader, const Rule *rules, const Json *settings, Span mount);

// packages.c

// Fills in the mount from the package that `specifier` names.
void mount_package(Loader *loader, Mount *mount, const Json *specifier, const Json *settings);
// Reports a mount that rillc cannot compile, with the packages that it has.
void report_unknown_package(Loader *loader, const Json *specifier, const char *problem);

// mounts.c

void load_mounts(Loader *loader, const Json *extensions);

// prompts.c

// Gives the mount a script whose value has a closure for each prompt in the folder or below it.
void load_prompts(Loader *loader, Mount *mount, const Json *base_path);

#endif
