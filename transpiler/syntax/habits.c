#include "syntax/habits.h"

#include "syntax/words.h"

typedef struct {
    const char *words; // Separated by spaces.
    const char *help;
} Habit;

static const Habit keywords[] = {
    {"= := let var const as", "a value is captured, not assigned: `5 => $x`"},
    {"+= -= *= /= ++ --", "capture the new value again, `$n + 1 => $n`; in a loop, carry it with "
                          "`fold(0, { $@ + $ })`"},
    {"if else elif then end fi unless", "write a conditional as `(condition) ? then ! otherwise`"},
    {"for foreach", "loop over a collection with `$items -> seq({ ... })`"},
    {"in", "test with `$list.has($x)`, `$text.contains($x)` or `$dict.?$key`; loop with "
           "`$items -> seq({ ... })`"},
    {"function def fn func lambda", "write a function as a closure: `|x| ($x * 2) => $double`"},
    {"null nil None undefined",
     "rill has no null: test a field with `$d.?name`, a JSON null with `$value.!`, or give a "
     "default with `??`"},
    {"True False TRUE FALSE", "the booleans are `true` and `false`"},
    {"and &", "write `and` as `&&`"},
    {"or", "write `or` as `||`"},
    {"not", "write `not` as `!`, which takes a bool; test for nothing with `.empty`"},
    {"=== !== <>", "compare with `==` and `!=`"},
    {"is",
     "compare with `==`; test for a JSON null with `$value.!`, and for a key with `$d.?name`"},
    {"=~ ~", "match a pattern with `.is_match(\"pattern\")`"},
    {"typeof instanceof isinstance",
     "test a type with `$x:?string`, or name it with `$x.^type.name`"},
    {"** ^", "raise to a power with `math::pow(x, y)`"},
    {"|>", "pipe with `->`"},
    {"|= del delete", "values never change: `col::set($d, \"key\", value)` and "
                      "`col::remove($d, \"key\")` give a changed copy"},
    {"..", "count with `range(start, stop)`, take a part with `-> slice<start:stop>`, and walk a "
           "document with a closure that calls itself"},
    {"try catch except finally", "catch a halt with `guard { ... }`, then test it with `.!`"},
    {"throw raise", "halt with `error \"message\"`"},
    {"switch case", "dispatch on a value with `$x -> dict[a: 1, b: 2] ?? 0`"},
    {"import require from", "import a file with `use<module:name> => $name`; built-in modules need "
                            "no import, as in `math::sqrt(2)`"},
    {"export module exports", "a module gives the value of its last statement"},
    {"async await", "every call waits by itself; `fan` runs its bodies at once"},
    {"new", "there is no `new`: a datetime is `now()` or `datetime(text)`, a map `dict[]`, a set "
            "`-> col::unique`"},
    {"reduce", "write `$items -> fold(0, { $@ + $ })`, where `$@` is the result so far"},
    {"Infinity NaN PI pi",
     "there are no such constants; write a number, or `4 * math::atan2(1, 1)` for pi"},
    {"class", "make an object as a dict of closures: `dict[n: 1, twice: || { $.n * 2 }]`"},
    {"this self", "in a closure that a dict holds, `$` is that dict"},
    {"with open", "read a file with `io::lines(path)` or `io::read(path)`, write one with "
                  "`io::write(path, text)`"},
    {"' ` “ ” ‘ ’", "write strings in straight double quotes: `\"text {$x}\"`"},
    {"<< >>", "text of several lines goes in triple quotes, `\"\"\"`; shift bits by multiplying or "
              "dividing"},
    {"\\",
     "a line that starts with `->`, or follows an operator, continues the one above by itself"},
    {"global nonlocal",
     "a closure reads outer variables but cannot change them: give the new value as its result"},
    {"// /*", "a comment begins with `# `"},
    {";", "end a statement with a line break"},
};

