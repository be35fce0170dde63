/* The memory of the MPS2 AN386. There is no heap, so a program that calls malloc does not link.
   The build defines board_ram_size and board_stack_size for each program. */
MEMORY {
  FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 4M
  RAM (rw) : ORIGIN = 0x21000000, LENGTH = 16M
}

ENTRY(board_reset)

SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text .text.* .rodata .rodata.*) } > FLASH
  .ARM.exidx : { *(.ARM.exidx*) } > FLASH

  /* Nothing is mapped below the stack, so running out of it is a fault. */
  .stack (NOLOAD) : {
    board_stack = .;
    . += board_stack_size;
    board_stack_end = .;
  } > RAM
  .data : { *(.data .data.* .init_array*) } > RAM AT > FLASH
  .bss : ALIGN(8) {
    board_zeroed = .;
    *(.bss .bss.* COMMON)
    . = ALIGN(8);
    board_zeroed_end = .;
  } > RAM
}

ASSERT(SIZEOF(.data) == 0, "board.c copies no initial values and runs no constructors")
ASSERT(board_zeroed_end <= ORIGIN(RAM) + board_ram_size, "the program needs more RAM than it is given")
