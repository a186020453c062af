import { homedir } from "node:os";
import { join } from "node:path";
import { InputError } from "../../src/errors.js";

export type Environment = Readonly<Record<string, string | undefined>>;

/** What every remote provider takes. */
export interface ConnectionOptions {
  /** What follows the colon in `--backend`. Listing and cancelling need none. */
  readonly device?: string;
  /** Receives a line for each request: method, address, status and time, never a header or a body. */
  readonly onRequest?: (line: string) => void;
  /** Where credentials, endpoints and proxies are read from. Default: `process.env`. */
  readonly env?: Environment;
}

/** The first of these variables that is set and not blank. */
export function variable(env: Environment, ...names: readonly string[]): string | undefined {
  return names.map((name) => env[name]?.trim()).find(Boolean);
}

export function inHome(env: Environment, ...path: readonly string[]): string {
  return join(variable(env, "HOME", "USERPROFILE") ?? homedir(), ...path);
}

export function secondsVariable(env: Environment, name: string, fallback: number): number {
  const seconds = Number(variable(env, name) ?? fallback);
  if (seconds > 0 && seconds <= 86_400) return seconds;
  throw new InputError(`${name} is not a number of seconds above 0 and up to 86400.`, {
    hint: `Correct it, or unset it to get ${fallback}.`,
  });
}

/** A base address without its closing slash. The error leaves out the text, which may hold a password. */
export function baseUrl(text: string, source: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search || url.hash) {
    throw new InputError(`${source} is not a plain http or https address.`, {
      hint: "Write it like https://gateway.example/api, with no user name, password or query.",
    });
  }
  return url.href.replace(/\/+$/, "");
}

/** The base address in the first of these variables that is set. */
export function urlVariable(env: Environment, ...names: readonly string[]): string | undefined {
  const name = names.find((each) => variable(env, each));
  return name && baseUrl(String(env[name]).trim(), name);
}

/** Refuses a key that could not travel in a header, without showing it. */
export function checkKey(key: string, source: string): string {
  if (/^[\x21-\x7e]+$/.test(key.trim())) return key.trim();
  throw new InputError(`The API key in ${source} is empty or holds a space or a special character.`, {
    hint: "Copy it again, on one line and without quotation marks.",
  });
}

export function requireDevice(device: string | undefined, example: string): string {
  if (device?.trim()) return device.trim();
  throw new InputError("No device is named.", {
    hint: `Name one, as in ${example}; \`qiro backends\` lists them.`,
  });
}
