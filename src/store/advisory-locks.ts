/** The first key of each kind of Postgres advisory lock, in one place so that no two kinds share one. */
export const ADVISORY_LOCKS = {
  embeddedUsers: 0x42590001,
  jobRun: 0x42590002,
  jobQueue: 0x42590003,
  apiKeys: 0x42590004,
} as const;
