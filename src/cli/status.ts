/** The exit statuses that do not come from `q` and `Q`. */
export const STATUS = {
  ok: 0,
  badUsage: 1,
  unreadableInput: 2,
  changeCheck: 3,
  failure: 4,
} as const;
