import { describe, expect, it } from "vitest";
import { readSettings } from "../../src/planning/settings.js";

describe("settings", () => {
  it("default to loopback and the embedded database", () => {
    expect(readSettings({ BLOCKYARD_HOST: "" })).toMatchObject({
      host: "127.0.0.1",
      databaseUrl: null,
      corsOrigins: [],
    });
  });

  it("take a flag over the environment", () => {
    expect(readSettings({ BLOCKYARD_PORT: "1" }, { port: "2" }).port).toBe(2);
    expect(() => readSettings({}, { port: "80a" })).toThrow('--port is "80a"');
  });

  it.each([
    [{ BLOCKYARD_PORT: "70000" }, 'BLOCKYARD_PORT is "70000", but must be a whole number from 0 to 65,535.'],
    [{ BLOCKYARD_CORS_ORIGINS: "https://a.example.org/app" }, "a list of origins"],
    [{ BLOCKYARD_TILES_URL: "https://tiles.example.org/map.png" }, "with {z}, {x} and {y}"],
    [{ BLOCKYARD_TILES_URL: "https://{s}.example.org/{z}/{x}/{y}.png" }, "on one host"],
    [{ BLOCKYARD_JWKS_URL: "https://id.example.org/keys" }, "needs BLOCKYARD_JWT_ISSUER"],
    [{ DATABASE_URL: "mysql://user:secret@host" }, /^DATABASE_URL must look like(?!.*secret)/],
  ])("refuse %j", (env, message) => {
    expect(() => readSettings(env)).toThrow(message);
  });
});
