// Each explainer knows one family of mistakes, and gives NULL for any other.
#include "syntax/explain.h"

#include "syntax/advice.h"
#include "syntax/words.h"

#include <ctype.h>
#include <string.h>

#define BINARY_OPERATORS "+ - * / % == != < > <= >= && || ??"

enum { LONGEST_QUOTE = 40 };

typedef struct {
    const Site *site;
    Diags *diags;
    Span found, previous;
    Bracket inside;
} Fault;

static bool at_line_end(const Fault *fault) { return fault->found.start == fault->found.end; }

static bool at_source_end(const Fault *fault) {
    const char *rest = fault->found.source->text + fault->found.end;
    return at_line_end(fault) && rest[strspn(rest, " \t\r\n")] == '\0';
}

static const char *quote(const Fault *fault, Span span) {
    int length =
        span.end - span.start < LONGEST_QUOTE ? (int)(span.end - span.start) : LONGEST_QUOTE;
    return arena_printf(fault->diags->arena, "`%.*s`", length, span.source->text + span.start);
}

static Diag *with_help(Diag *diag, const char *help) {
    diag->help = help;
    return diag;
}

static Diag *expected(const Fault *fault, const char *code, const char *what) {
    const char *found = at_source_end(fault) ? "the end of the file"
                        : at_line_end(fault) ? "the end of the line"
                                             : quote(fault, fault->found);
    return diag_error(fault->diags, fault->found, code, "expected %s, found %s", what, found);
}

static Diag *unclosed(const Fault *fault, const char *code, const char *what) {
    Position at = span_position(fault->inside.opener);
    Diag *diag = expected(fault, code, what);
    diag_help(diag, "the %s at %u:%u is still open", quote(fault, fault->inside.opener), at.line,
              at.column);
    return diag;
}

static Diag *explain_string(const Fault *fault) {
    static const char *const brace_help = "close it with `}`, or write a literal brace as `{{`";
    if (fault->inside.context == IN_INTERPOLATION) {
        if (span_is(fault->previous, "{") && span_is(fault->found, "}")) {
            Span braces = span_join(fault->previous, fault->found);
            return with_help(diag_error(fault->diags, braces, "RILL-P004", "empty interpolation"),
                             "write literal braces as `{{` and `}}`");
        }
        if (!at_line_end(fault) && !span_is(fault->found, "\" \"\"\"")) return NULL;
        return with_help(expected(fault, "RILL-P005", "`}` to end the interpolation"), brace_help);
    }
    if (fault->inside.context != IN_STRING) return NULL;

    if (span_is(fault->found, "\\")) {
        Diag *diag = diag_error(fault->diags, fault->found, "RILL-L005", "unknown escape sequence");
        return with_help(diag,
                         "the escapes are \\n, \\r, \\t, \\\" and \\\\; a backslash is `\\\\`");
    }
    Bracket outer = site_bracket(fault->site, 2);
    if (outer.context == IN_INTERPOLATION) {
        Diag *diag = diag_error(fault->diags, outer.opener, "RILL-P005", "unclosed interpolation");
        return with_help(diag, brace_help);
    }
    bool triple = span_is(fault->inside.opener, "\"\"\"");
    Diag *diag = diag_error(fault->diags, fault->inside.opener, triple ? "RILL-L004" : "RILL-L001",
                            "this string has no closing %s", quote(fault, fault->inside.opener));
    return with_help(diag, triple ? NULL : "text of several lines goes in triple quotes: `\"\"\"`");
}

static Diag *explain_frontmatter(const Fault *fault) {
    if (fault->site->tokens.count != 1 || !span_is(fault->previous, "---")) return NULL;
    Diag *diag = diag_error(fault->diags, fault->previous, "RILL-P005", "unclosed frontmatter");
    return with_help(diag, "end it with a line of `---`");
}

static Diag *explain_character(const Fault *fault) {
    unsigned char c = (unsigned char)first_character(fault->found);
    if (at_line_end(fault) || (isascii(c) && isgraph(c) && !strchr("'`;\\~", c))) return NULL;
    if (iscntrl(c))
        return diag_error(fault->diags, fault->found, "RILL-L002", "unexpected byte 0x%02X", c);
    Diag *diag = diag_error(fault->diags, fault->found, "RILL-L002", "unexpected character %s",
                            quote(fault, fault->found));
    return with_help(diag, isascii(c) ? NULL : "outside strings and comments, rill is ASCII");
}

static Diag *removed(const Fault *fault, Span span, const char *code, const char *replacement) {
    Diag *diag = diag_error(fault->diags, span, code, "this use of %s is no longer part of rill",
                            quote(fault, span));
    diag_help(diag, "write `%s`", replacement);
    return diag;
}

