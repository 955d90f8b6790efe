import { button, byId, fill, keys, span } from "../dom.js";
import type { ViewState } from "../view-state.js";

export interface Tab {
  name: string;
  content: HTMLElement;
  /** How many things in it want attention, and of what kind. */
  count?: number;
  tone?: string;
  onShow?(): void;
}

export function showTabs(tabs: Tab[], state: ViewState): void {
  const panel = byId("tab-panel");
  let chosen = 0;
  const choose = (wanted: number) => {
    chosen = (wanted + tabs.length) % tabs.length;
    const { name, content, onShow } = tabs[chosen];
    for (const [at, each] of buttons.entries())
      Object.assign(each, { ariaSelected: String(at === chosen), tabIndex: at === chosen ? 0 : -1 });
    panel.ariaLabel = name;
    onShow?.();
    // A form that is already there keeps the focus, and what is being typed.
    if (panel.contains(content)) return;
    fill(panel, content);
    panel.scrollTop = 0;
  };
  const pick = (wanted: number) => {
    state.tab = tabs.at(wanted % tabs.length)?.name;
    choose(wanted);
  };
  const buttons = tabs.map(({ name, count, tone }, at) => {
    const tab = button(name, () => pick(at), { role: "tab" });
    if (count) tab.append(span(`count ${tone}`, String(count)));
    return tab;
  });
  const step = (by: number) => () => {
    pick(chosen + by);
    buttons[chosen].focus();
  };
  fill(byId("tab-list"), ...buttons);
  byId("tab-list").onkeydown = keys({ ArrowLeft: step(-1), ArrowRight: step(1) });
  choose(
    Math.max(
      0,
      tabs.findIndex(({ name }) => name === state.tab),
    ),
  );
}
