// The sequences are the paths of an automaton without loops. Each edge takes a range of scalars.
#include "unicode/emoji.hpp"

#include "base/sort.hpp"
#include "base/utf8.hpp"
#include "unicode/tables.hpp"

namespace unirex::detail::unicode {
namespace {

using namespace tables;

constexpr char32_t first_scalar(u32 edge) { return edge >> 8U; }
constexpr char32_t last_scalar(u32 edge) { return first_scalar(edge) + (edge & 0xFFU); }

Slice<u32> edges_of(u32 node) {
  return {kEmojiEdges + kEmojiFirstEdges[node], kEmojiEdges + kEmojiFirstEdges[node + 1]};
}

u32 target_of(const u32* edge) { return kEmojiTargets[edge - kEmojiEdges]; }

}  // namespace

u32 emoji_part(Bytes text) {
  u32 node = kEmojiRoot;
  while (!text.empty()) {
    const utf8::Decoded scalar = utf8::decode(text.first, text.last);
    const Slice<u32> edges = edges_of(node);
    const u32* edge =
        partition_point(edges, [scalar](u32 other) { return last_scalar(other) < scalar.value; });
    if (edge == edges.last || scalar.value < first_scalar(*edge)) return 0;
    node = target_of(edge);
    text.first += scalar.length;
  }
  return kEmojiParts[node];
}

bool for_each_emoji(u32 parts, bool (*visit)(void* context, Bytes member), void* context) {
  struct Branch {
    Slice<u32> edges;  // those not yet finished
    u16 taken;         // scalars of the first edge
    u16 offset;        // in `text`
  };
  Branch path[kLongestEmoji + 1];
  u8 text[4 * kLongestEmoji];
  path[0] = {edges_of(kEmojiRoot), 0, 0};
  for (u32 depth = 1; depth > 0;) {
    Branch& branch = path[depth - 1];
    if (branch.edges.empty()) {
      --depth;
      continue;
    }
    const u32* edge = branch.edges.first;
    const char32_t scalar = first_scalar(*edge) + branch.taken++;
    if (scalar == last_scalar(*edge)) branch = {{edge + 1, branch.edges.last}, 0, branch.offset};
    const auto length =
        static_cast<u16>(branch.offset + utf8::encode(scalar, text + branch.offset));
    const u32 node = target_of(edge);
    if ((kEmojiParts[node] & parts) != 0 && !visit(context, {text, text + length})) return false;
    path[depth++] = {edges_of(node), 0, length};
  }
  return true;
}

}  // namespace unirex::detail::unicode
