#!/usr/bin/env python3
"""Prints each benchmark group on one line, with every case as a multiple of the group's first.

cargo bench --bench branching -- --output-format bencher | scripts/ratios.py
"""

import re
import sys


def main() -> None:
    """Reads criterion's bencher format from standard input."""
    groups: dict[str, list[tuple[str, int]]] = {}
    pattern = r"test (\S+)/(\S+) \.\.\. .*?bench: +([\d,]+) ns"
    for group, case, nanoseconds in re.findall(pattern, sys.stdin.read(), re.DOTALL):
        groups.setdefault(group, []).append((case, int(nanoseconds.replace(",", ""))))
    for group, ((first, baseline), *others) in groups.items():
        ratios = "".join(f", {case} {time / baseline:.2f}x" for case, time in others)
        print(f"{group}: {first} {baseline / 1e6:.4g} ms{ratios}")


if __name__ == "__main__":
    main()
