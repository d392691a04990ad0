// The console and GraphiQL, as built files. They hold no data, so they need no key.
import { fileURLToPath } from "node:url";
import express, { Router, type RequestHandler } from "express";
import type { Settings } from "../../planning/settings.js";

function contentSecurityPolicy({ tilesUrl }: Settings): string {
  return [
    "default-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    `img-src 'self' data: blob:${tilesUrl === null ? "" : ` ${new URL(tilesUrl).origin}`}`,
    "font-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

export function securityHeaders(settings: Settings): RequestHandler {
  const headers = {
    "Content-Security-Policy": contentSecurityPolicy(settings),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
  };
  return (_request, response, next) => {
    response.set(headers);
    next();
  };
}

function builtFiles(folder: string): RequestHandler {
  return express.static(fileURLToPath(new URL(`../../../dist/${folder}`, import.meta.url)));
}

export function pages(): Router {
  return Router()
    .get("/graphql", (request, response, next) => {
      const isBrowsing = request.query.query === undefined && request.accepts(["json", "html"]) === "html";
      if (isBrowsing) response.redirect("graphiql/");
      else next();
    })
    .use("/graphiql", builtFiles("graphiql"))
    .use(builtFiles("console"));
}
