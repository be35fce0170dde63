// A sorted table of names, over pools that only grow.
#include "syntax/lexer/definitions.hpp"

#include "base/sort.hpp"
#include "syntax/reader.hpp"

namespace unirex::detail::syntax {
namespace {

bool is_ready_made(Bytes name) {
  static constexpr char kNames[][12] = {"alnum", "alpha", "blank",  "cntrl",    "digit",
                                        "graph", "lower", "print",  "punct",    "space",
                                        "upper", "word",  "xdigit", "xidStart", "xidContinue"};
  for (const char* known : kNames) {
    Reader reader(name);
    if (reader.take(known) && reader.done()) return true;
  }
  return false;
}

template <class T>
Piece keep(Vector<T>& pool, Slice<T> items) {
  const Piece piece{pool.count(), static_cast<u32>(items.size())};
  static_cast<void>(pool.append(items));  // the room is reserved
  return piece;
}

}  // namespace

const DefinitionTable::Entry* DefinitionTable::lower_bound(Bytes name) const {
  return partition_point(entries.slice(), [&](const Entry& entry) {
    return compare_strings(bytes(entry.name), name) < 0;
  });
}

Definition DefinitionTable::find(const Definitions* definitions, Bytes name, u32 before) {
  Definition found;
  if (definitions == nullptr) return found;
  if (definitions->posix_ && is_ready_made(name)) found.kind = Definition::property;
  const DefinitionTable* table = definitions->table_;
  if (table == nullptr) return found;

  const Entry* entry = table->lower_bound(name);
  if (entry == table->entries.end() || entry->order >= before ||
      compare_strings(table->bytes(entry->name), name) != 0) {
    return found;
  }
  return {
      entry->kind,
      entry->order,
      table->bytes(entry->pattern),
      {table->ranges.slice(entry->ranges.offset, entry->ranges.length),
       table->strings.slice(entry->strings.offset, entry->strings.length), table->text.begin()}};
}

bool DefinitionTable::add(Bytes name, const Definition& definition) {
  const SetView& set = definition.set;
  u64 size = u64{name.size()} + definition.pattern.size();
  for (const Piece string : set.strings) size += string.length;
  if (size + text.size() >= kNone || !text.reserve_more(static_cast<size_t>(size)) ||
      !entries.reserve_more(1) || !ranges.reserve_more(set.ranges.size()) ||
      !strings.reserve_more(set.strings.size())) {
    return false;
  }

  const Entry entry{keep(text, name),         keep(text, definition.pattern),
                    keep(ranges, set.ranges), keep(strings, set.strings),
                    entries.count(),          definition.kind};
  for (u32 i = entry.strings.offset; i < strings.count(); ++i) {
    strings[i] = keep(text, set.string(strings[i]));
  }
  Entry* place = entries.begin() + (lower_bound(name) - entries.begin());
  entries.push_reserved(entry);
  std::memmove(place + 1, place, static_cast<size_t>(&entries.back() - place) * sizeof(Entry));
  *place = entry;
  return true;
}

}  // namespace unirex::detail::syntax
