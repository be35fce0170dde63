"""Turns the figures that `unirex-bench --output` wrote into Markdown tables and an SVG chart."""

import argparse
import csv
import math
import textwrap
from dataclasses import dataclass
from html import escape
from pathlib import Path
from statistics import geometric_mean

PEERS = {"pcre2-jit": "PCRE2 JIT", "pcre2": "PCRE2", "re2": "RE2", "icu": "ICU"}
OURS = {"unirex": "", "unirex-grapheme": " at grapheme level"}


@dataclass
class Row:
    name: str
    group: str
    times: dict[str, float]  # microseconds, for the engines that got the count right

    def ratio(self, engine: str) -> float | None:
        peers = [self.times[peer] for peer in PEERS if peer in self.times]
        return self.times[engine] / min(peers) if peers and engine in self.times else None


Line = dict[str, str]


def read_lines(path: Path) -> list[Line]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def rows_of(lines: list[Line], name: str) -> list[Row]:
    """A list with only one group gives it its own name."""
    several = len({line["group"] for line in lines}) > 1
    return [
        Row(line["name"], line["group"] if several else name,
            {engine: float(line[engine]) for engine in OURS | PEERS if line[engine] != "-"})
        for line in lines
    ]


def figure(value: float | None) -> str:
    if value is None:
        return "–"
    return f"{value:,.{2 if value < 10 else 1 if value < 100 else 0}f}"


def table(header: list[str], lines: list[list[str]]) -> str:
    rule = ["---"] + ["---:"] * (len(header) - 1)
    return "".join("| " + " | ".join(line) + " |\n" for line in [header, rule, *lines])


def workload_tables(rows: list[Row]) -> str:
    means = []
    for group in dict.fromkeys(row.group for row in rows):
        for engine, suffix in OURS.items():
            ratios = [ratio for row in rows if row.group == group and (ratio := row.ratio(engine))]
            if ratios:
                means.append([group + suffix, figure(geometric_mean(ratios)), figure(max(ratios)),
                              f"{sum(ratio > 1 for ratio in ratios)} of {len(ratios)}"])
    details = [
        [row.name, *(figure(row.ratio(engine)) for engine in OURS),
         *(figure(row.times.get(engine)) for engine in ["unirex", *PEERS])]
        for row in rows
    ]
    lost = [f"`{row.name}` ({figure(ratio)})"
            for row in sorted(rows, key=lambda row: -(row.ratio("unirex") or 0))
            if (ratio := row.ratio("unirex")) and ratio > 1]
    verdict = textwrap.fill(f"Rows that a peer wins: {', '.join(lost) or 'none'}.", 100,
                            break_on_hyphens=False)
    return (table(["workloads", "geometric mean", "worst row", "rows lost"], means)
            + f"\n{verdict}\n\n"
            + table(["workload", "ratio", "at grapheme level", "unirex µs",
                     *(f"{peer} µs" for peer in PEERS.values())], details))


def figures(line: Line, *columns: str) -> list[str]:
    return [figure(float(line[column])) for column in columns]


def quotient(line: Line, ours: str, theirs: str) -> str:
    return figure(float(line[ours]) / float(line[theirs]) if float(line[theirs]) else None)


def program_table(lines: list[Line]) -> str:
    return table(
        ["program", "syntax", "time ratio", "memory ratio", "unirex ms", "JIT ms", "unirex MB",
         "JIT MB", "patterns", "refused", "different"],
        [[line["program"], line["syntax"], quotient(line, "unirex-ms", "jit-ms"),
          quotient(line, "unirex-mb", "jit-mb"),
          *figures(line, "unirex-ms", "jit-ms", "unirex-mb", "jit-mb"),
          *(f"{int(line[count]):,}" for count in ("patterns", "refused", "different"))]
         for line in lines])


def call_table(lines: list[Line]) -> str:
    ways = {"test": "`Regex::test`", "find": "`Regex::find`", "c": "new C matcher"}
    return table(
        ["pattern", "kept matcher ns", "over the JIT", *ways.values(),
         *(f"{way}, two threads" for way in ways.values())],
        [[line["pattern"], *figures(line, "kept-ns"), quotient(line, "kept-ns", "jit-ns"),
          *figures(line, *ways, *(f"shared-{way}" for way in ways))] for line in lines])


def stream_table(lines: list[Line]) -> str:
    ratios = {line["streamed"]: float(line["stream-us"]) / float(line["whole-us"])
              for line in lines}
    slowest = sorted(ratios, key=lambda name: -ratios[name])[:3]
    return table(["workloads", "geometric mean", "worst rows"],
                 [[str(len(ratios)), figure(geometric_mean(ratios.values())),
                   ", ".join(f"`{name}` ({figure(ratios[name])})" for name in slowest)]])


