// Runs the GraphQL examples in docs/. The walkthrough's have a test of their own, on the example city.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { execute, getOperationAST, parse, subscribe, validate } from "graphql";
import { expect, it } from "vitest";
import { buildApiSchema } from "../../src/api/schema.js";
import { Context } from "../../src/api/core/context.js";
import { storeEverything } from "../support/every-kind.js";
import { useOsrmMock } from "../support/osrm-mock.js";
import { useServer } from "../support/server.js";

const roads = await useOsrmMock();
const server = await useServer({ osrmUrl: roads.url, tilesUrl: `${roads.url}/{z}/{x}/{y}.png` });
const schema = buildApiSchema();
const { ids } = await storeEverything(server, "Example");
const pages = ["README.md", "seeds/README.md", ...readdirSync("docs").map((file) => `docs/${file}`)]
  .filter((page) => page.endsWith(".md"))
  .map((page) => ({ page, text: readFileSync(page, "utf8") }));

const examples = pages
  .filter(({ page }) => page !== "docs/walkthrough.md")
  .flatMap(({ page, text }) =>
    [...text.matchAll(/^```graphql\n([^]*?)^```/gm)].map(([, source]) => {
      const document = parse(source);
      const operation = getOperationAST(document)!;
      return { page, document, operation, name: operation.name?.value };
    }),
  );

it.each(examples)("runs $name of $page", async ({ page, document, operation }) => {
  expect(validate(schema, document)).toEqual([]);
  // On a kind's own page, a plan is of that kind.
  const planId = ids[`${path.parse(page).name}Plan`] ?? ids.plan;
  const variableValues = {
    ...Object.fromEntries(Object.entries(ids).map(([type, id]) => [`${type}Id`, id])),
    planId,
    revision: 1,
  };
  const args = { schema, document, variableValues, contextValue: new Context(server.services, server.actor) };
  const result: any = await (operation.operation === "subscription" ? subscribe(args) : execute(args));
  expect(result.errors).toBeUndefined();
  if (operation.operation === "subscription") return void (await result.return());
  for (const field of Object.values<any>(result.data)) {
    expect(field).not.toBeNull();
    expect(field.userErrors ?? []).toEqual([]);
  }
});

it.each(pages)("links from $page to files and headings that exist", ({ page, text }) => {
  const broken = [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
    const target = file === "" ? page : path.join(path.dirname(page), file);
    if (anchor === undefined) return !existsSync(target);
    const headings = pages.find((each) => each.page === target)?.text.match(/^#+ .*/gm) ?? [];
    return !headings.some(
      (heading) =>
        heading
          .replace(/^#+ |[^\w -]/g, "")
          .toLowerCase()
          .replaceAll(" ", "-") === anchor,
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
