// Middleware that lets a request through only on a good verdict. It reads nothing of the request.

import { describeCoverage } from "./error.js";
import { Verdict } from "./verdict.js";

/**
 * `next` is never given an error. Under node:http it is the page itself, which would ignore the
 * argument and be served.
 */
export function createGuard(validate, { feature, onDenied = explain }, log) {
  async function deny(verdict, request, response) {
    response.statusCode = 403;
    response.setHeader("Cache-Control", "no-store");
    try {
      await onDenied(verdict, request, response);
    } catch (error) {
      log(`onDenied failed with ${error?.name}.`);
      response.end();
    }
  }

  return async function licenseGuard(request, response, next) {
    const verdict = await validate().catch((error) => {
      log(`The license check failed with ${error?.name}.`);
      return Verdict.denied("NOT_VERIFIED");
    });
    const license = (request.license = verdict.requiring(feature));
    return license.valid ? next() : deny(license, request, response);
  };
}

function explain(verdict, _request, response) {
  response.setHeader("Content-Type", "text/plain; charset=utf-8");
  const coverage = verdict.updatesUntil ? `${describeCoverage(verdict.updatesUntil)}\n` : "";
  response.end(`This page is not licensed (${verdict.code}).\n${coverage}`);
}
