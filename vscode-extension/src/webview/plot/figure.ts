/** One field drawn twice: its profile at one time, and its whole course in space and time. */

import uPlot from "uplot";
import type { Axis, Field } from "../../protocol";
import { element } from "../dom";
import { gradient, pixels, themed, type Part } from "./colours";
import { pointOf, short } from "./numbers";

export interface Plotted {
  field: Field;
  /** If given, it is drawn over the profile, and in place of the real part in the space–time picture. */
  modulus: Field | null;
  space: Axis;
  time: Axis | null;
}

const HEIGHT = 160;

export class Figure {
  private readonly profile: Chart;
  private readonly course: Chart;
  private readonly image = document.createElement("canvas");
  private row = 0;

  constructor(
    parent: HTMLElement,
    private plotted: Plotted,
  ) {
    const node = parent.appendChild(element("div", { className: "field" }));
    const across = () => [this.plotted.space.low, this.plotted.space.high] as uPlot.Range.MinMax;
    this.profile = new Chart(node, "profile", {
      scales: { x: { time: false, range: across }, y: { range: () => padded(this.plotted) } },
      series: [{}, curve("real", 2), { ...curve("imaginary", 1.5), dash: [5, 4] }, curve("modulus", 1.5)],
    });
    this.course = new Chart(node, "course", {
      scales: {
        x: { time: false, range: across },
        y: { range: () => [this.plotted.time?.low ?? 0, this.plotted.time?.high ?? 1] },
      },
      series: [{}, { paths: () => null, points: { show: false } }],
      hooks: { draw: [(chart) => this.paintCourse(chart)] },
    });
  }

  show(plotted: Plotted, row: number): void {
    this.plotted = plotted;
    const { field, modulus, space, time } = plotted;
    const real = field.imaginary ? `Re ${field.name}` : field.name;
    const keys = [key("real", real)];
    if (field.imaginary) keys.push(key("imaginary", `Im ${field.name}`));
    if (modulus) keys.push(key("modulus", modulus.name));
    this.profile.describe(`Profile of ${field.name} in ${space.name}`, ...keys, `${space.name} →`);
    this.course.node.hidden = !time;
    if (time) {
      const shaded = modulus ?? { ...field, name: real };
      Object.assign(this.image, { width: space.count, height: time.count });
      this.image.getContext("2d")?.putImageData(new ImageData(pixels(shaded), space.count), 0, 0);
      const axes = `${space.name} across, ${time.name} up`;
      this.course.describe(
        `Space–time picture of ${shaded.name}, ${axes}`,
        scale(shaded),
        `${space.name} →  ${time.name} ↑`,
      );
    }
    this.showTime(row);
  }

  showTime(row: number): void {
    this.row = row;
    const { field, modulus, space } = this.plotted;
    const places = Array.from({ length: space.count }, (_, index) => pointOf(space, index));
    const nothing = places.map(() => null);
    const curves = [field.real, field.imaginary, modulus?.real].map((grid) => grid?.[row] ?? nothing);
    this.profile.plot.setData([places, ...curves]);
    this.course.plot.setData([places, nothing]);
  }

  destroy(): void {
    this.profile.destroy();
    this.course.destroy();
  }

  /** The picture, with a line across it at the profile's time. */
  private paintCourse(chart: uPlot): void {
    const { time } = this.plotted;
    if (!time) return;
    const { ctx, bbox } = chart;
    const height = chart.valToPos(pointOf(time, this.row), "y", true);
    ctx.save();
    ctx.drawImage(this.image, bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.fillStyle = "#ff9d5c";
    ctx.fillRect(bbox.left, height - devicePixelRatio / 2, bbox.width, devicePixelRatio);
    ctx.restore();
  }
}

/** A captioned plot that follows the panel's width and the editor's theme. */
class Chart {
  readonly node: HTMLElement;
  readonly plot: uPlot;
  private readonly caption = element("figcaption");
  private readonly frame = element("div", { role: "img" });
  private readonly size = new ResizeObserver(() => this.resize());
  private readonly theme = new MutationObserver(() => this.plot.redraw());

  constructor(parent: HTMLElement, className: string, options: Pick<uPlot.Options, "scales" | "series" | "hooks">) {
    this.node = parent.appendChild(element("figure", { className }, this.caption, this.frame));
    const axes = [axis({ size: 22, space: 44 }), axis({ size: 38, space: 26 })];
    const plain = { legend: { show: false }, cursor: { show: false }, padding: [6, 10, 0, 0] as uPlot.Padding };
    this.plot = new uPlot({ ...options, ...plain, axes, width: 240, height: HEIGHT }, [], this.frame);
    this.size.observe(this.frame);
    this.theme.observe(document.documentElement, { attributes: true });
  }

  describe(label: string, ...caption: (Node | string)[]): void {
    this.frame.ariaLabel = label;
    this.caption.replaceChildren(...caption.map((part) => element("span", {}, part)));
  }

  destroy(): void {
    this.size.disconnect();
    this.theme.disconnect();
    this.plot.destroy();
  }

  private resize(): void {
    if (this.frame.clientWidth > 0) this.plot.setSize({ width: this.frame.clientWidth, height: HEIGHT });
  }
}

/** Snapping its points to whole pixels would make a smooth curve ragged. */
function curve(part: Part, width: number): uPlot.Series {
  return { stroke: () => themed(part), width, pxAlign: 0, points: { show: false } };
}

function axis(layout: uPlot.Axis): uPlot.Axis {
  return {
    ...layout,
    gap: 3,
    font: `10px ${getComputedStyle(document.body).fontFamily}`,
    stroke: () => themed("axis"),
    grid: { stroke: () => themed("grid"), width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => short(tick, 6)),
  };
}

/** The field's range with a margin, so that the curve does not run along the frame. */
function padded({ field, modulus }: Plotted): uPlot.Range.MinMax {
  const [low, high] = [field.low, Math.max(field.high, modulus?.high ?? field.high)];
  const margin = 0.04 * (high - low) || 1;
  return [low - margin, high + margin];
}

function key(part: Part, name: string): HTMLElement {
  return element("span", { className: `key ${part}` }, name);
}

function scale({ name, low, high }: Field): HTMLElement {
  const bar = element("span", { className: "shades" });
  bar.style.backgroundImage = gradient();
  return element("span", {}, `${name}:  ${short(low, 2)}`, bar, short(high, 2));
}
