// Made-up text that is the same on every run.

/** Returns whole numbers below its argument, from a xorshift generator. */
export function seeded(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % below;
  };
}

const SERVICES = ["gateway", "orders", "billing", "search", "auth", "mailer", "inventory"];
const PATHS = ["/v1/orders", "/v1/cart", "/v1/items", "/v1/session", "/v1/invoices", "/health"];
const WARNINGS = ["slow query on", "retrying request to", "cache miss for", "rate limit near on"];
const ERRORS = ["timed out calling", "connection reset by", "checksum mismatch from"];

/** The lines of a server's log, without end. */
export function* logLines(): Generator<string, never> {
  const random = seeded(20260101);
  const pick = (choices: string[]) => choices[random(choices.length)];
  for (let time = Date.UTC(2026, 0, 1); ; time += random(400)) {
    const roll = random(100);
    let event = `INFO  [${pick(SERVICES)}] GET ${pick(PATHS)}/${random(90_000)} 200`;
    if (roll < 4) event = `ERROR [${pick(SERVICES)}] ${pick(ERRORS)} ${pick(SERVICES)}`;
    else if (roll < 14) event = `WARN  [${pick(SERVICES)}] ${pick(WARNINGS)} ${pick(PATHS)}`;
    const request = random(2 ** 30)
      .toString(16)
      .padStart(8, "0");
    yield `${new Date(time).toISOString()} ${event} in ${1 + random(900)} ms req=${request}`;
  }
}

export function randomDna(length: number, seed = 7): string {
  const random = seeded(seed);
  return Array.from({ length }, () => "ACGT"[random(4)]).join("");
}
