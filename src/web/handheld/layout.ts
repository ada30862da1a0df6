import { type Placement, SCREEN_HEIGHT, SCREEN_WIDTH } from "../display/surface";
import type { ScreenChoice } from "../player/settings";

/** In CSS pixels. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export type SoleScreen = "upper" | "lower";

export interface Room {
  /** The space for the handheld, measured from the corner of the page. */
  readonly area: Box;
  readonly pixelRatio: number;
  /** Thumbs need larger controls than a mouse, and want them at the edges. */
  readonly thumbs: boolean;
  readonly screens: ScreenChoice;
  /** Without the case, and with buttons only for thumbs. */
  readonly plain?: boolean;
  /** The only screen that shows. Both boxes of the layout are then its box. */
  readonly sole?: SoleScreen;
}

interface Arrangement {
  readonly screens: "stacked" | "beside";
  readonly controls: "sides" | "below";
}

export interface Layout extends Arrangement {
  readonly plain: boolean;
  readonly shell: Box;
  readonly glass: Box;
  readonly upper: Box;
  readonly lower: Box;
  readonly canvas: Box;
  readonly placement: Placement;
}

/** Best first: among those that allow the largest screens, the first is taken. */
const ARRANGEMENTS: readonly Arrangement[] = [
  { screens: "stacked", controls: "sides" },
  { screens: "stacked", controls: "below" },
  { screens: "beside", controls: "sides" },
  { screens: "beside", controls: "below" },
];

/** Each part of the case has a minimum size, and grows towards its maximum if there is room. */
const BEZEL = { least: 4, most: 14 };
const HINGE = { least: 6, most: 26 };
const RIM = { least: 0, most: 18 };
const WING = { mouse: 92, thumb: 124, plain: 76, most: 196 };
const CHIN = { mouse: 88, thumb: 170, most: 220 };
const LEAST_CASE = 2 * BEZEL.least + HINGE.least;
const MOST_CASE = 2 * (BEZEL.most + RIM.most) + HINGE.most;
/** Side by side, the screens alone are too low to hold a pad and two more buttons. */
const WINGED_HEIGHT = 340;
/** One small screen is too narrow to have both hands' controls below it. */
const CHIN_WIDTH = 340;
const MARGIN = 12;
const LARGEST_GRID = 20;

interface Size {
  readonly width: number;
  readonly height: number;
}

function screenCount({ sole }: Room, { screens }: Arrangement): { across: number; down: number } {
  if (sole) return { across: 1, down: 1 };
  return screens === "stacked" ? { across: 1, down: 2 } : { across: 2, down: 1 };
}

/** What remains of the room after the screens at `scale`, and the smallest case and controls. */
function spareRoom(room: Room, arrangement: Arrangement, scale: number): Size {
  const { across, down } = screenCount(room, arrangement);
  const { plain, thumbs } = room;
  const wing = plain ? Number(thumbs) * WING.plain : WING[thumbs ? "thumb" : "mouse"];
  const chin = thumbs ? CHIN.thumb : Number(!plain) * CHIN.mouse;
  const [sides, frame] = [arrangement.controls === "sides", plain ? 0 : LEAST_CASE];
  const pixel = scale / room.pixelRatio;
  return {
    width: room.area.width - across * SCREEN_WIDTH * pixel - frame - (sides ? 2 * wing : 0),
    height: room.area.height - down * SCREEN_HEIGHT * pixel - frame - (sides ? 0 : chin),
  };
}

function largestScale(room: Room, arrangement: Arrangement): number {
  const fits = ({ width, height }: Size): boolean => width >= 0 && height >= 0;
  let scale = 0;
  while (fits(spareRoom(room, arrangement, scale + 1))) scale++;
  return scale;
}

