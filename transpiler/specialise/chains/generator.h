// generator.h: a stream closure that never waits, written into the loop of its consumer.
//
// In `$count(10) -> filter(…) -> fold(…)`, the body of `$count` becomes the loop, and each `yield`
// becomes the stages that follow. No coroutine is made. That is the same as running the two in
// turns, provided that the body has no effect but its yields and that nothing else sees the stream.
//
// A closure that the body calls and that cannot be inlined, such as a recursive one, becomes a
// function with those stages inside it. typed/lift.h then passes it the loop's state. So does
// the stream closure itself, where it calls itself and relays the chunks.
#ifndef RILLC_SPECIALISE_GENERATOR_H
#define RILLC_SPECIALISE_GENERATOR_H

#include "specialise/chains/feeder.h"

Rule rule_stream, rule_yield;

// The walk reports where a stream with a generator goes: into that operand of an instruction, or
// through that Var into a block's result or a closure.
void note_stream_use(const Value *stream, const Instr *instr, size_t index);
void note_stream_reader(const Value *stream, const Var *var);

// Whether a call of that stream closure can yield straight to the consumer of the code here.
bool can_relay(const Specialiser *sp, const Lambda *lambda);

// False unless the feeder's source is such a stream, and this is its only use.
bool plan_generator(Specialiser *sp, Feeder *feeder);

#endif
