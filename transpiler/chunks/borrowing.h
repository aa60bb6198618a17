// borrowing.h: copies the strings that would outlive their chunk.
//
// A row's strings point into text that is overwritten once its back has run, and so may anything
// made from them. That is harmless for a key that a table copies, or a line that is printed. But
// what goes into a list, a fold's state or an unknown function has to have storage of its own. So
// this works back from each such use. A string is copied at the last place where it is known to be
// no more than a string; a list or a dict is made from copies in the first place.
#ifndef RILLC_CHUNKS_BORROWING_H
#define RILLC_CHUNKS_BORROWING_H

#include "chunks/body.h"

void copy_escaping_strings(Body *body);

#endif
