// Fractions are compared by multiplying across, which needs no division.
#include "unicode/numeric.hpp"

#include "unicode/dictionary.hpp"
#include "unicode/tables.hpp"

namespace unirex::detail::unicode {
namespace {

using namespace tables;

constexpr u32 kUnusedSymbol = kMaxSymbols - 1;
constexpr u64 kHuge = 1'000'000'000'000'000'000;  // above every Numeric_Value
constexpr u64 kEightPlaces = 100'000'000;
constexpr u64 kMostPlaces = 100'000'000'000'000;  // digits past these are dropped

struct Fraction {
  u64 numerator = 0;
  u64 denominator = 1;
  bool negative = false;
  bool rounded = false;  // written as a decimal of eight places or more
  bool dropped = false;  // digits other than 0 were dropped
};

bool parse(Bytes text, Fraction& number) {
  u8 separator = 0;
  bool has_sign = false;
  bool has_digit = false;
  for (const u8 letter : text) {
    if (is_filler(letter)) continue;
    if (letter >= '0' && letter <= '9') {
      has_digit = true;
      if (separator == '.' &&
          (number.denominator == kMostPlaces || number.numerator >= kMostPlaces)) {
        number.dropped = number.dropped || letter != '0';
        continue;
      }
      if (separator == '.') number.denominator *= 10;
      u64& part = separator == '/' ? number.denominator : number.numerator;
      part = min(part * 10 + (letter - u64{'0'}), kHuge);
    } else if (separator == 0 && (letter == '.' || (letter == '/' && has_digit))) {
      separator = letter;
      if (letter == '/') {
        number.denominator = 0;
        has_digit = false;
      }
    } else if ((letter == '-' || letter == '+') && !has_sign && !has_digit && separator == 0) {
      has_sign = true;
      number.negative = letter == '-';
    } else {
      return false;
    }
  }
  number.rounded = separator == '.' && number.denominator >= kEightPlaces;
  return has_digit && number.denominator != 0;
}

bool is_value(const Fraction& given, const Number& listed) {
  if (given.negative != listed.negative && listed.digits != 0) return false;
  u64 numerator = listed.digits;
  for (u32 i = 0; i < listed.zeros; ++i) numerator *= 10;
  u64 left = 0;
  u64 right = 0;
  if (max(given.numerator, given.denominator) == kHuge ||
      multiply_overflows(given.numerator, listed.denominator, left) ||
      multiply_overflows(numerator, given.denominator, right)) {
    return false;
  }
  if (left == right) return !given.dropped;
  // Less than one in the last place apart, which a value with a short decimal form never is.
  return given.rounded && max(left, right) - min(left, right) < listed.denominator;
}

}  // namespace

u32 find_numeric_value(Bytes text) {
  Fraction given;
  if (!parse(text, given)) return kNone;
  for (u32 i = 0; i != kNumbersCount; ++i) {
    if (is_value(given, kNumbers[i])) return i + 1;
  }
  return kUnusedSymbol;
}

}  // namespace unirex::detail::unicode
