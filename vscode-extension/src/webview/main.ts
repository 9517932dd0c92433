/** The derivation panel's page. It draws what the server worked out, and does no mathematics. */

import type { View } from "../panel/messages";
import type { Derivation } from "../protocol";
import { render } from "./blocks";
import { element } from "./dom";
import { Header } from "./header";
import { connect } from "./host";
import { tabs, type Tab } from "./tabs";
import { toast } from "./toast";
import { waveCard } from "./wave";

const header = new Header();
const main = element("main");
let drawn = { place: "", version: "", lifetime: new AbortController() };
let chosenTab = "";

document.body.append(header.node, main, toast);
connect(show);

/** Sliders, folds and the focus stay as they are unless the content has changed. */
function show({ content, pinned }: View): void {
  const derivation = typeof content === "string" ? undefined : content;
  header.show(derivation, pinned);
  const { uri, problem, revision, message, range } = derivation ?? {};
  const version = JSON.stringify(derivation ? [uri, problem, revision, message] : content);
  if (version === drawn.version) return;

  const place = JSON.stringify([uri, range?.start.line]);
  if (place !== drawn.place) scrollTo(0, 0);
  const focused = document.activeElement?.id;
  drawn.lifetime.abort();
  drawn = { place, version, lifetime: new AbortController() };
  if (typeof content === "string") main.replaceChildren(element("p", { className: "note empty" }, content));
  else main.replaceChildren(...page(content, drawn.lifetime.signal));
  if (focused) document.getElementById(focused)?.focus();
}

function page({ uri, problem, revision, message, panel }: Derivation, lifetime: AbortSignal): HTMLElement[] {
  const top = [element("section", { className: "reading" }, ...render(panel.reading))];
  if (message) top.push(element("p", { className: "warning" }, message));
  if (panel.methods.length === 0) return [...top, ...render(panel.overview)];

  const waves: Tab = {
    name: "Waves",
    badge: String(panel.waves.length),
    content: () => {
      const cards = panel.waves.map((wave, solution) => waveCard(wave, { uri, problem, revision, solution }, lifetime));
      const overview = render(panel.overview);
      // The tab's badge gives the count, so the summary comes first only if it warns.
      const lead = overview[0]?.matches(".warning") ? overview.splice(0, 1) : [];
      return [...lead, ...cards, ...overview];
    },
  };
  const methods = panel.methods.map(({ name, count, status, blocks }) => ({
    name,
    badge: status === "partial" ? `${count}+` : String(count),
    content: () => render(blocks),
  }));
  return [...top, ...tabs([waves, ...methods], chosenTab, (name) => (chosenTab = name))];
}
