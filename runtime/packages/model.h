// model.h: the C part of the packages for language models.
//
// Those packages are written in rill (in chat/), and get from here what rill cannot do: to connect
// where the mount's settings say although the script may not, to halt with an atom, to look into a
// type, and to survive any halt of a tool. No script ever sees these functions.
#ifndef RILL_PACKAGES_MODEL_H
#define RILL_PACKAGES_MODEL_H

#include "packages/mount.h"

// The state of a mount.
typedef struct {
    RillValue key;      // Never empty.
    RillValue base_url; // With no `/` at its end.
    double timeout;     // In milliseconds.
} RillModel;

// model_seal.c

// The same dict of functions, for the script. Whatever halt comes out of one, or out of a stream
// that it gave, is moved to the script's call, names the provider, and has the key struck out.
RillValue rill_model_seal(const RillModel *model, const char *provider, RillValue functions);

// model_schema.c

// `schema(type or closure)`: `dict[schema, is_strict]`, with the JSON Schema of a dict type or of a
// closure's parameters. It is strict if every object in it has fixed keys, all of them required.
RillValue rill_model_schema(RillAt at, void *model, RillArgs args);
// `conform(data, type)`: the data with the type's defaults filled in; halts unless it then fits.
RillValue rill_model_conform(RillAt at, void *model, RillArgs args);
// `run_tool(closure, arguments)`: its result, or an invalid value for any halt, `error` included.
RillValue rill_model_run_tool(RillAt at, void *model, RillArgs args);

// Whether a halt is about the process's own limits, and so is no failure of a tool or a provider.
static inline bool rill_is_exhaustion(RillCode code) {
    return code == RILL_OUT_OF_MEMORY || code == RILL_STACK_OVERFLOW;
}

#endif
