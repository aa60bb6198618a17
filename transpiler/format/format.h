// format.h: writes a script in the one style of `rillc fmt`.
//
// Only white space changes. Line ends matter in rill, so the author's are kept, and others are
// added where a line is too long or a bracket's content spans lines. Strings, comments and
// frontmatter are copied. Formatting the result again changes nothing.
#ifndef RILLC_FORMAT_H
#define RILLC_FORMAT_H

#include "ast/ast.h"

// Appends to `out`. The result is parsed again; should it differ in more than white space, that is
// reported as an error of rillc's own, and the result is false.
bool format_script(const Script *script, Buffer *out, Diags *diags);

#endif
