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
  (conditional)
  (binary)
] @indent

(pipeline "->") @indent

(block "}" @outdent)
[")" "]"] @outdent
