[
  (frontmatter)
  (block)
  (list)
  (tuple)
  (dict)
  (ordered)
  (type_arguments)
  (triple_string)
] @fold
