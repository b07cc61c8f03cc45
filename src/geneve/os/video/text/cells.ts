import type { Scroll } from '../rectangle';
import type { Screen } from '../screen';

export interface Cell {
  readonly code: number;
  /** Foreground in the high byte, background in the low. */
  readonly colours: number;
}

/** One way of holding text in VRAM. Rows and columns count from the screen's corner. */
export interface Cells {
  put(screen: Screen, row: number, column: number, cell: Cell): void;
  get(screen: Screen, row: number, column: number): Cell;
  scroll(screen: Screen, scroll: Scroll, fill: Cell): void;
}