static const Habit functions[] = {
    {"print println printf puts echo console", "print with `log(value)`"},
    {"exit quit process::exit sys::exit", "end the program with `io::exit(code)`"},
    {"sys process argv ARGV ARGS", "the program's arguments are `$` at the top level; read a "
                                   "variable with `env::get(name)`, and end with `io::exit(code)`"},
    {"os getenv environ ENV",
     "read a variable with `env::get(name)`, a folder with `io::list(dir)`"},
    {"input inputs stdin readline readlines readFileSync fs",
     "read lines with `io::lines()`, all text with `io::read()`, or JSON with `json::values()`"},
    {"JSON loads load fromjson",
     "read JSON with `json::parse(text)`, and write it with `json(value)`"},
    {"stringify dumps dump tojson to_json json::stringify json::dumps",
     "write JSON with `json(value)`, or indented with `json::format(value, dict[indent: 2])`"},
    {"Math", "its functions are in the module `math`: `math::floor(x)`"},
    {"Object", "a dict has `.keys`, `.values` and `.entries`; join two with `col::merge($a, $b)`"},
    {"Date strptime fromdate fromisoformat",
     "make a datetime with `now()`, `datetime(text)` or `time::parse(text, format)`"},
    {"strftime todate toISOString isoformat",
     "write a datetime with `.iso()` or `time::format($t, format)`"},
    {"re RegExp test search",
     "match a pattern with `.is_match(\"pattern\")`, `.match(\"pattern\")` or `text::matches`"},
    {"findall matchAll scan", "find every match with `text::matches($s, \"pattern\")`"},
    {"sub gsub", "replace by pattern with `.replace_all(pattern, text)`, or plain text with "
                 "`text::replace($s, old, new)`"},
    {"fetch requests curl", "make a request with `http::get(url)`"},
    {"subprocess system spawn", "run a program with `exec::run(program, list[arguments])`"},
    {"encode encodeURIComponent quote urlencode",
     "encode with `text::url_encode($s)` or `text::base64($s)`"},
    {"decode decodeURIComponent unquote",
     "decode with `text::url_decode($s)` or `text::from_base64($s)`"},
    {"int float Number parseInt parseFloat tonumber to_i to_number toNumber",
     "convert with `-> number`; `math::floor(x)` drops the fraction"},
    {"str String toString tostring to_s to_string",
     "convert with `-> string`, or interpolate: `\"{$x}\"`"},
    {"format sprintf toFixed f",
     "every string interpolates: `\"{$name} has {math::fixed($x, 2)}\"`"},
    {"select where grep", "keep elements with `-> filter({ condition })`"},
    {"filter", "it is a stage: `$items -> filter({ $ > 1 })`"},
    {"map map_values collect", "transform each element with `$items -> fan({ $ * 2 })`"},
    {"flatMap flat_map", "write `$items -> fan({ ... }) -> col::flatten`"},
    {"forEach each", "go through a collection with `$items -> seq({ ... })`"},
    {"reduce inject", "write `$items -> fold(0, { $@ + $ })`, where `$@` is the result so far"},
    {"add sum", "add numbers with `-> col::sum`, join strings with `.join(\"\")`, and lists with "
                "`-> col::flatten`"},
    {"avg average", "write `-> col::mean`"},
    {"sorted sort_by sortBy toSorted order_by",
     "write `$items -> sort({ .key })`, and `.reverse` after it for descending"},
    {"min_by max_by", "write `$items -> col::top(1, { .key })`, or `-> sort({ .key }) -> .head`"},
    {"groupBy groupby", "write `$items -> col::group_by({ .key })`"},
    {"Counter", "count with `$items -> col::count_by({ $ })`"},
    {"uniq distinct set Set", "drop repeats with `-> col::unique`"},
    {"flat", "write `-> col::flatten`"},
    {"zip", "walk lists in step with `mapeach($a, $b, |x, y| ...)`"},
    {"any some", "write `!($items -> filter({ condition })).empty`"},
    {"all every", "write `($items -> filter({ !(condition) })).empty`"},
    {"find",
     "write `$items -> filter({ condition }) -> .head`; in a string, use `.index_of(text)`"},
    {"includes contains", "test with `$list.has(x)`, `$text.contains(x)` or `$dict.?key`"},
    {"has hasOwnProperty has_key",
     "test a dict with `$d.?key`, a list with `.has(x)`, a string with `.contains(x)`"},
    {"get getpath", "write `col::get($d, \"key\", default)`, or `$d.key ?? default`"},
    {"setpath put setdefault",
     "values never change: `col::set($d, \"key\", value)` gives a changed copy"},
    {"update assign", "join two dicts with `col::merge($a, $b)`"},
    {"push append extend concat unshift insert",
     "values never change: make a longer list with `list[...$xs, $x]`, a string with "
     "`\"{$a}{$b}\"`"},
    {"first", "the first element is `.head`, and the first few `-> take(n)`"},
    {"round",
     "round to a whole number with `math::round(x)`, or to decimals with `math::fixed(x, digits)`"},
    {"number string bool boolean Boolean",
     "convert by piping into the type: `$x -> number`; test for nothing with `.empty`"},
    {"Array isArray", "make a list with `list[1, 2]` or `range(0, n) -> seq({ $ })`, and test for "
                      "one with `$x:?list`"},
    {"count", "count elements with `-> filter({ condition }) -> .len`, and matches with "
              "`text::matches($s, pattern) -> .len`"},
    {"index indexOf index_of findIndex indices lastIndexOf rfind rindex",
     "in a string, use `.index_of(text)`; in a list, `-> enumerate -> filter({ .value == $x })` "
     "gives each `.index`"},
    {"remove discard clear", "values never change: keep the rest with `-> filter({ $ != $x })`, or "
                             "drop a key with `col::remove($d, \"key\")`"},
    {"copy deepcopy clone structuredClone",
     "values never change, so a copy is the value itself: `$a => $b`"},
    {"paths leaf_paths recurse walk tostream",
     "walk a document with a closure that calls itself on `.values`, testing each with `:?dict` "
     "and `:?list`"},
    {"arrays objects strings numbers booleans nulls scalars",
     "keep one type with `-> filter({ $:?string })`"},
    {"splits rsplit partition", "split at plain text with `.split(separator)`, or at a pattern "
                                "with `text::split($s, pattern)`"},
    {"capture exec fullmatch group", "`.match(pattern)` gives `.matched` and the list `.groups`"},
    {"hasattr getattr", "test for a key with `$d.?$name`, and read it with `$d.$name`"},
    {"inside issubset", "test with `$list.has_all($items)` or `$text.contains($part)`"},
    {"isalpha isalnum isupper islower isspace",
     "test with a pattern, as in `.is_match(\"^[a-z]+$\")`"},
    {"chars explode", "`.split(\"\")` gives a string's characters"},
    {"defaultdict Map", "make a table with `col::group_by`, `col::count_by` or `col::fold_by`, or "
                        "from `dict[]` with `col::set`"},
    {"divmod trunc", "write `math::floor($a / $b)` and `$a % $b`"},
    {"repr pprint debug inspect", "show a value with `json(value)` or `io::eprint(value)`"},
    {"until", "loop with `value -> while (condition) do { next value }`"},
    {"chunk chunks batched", "write `-> batch(n)`"},
    {"accumulate", "write `-> acc(0, { $@ + $ })`"},
    {"fill", "write `repeat(value, count) -> seq({ $ })`"},
    {"randint rand",
     "`math::random()` is an endless iterator of numbers from 0 up to 1; `-> take(n)` of it"},
    {"Promise gather", "every call waits by itself; `fan` runs its bodies at once"},
    {"localeCompare", "compare strings with `<` and `==`, or sort them with `-> sort`"},
    {"getTime timestamp getFullYear getMonth getDate",
     "a datetime has `.unix`, `.year`, `.month` and `.day`"},
    {"readFile read_text writeFile writeFileSync write_text",
     "write `io::read(path)` or `io::write(path, text)`"},
    {"halt halt_error", "end the program with `io::exit(code, message)`"},
    {"pop last", "the last element is `.tail`, and the others are `-> slice<:-1>`"},
    {"shift", "the first element is `.head`, and the others are `-> skip(1)`"},
    {"substring substr slice splice", "take a part with `-> slice<start:stop>`"},
    {"limit", "keep the first elements with `-> take(n)`"},
    {"join", "it is a method of the list: `$items.join(\", \")`"},
    {"to_entries items", "write `.entries`; `seq` and `fan` over a dict get `.key` and `.value`"},
    {"with_entries", "write `$d -> fan({ dict[key: .key, value: .value] }) -> col::from_entries`"},
    {"fromEntries", "write `-> col::from_entries`"},
    {"ltrimstr rtrimstr removeprefix removesuffix lstrip rstrip trimStart trimEnd",
     "`.trim` drops white space at both ends; drop other text with `.replace(\"^prefix\", \"\")`"},
    {"capitalize title", "write `\"{$s.head.upper}{$s -> slice<1:>}\"`"},
    {"isdigit isnumeric isNaN", "test with `.is_match(\"^[0-9]+$\")`"},
    {"zfill", "write `.pad_start(width, \"0\")`"},
    {"replaceAll",
     "replace plain text with `text::replace($s, old, new)`, or a pattern with `.replace_all`"},
    {"sleep setTimeout", "wait with `time::sleep(duration(...dict[seconds: 1]))`"},
    {"empty", "to give nothing for an element, `continue` in `seq`; to test for nothing, `.empty`"},
};

