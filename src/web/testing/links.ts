/** The ways into the site that the download's budget and `npm run bench -- link` cover. */
import { readdirSync, readFileSync } from "node:fs";
import { parse } from "node:path";
import type { Page } from "playwright-core";
import { makeCartridge } from "../../cartridge/import";
import { writeLink } from "../../cartridge/q12/link";
import { DIALECTS } from "../../dialects/registry";

export interface Way {
  readonly name: string;
  /** Relative to the site. */
  readonly address: string;
  /** Which of the library's cards is then pressed. */
  readonly card?: number;
}

const GAMES = readdirSync("roms/games").map((name) => parse(name).name);

const GAME_LINKS: readonly Way[] = GAMES.map((name) => ({ name: `#games/${name}`, address: `#games/${name}` }));

/** Each holds the first of its dialect's examples. */
const SHARED_LINKS: readonly Way[] = DIALECTS.map(({ name, extensions }) => {
  const [file] = readdirSync("roms/examples").filter((each) => extensions.includes(parse(each).ext));
  const cartridge = makeCartridge({ [file]: readFileSync(`roms/examples/${file}`) });
  return { name: `A shared link in ${name}`, address: `#${writeLink(cartridge)}` };
});

export const WAYS: readonly Way[] = [
  { name: "The plain address, and the first card", address: "", card: 0 },
  ...GAME_LINKS,
  ...SHARED_LINKS,
];

/** Runs in the page before its scripts. `shown` gets the time of the refresh after the game's first frame is drawn. */
function watchForGame(card: number | undefined): void {
  const shown = new Promise<number>((resolve) => {
    let isPressed = false;
    const look = (): void => {
      const face = card === undefined ? undefined : document.querySelectorAll<HTMLElement>(".card-face")[card];
      // A visitor sees the library before pressing anything, so its pictures have been asked for.
      if (!isPressed && face && document.querySelector(".card img")) {
        isPressed = true;
        face.click();
      }
      const isRunning = document.querySelector(".stage:not([data-status=empty])") !== null;
      if (isRunning) requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
      else requestAnimationFrame(look);
    };
    requestAnimationFrame(look);
  });
  Object.assign(window, { shown });
}

/** Gives the milliseconds from the start of the navigation until the game shows. */
export async function enter(page: Page, site: string, { address, card }: Way): Promise<number> {
  await page.addInitScript(watchForGame, card);
  await page.goto(site + address, { waitUntil: "commit" });
  return page.evaluate(() => (window as unknown as { shown: Promise<number> }).shown);
}

/** What the page had asked for by `time`, relative to the site. All of it counts, whether or not it had arrived. */
export function recordRequests(page: Page, site: string): (time: number) => Promise<Set<string>> {
  const asked: [name: string, time: number][] = [];
  page.context().on("request", (request) => {
    const { href, pathname } = new URL(request.url());
    if (href.startsWith(site)) asked.push([pathname.slice(new URL(site).pathname.length) || "index.html", Date.now()]);
  });
  return async (time) => {
    const origin = await page.evaluate(() => performance.timeOrigin);
    return new Set(asked.filter(([, at]) => at <= origin + time).map(([name]) => name));
  };
}
