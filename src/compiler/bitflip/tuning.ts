// These steer searches, and never change what a circuit computes. Only `npm run bench:tune` writes to them.

/** The annealed schedule. A read is one control of one step. */
export const SCHEDULE_TUNING = {
  /** Moves of the first placement, for each pair of nodes: more take time, and leave fewer folds in a grid. */
  placementMoves: 80,
  /** Rounds of swaps, for each read that a qubit has on average: more let qubits go further, but each gets fewer moves. */
  roundsPerRead: 10,
  /** More take time, and save gates. */
  movesPerRead: 3000,
  /** In gates. Hotter escapes more local minima, but melts the first placement. */
  firstTemperature: 6,
  /** In gates. Colder leaves fewer useless swaps, but spends more moves on a schedule that no longer changes. */
  lastTemperature: 0.3,
  /** What gathering a control costs beyond its gates, for each hop squared: higher gives less depth, with more gates. */
  longPathCost: 0.25,
  /** Of moves that give a step another time; the others toggle swaps. */
  retimeShare: 0.25,
  /** Of toggles that end at a second swap, which disturbs less, rather than at the end of the circuit. */
  secondSwapShare: 0.5,
  /** At writing a scheduled step, for each control: more take time, and save gates. */
  gatherTries: 8,
};

/** Which of the two searches run on a lattice. Each takes time, and may offer the better circuit. */
export const LATTICE_TUNING = {
  /** In qubits. Above it the beam search runs only if the schedule fails. */
  widestBeamSearch: 40,
  /** Controls per step, on average. Above it a narrow circuit is not scheduled. */
  mostScheduledControls: 4,
};

/** The beam search on a lattice. */
export const BEAM_TUNING = {
  /** Wider keeps more placements alive, and gives each fewer tries. */
  beamWidth: 16,
  /** For each qubit of a step: more take time, and save gates. */
  triesPerQubit: 200,
  /** Of tries that are drawn afresh, which explore; the others perturb the best, which refines. */
  drawnShare: 0.35,
  /** The chance that a perturbed try starts from another state of the beam: higher explores more, and refines less. */
  newParentChance: 0.2,
  /** How many decisions a perturbed try draws again: more explore, and fewer refine. */
  redraws: 3,
  /** Moves of each first placement, for each pair of nodes: more take time, and save gates. */
  beamPlacementMoves: 10,
  /** What a layer of depth counts, in gates: higher gives less depth, with more gates. */
  depthWeight: 0.15,
  /** What the lookahead expects a hop from a control to its target to cost: higher spends gates now to save later. */
  hopToTarget: 1.4,
  /** The same for a hop between two controls that conflict, and so may share a parity. */
  hopInClique: 3,
  /** The k controls of a step share paths, so each hop counts 1 / k^pathSharing: higher favours the small steps. */
  pathSharing: 0.55,
  /** More steps in the lookahead serve the later ones, at the cost of the next. */
  lookaheadSteps: 60,
  /** How fast it fades, as steps move qubits: higher favours the next steps over the later ones. */
  lookaheadDecay: 0.15,
};

/** One try at a step. Noise is in hops: more of it finds what the rule misses, and wastes more tries. */
export const STEP_TUNING = {
  /** The chance that the target stays where it is: higher spends more tries on moving only the controls. */
  targetStaysChance: 0.25,
  /** Of a hop of the target, against hops that it saves its controls: higher keeps it nearer to where it is. */
  targetHopCost: 0.2,
  /** On the node that the target moves to. */
  goalNoise: 1.5,
  /** On the order in which controls move and form cliques, which is nearest first. */
  controlOrderNoise: 8,
  /** On which parities are outer ones, which are the nearest. */
  parityOrderNoise: 6,
  /** That one of three or more parities is an outer one, not two: that needs less room at the target, and more gates. */
  singleOuterChance: 0.25,
};

/** The beam search for all-to-all coupling. */
export const GROUPING_TUNING = {
  /** Wider keeps more groupings alive, and gives each fewer tries. */
  beamWidth: 6,
  /** More take time, and save gates. */
  triesPerControl: 24,
  /** How many steps ahead the choice of a head looks: more take time, and keep parities longer. */
  lifetimeSteps: 6,
  /** In gates, for a member that the next step may keep in its group, as may those after it: higher spends gates now to save later. */
  reuseBonus: 2.6,
  /** That a try ignores the previous cliques: higher finds fewer cliques, and reuses fewer parities. */
  regroupChance: 0.3,
  /** That a new clique is gathered on an ancilla: two more gates now, for a head that no later step takes away. */
  ancillaHeadChance: 0.3,
};
