/** The command's exit statuses. Those above 128 are a shell's for SIGINT, SIGPIPE and SIGTERM. */
export const EXIT = {
  done: 0,
  failed: 1,
  usage: 2,
  outOfTime: 124,
  interrupted: 130,
  brokenPipe: 141,
  terminated: 143,
} as const;
