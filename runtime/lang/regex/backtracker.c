// The machine keeps a *trail* of the choices that it has yet to try, and of the old value of each
// register that it has set since. When an instruction fails, it undoes the trail back to the latest
// choice and goes on from there.
#include "lang/regex/backtracker.h"

#include "core/text.h"

#include <ctype.h>
#include <stdlib.h>

enum { LONGEST_TRAIL = 256 << 20, STEPS_BETWEEN_POLLS = 1024 };

typedef enum {
    OLD_REGISTER, // `index` is a register, and `value` what it held.
    CHOICE,       // `index` is an instruction to try at the position `value`.
    // A RUN leaves two entries, however long it is: the position that it may shrink to, and above
    // that its own instruction and the position where it now ends.
    RUN_LIMIT,
    RUN
} EntryKind;

typedef struct RillTrailEntry {
    EntryKind kind;
    uint32_t index;
    size_t value;
} Entry;

typedef struct {
    RillBacktracking job;
    const char *text;
    size_t length;
    size_t depth; // Of the trail.
    size_t steps;
    bool gave_up;
} Machine;

// Where the machine is in the program and in the subject.
typedef struct {
    uint32_t next;
    size_t position;
} Thread;

static bool run(Machine *machine, Thread thread);

// The trail

RILL_COLD static bool lengthen_trail(RillTrail *trail) {
    size_t capacity = trail->capacity ? 2 * trail->capacity : 256;
    if (capacity * sizeof(Entry) > LONGEST_TRAIL) return false;
    Entry *entries = realloc(trail->entries, capacity * sizeof *entries);
    if (!entries) rill_out_of_memory();
    *trail = (RillTrail){entries, capacity};
    return true;
}

static inline void push(Machine *machine, EntryKind kind, uint32_t index, size_t value) {
    RillTrail *trail = machine->job.trail;
    if (machine->depth == trail->capacity && !lengthen_trail(trail)) {
        machine->gave_up = true;
        return;
    }
    trail->entries[machine->depth++] = (Entry){kind, index, value};
}

static inline void set_register(Machine *machine, uint32_t index, size_t value) {
    size_t *held = &machine->job.registers[index];
    if (*held != value) push(machine, OLD_REGISTER, index, *held);
    *held = value;
}

static inline void count_step(Machine *machine) {
    if (++machine->steps % STEPS_BETWEEN_POLLS != 0) return;
    machine->job.poll(machine->job.at);
    machine->gave_up |= machine->steps > machine->job.most_steps;
}

// Characters

// The position one character on.
static inline size_t moved(const Machine *machine, size_t position, bool backward) {
    if (!backward) return position + rill_utf8_width(machine->text[position]);
    while (rill_utf8_continues(machine->text[--position])) continue;
    return position;
}

// Reads the character beside the position, which must not be at that edge, and moves past it.
static uint32_t read_character(const Machine *machine, size_t *position, bool backward) {
    size_t before = *position;
    *position = moved(machine, before, backward);
    const char *start = machine->text + (backward ? *position : before);
    return rill_utf8_decode(&start);
}

static bool takes_beyond_ascii(const Machine *machine, const RillReInstruction *test,
                               size_t *position) {
    size_t after = *position;
    uint32_t code = read_character(machine, &after, test->backward);
    const RillCharRange *ranges = machine->job.program->ranges;
    bool fits = test->op == RILL_OP_CHAR
                    ? test->value == (test->caseless ? rill_fold_case(code) : code)
                    : rill_ranges_contain(ranges + test->value, test->count, code) != test->negated;
    if (fits) *position = after;
    return fits;
}

// Moves past the next character if a CHAR or a SET takes it.
static inline bool takes(const Machine *machine, const RillReInstruction *test, size_t *position) {
    if (*position == (test->backward ? 0 : machine->length)) return false;
    unsigned char byte = machine->text[*position - test->backward];
    if (byte >= 0x80) return takes_beyond_ascii(machine, test, position);
    if (!(test->ascii[byte / 64] >> byte % 64 & 1)) return false;
    *position = test->backward ? *position - 1 : *position + 1;
    return true;
}

