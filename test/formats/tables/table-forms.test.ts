import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import type { ReadOptions } from "../../../src/formats/read-options.js";
import { describeProblem } from "../../../src/model/import-batch.js";
import { useFiles, type Files } from "../../support/files.js";
import { readNetwork, tryReadNetwork } from "../../support/read-network.js";

const { file, folder, zip } = useFiles();

async function problemsOf(files: Files) {
  return (await tryReadNetwork(folder(files))).problems.map(describeProblem);
}

describe("a table's form", () => {
  const CLEAN =
    "depot,name,lat,lon,capacity,fixed_cost\n007,Gare Montréal,45.5,-73.25,1200,2000000.5\n1E5,Sud,,,,0\n";
  const EXPECTED = [
    { code: "007", name: "Gare Montréal", lat: 45.5, lon: -73.25, capacity: 1200, fixedCost: 2_000_000.5 },
    { code: "1E5", name: "Sud", lat: null, lon: null, capacity: null, fixedCost: 0 },
  ];
  const EUROPEAN =
    "depot;name;lat;lon;capacity;fixed_cost\n007;Gare Montréal;45,5;-73,25;1.200;2.000.000,5\n1E5;Sud;;;;0";

  it.each<[string, string | Buffer]>([
    ["UTF-8", CLEAN],
    ["a byte-order mark and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
    ["bare carriage returns", CLEAN.replaceAll("\n", "\r")],
    ["UTF-16 with tabs", iconv.encode(CLEAN.replaceAll(",", "\t"), "utf-16le", { addBOM: true })],
    ["UTF-16 with no mark", iconv.encode(CLEAN, "utf-16be")],
    ["a Windows code page", iconv.encode(CLEAN, "windows-1252")],
    ["semicolons and decimal commas", EUROPEAN],
    ["tabs and decimal commas", EUROPEAN.replaceAll(";", "\t")],
    ["Excel's separator line", `sep=;\n${EUROPEAN}`],
    [
      "spaces between thousands",
      EUROPEAN.replace("2.000.000", "2\u00a0000\u00a0000").replace("1.200", "1 200"),
    ],
    ["commas between thousands", CLEAN.replace("1200,2000000.5", '"1,200","$2,000,000.50"')],
    ["Indian grouping", CLEAN.replace("2000000.5", '"20,00,000.5"')],
    [
      "headers in any case, with spaces",
      CLEAN.replace(/.*/, " DEPOT ,Name,Latitude,Longitude,Capacity,Fixed Cost"),
    ],
    ["columns in any order", CLEAN.replaceAll(/^(\w+),(.*)$/gm, "$2,$1")],
    ["extra columns", CLEAN.replaceAll("\n", ",remark\n")],
    ["a title and empty rows", `Depot\nAs of May, 2025\n\n${CLEAN.replaceAll("\n", "\n,,,,,\n\n")}`],
    ["codes kept by a formula", CLEAN.replace("007", '="007"')],
  ])("may be %s", async (_, content) => {
    expect((await readNetwork(file("depots.csv", content))).depots).toMatchObject(EXPECTED);
  });

  it.each(["Depots.TSV", "depots 2025 (1).csv", "Network - depots.txt", "export.csv"])(
    "may be named %s",
    async (name) => {
      expect((await readNetwork(file(name, CLEAN))).depots).toMatchObject(EXPECTED);
    },
  );

  it("may be in a zip, beside files that are not read", async () => {
    const path = await zip({
      "May/depots.csv": CLEAN,
      "May/depots old.csv": "depot\nX",
      "__MACOSX/._depots.csv": "\0",
    });
    const { data, warnings } = await tryReadNetwork(path);
    expect(data.depots).toMatchObject(EXPECTED);
    expect(warnings).toMatchObject([{ file: "feed.zip/May/depots old.csv" }]);
  });

  it("may end in a row of totals, which is told from a depot of that name", async () => {
    const depotsWith = async (total: number) =>
      (await readNetwork(file("depots.csv", `depot,capacity\nA,30\nB,40\nTotal,${total}\n`))).depots.length;
    expect([await depotsWith(70), await depotsWith(25)]).toEqual([2, 3]);
  });

  it("warns of a column that is not read", async () => {
    const { warnings } = await tryReadNetwork(file("depots.csv", "depot,capcity\nD1,40\n"));
    expect(warnings.map(describeProblem)).toEqual([
      expect.stringMatching(/row 1: Not read: "capcity".* capacity,/),
    ]);
  });
});

describe("code pages", () => {
  const read = (names: string[], encoding: string, options: ReadOptions = {}) => {
    const text = `terminus,name\n${names.map((name, at) => `T${at},${name}\n`).join("")}`;
    return tryReadNetwork(file("termini.csv", iconv.encode(text, encoding)), options);
  };

  it.each([
    ["utf-8", ["መገናኛ", "东直门", "ಕೆಂಪೇಗೌಡ", "🚌"]],
    ["windows-1252", ["São João", "Müllerstraße", "Île-de-France", "Peñalolén"]],
    ["windows-1252", ["Ålesund sør"]],
    ["windows-1250", ["Łódź Fabryczna", "Dworzec Główny", "Świętokrzyska", "Plac Wolności"]],
    ["windows-1257", ["Berģuciems", "Ķengarags", "Mežaparks", "Pļavnieki", "Rīga"]],
    ["windows-1254", ["Kadıköy", "Beşiktaş", "Eyüp"]],
    ["windows-1251", ["Центральный вокзал", "Площадь Победы", "Южная станция"]],
    ["windows-1253", ["Πλατεία Συντάγματος", "Σταθμός Λαρίσης", "Λιμάνι του Πειραιά"]],
    ["windows-1251", ["Нова Липа"]],
    ["gbk", ["东直门", "西单"]],
    ["euc-kr", ["서울역", "강남"]],
    ["windows-1255", ["תחנה מרכזית ירושלים", "רחוב הרצל", "בית החולים של העיר"]],
    ["windows-1252", ["Gare à Pau", "Nº 5"]],
    ["shift_jis", ["東京駅の八重洲口", "しぶや", "みなとみらい"]],
  ])("reads %s", async (encoding, names) => {
    expect((await read(names, encoding)).data.termini.map(({ name }) => name)).toEqual(names);
  });

  it("never guesses in silence, and takes the user's word", async () => {
    const guessed = await read(["Rīga"], "windows-1257");
    expect(guessed.warnings[0].message).toMatch(/not UTF-8, and was read as .*"R.ga".*encoding option/);
    const told = await read(["Rīga"], "windows-1257", { encoding: "windows-1257" });
    expect([told.data.termini[0].name, told.warnings]).toEqual(["Rīga", []]);
  });

  it("stays with UTF-8 despite a stray byte", async () => {
    const bytes = Buffer.concat([
      Buffer.from("terminus,name\nA,Ķīšezers – Pļavnieki\nB,x"),
      Buffer.from([0xe9]),
    ]);
    const { data, warnings } = await tryReadNetwork(file("termini.csv", bytes));
    expect(data.termini.map(({ name }) => name)).toEqual(["Ķīšezers – Pļavnieki", "x\ufffd"]);
    expect(warnings).toMatchObject([{ message: expect.stringContaining("a few bytes that are not UTF-8") }]);
  });

  it("keeps a UTF-8 character that two chunks share", async () => {
    // Three-byte characters, at each offset from the end of a chunk of 64 kB.
    for (const padding of ["", "x", "xx"]) {
      const names = [`${padding}A`, ...Array<string>(40).fill("语".repeat(1000))];
      const { data, warnings } = await read(names, "utf-8");
      expect([data.termini.map(({ name }) => name), warnings]).toEqual([names, []]);
    }
  });
});

describe("a number such as 1.234", () => {
  const costOf = async (text: string, options: ReadOptions = {}) =>
    (await readNetwork(file("depots.csv", text), options)).depots[0].fixedCost;

  it("follows the table's other numbers", async () => {
    expect(await costOf("depot;fixed_cost\nA;1.234\nB;0,5")).toBe(1234);
    expect(await costOf("depot;fixed_cost;cost_per_minute\nA;1.234;2.5")).toBe(1.234);
    expect(await costOf("depot,fixed_cost\nA,1.234")).toBe(1.234);
  });

  it("is refused where nothing settles it, unless the option does", async () => {
    await expect(costOf("depot;fixed_cost\nA;1.234")).rejects.toThrow(
      /row 2, fixed_cost: "1.234" could be 1.234 or 1234/,
    );
    expect(await costOf("depot;fixed_cost\nA;1.234", { decimal: "comma" })).toBe(1234);
  });
});

describe("times", () => {
  const tripWith = async (departs: string, arrives = "30:00") =>
    (await readNetwork(file("trips.csv", `trip,from,departs,to,arrives\n1,A,${departs},B,${arrives}`)))
      .trips[0];

  it.each([
    ["6:05", 21_900],
    ["06:05:00", 21_900],
    ["6:05 AM", 21_900],
    ["6:05 PM", 65_100],
    ["6:05:30\u202fp.m.", 65_130],
    ["12:10 am", 600],
    ["12:10 PM", 43_800],
    ["25:10", 90_600],
  ])("reads %s", async (text, seconds) => {
    expect((await tripWith(text)).departsSeconds).toBe(seconds);
  });

  it.each(["6.05", "605", "6:65", "13:00 PM", "169:00"])("refuses %s", async (text) => {
    await expect(tripWith(text)).rejects.toThrow(`row 2, departs: "${text}" is not a time`);
  });

  it("carries an arrival over midnight, but not one that is merely early", async () => {
    expect((await tripWith("23:50", "0:10")).arrivesSeconds).toBe(87_000);
    await expect(tripWith("10:00", "09:50")).rejects.toThrow(/row 2, arrives: It arrives at 09:50:00/);
  });
});

describe("a grid of distances", () => {
  const places = { "depots.csv": "depot\nD1\nD2", "termini.csv": "terminus\nA\nB" };
  const runsOf = async (files: Files) =>
    (await readNetwork(folder({ ...places, ...files }))).deadheads.map(({ from, to, metres, seconds }) => [
      from,
      to,
      metres,
      seconds,
    ]);

  it.each([
    "terminus,D1,D2\nA,1.5,2.25\nB,,3",
    ",D1,D2\nA,1.5,2.25\nB,-,3",
    "Dead km\n\nfrom/to;D1;D2\nA;1,5;2,25\nB;;3",
  ])("is read from %j", async (grid) => {
    expect(await runsOf({ "deadheads.csv": grid })).toEqual([
      ["A", "D1", 1500, null],
      ["A", "D2", 2250, null],
      ["B", "D2", 3000, null],
    ]);
  });

  it("may have a second one of minutes", async () => {
    const files = { "deadheads.csv": ",D1\nA,4", "deadheads minutes.csv": ",D1\nA,12" };
    expect(await runsOf(files)).toEqual([["A", "D1", 4000, 720]]);
  });

  it("is not mistaken for a list with a misnamed column", async () => {
    expect(await problemsOf({ ...places, "deadheads.csv": "origin,to,km\nA,D1,4" })).toEqual([
      'input/deadheads.csv, row 1: The header of a deadheads table needs from. It has "origin", "to" and "km".',
    ]);
  });
});

describe("problems", () => {
  it("are all reported at once, each with its file, row, column and value", async () => {
    const { problems } = await tryReadNetwork(
      folder({
        "depots.csv": "Our depots\n\ndepot,capacity,lat,lon\nD1,12O,,\nD2,5,91,0\n,3,,\n",
        "schedules.csv": "schedule,from,to,depot,pinned\nS1,A,A,D1,maybe\nS2,A,A,D9,\n",
      }),
    );
    const places = problems.map(({ file, row, column, value }) => [file, row, column, value]);
    expect(places).toEqual([
      ["input/depots.csv", 4, "capacity", "12O"],
      ["input/depots.csv", 5, "lat", "91"],
      ["input/depots.csv", 6, "depot", ""],
      ["input/schedules.csv", 2, "pinned", "maybe"],
      ["input/schedules.csv", 3, "depot", "D9"],
    ]);
    expect(describeProblem(problems[0])).toBe(
      'input/depots.csv, row 4, capacity: "12O" is not a whole number.',
    );
  });

  it.each([
    ["a repeated code", "depot\nD1\nD2\nD1", /row 4.*row 2/],
    [
      "a repeated column",
      "depot,capacity,Capacity\nD1,1,2",
      /row 1, capacity: The header has this column twice/,
    ],
    ["an unquoted decimal comma", "depot,fixed_cost\nD1,10,5", /row 2: "5" stands beyond the last column/],
    [
      "an unclosed quotation mark",
      'depot,name\nD1,a\nD2,"b\nD3,c',
      /row 3: .*quotation mark that is not closed/,
    ],
    ["a formula's error", "depot,name\nD1,#REF!", /row 2, name: "#REF!" stands for a formula/],
  ])("include %s", async (_, text, message) => {
    expect(await problemsOf({ "depots.csv": text })).toEqual([expect.stringMatching(message)]);
  });
});
