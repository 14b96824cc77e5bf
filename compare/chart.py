"""The chart of docs/performance.md: bars on a log scale, left of the line where gf2m is slower."""

from math import log2

ROW, WIDTH, ORIGIN, PER_DOUBLING = 22, 940, 520, 140


def draw(bars: list[tuple[str, str, float]]) -> str:
    """Each bar is a job, the fastest peer, and how many times as fast gf2m is."""
    height = 66 + ROW * len(bars)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>',
        '<text x="10" y="20" font-size="14">How many times as fast gf2m is as the fastest peer (log scale)</text>',
    ]
    for ratio in (0.5, 1, 2):
        x, colour = ORIGIN + log2(ratio) * PER_DOUBLING, "#333" if ratio == 1 else "#ddd"
        parts.append(f'<path d="M{x:.0f} 32V{height - 28}" stroke="{colour}"/><text x="{x:.0f}" y="{height - 12}" text-anchor="middle">{ratio}×</text>')
    for row, (job, peer, ratio) in enumerate(bars):
        y, length = 36 + row * ROW, log2(ratio) * PER_DOUBLING
        colour = "#2b6cb0" if ratio >= 1 else "#c05621"
        parts.append(f'<text x="10" y="{y + 12}">{job} ({peer})</text>')
        parts.append(f'<rect x="{ORIGIN + min(length, 0):.1f}" y="{y}" width="{abs(length):.1f}" height="15" fill="{colour}"/>')
        parts.append(f'<text x="{ORIGIN + max(length, 0) + 4:.1f}" y="{y + 12}">{ratio:.2f}</text>')
    return "\n".join([*parts, "</svg>", ""])