static bool is_word_at(const Machine *machine, size_t position) {
    if (position >= machine->length) return false; // So too the position before the first.
    unsigned char byte = machine->text[position];
    return byte < 0x80 && (isalnum(byte) || byte == '_');
}

// A group that has captured nothing matches the empty string.
static bool takes_group(const Machine *machine, const RillReInstruction *reference,
                        size_t *position) {
    const size_t *bounds = machine->job.registers + 2 * reference->value;
    if (bounds[0] == RILL_RE_UNSET || bounds[1] == RILL_RE_UNSET) return true;
    bool backward = reference->backward;
    for (size_t source = bounds[backward]; source != bounds[!backward];) {
        if (*position == (backward ? 0 : machine->length)) return false;
        uint32_t wanted = read_character(machine, &source, backward);
        uint32_t found = read_character(machine, position, backward);
        if (found == wanted) continue;
        if (!reference->caseless || rill_fold_case(found) != rill_fold_case(wanted)) return false;
    }
    return true;
}

// Instructions. `thread->next` is already past the one that is carried out.

static bool take_run(Machine *machine, const RillReInstruction *bounds, Thread *thread) {
    const RillReInstruction *test = bounds + 1;
    size_t position = thread->position, count = 0;
    size_t most = bounds->most == RILL_RE_UNBOUNDED ? SIZE_MAX : bounds->most;
    for (; count < bounds->least; count++)
        if (!takes(machine, test, &position)) return false;
    size_t limit = position;
    while (count < most && takes(machine, test, &position)) count++;
    if (position != limit) {
        push(machine, RUN_LIMIT, 0, limit);
        push(machine, RUN, thread->next - 1, position);
    }
    *thread = (Thread){thread->next + 1, position};
    return true;
}

// An alternative whose first character does not fit is passed over without a trail.
static void fork_at(Machine *machine, const RillReInstruction *fork, Thread *thread) {
    const RillReInstruction *first = fork + 1;
    bool is_test = first->op == RILL_OP_CHAR || first->op == RILL_OP_SET;
    if (is_test && !takes(machine, first, &(size_t){thread->position})) {
        thread->next = fork->target;
    } else {
        push(machine, CHOICE, fork->target, thread->position);
    }
}

static void choose_round(Machine *machine, const RillReInstruction *loop, Thread *thread) {
    size_t rounds = machine->job.registers[loop->value];
    count_step(machine);
    if (rounds < loop->least) return;
    if (rounds < loop->most)
        push(machine, CHOICE, loop->lazy ? thread->next : loop->target, thread->position);
    if (rounds == loop->most || loop->lazy) thread->next = loop->target;
}

static bool end_round(Machine *machine, const RillReInstruction *loop, Thread *thread) {
    size_t rounds = machine->job.registers[loop->value];
    bool is_optional = rounds >= loop->least;
    if (is_optional && machine->job.registers[loop->value + 1] == thread->position) return false;
    // Past its least, a loop without a bound need not count.
    if (!is_optional || loop->most != RILL_RE_UNBOUNDED)
        set_register(machine, loop->value, rounds + 1);
    thread->next = loop->target;
    return true;
}

// A lookaround is never tried a second way, so its choices go. What it captured stays, and is
// undone with the rest of the trail: at once, if it is negative and has matched.
static bool look_around(Machine *machine, const RillReInstruction *look, Thread *thread) {
    size_t kept = machine->depth;
    bool matches = run(machine, *thread);
    Entry *entries = machine->job.trail->entries;
    for (size_t i = kept; i < machine->depth; i++)
        if (entries[i].kind == OLD_REGISTER) entries[kept++] = entries[i];
    machine->depth = kept;
    thread->next = look->target;
    return matches != look->negated;
}

