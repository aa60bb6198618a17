#include "lang/regex/tree.h"

#include "core/heap.h"

// Prefixes are shared up to this length, which bounds how much deeper the tree gets.
enum { LONGEST_SHARED_PREFIX = 8 };

bool rill_may_match_empty(const RillReNode *node) {
    switch (node->kind) {
    case RILL_RE_CHAR:
    case RILL_RE_SET: return false;
    case RILL_RE_SEQUENCE:
        for (const RillReNode *child = node->child; child; child = child->next)
            if (!rill_may_match_empty(child)) return false;
        return true;
    case RILL_RE_CHOICE:
        for (const RillReNode *child = node->child; child; child = child->next)
            if (rill_may_match_empty(child)) return true;
        return false;
    case RILL_RE_GROUP: return rill_may_match_empty(node->child);
    case RILL_RE_REPEAT: return node->least == 0 || rill_may_match_empty(node->child);
    default: return true;
    }
}

// Where the dialects part

typedef struct {
    const RillReTree *tree;
    bool repeats;      // The node may be reached in several rounds of a repeat,
    bool may_be_left;  // and a round may pass it by.
    bool looks_behind; // It is inside a lookbehind.
} Place;

// JavaScript has three rules that PCRE2 lacks:
//   - An optional round that matches nothing fails: `(a*)+` on "aa" captures "aa", not "".
//   - Each round forgets the groups inside it: `(?:(a)|b)+` on "ab" captures nothing.
//   - A lookbehind is matched from right to left: `(?<=(.){2})` captures the earlier character.
static bool differs(const RillReNode *node, Place place) {
    switch (node->kind) {
    case RILL_RE_REPEAT:
        if (node->most > node->least && rill_may_match_empty(node->child)) return true;
        place.may_be_left |= place.repeats && node->least == 0;
        place.repeats |= node->most > 1;
        break;
    case RILL_RE_CHOICE: place.may_be_left |= place.repeats; break;
    case RILL_RE_LOOK: place.looks_behind |= node->behind; break;
    case RILL_RE_GROUP:
        if (place.may_be_left || place.looks_behind) return true;
        if (place.repeats && place.tree->has_backreference) return true;
        break;
    case RILL_RE_BACKREFERENCE: return place.looks_behind;
    default: break;
    }
    for (const RillReNode *child = node->child; child; child = child->next)
        if (differs(child, place)) return true;
    return false;
}

bool rill_needs_javascript_rules(const RillReTree *tree) {
    return differs(tree->root, (Place){.tree = tree});
}

// Sharing prefixes

static RillReNode *new_parent(RillReKind kind, RillReNode *child) {
    RillReNode *node = rill_new(sizeof *node);
    *node = (RillReNode){.kind = kind, .child = child};
    return node;
}

// Alternatives that start with different characters cannot both match, so their order is free. One
// that holds a group stays in place all the same, since PCRE2 numbers groups by their order.
static bool is_movable(const RillReNode *alternative) {
    for (const RillReNode *term = alternative->child; term; term = term->next) {
        const RillReNode *atom = term->kind == RILL_RE_REPEAT ? term->child : term;
        if (atom->child) return false;
    }
    return alternative->child && alternative->child->kind == RILL_RE_CHAR;
}

// Takes the later alternatives that start as `leader` does out of its list, and gives them in their
// order, each without that first character.
static RillReNode *take_followers(RillReNode *leader) {
    const RillReNode *first = leader->child;
    RillReNode *followers = NULL, **end = &followers, **link = &leader->next;
    while (*link && is_movable(*link) && (*link)->child->caseless == first->caseless) {
        RillReNode *other = *link;
        if (other->child->code_point != first->code_point) {
            link = &other->next;
            continue;
        }
        *link = other->next;
        *end = new_parent(RILL_RE_SEQUENCE, other->child->next);
        end = &(*end)->next;
    }
    return followers;
}

static void share_in_choice(RillReNode *choice, int depth) {
    for (RillReNode *leader = choice->child; leader; leader = leader->next) {
        RillReNode *followers = is_movable(leader) ? take_followers(leader) : NULL;
        if (!followers) continue;
        RillReNode *rest = new_parent(RILL_RE_SEQUENCE, leader->child->next);
        rest->next = followers;
        leader->child->next = new_parent(RILL_RE_CHOICE, rest);
        if (depth < LONGEST_SHARED_PREFIX) share_in_choice(leader->child->next, depth + 1);
    }
}

void rill_share_prefixes(RillReNode *node) {
    for (RillReNode *child = node->child; child; child = child->next) rill_share_prefixes(child);
    if (node->kind == RILL_RE_CHOICE) share_in_choice(node, 1);
}
