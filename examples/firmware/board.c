/* Start-up code, and a console over ARM semihosting. */
#include "board.h"

extern uint32_t board_zeroed[], board_zeroed_end[], board_stack[], board_stack_end[];

enum { kWriteCharacter = 0x03, kExit = 0x18, kExitWell = 0x20026, kExitBadly = 0x20023 };

static const uint32_t kPaint = 0xC5C5C5C5;

static void call_host(uintptr_t operation, uintptr_t argument) {
  register uintptr_t r0 __asm__("r0") = operation;
  register uintptr_t r1 __asm__("r1") = argument;
  __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
}

void board_write(const char* text, size_t length) {
  for (size_t i = 0; i < length; ++i) call_host(kWriteCharacter, (uintptr_t)(text + i));
}

void board_report(const char* name, size_t value) {
  while (*name != '\0') board_write(name++, 1);
  char line[12];
  size_t first = sizeof line;
  line[--first] = '\n';
  do {
    line[--first] = (char)('0' + value % 10);
    value /= 10;
  } while (value != 0);
  line[--first] = ' ';
  board_write(line + first, sizeof line - first);
}

__attribute__((noinline)) uintptr_t board_paint_stack(void) {
  uintptr_t top = 0;
  __asm__ volatile("mov %0, sp" : "=r"(top));
  for (volatile uint32_t* word = board_stack; (uintptr_t)word < top; ++word) *word = kPaint;
  return (uintptr_t)__builtin_dwarf_cfa();
}

size_t board_stack_used(uintptr_t top) {
  const volatile uint32_t* word = board_stack;
  while ((uintptr_t)word < top && *word == kPaint) ++word;
  return top - (uintptr_t)word;
}

void board_reset(void) {
  for (uint32_t* word = board_zeroed; word != board_zeroed_end; ++word) *word = 0;
  const uintptr_t top = board_paint_stack();
  const int status = firmware_main();
  board_report("stack", board_stack_used(top));
  call_host(kExit, status == 0 ? kExitWell : kExitBadly);
}

static void fault(void) {
  board_write("fault\n", 6);
  call_host(kExit, kExitBadly);
}

/* The other faults stay disabled, so they arrive as hard faults. */
__attribute__((section(".vectors"), used)) static const struct {
  uint32_t* stack;
  void (*handlers[3])(void);
} kVectors = {board_stack_end, {board_reset, fault, fault}};
