import { getIntrospectionQuery } from "graphql";
import { serverAudits } from "graphql-http";
import { describe, expect, it, vi } from "vitest";
import { toGlobalId } from "../../../src/model/global-id.js";
import { useServer } from "../../support/server.js";

const FRONT_END = "https://fleet.example.org";
const server = await useServer({ concurrency: 0, corsOrigins: [FRONT_END], logLevel: "silent" });
const get = (path, headers = {}) => fetch(server.url + path, { headers, redirect: "manual" });

describe("GraphQL over HTTP", () => {
  function fetchFn(url, init: RequestInit = {}) {
    return fetch(url, { ...init, headers: { ...init.headers, authorization: `Bearer ${server.adminKey}` } });
  }
  const musts = serverAudits({ url: `${server.url}/graphql`, fetchFn }).filter(({ name }) =>
    /^MUST/.test(name),
  );

  it.each(musts)("$name", async (audit) => {
    expect(await audit.fn()).toMatchObject({ status: "ok" });
  });

  it("answers the introspection that GraphiQL sends", async () => {
    const { __schema } = await server.data(getIntrospectionQuery({ inputValueDeprecation: true }));
    expect(__schema.queryType.name).toBe("Query");
  });

  it.each(["{", "[]", "null", '{"query": 7}', '{"query": "{"}'])(
    "blames the client for the body %s",
    async (body) => {
      const headers = { "content-type": "application/json" };
      const response = await fetchFn(`${server.url}/graphql`, { method: "POST", headers, body });
      expect(response.status).toBe(400);
      expect(await response.text()).not.toMatch(/node_modules|INTERNAL/);
    },
  );

  it("names a bad variable", async () => {
    const { errors } = await server.graphql("query($n: Int) { apiKeys(first: $n) { totalCount } }", {
      n: "x",
    });
    expect(errors[0]).toMatchObject({
      message: expect.stringContaining("$n"),
      extensions: { code: "BAD_USER_INPUT" },
    });
  });

  it("logs an internal error under a reference, and shows only that", async () => {
    const { database, log } = server.services;
    const logged = vi.spyOn(log, "error");
    await database.pool.query("ALTER TABLE jobs RENAME TO secret_jobs");
    const query = `{ job(id: "${toGlobalId("Job", crypto.randomUUID())}") { state } }`;
    const answers = [await server.graphql(query), (await server.subscribe(query).next()).value];
    await database.pool.query("ALTER TABLE secret_jobs RENAME TO jobs");
    for (const [index, { errors }] of answers.entries()) {
      const { reference, err } = logged.mock.calls[index][0] as any;
      expect(err.message).toContain("does not exist");
      expect(errors[0].message).toBe(`Internal error ${reference}. The server's log has the cause.`);
      expect(errors[0].extensions).toEqual({ code: "INTERNAL_SERVER_ERROR" });
    }
  });
});

describe("without a key", () => {
  it.each(["/graphql?query={__typename}", "/files/anything"])("%s is refused", async (path) => {
    const response = await get(path);
    expect([response.status, response.headers.get("www-authenticate")]).toEqual([401, "Bearer"]);
    expect(await response.json()).toEqual({
      errors: [{ message: expect.stringContaining("key create"), extensions: { code: "UNAUTHENTICATED" } }],
    });
  });

  it("health and metrics answer", async () => {
    expect([(await get("/healthz")).status, (await get("/readyz")).status]).toEqual([200, 200]);
    const metrics = await (await get("/metrics")).text();
    expect(metrics).toContain('blockyard_jobs{state="QUEUED"} 0');
    expect(metrics).toContain('blockyard_http_request_duration_seconds_count{route="probe",status="200"} 2');
  });
});

describe("browsers", () => {
  it("are sent to GraphiQL, which loads everything from this server", async () => {
    expect((await get("/graphql", { accept: "text/html" })).headers.get("location")).toBe("graphiql/");
    const page = await get("/graphiql/");
    expect(page.headers.get("content-security-policy")).toContain("default-src 'self'");
    const files = [...(await page.text()).matchAll(/(?:src|href)="([^":]+)"/g)].map((match) => match[1]);
    expect(files).toEqual(["main.css", "main.js"]);
    for (const file of files)
      expect((await fetch(`${page.url}${file}`, { method: "HEAD" })).status).toBe(200);
  });

  it("are let in from the listed origins only", async () => {
    const preflight = async (origin) => {
      const headers = { origin, "access-control-request-method": "POST" };
      const response = await fetch(`${server.url}/graphql`, { method: "OPTIONS", headers });
      return response.headers.get("access-control-allow-origin");
    };
    expect([await preflight(FRONT_END), await preflight("https://other.example.org")]).toEqual([
      FRONT_END,
      null,
    ]);
  });
});
