import { InputError } from "../../src/errors.js";
import { Link } from "../http/link.js";
import { RestApi } from "../http/rest.js";
import { checkKey, type Environment, urlVariable, variable } from "../http/settings.js";
import { IONQ_KEY_VARIABLES, type IonqOptions } from "./options.js";

export const IONQ = "IonQ";

const NEW_KEY = "Create a key in the IonQ Quantum Cloud console, and set IONQ_API_KEY to it.";

const HINTS: Readonly<Record<number, string>> = {
  401: `The API key was not accepted. ${NEW_KEY}`,
  403: "Check that the key's project has access to this device.",
  404: "Check the id, and that the key is of the project that made the job.",
};

export function apiUrl(env: Environment): string {
  const host = urlVariable(env, "IONQ_REMOTE_HOST") ?? "https://api.ionq.co";
  return urlVariable(env, "IONQ_API_URL", "QISKIT_IONQ_API_URL") ?? `${new URL(host).origin}/v0.4`;
}

function findKey({ apiKey, env = process.env }: IonqOptions): string {
  if (apiKey !== undefined) return checkKey(apiKey, "apiKey");
  const name = IONQ_KEY_VARIABLES.find((each) => variable(env, each));
  if (name) return checkKey(String(env[name]), name);
  throw new InputError("There is no IonQ API key in the environment.", { hint: NEW_KEY });
}

export function connect(options: IonqOptions): RestApi {
  const link = new Link(IONQ, options);
  return new RestApi(link, {
    async access() {
      const key = findKey(options);
      link.secrets.add(key);
      return { baseUrl: apiUrl(options.env ?? process.env), headers: { Authorization: `apiKey ${key}` } };
    },
    hint: (status) => HINTS[status],
  });
}
