; A closure is named by the capture straight after it.
(pipeline
  head: [(closure) (block)]
  .
  (capture name: (variable) @name)) @definition.function

(entry
  key: (identifier) @name
  value: [(closure) (block)]) @definition.method

(call function: [(identifier) (scoped_identifier) (variable)] @name) @reference.call
(method_call name: (identifier) @name) @reference.call
(use source: (resource) @name) @reference.module
