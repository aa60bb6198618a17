// webs.h: finds all that happens to each list of a program.
//
// The locals that one list may pass through form a *web*, along with those of the lists that are
// made from it by an update or a slice. The lists that are its elements form its *inner* web. If
// emitted code alone looks into the lists of a web, they may have any layout.
//
// Anything else that makes or takes a list is *foreign*, and knows only ordinary ones. It can be
// given a copy, where that changes the running time by no more than a factor: if it runs only once,
// or goes through the whole list anyway.
#ifndef RILLC_REFINE_WEBS_H
#define RILLC_REFINE_WEBS_H

#include "refine/sources.h"

// Where a statement stands.
typedef struct {
    size_t loops, branches; // Around it. A function counts as a loop, and a recursive one as two.
    bool is_last;           // The program ends after it.
} Place;

// How often a statement there is taken to run.
double weight_at(Place place);
void visit_places(const Unit *unit, void (*visit)(Stmt *stmt, Place place, void *context),
                  void *context);

// An element that is loaded or stored.
typedef struct {
    Operand element;
    Place place;
} Access;

typedef struct Web {
    struct Web *merged; // Into which other web; NULL for the one that stands for them all.
    struct Web *inner;  // Or NULL. Use `inner_web`.
    VEC(Access) loads, stores;
    double copying;  // What the copies for foreign code would cost, as weights.
    bool is_refused; // Its lists have to be ordinary.
    bool is_opaque;  // So do those inside them.
    bool is_long;    // Some are made by loops, not only by literals.
    bool changes_length, has_cells_put, is_listed;
    const Layout *layout; // Once chosen; NULL for ordinary lists.
} Web;

typedef struct {
    Arena *arena;
    const Sources *sources;
    Web *by_local;
    size_t local_count;
    VEC(Web *) all; // Those whose elements are loaded. An inner web comes after its outer ones.
} Webs;

Webs find_webs(Arena *arena, const Unit *unit);
// NULL for a constant, a value that is no list, or a local that is newer than the webs.
Web *web_of(const Webs *webs, Operand operand);
Web *inner_web(const Web *web);
// Its lists stay ordinary, and so do those inside them.
void refuse_web(Web *web);

// The part that an operand or the result plays in a statement.
typedef enum {
    ROLE_FOREIGN = '?',
    ROLE_NONE = '-', // At most its kind and its length are looked at, or it is passed on.
    ROLE_LIST = 'l',
    ROLE_ELEMENT = 'e', // Of that list.
    ROLE_OUTER = 'o',   // A list of such lists.
} Role;

Role role_of_operand(const Stmt *stmt, size_t index);
Role role_of_result(const Stmt *stmt);
// The web of the list whose elements the statement loads, stores or moves; or NULL.
Web *web_used_by(const Webs *webs, const Stmt *stmt);

#endif