static const Habit variables[] = {
    {"ARGV ARGS argv args", "the program's arguments are `$` at the top level"},
    {"ENV HOME PATH USER PWD", "read an environment variable with `env::get(name)`"},
    {"NF", "split a line with `text::fields`, whose result has `.len` and `.tail`"},
    {"NR i index", "number the elements with `-> enumerate`, which gives `.index` and `.value`"},
    {"_ it this self item", "the piped value is `$`"},
    {"acc", "in the body of `fold` or `acc`, the result so far is `$@`"},
};

static const Habit method_synonyms[] = {
    {"length size count", "len"},
    {"strip", "trim"},
    {"startsWith startswith", "starts_with"},
    {"endsWith endswith", "ends_with"},
    {"toUpperCase ascii_upcase upcase uppercase to_upper toupper", "upper"},
    {"toLowerCase ascii_downcase downcase lowercase to_lower tolower", "lower"},
    {"indexOf", "index_of"},
    {"padStart rjust", "pad_start"},
    {"padEnd ljust", "pad_end"},
    {"splitlines", "lines"},
    {"charAt nth", "at"},
    {"isEmpty is_empty", "empty"},
    {"reversed toReversed", "reverse"},
    {"keys_unsorted", "keys"},
    {"equals", "eq"},
};

static const char *look_up(const Habit *table, size_t count, const char *word) {
    for (size_t i = 0; i < count; i++)
        if (word_is(word, table[i].words)) return table[i].help;
    return NULL;
}

const char *keyword_help(const char *word) { return look_up(keywords, COUNT_OF(keywords), word); }

const char *function_help(const char *name) {
    return look_up(functions, COUNT_OF(functions), name);
}

const char *variable_help(const char *name) {
    return look_up(variables, COUNT_OF(variables), name);
}

const char *method_synonym(const char *name) {
    return look_up(method_synonyms, COUNT_OF(method_synonyms), name);
}

bool is_foreign_property(const char *name) {
    return method_synonym(name) && !word_is(name, "size count nth reversed");
}
