[(script) (block) (closure)] @local.scope

(capture name: (variable) @local.definition)
(pattern name: (variable) @local.definition)

; A parameter is declared as `x` and read as `$x`, so tools that compare text will not link the two.
(parameter name: (identifier) @local.definition)

(variable) @local.reference
