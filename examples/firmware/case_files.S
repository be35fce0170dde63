/* The conformance cases, end to end. The assembler finds the files on its include path. */
  .section .rodata.case_files, "a"
  .global case_files, case_files_end
case_files:
  .irp name, examples, semantics, reported, found, marks, pcre, operations, lexer, unicodeset
  .incbin "\name\().tsv"
  .byte 10
  .endr
case_files_end:
