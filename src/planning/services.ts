import type { Logger } from "pino";
import type { Database } from "../store/database.js";
import type { EventListener } from "../store/events.js";
import type { Settings } from "./settings.js";

/** What a running process gives to every use case. */
export interface Services {
  database: Database;
  events: EventListener;
  settings: Settings;
  log: Logger;
  close(): Promise<void>;
}
