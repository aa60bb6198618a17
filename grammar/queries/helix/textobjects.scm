(closure body: (_) @function.inside) @function.around

(parameters (_) @parameter.inside @parameter.around)
(arguments (_) @parameter.inside @parameter.around)

(entry value: (_) @entry.inside) @entry.around
(list (_) @entry.around)
(tuple (_) @entry.around)

(comment) @comment.inside
(comment)+ @comment.around
