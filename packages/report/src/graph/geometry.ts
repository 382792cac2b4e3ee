export interface Point {
  x: number;
  y: number;
}

/** Between positions in a list of variables or of nodes. */
export interface Link {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export const distance = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

export function distanceToSegment({ x, y }: Point, a: Point, b: Point): number {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const t = Math.max(0, Math.min(1, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy) || 0));
  return Math.sqrt((a.x + t * dx - x) ** 2 + (a.y + t * dy - y) ** 2);
}

/** From each point to the nearest other. */
export const gapsOf = (points: readonly Point[]): number[] =>
  points.map((a, i) => points.reduce((least, b, j) => (i === j ? least : Math.min(least, distance(a, b))), Infinity));

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export const boxAround = ({ x, y }: Point, halfWidth = 0, halfHeight = halfWidth): Box => ({
  left: x - halfWidth,
  right: x + halfWidth,
  top: y - halfHeight,
  bottom: y + halfHeight,
});

export const union = (boxes: readonly Box[]): Box =>
  boxes.reduce((a, b) => ({
    left: Math.min(a.left, b.left),
    right: Math.max(a.right, b.right),
    top: Math.min(a.top, b.top),
    bottom: Math.max(a.bottom, b.bottom),
  }));

export const boundsOf = (points: readonly Point[]): Box => union(points.map((point) => boxAround(point)));

export const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
