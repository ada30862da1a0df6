import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Room } from "./layout";

type Measured = Omit<Room, "screens">;

const THUMBS_QUERY = "(pointer: coarse)";
/** A window this narrow or this low is laid out as a phone, whatever points at it. */
const PHONE_SIDE = 500;

function measure(element: HTMLElement): Measured {
  const { x, y, width, height } = element.getBoundingClientRect();
  return {
    area: { x: x + window.scrollX, y: y + window.scrollY, width, height },
    pixelRatio: window.devicePixelRatio,
    thumbs: matchMedia(THUMBS_QUERY).matches || Math.min(window.innerWidth, window.innerHeight) < PHONE_SIDE,
  };
}

/** Follows the element's size, the zoom, and a move to a display of another density. */
export function useRoom(stage: RefObject<HTMLElement | null>): Measured | undefined {
  const [room, setRoom] = useState<Measured>();
  useLayoutEffect(() => {
    const element = stage.current;
    if (!element) return;
    let density: MediaQueryList | undefined;
    const update = (): void => {
      const measured = measure(element);
      // An equal room would still lay out and draw the console again.
      setRoom((known) => (JSON.stringify(known) === JSON.stringify(measured) ? known : measured));
      density?.removeEventListener("change", update);
      density = matchMedia(`(resolution: ${measured.pixelRatio}dppx)`);
      density.addEventListener("change", update);
    };
    const observer = new ResizeObserver(update);
    observer.observe(element);
    update();
    return () => {
      observer.disconnect();
      density?.removeEventListener("change", update);
    };
  }, [stage]);
  return room;
}
