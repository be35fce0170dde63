// The input makes the choices of a random trial against the reference matcher. CHECK names it.
#include "reference/trial.hpp"

#include "input.hpp"

void fuzz(std::string_view input) {
  support::Dice dice(input);
  reference::Tally tally;
  const size_t text_size = dice.one_in(8) ? 300 : 20;
  const std::string fault = reference::CHECK(dice, text_size, tally);
  require(fault.empty(), fault);
}
