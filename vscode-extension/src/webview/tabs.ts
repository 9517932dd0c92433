/** A row of tabs that works from the keyboard. */

import { button, element } from "./dom";

export interface Tab {
  name: string;
  badge: string;
  content: () => HTMLElement[];
}

/** The tab list and its page. The tab named `wanted` is shown if it exists, and otherwise the first. */
export function tabs(all: Tab[], wanted: string, onChoose: (name: string) => void): HTMLElement[] {
  const page = element("div", { id: "page", role: "tabpanel" });
  const built = new Map<Tab, HTMLElement[]>();
  const show = (chosen: Tab) => {
    for (const [tab, handle] of handles) {
      handle.ariaSelected = String(tab === chosen);
      handle.tabIndex = tab === chosen ? 0 : -1;
    }
    const content = built.get(chosen) ?? chosen.content();
    built.set(chosen, content);
    page.ariaLabel = chosen.name;
    page.replaceChildren(...content);
  };

  const handles = new Map<Tab, HTMLButtonElement>();
  for (const tab of all) {
    const choose = () => {
      show(tab);
      onChoose(tab.name);
    };
    const handle = button(tab.name, choose, { id: `tab-${tab.name}`, role: "tab" });
    handle.setAttribute("aria-controls", page.id);
    handle.append(element("span", { className: "badge" }, tab.badge));
    handles.set(tab, handle);
  }

  const row = [...handles.values()];
  const list = element("div", { role: "tablist" }, ...row);
  list.addEventListener("keydown", (event) => {
    const index = row.indexOf(event.target as HTMLButtonElement);
    const moves: Record<string, number> = {
      ArrowLeft: index - 1,
      ArrowRight: (index + 1) % row.length,
      Home: 0,
      End: -1,
    };
    const move = moves[event.key];
    if (move === undefined) return;
    event.preventDefault();
    row.at(move)?.focus();
    row.at(move)?.click();
  });

  const first = all.find(({ name }) => name === wanted) ?? all[0];
  if (first) show(first);
  return [list, page];
}
