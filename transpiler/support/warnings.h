// warnings.h: the codes of the warnings about code that runs, but not as its author meant.
//
// Each has a section in docs/warnings.md. A warning about code that will halt has that halt's code.
#ifndef RILLC_SUPPORT_WARNINGS_H
#define RILLC_SUPPORT_WARNINGS_H

#define WARN_LOOSE_CONDITION "RILL-W001"
#define WARN_BRACES_IN_PATTERN "RILL-W002"
#define WARN_PATTERN_AS_TEXT "RILL-W003"
#define WARN_TEXT_AS_PATTERN "RILL-W004"
#define WARN_HIDDEN_KEY "RILL-W005"
#define WARN_MIXED_COMPARISON "RILL-W006"
#define WARN_NUMERALS_AS_TEXT "RILL-W007"
#define WARN_DEFAULT_HIDES_VALUE "RILL-W008"
#define WARN_DEFAULT_AFTER_INDEX "RILL-W009"
#define WARN_DEFAULT_TAKES_PIPELINE "RILL-W010"
#define WARN_ROUNDED_NUMBER "RILL-W011"
#define WARN_STATEMENT_BOUNDARY "RILL-W012"
#define WARN_UNUSED_VALUE "RILL-W013"
#define WARN_SHELL_PIPE "RILL-W014"
#define WARN_EXIT_STATUS "RILL-W015"
#define WARN_UNKNOWN_ATOM "RILL-W016"
#define WARN_SINGLE_ATTEMPT "RILL-W017"
#define WARN_LOST_DOLLAR "RILL-W018"
#define WARN_NO_SUCH_MEMBER "RILL-W019"
#define WARN_NOT_INTERPOLATED "RILL-W020"
#define WARN_REPEATED_KEY "RILL-W021"
#define WARN_UNREACHABLE "RILL-W022"
#define WARN_FAR_BREAK "RILL-W023"
#define WARN_NOT_UTF8 "RILL-W024"

// This one can often be told only when the program runs, so the resolver plants it as well.
#define HIDDEN_KEY_MESSAGE "`.%s` is a method, which hides this dict's key `%s`"
#define HIDDEN_KEY_HELP "write `$d[\"%s\"]` for the key, or `.%s()` for the method"

#endif
