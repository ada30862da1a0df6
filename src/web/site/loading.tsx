import type { JSX } from "preact";
import { boxStyle, type Layout } from "../handheld/layout";

/** What the screens show while a link's cartridge is on its way. The library would compete with it for the network. */
export function Loading({ layout }: { readonly layout: Layout }): JSX.Element {
  return (
    <>
      <p class="part menu-screen loading" role="status" style={boxStyle(layout.upper)}>
        Loading…
      </p>
      <div class="part menu-screen" style={boxStyle(layout.lower)} />
    </>
  );
}
