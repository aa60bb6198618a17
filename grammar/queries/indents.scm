; For nvim-treesitter, which fails on a capture that it does not know. Helix has helix/indents.scm.

[
  (block)
  (group)
  (arguments)
  (type_arguments)
  (parameters)
  (options)
  (list)
  (tuple)
  (dict)
  (ordered)
  (chain)
  (binary)
] @indent.begin

; A closure's lines have its own indentation, and a capture after its `}` adds none.
(pipeline "->") @indent.begin

; Each `!` of a chain of tests lines up with the first.
((conditional) @indent.begin
  (#not-has-parent? @indent.begin conditional))

(block "}" @indent.branch @indent.end)
[")" "]"] @indent.branch @indent.end

; While a bracket is still open, what follows it is an error.
(ERROR ["{" "[" "("]) @indent.begin

[(triple_string) (frontmatter)] @indent.auto
