// Prints the JavaScript kit's verdict on each case of sdk/vectors/replies.json.

import crypto from "node:crypto";
import { readFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";

import { Desk } from "../../../sdk/js/src/desk.js";
import { PinnedKeys } from "../../../sdk/js/src/keys.js";

const { public_key: publicKey, cases } = JSON.parse(readFileSync(process.argv[2])).EdDSA;
const outcomes = {};

for (const [name, { clock, request, reply }] of Object.entries(cases)) {
  crypto.randomBytes = () => Buffer.from(request.nonce, "hex");
  syncBuiltinESMExports();
  const headers = Object.fromEntries(new Headers(reply.headers)); // in lower case, as Node has them
  const transport = { post: async () => ({ ...reply, headers }) };
  const desk = new Desk(transport, new PinnedKeys(publicKey), () => Date.parse(clock) / 1000);
  outcomes[name] = await desk.send(request).then(
    () => "OK",
    (error) => error.code,
  );
}
console.log(JSON.stringify(outcomes));
