"""Turns the times that `unirex-bench --output` wrote into Markdown tables and an SVG chart."""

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


def read_rows(path: Path) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as file:
        return [
            Row(line["name"], line["group"],
                {engine: float(line[engine]) for engine in OURS | PEERS if line[engine] != "-"})
            for line in csv.DictReader(file, delimiter="\t")
        ]


def figure(value: float | None) -> str:
    if value is None:
        return "–"
    return f"{value:,.{2 if value < 10 else 1 if value < 100 else 0}f}"


def table(header: list[str], lines: list[list[str]]) -> str:
    rule = ["---"] + ["---:"] * (len(header) - 1)
    return "".join("| " + " | ".join(line) + " |\n" for line in [header, rule, *lines])


def markdown(rows: list[Row]) -> str:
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


def update_page(page: Path, name: str, tables: str) -> None:
    """Replaces what stands between the page's two markers of that name."""
    marker = f"<!-- {name} -->\n"
    parts = page.read_text(encoding="utf-8").split(marker)
    if len(parts) != 3:
        raise SystemExit(f"{page} must have the line {marker.strip()} twice")
    page.write_text(marker.join([parts[0], f"\n{tables}\n", parts[2]]), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("times", type=Path)
    parser.add_argument("--chart", type=Path, help="where to write the SVG")
    parser.add_argument("--page", type=Path,
                        help="put the tables in this file, between two lines <!-- NAME -->,"
                        " where the times are in NAME.tsv")
    arguments = parser.parse_args()
    rows = read_rows(arguments.times)
    if arguments.page:
        update_page(arguments.page, arguments.times.stem, markdown(rows))
    else:
        print(markdown(rows), end="")
    if arguments.chart:
        arguments.chart.write_text(chart(rows), encoding="utf-8")


if __name__ == "__main__":
    main()
