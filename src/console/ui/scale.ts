export type Span = [from: number, to: number];
export type Scale = (value: number) => number;

/** Maps values to pixels. One beyond the values lands on the edge. */
export function scaleOf([from, to]: Span, [first, last]: Span): Scale {
  return (value) => first + (last - first) * Math.max(0, Math.min(1, (value - from) / (to - from)));
}

/** At most about `count` whole, round numbers that enclose a span. */
export function ticksAround([from, to]: Span, count: number): number[] {
  const least = Math.max(1, (to - from) / count);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.floor(from / step);
  return Array.from({ length: Math.ceil(to / step) - first + 1 }, (_, index) => (first + index) * step);
}
