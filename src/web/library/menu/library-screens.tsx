import "./library.css";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { focusConsole } from "../../controls/key-targets";
import { boxStyle, type Layout } from "../../handheld/layout";
import { useObserved } from "../../observable";
import { Icon } from "../../ui/icon";
import { handingBackFocus } from "../../ui/tool-button";
import type { Entry } from "../catalogue/entry";
import { type Library, ORDERS, type Order } from "./library";

/** From this width of screen, in CSS pixels, four cards fit in a row. */
const WIDE_SCREEN = 480;

/** Most cartridges in view have one ready, so the code that makes one is downloaded on first use. */
async function pictureOf(entry: Entry): Promise<string | undefined> {
  return (
    entry.picture ??
    import("./pictures").then(
      (module) => module.pictureOf(entry),
      () => undefined,
    )
  );
}

/** Asks for the picture only once it scrolls into view, since making one means running the cartridge. */
function Cover({ entry }: { readonly entry: Entry }): JSX.Element {
  const frame = useRef<HTMLSpanElement>(null);
  const [picture, setPicture] = useState<string>();
  useEffect(() => {
    const observer = new IntersectionObserver((changes) => {
      if (changes.some((change) => change.isIntersecting)) void pictureOf(entry).then(setPicture);
    });
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, [entry]);
  return (
    <span ref={frame} class="cover">
      {picture && <img src={picture} alt="" draggable={false} />}
    </span>
  );
}

interface EntryProps {
  readonly library: Library;
  readonly entry: Entry;
}

function Showcase({ library: { actions }, entry }: EntryProps): JSX.Element {
  const { title, dialect, author, controls } = entry.label;
  const commands = [
    { button: "A", label: "Play", run: actions.play },
    { button: "X", label: "Source", run: actions.showSource },
    { button: "Y", label: "Share", run: actions.share },
  ];
  return (
    <>
      <Cover key={entry.id} entry={entry} />
      <div class="showcase">
        <h2 aria-live="polite">{title}</h2>
        <p class="showcase-facts">
          <span class="dialect-tag">{dialect}</span>
          {author}
        </p>
        {controls && <p class="showcase-controls">{controls}</p>}
        <p class="showcase-commands">
          {commands.map(({ button, label, run }) => (
            <button key={button} type="button" onClick={handingBackFocus(() => run(entry))}>
              <i data-face={button} aria-hidden="true">
                {button}
              </i>
              {label}
            </button>
          ))}
        </p>
      </div>
    </>
  );
}

/** `scrollIntoView` would move the page too, and on a phone that takes the user out of the studio. */
function scrollShelvesTo(card: HTMLElement): void {
  const shelves = card.closest("nav");
  if (!shelves) return;
  const [inner, outer] = [card.getBoundingClientRect(), shelves.getBoundingClientRect()];
  // Enough to show a shelf's name above the card, or that another row follows.
  const margin = inner.height / 3;
  const above = Math.max(0, outer.top + margin - inner.top);
  const below = Math.max(0, inner.bottom + margin - outer.bottom);
  shelves.scrollTop += below - above;
}

function Card({ library, entry, selected }: EntryProps & { readonly selected: boolean }): JSX.Element {
  const { actions } = library;
  const { title, dialect, controls } = entry.label;
  const card = useRef<HTMLLIElement>(null);
  useLayoutEffect(() => {
    const element = card.current;
    if (!selected || !element || element.matches(":hover")) return;
    scrollShelvesTo(element);
    // The focus follows the cursor, or Enter would start a card that is no longer the chosen one.
    if (document.activeElement?.closest(".card") && !element.matches(":focus-within"))
      element.querySelector("button")?.focus();
  }, [selected]);
  const choose = (): void => library.select(entry.id);
  const play = (): void => {
    focusConsole();
    actions.play(entry);
  };
  const tabIndex = selected ? 0 : -1;
  return (
    <li
      ref={card}
      class="card"
      aria-current={selected}
      onPointerMove={(event) => event.pointerType === "mouse" && choose()}
    >
      <button type="button" class="card-face" tabIndex={tabIndex} title={controls} onFocus={choose} onClick={play}>
        <Cover entry={entry} />
        <strong>{title}</strong> <span class="card-dialect">{dialect}</span>
      </button>
      <span class="card-tools">
        <button
          type="button"
          tabIndex={-1}
          aria-label={`Source of ${title}`}
          title="Source"
          onClick={handingBackFocus(() => actions.showSource(entry))}
        >
          <Icon name="source" />
        </button>
        <button
          type="button"
          tabIndex={-1}
          aria-label={`More for ${title}`}
          title="Share, export or delete"
          onClick={handingBackFocus(() => actions.share(entry))}
        >
          <Icon name="more" />
        </button>
      </span>
    </li>
  );
}

function Search({ library }: { readonly library: Library }): JSX.Element {
  const onKeyDown = ({ key, isComposing }: KeyboardEvent): void => {
    if (isComposing || (key !== "Enter" && key !== "ArrowDown")) return;
    focusConsole();
    if (key === "Enter" && library.selected) library.actions.play(library.selected);
  };
  return (
    <>
      <input
        type="search"
        aria-label="Search cartridges"
        placeholder="Search"
        value={library.query}
        onInput={(event) => library.search(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <select
        aria-label="Sort by"
        value={library.order}
        onChange={(event) => library.sort(event.currentTarget.value as Order)}
      >
        {Object.entries(ORDERS).map(([order, name]) => (
          <option key={order} value={order}>
            {name}
          </option>
        ))}
      </select>
    </>
  );
}

/** The library as the console shows it: the chosen cartridge on the upper screen, the shelves on the lower. */
export function LibraryScreens({
  library,
  layout,
  tools,
}: {
  readonly library: Library;
  readonly layout: Layout;
  /** Shown above the shelves. */
  readonly tools: ComponentChildren;
}): JSX.Element {
  const { shelves, selected } = useObserved(library);
  const columns = layout.lower.width >= WIDE_SCREEN ? 4 : 3;
  useLayoutEffect(() => {
    library.columns = columns;
  }, [library, columns]);
  return (
    <>
      <section class="part menu-screen" aria-label="Chosen cartridge" style={boxStyle(layout.upper)}>
        {selected && <Showcase library={library} entry={selected} />}
      </section>
      <nav
        class="part menu-screen shelves"
        aria-label="Cartridges"
        style={`${boxStyle(layout.lower)};--columns:${columns}`}
      >
        <div class="shelf-tools">
          <Search library={library} />
          {tools}
        </div>
        {shelves.length === 0 && (
          <p class="hint" role="status">
            No cartridge matches “{library.query}”.
          </p>
        )}
        {shelves.map(({ name, entries }) => (
          <section key={name + entries[0].id.split("/")[0]} aria-label={name}>
            <h3>{name}</h3>
            <ul>
              {entries.map((entry) => (
                <Card key={entry.id} library={library} entry={entry} selected={entry === selected} />
              ))}
            </ul>
          </section>
        ))}
        <p class="hint">
          Drop a program, a .PTC file, a picture of QR codes or a whole folder of them on this page to add your own.
        </p>
      </nav>
    </>
  );
}
