/* The memory of the MPS2 AN386. There is no heap, so a program that calls malloc does not link. */
MEMORY {
  FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 1024K
  RAM (rw) : ORIGIN = 0x21000000, LENGTH = 16M
}

ENTRY(board_reset)

SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text .text.* .rodata .rodata.*) } > FLASH
  .ARM.exidx : { *(.ARM.exidx*) } > FLASH
  .data : { *(.data .data.* .init_array*) } > RAM AT > FLASH
  .bss : ALIGN(8) {
    board_zeroed = .;
    *(.bss .bss.* COMMON)
    . = ALIGN(8);
    board_zeroed_end = .;
  } > RAM

  board_stack_end = ORIGIN(RAM) + LENGTH(RAM);
  board_stack = board_stack_end - 16K;
}

ASSERT(SIZEOF(.data) == 0, "board.c copies no initial values and runs no constructors")
ASSERT(board_zeroed_end <= board_stack, "no room is left for the stack")