static inline bool carry_out(Machine *machine, const RillReInstruction *instruction,
                             Thread *thread) {
    size_t position = thread->position;
    switch (instruction->op) {
    case RILL_OP_CHAR:
    case RILL_OP_SET: return takes(machine, instruction, &thread->position);
    case RILL_OP_RUN: return take_run(machine, instruction, thread);
    case RILL_OP_END_ROUND: return end_round(machine, instruction, thread);
    case RILL_OP_LOOK: return look_around(machine, instruction, thread);
    case RILL_OP_BACKREFERENCE: return takes_group(machine, instruction, &thread->position);
    case RILL_OP_START: return position == 0;
    case RILL_OP_END: return position == machine->length;
    case RILL_OP_BOUNDARY:
        return (is_word_at(machine, position - 1) != is_word_at(machine, position)) !=
               instruction->negated;
    case RILL_OP_FORK: fork_at(machine, instruction, thread); break;
    case RILL_OP_JUMP: thread->next = instruction->target; break;
    case RILL_OP_SAVE: set_register(machine, instruction->value, position); break;
    case RILL_OP_FORGET:
        for (uint32_t i = 0; i < instruction->count; i++)
            set_register(machine, instruction->value + i, RILL_RE_UNSET);
        break;
    case RILL_OP_ENTER_LOOP: set_register(machine, instruction->value, 0); break;
    case RILL_OP_CHOOSE_ROUND: choose_round(machine, instruction, thread); break;
    case RILL_OP_START_ROUND: set_register(machine, instruction->value + 1, position); break;
    case RILL_OP_ACCEPT: break;
    }
    return true;
}

// Running

// Has the RUN whose entry was just taken off the trail give back one character.
static Thread shorten_run(Machine *machine, Entry *entry) {
    bool backward = machine->job.program->code[entry->index].backward;
    entry->value = moved(machine, entry->value, !backward);
    machine->depth = entry->value == entry[-1].value ? machine->depth - 1 : machine->depth + 1;
    return (Thread){entry->index + 2, entry->value};
}

// False if no choice is left above `floor`.
static inline bool go_back(Machine *machine, size_t floor, Thread *thread) {
    count_step(machine);
    while (machine->depth > floor) {
        Entry *entry = &machine->job.trail->entries[--machine->depth];
        RILL_ASSERT(entry->kind != RUN_LIMIT);
        if (entry->kind == OLD_REGISTER) {
            machine->job.registers[entry->index] = entry->value;
            continue;
        }
        *thread =
            entry->kind == RUN ? shorten_run(machine, entry) : (Thread){entry->index, entry->value};
        return true;
    }
    return false;
}

// Runs up to an ACCEPT. If it fails, the trail and the registers are as they were.
static bool run(Machine *machine, Thread thread) {
    size_t floor = machine->depth;
    const RillReInstruction *code = machine->job.program->code;
    while (!machine->gave_up) {
        const RillReInstruction *instruction = &code[thread.next++];
        if (instruction->op == RILL_OP_ACCEPT) return true;
        if (carry_out(machine, instruction, &thread)) continue;
        if (machine->gave_up || !go_back(machine, floor, &thread)) break;
    }
    return false;
}

RillReOutcome rill_backtrack(const RillBacktracking *job, size_t from) {
    Machine machine = {.job = *job, .text = job->subject.text, .length = rill_length(job->subject)};
    for (size_t i = 0; i < job->program->register_count; i++) job->registers[i] = RILL_RE_UNSET;
    for (;; from = moved(&machine, from, false)) {
        job->registers[0] = from;
        machine.steps %= STEPS_BETWEEN_POLLS;
        if (run(&machine, (Thread){0, from})) return RILL_RE_MATCH;
        if (machine.gave_up) return RILL_RE_GAVE_UP;
        if (from == machine.length) return RILL_RE_NO_MATCH;
    }
}
