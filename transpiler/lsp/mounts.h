// mounts.h: what a project's config adds to the names that can be completed.
//
// `project` may be NULL in each function, and then there are none.
#ifndef RILLC_LSP_MOUNTS_H
#define RILLC_LSP_MOUNTS_H

#include "infer/model.h"
#include "project/project.h"

// What can follow `path` in `use<ext:…>`: the next name of each mount below it, or the functions of
// the built-in package that is mounted at it. `path` is dotted, and may be empty.
Texts names_below_mount(Arena *arena, const Project *project, const char *path);

Texts context_keys(Arena *arena, const Project *project);

// For a member of `$llm` after `use<ext:llm> => $llm`, the path "llm". NULL for any other member.
const char *mount_path_of_receiver(const Model *model, const Facts *member);

#endif