function chooseArrangement(room: Room): Arrangement {
  const allowed = ARRANGEMENTS.filter(({ screens }) => room.screens === "auto" || room.screens === screens);
  // Held upright, a phone has its thumbs below the screens.
  const upright = room.area.height > room.area.width * 1.3;
  const inOrder = upright
    ? allowed.toSorted((a, b) => Number(a.controls === "sides") - Number(b.controls === "sides"))
    : allowed;
  return inOrder.reduce((best, next) => (largestScale(room, next) > largestScale(room, best) ? next : best));
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

function centred({ width, height }: Size, within: Box): Box {
  return { x: within.x + (within.width - width) / 2, y: within.y + (within.height - height) / 2, width, height };
}

/** The shortest length that is whole in both CSS and device pixels. A canvas on this grid is never resampled. */
function pixelGrid(pixelRatio: number): number {
  for (let length = 1; length <= LARGEST_GRID; length++) {
    if (Math.abs(length * pixelRatio - Math.round(length * pixelRatio)) < 1e-3) return length;
  }
  return 1 / pixelRatio;
}

function placeCanvas(upper: Box, lower: Box, pixelRatio: number, scale: number): Pick<Layout, "canvas" | "placement"> {
  const grid = pixelGrid(pixelRatio);
  const [x, y] = [upper.x, upper.y].map((edge) => Math.floor(edge / grid) * grid);
  const width = Math.ceil((lower.x + lower.width - x) / grid) * grid;
  const height = Math.ceil((lower.y + lower.height - y) / grid) * grid;
  const device = (length: number): number => Math.round(length * pixelRatio);
  const corners = [upper, lower].map((screen) => ({ x: device(screen.x - x), y: device(screen.y - y) }));
  return {
    canvas: { x, y, width, height },
    placement: { width: device(width), height: device(height), scale, corners },
  };
}

function shellAround(glass: Size, rim: number, room: Room, { controls }: Arrangement): Box {
  const { area, thumbs } = room;
  if (thumbs || room.plain) return area;
  const wanted =
    controls === "sides"
      ? { width: glass.width + 2 * WING.most, height: Math.max(glass.height + 2 * rim, WINGED_HEIGHT) }
      : { width: Math.max(glass.width + 2 * rim, CHIN_WIDTH), height: glass.height + rim + CHIN.most };
  const least = {
    width: glass.width + (controls === "sides" ? 2 * WING.mouse : 2 * rim),
    height: glass.height + (controls === "sides" ? 2 * rim : rim + CHIN.mouse),
  };
  const width = clamp(area.width - 2 * MARGIN, least.width, wanted.width);
  const height = clamp(area.height - 2 * MARGIN, least.height, wanted.height);
  return centred({ width, height }, area);
}

/** Arranges the handheld so that its screens are as large as whole device pixels allow. */
export function layOut(room: Room): Layout {
  const arrangement = chooseArrangement(room);
  const scale = Math.max(1, largestScale(room, arrangement));
  const spare = spareRoom(room, arrangement, scale);
  const ease = clamp(Math.min(spare.width, spare.height) / (MOST_CASE - LEAST_CASE + 2 * MARGIN), 0, 1);
  const { plain = false, sole, thumbs } = room;
  const gap = clamp(arrangement.screens === "stacked" ? spare.height : spare.width, 0, HINGE.least);
  const [bezel, widestHinge, rim] = plain
    ? [0, gap, 0]
    : [BEZEL, HINGE, RIM].map(({ least, most }) => least + (most - least) * ease);
  // A whole number of the console's pixels, so that a canvas which is made of those can hold both screens.
  const hinge = (Math.floor((widestHinge * room.pixelRatio) / scale) * scale) / room.pixelRatio;

  const { across, down } = screenCount(room, arrangement);
  const screen = { width: (SCREEN_WIDTH * scale) / room.pixelRatio, height: (SCREEN_HEIGHT * scale) / room.pixelRatio };
  const glassSize = {
    width: across * screen.width + (across - 1) * hinge + 2 * bezel,
    height: down * screen.height + (down - 1) * hinge + 2 * bezel,
  };
  const shell = shellAround(glassSize, rim, room, arrangement);
  const middle = centred(glassSize, shell);
  // Plain buttons reach under two screens side by side, which therefore keep to the top.
  const isAtTop = plain
    ? thumbs && (arrangement.controls === "below" || across === 2)
    : arrangement.controls === "below";
  const glass = isAtTop ? { ...middle, y: shell.y + rim } : middle;

  const snap = (length: number): number => Math.round(length * room.pixelRatio) / room.pixelRatio;
  const upper = { ...screen, x: snap(glass.x + bezel), y: snap(glass.y + bezel) };
  const lower = {
    ...screen,
    x: snap(upper.x + (across - 1) * (screen.width + hinge)),
    y: snap(upper.y + (down - 1) * (screen.height + hinge)),
  };
  const { canvas, placement } = placeCanvas(upper, lower, room.pixelRatio, scale);
  // The screen that does not show is drawn outside the canvas.
  const corners = placement.corners.map((corner, index) =>
    sole === ["lower", "upper"][index] ? { ...corner, y: placement.height } : corner,
  );
  return { ...arrangement, plain, shell, glass, upper, lower, canvas, placement: { ...placement, corners } };
}

/** The inline style that puts an element at `box`. */
export function boxStyle({ x, y, width, height }: Box): string {
  return `left:${x}px;top:${y}px;width:${width}px;height:${height}px;--width:${width}px`;
}
