import type { Logger } from "pino";
import type { Database } from "../store/database.js";

/** What a running process gives to every use case. */
export interface Services {
  database: Database;
  log: Logger;
}
