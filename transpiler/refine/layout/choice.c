#include "refine/layout/choice.h"

#include "support/map.h"

#include <inttypes.h>
#include <rill/rows.h>

const Stmt *maker_of(const Webs *webs, Operand operand) {
    if (!operand.local || operand.local->id >= webs->local_count) return NULL;
    const Sources *sources = &webs->sources[operand.local->id];
    return sources->copied ? maker_of(webs, *sources->copied) : sources->maker;
}

bool reads_field(const Stmt *stmt, size_t *index) {
    bool is_load = stmt_is(stmt, PRIM_SLOT) || stmt_is(stmt, PRIM_ITEM) ||
                   stmt_is(stmt, PRIM_BOXED_ITEM) || stmt_is(stmt, PRIM_PACKED_ITEM);
    if (!is_load || !stmt->results.count || !stmt->operands.items[1].constant) return false;
    const Shape *shape = type_sole_shape(stmt->operands.items[0].type);
    *index = (size_t)stmt->operands.items[1].constant->number;
    return shape && *index < shape->keys.count;
}

bool makes_shaped(const Stmt *stmt) {
    return stmt && stmt->op.shape && !stmt_is(stmt, PRIM_RECORD);
}

// A use of a loaded element.
typedef struct {
    const Stmt *stmt;
    Place place;
} Use;

typedef struct {
    VEC(Use) uses;
    bool is_wanted_whole; // A number that is used as an index, or as a tagged one.
} Loaded;

typedef struct {
    Arena *arena;
    const Webs *webs;
    Loaded *locals; // By id.
    Map names;      // Those that the table may come to hold.
    size_t layouts;
} Chooser;

// The web that the operand was loaded from, as an element; or NULL.
static const Web *home_of(const Chooser *chooser, Operand operand) {
    const Stmt *maker = maker_of(chooser->webs, operand);
    return maker && role_of_result(maker) == ROLE_ELEMENT ? web_used_by(chooser->webs, maker)
                                                          : NULL;
}

static void note_name(Chooser *chooser, const char *text) {
    map_put(chooser->arena, &chooser->names, text, chooser);
}

static bool wants_whole(const Stmt *stmt, size_t index) {
    if (stmt_traits(stmt) & TRAIT_INDEXES) return index == 1;
    return stmt_local(stmt) && stmt_local(stmt)->rep == REP_TAGGED;
}

static void note_uses(Stmt *stmt, Place place, void *context) {
    Chooser *chooser = context;
    for (size_t i = 0;
         stmt->op.shape && stmt->op.shape->keys.keys && i < stmt->op.shape->keys.count; i++)
        note_name(chooser, stmt->op.shape->keys.keys[i]);
    for (size_t i = 0; i < stmt->operands.count; i++) {
        Operand operand = stmt->operands.items[i];
        const Constant *text = operand.constant;
        if (text && goes_in_names(text))
            note_name(chooser, arena_printf(chooser->arena, "%" PRIx64,
                                            hash_bytes(HASH_SEED, text->text, text->length)));
        const Stmt *maker = maker_of(chooser->webs, operand);
        if (!maker || maker->kind != STMT_PRIM) continue;
        Loaded *loaded = &chooser->locals[stmt_local(maker)->id];
        loaded->is_wanted_whole |= wants_whole(stmt, i);
        if (!stmt_is(stmt, PRIM_COPY)) VEC_PUSH(chooser->arena, loaded->uses, (Use){stmt, place});
    }
}

// Columns

// All that goes into one column, and all that is made of what comes out.
typedef struct {
    const Type *stored;
    bool may_have_fractions; // Something is stored that does not look whole.
    bool is_wanted_whole, is_read_as_name;
} Traffic;

// Whether a number is held as an integer, or comes from such by a few sums and products.
static bool looks_whole(const Chooser *chooser, Operand number, int levels) {
    if (!number.type->kinds || number.type->is_integer) return true;
    if (!number.local) return false;
    if (number.local->rep == REP_TAGGED) return true;
    const Stmt *maker = maker_of(chooser->webs, number);
    if (!maker || maker->kind != STMT_PRIM) return false;
    if (chooser->locals[stmt_local(maker)->id].is_wanted_whole && maker->op.prim != PRIM_DIVIDE)
        return true;
    bool keeps_whole =
        stmt_is(maker, PRIM_ADD) || stmt_is(maker, PRIM_SUBTRACT) || stmt_is(maker, PRIM_MULTIPLY);
    return keeps_whole && levels > 0 &&
           looks_whole(chooser, maker->operands.items[0], levels - 1) &&
           looks_whole(chooser, maker->operands.items[1], levels - 1);
}

