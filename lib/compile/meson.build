sources += files(
  'classes.cpp',
  'cluster_parts.cpp',
  'code.cpp',
  'compile.cpp',
  'draft.cpp',
  'element.cpp',
  'guards.cpp',
  'literals.cpp',
  'survey.cpp',
  'trie.cpp',
)
