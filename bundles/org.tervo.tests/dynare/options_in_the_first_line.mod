// --+ options: nolog, -Dsize=2 +--
@#ifndef size
@#define size = 1
@#endif
var y; varexo e; parameters a;
a = 0.5;
model; y = a*y(-1) + 0.2*y(+1) + e; end;
shocks; var e; periods 1; values @{size}; end;
simul(periods = 5);
