/** From a link to its game, on a cheap phone and a slow line. */
import { downloadSize, serveSite } from "../web/testing/browser";
import { enter, recordRequests, WAYS, type Way } from "../web/testing/links";
import { withPhone } from "./phone";
import { printTable } from "./table";

const BYTES_PER_SECOND = 1_600_000 / 8;
const LINE = { offline: false, latency: 150, downloadThroughput: BYTES_PER_SECOND, uploadThroughput: BYTES_PER_SECOND };
/** A new browser is busy with its own start. */
const SETTLING_MS = 2500;
const TURNS = Number(process.env.TURNS ?? 3);

function visit(site: string, way: Way): Promise<{ ms: number; files: Set<string> }> {
  return withPhone(async ({ page, devTools }) => {
    await page.waitForTimeout(SETTLING_MS);
    await devTools.send("Network.enable");
    await devTools.send("Network.emulateNetworkConditions", LINE);
    const askedBy = recordRequests(page, site);
    const ms = await enter(page, site, way);
    return { ms, files: await askedBy(ms) };
  });
}

/** With `words`, only the links whose names have one of them. */
export async function benchLinks(words: readonly string[]): Promise<void> {
  const ways = WAYS.filter(({ name }) => words.length === 0 || words.some((word) => name.includes(word)));
  const site = await serveSite(undefined, undefined, { gzip: true });
  const rows: string[][] = [];
  try {
    for (const way of ways) {
      const visits = [];
      for (let turn = 0; turn < TURNS; turn++) visits.push(await visit(site.url, way));
      const { ms, files } = visits.sort((a, b) => a.ms - b.ms)[TURNS >> 1];
      const { fetched, withPixi } = downloadSize(files);
      const kilobytes = (bytes: number): string => `${Math.round(bytes / 1000)} KB`;
      rows.push([way.name, `${(ms / 1000).toFixed(2)} s`, String(files.size), kilobytes(fetched), kilobytes(withPixi)]);
    }
  } finally {
    await site.close();
  }
  printTable(["Link", "Game shows after", "Requests", "Before play", "With PixiJS"], rows);
}
