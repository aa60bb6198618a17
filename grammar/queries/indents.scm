; Each pattern has two captures: the first is nvim-treesitter's name, the second Helix's.

[
  (block)
  (arguments)
  (type_arguments)
  (parameters)
  (options)
  (list)
  (tuple)
  (dict)
  (ordered)
  (chain)
  (pipeline)
  (conditional)
  (binary)
] @indent.begin @indent

(block "}" @indent.branch @outdent)
[")" "]"] @indent.branch @outdent

(triple_string) @indent.ignore
