/* All that the programs need of the board: a console, and a way to measure the stack. */
#ifndef BOARD_H
#define BOARD_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Each program defines this. Its result becomes QEMU's exit status: 0, or else 1. */
int firmware_main(void);

void board_write(const char* text, size_t length);
/* Prints a line of the form "name value". */
void board_report(const char* name, size_t value);

/* Fills the free stack with a pattern, and returns the caller's stack pointer. */
uintptr_t board_paint_stack(void);
/* How far below `top` the stack has reached since it was painted. */
size_t board_stack_used(uintptr_t top);

#ifdef __cplusplus
}
#endif

#endif
