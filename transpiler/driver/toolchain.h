// toolchain.h: the C compiler and the runtime, and how they turn C text into machine code.
//
// The runtime is found beside rillc's own path, so a build tree or an installed tree can be moved.
// What the C compiler has to say is passed on to stderr.
#ifndef RILLC_DRIVER_TOOLCHAIN_H
#define RILLC_DRIVER_TOOLCHAIN_H

#include "compile.h"
#include "driver/files.h"
#include "driver/options.h"
#include "driver/workspace.h"

// Everything that goes into one build.
typedef struct {
    const char *c_text;
    Product product;
    Words extensions;
    Words compiler;  // The program, with the arguments that came with it in CC.
    Words cflags;    // For the generated C and the extensions alike.
    Words libraries; // And the linker's flags.
    const char *headers;
    bool hush_linker;
} BuildPlan;

typedef struct {
    Bytes bytes;
    Words inputs; // The extensions, and the headers of their own that they include.
} Built;

bool toolchain_plan(const Options *options, const Compiled *compiled, Diags *diags,
                    BuildPlan *plan);

// Text that is the same for two plans only if, given the same Built.inputs, they build the same.
const char *toolchain_describe(Arena *arena, const BuildPlan *plan);

bool toolchain_build(const BuildPlan *plan, Workspace *workspace, Built *built);

#endif
