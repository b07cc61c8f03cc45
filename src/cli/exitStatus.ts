/** The command's exit statuses. */
export const EXIT = { done: 0, failed: 1, usage: 2, outOfTime: 124 } as const;
