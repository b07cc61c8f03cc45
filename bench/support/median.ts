export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median, the least and the most, as they are printed. */
export const medianAndRange = (values: number[], digits: number) =>
  [median(values), Math.min(...values), Math.max(...values)].map((value) => value.toFixed(digits));