static Diag *explain_removed_form(const Fault *fault) {
    Span sigil = span_is(fault->previous, "@ *") ? fault->previous : fault->found;
    if (at_line_end(fault) && !span_is(sigil, "@")) return NULL;
    char next = character_after(sigil);
    if (span_is(sigil, "@") && next != ':' && fault->inside.context != IN_PARAMETERS) {
        if (next == '[' || next == '$') return removed(fault, sigil, "RILL-P010", "-> chain(...)");
        if (span_is(fault->previous, ")"))
            return removed(fault, sigil, "RILL-R079", "while (condition) do { ... }");
        return removed(fault, sigil, "RILL-R080", "do { ... } while (condition)");
    }
    if (span_is(sigil, "*") && next == '[') return removed(fault, sigil, "RILL-P009", "tuple[...]");
    if (span_is(fault->found, "* /") && next == '<')
        return removed(fault, sigil, "RILL-P009",
                       span_is(sigil, "*") ? "-> destruct<...>" : "-> slice<...>");
    if (span_is(site_token(fault->site, 2), "->") && span_is(fault->previous, ":") &&
        span_is(fault->found, ">"))
        return removed(fault, span_join(fault->previous, fault->found), "RILL-R078", "-> number");
    return NULL;
}

static Diag *explain_use(const Fault *fault) {
    if (fault->inside.context != IN_ANGLE_BRACKETS || !span_is(fault->inside.owner, "use"))
        return NULL;
    const char *help = "write `use<module:name>` or `use<ext:name>`";
    if (span_is(fault->previous, "< ."))
        return with_help(expected(fault, "RILL-P001", "a name"), help);
    if (span_is(fault->previous, ":"))
        return with_help(expected(fault, "RILL-P021", "a name after the scheme"), help);
    if (is_name(fault->previous) && !fault->inside.after_colon)
        return with_help(expected(fault, "RILL-P020", "`:` after the scheme"), help);
    return unclosed(fault, "RILL-P022", "`>`");
}

static Diag *explain_angle_brackets(const Fault *fault) {
    if (fault->inside.context != IN_ANGLE_BRACKETS) return NULL;
    bool item_is_due = span_is(fault->previous, "< , : -");
    if (span_is(fault->inside.owner, "slice")) {
        const char *what = item_is_due ? "a number, a variable or `(`" : "`:`";
        if (!item_is_due && fault->inside.after_colon) return unclosed(fault, "RILL-P005", "`>`");
        return with_help(expected(fault, "RILL-P001", what),
                         "write `slice<start:stop:step>`; any of the three may be left out");
    }
    if (span_is(fault->inside.owner, "destruct *")) {
        if (!item_is_due && !is_name(fault->previous))
            return unclosed(fault, "RILL-P005", "`,` or `>`");
        return with_help(expected(fault, "RILL-P001", "a pattern"),
                         "write `destruct<$a, _>` for a list, `destruct<key: $a>` for a dict");
    }
    if (!item_is_due && fault->inside.after_colon)
        return unclosed(fault, "RILL-P005", "`,` or `>`");
    return expected(fault, "RILL-P004", "an option, written `name: value`");
}

static Diag *unknown_type(const Fault *fault, Span name, const char *code) {
    Diag *diag = diag_error(fault->diags, name, code, "unknown type %s", quote(fault, name));
    return with_help(diag, "the types are: " TYPE_NAMES);
}

// A bar after a type was taken to open a closure, because no type follows it.
static Diag *explain_union(const Fault *fault) {
    if (fault->inside.context != IN_PARAMETERS && !span_is(fault->found, "|")) return NULL;
    if (span_is(fault->inside.owner, TYPE_NAMES) && fault->inside.context == IN_PARAMETERS &&
        span_position(fault->inside.owner).line == span_position(fault->inside.opener).line) {
        if (is_name(fault->previous)) return unknown_type(fault, fault->previous, "RILL-P011");
        return expected(fault, "RILL-P011", "a type after `|`");
    }
    if (first_character(fault->previous) != '$' || !span_is(site_token(fault->site, 2), "|"))
        return NULL;
    return with_help(expected(fault, "RILL-P005", "`|` to end the parameters"),
                     "after a type, `| $x` reads as a union; put the body in `( )` or `{ }`");
}