static void note_stored(const Chooser *chooser, Traffic *traffic, Operand value) {
    enum { LEVELS = 3 };
    traffic->stored = type_join(chooser->arena, traffic->stored, value.type);
    traffic->may_have_fractions |= !looks_whole(chooser, value, LEVELS);
}

static void note_read(const Chooser *chooser, Traffic *traffic, Operand value) {
    traffic->is_wanted_whole |= chooser->locals[value.local->id].is_wanted_whole;
    traffic->is_read_as_name |= value.type->is_name;
}

// What has only been moved within the web says nothing new, and its type is often a widened one.
static bool is_moved(const Chooser *chooser, const Web *web, const Access *store) {
    return home_of(chooser, store->element) == web;
}

static bool is_moved_field(const Chooser *chooser, const Web *web, Operand value, size_t index) {
    const Stmt *maker = maker_of(chooser->webs, value);
    size_t read;
    return maker && reads_field(maker, &read) && read == index &&
           home_of(chooser, maker->operands.items[0]) == web;
}

static Traffic scalar_traffic(const Chooser *chooser, const Web *web) {
    Traffic traffic = {.stored = &type_never};
    VEC_EACH (store, web->stores) {
        if (!is_moved(chooser, web, store)) note_stored(chooser, &traffic, store->element);
    }
    VEC_EACH (load, web->loads) note_read(chooser, &traffic, load->element);
    return traffic;
}

static Traffic field_traffic(const Chooser *chooser, const Web *web, size_t index) {
    Traffic traffic = {.stored = &type_never};
    VEC_EACH (store, web->stores) {
        if (is_moved(chooser, web, store) || !store->element.type->kinds) continue;
        const Stmt *maker = maker_of(chooser->webs, store->element);
        Operand field = makes_shaped(maker) ? maker->operands.items[index]
                                            : (Operand){.type = store->element.type->fields[index]};
        if (!is_moved_field(chooser, web, field, index)) note_stored(chooser, &traffic, field);
    }
    VEC_EACH (load, web->loads) {
        // What a record that is built again may be taken for is not known here.
        const Type *type = load->element.type;
        traffic.is_read_as_name |=
            type->shape && index < type->shape->keys.count && type->fields[index]->is_name;
        VEC_EACH (use, chooser->locals[load->element.local->id].uses) {
            size_t read;
            if (reads_field(use->stmt, &read) && read == index)
                note_read(chooser, &traffic, use->stmt->results.items[0]);
        }
    }
    return traffic;
}

// In a list that changes its length, the upper half of a word must not pass for that of a fence.
static size_t integer_size(const Type *type, bool is_fixed) {
    const int64_t most = is_fixed ? INT32_MAX : INT32_MAX / 2;
    if (type->low >= 0 && type->high <= UINT8_MAX) return 1;
    return type->low >= -most && type->high <= most ? sizeof(int32_t) : sizeof(int64_t);
}

static Column column_for(const Chooser *chooser, const Layout *layout, Traffic traffic) {
    const Type *type = type_stored(chooser->arena, traffic.stored);
    Column column = {layout, AS_VALUE, sizeof(RillValue), type};
    if (type->kinds == RILL_IS(BOOL)) {
        column = (Column){layout, AS_BOOL, 1, type};
    } else if (type_is_plain_number(type) && type->is_integer) {
        column = (Column){layout, AS_INTEGER, integer_size(type, layout->is_fixed), type};
    } else if (type_is_plain_number(type)) {
        bool is_tagged = traffic.is_wanted_whole && !traffic.may_have_fractions;
        column = (Column){layout, is_tagged ? AS_TAGGED : AS_DOUBLE, sizeof(double), type};
    } else if (type->kinds == RILL_IS(STRING) && type->is_name) {
        column = (Column){layout, AS_NAME, chooser->names.count <= UINT8_MAX ? 1 : sizeof(int32_t),
                          type};
    } else if (type_is_character(type) && !traffic.is_read_as_name) {
        column = (Column){layout, AS_CHARACTER, sizeof(int32_t), type};
    }
    return column;
}

