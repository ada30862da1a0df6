import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { BUTTON_NAMES, type ButtonName, buttonBit } from "../../hardware/input/frame-input";
import type { Controls } from "../controls/controls";
import { useKeyLabels } from "../controls/key-labels";
import { actionLabel, type KeyMap } from "../controls/key-map";
import { Wordmark } from "../ui/wordmark";
import { type Hand, placeControls } from "./control-layout";
import { boxStyle, type Layout } from "./layout";
import { buttonsAt, type Cluster, DIRECTION_PAD, FACE_BUTTONS, followPointers } from "./pointing";

const SIDES = ["up", "down", "left", "right"] as const;

interface Wiring {
  readonly controls: Controls;
  /** The keyboard's key for a button, where there is a keyboard and room to print it. */
  readonly keyFor: (name: ButtonName) => string | undefined;
}

interface ButtonProps extends Wiring {
  readonly name: ButtonName;
  readonly shape: string;
}

/** Keeps `data-lit` true while the button is held. Rendering again for each press would cost a slow phone a frame. */
function useLight<Lit extends HTMLElement>(controls: Controls, name: ButtonName): RefObject<Lit | null> {
  const element = useRef<Lit>(null);
  useLayoutEffect(() => {
    let shown: boolean | undefined;
    const follow = (): void => {
      const isLit = (controls.lit & buttonBit(name)) !== 0;
      if (isLit !== shown) element.current?.setAttribute("data-lit", String(isLit));
      shown = isLit;
    };
    follow();
    return controls.subscribe(follow);
  }, [controls, name]);
  return element;
}

function DrawnButton({ controls, keyFor, name, shape }: ButtonProps): JSX.Element {
  const bit = buttonBit(name);
  const key = keyFor(name);
  const light = useLight<HTMLButtonElement>(controls, name);
  // Assistive technology clicks with no pointer.
  const tap = (event: MouseEvent): void => {
    if (event.detail > 0) return;
    controls.hold("click", bit);
    controls.hold("click", 0);
  };
  return (
    <button
      ref={light}
      type="button"
      tabIndex={-1}
      class={`key ${shape}`}
      aria-label={actionLabel(name)}
      data-button={name}
      onClick={tap}
    >
      <span class="key-name">{name}</span>
      {/* The style sheet prints it, since it is no part of the button's name. */}
      {key && <kbd data-key={key} />}
    </button>
  );
}

interface HandProps extends Wiring {
  readonly side: "left" | "right";
  readonly hand: Hand;
  readonly cluster: Cluster;
  readonly shoulder: ButtonName;
  readonly system: ButtonName;
}

function HandControls({ side, hand, cluster, shoulder, system, ...wiring }: HandProps): JSX.Element {
  const { controls } = wiring;
  const holding = (name: ButtonName): ReturnType<typeof followPointers> =>
    followPointers((pointer, spot) => controls.hold(`pointer ${pointer}`, spot ? buttonBit(name) : 0));
  const sliding = followPointers((pointer, spot) =>
    controls.hold(`pointer ${pointer}`, spot ? buttonsAt(cluster, spot) : 0),
  );
  return (
    <div class={`hand hand-${side}`}>
      <div class="part" style={boxStyle(hand.shoulder)} {...holding(shoulder)}>
        <DrawnButton {...wiring} name={shoulder} shape="key-shoulder" />
      </div>
      <div class="part cluster" style={boxStyle(hand.cluster)} {...sliding}>
        {SIDES.map((place) => (
          <DrawnButton {...wiring} key={place} name={cluster[place]} shape={`key-${place}`} />
        ))}
      </div>
      <div class="part" style={boxStyle(hand.system)} {...holding(system)}>
        <DrawnButton {...wiring} name={system} shape="key-system" />
      </div>
    </div>
  );
}

function Lamp({ controls, name }: Pick<ButtonProps, "controls" | "name">): JSX.Element {
  return <i ref={useLight(controls, name)} />;
}

/** The maker's mark, over one lamp for each bit that BUTTON() reads. */
function Badge({ controls }: { readonly controls: Controls }): JSX.Element {
  return (
    <>
      <Wordmark />
      <span class="badge-line">Fixed-point system</span>
      <span class="lamps">
        {BUTTON_NAMES.toReversed().map((name) => (
          <Lamp key={name} controls={controls} name={name} />
        ))}
      </span>
    </>
  );
}

interface ButtonsProps {
  readonly controls: Controls;
  readonly layout: Layout;
  /** Left out where there is no keyboard. */
  readonly keys?: KeyMap;
}

export function Buttons({ controls, layout, keys }: ButtonsProps): JSX.Element {
  const label = useKeyLabels();
  const { left, right } = placeControls(layout);
  const wiring: Wiring = { controls, keyFor: (name) => keys && label(keys[name][0]) };
  return (
    <>
      {left.trim && !layout.plain && (
        <div class="part badge" style={boxStyle(left.trim)} aria-hidden="true">
          <Badge controls={controls} />
        </div>
      )}
      {right.trim && !layout.plain && <div class="part grille" style={boxStyle(right.trim)} />}
      <HandControls {...wiring} side="left" hand={left} cluster={DIRECTION_PAD} shoulder="L" system="SELECT" />
      <HandControls {...wiring} side="right" hand={right} cluster={FACE_BUTTONS} shoulder="R" system="START" />
    </>
  );
}
