// character.c: the characters beyond ASCII, for emitted C that holds each as its code point.
#include "core/text.h"

RillCharacter rill_decode_character(const char *text) { return rill_utf8_decode(&text); }

int64_t rill_character_width(RillCharacter character) {
    return character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
}

// Each character of the basic plane has a place for its text, which is filled when first needed.
// Any other is not cut from the chunk of text, where a pen may be at work.
RillValue rill_encode_character(RillCharacter character) {
    static uint32_t texts[0x10000];
    uint32_t *place = character < 0x10000 ? &texts[character] : rill_alloc(sizeof *place);
    if (!__atomic_load_n(place, __ATOMIC_ACQUIRE)) {
        uint32_t word = 0;
        rill_utf8_encode(character, (char *)&word);
        __atomic_store_n(place, word, __ATOMIC_RELEASE);
    }
    return rill_string_view((const char *)place, (size_t)rill_character_width(character), false);
}
