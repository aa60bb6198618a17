((frontmatter_content) @injection.content
  (#set! injection.language "yaml"))
