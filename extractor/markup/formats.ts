// The formats that pandoc reads. They are listed here so that a misspelt one is caught where pandoc is missing too.

export const PANDOC_TEXT_FORMATS: readonly string[] = `
  asciidoc commonmark commonmark_x creole djot docbook dokuwiki gfm haddock html jats jira latex man markdown
  markdown_github markdown_mmd markdown_phpextra markdown_strict mdoc mediawiki muse org pod rst rtf t2t textile
  tikiwiki twiki typst vimwiki`
  .trim()
  .split(/\s+/);

/** These are zip archives, so they can be guides but not docstrings. */
export const PANDOC_BINARY_FORMATS: readonly string[] = ["docx", "odt", "epub"];
