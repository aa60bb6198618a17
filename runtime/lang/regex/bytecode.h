// bytecode.h: a pattern as instructions for the backtracker.
//
// The machine has a position in the subject, and registers: the start and the end of the match and
// of each group, then a count and a starting position for each loop. `(?:ab)*` becomes:
//
//     0 ENTER_LOOP   1 CHOOSE_ROUND -> 5   2 CHAR a   3 CHAR b   4 END_ROUND -> 1   5 …
#ifndef RILL_LANG_REGEX_BYTECODE_H
#define RILL_LANG_REGEX_BYTECODE_H

#include "lang/regex/tree.h"

typedef enum {
    RILL_OP_CHAR,          // Takes the character `value`.
    RILL_OP_SET,           // Takes a character in the `count` ranges from index `value` on.
    RILL_OP_RUN,           // Takes the next instruction, a CHAR or a SET, as often as it can.
    RILL_OP_FORK,          // Goes on, and if that fails, goes to `target`.
    RILL_OP_JUMP,          // Goes to `target`.
    RILL_OP_SAVE,          // Puts the position in the register `value`.
    RILL_OP_FORGET,        // Unsets `count` registers from `value` on.
    RILL_OP_ENTER_LOOP,    // Zeroes the count in the register `value`.
    RILL_OP_CHOOSE_ROUND,  // Goes on to another round, or leaves for `target`, or tries both.
    RILL_OP_START_ROUND,   // Notes the position in the register after the count.
    RILL_OP_END_ROUND,     // Counts the round and goes to `target`; fails if it was needless.
    RILL_OP_LOOK,          // Tries what follows, up to its ACCEPT, then goes to `target`.
    RILL_OP_BACKREFERENCE, // Takes the text of the group `value`.
    RILL_OP_START,
    RILL_OP_END,
    RILL_OP_BOUNDARY,
    RILL_OP_ACCEPT
} RillReOp;

typedef struct {
    RillReOp op;
    bool backward; // It takes the characters before the position, as in a lookbehind.
    bool caseless, negated, lazy;
    uint32_t value, count, target;
    uint32_t least, most; // The rounds of a RUN or a loop.
    uint64_t ascii[2];    // A bit for each ASCII character that a CHAR or a SET takes.
} RillReInstruction;

// One block from malloc.
typedef struct {
    size_t register_count;
    const RillCharRange *ranges;
    RillReInstruction code[];
} RillReProgram;

// NULL if there is no memory for it.
RillReProgram *rill_compile_pattern(const RillReTree *tree);

#endif
