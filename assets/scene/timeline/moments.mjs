// @ts-check
// The stops of the timeline. A grown complex stops at each node. Timed data stops at each event
// that adds something to the picture; sc_app/features/data/playback.py lists those.
import { grouped } from "../../dom.mjs";
import { countUpTo } from "../model/complex.mjs";
import { unpack } from "../model/packed.mjs";

/**
 * @typedef {object} Moments
 * @property {number} first The slider's first place.
 * @property {number} last Its last place before the finished complex.
 * @property {(place: number) => number} time The URL's t at a place.
 * @property {(t: number) => number} place The last place that is not after t.
 * @property {(d: number, t: number) => number} count N_d of the whole complex, drawn or not.
 * @property {(t: number | null) => string} clock The text beside the slider; null is the end.
 * @property {(t: number) => string} spoken What a screen reader says of the slider.
 * @property {(t: number) => number} value The time itself; for a date, milliseconds since 1970.
 */

/** @typedef {import("../types.mjs").Complex} Complex */

const DAY = 86_400_000;

/** @param {Complex} complex */
export function momentsOf(complex) {
  return complex.derived("moments", () => (complex.timeline?.stops ? byEvent : byNode)(complex));
}

/**
 * @param {Complex} complex
 * @returns {Moments}
 */
function byNode(complex) {
  return {
    first: complex.start,
    last: complex.end,
    time: (place) => place,
    place: (t) => t,
    count: (d, t) => complex.count(d, t),
    clock: (t) => `${grouped(t ?? complex.end)} / ${grouped(complex.wholeSize)}`,
    spoken: (t) => `${complex.count(0, t)} nodes`,
    value: (t) => t,
  };
}

/**
 * @param {Complex} complex
 * @returns {Moments}
 */
function byEvent({ timeline }) {
  const stops = unpack(timeline.stops);
  const counts = timeline.counts.map(unpack);
  const times = unpack(timeline.times);
  const written = writer(timeline.unit, times);
  /** @param {number} t */
  const place = (t) => Math.max(1, countUpTo(stops.length, (index) => stops[index], t));
  /** @param {number} t */
  const value = (t) => times[place(t) - 1];
  return {
    first: 1,
    last: stops.length,
    time: (place) => stops[place - 1],
    place,
    count: (d, t) => counts[d]?.[place(t) - 1] ?? 0,
    clock: (t) => written(t === null ? timeline.end : value(t)),
    spoken: (t) => written(value(t)),
    value,
  };
}

/**
 * Dates are shown as the file has them, whatever the visitor's time zone.
 * @param {"date" | "number" | "order"} unit
 * @param {Float64Array} times
 * @returns {(time: number) => string}
 */
function writer(unit, times) {
  if (unit === "order") return (time) => `event ${grouped(time)}`;
  if (unit === "number") {
    const years = times.every((time) => Number.isInteger(time) && time >= 1500 && time < 2200);
    return (time) => (years ? `${time}` : `time ${Math.abs(time) < 1e4 ? time : grouped(time)}`);
  }
  const span = times[times.length - 1] - times[0];
  const hourly = times.some((time) => time % DAY) && span < 365 * DAY;
  const format = new Intl.DateTimeFormat("en-GB", {
    timeZone: "UTC",
    dateStyle: "medium",
    timeStyle: hourly ? (span < DAY ? "medium" : "short") : undefined,
  });
  return (time) => format.format(time);
}
