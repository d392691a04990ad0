import { describe, expect, it, vi } from "vitest";
import { syntheticCity } from "../../../bench/synthetic/city.js";
import { storeNetwork } from "../../support/networks.js";
import { useServer } from "../../support/server.js";
import { newNetwork } from "./network-api.js";

const server = await useServer({ concurrency: 0 });
const { networkId, ids, read } = await newNetwork(server);
const other = await newNetwork(server);
const codes = async (list: string) =>
  (await read(`list: ${list} { nodes { code } }`)).list.nodes.map(({ code }: any) => code);

describe("reading a network", () => {
  it("gives objects for references, and km and minutes for figures", async () => {
    const place = "{ __typename ... on Depot { code } ... on Terminus { code } }";
    expect(
      await read(`
        depot(code: "North") { busTypes { busType { code rangeKm } places } schedules { totalCount } }
        deadhead(from: "North", to: "007") { from ${place} to ${place} km minutes source }
        demandEntry(route: "1", shift: "peak") { passengers shift { maxHeadwayMinutes } }
        trip(timetable: "weekday", code: "t1") { nextTrip { code } schedule { trips { code } } network { id } }
        schedule(code: "S1") { timetable { code } from { code } }`),
    ).toEqual({
      depot: {
        busTypes: [
          { busType: { code: "bendy", rangeKm: null }, places: 4 },
          { busType: { code: "rigid", rangeKm: 250 }, places: null },
        ],
        schedules: { totalCount: 1 },
      },
      deadhead: {
        from: { __typename: "Depot", code: "North" },
        to: { __typename: "Terminus", code: "007" },
        ...{ km: 4.2, minutes: null, source: "PLANNER" },
      },
      demandEntry: { passengers: 812.5, shift: { maxHeadwayMinutes: 15 } },
      trip: {
        nextTrip: { code: "t2" },
        schedule: { trips: [{ code: "t1" }, { code: "t2" }] },
        network: { id: networkId },
      },
      schedule: { timetable: null, from: { code: "B" } },
    });
  });

  it("gives null for a code that names nothing, whatever it holds", async () => {
    expect(await read(`a: depot(code: "north") { id } b: depot(code: "\\u0000") { id }`)).toEqual({
      a: null,
      b: null,
    });
  });

  it.each([
    [`trips(timetableId: "${ids.timetables.weekday}", routeId: "${ids.routes["1"]}")`, ["t2", "t1"]],
    [`trips(departsFromSeconds: 25200, departsBeforeSeconds: 90000)`, ["t2", "t1"]],
    [`trips(block: "b1", direction: 1)`, ["t2"]],
    [`trips(routeId: "${other.ids.routes["1"]}")`, []],
    [`trips(routeId: "${ids.depots.North}")`, []],
    [`schedules(locked: true)`, ["S2"]],
    [`allocationRules(kind: AT_MOST)`, ["few"]],
    [`depots(search: "TH")`, ["North", "South"]],
    [`termini(search: "centrs")`, ["007"]],
    [`termini(search: "%")`, []],
    [`termini(search: "\\u0000")`, []],
  ])("filters list %#", async (list, expected) => {
    expect(await codes(list)).toEqual(expected);
  });

  it("pages through a list", async () => {
    const { depots } = await read("depots(first: 2) { totalCount pageInfo { hasNextPage endCursor } }");
    expect(depots).toMatchObject({ totalCount: 3, pageInfo: { hasNextPage: true } });
    expect(await codes(`depots(after: "${depots.pageInfo.endCursor}")`)).toEqual(["Yard"]);
  });

  it("shows a key for one network nothing of another", async () => {
    const key = await server.createKey({ role: "ADMIN", networkId });
    const { name } = await other.read("name");
    const query = `query ($own: ID!, $depot: ID!, $network: ID!, $name: String!) {
      own: node(id: $own) { ... on Depot { code } } node(id: $depot) { id } depot(id: $depot) { id }
      network(id: $network) { id } named: network(name: $name) { id } networks { totalCount nodes { id } } }`;
    const variables = {
      own: ids.depots.North,
      depot: other.ids.depots.North,
      network: other.networkId,
      name,
    };
    expect(await server.data(query, variables, key)).toEqual({
      own: { code: "North" },
      ...{ node: null, depot: null, network: null, named: null },
      networks: { totalCount: 1, nodes: [{ id: networkId }] },
    });
  });

  it("takes as many statements for a long page as for a short one", async () => {
    await storeNetwork(server.services, syntheticCity({ seed: 3, trips: 400, depots: 2 }), "city");
    const statements = vi.spyOn(server.services.database.pool, "query");
    const countFor = async (first: number) => {
      statements.mockClear();
      const { network } = await server.data(`{ network(name: "city") {
        schedules(first: ${first}) { nodes { depot { code } trips { from { code } route { busTypes { code } } schedule { code } } } }
      } }`);
      expect(network.schedules.nodes).toHaveLength(first);
      return statements.mock.calls.length;
    };
    await countFor(1);
    const few = await countFor(2);
    expect(few).toBeGreaterThan(5);
    expect(await countFor(20)).toBe(few);
    statements.mockRestore();
  });
});
