OPENQASM 3.0;
include "stdgates.inc";
// Only qubit 0 is flipped, so nearly every shot must read 001. If most read 100, the bits are reversed.
qubit[3] q;
bit[3] c;
x q[0];
c = measure q;
