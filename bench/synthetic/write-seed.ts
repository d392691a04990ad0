// Rewrites seeds/city: npx tsx bench/synthetic/write-seed.ts
import { fileURLToPath } from "node:url";
import { networkTables } from "../../src/formats/tables/network-tables.js";
import { writeCsvFolder } from "../../src/formats/tables/write-csv.js";
import { EXAMPLE_CITY, syntheticCity } from "./city.js";

const folder = fileURLToPath(new URL("../../seeds/city", import.meta.url));
await writeCsvFolder(folder, networkTables(syntheticCity(EXAMPLE_CITY), { compact: true }));
