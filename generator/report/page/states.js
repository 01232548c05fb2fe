// Draws the states on demand, since thousands of tables would stall the browser.
// Text from the grammar enters the page only as text nodes.
(() => {
  "use strict";
  const byId = (id) => document.getElementById(id);
  const { symbols, anchors, rules, entries, states, peeks } = JSON.parse(byId("automaton").textContent);
  const [search, filter, list, more] = ["search", "filter", "list", "more"].map(byId);
  const [ERROR, SHIFT, REDUCE, PEEK, ACCEPT, GOTO, SHIFT_AS_CLASS] = [0, 1, 2, 3, 4, 5, 6];
  const PAGE = 30, MAX_ITEMS = 8, MAX_TWINS = 20;
  const clash = byId("conflicts").classList.contains("preferred") ? "choice" : "conflict";

  function element(tag, className, ...children) {
    const e = document.createElement(tag);
    if (className) e.className = className;
    for (const child of children.flat(Infinity)) e.append(child);
    return e;
  }

  const link = (anchor, text) => Object.assign(element("a", "", text), { href: "#" + anchor });
  const stateLink = (id) => link("state-" + id, "state " + id);
  const symbol = (s) => (anchors[s] ? link(anchors[s], symbols[s]) : symbols[s]);
  const joined = (parts, separator) => parts.map((part, i) => (i ? [separator, part] : part));

  function rule(index, dot) {
    const [lhs, ...rhs] = rules[index].map(symbol);
    if (dot !== undefined) rhs.splice(dot, 0, element("b", "", "•"));
    return [lhs, ": ", joined(rhs, " ")];
  }

  // folded builds its content when it is first opened.
  function folded(title, content, open) {
    const details = element("details", "", element("summary", "", title));
    const fill = () => details.childElementCount === 1 && details.append(content());
    details.addEventListener("toggle", fill);
    if (open) {
      fill();
      details.open = true;
    }
    return details;
  }

  function action(kind, index) {
    switch (kind) {
      case ERROR: return "error";
      case SHIFT: return ["shift to ", stateLink(index)];
      case SHIFT_AS_CLASS: return ["shift as its class to ", stateLink(index)];
      case REDUCE: return ["reduce ", rule(index)];
      case PEEK: return folded("peek at the token after it", () => table(peeks[index]));
      case ACCEPT: return "accept";
      case GOTO: return ["go to ", stateLink(index)];
    }
  }

  // table has one line for each action, with all the symbols that share it.
  function table(runs) {
    const lines = new Map();
    for (let i = 0; i < runs.length; i += 2) {
      for (const [s, kind, index] of entries.slice(runs[i], runs[i] + runs[i + 1])) {
        const key = kind + " " + index;
        if (!lines.has(key)) lines.set(key, { kind, index, on: [] });
        lines.get(key).on.push(s < 0 ? element("small", "", "default") : symbol(s));
      }
    }
    return element("table", "actions", [...lines.values()].map(({ kind, index, on }) =>
      element("tr", "", element("td", "", joined(on, " ")), element("td", "", action(kind, index)))));
  }

  function splitNotes(state, id) {
    const notes = state.split.map(({ twin, text, leads }) => ["Against ", stateLink(twin), ": ", text,
      leads ? [": ", stateLink(leads[0]), " here, ", stateLink(leads[1]), " there"] : [], "."]);
    const others = states.flatMap((s, i) => (s.core === state.core && i !== id ? [i] : [])).slice(notes.length);
    if (others.length) {
      notes.push(["It also has the items of ", joined(others.slice(0, MAX_TWINS).map(stateLink), ", "),
        others.length > MAX_TWINS ? ` and ${others.length - MAX_TWINS} more.` : "."]);
    }
    return notes;
  }

  function card(id, open) {
    const state = states[id];
    const why = {
      split: state.split && splitNotes(state, id),
      peek: state.peek,
      fork: state.fork,
      conflict: state.conflicts && [["A ", link("conflicts", clash), " on ", state.conflicts.map((s) => symbols[s]).join(" ")]],
    };
    const kinds = Object.keys(why).filter((kind) => why[kind]);
    const items = (part) => element("div", "items", part.map(([index, dot]) => element("div", "", rule(index, dot))));
    const shown = state.items.length > MAX_ITEMS + 2 ? MAX_ITEMS : state.items.length;
    const rest = state.items.slice(shown);
    return element("article", "",
      element("h3", "", link("state-" + id, "State " + id),
        kinds.map((kind) => [" ", element("span", "mark " + kind, kind === "conflict" ? clash : kind)])),
      items(state.items.slice(0, shown)),
      rest.length ? folded(`${rest.length} more items`, () => items(rest)) : [],
      kinds.map((kind) => why[kind].map((note) => element("p", "why " + kind, note))),
      folded("Actions", () => table(state.row), open));
  }

  const texts = [];
  function itemText(id) {
    return (texts[id] ??= states[id].items.map(([index, dot]) => {
      const [lhs, ...rhs] = rules[index].map((s) => symbols[s]);
      const plain = `${lhs}: ${rhs.join(" ")}`;
      rhs.splice(dot, 0, "•");
      return `${plain}\n${lhs}: ${rhs.join(" ")}`;
    }).join("\n").toLowerCase());
  }

  let matches = [];
  function showMore() {
    const from = list.childElementCount;
    list.append(...matches.slice(from, from + PAGE).map((id) => card(id, matches.length === 1)));
    more.hidden = list.childElementCount === matches.length;
  }

  function find() {
    const query = search.value.trim().toLowerCase().replace(/\s+/g, " ");
    const number = /^(?:state )?(\d+)$/.exec(query);
    const dotted = query.replace(/(^| )\.( |$)/, "$1•$2");
    const fits = (id) => (number ? id === Number(number[1]) : !query || itemText(id).includes(dotted));
    matches = [...states.keys()].filter((id) => (!filter.value || states[id][filter.value]) && fits(id));
    byId("found").textContent = `${matches.length} of ${states.length} states`;
    list.replaceChildren();
    showMore();
  }

  // A link to a state is a search for its number. Each step of the history keeps its search, for the way back.
  const remember = () => history.replaceState({ search: search.value, filter: filter.value }, "");
  function navigate() {
    const target = /^#state-(\d+)$/.exec(location.hash);
    const wanted = history.state ?? (target && { search: target[1], filter: "" });
    if (wanted && (wanted.search !== search.value || wanted.filter !== filter.value)) {
      search.value = wanted.search;
      filter.value = wanted.filter;
      find();
    }
    if (target) byId("states").scrollIntoView();
    remember();
  }

  for (const option of filter.options) {
    option.text += ` (${states.filter((state) => !option.value || state[option.value]).length})`;
  }
  for (const control of [search, filter]) {
    control.addEventListener("input", () => {
      find();
      // The address must stop naming one state, or a link to that state would do nothing.
      history.replaceState(null, "", "#states");
      remember();
    });
  }
  more.addEventListener("click", showMore);
  addEventListener("hashchange", navigate);
  find();
  navigate();
})();
