// entry.h: a closure as a command, whose parameters are its flags.
//
// entry.c reads the command line, entry_value.c each flag's value, and entry_help.c describes it.
#ifndef RILL_PROGRAM_ENTRY_H
#define RILL_PROGRAM_ENTRY_H

#include "lang/structure.h"

typedef struct {
    RillValue name;        // The parameter's, with hyphens for its underscores.
    const RillType *type;  // Of one value on the command line.
    RillValue fallback;    // Unset if the flag is required.
    RillValue annotations; // A dict, or unset.
    bool repeats;          // The parameter is a list, to which each use of the flag adds.
    bool is_positional;    // It takes the arguments that are no flags.
    char letter;           // Of its short form, as in `-n`; or 0.
} RillFlag;

typedef struct {
    const char *name;
    RillValue annotations;
    const RillFlag *flags;
    size_t count;
} RillCommand;

// Where the handler of a project differs from an `--entry`.
typedef struct {
    bool takes_lists_whole; // A list is one JSON argument, and not a flag that repeats.
    int usage_status;
    RillValue description; // For a closure that has none of its own; or unset.
} RillConventions;

// `rill_run_entry`, under any conventions.
RillValue rill_run_command(RillAt at, RillValue closure, RillValue name, RillValue arguments,
                           RillConventions conventions);

// Whether the flag needs no value.
static inline bool rill_is_switch(const RillFlag *flag) {
    return flag->type->kind == RILL_BOOL && !flag->repeats;
}

// The value of that type which `text` spells, or unset.
RillValue rill_read_flag_value(RillAt at, RillValue text, const RillType *type);

// How a parameter is named to the user: `--top`, or `FILE` for a positional one.
RillValue rill_flag_label(const RillFlag *flag);
// One line, without its end.
void rill_format_usage(RillText *text, const RillCommand *command);
// The usage, the description and a table of the flags, without the last line's end.
void rill_format_help(RillText *text, const RillCommand *command);

#endif
