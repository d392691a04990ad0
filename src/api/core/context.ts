import DataLoader from "dataloader";
import type { Actor } from "../../planning/access.js";
import type { Services } from "../../planning/services.js";
import type { Db } from "../../store/database.js";

type Batch<Value> = (keys: string[]) => Promise<Map<string, Value>>;

/** What the resolvers of one request or subscription share. */
export class Context {
  readonly db: Db;
  private readonly loaders = new Map<string, DataLoader<string, unknown>>();
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    readonly services: Services,
    readonly actor: Actor,
  ) {
    this.db = services.database.prisma;
  }

  /**
   * Loads the keys asked of one `name` in one batch, so the name must cover all that `batch` depends on.
   * Nothing is cached: a payload and a subscription's next event must show the data as it is by then.
   */
  async load<Value>(name: string, key: string, batch: Batch<Value>): Promise<Value | null> {
    let loader = this.loaders.get(name);
    if (loader === undefined) {
      const inOrder = async (keys: readonly string[]): Promise<unknown[]> => {
        const found = await batch([...new Set(keys)]);
        return keys.map((each) => found.get(each) ?? null);
      };
      loader = new DataLoader(inOrder, { cache: false, maxBatchSize: Infinity });
      this.loaders.set(name, loader);
    }
    return (await loader.load(key)) as Value | null;
  }

  /** For work that holds a whole snapshot. However many fields ask for some, one at a time is in memory. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.lastTurn.then(work);
    this.lastTurn = result.then(
      () => {},
      () => {},
    );
    return result;
  }

  /** A row by its id, batched. */
  loadRow<Row extends { id: string }>(
    name: string,
    id: string,
    find: (ids: string[]) => Promise<Row[]>,
  ): Promise<Row | null> {
    return this.load(name, id, async (ids) => new Map((await find(ids)).map((row) => [row.id, row])));
  }
}
