// Makes one call to the JavaScript kit for each line of JSON, and prints what came of it.

import { createInterface } from "node:readline";
import { inspect } from "node:util";

import { LicenseClient } from "../../../sdk/js/src/index.js";

const clients = new Map(); // A Node site keeps its client from one request to the next.
let now, log;

function clientFor(options) {
  const name = JSON.stringify(options);
  if (!clients.has(name)) {
    const hooks = { clock: () => new Date(now * 1000), log: (line) => log.push(line) };
    clients.set(name, new LicenseClient({ ...options, ...hooks }));
  }
  return clients.get(name);
}

async function run({ options, method, args, then }) {
  const client = clientFor(options);
  if (method === "together") return Promise.all(args.map((call) => run({ options, ...call })));
  const result = await (Array.isArray(args) ? client[method](...args) : client[method](args));
  return then ? result[then[0]](...then.slice(1)) : result;
}

function inSeconds(name, value) {
  return this[name] instanceof Date ? this[name].getTime() / 1000 : value;
}

for await (const line of createInterface({ input: process.stdin })) {
  const call = JSON.parse(line);
  [now, log] = [call.now, []];
  const outcome = await run(call).then(
    (result) => ({ result }),
    (error) => {
      const { code = null, message, retryAt = null } = error;
      return { error: { code, message, retryAt, dump: inspect(error, { depth: null }) } };
    },
  );
  console.log(JSON.stringify({ ...outcome, log }, inSeconds));
}
