import { count } from "./dom.js";

const MARGIN = { left: 48, right: 84, top: 12, bottom: 42 };
const LABEL_HEIGHT = 15;

/**
 * Round values from zero, of which the last is at least `most`.
 * @param {number} most
 */
function ticksUpTo(most) {
  const magnitude = 10 ** Math.floor(Math.log10(most / 5));
  const step = magnitude * ([1, 2, 5].find((factor) => 5 * factor * magnitude >= most) ?? 10);
  return Array.from({ length: Math.ceil(most / step) + 1 }, (_, index) => index * step);
}

/**
 * Draws each lane's coverage so far, with its name at the tip.
 * @param {HTMLCanvasElement} canvas
 * @param {import("./lane.js").Lane[]} lanes
 */
export function drawCurves(canvas, lanes) {
  const { clientWidth: width, clientHeight: height } = canvas;
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);

  const shares = lanes.map((lane) => [0, ...lane.recording.frames.map((frame) => (100 * frame.observed) / lane.map.nodes)]);
  const xTicks = ticksUpTo(Math.max(5, ...shares.map((curve) => curve.length - 1)));
  const yTicks = ticksUpTo(Math.max(1, ...shares.map((curve) => curve.at(-1) ?? 0)));
  const x = (/** @type {number} */ requests) => MARGIN.left + ((width - MARGIN.left - MARGIN.right) * requests) / (xTicks.at(-1) ?? 1);
  const y = (/** @type {number} */ share) => height - MARGIN.bottom - ((height - MARGIN.top - MARGIN.bottom) * share) / (yTicks.at(-1) ?? 1);

  Object.assign(pen, { font: "12px system-ui, sans-serif", textBaseline: "middle", textAlign: "right" });
  for (const tick of yTicks) {
    Object.assign(pen, { fillStyle: "#e9edf0" }).fillRect(MARGIN.left, y(tick), width - MARGIN.left - MARGIN.right, 1);
    Object.assign(pen, { fillStyle: "#56636f" }).fillText(`${Number(tick.toFixed(1))}%`, MARGIN.left - 8, y(tick));
  }

  pen.textAlign = "center";
  xTicks.forEach((tick) => pen.fillText(count(tick), x(tick), y(0) + 14));
  pen.fillText("Requests", (MARGIN.left + width - MARGIN.right) / 2, height - 8);

  Object.assign(pen, { font: "600 12px system-ui, sans-serif", textAlign: "left", lineWidth: 2.5, lineJoin: "round" });
  const drawn = lanes.map((lane, index) => ({ lane, curve: shares[index]?.slice(0, lane.played + 1) ?? [] }));
  let lastLabel = Infinity;
  for (const { lane, curve } of drawn.sort((a, b) => (a.curve.at(-1) ?? 0) - (b.curve.at(-1) ?? 0))) {
    pen.beginPath();
    curve.forEach((share, requests) => pen.lineTo(x(requests), y(share)));
    Object.assign(pen, { strokeStyle: lane.colour, fillStyle: lane.colour }).stroke();
    lastLabel = Math.min(y(curve.at(-1) ?? 0), lastLabel - LABEL_HEIGHT);
    pen.fillText(lane.recording.label, x(lane.played) + 6, lastLabel);
  }
}
