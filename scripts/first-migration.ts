// Rewrites the first migration from prisma/models. Only for use before the first release.
import { mkdirSync, writeFileSync } from "node:fs";
import { sqlToReachModels, withScratchPostgres } from "./schema-sql.js";

mkdirSync("prisma/migrations/0001_tables", { recursive: true });
writeFileSync("prisma/migrations/0001_tables/migration.sql", await withScratchPostgres(sqlToReachModels));
