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
    Words compiler; // The program, with the arguments that came with it in CC.
    Words cflags;   // For the generated C and the extensions alike.
    Words ldflags;
    Words runtime;      // The archives for rillc's own processor, and libcurl if it is needed.
    const char *prefix; // The folder with the runtime's lib/ and include/.
    bool uses_http;
    bool may_be_cross; // The user chose the compiler or its flags, so it is asked for its target.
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
