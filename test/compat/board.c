/* Lets the firmware examples run as ordinary programs. The sizes that they report may change. */
#include "board.h"

void board_report(const char* name, size_t value) {
  (void)name;
  (void)value;
}

uintptr_t board_paint_stack(void) { return 0; }

size_t board_stack_used(uintptr_t top) { return top; }

int main(void) { return firmware_main(); }