static Diag *explain_type(const Fault *fault) {
    Span second = site_token(fault->site, 2);
    bool after_check = span_is(fault->previous, "?") && span_is(second, ":");
    bool type_is_due = after_check || span_is(fault->previous, ": &");
    if (type_is_due && is_name(fault->found) && fault->inside.context != IN_ANGLE_BRACKETS) {
        bool looks_like_key = fault->inside.context == IN_SQUARE_BRACKETS && !after_check;
        if (!looks_like_key) return unknown_type(fault, fault->found, "RILL-P003");
    }
    if (fault->inside.context == IN_PARAMETERS && span_is(fault->previous, TYPE_NAMES) &&
        span_is(second, "| ,") && span_is(fault->found, ": ="))
        return diag_error(fault->diags, fault->previous, "RILL-P003",
                          "%s is a type, so it cannot name a parameter",
                          quote(fault, fault->previous));
    if (fault->inside.context != IN_TYPE_ARGUMENTS) return NULL;

    if (is_name(fault->previous) && !span_is(fault->previous, TYPE_NAMES " true false"))
        return unknown_type(fault, fault->previous, "RILL-P003");
    if (span_is(fault->found, ")") && span_is(fault->site->closed.owner, "^"))
        return expected(fault, "RILL-P014", "a field after its annotation");
    if (span_is(fault->previous, "= ^")) return NULL;
    if (!span_is(fault->previous, "( , :")) return unclosed(fault, "RILL-P014", "`,` or `)`");
    return with_help(expected(fault, "RILL-P001", "a type"),
                     "parentheses make a type, as in `list(number)`; values go in `list[1, 2]`");
}

static Diag *explain_keyword(const Fault *fault) {
    static const char *const loops = "write `while (test) do { ... }` or `do { ... } while (test)`";
    Bracket closed = fault->site->closed;
    if (span_is(fault->inside.owner, "error pass") && fault->inside.context == IN_PARENTHESES)
        return diag_error(fault->diags, fault->inside.opener, "RILL-P004",
                          "%s is not a function, so it takes no parentheses",
                          quote(fault, fault->inside.owner));
    if (span_is(site_token(fault->site, 2), ". .? ::")) return NULL;
    if (span_is(fault->previous, "while"))
        return with_help(expected(fault, "RILL-P004", "a condition in parentheses"), loops);
    if (span_is(closed.owner, "while") && !span_is(closed.before_owner, "}"))
        return with_help(expected(fault, "RILL-P004", "`do` after the condition"), loops);
    if (span_is(closed.owner, "do") && closed.context == IN_BLOCK)
        return with_help(expected(fault, "RILL-P004", "`while` after the body"), loops);
    if (span_is(fault->previous, "retry"))
        return expected(fault, "RILL-P004", "`<limit: N>` after `retry`");

    Span keyword = closed.context == IN_ANGLE_BRACKETS ? closed.owner : fault->previous;
    if (span_is(keyword, "do")) return expected(fault, "RILL-P001", "a body in `{ }`");
    if (span_is(keyword, "guard retry") ||
        (closed.context == IN_ANGLE_BRACKETS && span_is(keyword, "pass timeout")))
        return expected(fault, "RILL-P004", "a body in `{ }`");
    return NULL;
}

static Diag *explain_entry(const Fault *fault) {
    if (fault->inside.context != IN_SQUARE_BRACKETS || at_source_end(fault)) return NULL;
    Span owner = fault->inside.owner;
    if (span_is(owner, "list tuple") && span_is(fault->previous, ":"))
        return with_help(expected(fault, "RILL-P004", "an element with no key"),
                         "keys belong in `dict[...]` or `ordered[...]`");
    if (!span_is(owner, "dict ordered") || fault->inside.after_colon) return NULL;
    if (span_is(fault->previous, "dict") && span_is(fault->found, "["))
        return diag_error(fault->diags, fault->previous, "RILL-P004", "a dict cannot be a key");

    const char *code = span_is(owner, "dict") ? "RILL-P001" : "RILL-P004";
    if (!span_is(fault->previous, "[ ,")) return expected(fault, code, "`:` after the key");
    const char *merge = "a dict takes no spread; join two with `col::merge($a, $b)`";
    return with_help(expected(fault, code, "a key"), span_is(fault->found, "...") ? merge : NULL);
}

static Diag *explain_stage(const Fault *fault) {
    bool negates =
        span_is(fault->previous, "!") && span_is(site_token(fault->site, 2), "-> ? ! | ||");
    if (negates && (at_line_end(fault) || span_is(fault->found, ")")))
        return with_help(expected(fault, "RILL-P004", "something to negate"), "write `-> (!$)`");
    if (!span_is(fault->previous, "-> => :>")) return NULL;
    bool is_pipe = span_is(fault->previous, "->");
    Diag *diag = expected(fault, "RILL-P001", is_pipe ? "a stage to pipe into" : "a variable");
    if (at_line_end(fault)) {
        diag_help(diag, "to continue, move the %s to the start of the next line",
                  quote(fault, fault->previous));
    } else if (is_pipe) {
        diag->help = "any expression can be a stage once it is in `( )` or `{ }`";
    } else if (is_name(fault->found)) {
        diag_help(diag, "write `$%s`", span_text(diag->arena, fault->found));
    } else {
        diag->help = "`=>` captures a value, as in `5 => $x`; a function is `|x| ($x * 2)`";
    }
    return diag;
}

