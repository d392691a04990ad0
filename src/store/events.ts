// Tells every process on the database what has changed, through LISTEN and NOTIFY.
import { EventEmitter, on } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import type { Logger } from "pino";
import { connect } from "./connect.js";
import type { Db } from "./database.js";

/** Events carry ids only, because a notification holds at most 8,000 bytes. */
type BlockyardEvent =
  | { type: "job"; networkId: string; jobId: string }
  | { type: "network"; networkId: string; auditEntryId: string }
  | { type: "publication"; networkId: string; publicationId: string }
  | { type: "key"; keyId: string };

type EventOf<Type extends BlockyardEvent["type"]> = Extract<BlockyardEvent, { type: Type }>;

const CHANNEL = "blockyard";
const RECONNECT_MS = 500;

/** Listeners hear of it when the transaction commits, and never if it rolls back. */
export async function publishEvent(db: Db, event: BlockyardEvent): Promise<void> {
  await db.$executeRaw`SELECT pg_notify(${CHANNEL}, ${JSON.stringify(event)})`;
}

/** One connection, opened on first use and again whenever it breaks. Events in between are missed. */
export class EventListener {
  private readonly emitter = new EventEmitter().setMaxListeners(0);
  private listening: Promise<pg.Client | null> | null = null;
  private closed = false;

  constructor(
    private readonly url: string,
    private readonly log: Logger,
  ) {}

  /** Calls `listener` for each event from now on, until the function returned is called. */
  async listen<Type extends BlockyardEvent["type"]>(
    type: Type,
    listener: (event: EventOf<Type>) => void,
  ): Promise<() => void> {
    await (this.listening ??= this.keepConnecting());
    this.emitter.on(type, listener);
    return () => this.emitter.off(type, listener);
  }

  /** The matching events from now on. `return()` ends it at once, even while it waits. */
  async subscribe<Type extends BlockyardEvent["type"]>(
    type: Type,
    matches: (event: EventOf<Type>) => boolean,
  ): Promise<AsyncIterableIterator<EventOf<Type>>> {
    const inbox = new EventEmitter();
    const queue = on(inbox, "event") as AsyncIterableIterator<[EventOf<Type>]>;
    const stop = await this.listen(type, (event) => matches(event) && inbox.emit("event", event));
    const events: AsyncIterableIterator<EventOf<Type>> = {
      async next() {
        const step = await queue.next();
        return step.done ? step : { value: step.value[0] };
      },
      async return() {
        stop();
        await queue.return?.();
        return { done: true, value: undefined };
      },
      [Symbol.asyncIterator]: () => events,
    };
    return events;
  }

  async close(): Promise<void> {
    this.closed = true;
    await (await this.listening)?.end();
  }

  private async keepConnecting(): Promise<pg.Client | null> {
    for (; !this.closed; await sleep(RECONNECT_MS)) {
      try {
        const client = await connect(this.url);
        await client.query(`LISTEN ${CHANNEL}`);
        client.on("notification", ({ payload }) => this.deliver(payload ?? ""));
        return client.once("end", () => (this.listening = this.keepConnecting()));
      } catch (error) {
        this.log.debug({ err: error }, "Cannot listen for events yet");
      }
    }
    return null;
  }

  private deliver(payload: string): void {
    try {
      const event = JSON.parse(payload) as BlockyardEvent;
      this.emitter.emit(event.type, event);
    } catch (error) {
      this.log.error({ err: error, payload }, "Could not deliver an event");
    }
  }
}
