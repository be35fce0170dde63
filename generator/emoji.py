"""The emoji sequences as one automaton without loops, in which equal endings are shared."""

from database import Database
from output import Output
from reader import require
from runs import Numbering

PARTS = ["Basic_Emoji", "Emoji_Keycap_Sequence", "RGI_Emoji_Modifier_Sequence",
         "RGI_Emoji_Flag_Sequence", "RGI_Emoji_Tag_Sequence", "RGI_Emoji_ZWJ_Sequence"]

Sequences = dict[tuple[int, ...], int]  # to the bit of the part
Edge = tuple[int, int, int]  # the first and last scalar, and the node they lead to
Node = tuple[int, tuple[Edge, ...]]  # the part of a sequence that ends here, or 0


def read_sequences(data: Database) -> Sequences:
    sequences = {}
    for file in ("emoji/emoji-sequences.txt", "emoji/emoji-zwj-sequences.txt"):
        for line in data.lines(file, 2, optional=1):
            if line.fields[1] not in PARTS:
                raise line.error(f"'{line.fields[1]}' is not a kind of emoji sequence")
            listed = [line.code_points(line.fields[0])] if " " in line.fields[0] else [
                (point,) for point in range(*line.span())]
            sequences.update(dict.fromkeys(listed, 1 << PARTS.index(line.fields[1])))
    return sequences


def add_node(nodes: Numbering[Node], endings: Sequences) -> int:
    branches: dict[int, Sequences] = {}
    for ending, part in endings.items():
        if ending:
            branches.setdefault(ending[0], {})[ending[1:]] = part
    edges: list[Edge] = []
    for scalar in sorted(branches):
        target = add_node(nodes, branches[scalar])
        if edges and edges[-1][1:] == (scalar - 1, target) and scalar - edges[-1][0] < 0x100:
            edges[-1] = (edges[-1][0], scalar, target)
        else:
            edges.append((scalar, scalar, target))
    return nodes[endings.get((), 0), tuple(edges)]


def spell_out(nodes: list[Node], number: int) -> Sequences:
    part, edges = nodes[number]
    found: Sequences = {(): part} if part else {}
    for first, last, target in edges:
        for ending, part in spell_out(nodes, target).items():
            found.update({(scalar, *ending): part for scalar in range(first, last + 1)})
    return found


def write_emoji(out: Output, data: Database, whole: bool) -> None:
    sequences = read_sequences(data) if whole else {}
    numbering: Numbering[Node] = Numbering()
    root = add_node(numbering, sequences)
    nodes = list(numbering)
    require(spell_out(nodes, root) == sequences, "the emoji read back as they were written")
    edges = [edge for _, leaving in nodes for edge in leaving]
    out.constant("EmojiRoot", root)
    out.constant("LongestEmoji", max(map(len, sequences), default=1))
    out.array("EmojiParts", [part for part, _ in nodes], 1)
    out.array("EmojiFirstEdges", [sum(len(e) for _, e in nodes[:n]) for n in range(len(nodes) + 1)])
    out.array("EmojiEdges", [first << 8 | last - first for first, last, _ in edges], 4)
    out.array("EmojiTargets", [target for _, _, target in edges])