static Diag *explain_missing_part(const Fault *fault) {
    Span previous = fault->previous;
    Context context = fault->inside.context;
    if (fault->site->closed.context == IN_ANGLE_BRACKETS) return NULL;
    if (span_is(previous, ". ::") ||
        (span_is(previous, "^") && span_is(site_token(fault->site, 2), ".")))
        return expected(fault, "RILL-P001", "a name");
    if (span_is(previous, "^")) return expected(fault, "RILL-P001", "`(` to begin an annotation");
    if (span_is(previous, "="))
        return with_help(expected(fault, "RILL-P001", "a literal as the default"),
                         "a default is a string, a bool, `[...]` or a number with no sign");
    if (context == IN_PARAMETERS && span_is(previous, "| ,"))
        return expected(fault, "RILL-P001", "a parameter's name");
    if (span_is(previous, ": &") && context != IN_SQUARE_BRACKETS && !at_line_end(fault))
        return with_help(
            expected(fault, "RILL-P001", "a type"),
            "in a conditional, `!` comes before the second branch; a dict is `[a: 1]`");
    if (context == IN_SQUARE_BRACKETS && span_is(previous, "[ ,") && at_source_end(fault))
        return NULL;
    if (!span_is(previous, BINARY_OPERATORS " ? ! ( [ , : | assert") &&
        !span_is(fault->site->closed.owner, "^"))
        return NULL;
    Diag *diag = expected(fault, "RILL-P001", "an expression");
    if (at_line_end(fault) && !at_source_end(fault))
        diag_help(diag, "a line cannot end after %s", quote(fault, previous));
    if (span_is(previous, ",") && span_is(fault->found, ")")) diag->help = "remove the last comma";
    return diag;
}

static const char *operator_help(const Fault *fault) {
    if (!span_is(fault->found, BINARY_OPERATORS) || !fault->previous.source) return NULL;
    if (span_position(fault->previous).line < span_position(fault->found).line)
        return "to continue, move the operator to the end of the line above";
    if (span_is(fault->found, "== != < > <= >="))
        return "comparisons do not chain; to compare in a pipeline, write `-> (.len > 3)` or `($x "
               "-> .len) > 3`";
    return "an operator in a pipeline needs parentheses: `-> ($ + 1)`, or `($x -> .len) + 1`";
}

// What came before is complete, so only the end of what encloses it could follow.
static Diag *explain_leftover(const Fault *fault) {
    Diag *diag = NULL;
    switch (fault->inside.context) {
    case IN_SCRIPT: diag = expected(fault, "RILL-P001", "a statement"); break;
    case IN_BLOCK: diag = unclosed(fault, "RILL-P001", "a statement or `}`"); break;
    case IN_INTERPOLATION: diag = unclosed(fault, "RILL-P001", "`}`"); break;
    case IN_SQUARE_BRACKETS: diag = unclosed(fault, "RILL-P005", "`,` or `]`"); break;
    case IN_PARAMETERS:
        diag = unclosed(fault, span_is(fault->inside.owner, ":") ? "RILL-P001" : "RILL-P005",
                        "`,` or `|`");
        break;
    default: diag = unclosed(fault, "RILL-P005", "`)`"); break;
    }
    if (site_is_stray_closer(fault->site) && !span_is(fault->found, ","))
        diag->help = "there is no open bracket for it to close";
    return operator_help(fault) ? with_help(diag, operator_help(fault)) : diag;
}

void explain_error(const Site *site, Diags *diags) {
    static Diag *(*const explainers[])(const Fault *) = {
        explain_string,   explain_frontmatter, explain_character, explain_removed_form,
        explain_use,      explain_union,       explain_type,      explain_angle_brackets,
        explain_keyword,  explain_entry,       explain_stage,     explain_missing_part,
        explain_leftover,
    };
    Fault fault = {site, diags, site->found, site_token(site, 1), site_bracket(site, 1)};
    Diag *diag = NULL;
    for (size_t i = 0; !diag; i++) diag = explainers[i](&fault);

    const char *advice = advice_for(site);
    if (advice) diag->help = advice;
}
