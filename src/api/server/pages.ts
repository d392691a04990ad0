// The console and GraphiQL, as built files. They hold no data, so they need no key.
import { fileURLToPath } from "node:url";
import express, { Router, type RequestHandler } from "express";

const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join("; ");

export const securityHeaders: RequestHandler = (_request, response, next) => {
  response.set({
    "Content-Security-Policy": CONTENT_SECURITY_POLICY,
    "Cross-Origin-Opener-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
  });
  next();
};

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
