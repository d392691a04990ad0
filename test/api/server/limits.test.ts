import { describe, expect, it } from "vitest";
import { planFourTrips } from "../../support/four-trips.js";
import { useServer } from "../../support/server.js";

const server = await useServer({
  concurrency: 0,
  maxBodyMb: 1,
  maxRequestsPerMinute: 60,
  maxResultItems: 10,
  maxSubscriptions: 2,
  maxQueuedJobs: 2,
});
const { networkId } = await planFourTrips(server);
const newKey = () => server.createKey({ role: "PLANNER" });

const transports = {
  HTTP: server.graphql,
  WebSocket: (query, variables, key) =>
    server
      .subscribe(query, variables, key)
      .next()
      .then(
        ({ value }) => value,
        (errors) => ({ errors }),
      ),
};

/** Each turn from a network to its jobs and back is 3 fields deep. */
const nested = (turns, first, inner = "id") =>
  `{ networks(first: 1) { nodes { ${`jobs(first: ${first}) { nodes { network {`.repeat(turns)} ${inner} ${"} } }".repeat(turns)} } } }`;
/** 2^30 fields in 30 lines. */
const doubling = Array.from(
  { length: 30 },
  (_, n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`,
);

describe.each(Object.entries(transports))("over %s", (_, send) => {
  const codeOf = async (query, variables = {}) =>
    (await send(query, variables, await newKey())).errors?.[0].extensions?.code;

  it("a query may be 20 fields deep, not 21", async () => {
    // networks, nodes and five turns make 17.
    expect(await codeOf(nested(5, 1, "jobs { nodes { id } }"))).toBeUndefined();
    expect(await codeOf(nested(6, 1))).toBe("QUERY_TOO_DEEP");
    expect(await codeOf(`${"{a".repeat(20_000)}${"}".repeat(20_000)}`)).toBe("QUERY_TOO_DEEP");
  });

  it("nested pages multiply, also when their size is a variable", async () => {
    const query = `query($n: Int) ${nested(3, "$n")}`;
    expect(await codeOf(query, { n: 100 })).toBeUndefined();
    expect(await codeOf(query, { n: 1000 })).toBe("QUERY_TOO_COSTLY");
  });

  it("fragments count as often as they are spread", async () => {
    expect(await codeOf(`{ ...F0 } ${doubling.join(" ")} fragment F30 on Query { __typename }`)).toBe(
      "QUERY_TOO_COSTLY",
    );
    const { errors } = await send("{ ...A } fragment A on Query { ...A }", {}, await newKey());
    expect(errors[0].message).toContain("within itself");
  });

  it("a page holds 1,000 at most", async () => {
    expect(await codeOf("{ networks(first: 1001) { totalCount } }")).toBe("BAD_USER_INPUT");
  });

  it("a result is cut off at its limit of items", async () => {
    const lists = (count) => Array.from({ length: count }, (_, n) => `v${n}: viewer { grants { role } }`);
    expect(await codeOf(`{ ${lists(10)} }`)).toBeUndefined();
    expect(await codeOf(`{ ${lists(11)} }`)).toBe("QUERY_TOO_COSTLY");
  });

  it("a network's queue is bounded", async () => {
    const { networkId } = await planFourTrips(server);
    const solve = `mutation { blocksSolve(input: {networkId: "${networkId}"}) { userErrors { code } } }`;
    const key = await newKey();
    const answers = [await send(solve, {}, key), await send(solve, {}, key), await send(solve, {}, key)];
    expect(answers.map(({ data }) => data.blocksSolve.userErrors)).toEqual([[], [], [{ code: "TOO_LARGE" }]]);
  });
});

describe("the limits", () => {
  it("let a console read 1,000 blocks with their trips", async () => {
    const { errors } =
      await server.graphql(`{ plan(id: "none") { ... on BlocksPlan { blocks(first: 1000) { nodes {
      code trips { trip { code } from { code } to { code } route { code } } } } } } }`);
    expect(errors).toBeUndefined();
  });

  it("refuse a large body on both transports", async () => {
    const variables = { padding: "x".repeat(2 ** 20) };
    expect(await server.graphql("{ __typename }", variables)).toMatchObject({
      status: 413,
      errors: [{ extensions: { code: "TOO_LARGE" } }],
    });
    await expect(server.subscribe("{ __typename }", variables).next()).rejects.toMatchObject({ code: 1009 });
  });

  it("count one caller's requests on both transports, and spare other callers", async () => {
    const key = await newKey();
    const subscriber = server.connect(key);
    // Connecting, subscribing and this query make 3 of the 60.
    subscriber.iterate({ query: `subscription { planPublished(networkId: "${networkId}") { at } }` });
    await subscriber.iterate({ query: "{ __typename }" }).next();
    const answers = await Promise.all(
      Array.from({ length: 60 }, () => server.graphql("{ __typename }", {}, key)),
    );
    expect(answers.filter(({ status }) => status === 429)).toHaveLength(3);
    await expect(subscriber.iterate({ query: "{ __typename }" }).next()).rejects.toMatchObject([
      { extensions: { code: "RATE_LIMITED", retryAfterSeconds: expect.any(Number) } },
    ]);
    expect((await server.graphql("{ __typename }")).status).toBe(200);
    await subscriber.dispose();
  });

  it("bound a caller's open subscriptions, and free those that end", async () => {
    const client = server.connect(await newKey());
    const open = () =>
      client.iterate({ query: `subscription { planPublished(networkId: "${networkId}") { at } }` });
    const ask = () => client.iterate({ query: "{ __typename }" }).next();
    const [first] = [open(), open()];
    await expect(ask()).rejects.toMatchObject([{ extensions: { code: "TOO_MANY_SUBSCRIPTIONS" } }]);
    await first.return?.();
    expect((await ask()).value).toEqual({ data: { __typename: "Query" } });
    await client.dispose();
  });
});
