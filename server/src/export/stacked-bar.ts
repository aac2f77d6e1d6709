const FILLS = ['░', '█', '▒', '▓', '#', '='];

/** A stacked bar in characters. Neighbours differ without colour, and no share above 0 disappears. */
export function barSegments(
  parts: readonly { label: string; share: number }[],
  width: number,
): { label: string; fill: string; length: number }[] {
  const lengths = parts.map(({ share }) => (share > 0 ? Math.max(1, Math.round(share * width)) : 0));
  // The longest segment takes up what rounding has added or lost.
  const longest = lengths.indexOf(Math.max(...lengths));
  const excess = lengths.reduce((sum, length) => sum + length, 0) - width;
  if (lengths[longest] > Math.max(0, excess)) lengths[longest] -= excess;
  return parts.map(({ label }, index) => ({
    label,
    fill: FILLS[index % FILLS.length],
    length: lengths[index],
  }));
}
