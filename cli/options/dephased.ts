import { Option } from "commander";

export const dephasedOption = (): Option =>
  new Option(
    "--dephased",
    "a classical control: the same bit-flip circuit and angles, with every qubit measured after each rotation",
  );