// A row that may lie next to a fence is made of whole words, with no padding.
static void fill_words(Layout *layout) {
    Column *unpaired = NULL;
    VEC_EACH (column, layout->columns) {
        if (column->size > sizeof(int32_t)) continue;
        column->size = sizeof(int32_t);
        unpaired = unpaired ? NULL : column;
    }
    if (unpaired) unpaired->size = sizeof(int64_t);
}

static size_t size_of_row(const Layout *layout) {
    size_t size = 0;
    VEC_EACH (column, layout->columns) size += column->size;
    return size;
}

// NULL if an ordinary list would be no worse.
static Layout *layout_for(Chooser *chooser, const Web *web) {
    Traffic whole = scalar_traffic(chooser, web);
    Layout *layout = ARENA_NEW(chooser->arena, Layout);
    *layout = (Layout){.id = ++chooser->layouts,
                       .element = type_stored(chooser->arena, whole.stored),
                       .shape = web->has_cells_put ? NULL : type_sole_shape(whole.stored),
                       .is_fixed = !web->changes_length};
    for (size_t i = 0; layout->shape && i < layout->shape->keys.count; i++) {
        VEC_PUSH(chooser->arena, layout->columns,
                 column_for(chooser, layout, field_traffic(chooser, web, i)));
        layout->has_pointers |= VEC_LAST(layout->columns).encoding == AS_VALUE;
    }
    if (!layout->shape) {
        Column column = column_for(chooser, layout, whole);
        if (column.encoding == AS_VALUE || column.encoding == AS_DOUBLE || !web->is_long)
            return NULL;
        VEC_PUSH(chooser->arena, layout->columns, column);
    }
    if (!layout->is_fixed) fill_words(layout);
    return layout->columns.count && size_of_row(layout) <= RILL_WIDEST_ROW ? layout : NULL;
}

// Whether it pays

static bool stores_in_row(const Chooser *chooser, const Stmt *stmt, const Shape *shape) {
    const Web *web = web_used_by(chooser->webs, stmt);
    return web && web->layout && web->layout->shape == shape &&
           role_of_result(stmt) != ROLE_ELEMENT;
}

// One that is built again only in some branch is taken to be rare.
static double cost_of_rebuilding(const Chooser *chooser, const Web *web, const Access *load) {
    enum { BUILDING = 4, RARITY = 8 };
    double cost = 0;
    VEC_EACH (use, chooser->locals[load->element.local->id].uses) {
        size_t index;
        if (reads_field(use->stmt, &index) || stmt_is(use->stmt, PRIM_CHECK_FACTS) ||
            stmt_is(use->stmt, PRIM_SHARE) || stores_in_row(chooser, use->stmt, web->layout->shape))
            continue;
        bool is_rare =
            use->place.branches > load->place.branches && use->place.loops == load->place.loops;
        if (!use->place.is_last) cost += BUILDING * weight_at(load->place) / (is_rare ? RARITY : 1);
    }
    return cost;
}

static bool pays(const Chooser *chooser, const Web *web) {
    double gain = 0, cost = web->copying;
    VEC_EACH (load, web->loads) {
        gain += weight_at(load->place);
        if (web->layout->shape) cost += cost_of_rebuilding(chooser, web, load);
    }
    VEC_EACH (store, web->stores) {
        bool saves_allocation = makes_shaped(maker_of(chooser->webs, store->element));
        if (store->element.local || store->element.constant)
            gain += (1 + saves_allocation) * weight_at(store->place);
    }
    // What runs only once is not worth the C that rows take.
    return gain > cost && gain >= weight_at((Place){.loops = 1});
}

// Each web starts with a layout. One that loses it may make moving rows into it dear for another.
void choose_layouts(const Unit *unit, const Webs *webs) {
    Chooser chooser = {.arena = webs->arena,
                       .webs = webs,
                       .locals = ARENA_ARRAY(webs->arena, Loaded, webs->local_count)};
    visit_places(unit, note_uses, &chooser);
    VEC_EACH (web, webs->all) {
        if (!(*web)->is_refused) (*web)->layout = layout_for(&chooser, *web);
    }
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        VEC_EACH (item, webs->all) {
            Web *web = *item;
            if (!web->layout || pays(&chooser, web)) continue;
            web->layout = NULL;
            has_changed = true;
        }
    }
    VEC_EACH (item, webs->all) {
        Web *web = *item;
        if (web->is_refused) web->layout = NULL;
        if (web->layout) refuse_web(inner_web(web));
    }
}
