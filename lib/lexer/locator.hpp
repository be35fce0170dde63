// The line and column of places in a text, asked for from left to right. It looks ahead for the
// next byte that is not plain ASCII, and up to there a column is a subtraction.
#pragma once

#include "base/types.hpp"

namespace unirex::detail {

class Locator {
 public:
  void reset(Bytes text);

  struct Place {
    size_t line;
    size_t column;
  };

  // A place inside a cluster has the line and column of that cluster.
  Place locate(const u8* at) {
    if (at > plain_end_) at = pass_clusters(at);
    return {line_, column_ + static_cast<size_t>(at - base_)};
  }

 private:
  const u8* pass_clusters(const u8* at);
  void start_at(const u8* boundary);

  const u8* end_ = nullptr;
  const u8* base_ = nullptr;         // a boundary, whose line and column these are
  const u8* plain_end_ = nullptr;    // from base_ up to here, each byte is a cluster of this line
  const u8* cluster_end_ = nullptr;  // of the cluster at plain_end_, once that is known
  size_t line_ = 1;
  size_t column_ = 1;
};

}  // namespace unirex::detail
