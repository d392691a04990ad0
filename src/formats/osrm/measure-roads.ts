import type { Metres } from "../../model/units.js";
import { UserError } from "../../model/user-error.js";
import { requestTable, type OsrmServer, type RoadPoint, type TableReply } from "./table-request.js";

interface RoadRun {
  from: string;
  to: string;
  /** As the server gives them, with fractions. */
  metres: number;
  seconds: number;
}

export interface RoadTable {
  runs: RoadRun[];
  /** The points that have no runs, each with its distance from a road if the server found one. */
  offRoad: Map<string, Metres | null>;
  /** The pairs of other points that no road joins. */
  unjoined: { from: string; to: string }[];
}

interface MeasureOptions {
  /** OSRM moves a point to the nearest road, however far that is. */
  maxSnapMetres: Metres;
  signal: AbortSignal;
  onProgress(share: number): void;
}

/** The road from each point to each other, asked for in tiles that fit the server's limit. */
export async function measureRoads(
  server: OsrmServer,
  points: RoadPoint[],
  options: MeasureOptions,
): Promise<RoadTable> {
  const survey = new RoadSurvey(server, options);
  const groups: RoadPoint[][] = [];
  for (let at = 0; at < points.length; at += server.tableSize)
    groups.push(points.slice(at, at + server.tableSize));
  let done = 0;
  for (const sources of groups) {
    for (const destinations of groups) {
      await survey.measureTile(sources, destinations);
      options.onProgress(++done / groups.length ** 2);
    }
  }
  return survey.table;
}

function halves(points: RoadPoint[]): RoadPoint[][] {
  const middle = Math.ceil(points.length / 2);
  return [points.slice(0, middle), points.slice(middle)];
}

class RoadSurvey {
  readonly table: RoadTable = { runs: [], offRoad: new Map(), unjoined: [] };
  /** The smallest tile that the server has refused as too big. */
  private refusedCells = Infinity;

  constructor(
    private readonly server: OsrmServer,
    private readonly options: MeasureOptions,
  ) {}

  async measureTile(allSources: RoadPoint[], allDestinations: RoadPoint[]): Promise<void> {
    const [sources, destinations] = [allSources, allDestinations].map((points) =>
      points.filter(this.isOnRoad),
    );
    const cells = sources.length * destinations.length;
    if (cells === 0) return;
    const reply = cells >= this.refusedCells ? "TooBig" : await this.request(sources, destinations);
    if (reply === "NoSegment") {
      await this.findUnsnappable([...new Set([...sources, ...destinations])]);
      if ([...sources, ...destinations].some((point) => !this.isOnRoad(point)))
        return this.measureTile(sources, destinations);
      throw new UserError(
        "INVALID",
        "The road server refuses points together that it takes apart (NoSegment).",
      );
    }
    if (reply !== "TooBig") return this.record(reply, sources, destinations);
    if (cells === 1)
      throw new UserError("INVALID", "The road server refuses even one pair of points as too big.");
    this.refusedCells = Math.min(this.refusedCells, cells);
    if (sources.length >= destinations.length)
      for (const half of halves(sources)) await this.measureTile(half, destinations);
    else for (const half of halves(destinations)) await this.measureTile(sources, half);
  }

  /** One such point fails a whole request, and only the wording of the message says which. */
  private async findUnsnappable(points: RoadPoint[]): Promise<void> {
    if (typeof (await this.request(points.slice(0, 1), points)) !== "string") return;
    if (points.length === 1) this.table.offRoad.set(points[0].code, null);
    else for (const half of halves(points)) await this.findUnsnappable(half);
  }

  private record(reply: TableReply, sources: RoadPoint[], destinations: RoadPoint[]): void {
    const points = [...sources, ...destinations];
    [...reply.sources, ...reply.destinations].forEach(({ distance = 0 }, at) => {
      if (distance > this.options.maxSnapMetres)
        this.table.offRoad.set(points[at].code, Math.round(distance));
    });
    sources.forEach((source, row) =>
      destinations.forEach((destination, column) => {
        if (source === destination || !this.isOnRoad(source) || !this.isOnRoad(destination)) return;
        const pair = { from: source.code, to: destination.code };
        const [metres, seconds] = [reply.distances[row][column], reply.durations[row][column]];
        // Servers have been seen to give negative cells, which are no measure of anything.
        if (metres === null || seconds === null || metres < 0 || seconds < 0) this.table.unjoined.push(pair);
        else this.table.runs.push({ ...pair, metres, seconds });
      }),
    );
  }

  private readonly isOnRoad = ({ code }: RoadPoint): boolean => !this.table.offRoad.has(code);

  private request(sources: RoadPoint[], destinations: RoadPoint[]): ReturnType<typeof requestTable> {
    return requestTable(this.server, sources, destinations, this.options.signal);
  }
}
