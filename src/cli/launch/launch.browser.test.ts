/** It needs no browser, but does need the build. */
import { execFileSync, spawnSync } from "node:child_process";
import { closeSync, cpSync, openSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { scratch } from "../testing/scratch";

const PROGRAMS = readdirSync("roms/one-line").map((name) => `roms/one-line/${name}`);

const node = (...args) => execFileSync(process.execPath, args, { encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 24 });
const runAll = (folder) => PROGRAMS.map((path) => JSON.parse(node(join(folder, "q12.js"), "run", path, "--json")));

it.each([
  ["missing, as under another Node", (path) => rmSync(path)],
  ["refused by V8", (path) => writeFileSync(path, "Not a cache, though long enough to have its header.".repeat(2))],
  ["damaged behind its header", (path) => writeFileSync(path, readFileSync(path).fill(0, 200, 800))],
])("gives the same results, and writes nothing, if the code cache is %s", (_, spoil) => {
  const folder = scratch({})("cli");
  cpSync("dist/cli", folder, { recursive: true });
  const caches = readdirSync(folder).filter((name) => name.endsWith(".cache"));
  expect(caches).not.toEqual([]);
  for (const name of caches) spoil(join(folder, name));
  const before = readdirSync(folder);
  const results = runAll(folder);
  expect(results.map(({ status }) => status)).toEqual(PROGRAMS.map(() => "ended"));
  expect(results).toEqual(runAll("dist/cli"));
  expect(readdirSync(folder)).toEqual(before);
});

it("writes all of an output that is larger than a pipe", () => {
  const at = scratch({ "long.bas": 'FOR I=1 TO 50000:PRINT "0123456789":NEXT' });
  expect(node("dist/cli/q12.js", "run", at("long.bas"))).toHaveLength(550_000);
});

it("fails if its output cannot be written", () => {
  const at = scratch({ "short.bas": "PRINT 1", "out.txt": "" });
  const readOnly = openSync(at("out.txt"), "r");
  const { status, stderr } = spawnSync(process.execPath, ["dist/cli/q12.js", "run", at("short.bas")], {
    stdio: ["ignore", readOnly, "pipe"],
    encoding: "utf8",
  });
  closeSync(readOnly);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining("The output cannot be written") });
});

it.each(["q12", pathToFileURL(resolve("dist/cli/index.js")).href])("offers the library as %s", (name) => {
  const script = `import { boot, compile } from "${name}";
    const handheld = boot(compile("PRINT 6*7", "basic"));
    handheld.step();
    process.stdout.write(handheld.output);`;
  expect(node("--input-type=module", "-e", script)).toBe("42\n");
});
