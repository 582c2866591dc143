import { drawCurves } from "./curves.js";
import { duration, find } from "./dom.js";
import { timelineOf } from "./timeline.js";

// A hidden tab gets no frames, and should not skip the race when it comes back.
const LONGEST_FRAME_SECONDS = 0.25;

/**
 * Plays recorded lanes on one clock, until `stopped` is aborted.
 * @param {() => import("./lane.js").Lane[]} makeLanes Called again for a replay.
 * @param {() => void} onFinish
 * @param {AbortSignal} stopped
 */
export function play(makeLanes, onFinish, stopped) {
  const [button, speed, curves] = [find("#pause", HTMLButtonElement), find("#speed", HTMLSelectElement), find("#curves", HTMLCanvasElement)];
  let lanes = makeLanes();
  const timeline = timelineOf(lanes.flatMap((lane) => lane.recording.frames.map((frame) => frame.seconds)));
  let [played, paused, before] = [0, false, performance.now()];

  function show() {
    const clock = timeline.clockAt(played);
    lanes.forEach((lane) => lane.advanceTo(clock));
    drawCurves(curves, lanes);
    find("#clock", HTMLElement).textContent = duration(clock);
    find("#progress", HTMLProgressElement).value = timeline.length > 0 ? played / timeline.length : 1;
    button.textContent = played >= timeline.length ? "Replay" : paused ? "Resume" : "Pause";
  }

  function tick() {
    const now = performance.now();
    if (stopped.aborted) {
      return;
    }

    if (!paused) {
      played = Math.min(timeline.length, played + Math.min(LONGEST_FRAME_SECONDS, (now - before) / 1000) * Number(speed.value));
      paused = played >= timeline.length;
      show();
      if (paused) {
        onFinish();
      }
    }

    before = now;
    requestAnimationFrame(tick);
  }

  button.addEventListener("click", () => {
    if (played >= timeline.length) {
      [played, lanes] = [0, makeLanes()];
    }

    paused = !paused;
    show();
  }, { signal: stopped });
  addEventListener("resize", show, { signal: stopped });
  tick();
}
