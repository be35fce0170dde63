/* The board's code and nothing else. ./dev size takes its flash off that of each other program. */
#include "board.h"

int firmware_main(void) { return 0; }
