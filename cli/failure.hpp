// How a command ends: its exit status, or an exception that holds a message for the user.
#pragma once

#include <stdexcept>

namespace unirex::cli {

// As in grep.
enum ExitStatus { kFound = 0, kNotFound = 1, kTrouble = 2 };

// Ends the command with kTrouble, after its message.
struct Failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The same, with a pointer to --help.
struct UsageFailure : Failure {
  using Failure::Failure;
};

// Ends the work on one file. The others are still read.
struct FileFailure : Failure {
  using Failure::Failure;
};

}  // namespace unirex::cli
