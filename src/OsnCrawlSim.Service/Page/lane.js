import { count, create, duration, find } from "./dom.js";
import { WAIT } from "./timeline.js";

/**
 * @typedef {{ nodes: number, lanes: string[], dots: number[] }} GraphMap
 * @typedef {{ seconds: number, observed: number, at: [number, number], dots: number[], remaining: number[], resetAt: (number | null)[] }} Frame
 * @typedef {{ label: string, stopReason: string, quotas: { name: string, limit: number }[], frames: Frame[] }} Recording
 */

const MAP_SIDE = 1000;
const CANVAS_SIDE = 640;
const MOST_EDGES_DRAWN = 40;

/** @type {Record<string, string>} */
const ENDINGS = { budget: "Budget spent", goal: "Goal reached", exhausted: "Nothing left to ask", stalled: "Stuck among known accounts", failed: "Failed" };

/** One crawler's card: its explored graph, its tally and its quotas. */
export class Lane {
  /**
   * @param {GraphMap} map
   * @param {Recording} recording
   * @param {string} colour
   * @param {string} rule
   */
  constructor(map, recording, colour, rule) {
    this.map = map;
    this.recording = recording;
    this.colour = colour;
    this.played = 0;
    this.card = find(".lane", HTMLElement, document.importNode(find("#lane", HTMLTemplateElement).content, true));
    this.card.style.setProperty("--colour", colour);
    this.part("h2").textContent = recording.label;
    this.part(".rule").textContent = rule;

    const canvas = Object.assign(find("canvas", HTMLCanvasElement, this.card), { width: CANVAS_SIDE, height: CANVAS_SIDE });
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.pen.scale(CANVAS_SIDE / MAP_SIDE, CANVAS_SIDE / MAP_SIDE);
    this.dotSide = Math.min(16, 0.62 * MAP_SIDE / Math.sqrt(map.dots.length / 2));
    this.pen.fillStyle = "#d9dfe5";
    for (let dot = 0; dot < map.dots.length / 2; dot++) {
      this.drawDot(dot, this.dotSide);
    }

    this.bars = recording.quotas.map((quota) => {
      const [bar, left] = [Object.assign(create("div"), { className: "bar" }), create("small")];
      this.part(".quotas").append(create("small", quota.name), bar, left);
      return { bar, left, limit: quota.limit };
    });
  }

  /** @param {string} selector */
  part(selector) {
    return find(selector, HTMLElement, this.card);
  }

  /** @param {number} dot */
  placeOf(dot) {
    return /** @type {const} */ ([this.map.dots[2 * dot] ?? 0, this.map.dots[2 * dot + 1] ?? 0]);
  }

  /**
   * @param {number} dot
   * @param {number} side
   */
  drawDot(dot, side) {
    const [x, y] = this.placeOf(dot);
    this.pen.fillRect(x - side / 2, y - side / 2, side, side);
  }

  /** @param {Frame} frame */
  drawReply(frame) {
    const { pen } = this;
    pen.beginPath();
    for (const dot of frame.dots.slice(0, MOST_EDGES_DRAWN)) {
      pen.moveTo(...frame.at);
      pen.lineTo(...this.placeOf(dot));
    }

    Object.assign(pen, { strokeStyle: `${this.colour}0c`, fillStyle: this.colour, lineWidth: 1.5 }).stroke();
    frame.dots.forEach((dot) => this.drawDot(dot, 1.25 * this.dotSide));
  }

  /** @param {number} clock The platform's seconds. */
  advanceTo(clock) {
    const { frames, stopReason } = this.recording;
    for (let frame; (frame = frames[this.played]) && frame.seconds <= clock; this.played++) {
      this.drawReply(frame);
    }

    const [last, next] = [frames[this.played - 1], frames[this.played]];
    this.part(".share").textContent = `${(100 * (last?.observed ?? 1) / this.map.nodes).toFixed(1)}%`;
    this.part(".tally").textContent = `${count(last?.observed ?? 1)} seen for ${count(this.played)} requests`;
    this.bars.forEach(({ bar, left, limit }, quota) => {
      const remaining = last && (!next || (last.resetAt[quota] ?? Infinity) > clock) ? (last.remaining[quota] ?? limit) : limit;
      bar.style.setProperty("--left", `${(100 * remaining) / limit}%`);
      left.textContent = `${count(remaining)} left`;
    });

    const waiting = next !== undefined && next.seconds - (last?.seconds ?? 0) > WAIT;
    const cause = last?.remaining.includes(0) ? "Waiting for quota:" : "Waiting to retry:";
    this.part(".state").classList.toggle("waiting", waiting);
    this.part(".state").textContent = !next ? (ENDINGS[stopReason] ?? "Ended") : waiting ? `${cause} ${duration(next.seconds - clock)}` : "Crawling";
  }
}
