// habits.h: the rill for what users of jq, JavaScript, Python, awk and the shell write by habit.
//
// Each lookup gives static data, or NULL for a word that it does not know.
#ifndef RILLC_SYNTAX_HABITS_H
#define RILLC_SYNTAX_HABITS_H

#include <stdbool.h>

// For a keyword, a constant or an operator: `if`, `null`, `+=`.
const char *keyword_help(const char *word);

// For the name of a function or a method, which users write either way: `sorted`, `push`.
const char *function_help(const char *name);

// For a variable that is not defined, without its `$`: `NF`, `ENV`.
const char *variable_help(const char *name);

// The method of rill that does the same with the same arguments: `trim` for `strip`.
const char *method_synonym(const char *name);

// Whether it is such a method that is written without parentheses, and is an unlikely key.
bool is_foreign_property(const char *name);

#endif
