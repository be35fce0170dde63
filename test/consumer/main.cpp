// A user's program in C++, which CI builds against the library in each of the ways to get it.
#include <unirex/hosted.hpp>
#include <unirex/unirex.hpp>

int main() {
  const auto regex = unirex::Regex::compile("caf\u00E9");
  return regex && regex->find("un cafe\u0301").span() == unirex::Span{3, 9} ? 0 : 1;
}
