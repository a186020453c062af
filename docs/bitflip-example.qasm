OPENQASM 3.0;
// One bit-flip layer for the edges ab, ac, bc, cd and ce, on the line b a c e d. t is 2β.
include "stdgates.inc";
input float t;
bit[5] result;
qubit[5] q;
let b = q[0]; let a = q[1]; let c = q[2]; let e = q[3]; let d = q[4];

// The steps of d, e and a have no controls left.
rx(t) d; rx(t) e; rx(t) a;

// The step of b: no outer parity, and a as the inner one.
z b; rx(-t/2) b;
z b; cz a, b;
rx(t/2) b;

// The step of c. First half: e is the outer parity; then d moves onto e, and b joins a.
z c; rx(-t/4) c; cz e, c; rx(-t/4) c;
cx d, e; cx b, a;
// Centre, for two finished parities.
h c; rx(pi/4) c; cz e, c; rx(pi/4) c; cz a, c; rx(pi/4) c; cz e, c; rx(pi/4) c; cz a, c; h c;
// Second half.
cx b, a; cx d, e;
rx(t/4) c; cz e, c; rx(t/4) c;

x q;
result[0] = measure a; result[1] = measure b; result[2] = measure c; result[3] = measure d; result[4] = measure e;
