; No two patterns capture the same node, because editors disagree on which of them would win.

(comment) @comment

; Literals

(number) @number
(boolean) @boolean
(atom) @constant
(string_content) @string
(string "\"" @string)
(string "\\\"" @string)
(triple_string "\"\"\"" @string)
(escape_sequence) @string.escape

; Variables and fields

(variable) @variable
[(pipe_value) (accumulator) (wildcard)] @variable.builtin
(parameter name: (identifier) @variable.parameter)

(entry key: (identifier) @property)
(option key: (identifier) @property)
(pattern key: (identifier) @property)
(type_argument name: (identifier) @property)
(field_access key: (identifier) @property)
(existence_check key: (identifier) @property)
(status_probe key: (identifier) @property)
(limit "limit" @property)

(annotation_access key: (identifier) @attribute)
(annotation_key key: (identifier) @attribute)

; Calls

(call function: (identifier) @function)
(method_call name: (identifier) @function.method)
(scoped_identifier (identifier) @module . "::")
(scoped_identifier (identifier) @function .)
(resource (identifier) @module)
(iteration operator: _ @function.builtin)

; A bare name as a stage is a conversion if it names a type, and otherwise a call.
(pipeline
  (identifier) @type.builtin
  (#any-of? @type.builtin
    "any" "atom" "bool" "closure" "datetime" "dict" "duration" "iterator" "list" "number" "ordered"
    "stream" "string" "tuple" "type" "vector"))

(pipeline
  (identifier) @function
  (#not-any-of? @function
    "any" "atom" "bool" "closure" "datetime" "dict" "duration" "iterator" "list" "number" "ordered"
    "stream" "string" "tuple" "type" "vector"))

; Types

(type_name) @type.builtin
(list "list" @type.builtin)
(dict "dict" @type.builtin)
(tuple "tuple" @type.builtin)
(ordered "ordered" @type.builtin)

; Keywords

(jump) @keyword.return
["while" "do"] @keyword.repeat
["assert" "error" "guard" "retry"] @keyword.exception
"pass" @keyword
(timeout "timeout" @keyword)
(destruct "destruct" @keyword)
(slice "slice" @keyword)
(use "use" @keyword.import)
(conditional ["?" "!"] @keyword.conditional)

; Operators and punctuation

["->" "=>" ":>" "??" "..." ".?" ".!" "=" "&" "^" "@"] @operator
(presence_probe) @operator
(binary operator: _ @operator)
(unary operator: _ @operator)
(negation "!" @operator)
(negative_number "-" @operator)
(type_test "?" @operator)
(union_type "|" @operator)

["(" ")" "[" "]"] @punctuation.bracket
(block ["{" "}"] @punctuation.bracket)
(options ["<" ">"] @punctuation.bracket)
(destruct ["<" ">"] @punctuation.bracket)
(slice ["<" ">"] @punctuation.bracket)
(use ["<" ">"] @punctuation.bracket)
(parameters "|" @punctuation.bracket)
(signature "|" @punctuation.bracket)
(closure "||" @punctuation.bracket)

["," "." ":" "::"] @punctuation.delimiter
(interpolation ["{" "}"] @punctuation.special)
"---" @punctuation.special
