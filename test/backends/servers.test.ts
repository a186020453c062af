import { expect, test } from "vitest";
import { type Circuit, operation } from "../../src/circuit/circuit.js";
import { openBraket, openIbm, openIonq, requestFor, spelling } from "../support/remote.js";
import { braketDevices } from "../support/servers/braket-devices.js";
import { checkTask } from "../support/servers/braket-tasks.js";

// The other tests prove little unless the test servers refuse what the services would. Each case here spoils
// one thing in a request that the provider made and the server accepted.

const PAIR: Circuit = { ...spelling("00"), operations: [operation("h", [0]), operation("cx", [0, 1])] };

type Damage = [from: string | RegExp, to: string, complaint: string];

async function expectRefusals(open: typeof openIbm | typeof openIonq, cases: Damage[]) {
  const { server, provider } = await open();
  const request = await requestFor(provider, [PAIR]);
  const outcome = () =>
    provider.submit(request, {}).then(async (id) => JSON.stringify(await provider.status(id, {})), String);
  expect(await outcome()).toContain("completed");
  for (const [from, to, complaint] of cases) {
    server.intercept = (seen) => void Object.assign(seen, { body: seen.body.replace(from, to) });
    expect(await outcome(), `${from}`).toContain(complaint);
  }
}

test("the IBM server", () =>
  expectRefusals(openIbm, [
    [/include .*?;\\n/, "", "1506"],
    [/\$\d+/, "q[0]", "1506"],
    ["\\nsx", "\\nid", "1517"],
    ["\\nsx", "\\nh", "1517"],
    ["\\ncz", "\\nrzz(0.3)", "1603"],
    [/cz .*?;/, "cz $0, $11;", "1517"],
    [",100]", ",20000000]", "1520"],
    [/"cost":\d+/, '"cost":1', "1305"],
    [/"cost":\d+/, '"cost":10801', "400"],
    ['"version":2', '"version":2,"resilience_level":1', "400"],
    ['"ibm_grid"', '"ibm_nowhere"', "404"],
  ]));

test("the IonQ server", () =>
  expectRefusals(openIonq, [
    ['"gate":"zz"', '"gate":"cz"', "UnsupportedGate"],
    ['"qubits":2', '"qubits":1', "InvalidInput"],
    ['"qubits":2', '"qubits":37', "NotEnoughQubits"],
    ['"shots":100', '"shots":10001', "TooManyShots"],
    ['"debiasing":false', '"debiasing":true', "500 shots"],
    ['"backend"', '"target"', "400"],
    ['"shots"', '"noise":{"model":"forte-1","seed":1},"shots"', "400"],
    ["qpu.forte-1", "qpu.aria-1", "400"],
  ]));

test.each<[string, boolean, Damage[]]>([
  [
    "sv1",
    false,
    [
      ["3.0;", '3.0;\ninclude "stdgates.inc";', "include"],
      ["qubit[2]", "qubit[3]", "unused qubit"],
      [/b\[1\] = .*\n/, "", "measure all"],
      [/zz\(.*?\)/, "cx", "not supported"],
    ],
  ],
  [
    "garnet",
    false,
    [
      [/cz .*/, "cz $1, $12;", "not coupled"],
      [/\$\d+/, "$0", "no such qubit"],
    ],
  ],
  [
    "cepheus-1-108q",
    true,
    [
      [/rx\(.*?\)/, "rx(0.3)", "not native"],
      ["cz ", "cnot ", "not supported"],
    ],
  ],
  ["forte-1", true, [[/\$1/g, "$2", "unused qubit"]]],
])("the Braket server, as %s", async (device, verbatim, cases) => {
  const { server, provider } = await openBraket({ device, verbatim });
  await provider.submit(await requestFor(provider, [PAIR]), {});
  const [{ request }] = server.jobs;
  const described = braketDevices(0).find(({ arn }) => arn === request.deviceArn)!;
  const program = JSON.parse(request.action);
  for (const [from, to, complaint] of cases) {
    const action = JSON.stringify({ ...program, source: program.source.replace(from, () => to) });
    expect(() => checkTask({ ...request, action }, described), `${from}`).toThrow(complaint);
  }
  expect(() => checkTask({ ...request, shots: 50_001 }, described)).toThrow("bad shots");
});
