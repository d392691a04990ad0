// What passes between a job, the host process and its thread. Data travels as bytes, which the host only relays.
import type { UserErrorCode, UserErrorDetail } from "../../model/user-error.js";

export interface ThreadOrder {
  moduleUrl: string;
  data: Uint8Array;
  memoryLimitMb: number;
  niceness: number;
}

export type ThreadReport =
  | { type: "message" | "result"; data: Uint8Array }
  | { type: "refusal"; code: UserErrorCode; message: string; detail: UserErrorDetail }
  | { type: "error"; stack: string }
  | { type: "memory-limit" };
