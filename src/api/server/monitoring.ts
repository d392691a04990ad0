// /healthz, /readyz and /metrics, and a log line per request. None of them names a network or needs a key.
import { setTimeout as sleep } from "node:timers/promises";
import { Router, type RequestHandler } from "express";
import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Actor } from "../../planning/access.js";
import type { Services } from "../../planning/services.js";
import { JobState } from "../../store/generated/enums.js";

interface ServerState {
  isStopping(): boolean;
  connectionCount(): number;
}

const DATABASE_TIMEOUT_MS = 3000;
const PROBES = ["/healthz", "/readyz", "/metrics"];

export function monitoring(services: Services, state: ServerState): Router {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  addGauges(registry, services, state);
  return Router()
    .use(observeRequests(registry, services))
    .get("/healthz", (_request, response) => void response.json({ status: "ok" }))
    .get("/readyz", async (_request, response) => {
      const answer = await unlessDown(services.database.pool.query("SELECT 1"));
      const status = state.isStopping() ? "stopping" : answer ? "ok" : "no database";
      response.status(status === "ok" ? 200 : 503).json({ status });
    })
    .get("/metrics", async (_request, response) => {
      response.type(registry.contentType).send(await registry.metrics());
    });
}

function unlessDown<Result>(query: Promise<Result>): Promise<Result | null> {
  return Promise.race([query.catch(() => null), sleep(DATABASE_TIMEOUT_MS, null, { ref: false })]);
}

function observeRequests(registry: Registry, { log }: Services): RequestHandler {
  const durations = new Histogram({
    name: "blockyard_http_request_duration_seconds",
    help: "Time to answer an HTTP request.",
    labelNames: ["route", "status"],
    buckets: [0.005, 0.025, 0.1, 0.5, 2, 10, 60],
    registers: [registry],
  });
  return (request, response, next) => {
    const { method, path } = request;
    const stopTimer = durations.startTimer();
    response.once("close", () => {
      const { statusCode: status } = response;
      const caller = (response.locals.actor as Actor | undefined)?.name;
      const route =
        path === "/graphql" ? "graphql" : PROBES.includes(path) ? "probe" : caller ? "files" : "other";
      const ms = Math.round(stopTimer({ route, status }) * 1000);
      const level = route === "graphql" || route === "files" ? "info" : "debug";
      const { operationName } = (request.body ?? {}) as { operationName?: unknown };
      const operation = typeof operationName === "string" ? operationName.slice(0, 100) : undefined;
      log[level]({ method, path, operation, status, ms, caller }, "Request");
    });
    next();
  };
}

function addGauges(registry: Registry, { database }: Services, state: ServerState): void {
  const registers = [registry];
  new Gauge({
    name: "blockyard_jobs",
    help: "Jobs in the database, by state. Every server reports the same.",
    labelNames: ["state"],
    registers,
    async collect() {
      const counts = await unlessDown(database.prisma.job.groupBy({ by: ["state"], _count: true }));
      this.reset();
      for (const each of counts ? Object.values(JobState) : []) {
        this.set({ state: each }, counts?.find((row) => row.state === each)?._count ?? 0);
      }
    },
  });
  const gauge = (name: string, help: string, read: () => number): Gauge =>
    new Gauge({
      name,
      help,
      registers,
      collect() {
        this.set(read());
      },
    });
  gauge("blockyard_websocket_connections", "Open WebSocket connections.", state.connectionCount);
  gauge("blockyard_database_connections", "Connections in the pool.", () => database.pool.totalCount);
  gauge(
    "blockyard_database_waiting",
    "Statements waiting for a connection.",
    () => database.pool.waitingCount,
  );
}
