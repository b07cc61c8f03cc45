/** Of characters or of pixels. All four edges belong to it. */
export interface Rectangle {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export type Direction = 'up' | 'down' | 'left' | 'right';

/** What scrolling does to an area: `source`, if any, moves by `dx` and `dy`, and `freed` is filled. */
export interface Scroll {
  readonly area: Rectangle;
  readonly source: Rectangle | undefined;
  readonly dx: number;
  readonly dy: number;
  readonly freed: Rectangle;
}

export function widthOf(area: Rectangle): number {
  return area.right - area.left + 1;
}

export function heightOf(area: Rectangle): number {
  return area.bottom - area.top + 1;
}

export function sizeOf(area: Rectangle | undefined): number {
  return area ? widthOf(area) * heightOf(area) : 0;
}

export function isEmpty(area: Rectangle): boolean {
  return area.top > area.bottom || area.left > area.right;
}

export function rectangleAt(top: number, left: number, height: number, width: number): Rectangle {
  return { top, left, bottom: top + height - 1, right: left + width - 1 };
}

/** A count of 0, or one that leaves nothing, frees the whole area. */
export function planScroll(area: Rectangle, direction: Direction, count: number): Scroll {
  const extent = direction === 'up' || direction === 'down' ? heightOf(area) : widthOf(area);
  if (count === 0 || count >= extent) return { area, source: undefined, dx: 0, dy: 0, freed: area };
  const { top, left, bottom, right } = area;
  const plan = (dx: number, dy: number, source: Partial<Rectangle>, freed: Partial<Rectangle>) => ({
    area,
    dx,
    dy,
    source: { ...area, ...source },
    freed: { ...area, ...freed },
  });
  switch (direction) {
    case 'up':
      return plan(0, -count, { top: top + count }, { top: bottom - count + 1 });
    case 'down':
      return plan(0, count, { bottom: bottom - count }, { bottom: top + count - 1 });
    case 'left':
      return plan(-count, 0, { left: left + count }, { left: right - count + 1 });
    case 'right':
      return plan(count, 0, { right: right - count }, { right: left + count - 1 });
  }
}

/** What a block that has moved by `dx` and `dy` no longer covers. */
export function uncovered(block: Rectangle, dx: number, dy: number): Rectangle[] {
  if (Math.abs(dx) >= widthOf(block) || Math.abs(dy) >= heightOf(block)) return [block];
  const { top, left, bottom, right } = block;
  const shared = { ...block, top: Math.max(top, top + dy), bottom: Math.min(bottom, bottom + dy) };
  return [
    dy > 0 ? { ...block, bottom: top + dy - 1 } : { ...block, top: bottom + dy + 1 },
    dx > 0 ? { ...shared, right: left + dx - 1 } : { ...shared, left: right + dx + 1 },
  ].filter((part) => !isEmpty(part));
}

/** Visits each cell, in an order that is safe for moving them all by `dx` and `dy`. */
export function forEachCell(area: Rectangle, visit: (row: number, column: number) => void, dx = 0, dy = 0): void {
  for (let y = 0; y < heightOf(area); y++) {
    const row = dy > 0 ? area.bottom - y : area.top + y;
    for (let x = 0; x < widthOf(area); x++) visit(row, dx > 0 ? area.right - x : area.left + x);
  }
}
