import { expect, it } from "vitest";
import { playing } from "../../hardware/sound/testing/listen";
import { MusicFeed } from "./music-feed";
import { packSteps, unpackSteps } from "./packed-steps";
import { answer } from "./synthesis";
import { Synthesiser } from "./synthesiser";

const TUNE = "T240:0@0L32CO6E@224G:1@128L32O2CD@129C:2@40P20L16A";

/** A thread that answers only when it is told to. */
function slowThread() {
  const requests = [];
  const thread = { postMessage: (request) => requests.push(structuredClone(request)) };
  const answerAll = () => {
    for (const request of requests.splice(0)) thread.onmessage({ data: structuredClone(answer(request)) });
  };
  return { thread, answerAll };
}

/** Each step as a player hears it, with timbres in place of their numbers. */
function listener(thread) {
  const [timbres, heard, synthesiser] = [new Map(), [], new Synthesiser()];
  if (thread) synthesiser.use(thread);
  const feed = new MusicFeed((message) => {
    if (message.kind === "silence") timbres.clear();
    else if (message.kind === "timbre")
      timbres.set(
        message.number,
        message.timbre.map(({ samples, ...rest }) => [Buffer.from(samples.buffer).toString("latin1"), rest]),
      );
    else
      for (const step of unpackSteps(message.steps))
        heard.push(step.map((note) => ({ ...note, source: timbres.get(note.source) })));
  }, synthesiser);
  return { feed, heard };
}

function hear(thread, afterFrame = () => {}) {
  const [sound, { feed, heard }] = [playing(""), listener(thread)];
  sound.setWave(224, { samples: [100, 20, -100, -20], rootKey: 60, envelope: [127, 127, 127, 127] });
  sound.playMml(TUNE);
  for (let frame = 1; frame <= 12; frame++) {
    sound.tick();
    feed.frame(sound);
    afterFrame(frame, feed);
  }
  return heard;
}

it("packs steps without loss", () => {
  const sound = playing(TUNE);
  sound.tick();
  const steps = [[], ...sound.steps].map((step) => step.map(({ track, ...note }) => ({ ...note, source: track })));
  expect(steps[1]).toHaveLength(3);
  expect(unpackSteps(packSteps(steps, ({ source }) => source))).toEqual(steps);
});

it("plays the same notes and samples when another thread is slow to make them", () => {
  const { thread, answerAll } = slowThread();
  const expected = hear();
  expect(new Set(expected.flat().map(({ source }) => source)).size).toBe(7);
  expect(hear(thread, (frame) => frame % 4 === 0 && answerAll())).toEqual(expected);
});

it("makes them itself once the thread has failed", () => {
  const { thread } = slowThread();
  expect(hear(thread, (frame) => frame === 3 && thread.onerror())).toEqual(hear());
});

it("drops the frames and the timbres that were on their way when it was silenced", () => {
  const { thread, answerAll } = slowThread();
  const heard = hear(thread, (frame, feed) => (frame === 5 ? feed.silence() : frame === 12 && answerAll()));
  expect(heard).toEqual(hear().slice(5 * 4));
});
