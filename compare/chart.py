"""The chart of docs/performance.md: bars on a log scale, left of the line where gf2m is slower."""

from math import log2

ROW, PANEL, LABELS, PER_DOUBLING = 22, 430, 165, 38


def draw(panels: dict[str, list[tuple[str, str, float]]]) -> str:
    """Each bar is a field, the fastest other library, and how many times as fast gf2m is."""
    height = 90 + ROW * max(map(len, panels.values()))
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{PANEL * len(panels)}" height="{height}" font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>',
        '<text x="10" y="20" font-size="14">How many times as fast gf2m is as the fastest other library measured (log scale)</text>',
    ]
    for column, (title, bars) in enumerate(panels.items()):
        left, origin = column * PANEL + 10, column * PANEL + LABELS + PER_DOUBLING
        parts.append(f'<text x="{left}" y="48" font-weight="bold">{title}</text>')
        for doublings in range(5):
            x, colour = origin + doublings * PER_DOUBLING, "#ddd" if doublings else "#333"
            parts.append(f'<path d="M{x} 56V{height - 28}" stroke="{colour}"/><text x="{x}" y="{height - 12}" text-anchor="middle">{2**doublings}×</text>')
        for row, (field, peer, ratio) in enumerate(bars):
            y, length = 60 + row * ROW, log2(ratio) * PER_DOUBLING
            colour = "#2b6cb0" if ratio >= 1 else "#c05621"
            parts.append(f'<text x="{left}" y="{y + 12}">{field} ({peer})</text>')
            parts.append(f'<rect x="{origin + min(length, 0):.1f}" y="{y}" width="{abs(length):.1f}" height="15" fill="{colour}"/>')
            parts.append(f'<text x="{origin + max(length, 0) + 4:.1f}" y="{y + 12}">{ratio:.{2 if ratio < 2 else 1}f}</text>')
    return "\n".join([*parts, "</svg>", ""])
