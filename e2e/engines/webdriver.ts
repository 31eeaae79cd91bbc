import { WINDOW, type Driver } from "./driver.js";

const KEY_CODES = {
  Backspace: "\uE003",
  Enter: "\uE006",
  Shift: "\uE008",
  Control: "\uE009",
  Escape: "\uE00C",
  End: "\uE010",
  ArrowDown: "\uE015",
};

async function send(method, url, body?) {
  const headers = { "content-type": "application/json" };
  const response = await fetch(url, { method, headers, body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${value.error}: ${value.message} (${JSON.stringify(body)})`);
  return value;
}

/** Opens a browser through the WebDriver server at `origin`. */
export async function openSession(origin: string): Promise<Driver> {
  const { sessionId } = await send("POST", `${origin}/session`, { capabilities: {} });
  const session = `${origin}/session/${sessionId}`;
  const post = (command, body) => send("POST", `${session}/${command}`, body);
  await post("window/rect", WINDOW);
  return {
    visit: (url) => post("url", { url }),
    evaluate: (action, ...args) =>
      post("execute/sync", { script: `return (${action})(...arguments)`, args }),
    press(...keys) {
      const values = keys.map((key) => KEY_CODES[key] ?? key);
      const actions = [
        ...values.map((value) => ({ type: "keyDown", value })),
        ...values.toReversed().map((value) => ({ type: "keyUp", value })),
      ];
      return post("actions", { actions: [{ type: "key", id: "keyboard", actions }] });
    },
    async click(value) {
      const [id] = Object.values(await post("element", { using: "css selector", value }));
      await post(`element/${id}/click`, {});
    },
    close: () => send("DELETE", session),
  };
}
