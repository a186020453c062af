import { peerPython } from "../../bench/python.js";

export function setup() {
  peerPython();
}