def set_tables(lines: list[Line]) -> str:
    races = [[line["set"], *figures(line, "compiling-ms", "which-ms", "kept-which-ms")]
             for line in lines if line["all-ms"] == "-"]
    words = [[line["set"],
              *figures(line, "compiling-ms", "which-ms", "all-ms", "peak-mb"),
              f"{int(line['matches']):,}"]
             for line in lines if line["all-ms"] != "-"]
    return "\n".join(table(header, body) for header, body in [
        (["engine", "compiling ms", "pass ms, new matcher", "pass ms, kept matcher"], races),
        (["words", "compiling ms", "`which` by line ms", "all matches ms", "peak MB", "matches"],
         words),
    ] if body)


def markdown(lines: list[Line], name: str) -> str:
    """The first column says which benchmark wrote the lines."""
    writers = {"program": program_table, "pattern": call_table, "input": set_tables,
               "streamed": stream_table}
    writer = writers.get(next(iter(lines[0])))
    return writer(lines) if writer else workload_tables(rows_of(lines, name))


def chart(rows: list[Row]) -> str:
    """One bar a row, on a logarithmic axis whose origin is the best peer."""
    bars = [(row.name, ratio) for row in rows if (ratio := row.ratio("unirex"))]
    powers = [0.0, *(math.log2(ratio) for _, ratio in bars)]
    low, high = math.floor(min(powers)), math.ceil(max(powers)) + 1
    left, width, top, pitch = 170, 780, 52, 16
    height = top + pitch * len(bars) + 10

    def x_of(power: float) -> float:
        return round(left + (power - low) / (high - low) * (width - left - 20), 1)

    def text(x: float, y: float, anchor: str, words: str) -> str:
        return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        ' font-family="sans-serif" font-size="11">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        text(left, 18, "start", "Time of unirex over that of the best peer (left is faster)"),
    ]
    for power in range(low, high + 1):
        colour = "#000" if power == 0 else "#ddd"
        parts.append(f'<path d="M{x_of(power)} {top - 6}V{height - 6}" stroke="{colour}"/>')
        label = f"1/{2 ** -power}" if power < 0 else str(2 ** power)
        parts.append(text(x_of(power), top - 12, "middle", label))
    for index, (name, ratio) in enumerate(bars):
        y = top + pitch * index
        start, stop = sorted([x_of(0), x_of(math.log2(ratio))])
        colour = "#2a7ab0" if ratio <= 1 else "#d1603d"
        parts.append(text(left - 8, y + 10, "end", name))
        parts.append(f'<path d="M{start} {y}H{stop}v12H{start}z" fill="{colour}"/>')
        parts.append(text(stop + 4, y + 10, "start", figure(ratio)))
    return "\n".join([*parts, "</svg>\n"])


def marker_of(name: str) -> str:
    return f"<!-- {name} -->\n"


def update_page(page: Path, name: str, tables: str) -> None:
    """Replaces what stands between the page's two markers of that name."""
    marker = marker_of(name)
    parts = page.read_text(encoding="utf-8").split(marker)
    if len(parts) != 3:
        raise SystemExit(f"{page} must have the line {marker.strip()} twice")
    page.write_text(marker.join([parts[0], f"\n{tables}\n", parts[2]]), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("figures", type=Path, nargs="+", metavar="NAME.tsv")
    parser.add_argument("--chart", type=Path, help="where to write the SVG of the workloads")
    parser.add_argument("--page", type=Path, action="append", default=[],
                        help="put the tables of NAME.tsv in this file, between two lines"
                        " <!-- NAME -->; those that no page has are printed")
    arguments = parser.parse_args()
    rows: dict[str, Row] = {}
    for path in arguments.figures:
        lines = read_lines(path)
        if not lines:
            raise SystemExit(f"{path} holds no figures")
        tables = markdown(lines, path.stem)
        pages = [page for page in arguments.page
                 if marker_of(path.stem) in page.read_text(encoding="utf-8")]
        for page in pages:
            update_page(page, path.stem, tables)
        if not pages:
            print(tables)
        if "group" in lines[0]:
            rows |= {row.name: row for row in rows_of(lines, path.stem)}
    if arguments.chart:
        arguments.chart.write_text(chart(list(rows.values())), encoding="utf-8")


if __name__ == "__main__":
    main()
