import { GlProgram } from "pixi.js";

/** `uBox` is a screen's left, top, width and height, as shares of the canvas. */
const VERTEX = `
in vec2 aCorner;
out vec2 vPlace;
uniform vec4 uBox;

void main() {
  vPlace = aCorner;
  vec2 onCanvas = uBox.xy + aCorner * uBox.zw;
  gl_Position = vec4(2.0 * onCanvas.x - 1.0, 1.0 - 2.0 * onCanvas.y, 0.0, 1.0);
}`;

/**
 * `uScreen` is 0 for the upper screen and 1 for the lower, and `uCell` is device pixels to one of the console's.
 * The LCD look darkens the last row and column of each cell, and lifts black as a backlight does.
 */
const FRAGMENT = `
precision highp float;
in vec2 vPlace;
out vec4 finalColor;
uniform sampler2D uTexture;
uniform vec2 uSize;
uniform float uScreen;
uniform float uCell;
uniform float uLcd;

const vec3 BACKLIGHT = vec3(0.035, 0.045, 0.06);

void main() {
  vec3 colour = texture(uTexture, vec2(vPlace.x, (vPlace.y + uScreen) / 2.0)).rgb;
  vec2 inCell = mod(floor(vPlace * uSize * uCell) + 0.5, uCell);
  vec2 onGrid = step(uCell - 1.0, inCell);
  // In a small cell the grid is most of the picture, so it has to be fainter.
  float depth = min(0.4, 0.14 * (uCell - 1.0));
  float light = (1.0 - depth * onGrid.y) * (1.0 - 0.6 * depth * onGrid.x);
  finalColor = vec4(mix(colour, min((colour * 1.04 + BACKLIGHT) * light, 1.0), uLcd), 1.0);
}`;

/** Draws one screen from a texture that has the upper above the lower. */
export function screenProgram(): GlProgram {
  return GlProgram.from({ name: "screen", vertex: VERTEX, fragment: FRAGMENT });
}
